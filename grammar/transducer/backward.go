package transducer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// The inputs for one output are a regular language. This file builds it as a
// forest whose edges write inputs, so that they are listed as outputs are.

const backwardTask = "listing the inputs for this output"

// sizeScale multiplies each cost in a forest of inputs, to which each node adds 1. So
// the smallest input comes first among equals, of which there are often endlessly many.
const sizeScale = 1 << 16

var errWordsBackward = errors.New("this is a sentence, and this transducer writes trees; give it one of those")

// inputWriter has the one state of the rules that write inputs.
var inputWriter = &Transducer{states: []state{entry: {width: 1}}}

// passOn writes what its one call does.
var passOn = &rule{calls: []call{{}}, out: []*template{{hole: true}}}

// nodeWriter returns a rule that writes a symbol over its calls.
func nodeWriter(s symbol) *rule {
	node := &template{label: s.label}
	for i := range s.rank {
		node.children = append(node.children, &template{hole: true, call: i})
	}
	return &rule{calls: make([]call, s.rank), out: []*template{node}}
}

// listInputs passes the values of a forest of inputs to yield. The forest is nil
// if the budget has run out.
func listInputs(s *treeStore, f *forest, yield func(Output) bool) error {
	if f == nil {
		return s.budget.Err(backwardTask)
	}
	f.machine = inputWriter
	for v, scaled := range f.values(s) {
		o := Output{store: s, value: v, words: f.givesYields, cost: saturation}
		size := s.size(v)
		if o.words {
			size-- // the end of the path is no word
		}
		if scaled < saturation {
			o.cost = (scaled - size) / sizeScale
		}
		if !yield(o) {
			return nil
		}
	}
	return s.budget.Err(backwardTask)
}

// backwardStage returns the stage that lists the inputs of m. A subtree that no rule
// reads is filled with trees over the symbols. A scheme can give sentences for its trees.
func (m *Transducer) backwardStage(symbols []symbol, givesWords bool) stage {
	if m.writesWords() {
		return m.backwardFromWords(givesWords && m.readsWords())
	}
	return stage{list: m.newInverse(symbols).list}
}

// An inverse is a transducer of trees, indexed by what its rules write.
type inverse struct {
	machine *Transducer
	symbols []symbol               // for the subtrees that no rule reads
	byRoot  map[topDownKey][]*rule // of the states that hold one tree; anyLabel is for a hole
}

func (m *Transducer) newInverse(symbols []symbol) *inverse {
	known := map[symbol]bool{}
	for _, s := range symbols {
		known[s] = true
	}
	if !slices.ContainsFunc(symbols, func(s symbol) bool { return s.rank == 0 }) {
		known[symbol{"_", 0}] = true
	}
	v := &inverse{machine: m, symbols: sortedSymbols(known), byRoot: map[topDownKey][]*rule{}}
	for _, s := range m.states {
		for _, r := range s.rules {
			if len(r.out) == 1 {
				key := topDownKey{r.state, r.out[0].label, r.out[0].hole}
				v.byRoot[key] = append(v.byRoot[key], r)
			}
		}
	}
	return v
}

// A goal asks that a state give these trees, in so many copies. Each copy pays.
type goal struct {
	state  int32
	want   value
	copies int32
}

// A requirement is what one subtree of the input must meet. As a top-down rule can
// copy, it may have several goals.
type requirement struct {
	goals     []goal // in order
	hasSymbol bool
	symbol    symbol
	children  []int32 // a requirement for each, if the rank is known
}

// noRequirement is the number of the one that every tree meets.
const noRequirement int32 = 0

// An inputSearch finds the inputs for one output. Its vertices are requirements.
type inputSearch struct {
	*inverse
	matcher      inverseMatcher
	requirements []requirement
	numbers      container.ListInterner
	labels       container.Interner[string]
	writers      map[symbol]*rule
}

func (v *inverse) list(s *treeStore, from phrase, yield func(Output) bool) error {
	if from.isWords {
		return errWordsBackward
	}
	if err := operand.Tree(from.tree); err != nil {
		return err
	}
	search := &inputSearch{inverse: v, writers: map[symbol]*rule{}}
	search.matcher = inverseMatcher{treeStore: s, states: v.machine.states}
	search.number(requirement{})
	start := search.number(requirement{goals: []goal{{entry, s.add(from.tree), 1}}})
	x := explore(s.budget, start, search.expand)
	if x == nil {
		return s.budget.Err(backwardTask)
	}
	items := slices.Repeat([]item{{wanted: 1}}, len(x.keys))
	return listInputs(s, &forest{graph: &x.graph, items: items}, yield)
}

func (s *inputSearch) number(r requirement) int32 {
	key := []int32{none, 0}
	if r.hasSymbol {
		key = append([]int32{s.labels.ID(r.symbol.label), int32(r.symbol.rank)}, r.children...)
	}
	for _, g := range r.goals {
		key = append(key, g.state, int32(g.want), g.copies)
	}
	s.matcher.budget.Spend(len(key))
	n, isNew := s.numbers.Intern(key)
	if isNew {
		s.matcher.budget.Spend(vertexSteps)
		s.requirements = append(s.requirements, r)
	}
	return n
}

// expand gives a requirement an edge for each rule that meets its first goal.
// Without goals, it gets an edge for each symbol that it allows.
func (s *inputSearch) expand(x *graphBuilder[int32], n int32) {
	at := s.requirements[n]
	if len(at.goals) == 0 {
		s.addNodes(x, at)
		return
	}
	first := at.goals[0]
	at.goals = at.goals[1:]
	rest := s.number(at)
	for _, r := range s.candidates(first) {
		if s.matcher.read(r, first.want) > 0 {
			continue
		}
		goals := make([][]goal, r.variables)
		for i, c := range r.calls {
			goals[c.variable] = append(goals[c.variable], goal{c.state, s.matcher.tuple(s.matcher.holes[i]), first.copies})
		}
		next := s.merge(rest, s.ofPattern(r.left, goals))
		if next != none {
			x.addEdge(passOn, saturatingTimes(r.cost, int64(first.copies)*sizeScale), next)
		}
	}
}

// candidates returns the rules that may meet a goal.
func (s *inputSearch) candidates(g goal) []*rule {
	of := s.machine.states[g.state]
	if of.width != 1 || g.want == absent {
		return of.rules
	}
	label, children := s.matcher.unfold(g.want, nil)
	s.matcher.budget.Spend(len(children))
	return slices.Concat(s.byRoot[topDownKey{state: g.state, label: label}], s.byRoot[topDownKey{state: g.state, anyLabel: true}])
}

func (s *inputSearch) addNodes(x *graphBuilder[int32], at requirement) {
	if at.hasSymbol && at.symbol.rank != anyRank {
		x.addEdge(s.writer(at.symbol), 1, at.children...)
		return
	}
	allowed := s.symbols
	if at.hasSymbol {
		allowed = slices.DeleteFunc(slices.Clone(allowed), func(o symbol) bool { return !o.overlaps(at.symbol) })
	}
	if len(allowed) == 0 {
		allowed = []symbol{{at.symbol.label, 0}}
	}
	for _, node := range allowed {
		if x.budget.Spend(node.rank) {
			x.addEdge(s.writer(node), 1, slices.Repeat([]int32{noRequirement}, node.rank)...)
		}
	}
}

func (s *inputSearch) writer(node symbol) *rule {
	if s.writers[node] == nil {
		s.writers[node] = nodeWriter(node)
	}
	return s.writers[node]
}

// ofPattern returns the requirement of a left side, given the goals of each variable.
func (s *inputSearch) ofPattern(p *pattern, goals [][]goal) int32 {
	r := requirement{hasSymbol: !p.anyTree, symbol: p.symbol}
	if p.variable >= 0 {
		r.goals = joinGoals(goals[p.variable])
	}
	for _, child := range p.children {
		r.children = append(r.children, s.ofPattern(child, goals))
	}
	return s.number(r)
}

// merge returns the requirement to meet two others, or none if their symbols differ.
func (s *inputSearch) merge(m, n int32) int32 {
	if m == noRequirement || n == noRequirement {
		return max(m, n)
	}
	a, b := s.requirements[m], s.requirements[n]
	if a.hasSymbol && b.hasSymbol && !a.symbol.overlaps(b.symbol) {
		return none
	}
	if !a.hasSymbol || b.hasSymbol && a.symbol.rank == anyRank {
		a, b = b, a // so that a says more about the node
	}
	a.goals = joinGoals(slices.Concat(a.goals, b.goals))
	a.children = slices.Clone(a.children)
	for i, child := range b.children {
		a.children[i] = s.merge(a.children[i], child)
		if a.children[i] == none {
			return none
		}
	}
	return s.number(a)
}

// joinGoals sorts goals, and makes one of those that ask the same. Their cheapest
// runs are the same, so no input or least cost is lost.
func joinGoals(goals []goal) (joined []goal) {
	slices.SortFunc(goals, func(a, b goal) int { return cmp.Or(cmp.Compare(a.state, b.state), cmp.Compare(a.want, b.want)) })
	for _, g := range goals {
		last := len(joined) - 1
		if last >= 0 && joined[last].state == g.state && joined[last].want == g.want {
			joined[last].copies += g.copies
		} else {
			joined = append(joined, g)
		}
	}
	return joined
}

// Unwritten returns the first node of t with a symbol that no rule of m writes,
// and says so in words. It returns tree.None if there is none, or m writes words.
func (m *Transducer) Unwritten(t *tree.Tree) (n tree.Node, reason string) {
	if m.checkInput(t) != nil || m.writesWords() {
		return tree.None, ""
	}
	written := writtenSymbols(m.rules)
	for n := range tree.Node(t.Len()) {
		found := symbol{t.Label(n), t.Rank(n)}
		if !written[found] {
			return n, fmt.Sprintf("no rule writes %s", found)
		}
	}
	return tree.None, ""
}
