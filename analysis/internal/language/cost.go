package language

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/tree"
)

// HasCosts reports whether some rule has a @cost. If none has, every tree costs its size.
func (l *Language) HasCosts() bool { return cost.Given(l.Grammar) }

// Costs returns, by node, what each subtree of t costs in a cheapest derivation from
// start, or from the file's own start if that is empty. That of [tree.Root] is the
// cost of t. The result is nil if t is rejected.
func (l *Language) Costs(b *budget.Budget, t *tree.Tree, start string) ([]float64, error) {
	g, err := l.Core(b)
	if err != nil {
		return nil, err
	}
	counter, err := cost.New(g)
	if err != nil {
		return nil, err
	}
	return counter.Subtrees(b, t, start)
}

// CostsLostInCore says why the Core lacks the costs that the file has, or returns "".
func (l *Language) CostsLostInCore(b *budget.Budget) string {
	costsSomething := func(r *grammar.Rule) bool { return r.HasCost && r.Cost > 0 }
	if IsGrammar(l) || !slices.ContainsFunc(l.Grammar.Rules, costsSomething) {
		return ""
	}
	core, err := l.Core(b)
	switch {
	case err != nil || len(core.Rules) == 0 || cost.Given(core):
		return ""
	case Transduces(l):
		return "they are those of a transducer's outputs"
	}
	return "the grammar of this " + string(l.Grammar.Kind) + " has no rules for those moves"
}

// CostsLostIn says why the result of a conversion lacks the costs that the file
// has, or returns "". It says nothing of a conversion from transducer to transducer.
func (l *Language) CostsLostIn(b *budget.Budget, conversion string, o ConvertOptions, result string) string {
	givesGrammar := slices.Contains([]string{"grammar", "chomsky", "greibach", "marking", "spine-cfg"}, conversion)
	if !l.HasCosts() || Transduces(l) && !givesGrammar {
		return ""
	}
	why := l.CostsLostInCore(b)
	switch {
	case why != "" && result != l.Grammar.String():
		return why
	case conversion == "timbuk":
		return "Timbuk's format has none"
	case conversion == "spine-cfg":
		return "a spine is only a part of a tree"
	case o.Deterministic:
		converted, _ := grammar.Parse(result)
		if !cost.Given(converted) {
			return "determinizing merges runs that cost differently"
		}
	}
	return ""
}
