package forest

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// tests decides the ! and & of a grammar, by way of the recognizer.
type tests struct {
	terms  []*grammar.Term
	finder *recognize.Finder // for a nonterminal for each of terms; nil if there is none
}

// A passedTest is a ! or & together with a subtree that it matches.
type passedTest struct {
	term *grammar.Term
	node tree.Node
}

func newTests(g *grammar.Grammar) *tests {
	ts := &tests{}
	for _, r := range g.Rules {
		ts.collect(r.Right)
	}
	if len(ts.terms) == 0 {
		return ts
	}
	named := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: g.Start, Rules: slices.Clone(g.Rules)}
	namer := grammar.NewNamer(g)
	var names []string
	for _, t := range ts.terms {
		left := grammar.NewTerm(grammar.Nonterminal, namer.Fresh("Test"))
		named.Rules = append(named.Rules, &grammar.Rule{Left: left, Right: t})
		names = append(names, left.Name)
	}
	ts.finder = recognize.NewFinder(named, names...)
	return ts
}

// collect adds the outermost tests in t.
func (ts *tests) collect(t *grammar.Term) {
	if t.Op == grammar.Not || t.Op == grammar.And {
		ts.terms = append(ts.terms, t)
		return
	}
	for _, arg := range t.Args {
		ts.collect(arg)
	}
}

func (ts *tests) run(b *budget.Budget, t *tree.Tree) (map[passedTest]bool, error) {
	passed := map[passedTest]bool{}
	if ts.finder == nil {
		return passed, nil
	}
	matches, err := ts.finder.Find(b, t)
	for _, m := range matches {
		passed[passedTest{ts.terms[m.Index], m.Node}] = true
	}
	return passed, err
}
