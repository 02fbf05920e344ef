package recognize

import (
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// The operands of !, & and ".." are regular, so the demand engine leaves them to
// the state engine. To it an operator is like _, at the nodes that are found.

// operatorFinder returns a finder whose nonterminals are d's operators, in order.
func (d *demandProgram) operatorFinder(g *grammar.Grammar) *Finder {
	withNames := &grammar.Grammar{Kind: grammar.TreeGrammar}
	var names []string
	for i, id := range d.operators {
		name := "operator " + strconv.Itoa(i) // no name in a file has a space
		names = append(names, name)
		withNames.Rules = append(withNames.Rules, &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, name), Right: d.phrases[id].term})
	}
	withNames.Rules = append(withNames.Rules, g.Rules...)
	return NewFinder(withNames, names...)
}

// operatorMatches returns where each of d's operators matches in t.
func (d *demandProgram) operatorMatches(b *budget.Budget, t *tree.Tree) ([]Match, error) {
	if d.finder == nil {
		return nil, nil
	}
	return d.finder.Find(b, t)
}
