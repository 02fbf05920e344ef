package transducer

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A state is a state of a transducer.
type state struct {
	name  string
	width int     // how many trees it holds: one, or any number in a bottom-up transducer
	rules []*rule // those that make its trees
}

// entry is the state above the start or final states. Its rules pass on each
// tree that counts as an output, so that every run begins in one state.
const entry int32 = 0

// A rule says: where left matches and each call succeeds, state holds the
// trees of out. All the models are read into this form. They differ in what a
// copy is: a top-down rule makes one call for each copy, so the copies choose
// independently, while a bottom-up rule makes one call for each child and
// copies the result.
type rule struct {
	source *grammar.Rule // nil for a rule of the entry state, or for a word of a scheme
	state  int32
	left   *pattern
	calls  []call
	out    []*template
	cost   int64

	size      int // of its templates, for the budget
	variables int // how many left binds
}

// A call runs a state on the subtree that a variable stands for.
type call struct {
	state    int32
	variable int
}

// A symbol is a label and a rank.
type symbol struct {
	label string
	rank  int
}

func (s symbol) String() string { return words.Label(s.label) + "/" + strconv.Itoa(s.rank) }

// anyRank is the rank of a pattern that tests the label alone.
const anyRank = -1

// overlaps reports whether some node has both symbols.
func (s symbol) overlaps(o symbol) bool {
	return s.label == o.label && (s.rank == o.rank || s.rank == anyRank || o.rank == anyRank)
}

// A pattern is the part of the input that a rule reads. A variable matches any
// tree or, if it tests a label, a node with that label and any number of children.
type pattern struct {
	symbol
	anyTree  bool // it matches any tree
	children []*pattern
	variable int // -1 unless it binds one
}

// match reports whether p matches at n, and binds its variables.
func (p *pattern) match(b *budget.Budget, t *tree.Tree, n tree.Node, bound []tree.Node) bool {
	b.Spend(1)
	if p.variable >= 0 {
		bound[p.variable] = n
	}
	if p.anyTree {
		return true
	}
	if p.label != t.Label(n) {
		return false
	}
	if p.rank == anyRank {
		return true
	}
	child := n + 1
	for _, c := range p.children {
		if child == t.Next(n) || !c.match(b, t, child, bound) {
			return false
		}
		child = t.Next(child)
	}
	return child == t.Next(n)
}

// walk visits p and the patterns inside it.
func (p *pattern) walk(visit func(*pattern)) {
	visit(p)
	for _, c := range p.children {
		c.walk(visit)
	}
}

func (p *pattern) height() (height int) {
	for _, c := range p.children {
		height = max(height, c.height())
	}
	return height + 1
}

// A template is a tree that a rule writes: a label over more templates, or a
// hole for one of the trees that a call gives.
type template struct {
	label    string
	children []*template

	hole       bool
	call, part int
}

// walk visits t and the templates inside it.
func (t *template) walk(visit func(*template)) {
	visit(t)
	for _, c := range t.children {
		c.walk(visit)
	}
}

func (t *template) height() (height int) {
	for _, c := range t.children {
		height = max(height, c.height())
	}
	return height + 1
}

// isWord reports whether t is a leaf that is part of the yield.
func (t *template) isWord() bool { return !t.hole && len(t.children) == 0 && t.label != emptyWord }

// withHoles returns a copy of t with what fill gives for each hole.
func (t *template) withHoles(fill func(hole *template) *template) *template {
	if t.hole {
		return fill(t)
	}
	filled := &template{label: t.label}
	for _, c := range t.children {
		filled.children = append(filled.children, c.withHoles(fill))
	}
	return filled
}

// A partSet is a set of the trees that a state holds, with a bit for each.
type partSet uint64

// maxWidth is how many trees a state may hold: the size of a partSet.
const maxWidth = 64

const allParts = ^partSet(0)

func (p partSet) has(i int) bool { return p>>i&1 != 0 }

// needs sets, for each call, the trees that go into the wanted ones of r.
func (r *rule) needs(wanted partSet, needed []partSet) {
	clear(needed)
	for i, out := range r.out {
		if wanted.has(i) {
			out.walk(func(t *template) {
				if t.hole {
					needed[t.call] |= 1 << t.part
				}
			})
		}
	}
}

func (r *rule) isEpsilon() bool { return r.left.anyTree || r.left.rank == anyRank }

// isDeep reports whether r looks further than one symbol.
func (r *rule) isDeep() bool {
	return slices.ContainsFunc(r.left.children, func(p *pattern) bool { return !p.anyTree })
}

// copied returns the first variable of the right side that repeats one, or nil.
func (r *rule) copied() *grammar.Term {
	seen := map[string]bool{}
	for t := range r.source.Right.All() {
		if t.Op == grammar.Variable {
			if seen[t.Name] {
				return t
			}
			seen[t.Name] = true
		}
	}
	return nil
}

// dropped returns the first part of the left side that leaves no trace on the
// right: a variable, a _, or a child's state that holds no tree. It may be nil.
func (r *rule) dropped() *grammar.Term {
	used := map[string]bool{}
	for t := range r.source.Right.All() {
		used[t.Name] = used[t.Name] || t.Op == grammar.Variable
	}
	for t := range r.source.Left.All() {
		if t.Op == grammar.Any || t.Op == grammar.Variable && !used[t.Name] || t.Op == grammar.State && len(t.Args) == 0 {
			return t
		}
	}
	return nil
}

// isCalled reports whether some call of r is on a variable inside p.
func (r *rule) isCalled(p *pattern) (called bool) {
	p.walk(func(p *pattern) {
		called = called || slices.ContainsFunc(r.calls, func(c call) bool { return c.variable == p.variable })
	})
	return called
}

// addCall adds a call to r, and returns the hole for its first tree.
func (r *rule) addCall(c call) *template {
	r.calls = append(r.calls, c)
	return &template{hole: true, call: len(r.calls) - 1}
}

// shallowPattern returns the pattern of a symbol with a variable for each child.
func shallowPattern(s symbol) *pattern {
	p := &pattern{symbol: s, variable: -1}
	for i := range s.rank {
		p.children = append(p.children, &pattern{anyTree: true, variable: i})
	}
	return p
}

// uses returns how many holes of r each of its calls fills.
func (r *rule) uses() []int {
	uses := make([]int, len(r.calls))
	for _, out := range r.out {
		out.walk(func(t *template) {
			if t.hole {
				uses[t.call]++
			}
		})
	}
	return uses
}
