// Package approximate stands a regular grammar in for one with parameters, where
// the exact answer is not needed or would take too long.
package approximate

import "github.com/treespine/treespine/grammar"

// Regular returns a regular grammar that derives all that g does, by forgetting
// which call an argument came from. The parameter x of A becomes the nonterminal
// A.x, which derives every argument of A. Each rule has its Origin in g.
func Regular(g *grammar.Grammar) *grammar.Grammar {
	g = g.WithStartRule()
	a := &approximator{
		out:        &grammar.Grammar{Kind: grammar.TreeGrammar, Start: g.Start},
		parameters: map[string][]*grammar.Term{},
	}
	for _, r := range g.Rules {
		// In a grammar with errors, the rules of one name may differ in rank.
		name := r.Left.Name
		known := min(len(a.parameters[name]), len(r.Left.Args))
		for _, p := range r.Left.Args[known:] {
			a.parameters[name] = append(a.parameters[name], grammar.NewTerm(grammar.Nonterminal, name+"."+p.Name))
		}
	}
	for _, r := range g.Rules {
		args := map[string]*grammar.Term{}
		for i, p := range r.Left.Args {
			args[p.Name] = a.parameters[r.Left.Name][i]
		}
		right := a.withoutCalls(r.Right.Substitute(args), r)
		a.add(grammar.NewTerm(grammar.Nonterminal, r.Left.Name), right, r)
	}
	return a.out
}

type approximator struct {
	out        *grammar.Grammar
	parameters map[string][]*grammar.Term // the nonterminals that stand for those of each name
}

func (a *approximator) add(left, right *grammar.Term, origin *grammar.Rule) {
	a.out.Rules = append(a.out.Rules, &grammar.Rule{Left: left, Right: right, Origin: origin})
}

// withoutCalls returns t with no arguments on its nonterminals, and makes each
// of those a rule for its parameter.
func (a *approximator) withoutCalls(t *grammar.Term, origin *grammar.Rule) *grammar.Term {
	t = t.MapArgs(func(arg *grammar.Term) *grammar.Term { return a.withoutCalls(arg, origin) })
	if t.Op != grammar.Nonterminal || len(t.Args) == 0 {
		return t
	}
	parameters := a.parameters[t.Name]
	for i, arg := range t.Args[:min(len(t.Args), len(parameters))] {
		a.add(parameters[i], arg, origin)
	}
	return t.WithArgs(nil)
}
