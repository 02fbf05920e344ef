package regular

import "cmp"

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
	ruleSteps  = 8
	stateSteps = 48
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

// A treeSort is a set of states that determinization keeps apart from the others.
// Only a grammar with records has several. With a single sort, each of its
// nonterminals would be split by whether its trees also match the members that the
// "..." of an open record allows.
type treeSort uint8

const (
	valueSort  treeSort = iota
	memberSort          // the members of records
	anySort             // _
	sortCount
)

// stateInfo says what a state derives, and what to call it.
type stateInfo struct {
	name      string
	detail    string // tells apart the states that one nonterminal was split into
	final     bool
	list      bool // derives a label with its first children, not a tree
	context   bool // derives a context: something with a hole in it
	anonymous bool // stands for a part of a rule, not for a nonterminal
	sort      treeSort
	source    State // in a product, the state of the grammar that this is a part of
}

// An fta is a bottom-up finite tree automaton with symbols of rank at most
// two. Every algorithm in this package works on one. With hole and call rules
// it describes the derivations of a linear monadic grammar.
type fta struct {
	states []stateInfo
	rules  []rule
	// universal, if not empty, lists states that together derive every tree.
	universal []State
	// parts lists, in a result of determinize, the sets that hold no nonterminal.
	parts []State
}

func (a *fta) addState(info stateInfo) State {
	a.states = append(a.states, info)
	return State(len(a.states) - 1)
}

func (a *fta) addRule(symbol int32, left, right, to State) {
	a.rules = append(a.rules, rule{symbol, left, right, to})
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

func (s stateInfo) fullName() string {
	if s.detail == "" {
		return s.name
	}
	return s.name + "_" + s.detail
}
