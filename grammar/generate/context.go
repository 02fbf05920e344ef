package generate

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// A weight orders trees by cost and then by size. Costs are whole millionths,
// so that sums are exact and equal trees tie.
type weight struct{ cost, size int64 }

const (
	costUnit = 1_000_000
	// huge caps sums, since a few rules can double a tree past any integer.
	huge = 1 << 60
)

func (w weight) plus(v weight) weight {
	return weight{min(w.cost+v.cost, huge), min(w.size+v.size, huge)}
}

func (w weight) minus(v weight) weight { return weight{w.cost - v.cost, w.size - v.size} }

func (w weight) compare(v weight) int {
	return cmp.Or(cmp.Compare(w.cost, v.cost), cmp.Compare(w.size, v.size))
}

func costOf(r *grammar.Rule) weight {
	return weight{cost: int64(math.Round(min(r.Cost*costUnit, huge)))}
}

// A token is a label's number, which opens a node, or one of these.
type token int32

const (
	closer token = -1
	// Holes are numbered downward from firstHole, for hashing only.
	firstHole token = -2
)

// A rope is a run of tokens that shares its parts. The empty one is nil.
type rope struct {
	left, right *rope // both nil for a single token
	token       token
	print       fingerprint
}

// A fingerprint is a polynomial hash modulo 2⁶¹-1, with the base to the power of
// the length. It tells trees apart without writing them out.
type fingerprint struct{ hash, power uint64 }

const (
	modulus  = 1<<61 - 1
	hashBase = 0x12f6_7a3c_95d1_e4b7
)

func mulMod(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return ((hi<<3 | lo>>61) + lo&modulus) % modulus
}

func (f fingerprint) then(g fingerprint) fingerprint {
	return fingerprint{(mulMod(f.hash, g.power) + g.hash) % modulus, mulMod(f.power, g.power)}
}

func (t token) print() fingerprint { return fingerprint{uint64(uint32(t)) + 1, hashBase} }
func (t token) rope() *rope        { return &rope{token: t, print: t.print()} }

func join(left, right *rope) *rope {
	if left == nil || right == nil {
		return cmp.Or(left, right)
	}
	return &rope{left: left, right: right, print: left.print.then(right.print)}
}

// A context is a list of trees with holes, and what it costs to derive.
type context struct {
	weight weight
	start  *rope // up to the first hole
	holes  []hole
}

type hole struct {
	parameter int
	rest      *rope // up to the next hole
}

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
		f = c.start.print
	}
	for _, h := range c.holes {
		if f = f.then((firstHole - token(h.parameter)).print()); h.rest != nil {
			f = f.then(h.rest.print)
		}
	}
	return f
}

// nodeSteps pays for writing out one node of a tree.
const nodeSteps = 4

// tree writes c out, with parameters as leaves in its holes. It returns nil if
// the budget does not cover that.
func (n *network) tree(c *context, parameters []*grammar.Term) *tree.Tree {
	if !n.budget.Spend(nodeSteps * int(min(c.weight.size, math.MaxInt32))) {
		return nil
	}
	var b tree.Builder
	n.writeOut(&b, c.start)
	for _, h := range c.holes {
		b.Leaf(parameters[h.parameter].Name)
		n.writeOut(&b, h.rest)
	}
	return b.Tree()
}

func (n *network) writeOut(b *tree.Builder, r *rope) {
	for stack := []*rope{r}; len(stack) > 0; {
		r, stack = stack[len(stack)-1], stack[:len(stack)-1]
		switch {
		case r == nil:
		case r.left != nil:
			stack = append(stack, r.right, r.left)
		case r.token == closer:
			b.Close()
		default:
			b.Open(n.labels[r.token])
		}
	}
}
