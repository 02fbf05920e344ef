package approximate

import "github.com/treespine/treespine/grammar"

// WithoutOperators returns a grammar that derives all that g does, with the main
// operand in place of each &, and _ in place of each ! and "..".
func WithoutOperators(g *grammar.Grammar) *grammar.Grammar {
	g = g.WithStartRule()
	out := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: g.Start}
	for _, r := range g.Rules {
		right := relaxed(r.Right)
		if right != r.Right {
			r = &grammar.Rule{Left: r.Left, Right: right, Origin: r}
		}
		out.Rules = append(out.Rules, r)
	}
	return out
}

func relaxed(t *grammar.Term) *grammar.Term {
	switch {
	case t.Op == grammar.And && t.MainOperand() >= 0:
		return relaxed(t.Args[t.MainOperand()])
	case t.IsOperator():
		return grammar.NewTerm(grammar.Any, "_")
	}
	return t.MapArgs(relaxed)
}
