package grammar

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// ParsePattern reads one right side, with any alternatives, as a pattern to
// search for. The tree grammar lender, which may be nil, lends it nonterminals
// and its @ignore, and must have no errors.
//
// The result is a grammar of all trees, whose one Prohibition is the pattern. It
// has only the lender's rules that the pattern leads to. It is nil if there are
// errors. The diagnostics point into text; the warnings among them are likely
// reasons for finding nothing.
func ParsePattern(text string, lender *Grammar) (*Grammar, []source.Diagnostic) {
	if lender == nil {
		lender = &Grammar{Kind: TreeGrammar}
	}
	if d := notAPattern(text, lender); d != nil {
		return nil, []source.Diagnostic{*d}
	}
	// A name that occurs nowhere in the text is none of its terminals.
	namer := NewNamer(lender)
	name := namer.Fresh("Pattern")
	for strings.Contains(text, name) {
		name = namer.Fresh(name + "'")
	}
	head := name + " -> "
	p := read(head+onOneLine(text), DefaultMaxNesting)
	p.diagnostics = append(p.diagnostics, resolve(p.g, lender.Rules)...)
	if source.HasErrors(p.diagnostics) {
		return nil, patternErrors(text, p.diagnostics, len(head))
	}
	g := &Grammar{Kind: TreeGrammar, Rules: p.g.Rules, Ignore: lender.Ignore, AllTrees: true}
	var rightSides []*Term
	for _, r := range g.Rules {
		r.Span = r.Span.Shift(-len(head))
		r.Group = source.Span{End: len(text)}
		r.Right.shift(-len(head))
		rightSides = append(rightSides, r.Right)
	}
	left := g.Rules[0].Left
	*left = Term{Op: Nonterminal, Name: name}
	g.applyIgnore()
	g.Rules = append(g.Rules, lender.Reachable(rightSides...)...)
	g.Prohibitions = []Prohibition{{Nonterminal: left, Severity: source.Error}}
	return g, leafWarnings(rightSides, lender)
}

// notAPattern reports what cannot be read as a right side, before it is tried.
func notAPattern(text string, lender *Grammar) *source.Diagnostic {
	if lender.isMachine() {
		return new(source.Errorf(emptySpan(0), source.Syntax, "only a grammar can lend nonterminals to a pattern, and this is a %s", lender.Kind))
	}
	tokens := slices.DeleteFunc(Tokens(text), func(t Token) bool { return t.Kind == CommentToken })
	if len(tokens) == 0 {
		return new(source.Errorf(source.Span{End: len(text)}, source.Syntax, "the pattern is empty: expected one such as NP(_*)"))
	}
	for _, t := range tokens {
		spelling := text[t.Span.Start:t.Span.End]
		switch {
		case t.Kind == DirectiveToken:
			d := source.Errorf(t.Span, source.Syntax, "a pattern has no directive; a name with @ needs quotes")
			d.Fixes = []source.Fix{replacement("Quote "+brief(spelling), t.Span, quote(spelling))}
			return &d
		case t.Kind == ArrowToken && slices.Contains(arrows[:2], spelling):
			return new(source.Errorf(t.Span, source.Syntax,
				"a pattern is only the right side of a rule; a node with children is written as in NP(DT(_), NN(_))"))
		}
	}
	return nil
}

// onOneLine returns text with blanks for its comments and line ends, so that no
// part of it is taken for another rule.
func onOneLine(text string) string {
	line := []byte(withoutComments(text))
	for i, c := range line {
		if space.IsLineEnd(rune(c)) && c < ' ' {
			line[i] = ' '
		}
	}
	return string(line)
}

// shift moves the spans in t, which has just been read.
func (t *Term) shift(by int) {
	for part := range t.All() {
		for _, at := range []*source.Span{&part.Span, &part.NameSpan} {
			if at.End > 0 {
				*at = at.Shift(by)
			}
		}
	}
}

// patternErrors returns the errors in a rule as errors in its right side, which
// is text, and starts at offset.
func patternErrors(text string, ds []source.Diagnostic, offset int) []source.Diagnostic {
	if d := foreignPattern(text); d != nil {
		return []source.Diagnostic{*d}
	}
	inText := func(at source.Span) source.Span {
		return source.Span{Start: max(at.Start-offset, 0), End: max(at.End-offset, 0)}
	}
	for i := range ds {
		d := &ds[i]
		d.Span = inText(d.Span)
		d.Message = strings.ReplaceAll(d.Message, "the next rule", "the end of the pattern")
		d.Related = nil // it may be in the lender's text
		for _, fix := range d.Fixes {
			for j := range fix.Edits {
				fix.Edits[j].Span = inText(fix.Edits[j].Span)
			}
		}
	}
	source.Sort(ds)
	return ds
}

// leafWarnings warns of each name that looks like a phrase or a nonterminal, but
// matches only a leaf.
func leafWarnings(rightSides []*Term, lender *Grammar) (ds []source.Diagnostic) {
	var nonterminals []string
	for _, r := range lender.Rules {
		nonterminals = append(nonterminals, r.Left.Name)
	}
	slices.Sort(nonterminals)
	nonterminals = slices.Compact(nonterminals)
	for t := range NewTerm(Sequence, "", rightSides...).All() {
		switch {
		case t.Op == Terminal && t.isPlain() && t.Name == "__":
			d := source.Warningf(t.Span, source.UndefinedNonterminal, "__ matches only the label __; any subtree is _")
			d.Fixes = []source.Fix{replacement("Replace with _", t.NameSpan, "_")}
			ds = append(ds, d)
		case t.Op == Terminal && t.isPlain() && len(t.Args) == 0 && isCapitalized(t.Name):
			d := source.Warningf(t.Span, source.UndefinedNonterminal,
				"%s matches only a leaf with that label; %[1]s(_*) matches it with any children", t.label())
			d.Fixes = append(spellingFixes(t.Span, t.Name, nonterminals), replacement("Allow any children", t.Span, t.Name+"(_*)"))
			ds = append(ds, d)
		}
	}
	return ds
}
