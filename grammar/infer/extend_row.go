package infer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/tree"
)

// An alignment is the cheapest way found to be in one state of a row's NFA after
// so many children. It is an edit distance, in which the edits change the row.
type alignment struct {
	cost int64
	move rowMove
	from int32 // the state before the move
}

// A rowMove is the last step of an alignment.
type rowMove uint8

const (
	noMove     rowMove = iota // nothing is read or changed
	skipMove                  // a child of the row becomes optional
	readMove                  // it takes a node
	repeatMove                // it takes a node, and comes again
	insertMove                // a new child takes a node
)

func (a *alignment) improve(cost int64, move rowMove, from int32) bool {
	if cost >= a.cost {
		return false
	}
	*a = alignment{cost, move, from}
	return true
}

// keepsRank reports whether a pattern must keep its number of children. In a term,
// a label with another rank is another symbol, and gets a rule of its own.
func (f *fitting) keepsRank(p *nodePattern) bool {
	switch f.tree.Notation() {
	case tree.Bracket, tree.TreeSitter, tree.Corpus, tree.XML:
		// With children, the ... of a record would allow only attributes.
		return p.record != nil && p.record.Open && !p.record.HasChildren
	case tree.JSON, tree.PythonDump:
		return p.record != nil && !p.record.HasChildren
	}
	return p.Construct != grammar.ListNode && !slices.ContainsFunc(p.row, (*grammar.Term).IsGroup)
}

// fitRow returns the cost of fitting children to the row of a pattern. If there
// is a plan, the changes go into it.
func (f *fitting) fitRow(p *nodePattern, children []tree.Node, plan *plan) int64 {
	if len(children)+len(p.row) == 0 {
		return 0
	}
	a := p.automaton()
	if !f.budget.Spend((len(children) + 1) * len(a.states)) {
		return impossible
	}
	isRigid := f.keepsRank(p)
	skipCost := int64(costOfOptional)
	if isRigid {
		skipCost = impossible
	} else if f.tree.Notation() == tree.Bracket {
		skipCost = costOfHead
	}
	column := newColumn(a)
	column[a.start].cost = 0
	a.spread(column, skipCost)
	columns := [][]alignment{column}
	for _, child := range children {
		column = f.readChild(a, column, child, isRigid)
		a.spread(column, skipCost)
		if plan != nil {
			columns = append(columns, column)
		}
	}
	if plan != nil {
		f.traceRow(p, children, columns, plan)
	}
	return column[a.end].cost
}

func newColumn(a *rowNFA) []alignment {
	return slices.Repeat([]alignment{{cost: impossible}}, len(a.states))
}

// spread makes the moves that read no node.
func (a *rowNFA) spread(column []alignment, skipCost int64) {
	var work []int32
	for s := range column {
		if column[s].cost < impossible {
			work = append(work, int32(s))
		}
	}
	for i := 0; i < len(work); i++ {
		s := work[i]
		reach := func(next int32, cost int64, move rowMove) {
			if column[next].improve(sum(column[s].cost, cost), move, s) {
				work = append(work, next)
			}
		}
		state := a.states[s]
		switch {
		case state.Op == childnfa.Fork:
			reach(state.Next, 0, noMove)
			reach(state.Alt, 0, noMove)
		case state.Op == childnfa.Accept && s != a.end:
			reach(state.Next, 0, noMove)
		case state.Op == childnfa.Read:
			reach(state.Next, skipCost, skipMove)
		}
	}
}

func (f *fitting) readChild(a *rowNFA, column []alignment, child tree.Node, isRigid bool) []alignment {
	next := newColumn(a)
	for i, state := range a.states {
		s := int32(i)
		before := column[s].cost
		switch {
		case before == impossible:
		case state.Op == childnfa.Read:
			cost := sum(before, f.fitOrOffer(state.Child, child, nil))
			next[state.Next].improve(cost, readMove, s)
			if !isRigid {
				next[s].improve(sum(cost, costOfRepeat), repeatMove, s)
			}
		case state.Op == childnfa.Accept && !isRigid:
			next[s].improve(sum(before, sum(costOfInsertion, f.descriptions[child].cost)), insertMove, s)
		}
	}
	return next
}

// traceRow reads the cheapest alignment back, and plans its changes from left to right.
func (f *fitting) traceRow(p *nodePattern, children []tree.Node, columns [][]alignment, plan *plan) {
	a := p.automaton()
	var steps []alignment
	read := len(children)
	for s := a.end; read > 0 || s != a.start; {
		step := columns[read][s]
		steps = append(steps, step)
		if step.move >= readMove {
			read--
		}
		s = step.from
	}
	for _, step := range slices.Backward(steps) {
		term := a.states[step.from].Child
		switch step.move {
		case skipMove:
			plan.add(change{kind: makeOptional, term: term})
		case repeatMove:
			plan.add(change{kind: makeRepeated, term: term})
			f.fitOrOffer(term, children[read], plan)
		case readMove:
			f.fitOrOffer(term, children[read], plan)
		case insertMove:
			plan.add(change{kind: addChild, term: p.Term, index: a.before[step.from], node: children[read]})
		}
		if step.move >= readMove {
			read++
		}
	}
}
