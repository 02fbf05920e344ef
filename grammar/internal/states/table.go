package states

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A State is all that the nodes above a subtree need to know of it. It numbers a
// sorted list of pairs, called facts: (identity, symbol) for each rank-0 symbol
// that derives the subtree, then an Earley item (awaited symbol, constituent
// that it completes) for each open spine.
type State int32

// A Prefix is the state of a node after its label and some of its children.
// It numbers a sorted list of threads: (instruction, origin), where the origin
// is the state of the child taken as the hole, if there was one.
type Prefix int32

const (
	// noState is the origin of everything of rank 0.
	noState State = 0
	// Dead is the state of a subtree that no terminal or regular expression matches.
	Dead State = 1
	// Stuck is the prefix that no rule continues.
	Stuck Prefix = 0
)

// freeSteps is the work for one transition that is not charged, so that linear
// recognition is never refused for the size of the tree alone.
const freeSteps = 128

// A Table is the automaton of a Program, built as far as trees have needed
// it. It is for one goroutine at a time.
type Table struct {
	*Program
	// Budget pays for new transitions. Once it has run out, results mean
	// nothing, but the table stays sound for use with another.
	Budget *budget.Budget

	states       listInterner
	stateInfo    []stateInfo // by state
	prefixes     listInterner
	prefixInfo   []prefixInfo // by prefix
	transitions  pairMap      // from a prefix and a child's state to the next prefix
	labels       labelCache
	strings      *labelCache // nil unless the program tells strings apart
	constituents []constituent

	awaited     listInterner       // sets of awaited symbols
	predictions []container.BitSet // for each such set, the symbols that can begin one of them

	pruning  pruner
	sets     setCache
	searched searchCache
	scratch
}

// stateInfo is what has been computed about one state.
type stateInfo struct {
	prediction   int32 // one more than its index in Table.predictions, once known
	constituents int32 // the head of the list of those that begin here
	transition   inlineTransition
	// The first states and prefixes whose newest origin is this state.
	states, prefixes inlineBucket

	keptRivals uint16 // how many rival items were left when pruning was last tried below
	isPruned   bool
}

// prefixInfo is what has been computed about one prefix.
type prefixInfo struct {
	closed     State // or noState
	transition inlineTransition
}

// An inlineTransition is a result of AddChild that is kept with its prefix or
// with its child's state, instead of in the hash table. Along a context-free
// spine most states and prefixes are used once, and hashing those would cost a
// cache miss for each node.
type inlineTransition struct {
	with int32 // the other of the two arguments, or 0
	next Prefix
}

// scratch holds buffers that transitions reuse.
type scratch struct {
	// A mark counts only if it equals generation, so raising that clears all marks.
	generation  uint64
	visited     []uint64 // marks the instructions that have been reached
	causedTwice []uint64 // marks the constituents that have a second cause in a trace

	todo        []int32 // instructions
	done        []int32 // the constituents that are complete at this node
	list        []pair  // the state or prefix being made
	symbols     []pair
	tailTargets []tailTarget
	trace       *trace // nil unless a derivation is being read back
	perNode     []State
}

// newTable returns a table with no transitions yet.
func newTable(p *Program) *Table {
	t := &Table{
		Program: p,
		states:  newListInterner(), prefixes: newListInterner(), awaited: newListInterner(),
		transitions: newPairMap(64),
		labels:      newLabelCache(&p.byLabel),
		stateInfo:   make([]stateInfo, 1),
	}
	if p.tellsStrings {
		t.strings = new(newLabelCache(&p.byString))
	}
	t.visited = make([]uint64, len(p.instructions))
	t.states.add(nil)
	// The constituent of a rank-0 symbol has the symbol's number.
	for s := range p.Symbols {
		t.constituents = append(t.constituents, constituent{sym: Sym(s)})
	}
	t.Close(t.prefix(nil))
	return t
}

// Bytes estimates the memory that the transitions take.
func (t *Table) Bytes() int {
	// The sizes of the structs, in bytes.
	const perState, perPrefix, perConstituent = 44, 12, 24
	bytes := t.states.bytes() + perState*len(t.stateInfo)
	bytes += t.prefixes.bytes() + perPrefix*len(t.prefixInfo)
	bytes += t.transitions.bytes() + t.pruning.bytes()
	bytes += perConstituent * (len(t.constituents) - len(t.Symbols))
	return bytes + len(t.predictions)*len(t.Symbols)/8
}

// Exhausted reports whether the budget has run out.
func (t *Table) Exhausted() bool { return !t.Budget.Spend(0) }

// Charge pays for one piece of work, of which the first steps are free. It
// reports whether the work may go on.
func (t *Table) Charge(steps int) bool { return t.Budget.Spend(max(0, steps-freeSteps)) }

// clearMarks starts a new generation of the marks on instructions and constituents.
func (t *Table) clearMarks() { t.generation++ }

// prefix returns the prefix that has these threads, which it reorders.
func (t *Table) prefix(threads []pair) Prefix {
	slices.Sort(threads)
	threads = slices.Compact(threads)
	var bucket *inlineBucket
	if origin := newest(threads); origin != int32(noState) {
		bucket = &t.stateInfo[origin].prefixes
	}
	id, isNew := t.prefixes.intern(threads, bucket)
	if isNew {
		t.prefixInfo = append(container.Grow(t.prefixInfo, 1), prefixInfo{})
		t.Charge(2 * len(threads))
	}
	return Prefix(id)
}

// state returns the state that has these facts, which it reorders.
func (t *Table) state(facts []pair) State {
	slices.Sort(facts)
	facts = slices.Compact(facts)
	var bucket *inlineBucket
	if origin := t.constituents[newest(facts)].origin; origin != noState {
		bucket = &t.stateInfo[origin].states
	}
	id, isNew := t.states.intern(facts, bucket)
	if isNew {
		t.stateInfo = append(container.Grow(t.stateInfo, 1), stateInfo{})
		t.Charge(4 * len(facts))
	}
	return State(id)
}

// newest returns the last state or constituent to be made that a list refers to.
func newest(list []pair) (id int32) {
	for _, p := range list {
		id = max(id, p.lo())
	}
	return id
}

// Has reports whether a rank-0 symbol derives the subtrees in state s.
func (t *Table) Has(s State, sym Sym) bool {
	_, ok := slices.BinarySearch(t.states.get(int32(s)), pack(identity, sym))
	return ok
}

// HasAny reports whether one of the goals derives the subtrees in state s.
func (t *Table) HasAny(s State, goals []Sym) bool {
	for _, goal := range goals {
		if t.Has(s, goal) {
			return true
		}
	}
	return false
}
