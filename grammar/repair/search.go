package repair

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A search is the work on one tree.
type search struct {
	*Repairer
	*states.SharedTable // its Budget is that of the current stage

	caller *budget.Budget
	spent  int64 // in earlier stages
	tree   *tree.Tree
	states states.NodeStates
	start  string
	goals  []states.Sym

	window
	isBorrowed bool                 // the table is that of a chart
	verdicts   map[placedState]bool // results of accepts
}

// newSearch reads t with a table of the repairer's own, so that recognition
// does not wait for the search. Only a tree that is too large to read again
// for each keystroke is worth borrowing the table of its chart. An abridged one
// means nothing without it.
//
// It returns nil if there is no repairer, tree or such start, or no budget.
func (r *Repairer) newSearch(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string) *search {
	if r == nil || operand.Tree(t) != nil {
		return nil
	}
	var reading states.Reading
	if chart != nil {
		reading = chart.Reading()
	}
	s := &search{Repairer: r, caller: b, tree: t, start: start, verdicts: map[placedState]bool{}}
	if reading.Table != nil && (t.Len() > largeTree && !r.hasChecks || reading.Abridged) {
		s.SharedTable = reading.Table
		s.isBorrowed = true
		s.Acquire(nil)
		s.renewBudget()
		s.states = reading.States
	} else {
		s.SharedTable = r.tables.Get(b.Aside(budget.Default))
		if s.SharedTable == nil {
			return nil
		}
		s.renewBudget()
		s.states = s.Run(t)
	}
	s.goals = s.Goals(start)
	if len(s.goals) == 0 {
		s.close()
		return nil
	}
	return s
}

// cancelled reports whether the caller's context is done, whatever is left of
// the current stage's budget.
func (s *search) cancelled() bool { return !s.caller.Aside(1).Spend(0) }

// close charges the caller for the search, and gives the table back.
func (s *search) close() {
	s.caller.Spend(int(s.spent + s.Budget.Spent()))
	s.Release()
}

// renewBudget gives the next stage its own allowance, so that one which runs
// out keeps what it has found.
func (s *search) renewBudget() { s.renewBudgetWith(stepsPerNode) }

func (s *search) renewBudgetWith(perNode int64) {
	if s.Budget != nil {
		s.spent += s.Budget.Spent()
	}
	s.Budget = s.caller.Aside(searchSteps + perNode*int64(s.tree.Len()))
}

// childrenOf returns the children of n and their states.
func (s *search) childrenOf(n tree.Node) (nodes []tree.Node, theirs []states.State) {
	for c := range s.tree.Children(n) {
		nodes = append(nodes, c)
		theirs = append(theirs, s.states.At(c))
	}
	return nodes, theirs
}

func parentOf(t *tree.Tree, n tree.Node) tree.Node {
	parent, _ := t.Parent(n)
	return parent
}
