package regular

import (
	"cmp"
	"slices"
)

func target(r rule) State { return r.to }

func leftChild(r rule) State { return r.left }

func rightChild(r rule) State { return r.right }

// index lists, for each state, the rules that have it in the given place.
func (a *fta) index(place func(rule) State) [][]rule {
	counts := make([]int32, len(a.states))
	total := 0
	for _, r := range a.rules {
		if q := place(r); q != none {
			counts[q]++
			total++
		}
	}
	free := make([]rule, total)
	lists := make([][]rule, len(a.states))
	for q, n := range counts {
		lists[q], free = free[:0:n], free[n:]
	}
	for _, r := range a.rules {
		if q := place(r); q != none {
			lists[q] = append(lists[q], r)
		}
	}
	return lists
}

// A ruleGroup stands for the rules that differ only in their target.
type ruleGroup struct {
	symbol      int32
	left, right State
	to          []State
}

// ruleGroups returns the groups without children, and those of each left and
// each right child, in order of symbol.
func (a *fta) ruleGroups() (leaves []ruleGroup, byLeft, byRight [][]ruleGroup) {
	byLeft = make([][]ruleGroup, len(a.states))
	byRight = make([][]ruleGroup, len(a.states))
	targets := make([]State, 0, len(a.rules))
	gather := func(rules []rule) (groups []ruleGroup) {
		slices.SortFunc(rules, compareRules)
		from := len(targets)
		for i, r := range rules {
			targets = append(targets, r.to)
			if isLastOfGroup(rules, i) {
				groups = append(groups, ruleGroup{r.symbol, r.left, r.right, targets[from:]})
				from = len(targets)
			}
		}
		return groups
	}
	for q, rules := range a.index(leftChild) {
		byLeft[q] = gather(rules)
		for _, r := range byLeft[q] {
			if r.right != none {
				byRight[r.right] = append(byRight[r.right], r)
			}
		}
	}
	for _, groups := range byRight {
		slices.SortStableFunc(groups, func(r, s ruleGroup) int { return cmp.Compare(r.symbol, s.symbol) })
	}
	var leafRules []rule
	for _, r := range a.rules {
		if r.left == none && r.symbol != hole {
			leafRules = append(leafRules, r)
		}
	}
	return gather(leafRules), byLeft, byRight
}

// isLastOfGroup reports whether the rule after the ith, in a sorted list, has
// another symbol or other children.
func isLastOfGroup(rules []rule, i int) bool {
	r := rules[i]
	return i+1 == len(rules) || rules[i+1] != rule{r.symbol, r.left, r.right, rules[i+1].to}
}
