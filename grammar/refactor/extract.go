package refactor

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// Extract gives a nonterminal of its own to the smallest part of r that covers
// a span: a tree, or a choice of trees. Its parameters are those in that part.
// It returns nil if the part is the whole right side, or just a name that is not
// a terminal.
func Extract(g *grammar.Grammar, r *grammar.Rule, at source.Span) *Change {
	var part *grammar.Term
	for t := range r.Right.All() {
		isTrees := !t.IsGroup() || t.Op == grammar.Choice && !slices.ContainsFunc(t.Args, (*grammar.Term).IsGroup)
		if isTrees && !t.Construct.IsKey() && t.Span.End > 0 && t.Span.Contains(at.Start) && t.Span.Contains(at.End) {
			part = t
		}
	}
	if part == nil || part == r.Right ||
		len(part.Args) == 0 && (part.Op == grammar.Parameter || part.Op == grammar.Nonterminal) {
		return nil
	}
	left := grammar.NewTerm(grammar.Nonterminal, grammar.NewNamer(g).Fresh(nameFor(r, part)), parametersIn(r, part)...)
	c := newChange(g, "Extract the nonterminal "+left.Name)
	c.replaced[r] = []*grammar.Rule{rewritten(r, r.Left, replaceTerm(r.Right, part, left))}
	c.after = r
	rights := []*grammar.Term{part}
	if part.Op == grammar.Choice || part.Op == grammar.Or {
		rights = part.Args
	}
	for _, right := range rights {
		// A cost that is written out covers the whole of the old rule.
		c.added = append(c.added, &grammar.Rule{Left: left, Right: right, HasCost: r.HasCost})
	}
	return c
}

// nameFor capitalizes the label of a part, if it has one that starts with a letter.
func nameFor(r *grammar.Rule, part *grammar.Term) string {
	for t := range r.Right.All() {
		if t.Construct == grammar.MemberKey && t.Args[0] == part && part.Construct != grammar.RecordTag {
			return nameFor(r, t) // a value is called after its key
		}
	}
	if first, size := utf8.DecodeRuneInString(part.Name); part.Op != grammar.Regexp && unicode.IsLetter(first) {
		return string(unicode.ToUpper(first)) + part.Name[size:]
	}
	return r.Left.Name
}

func parametersIn(r *grammar.Rule, part *grammar.Term) []*grammar.Term {
	present := map[string]bool{}
	for t := range part.All() {
		present[t.Name] = present[t.Name] || t.Op == grammar.Parameter
	}
	return slices.DeleteFunc(slices.Clone(r.Left.Args), func(p *grammar.Term) bool { return !present[p.Name] })
}

func replaceTerm(t, old, with *grammar.Term) *grammar.Term {
	if t == old {
		return with
	}
	args := slices.Clone(t.Args)
	for i, arg := range args {
		args[i] = replaceTerm(arg, old, with)
	}
	return withArgs(t, args)
}
