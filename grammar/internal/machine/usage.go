package machine

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/internal/container"
)

// A Usage says which rules of a core grammar take part in deriving a tree.
type Usage struct {
	Empty bool
	// Productive holds the nonterminals that derive something.
	Productive map[string]bool
	// Useful holds the origins of the rules that take part.
	Useful map[*grammar.Rule]bool
}

// FindUsage finds the usage of a core in linear time. If its rules may drop
// arguments, say so: what is then found useless is useless, but some may be missed.
func FindUsage(core *grammar.Grammar, deleting bool) *Usage {
	var names container.Interner[string]
	var starts []int32
	for _, start := range core.Start {
		starts = append(starts, names.ID(start.Name))
	}
	mentions := ruleGraph(core, &names, true)
	needs := mentions
	if deleting {
		needs = ruleGraph(core, &names, false)
	}
	productive := needs.Productive(nil)

	u := &Usage{
		Empty:      !slices.ContainsFunc(starts, productive.Has),
		Productive: make(map[string]bool, len(productive.Order)),
		Useful:     make(map[*grammar.Rule]bool, len(core.Rules)),
	}
	for _, v := range productive.Order {
		u.Productive[names.Key(v)] = true
	}
	for _, e := range mentions.Reachable(nil, starts, productive.HasEdge).Edges {
		u.Useful[core.Rules[e].Origin] = true
	}
	return u
}

// ruleGraph returns a graph with an edge for each rule, in order, from its left
// side to the nonterminals on its right: all, or those that are in no argument.
func ruleGraph(core *grammar.Grammar, names *container.Interner[string], inArguments bool) *hypergraph.Graph {
	var tails []int32
	var collect func(t *grammar.Term)
	collect = func(t *grammar.Term) {
		if t.Op == grammar.Nonterminal {
			tails = append(tails, names.ID(t.Name))
			if !inArguments {
				return
			}
		}
		for _, arg := range t.Args {
			collect(arg)
		}
	}
	graph := hypergraph.New(names.Len())
	for _, r := range core.Rules {
		tails = tails[:0]
		collect(r.Right)
		graph.AddEdge(names.ID(r.Left.Name), tails...)
	}
	return graph
}
