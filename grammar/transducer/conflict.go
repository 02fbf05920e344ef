package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

// A conflict is a choice that makes a transducer nondeterministic: between
// rule and other, or if other is nil between rule and stopping.
type conflict struct{ rule, other *rule }

// conflicts returns at most one conflict for each rule. If b runs out there may
// be more.
func (m *Transducer) conflicts(b *budget.Budget) []conflict {
	if m.grammar.Kind != grammar.TopDownTransducer {
		final := map[int32]bool{}
		for _, r := range m.states[entry].rules {
			final[r.calls[0].state] = true
		}
		return bottomUpConflicts(m.rules, final)
	}
	var found []conflict
	for _, s := range m.states[entry+1:] {
		found = topDownConflicts(b, s.rules, found)
	}
	seen := map[*rule]bool{}
	return slices.DeleteFunc(found, func(c conflict) bool {
		repeated := seen[c.rule]
		seen[c.rule] = true
		return repeated
	})
}

// topDownConflicts appends the conflicts among the rules of one state.
func topDownConflicts(b *budget.Budget, rules []*rule, found []conflict) []conflict {
	rows := make([]remainder, len(rules))
	for i, r := range rules {
		rows[i] = remainder{r, []*pattern{r.left}}
	}
	return overlapping(b, rows, found)
}

// bottomUpConflicts finds rules with the same left side, and ε-rules that leave
// a state which another rule reads or which is final.
func bottomUpConflicts(rules []*rule, final map[int32]bool) []conflict {
	type side struct {
		symbol
		states string
	}
	var found []conflict
	sides, readers := map[side]*rule{}, map[int32]*rule{}
	for _, r := range rules {
		for _, c := range r.calls {
			if !r.left.anyTree && readers[c.state] == nil {
				readers[c.state] = r
			}
		}
	}
	for _, r := range rules {
		states := make([]int32, max(r.variables, 1)) // by child
		for _, c := range r.calls {
			states[c.variable] = c.state
		}
		key := side{r.left.symbol, machine.Key(states)}
		switch {
		case sides[key] != nil:
			found = append(found, conflict{r, sides[key]})
			continue
		case r.left.anyTree && (readers[states[0]] != nil || final[states[0]]):
			found = append(found, conflict{r, readers[states[0]]})
		}
		sides[key] = r
	}
	return found
}

// A remainder is what is left to compare of a rule's left side. Those of a
// group have their patterns at the same places of the input, called columns.
type remainder struct {
	rule     *rule
	patterns []*pattern
}

// overlapping appends the rules whose left side shares a tree with an earlier
// one. It splits the rows wherever most of them test a node, and compares pairs
// only with the rows that do not.
func overlapping(b *budget.Budget, rows []remainder, found []conflict) []conflict {
	for column := 0; len(rows) > 1 && column < len(rows[0].patterns) && b.Spend(len(rows)); column++ {
		matchesAnyTree := func(r remainder) bool { return r.patterns[column].anyTree }
		testing := slices.DeleteFunc(slices.Clone(rows), matchesAnyTree)
		if 2*len(testing) <= len(rows) {
			continue
		}
		found = comparePairs(b, rows, matchesAnyTree, found)
		groups := split(testing, column)
		if len(groups) > 1 {
			for _, group := range groups {
				found = overlapping(b, group, found)
			}
			return found
		}
		rows = groups[0]
	}
	return comparePairs(b, rows, func(remainder) bool { return true }, found)
}

// comparePairs looks at the pairs of rows of which at least one is chosen.
func comparePairs(b *budget.Budget, rows []remainder, isChosen func(remainder) bool, found []conflict) []conflict {
	var chosen []remainder
	for i, r := range rows {
		if !b.Spend(1) {
			break
		}
		earlier := chosen
		if isChosen(r) {
			earlier = rows[:i]
			chosen = append(chosen, r)
		}
		j := slices.IndexFunc(earlier, func(s remainder) bool { return r.rule.left.overlaps(s.rule.left) })
		if j < 0 {
			b.Spend(len(earlier))
			continue
		}
		b.Spend(j)
		found = append(found, conflict{r.rule, earlier[j].rule})
	}
	return found
}

// split groups rows by their symbol in a column, and gives its children columns
// of their own. If some row tests the label alone, ranks cannot be told apart.
func split(rows []remainder, column int) [][]remainder {
	ranked := !slices.ContainsFunc(rows, func(r remainder) bool { return r.patterns[column].rank == anyRank })
	var groups [][]remainder
	var numbers container.Interner[symbol]
	for _, r := range rows {
		p := r.patterns[column]
		key := symbol{p.label, anyRank}
		if ranked {
			key.rank = p.rank
			r.patterns = append(r.patterns, p.children...)
			r.patterns[column] = &pattern{anyTree: true}
		}
		n, isNew := numbers.Intern(key)
		if isNew {
			groups = append(groups, nil)
		}
		groups[n] = append(groups[n], r)
	}
	return groups
}

// overlaps reports whether some tree matches both patterns.
func (p *pattern) overlaps(q *pattern) bool {
	if p.anyTree || q.anyTree {
		return true
	}
	if !p.symbol.overlaps(q.symbol) {
		return false
	}
	return p.rank == anyRank || q.rank == anyRank || slices.EqualFunc(p.children, q.children, (*pattern).overlaps)
}
