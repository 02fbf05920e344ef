package regular

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// A memberTable says which states of an automaton derive only members: nodes
// with one child. It numbers the sets of states that their values have.
type memberTable struct {
	*writer
	tags    map[int32]bool
	byKey   []int32
	members map[State][]memberSet // nil for a state that derives something else

	valueSets container.ListInterner
	values    [][]State // by the number of a set
	unions    map[[2]int32]int32
}

// A memberSet is the members that have one of some keys above one of some values.
type memberSet struct {
	keys   []int32 // classes
	values int32
}

func newMemberTable(w *writer) *memberTable {
	return &memberTable{
		writer: w, tags: w.labels.tagClasses(), byKey: w.labels.classesByKey(),
		members: map[State][]memberSet{}, unions: map[[2]int32]int32{},
	}
}

func (t *memberTable) valueSet(states []State) int32 {
	states = sortedSet(states)
	t.b.Spend(len(states))
	n, isNew := t.valueSets.Intern(states)
	if isNew {
		t.values = append(t.values, states)
	}
	return n
}

func (t *memberTable) union(first, second int32) int32 {
	n, ok := t.unions[[2]int32{first, second}]
	if !ok {
		n = t.valueSet(slices.Concat(t.values[first], t.values[second]))
		t.unions[[2]int32{first, second}] = n
	}
	return n
}

// isAnyValue reports whether a set of values is just every tree.
func (t *memberTable) isAnyValue(values int32) bool {
	isContext := func(q State) bool { return t.states[q].context }
	return len(t.universal) > 0 && isSubset(t.universal, t.values[values]) && !slices.ContainsFunc(t.values[values], isContext)
}

// membersOf returns the trees of q, or nil unless all are members.
func (t *memberTable) membersOf(q State) []memberSet {
	sets, known := t.members[q]
	if !known {
		sets = t.findMembers(q)
		t.members[q] = sets
	}
	return sets
}

func (t *memberTable) findMembers(q State) (sets []memberSet) {
	valuesByLabel := map[State][]State{}
	for _, last := range t.byTarget[q] {
		if last.symbol != finish {
			return nil
		}
		t.b.Spend(len(t.byTarget[last.left]))
		for _, r := range t.byTarget[last.left] {
			if r.symbol != extend {
				return nil
			}
			valuesByLabel[r.left] = append(valuesByLabel[r.left], r.right)
		}
	}
	for _, label := range sortedNodes(valuesByLabel) {
		set := memberSet{values: t.valueSet(valuesByLabel[label])}
		for _, r := range t.byTarget[label] {
			if r.symbol < 0 {
				return nil
			}
			set.keys = append(set.keys, r.symbol)
		}
		sets = append(sets, set)
	}
	return sets
}

// A move reads a member in a word automaton of children.
type move struct {
	key    int32 // a class
	to     State
	values int32
}

// A moveList is the moves that leave one state of a word automaton of children, or
// those of them from some key on.
type moveList struct {
	state    State
	moves    []move // in the order of their keys
	children []rule // the moves that read no member
	// numbers[i] is shared by the lists that go on as this one does without its
	// first i moves. Such lists read the same words.
	numbers []int32
}

func (l moveList) skip(n int) moveList {
	l.moves = l.moves[n:]
	l.numbers = l.numbers[n:]
	return l
}

// movesOf returns the moves of a state of the word automaton.
func (r *recordReader) movesOf(state State) moveList {
	list, known := r.lists[state]
	if known {
		return list
	}
	list.state = state
	for _, read := range r.byLeft[state] {
		sets := r.membersOf(read.symbol)
		if sets == nil || r.isElement && slices.ContainsFunc(sets, r.hasNonAttribute) {
			list.children = append(list.children, read)
			continue
		}
		for _, set := range sets {
			for _, key := range set.keys {
				list.moves = append(list.moves, move{key, read.to, set.values})
			}
		}
	}
	r.b.Spend(ruleSteps * (len(list.moves) + len(list.children)))
	list.moves = r.gather(list.moves)
	list.numbers = r.numberEnds(list)
	r.lists[state] = list
	return list
}

func (t *memberTable) hasNonAttribute(set memberSet) bool {
	return slices.ContainsFunc(set.keys, func(key int32) bool { return !grammar.AttributeKeys().Contains(t.labels.samples[key]) })
}

// gather sorts moves, and joins those that differ only in their values.
func (t *memberTable) gather(moves []move) (gathered []move) {
	slices.SortFunc(moves, func(m, n move) int {
		return cmp.Or(strings.Compare(t.labels.samples[m.key], t.labels.samples[n.key]), cmp.Compare(m.to, n.to))
	})
	for _, m := range moves {
		if last := len(gathered) - 1; last >= 0 && gathered[last].key == m.key && gathered[last].to == m.to {
			gathered[last].values = t.union(gathered[last].values, m.values)
		} else {
			gathered = append(gathered, m)
		}
	}
	return gathered
}

// numberEnds returns the numbers of a list.
func (r *recordReader) numberEnds(list moveList) []int32 {
	const notFinal, final = -1, -2
	key := []int32{notFinal}
	if r.words.states[list.state].final {
		key[0] = final
	}
	slices.SortFunc(list.children, compareRules)
	for _, read := range list.children {
		key = append(key, read.symbol, read.to)
	}
	numbers := make([]int32, len(list.moves)+1)
	numbers[len(list.moves)], _ = r.ends.Intern(key)
	for i, m := range slices.Backward(list.moves) {
		values := m.values
		if r.isAnyValue(values) {
			values = none
		}
		numbers[i], _ = r.ends.Intern([]int32{m.key, m.to, values, numbers[i+1]})
	}
	return numbers
}
