package grammar

import (
	"context"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A usage says which rules are useful, that is, take part in the derivation of
// some tree. It searches the instances of its Productivity and not a hypergraph,
// since an argument is reached only once its parameter is.
type usage struct {
	*Productivity
	useful map[*Rule]bool
	empty  bool // no start symbol derives a tree
}

// The search for useful rules may make this many occurrences for each term,
// which is enough for any monadic grammar, and spareOccurrences more.
const (
	occurrencesPerTerm = 8
	spareOccurrences   = 1 << 20
)

// findUsage returns the usage of a TreeGrammar's rules, or nil if finding it
// takes too much work: more than its own bound, or than b has.
func findUsage(b *budget.Budget, g *Grammar) *usage {
	occurrences := int64(spareOccurrences)
	for _, r := range g.Rules {
		for range r.Right.All() {
			occurrences += occurrencesPerTerm
		}
	}
	p := NewProductivity(budget.New(context.Background(), occurrenceSteps*occurrences), g)
	p.labelBudget = b.Aside(labelWork)
	p.caller = b

	// A broken rule may be meant to derive anything, and to use all that it names.
	p.broken = map[string]bool{}
	prohibited := g.Prohibited()
	roots := slices.Concat(g.Start, prohibited)
	for _, r := range g.Broken {
		p.broken[r.Left.Name] = true
		roots = slices.AppendSeq(append(roots, r.Left), r.Right.All())
	}
	for i, r := range g.Rules {
		if i == 0 || r.Left != g.Rules[i-1].Left {
			p.withProductiveArgs(r.Left.Name)
		}
	}
	var starts []*instance
	for _, t := range roots {
		if t.Op == Nonterminal {
			starts = append(starts, p.withProductiveArgs(t.Name))
		}
	}
	for p.step() {
	}
	if !b.Spend(int(p.labelBudget.Spent())) || !p.budget.Spend(0) {
		return nil
	}
	u := &usage{Productivity: p, useful: make(map[*Rule]bool, len(g.Rules))}
	u.empty = !g.AllTrees && !slices.ContainsFunc(roots, func(t *Term) bool {
		isForChecks := slices.Contains(prohibited, t)
		return t.Op == Nonterminal && !isForChecks && p.withProductiveArgs(t.Name).productive
	})
	u.markUseful(starts)
	return u
}

// markUseful marks the occurrences that a complete derivation can rewrite, and
// their rules. An argument is reached only once its parameter is.
func (u *usage) markUseful(starts []*instance) {
	var stack []*occurrence
	reach := func(at *occurrence) {
		if at.productive && !at.useful {
			at.useful = true
			stack = append(stack, at)
		}
	}
	enter := func(in *instance) {
		if in.useful {
			return
		}
		in.useful = true
		for i, r := range in.rules {
			if in.rightSides[i].productive {
				u.useful[r] = true
				reach(&in.rightSides[i])
			}
		}
	}
	for _, in := range starts {
		enter(in)
	}
	for len(stack) > 0 {
		at := container.Pop(&stack)
		if at.callee != nil {
			enter(at.callee)
		}
		for i := range at.args {
			if at.callee == nil || at.callee.kept[i] || u.broken[at.callee.name] {
				reach(&at.args[i])
			}
		}
		if in := at.owner; at.term.Op == Parameter && !in.kept[at.parameter] {
			in.kept[at.parameter] = true
			for _, call := range in.callers {
				if call.useful && call.callee == in {
					reach(&call.args[at.parameter])
				}
			}
		}
	}
}

// Trim returns a TreeGrammar without its duplicate rules and those that no
// derivation of a tree uses. The rest are the same *Rules, in order; they may
// still name a nonterminal that now has none, where it need derive nothing.
// Should a grammar of high rank make the search explode, only duplicates go.
func Trim(g *Grammar) *Grammar {
	trimmed, _ := TrimWithin(nil, g) // no budget, no error
	return trimmed
}

// TrimWithin is Trim under a budget.
func TrimWithin(b *budget.Budget, g *Grammar) (*Grammar, error) {
	u := findUsage(b, g)
	if !b.Spend(len(g.Rules)) {
		return nil, b.Err("finding the useless rules of this grammar")
	}
	trimmed := *g
	trimmed.Rules = nil
	trimmed.Directives = nil
	trimmed.Comments = nil
	repeated := duplicates(g.Rules)
	seen := map[*Rule]bool{}
	for _, r := range g.Rules {
		if repeated[r] == nil && (u == nil || u.useful[r]) && !seen[r] {
			seen[r] = true
			trimmed.Rules = append(trimmed.Rules, r)
		}
	}
	return &trimmed, nil
}
