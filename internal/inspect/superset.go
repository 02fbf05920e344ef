package inspect

import "github.com/treespine/treespine/grammar"

// RegularSuperset returns a regular grammar that derives all that g does, by
// forgetting which call an argument came from. It guides completion where the
// exact answer could take exponential time.
func RegularSuperset(g *grammar.Grammar) *grammar.Grammar {
	g = g.WithStartRule()
	parameters := map[string][]*grammar.Term{}
	for _, r := range g.Rules {
		// In a grammar with errors, the rules of one name may differ in rank.
		name := r.Left.Name
		for _, p := range r.Left.Args[min(len(parameters[name]), len(r.Left.Args)):] {
			parameters[name] = append(parameters[name], grammar.NewTerm(grammar.Nonterminal, name+"."+p.Name))
		}
	}
	out := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: g.Start}
	for _, r := range g.Rules {
		args := map[string]*grammar.Term{}
		for i, p := range r.Left.Args {
			args[p.Name] = parameters[r.Left.Name][i]
		}
		var flatten func(t *grammar.Term) *grammar.Term
		flatten = func(t *grammar.Term) *grammar.Term {
			flat := t.WithArgs(nil)
			for i, a := range t.Args {
				if t.Op != grammar.Nonterminal {
					flat.Args = append(flat.Args, flatten(a))
				} else if arg := flatten(a); i < len(parameters[t.Name]) {
					out.Rules = append(out.Rules, &grammar.Rule{Left: parameters[t.Name][i], Right: arg, Origin: r})
				}
			}
			return flat
		}
		right := flatten(r.Right.Substitute(args))
		out.Rules = append(out.Rules, &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, r.Left.Name), Right: right, Origin: r})
	}
	return out
}
