package repair

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A search is the work on one tree.
type search struct {
	*Repairer
	*states.Shared
	caller *budget.Budget
	spent  int64 // in earlier stages
	tree   *tree.Tree
	states states.Row
	goals  []states.Sym

	window
	verdicts map[trial]bool
}

// newSearch reads t with a table of the repairer's own, so that recognition
// does not wait for the search. Only a tree that is too large to read again
// for each keystroke is worth borrowing the table of its chart. An abridged one
// means nothing without it.
func (r *Repairer) newSearch(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string) *search {
	s := &search{Repairer: r, caller: b, tree: t, verdicts: map[trial]bool{}}
	if chart != nil && (t.Len() > largeTree || chart.Reading().Abridged) {
		s.Shared, s.states = chart.Reading().Table, chart.Reading().States
		s.Acquire(nil)
		s.renewBudget()
	} else {
		s.Shared = r.tables.Get(nil)
		s.renewBudget()
		s.states = s.Run(t)
	}
	s.goals = s.Goals(start)
	return s
}

// close charges the caller for the search, and gives the table back.
func (s *search) close() {
	s.caller.Spend(int(s.spent + s.Budget.Spent()))
	s.Release()
}

// renewBudget gives the next stage its own allowance, so that one which runs
// out keeps what it has found.
func (s *search) renewBudget() {
	if s.Budget != nil {
		s.spent += s.Budget.Spent()
	}
	s.Budget = s.caller.Aside(searchSteps + stepsPerNode*int64(s.tree.Len()))
}

// A place is a tree with a gap, seen from the gap outward. It is nil for the
// root.
type place struct {
	outer  *place         // that of the parent
	parent tree.Node      // tree.None if the parent is new
	before states.Prefix  // the parent's label, and the children to the left
	after  []states.State // the children to the right

	open     bool // further children may follow
	remember bool // worth the memory to keep its verdicts
}

type trial struct {
	place *place
	state states.State
}

// accepts reports whether the tree is in the language with a subtree in that
// state at p. This verifies a candidate in one walk to the root.
func (s *search) accepts(p *place, state states.State) bool {
	var trials []trial
	ok, known := false, false
	for ; p != nil && !known; p = p.outer {
		if p.remember {
			if ok, known = s.verdicts[trial{p, state}]; known {
				break
			}
			trials = append(trials, trial{p, state})
		}
		if state = s.finish(s.Feed(p.before, state), p.after, p.open); !s.Budget.Spend(8) {
			return false
		}
	}
	if !known {
		ok = s.HasAny(state, s.goals)
	}
	for _, t := range trials {
		s.verdicts[t] = ok
	}
	return ok
}

// finish returns the state of a node whose remaining children are given.
func (s *search) finish(h states.Prefix, children []states.State, open bool) states.State {
	if h = s.feedAll(h, children); open {
		h = s.Extend(h)
	}
	return s.Close(h)
}

func (s *search) feedAll(h states.Prefix, children []states.State) states.Prefix {
	fed := 0
	for ; fed < len(children) && h != states.Stuck; fed++ {
		h = s.Feed(h, children[fed])
	}
	s.Budget.Spend(fed)
	return h
}

// childrenOf returns the children of n and their states.
func (s *search) childrenOf(n tree.Node) (nodes []tree.Node, theirs []states.State) {
	for c := range s.tree.Children(n) {
		nodes, theirs = append(nodes, c), append(theirs, s.states.At(c))
	}
	return nodes, theirs
}
