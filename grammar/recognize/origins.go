package recognize

import (
	"context"
	"fmt"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

const (
	// minRaced is the size of the smallest tree for which origin sets are tried.
	minRaced = 128
	// Origin sets take at least about a step for pairsPerStep pairs of nodes on a path.
	pairsPerStep = 32
	// originShare is how many of their steps take as long as one that makes states.
	originShare = 4
	// chartHeadStart is how long a chart's states get to themselves. They are worth
	// waiting for, since they also explain a verdict and follow edits.
	chartHeadStart = 5_000_000
	// relocateSteps bounds the states that are made only to locate a rejection.
	relocateSteps = 20_000_000
)

// raceOrigins calls run, which reads t with the table. If its spines turn out to be
// costly, a chart of origin sets takes turns with it, after so many steps more than
// that would take at least. The result is that chart if it finishes first, or nil.
func (r *Recognizer) raceOrigins(table *states.SharedTable, t *tree.Tree, headStart int64, run func()) *states.OriginChart {
	if r.regular || t.Len() < minRaced {
		run()
		return nil
	}
	caller := table.Budget
	b := counting(caller)
	byStates := func(own *budget.Budget) {
		table.Budget = own
		run()
		table.Budget = caller
	}
	var chart *states.OriginChart
	byOrigins := func() bool {
		if chart == nil {
			chart = states.NewOriginChart(b, table.Program, t)
		}
		return chart.Step()
	}
	nodes := int64(t.Len())
	if race(b, byStates, rival{step: byOrigins, headStart: headStart + nodes*nodes/pairsPerStep, share: originShare}) {
		return chart
	}
	return nil
}

// originFindings are a verdict from origin sets. Explaining it takes states after all.
type originFindings struct {
	chart      *states.OriginChart
	recognizer *Recognizer
	tree       *tree.Tree
}

func (f *originFindings) derives(nonterminal string, n tree.Node) bool {
	return f.chart.Derives(nonterminal, n)
}

// withStates returns the state engine's chart.
func (f *originFindings) withStates(b *budget.Budget) (*Chart, error) {
	table := f.recognizer.tables.Get(b)
	if table == nil {
		return nil, b.Err(stateTask)
	}
	defer table.Release()
	return f.recognizer.chartOf(b, table, f.tree, table.Run(f.tree))
}

func (f *originFindings) derive(b *budget.Budget, nonterminal string, focus tree.Node) (*Derivation, error) {
	c, err := f.withStates(b)
	if err != nil {
		return nil, b.Err(deriveTask)
	}
	return c.deriveFromStates(b, nonterminal, focus)
}

func (f *originFindings) rejection(start string, starts []string) Rejection {
	c, err := f.withStates(budget.New(context.Background(), relocateSteps))
	if err == nil {
		return c.Rejection(start)
	}
	if !f.chart.IsDead(tree.Root) {
		return partsDisagree(f.tree, tree.Root, starts)
	}
	// Go down to a node that no rule fits although its children are parts of rules.
	n := tree.Root
	for child := n + 1; child < f.tree.Next(n); {
		if f.chart.IsDead(child) {
			n = child
			child++
		} else {
			child = f.tree.Next(child)
		}
	}
	return Rejection{Node: n, Message: words.PlaceOf(f.tree, n).Found(n, nil)}
}

// partsDisagree blames a node that fits a rule, as each of its parts does.
func partsDisagree(t *tree.Tree, n tree.Node, starts []string) Rejection {
	return Rejection{Node: n, Message: fmt.Sprintf("no derivation from %s gives all the parts of this %s together",
		words.Or(starts), words.Label(t.Label(n)))}
}
