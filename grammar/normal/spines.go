package normal

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree/source"
)

// Spines returns the spine-producing context-free grammar for the Chomsky-like
// form of g. So that it is a grammar file like any other, the word a b c is
// written as the path a(b(c)), and the rule A -> B C as A(x) -> B(C(x)).
func Spines(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := Chomsky(b, g)
	if err != nil {
		return nil, err
	}
	out := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: g.Start}
	seen := map[string]bool{}
	for _, r := range g.Rules {
		path := &grammar.Rule{Left: r.Left, Right: r.Right, Origin: r.Origin}
		if t := r.Right; t.Op != grammar.Nonterminal && len(t.Args) > 1 {
			path.Right = withChildren(t, r.Left.Args)
		}
		if key := fmt.Sprint(path.Right.Op, path); !seen[key] {
			seen[key] = true
			out.Rules = append(out.Rules, path)
		}
	}
	trimmed, err := grammar.TrimWithin(b, out)
	if err != nil {
		return nil, err
	}
	// The spines that start below the root have nonterminals of their own.
	if len(trimmed.Rules) < len(out.Rules) {
		out.Allow = append(out.Allow, source.Unreachable)
	}
	return out, nil
}
