package recognize

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/tree"
)

// A CKYRecognizer is Kawaharada and Fujiyoshi's algorithm: the CKY algorithm
// for the spine-producing grammar, run on every downward path of a tree. It
// takes cubic time. Goroutines may share one.
type CKYRecognizer struct {
	starts   []string
	numbers  map[string]int32
	words    int // the length of a nameSet
	children childNFA

	leaves, letters []ckyLetter // A -> a, and A(x) -> b(C1, .., x, .., Cm)
	closing, pairs  [][]ckyPair // A -> B(C), and A(x) -> B(C(x)), by B
}

type ckyLetter struct {
	left     int32
	any      bool
	matches  func(label string) bool
	children int32
}

type ckyPair struct{ left, second int32 }

// readsSpine is what a childState reads in the place of x.
const readsSpine = -1

// CKY returns the paper's recognizer for a linear monadic grammar, which it
// first puts in Chomsky-like form.
func CKY(b *budget.Budget, g *grammar.Grammar) (*CKYRecognizer, error) {
	c := &CKYRecognizer{numbers: map[string]int32{}}
	for _, start := range g.Start {
		c.starts = append(c.starts, start.Name)
	}
	// A fixture may start from any nonterminal, so none counts as unreachable.
	whole := &grammar.Grammar{Kind: g.Kind, Rules: g.Rules}
	for _, r := range g.Rules {
		if len(r.Left.Args) == 0 {
			whole.Start = append(whole.Start, r.Left)
		}
	}
	whole, err := normal.Chomsky(b, whole)
	if err != nil {
		return nil, err
	}
	for _, r := range whole.Rules {
		c.add(r)
	}
	c.words = (len(c.numbers) + 63) / 64
	return c, nil
}

func (c *CKYRecognizer) number(t *grammar.Term) int32 {
	if t.Op == grammar.Parameter {
		return readsSpine
	}
	n, ok := c.numbers[t.Name]
	if !ok {
		n = int32(len(c.numbers))
		c.numbers[t.Name] = n
		c.closing, c.pairs = append(c.closing, nil), append(c.pairs, nil)
	}
	return n
}

func (c *CKYRecognizer) add(r *grammar.Rule) {
	left, t, monadic := c.number(r.Left), r.Right, len(r.Left.Args) > 0
	switch {
	case t.Op == grammar.Nonterminal:
		first, pair := c.number(t), ckyPair{left, c.number(t.Args[0])}
		if monadic {
			c.pairs[first] = append(c.pairs[first], pair)
		} else {
			c.closing[first] = append(c.closing[first], pair)
		}
	case monadic:
		c.letters = append(c.letters, ckyLetter{left: left, matches: t.Matcher(), children: c.children.add(t.Args, c.number)})
	default:
		c.leaves = append(c.leaves, ckyLetter{left: left, any: t.Op == grammar.Any, matches: t.Matcher()})
	}
}

// Match reports whether start derives t. An empty start means any of the
// grammar's start symbols. An error means that the answer is unknown.
func (c *CKYRecognizer) Match(b *budget.Budget, t *tree.Tree, start string) (bool, error) {
	table, err := c.fill(b, t, nil)
	return err == nil && table.accepts(start), err
}

// A nameSet is a set of nonterminals, as bits.
type nameSet []uint64

func (s nameSet) has(n int32) bool { return s[n/64]>>(n%64)&1 != 0 }
func (s nameSet) add(n int32)      { s[n/64] |= 1 << (n % 64) }

// A ckyTable holds the cells for all paths of one tree. Paths that share a part
// share its cells, so each is computed once.
type ckyTable struct {
	*CKYRecognizer
	budget   *budget.Budget
	closures closures
	tree     *tree.Tree
	marked   []bool // the nodes a spine may enter; nil if it may enter all

	// above[d] has a cell for each node u above d on a spine, from the top down:
	// the A(x) that derive the subtree of u with x in the place of d.
	above [][]uint64
	// whole has a cell for each node: the nonterminals that derive its subtree.
	whole []uint64
}

const (
	ckyTask = "running the CKY algorithm on this tree"
	// triesPerStep is how many splits or rules are tried for one step of budget.
	triesPerStep = 16
)

func (c *CKYRecognizer) cell(cells []uint64, i int) nameSet { return cells[i*c.words:][:c.words] }

func (c *CKYRecognizer) fill(b *budget.Budget, t *tree.Tree, marked []bool) (*ckyTable, error) {
	v := &ckyTable{CKYRecognizer: c, budget: b, closures: newClosures(c.children), tree: t, marked: marked}
	depths, cells := make([]int, t.Len()), t.Len()
	for u := range tree.Node(t.Len()) {
		for child := range t.Children(u) {
			if v.mayEnter(child) {
				depths[child] = depths[u] + 1
			}
		}
		cells += depths[u]
	}
	if !b.Spend(2 * cells * c.words) {
		return nil, b.Err(ckyTask)
	}
	v.whole = make([]uint64, t.Len()*c.words)
	for _, depth := range depths {
		v.above = append(v.above, make([]uint64, depth*c.words))
	}
	row := make([]uint64, (slices.Max(depths)+1)*c.words)
	for u := tree.Node(t.Len() - 1); u >= 0; u-- {
		if v.scan(u, depths[u]); !v.combine(u, depths, row) {
			return nil, b.Err(ckyTask)
		}
	}
	return v, nil
}

func (v *ckyTable) mayEnter(n tree.Node) bool { return v.marked == nil || v.marked[n] }

// scan applies the rules with a terminal at u: the paper's procedure Parse.
func (v *ckyTable) scan(u tree.Node, depth int) {
	label := v.tree.Label(u)
	v.budget.Spend(1 + (len(v.leaves)+len(v.letters))/2)
	for _, r := range v.leaves {
		if r.any || v.tree.Size(u) == 1 && r.matches(label) {
			v.cell(v.whole, int(u)).add(r.left)
		}
	}
	for _, r := range v.letters {
		if r.matches(label) {
			for _, child := range v.spineChildren(u, r.children) {
				v.cell(v.above[child], depth).add(r.left)
			}
		}
	}
}

// spineChildren returns the children of u that can stand for x in a rule,
// because the other children derive from the nonterminals beside it.
func (v *ckyTable) spineChildren(u tree.Node, first int32) (found []tree.Node) {
	type run struct{ state, spine int32 }
	runs := []run{{first, tree.None}}
	for child := range v.tree.Children(u) {
		var next []run
		for _, r := range runs {
			for _, state := range v.closures.of(v.budget, r.state) {
				switch move := v.children[state]; {
				case state == noMoreChildren:
				case move.reads == readsSpine && v.mayEnter(child):
					next = append(next, run{move.next, child})
				case move.reads != readsSpine && v.cell(v.whole, int(child)).has(move.reads):
					next = append(next, run{move.next, r.spine})
				}
			}
		}
		slices.SortFunc(next, func(a, b run) int { return cmp.Or(cmp.Compare(a.spine, b.spine), cmp.Compare(a.state, b.state)) })
		if runs = slices.Compact(next); len(runs) == 0 || !v.budget.Spend(len(next)) {
			return nil
		}
	}
	for _, r := range runs {
		if slices.Contains(v.closures.of(v.budget, r.state), noMoreChildren) {
			found = append(found, r.spine)
		}
	}
	return found
}

// combine fills the cells of the paths that start at u: the paper's function
// CKY. By depth, row holds the cells from u to each node on the way to d.
func (v *ckyTable) combine(u tree.Node, depths []int, row []uint64) bool {
	top := depths[u]
	for d := u + 1; d < v.tree.Next(u); d++ {
		if !v.mayEnter(d) {
			d = v.tree.Next(d) - 1
			continue
		}
		cell := v.cell(v.above[d], top)
		tries := v.product(cell, v.pairs, row[(top+1)*v.words:depths[d]*v.words], v.above[d][(top+1)*v.words:])
		tries += v.product(v.cell(v.whole, int(u)), v.closing, cell, v.cell(v.whole, int(d)))
		copy(v.cell(row, depths[d]), cell)
		if !v.budget.Spend(1 + tries/triesPerStep) {
			return false
		}
	}
	return v.budget.Spend(1)
}

// product adds to a cell each A with a rule A -> B C such that, at some split,
// B is in the upper cell and C in the lower one. It returns the work done.
func (v *ckyTable) product(cell nameSet, rules [][]ckyPair, uppers, lowers []uint64) int {
	tries := len(uppers)
	for i, word := range uppers {
		for ; word != 0; word &= word - 1 {
			part := 0 // of its cell; a division would take most of the time
			if v.words > 1 {
				part = i % v.words
			}
			lower := nameSet(lowers[i-part:])
			for _, r := range rules[64*part+bits.TrailingZeros64(word)] {
				if tries++; lower.has(r.second) {
					cell.add(r.left)
				}
			}
		}
	}
	return tries
}

func (v *ckyTable) accepts(start string) bool {
	starts := v.starts
	if start != "" {
		starts = []string{start}
	}
	return slices.ContainsFunc(starts, func(name string) bool {
		n, ok := v.numbers[name]
		return ok && v.cell(v.whole, int(tree.Root)).has(n)
	})
}
