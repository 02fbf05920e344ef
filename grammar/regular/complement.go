package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// Complement returns a grammar for the trees that a regular grammar does
// not derive. If it has a _, a regular expression or repeated children, these
// are taken from all trees. Otherwise they are taken from the trees over its
// Symbols, which the result then declares.
func Complement(b *budget.Budget, written *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := checkRegular(written)
	if err != nil {
		return nil, err
	}
	all := universe(b, written) // with the symbols of rules that simplifying drops
	labels, err := newAlphabet(b, g, all)
	if err != nil {
		return nil, err
	}
	trees := &stepwiseGrammar{fta: *compile(b, all, labels).withoutChains(b)}
	for q := range trees.states {
		// Like the state for _, these leave it to g to name the pairs.
		trees.states[q].name = anyName
		trees.states[q].anonymous = true
	}
	rest := newProduct(b, trees, &complementSide{powerset: newPowerset(b, compile(b, g, labels).withoutChains(b))})
	if err := b.Err(determinizeTask); err != nil {
		return nil, err
	}
	rest = rest.trim().minimize(b)
	for q := range rest.states {
		info := &rest.states[q]
		info.anonymous = false
		if info.final && all.Terminals == nil { // the one state of roots
			info.name = "Complement"
		}
	}
	out, err := rest.grammar(b, labels, all.Terminals != nil && !hasGroups(g))
	if err == nil {
		out.Terminals = all.Terminals
	}
	return out, err
}

// universe returns a grammar for the trees among which g is complemented.
func universe(b *budget.Budget, g *grammar.Grammar) *grammar.Grammar {
	start := grammar.NewTerm(grammar.Nonterminal, anyName)
	symbols, finite := Symbols(g)
	all := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{start}, Terminals: symbols}
	if !finite {
		all.Rules = []*grammar.Rule{{Left: start, Right: grammar.NewTerm(grammar.Any, "_")}}
	}
	for _, s := range symbols {
		if !b.Spend(stateSteps * (1 + s.Rank)) {
			break
		}
		right := grammar.NewTerm(grammar.Terminal, s.Name, slices.Repeat([]*grammar.Term{start}, s.Rank)...)
		all.Rules = append(all.Rules, &grammar.Rule{Left: start, Right: right})
	}
	return all
}
