package regular

import (
	"cmp"
	"math"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// none is the absent child of a rule, and no state.
const none State = -1

// The symbols of the stepwise encoding, which reads f(s, t) as
// finish(extend(extend(f, s), t)). A symbol from 0 up is a class of labels.
// The encoding makes a list of children, repeated or not, an ordinary binary
// tree, and keeps a high rank out of every exponent.
const (
	extend int32 = -1 - iota // extend(list, tree) is the list with one more child
	finish                   // finish(list) is the tree with those children
	chain                    // chain(tree) is that tree: an ε-rule
	hole                     // the parameter of a monadic rule
	call                     // call(context, tree) fills the context's hole
)

// What a budget is charged for things that are kept, by their size and by the
// hashing and sorting that they go through.
const (
	ruleCost  = 8
	stateCost = 48
)

// A rule is a transition symbol(left, right) -> to.
type rule struct {
	symbol          int32
	left, right, to State
}

func compareRules(r, s rule) int {
	switch {
	case r.symbol != s.symbol:
		return cmp.Compare(r.symbol, s.symbol)
	case r.left != s.left:
		return cmp.Compare(r.left, s.left)
	case r.right != s.right:
		return cmp.Compare(r.right, s.right)
	}
	return cmp.Compare(r.to, s.to)
}

// stateInfo says what a state derives, and what to call it.
type stateInfo struct {
	name   string
	detail string // tells apart the states that one nonterminal was split into
	final  bool
	list   bool  // derives a label with its first children, not a tree
	open   bool  // derives a context: something with a hole in it
	inner  bool  // stands for a part of a rule, not for a nonterminal
	source State // in a product, the state of the grammar that this is a part of
}

// An fta is a bottom-up finite tree automaton with symbols of rank at most
// two. Every algorithm in this package works on one. With hole and call rules
// it describes the derivations of a linear monadic grammar.
type fta struct {
	states []stateInfo
	rules  []rule
	// everything, if not empty, lists states that together derive every tree.
	everything []State
}

func (a *fta) addState(info stateInfo) State {
	a.states = append(a.states, info)
	return State(len(a.states) - 1)
}

func (a *fta) addRule(symbol int32, left, right, to State) {
	a.rules = append(a.rules, rule{symbol, left, right, to})
}

func target(r rule) State     { return r.to }
func leftChild(r rule) State  { return r.left }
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
	free, lists := make([]rule, total), make([][]rule, len(a.states))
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

// A bundle is the rules that differ only in their target.
type bundle struct {
	symbol      int32
	left, right State
	to          []State
}

// bundles returns the bundles without children, and those of each left and each
// right child, in order of symbol.
func (a *fta) bundles() (leaves []bundle, byLeft, byRight [][]bundle) {
	byLeft, byRight = make([][]bundle, len(a.states)), make([][]bundle, len(a.states))
	targets := make([]State, 0, len(a.rules))
	gather := func(rules []rule) (bundles []bundle) {
		slices.SortFunc(rules, compareRules)
		from := len(targets)
		for i, r := range rules {
			if targets = append(targets, r.to); isLastOfBundle(rules, i) {
				bundles, from = append(bundles, bundle{r.symbol, r.left, r.right, targets[from:]}), len(targets)
			}
		}
		return bundles
	}
	for q, rules := range a.index(leftChild) {
		byLeft[q] = gather(rules)
		for _, r := range byLeft[q] {
			if r.right != none {
				byRight[r.right] = append(byRight[r.right], r)
			}
		}
	}
	for _, bundles := range byRight {
		slices.SortStableFunc(bundles, func(r, s bundle) int { return cmp.Compare(r.symbol, s.symbol) })
	}
	return gather(slices.DeleteFunc(slices.Clone(a.rules), func(r rule) bool { return r.left != none || r.symbol == hole })), byLeft, byRight
}

// isLastOfBundle reports whether the rule after the ith, in a sorted list, has
// another symbol or other children.
func isLastOfBundle(rules []rule, i int) bool {
	r := rules[i]
	return i+1 == len(rules) || rules[i+1] != rule{r.symbol, r.left, r.right, rules[i+1].to}
}

// A stateSet is a set that can be walked, in order of insertion, as it grows.
type stateSet struct {
	has  []bool
	list []State
}

func newStateSet(n int) *stateSet { return &stateSet{has: make([]bool, n)} }

// add puts q in the set, unless it is none.
func (s *stateSet) add(q State) {
	if q != none && !s.has[q] {
		s.has[q] = true
		s.list = append(s.list, q)
	}
}

func (s *stateSet) clear() {
	for _, q := range s.list {
		s.has[q] = false
	}
	s.list = s.list[:0]
}

// hasChildren reports whether the set holds every child of r.
func (s *stateSet) hasChildren(r rule) bool {
	return (r.left == none || s.has[r.left]) && (r.right == none || s.has[r.right])
}

func (a *fta) finals() *stateSet {
	set := newStateSet(len(a.states))
	for q, info := range a.states {
		if info.final {
			set.add(State(q))
		}
	}
	return set
}

// productive returns the states that derive something.
func (a *fta) productive() *stateSet {
	set := newStateSet(len(a.states))
	for _, r := range a.rules {
		if r.left == none {
			set.add(r.to)
		}
	}
	byLeft, byRight := a.index(leftChild), a.index(rightChild)
	for i := 0; i < len(set.list); i++ {
		for _, rules := range [][]rule{byLeft[set.list[i]], byRight[set.list[i]]} {
			for _, r := range rules {
				if set.hasChildren(r) {
					set.add(r.to)
				}
			}
		}
	}
	return set
}

// trim returns a without the states that no accepting run uses.
func (a *fta) trim() *fta {
	productive, useful, byTarget := a.productive(), a.finals(), a.index(target)
	for i := 0; i < len(useful.list); i++ {
		for _, r := range byTarget[useful.list[i]] {
			if productive.hasChildren(r) {
				useful.add(r.left)
				useful.add(r.right)
			}
		}
	}
	class := make([]State, len(a.states))
	for q := range class {
		class[q] = none
		if productive.has[q] && useful.has[q] {
			class[q] = State(q)
		}
	}
	return a.rename(class)
}

// rename merges the states of each class, a number below len(a.states), and
// drops those whose class is none. States and rules keep their order.
func (a *fta) rename(class []State) *fta {
	out := &fta{rules: make([]rule, 0, len(a.rules))}
	number := slices.Repeat([]State{none}, len(a.states))
	for q, c := range class {
		switch {
		case c == none:
		case number[c] == none:
			number[c] = out.addState(a.states[q])
		default:
			out.states[number[c]].absorb(a.states[q])
		}
	}
	kept := true
	image := func(q State) State {
		if q == none || class[q] == none {
			kept = kept && q == none
			return none
		}
		return number[class[q]]
	}
	for _, q := range a.everything {
		out.everything = append(out.everything, image(q))
	}
	if out.everything = sortedSet(out.everything); !kept {
		out.everything = nil
	}
	for _, r := range a.rules {
		kept = true
		if r = (rule{r.symbol, image(r.left), image(r.right), image(r.to)}); kept {
			out.rules = append(out.rules, r)
		}
	}
	return out
}

// absorb makes s describe other too, under the better of their names.
func (s *stateInfo) absorb(other stateInfo) {
	s.final = s.final || other.final
	if other.namePreference() < s.namePreference() {
		s.name, s.detail, s.inner = other.name, other.detail, other.inner
	}
}

// namePreference is least for the name that says least: a state that is merged
// with the trees of no nonterminal should not be called after one.
func (s *stateInfo) namePreference() int {
	switch {
	case s.inner:
		return math.MaxInt
	case s.name == otherName:
		return 0
	}
	return len(s.name) + len(s.detail)
}

// dedupe removes repeated rules, and chain rules that lead nowhere new.
func (a *fta) dedupe() *fta {
	seen := make(map[rule]struct{}, len(a.rules))
	a.rules = slices.DeleteFunc(a.rules, func(r rule) bool {
		before := len(seen)
		seen[r] = struct{}{}
		return len(seen) == before || r.symbol == chain && r.left == r.to
	})
	return a
}

// withoutChains returns a trimmed automaton that has no chain rules. Only the
// states in use get copies of rules, so a long chain costs its length.
func (a *fta) withoutChains(b *budget.Budget) *fta {
	if !slices.ContainsFunc(a.rules, func(r rule) bool { return r.symbol == chain }) {
		return a.trim()
	}
	out := &fta{states: a.states, everything: a.everything}
	used, below, byTarget := a.finals(), newStateSet(len(a.states)), a.index(target)
	for i := 0; i < len(used.list); i++ {
		below.clear()
		below.add(used.list[i])
		for j := 0; j < len(below.list) && b.Spend(1+ruleCost*len(byTarget[below.list[j]])); j++ {
			for _, r := range byTarget[below.list[j]] {
				if r.symbol == chain {
					below.add(r.left)
					continue
				}
				out.addRule(r.symbol, r.left, r.right, used.list[i])
				used.add(r.left)
				used.add(r.right)
			}
		}
	}
	return out.trim()
}

func sortedSet[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}

// An interner numbers lists of integers in the order it first sees them.
type interner struct {
	numbers map[string]int32
	key     []byte
}

func (in *interner) intern(list []int32) (number int32, isNew bool) {
	in.key = in.key[:0]
	for _, n := range list {
		in.key = append(in.key, byte(n), byte(n>>8), byte(n>>16), byte(n>>24))
	}
	if number, ok := in.numbers[string(in.key)]; ok {
		return number, false
	}
	if in.numbers == nil {
		in.numbers = map[string]int32{}
	}
	number = int32(len(in.numbers))
	in.numbers[string(in.key)] = number
	return number, true
}

// isSubset compares two lists that are in order.
func isSubset(small, large []int32) bool {
	if len(small) > len(large) {
		return false
	}
	at := 0
	for _, n := range small {
		for at < len(large) && large[at] < n {
			at++
		}
		if at == len(large) || large[at] != n {
			return false
		}
	}
	return true
}
