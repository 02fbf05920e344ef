package editor

import (
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// vocabulary returns a term for each symbol that a grammar names elsewhere than
// at offset: first those with rules, as their left sides have them.
func vocabulary(g *grammar.Grammar, offset int) (terms []*grammar.Term) {
	type key struct {
		op   grammar.Op
		name string
	}
	seen := map[key]bool{}
	add := func(t *grammar.Term) {
		typing := t.NameSpan.End > 0 && t.NameSpan.Contains(offset)
		if k := (key{t.Op, t.Name}); nouns[t.Op] != "" && !isLocal(t.Op) && !typing && !seen[k] {
			seen[k] = true
			terms = append(terms, t)
		}
	}
	for _, r := range slices.Concat(g.Rules, g.Broken) {
		if t := subject(r); t.Op != grammar.Terminal {
			add(t)
		}
	}
	for t := range g.Names() {
		add(t)
	}
	for _, s := range g.Terminals {
		add(grammar.NewTerm(grammar.Terminal, s.Name, slices.Repeat([]*grammar.Term{grammar.NewTerm(grammar.Any, "_")}, min(s.Rank, width))...))
	}
	return terms
}

// tokensBefore returns the tokens that start before an offset.
func (f *File) tokensBefore(offset int) []grammar.Token {
	tokens := grammar.Tokens(f.document.Text)
	return tokens[:sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= offset })]
}

// completeName offers the names that a rule can use.
func (f *File) completeName(offset int) (found []Completion) {
	span := source.Span{Start: offset, End: offset}
	tokens := f.tokensBefore(offset)
	if len(tokens) > 0 && tokens[len(tokens)-1].Span.End >= offset {
		switch last := tokens[len(tokens)-1]; {
		case last.Kind == grammar.NameToken || last.Kind == grammar.StringToken:
			span = last.Span
		case strings.HasPrefix(f.slice(last.Span), "@"):
			return []Completion{{Label: "@cost", Role: Keyword, Detail: meaningOf(grammarDirectives, "cost"), Span: last.Span, Text: "@cost"}}
		case last.Kind != grammar.PunctuationToken && last.Kind != grammar.ArrowToken:
			return nil
		}
	}
	g := f.language.Grammar
	opened := strings.HasPrefix(f.document.Text[span.End:], "(")
	for _, t := range slices.Concat(localsAt(g, offset), vocabulary(g, offset)) {
		name := (&grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted}).String()
		c := Completion{Label: name, Role: roleOf(t.Op, len(t.Args) > 0), Detail: nouns[t.Op], Span: span, Text: name}
		if len(t.Args) > 0 && !opened {
			c.Full = call(Piece{Text: name}, childNames(t, true), tree.Term)
		}
		found = append(found, c)
	}
	return found
}

// localsAt returns the parameters or variables of the rule being typed.
func localsAt(g *grammar.Grammar, offset int) (locals []*grammar.Term) {
	for _, r := range slices.Backward(rulesOf(g)) {
		if r.Group.Start >= offset {
			continue
		}
		for t := range r.Left.All() {
			if isLocal(t.Op) && t.NameSpan.End < offset {
				locals = append(locals, t)
			}
		}
		break
	}
	return locals
}

// childNames returns a short placeholder for each argument of t.
func childNames(t *grammar.Term, inRule bool) (names []string) {
	for _, a := range t.Args {
		switch {
		case a.IsGroup() || len(a.Args) == 0 && (inRule || !isLocal(a.Op)):
			names = append(names, source.Clip(a.String(), width/2))
		case a.Op == grammar.Terminal:
			names = append(names, quoted(a.Name))
		default: // the rest of a spine, which has no name of its own
			names = append(names, "_")
		}
	}
	return names
}

// grammarSignatures shows the rank of the name whose parentheses are open.
func (f *File) grammarSignatures(offset int) []Signature {
	tokens := f.tokensBefore(offset)
	depth := 0
	commas := 0
	for i := len(tokens) - 1; i > 0 && tokens[i].Kind != grammar.ArrowToken; i-- {
		switch f.slice(tokens[i].Span) {
		case ")", "]":
			depth++
		case ",":
			if depth == 0 {
				commas++
			}
		case "(", "[":
			depth--
			if depth >= 0 {
				continue
			}
			for _, t := range vocabulary(f.language.Grammar, tokens[i-1].Span.Start) {
				if len(t.Args) > 0 && t.Name == strings.Trim(f.slice(tokens[i-1].Span), `"`) {
					return []Signature{signatureOf(t, commas, nouns[t.Op])}
				}
			}
			return nil
		}
	}
	return nil
}
