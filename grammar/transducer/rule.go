package transducer

import (
	"math"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A state holds one tree, or any number in a bottom-up transducer.
type state struct {
	name  string
	width int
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
	source *grammar.Rule // nil for a rule of the entry state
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

// A pattern is the part of the input that a rule reads. A variable is wild,
// or has a label and anyRank.
type pattern struct {
	symbol
	wild     bool
	children []*pattern
	variable int // -1 unless it binds one
}

// match reports whether p matches at n, and binds its variables.
func (p *pattern) match(b *budget.Budget, t *tree.Tree, n tree.Node, bound []tree.Node) bool {
	b.Spend(1)
	if p.variable >= 0 {
		bound[p.variable] = n
	}
	if p.wild {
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

// A parts is a set of the trees that a state holds.
type parts uint64

// maxWidth is how many trees a state may hold: the size of a parts.
const maxWidth = 64

const allParts = ^parts(0)

func (p parts) has(i int) bool { return p>>i&1 != 0 }

// needs sets, for each call, the trees that go into the wanted ones of r.
func (r *rule) needs(wanted parts, needed []parts) {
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

// Costs are in fixed point, so that equal sums are equal, and stop at huge,
// which copying can reach on a small input.
const (
	costUnit = 1 << 20
	huge     = math.MaxInt64 / 2
)

func add(a, b int64) int64 { return min(a+b, huge) }

// costOf returns the cost of a rule.
func costOf(r *rule) int64 {
	terminals := 0
	for _, out := range r.out {
		out.walk(func(t *template) {
			if !t.hole {
				terminals++
			}
		})
	}
	return weigh(r.source, terminals)
}

// weigh returns a rule's @cost, or else the number of terminals it writes.
func weigh(r *grammar.Rule, terminals int) int64 {
	if r.HasCost {
		return int64(min(max(math.Round(r.Cost*costUnit), 0), huge/2))
	}
	return int64(terminals) * costUnit
}

// spell writes a label as term notation does.
func spell(label string) string {
	s, _ := tree.QuoteLabel(label, tree.Term)
	return s
}
