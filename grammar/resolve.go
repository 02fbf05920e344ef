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
	// nonterminal without a well-formed rule.
	first       map[string]*Term
	parameters  map[string]bool // of the rule being read
	diagnostics []source.Diagnostic

	// What classify has come across.
	wrongRank bool // in the right side being read
	operators bool // in any
}

// resolve sets the Op of each name in g, and moves the rules with errors to
// Broken. The rules that are lent define further nonterminals.
func resolve(g *Grammar, lent []*Rule) []source.Diagnostic {
	res := &resolver{first: make(map[string]*Term, countLeftNames(g.Rules)+len(lent))}
	for _, r := range lent {
		res.first[r.Left.Name] = r.Left
	}
	res.declare(g)
	for _, r := range g.Broken {
		res.enter(r.Left)
		res.classify(r.Right)
	}
	wellFormed := make([]*Rule, 0, len(g.Rules))
	var left *Term
	var leftIsWellFormed bool
	for _, r := range g.Rules {
		if r.Left != left {
			left = r.Left
			res.enter(left)
			leftIsWellFormed = res.checkLeft(left) && res.checkRank(left)
		}
		res.wrongRank = false
		res.classify(r.Right)
		if leftIsWellFormed && res.check(r.Right, nil, nil) {
			wellFormed = append(wellFormed, r)
		} else {
			g.Broken = append(g.Broken, r)
		}
	}
	res.checkProhibitions(g)
	res.start(g)
	g.Rules = wellFormed
	if len(wellFormed) == 0 {
		g.Rules = nil
	}
	if res.operators {
		res.checkOperators(g, lent)
	}
	return res.diagnostics
}

func (res *resolver) fail(at source.Span, code source.Code, format string, args ...any) bool {
	res.diagnostics = append(res.diagnostics, source.Errorf(at, code, format, args...))
	return false
}

// last returns the diagnostic that was reported last.
func (res *resolver) last() *source.Diagnostic { return &res.diagnostics[len(res.diagnostics)-1] }

// isPlain reports whether t is labelled by an unquoted name.
func (t *Term) isPlain() bool { return t.Op <= Parameter && !t.Quoted && t.Construct == Plain }

// declare finds the nonterminals: the start symbols and the left sides.
func (res *resolver) declare(g *Grammar) {
	for _, t := range g.Start {
		if t.isPlain() {
			res.first[t.Name] = nil
		}
	}
	for _, r := range g.Broken {
		if r.Left.isPlain() {
			res.first[r.Left.Name] = nil
		}
	}
	var left *Term
	for _, r := range g.Rules {
		if r.Left != left && r.Left.isPlain() && res.first[r.Left.Name] == nil {
			res.first[r.Left.Name] = r.Left
		}
		left = r.Left
	}
}

// enter classifies the names of a left side.
func (res *resolver) enter(left *Term) {
	res.parameters = nil
	if left.isPlain() {
		left.Op = Nonterminal
	}
	for _, a := range left.Args {
		if a.isPlain() && len(a.Args) == 0 {
			if res.parameters == nil {
				res.parameters = map[string]bool{}
			}
			a.Op = Parameter
			res.parameters[a.Name] = true
		}
	}
}

// classify marks the parameters and nonterminals of a right side.
func (res *resolver) classify(t *Term) {
	switch {
	case !t.isPlain():
		res.operators = res.operators || t.IsOperator()
	case res.parameters != nil && res.parameters[t.Name]:
		t.Op = Parameter
	default:
		first, isNonterminal := res.first[t.Name]
		if isNonterminal {
			t.Op = Nonterminal
			res.wrongRank = res.wrongRank || first != nil && len(first.Args) != len(t.Args)
		}
	}
	for _, arg := range t.Args {
		res.classify(arg)
	}
}

func (res *resolver) checkLeft(left *Term) bool {
	if left.Op != Nonterminal {
		return res.fail(left.NameSpan, source.Syntax,
			"expected a nonterminal before ->, found %s; a quoted name or a pattern is always a terminal", left.label())
	}
	for _, a := range left.Args {
		if a.Op != Parameter {
			return res.fail(a.Span, source.Syntax,
				"expected the name of a parameter of %s, found %s; if this file is a machine, say which with @kind",
				left.label(), brief(a.String()))
		}
	}
	if len(res.parameters) == len(left.Args) {
		return true
	}
	seen := map[string]bool{}
	for _, a := range left.Args {
		if seen[a.Name] {
			return res.fail(a.Span, source.Syntax, "%s has two parameters named %s: expected another name",
				left.label(), a.label())
		}
		seen[a.Name] = true
	}
	return true
}

func (res *resolver) checkRank(t *Term) bool {
	first := res.first[t.Name]
	if first == nil || len(first.Args) == len(t.Args) {
		return true
	}
	res.fail(t.NameSpan, source.RankMismatch, "%s takes %s, but has %d here",
		t.label(), reading.Count(len(first.Args), "argument", "arguments"), len(t.Args))
	res.last().Related = related(first.Span, "its first rule is for "+brief(first.String()))
	return false
}

func quoteFix(t *Term) source.Fix {
	return replacement("Quote "+t.label()+" as a terminal", t.NameSpan, quote(t.Name))
}

// check reports the first misuse in t, which stands under parent and, if
// repeat is not nil, inside that * or +.
func (res *resolver) check(t, parent, repeat *Term) bool {
	switch {
	case t.Op == Word:
		return res.fail(t.Span, source.Syntax,
			"expected a tree, found the word %s; if this file is a machine, say which with @kind", brief(t.String()))
	case t.IsGroup() && needsOneTree(parent) && !res.checkOneTree(t, parent):
		return false
	case t.Op == Parameter && len(t.Args) > 0:
		return res.fail(t.NameSpan, source.RankMismatch,
			"the parameter %s stands for a whole tree, so it takes no children", t.label())
	case t.Op == Parameter && repeat != nil:
		return res.fail(t.Span, source.Syntax,
			"the parameter %s cannot stand in the repeated part %s, which would copy it without bound",
			t.label(), brief(repeat.String()))
	case t.Op == Nonterminal && res.wrongRank && !res.checkRank(t):
		if len(res.first[t.Name].Args) == 0 {
			res.last().Fixes = []source.Fix{quoteFix(t)}
		}
		return false
	case t.Construct == RecordTag && !res.checkKeys(t), t.Construct == MemberKey && !res.checkValue(t):
		return false
	case t.Op == Star || t.Op == Plus:
		repeat = t
	}
	for _, a := range t.Args {
		if !res.check(a, t, repeat) {
			return false
		}
	}
	return true
}

// start checks the start symbols, or fills in the default.
func (res *resolver) start(g *Grammar) {
	mayBeFirst := slices.Concat(g.Rules[:min(1, len(g.Rules))], g.Broken)
	if len(g.Start) == 0 && len(mayBeFirst) > 0 {
		left := slices.MinFunc(mayBeFirst, func(a, b *Rule) int { return cmp.Compare(a.Group.Start, b.Group.Start) }).Left
		g.AllTrees = g.isProhibited(left.Name)
		if left.Op == Nonterminal && !g.AllTrees {
			g.Start = []*Term{{Name: left.Name, Span: left.NameSpan, NameSpan: left.NameSpan}}
		}
	}
	for _, t := range g.Start {
		if !t.isPlain() {
			res.fail(t.Span, source.Syntax,
				"expected a nonterminal after @start, found %s; a quoted name is always a terminal", t.label())
			continue
		}
		t.Op = Nonterminal
		if first := res.first[t.Name]; first != nil && len(first.Args) > 0 && first.Args[0].Op == Parameter {
			res.fail(t.Span, source.RankMismatch,
				"the start symbol %s takes %s, so it derives no tree on its own; start from a nonterminal without parameters",
				t.label(), reading.Count(len(first.Args), "argument", "arguments"))
		}
	}
}
