package generate

import (
	"math"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A context is a list of trees with holes, and what it costs to derive.
type context struct {
	weight weight
	start  *rope // up to the first hole
	holes  []hole
}

// A hole is a place in a context where a parameter stands.
type hole struct {
	parameter int
	rest      *rope // up to the next hole
}

// write adds tokens at the end of c.
func (c *context) write(r *rope) {
	end := &c.start
	if len(c.holes) > 0 {
		end = &c.holes[len(c.holes)-1].rest
	}
	*end = join(*end, r)
}

// fill returns c with the ith hole replaced by part(i).
func (c *context) fill(part func(i int) *context) *context {
	filled := &context{weight: c.weight, start: c.start}
	for i, h := range c.holes {
		p := part(i)
		filled.weight = filled.weight.plus(p.weight)
		filled.write(p.start)
		filled.holes = append(filled.holes, p.holes...)
		filled.write(h.rest)
	}
	return filled
}

func (c *context) fingerprint() fingerprint {
	f := fingerprint{power: 1}
	if c.start != nil {
		f = c.start.fingerprint
	}
	for _, h := range c.holes {
		f = f.then((firstHole - token(h.parameter)).fingerprint())
		if h.rest != nil {
			f = f.then(h.rest.fingerprint)
		}
	}
	return f
}

// nodeSteps pays for writing out one node of a tree.
const nodeSteps = 4

// tree writes c out, with parameters as leaves in its holes. It returns nil if
// the budget does not cover that.
func (g *graph) tree(c *context, parameters []*grammar.Term) *tree.Tree {
	// It is paid for beforehand, so that a tree that is too large is not begun.
	affordable := (g.budget.Limit() - g.budget.Spent()) / nodeSteps
	if !g.budget.Spend(nodeSteps * int(min(c.weight.size, affordable+1, math.MaxInt32))) {
		return nil
	}
	pieces := []*rope{c.start}
	for _, h := range c.holes {
		pieces = append(pieces, g.opener(nodeLabel{text: parameters[h.parameter].Name}), closer.rope(), h.rest)
	}
	slices.Reverse(pieces)
	return g.writeOut(pieces)
}

// writeOut returns the tree of a stack of ropes, or nil if it is cancelled.
func (g *graph) writeOut(stack []*rope) *tree.Tree {
	const pollEvery = 1 << 16
	w := treeWriter{nonStrings: g.nonStrings}
	for i := 1; len(stack) > 0; i++ {
		if i%pollEvery == 0 && !g.budget.Poll() {
			return nil
		}
		r := container.Pop(&stack)
		switch {
		case r == nil:
		case r.left != nil:
			stack = append(stack, r.right, r.left)
		case r.token == closer:
			w.close()
		default:
			w.open(g.labels.Key(int32(r.token)))
		}
	}
	return w.Tree()
}

// A treeWriter builds a tree. It holds each label back until it knows whether
// the node is a leaf.
type treeWriter struct {
	tree.Builder
	nonStrings map[string]bool
	held       nodeLabel
	isHolding  bool
}

func (w *treeWriter) open(label nodeLabel) {
	if w.isHolding {
		w.Open(w.held.text)
	}
	w.held = label
	w.isHolding = true
}

func (w *treeWriter) close() {
	switch {
	case !w.isHolding:
		w.Close()
	case w.held.isString:
		w.StringLeaf(w.held.text)
	case w.nonStrings[w.held.text]:
		w.NonStringLeaf(w.held.text)
	default:
		w.Leaf(w.held.text)
	}
	w.isHolding = false
}
