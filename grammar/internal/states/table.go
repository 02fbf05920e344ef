package states

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
)

// A State is what a subtree offers its context. It numbers a sorted list of
// pairs: (identity, symbol) for each rank-0 symbol that derives the subtree,
// then (awaited symbol, frame that it completes) for each open spine.
type State int32

// A Prefix is the state of a node after its label and some of its children.
// It numbers a sorted list of threads: (instruction, origin), where the origin
// is the state of the child taken as the hole, if there was one.
type Prefix int32

const (
	// noState is the origin of everything of rank 0.
	noState State = 0
	// Dead is the state of a subtree that only _ matches.
	Dead State = 1
	// Stuck is the prefix that no rule continues.
	Stuck Prefix = 0
)

const (
	// freeSteps is the work for one transition that is not charged, so that
	// linear recognition is never refused for the size of the tree alone.
	freeSteps = 128
	// maxLabels bounds the cache of labels, for corpora with an open vocabulary.
	maxLabels = 1 << 16
)

// A Table is the automaton of a Program, built as far as trees have needed
// it. It is for one goroutine at a time.
type Table struct {
	*Program
	// Budget pays for new transitions. Once it has run out, results mean
	// nothing, but the table stays sound for use with another.
	Budget *budget.Budget

	states   lists
	info     []stateInfo
	prefixes lists
	after    []prefixInfo
	feeds    memo
	labels   map[string]opened
	recent   [256]opened // by a cheaper hash than the map's
	frames   []frame

	awaited     lists // sets of awaited symbols, which key predictions
	predictions []bitset

	wild wildcards
	scratch
}

type stateInfo struct {
	prediction int32 // one more than its index, once known
	frames     int32 // the list of those that begin here
	fed        firstFeed
	// The first lists whose newest origin is this state, kept here as fed is.
	states, prefixes shelf
}

type prefixInfo struct {
	closed State // or noState
	fed    firstFeed
}

// A firstFeed is a transition kept beside one of its two ends. Along a
// context-free spine most states and prefixes are used once, and a hash table
// of those would cost a cache miss for each node.
type firstFeed struct {
	with int32 // the other end, or 0
	next Prefix
}

// scratch holds buffers that transitions reuse.
type scratch struct {
	clock         uint64
	visited       []uint64 // the clock when each instruction was last reached
	todo, done    []int32
	list, symbols []pair
	exits         []exit
	trace         *trace
	twice         []uint64 // the clock when each frame last had a second cause in a trace
	perNode       []State
}

// newTable returns a table with no transitions yet.
func newTable(p *Program) *Table {
	t := &Table{
		Program: p,
		states:  newLists(), prefixes: newLists(), awaited: newLists(),
		feeds:  newMemo(64),
		labels: map[string]opened{},
		info:   make([]stateInfo, 1),
	}
	t.visited = make([]uint64, len(p.insts))
	t.states.add(nil)
	// The frame of a rank-0 symbol has the symbol's number.
	for s := range p.Symbols {
		t.frames = append(t.frames, frame{sym: Sym(s)})
	}
	t.Close(t.prefix(nil))
	return t
}

// Bytes estimates the memory that the transitions take.
func (t *Table) Bytes() int {
	return t.states.bytes() + t.prefixes.bytes() + 40*len(t.info) + 12*len(t.after) + 16*len(t.feeds.slots) + 24*(len(t.frames)-len(t.Symbols)) +
		len(t.predictions)*len(t.Symbols)/8
}

// Exhausted reports whether the budget has run out.
func (t *Table) Exhausted() bool { return !t.Budget.Spend(0) }

func (t *Table) charge(steps int) bool { return t.Budget.Spend(max(0, steps-freeSteps)) }

// tick starts a new generation of the marks on instructions and frames.
func (t *Table) tick() { t.clock++ }

// Open returns the prefix of a node with that label and no children yet.
func (t *Table) Open(label string) Prefix {
	if label == "" {
		return t.lookUp(label).prefix
	}
	slot := &t.recent[uint8(len(label)*31)+label[0]*7+label[len(label)-1]]
	if slot.label != label {
		found := t.lookUp(label)
		if found.prefix == Stuck {
			return Stuck
		}
		*slot = found
	}
	return slot.prefix
}

type opened struct {
	label  string
	prefix Prefix
}

func (t *Table) lookUp(label string) opened {
	if found, ok := t.labels[label]; ok {
		return found
	}
	patterns := slices.Clip(t.literals[label])
	if len(patterns)+len(t.regexps) == 0 {
		return opened{}
	}
	for _, test := range t.regexps {
		if test.match(label) {
			patterns = append(patterns, test.patterns...)
		}
	}
	if len(t.labels) >= maxLabels+len(t.literals) {
		clear(t.labels)
	}
	found := opened{strings.Clone(label), t.openPatterns(patterns)} // the label may be part of a large text
	t.labels[found.label] = found
	return found
}

func (t *Table) openPatterns(patterns []int32) Prefix {
	t.list = t.list[:0]
	t.tick()
	for _, p := range patterns {
		t.addThreads(t.Patterns[p].entry, noState)
	}
	return t.prefix(t.list)
}

// addThreads adds to t.list the threads that pc leads to without reading.
func (t *Table) addThreads(pc int32, origin State) {
	for t.todo = append(t.todo[:0], pc); len(t.todo) > 0; {
		pc := pop(&t.todo)
		if t.visited[pc] == t.clock {
			continue
		}
		t.visited[pc] = t.clock
		if in := &t.insts[pc]; in.op == opFork {
			t.todo = append(t.todo, in.next, in.alt)
		} else if in.op != opFail {
			t.list = append(t.list, pack(pc, int32(origin)))
		}
	}
}

func (t *Table) prefix(threads []pair) Prefix {
	slices.Sort(threads)
	threads = slices.Compact(threads)
	var near *shelf
	if origin := newest(threads); origin != int32(noState) {
		near = &t.info[origin].prefixes
	}
	id, isNew := t.prefixes.intern(threads, near)
	if isNew {
		t.after = append(grow(t.after, 1), prefixInfo{})
		t.charge(2 * len(threads))
	}
	return Prefix(id)
}

func (t *Table) state(facts []pair) State {
	slices.Sort(facts)
	facts = slices.Compact(facts)
	var near *shelf
	if origin := t.frames[newest(facts)].origin; origin != noState {
		near = &t.info[origin].states
	}
	id, isNew := t.states.intern(facts, near)
	if isNew {
		t.info = append(grow(t.info, 1), stateInfo{})
		t.charge(4 * len(facts))
	}
	return State(id)
}

// newest returns the last state or frame to be made that a list refers to.
func newest(list []pair) (id int32) {
	for _, p := range list {
		id = max(id, p.lo())
	}
	return id
}

// Feed returns the prefix after one more child.
func (t *Table) Feed(h Prefix, child State) Prefix {
	if slot := t.feeds.find(pack(int32(h), int32(child))); slot.key != 0 {
		return Prefix(slot.value)
	}
	return t.newFeed(h, child)
}

func (t *Table) newFeed(h Prefix, child State) Prefix {
	threads := t.prefixes.get(int32(h))
	if h == Stuck || !t.charge(len(threads)) {
		return Stuck
	}
	key := pack(int32(h), int32(child))
	if fed := t.after[h].fed; fed.with == int32(child) {
		t.feeds.add(key, int32(fed.next))
		return fed.next
	}
	if fed := t.info[child].fed; fed.with == int32(h) {
		t.feeds.add(key, int32(fed.next))
		return fed.next
	}
	t.list = t.list[:0]
	t.tick()
	derives := t.clock
	for _, fact := range withHi(t.states.get(int32(child)), identity) {
		t.frames[fact.lo()].seen = derives
	}
	marked := State(-1) // the origin that the marks on instructions are for
	for _, thread := range threads {
		in := &t.insts[thread.hi()]
		origin, ok := State(thread.lo()), in.op == opChild && t.frames[in.sym].seen == derives
		if in.op == opHole {
			origin, ok = t.consumes(thread, child)
		}
		if !ok {
			continue
		}
		if origin != marked {
			marked = origin
			t.tick()
		}
		t.addThreads(in.next, origin)
	}
	next := t.prefix(t.list)
	switch {
	case t.after[h].fed.with == 0:
		t.after[h].fed = firstFeed{int32(child), next}
	case t.info[child].fed.with == 0:
		t.info[child].fed = firstFeed{int32(h), next}
	default:
		t.feeds.add(key, int32(next))
	}
	return next
}

// consumes reports whether a thread can read child, and its origin then.
func (t *Table) consumes(thread pair, child State) (origin State, ok bool) {
	switch in := &t.insts[thread.hi()]; in.op {
	case opChild:
		return State(thread.lo()), t.Has(child, in.sym)
	case opHole:
		return child, t.predicted(child).has(t.Patterns[in.pattern].Left)
	}
	return noState, false
}

// Close returns the state of a node that has no more children.
func (t *Table) Close(h Prefix) State {
	if s := t.after[h].closed; s != noState {
		return s
	}
	return t.newClose(h)
}

func (t *Table) newClose(h Prefix) State {
	if !t.complete(t.prefixes.get(int32(h)), Any) {
		return Dead
	}
	s := t.state(t.list)
	t.after[h].closed = s
	return s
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
