package grammar

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// A resolver tells the names of a TreeGrammar apart, and sets aside the rules
// that use one in a way that has no meaning.
type resolver struct {
	// first has the left side that fixes each nonterminal's rank, or nil for a
	// nonterminal without a sound rule.
	first       map[string]*Term
	parameters  map[string]bool // of the rule being read
	diagnostics []source.Diagnostic
}

func resolve(g *Grammar) []source.Diagnostic {
	z := &resolver{first: map[string]*Term{}}
	z.declare(g)
	for _, r := range g.Broken {
		z.enter(r.Left)
		z.classify(r.Right)
	}
	var sound []*Rule
	var left *Term
	var leftIsSound bool
	for _, r := range g.Rules {
		if r.Left != left {
			left = r.Left
			z.enter(left)
			leftIsSound = z.checkLeft(left) && z.checkRank(left)
		}
		z.classify(r.Right)
		if leftIsSound && z.check(r.Right, nil, nil) {
			sound = append(sound, r)
		} else {
			g.Broken = append(g.Broken, r)
		}
	}
	z.start(g)
	g.Rules = sound
	return z.diagnostics
}

func (z *resolver) fail(at source.Span, code source.Code, format string, args ...any) bool {
	z.diagnostics = append(z.diagnostics, source.Errorf(at, code, format, args...))
	return false
}

// isPlain reports whether t is labelled by an unquoted name.
func (t *Term) isPlain() bool { return t.Op <= Parameter && !t.Quoted }

func (z *resolver) declare(g *Grammar) {
	for _, t := range g.Start {
		if t.isPlain() {
			z.first[t.Name] = nil
		}
	}
	for _, r := range g.Broken {
		if r.Left.isPlain() {
			z.first[r.Left.Name] = nil
		}
	}
	for _, r := range g.Rules {
		if r.Left.isPlain() && z.first[r.Left.Name] == nil {
			z.first[r.Left.Name] = r.Left
		}
	}
}

// enter classifies the names of a left side.
func (z *resolver) enter(left *Term) {
	z.parameters = nil
	if left.isPlain() {
		left.Op = Nonterminal
	}
	for _, a := range left.Args {
		if a.isPlain() && len(a.Args) == 0 {
			if z.parameters == nil {
				z.parameters = map[string]bool{}
			}
			a.Op, z.parameters[a.Name] = Parameter, true
		}
	}
}

func (z *resolver) classify(right *Term) {
	for t := range right.All() {
		if !t.isPlain() {
			continue
		}
		if z.parameters[t.Name] {
			t.Op = Parameter
		} else if _, ok := z.first[t.Name]; ok {
			t.Op = Nonterminal
		}
	}
}

func (z *resolver) checkLeft(left *Term) bool {
	if left.Op != Nonterminal {
		return z.fail(left.NameSpan, source.Syntax, "expected a nonterminal before ->, found %s; a quoted name or a pattern is always a terminal", left.label())
	}
	for _, a := range left.Args {
		if a.Op != Parameter {
			return z.fail(a.Span, source.Syntax, "expected the name of a parameter of %s, found %s; if this file is a machine, say which with @kind", left.label(), brief(a.String()))
		}
	}
	if len(z.parameters) == len(left.Args) {
		return true
	}
	seen := map[string]bool{}
	for _, a := range left.Args {
		if seen[a.Name] {
			return z.fail(a.Span, source.Syntax, "%s has two parameters named %s: expected another name", left.label(), a.label())
		}
		seen[a.Name] = true
	}
	return true
}

func (z *resolver) checkRank(t *Term) bool {
	first := z.first[t.Name]
	if first == nil || len(first.Args) == len(t.Args) {
		return true
	}
	z.fail(t.NameSpan, source.RankMismatch, "%s takes %s, but has %d here", t.label(), reading.Count(len(first.Args), "argument", "arguments"), len(t.Args))
	d := &z.diagnostics[len(z.diagnostics)-1]
	d.Related = []source.Related{{Span: first.Span, Message: "its first rule is for " + brief(first.String())}}
	return false
}

func quoteFix(t *Term) source.Fix {
	return replacement("Quote "+t.label()+" as a terminal", t.NameSpan, quote(t.Name))
}

// check reports the first misuse in t, which stands under parent and, if
// repeat is not nil, inside that * or +.
func (z *resolver) check(t, parent, repeat *Term) bool {
	switch {
	case t.Op == Word:
		return z.fail(t.Span, source.Syntax, "expected a tree, found the word %s; if this file is a machine, say which with @kind", brief(t.String()))
	case t.IsGroup() && parent.Op == Nonterminal:
		return z.fail(t.Span, source.Syntax, "expected one tree as an argument of the nonterminal %s, found %s; groups and repeats stand only among the children of a terminal", parent.label(), brief(t.String()))
	case t.Op == Parameter && len(t.Args) > 0:
		return z.fail(t.NameSpan, source.RankMismatch, "the parameter %s stands for a whole tree, so it takes no children", t.label())
	case t.Op == Parameter && repeat != nil:
		return z.fail(t.Span, source.Syntax, "the parameter %s cannot stand in the repeated part %s, which would copy it without bound", t.label(), brief(repeat.String()))
	case t.Op == Nonterminal && !z.checkRank(t):
		if d := &z.diagnostics[len(z.diagnostics)-1]; len(z.first[t.Name].Args) == 0 {
			d.Fixes = []source.Fix{quoteFix(t)}
		}
		return false
	case t.Op == Star || t.Op == Plus:
		repeat = t
	}
	for _, a := range t.Args {
		if !z.check(a, t, repeat) {
			return false
		}
	}
	return true
}

// start checks the start symbols, or fills in the default.
func (z *resolver) start(g *Grammar) {
	if all := slices.Concat(g.Rules[:min(1, len(g.Rules))], g.Broken); len(g.Start) == 0 && len(all) > 0 {
		left := slices.MinFunc(all, func(a, b *Rule) int { return cmp.Compare(a.Group.Start, b.Group.Start) }).Left
		if left.Op == Nonterminal {
			g.Start = []*Term{{Name: left.Name, Span: left.NameSpan, NameSpan: left.NameSpan}}
		}
	}
	for _, t := range g.Start {
		if !t.isPlain() {
			z.fail(t.Span, source.Syntax, "expected a nonterminal after @start, found %s; a quoted name is always a terminal", t.label())
			continue
		}
		t.Op = Nonterminal
		if first := z.first[t.Name]; first != nil && len(first.Args) > 0 && first.Args[0].Op == Parameter {
			z.fail(t.Span, source.RankMismatch, "the start symbol %s takes %s, so it derives no tree on its own; start from a nonterminal without parameters",
				t.label(), reading.Count(len(first.Args), "argument", "arguments"))
		}
	}
}
