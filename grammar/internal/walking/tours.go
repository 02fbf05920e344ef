package walking

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

// A tourSearch shows that every run of a walker is the beginning of a tour,
// which goes down and up each edge once. Such a run never sees a subtree twice,
// so all that matters of a subtree is the states it is entered and left in.
type tourSearch struct {
	w         *Walker
	stages    container.Interner[stage]
	reachedBy [][]stageRule // by stage: how it is reached
	ends      []stageRule   // the rules that end a visit, and the stages they end

	entered    map[int32]bool
	exitStates map[int32][]int32 // by the state in which a subtree is entered
	visits     map[Visit]bool
	waiting    map[int32][]stageRule // likewise
}

// A stage is a moment at which the walker is at a node.
type stage struct {
	enter, state int32
	symbol       int32
	visited      string // the children, in ascending order, as runes
}

// A stageRule is a rule taken at a stage.
type stageRule struct {
	stage int32
	rule  *Rule
}

const toursTask = "following this machine's tours"

// searchTours explores every stage, and fails at the first rule that leaves the tour.
func (w *Walker) searchTours(b *budget.Budget) (*tourSearch, error) {
	if w.Start == w.Final {
		return nil, fmt.Errorf("this %s is not restricted: it accepts without a move", w.kind)
	}
	t := &tourSearch{
		w:          w,
		entered:    map[int32]bool{},
		exitStates: map[int32][]int32{},
		visits:     map[Visit]bool{},
		waiting:    map[int32][]stageRule{},
	}
	t.enter(b, w.Start)
	for i := int32(0); int(i) < t.stages.Len(); i++ {
		at := t.stages.Key(i)
		for _, r := range w.rules[situation{at.state, w.Symbols[at.symbol].Name}] {
			if problem := t.take(b, stageRule{i, r}); problem != "" {
				return nil, fmt.Errorf("this %s is not restricted: the rule %s %s; "+
					"@restricted holds a walker to groups of rules", w.kind, r.Source, problem)
			}
			if !b.Spend(machine.TermCost + len(at.visited)) {
				break
			}
		}
		if !b.Spend(1) {
			return nil, b.Err(toursTask)
		}
	}
	return t, b.Err(toursTask)
}

// take follows a rule from a stage, or says how it leaves the tour.
func (t *tourSearch) take(b *budget.Budget, d stageRule) (problem string) {
	at := t.stages.Key(d.stage)
	r := d.rule
	visited := []rune(at.visited)
	rank := t.w.Symbols[at.symbol].Rank
	switch {
	case r.Move > rank: // the walker is stuck
	case r.Move == Stay && r.To != t.w.Final:
		return "stays without accepting"
	case r.Move != Stay && r.To == t.w.Final:
		return "enters the final state without staying"
	case r.Move <= Stay && len(visited) < rank:
		return "can be taken before every child is visited"
	case r.Move <= Stay:
		t.ends = append(t.ends, d)
		if r.Move == Up {
			t.leave(b, at.enter, r.To)
		}
	case slices.Contains(visited, rune(r.Move)):
		return "can visit a child twice"
	case t.w.kind == grammar.WalkingAutomaton && r.Move != len(visited)+1:
		return "can skip a child"
	default:
		t.enter(b, r.To)
		t.waiting[r.To] = append(t.waiting[r.To], d)
		for _, state := range t.exitStates[r.To] {
			t.resume(b, d, state)
		}
	}
	return ""
}

func (t *tourSearch) enter(b *budget.Budget, state int32) {
	if t.entered[state] || !b.Spend(len(t.w.Symbols)) {
		return
	}
	t.entered[state] = true
	for i, s := range t.w.Symbols {
		if t.w.rules[situation{state, s.Name}] != nil {
			t.stages.ID(stage{enter: state, state: state, symbol: int32(i)})
		}
	}
}

func (t *tourSearch) leave(b *budget.Budget, enter, leave int32) {
	if v := (Visit{Enter: enter, Leave: leave}); !t.visits[v] {
		t.visits[v] = true
		t.exitStates[enter] = append(t.exitStates[enter], leave)
		for _, d := range t.waiting[enter] {
			t.resume(b, d, leave)
		}
	}
}

// resume adds the stage at which a rule that went down comes back in the given state.
func (t *tourSearch) resume(b *budget.Budget, d stageRule, state int32) {
	next := t.stages.Key(d.stage)
	if !b.Spend(machine.TermCost + len(next.visited)) {
		return
	}
	visited := append([]rune(next.visited), rune(d.rule.Move))
	slices.Sort(visited)
	next.state = state
	next.visited = string(visited)
	i := int(t.stages.ID(next))
	for len(t.reachedBy) <= i {
		t.reachedBy = append(t.reachedBy, nil)
	}
	t.reachedBy[i] = append(t.reachedBy[i], d)
}

// groups lists the ways from entering a node to leaving it.
func (t *tourSearch) groups(b *budget.Budget) ([]Group, error) {
	var groups []Group
	var extend func(d stageRule, rest Group)
	extend = func(d stageRule, rest Group) {
		if !b.Spend(machine.RuleCost + machine.TermCost*len(rest)) {
			return
		}
		group := append(Group{d.rule}, rest...)
		if t.stages.Key(d.stage).visited == "" {
			groups = append(groups, group)
			return
		}
		for _, before := range t.reachedBy[d.stage] {
			extend(before, group)
		}
	}
	for _, end := range t.ends {
		extend(end, nil)
	}
	return groups, b.Err(toursTask)
}
