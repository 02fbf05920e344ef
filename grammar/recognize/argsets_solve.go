package recognize

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// An instance is a nonterminal with a set of subtrees for each argument. It is
// named by the first of its cells, which are adjacent, one for each slot.
type instance = int32

// noInstance is where closed phrases are, and what a call has before it is linked.
const noInstance instance = 0

// A cell holds the value of a phrase in an instance. Values only grow.
type cell struct {
	phrase   int32
	instance instance
	value    container.BitSet // nil while it is empty
	users    int32            // the head of its list in setSolver.uses

	// For a call:
	callee  instance // for the values that its arguments had when it was last linked
	isStale bool     // it waits to be linked
}

// A cellUse says that a cell is made from another.
type cellUse struct {
	user, next int32
	isArgument bool // the user is a call, which has the other as an argument and not as its callee
}

// A gain is some subtrees, all in one word of a set, that are new in a cell.
type gain struct {
	cell, word int32
	mask       uint64
}

// A setSolver finds the values of cells, a little at each step. Only what is new in
// a value is passed on, so a long recursion costs no more than its length.
type setSolver struct {
	*generalProgram
	budget       *budget.Budget
	tree         *tree.Tree
	roots        []*grammar.Term
	stopsAtRoots bool // once all of them derive the tree

	subtrees  *subtrees
	fitting   [][]int32          // by terminal phrase: the subtrees with its label
	fits      []container.BitSet // the same, as sets
	closures  *childnfa.Closures
	cells     []cell // number 0 is not used
	uses      []cellUse
	closedAt  []int32 // the cell of each closed phrase, once it is needed
	instances map[string]instance
	unshared  map[instance]string // the key of each that only one call has been linked to
	goals     []int32             // the cells of the roots

	// The work to do, in the order in which it is taken. Calls come last, so that few
	// instances are made for arguments that go on to grow.
	unwired []int32 // cells that are not yet users of their parts
	gains   []gain
	matches *container.Heap[uint64] // a subtree, then a terminal's cell that may have gained it
	stale   *container.Heap[int32]

	causes map[[2]int32][]cause // by cell and word; nil unless a derivation is wanted
	key    []byte
	states [2][]int32
}

// A cause says from which cell some subtrees first came.
type cause struct {
	mask uint64
	from int32
}

// What the pieces of work cost, with their memory.
const (
	cellSetupSteps = 24
	gainSteps      = 3
	matchSteps     = 6
	causeSteps     = 16
)

func (p *generalProgram) newSetSolver(b *budget.Budget, t *tree.Tree, roots []*grammar.Term) *setSolver {
	return &setSolver{generalProgram: p, budget: b, tree: t, roots: roots}
}

// step does one piece of work, and reports whether the answer is known. That
// counts only if the budget has not run out.
func (s *setSolver) step() (finished bool) {
	switch {
	case s.subtrees == nil:
		s.begin()
	case s.stopsAtRoots && s.rootsDeriveTree():
		return true
	case len(s.unwired) > 0:
		s.wire(container.Pop(&s.unwired))
	case len(s.gains) > 0:
		s.passOn(container.Pop(&s.gains))
	case s.matches.Len() > 0:
		s.matchSmallest()
	case s.stale.Len() > 0:
		s.link(s.stale.Pop())
	default:
		return true
	}
	return false
}

// run takes steps until the answer is known, and reports whether the budget lasted.
func (s *setSolver) run() bool {
	for s.budget.Spend(1) {
		if s.step() {
			return s.budget.Spend(0)
		}
	}
	return false
}

func (s *setSolver) rootsDeriveTree() bool {
	whole := s.subtrees.at[tree.Root]
	return !slices.ContainsFunc(s.goals, func(goal int32) bool { return !s.has(goal, whole) })
}

func (s *setSolver) begin() {
	if !s.budget.Spend(subtreeSteps*s.tree.Len() + len(s.phrases)) {
		return
	}
	s.subtrees = numberSubtrees(s.tree)
	s.closures = childnfa.NewClosures(s.budget, s.children)
	s.cells = make([]cell, 1)
	s.uses = make([]cellUse, 1)
	s.closedAt = make([]int32, len(s.phrases))
	s.instances = map[string]instance{}
	s.unshared = map[instance]string{}
	s.stale = container.NewHeap(s.isLinkedBefore)
	s.matches = container.NewHeap(func(a, b uint64) bool { return a < b })
	s.findFitting()
	for _, root := range s.roots {
		id, ok := s.nonterminals[root.Name]
		if ok && !s.isOpen(id) {
			s.goals = append(s.goals, s.needCell(id, noInstance))
		}
	}
}

func (s *setSolver) newSet() container.BitSet {
	set := container.NewBitSet(s.subtrees.count())
	s.budget.Spend(len(set))
	return set
}

// cellOf returns the cell of a phrase that stands in the rules of an instance.
func (s *setSolver) cellOf(id int32, in instance) int32 {
	if s.isOpen(id) {
		return in + s.layouts[id].slot
	}
	return s.closedAt[id]
}

// needCell is cellOf, but makes the cell of a closed phrase if there is none.
func (s *setSolver) needCell(id int32, in instance) int32 {
	if !s.isOpen(id) && s.closedAt[id] == 0 {
		s.closedAt[id] = s.addCell(id, noInstance)
	}
	return s.cellOf(id, in)
}

func (s *setSolver) addCell(id int32, in instance) int32 {
	s.budget.Spend(cellSetupSteps)
	c := int32(len(s.cells))
	s.cells = append(container.Grow(s.cells, 1), cell{phrase: id, instance: in})
	s.unwired = append(s.unwired, c)
	return c
}

func (s *setSolver) has(c, subtree int32) bool {
	value := s.cells[c].value
	return value != nil && value.Has(subtree)
}

// wire makes a new cell a user of its parts, and gives it what they have so far.
func (s *setSolver) wire(c int32) {
	id := s.cells[c].phrase
	kind := s.phrases[id].kind
	for _, part := range s.partsOf(id) {
		from := s.needCell(part, s.cells[c].instance)
		s.addUse(from, c, kind == callPhrase)
		if kind == nonterminalPhrase || kind == choicePhrase {
			s.addAll(c, s.cells[from].value, from)
		}
	}
	if kind == callPhrase {
		s.markStale(c)
	}
	if kind != terminalPhrase {
		return
	}
	if s.fits[id] == nil {
		s.fits[id] = s.newSet()
		for _, subtree := range s.fitting[id] {
			s.fits[id].Add(subtree)
		}
	}
	term := s.phrases[id].term
	switch {
	case term.Op == grammar.Any || term.IsOperator():
		s.addAll(c, s.fits[id], 0)
	case !s.layouts[id].needsOpen:
		for _, subtree := range s.fitting[id] {
			s.tryLater(c, subtree)
		}
	}
}

func (s *setSolver) addUse(used, user int32, isArgument bool) {
	s.budget.Spend(2)
	s.uses = append(container.Grow(s.uses, 1), cellUse{user, s.cells[used].users, isArgument})
	s.cells[used].users = int32(len(s.uses) - 1)
}

func (s *setSolver) addAll(c int32, set container.BitSet, from int32) {
	s.budget.Spend(len(set) / 4)
	for word, mask := range set {
		if mask != 0 {
			s.add(gain{c, int32(word), mask}, from)
		}
	}
}

// add puts subtrees in the value of a cell, which has them from another.
func (s *setSolver) add(g gain, from int32) {
	c := &s.cells[g.cell]
	if c.value == nil {
		c.value = s.newSet()
	}
	g.mask &^= c.value[g.word]
	if g.mask == 0 {
		return
	}
	c.value[g.word] |= g.mask
	s.budget.Spend(gainSteps)
	s.gains = append(s.gains, g)
	if s.causes != nil && from != 0 {
		s.budget.Spend(causeSteps)
		key := [2]int32{g.cell, g.word}
		s.causes[key] = append(s.causes[key], cause{g.mask, from})
	}
}

// passOn tells the users of a cell what it has gained.
func (s *setSolver) passOn(g gain) {
	for u := s.cells[g.cell].users; u != 0 && s.budget.Spend(1); u = s.uses[u].next {
		user := s.uses[u].user
		switch {
		case s.uses[u].isArgument:
			s.markStale(user)
		case s.phrases[s.cells[user].phrase].kind == terminalPhrase:
			s.tryParents(user, g)
		default:
			s.add(gain{user, g.word, g.mask}, g.cell)
		}
	}
}
