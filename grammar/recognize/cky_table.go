package recognize

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A ckyTable holds the cells for all paths of one tree. Paths that share a part
// share its cells, so each is computed once.
type ckyTable struct {
	*CKYRecognizer
	budget   *budget.Budget
	closures *childnfa.Closures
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

func (c *CKYRecognizer) cell(cells []uint64, i int) container.BitSet {
	return cells[i*c.words:][:c.words]
}

// fill computes the table of a tree. If marked is not nil, a spine goes on only
// in a marked child.
func (c *CKYRecognizer) fill(b *budget.Budget, t *tree.Tree, marked []bool) (*ckyTable, error) {
	v := &ckyTable{CKYRecognizer: c, budget: b, closures: childnfa.NewClosures(b, c.children), tree: t, marked: marked}
	depths := make([]int, t.Len())
	cells := t.Len()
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
		v.scan(u, depths[u])
		if !v.combine(u, depths, row) {
			return nil, b.Err(ckyTask)
		}
	}
	return v, nil
}

func (v *ckyTable) mayEnter(n tree.Node) bool { return v.marked == nil || v.marked[n] }

// scan applies the rules with a terminal at u: the paper's procedure Parse.
func (v *ckyTable) scan(u tree.Node, depth int) {
	label := v.tree.Label(u)
	v.budget.Spend(1 + (len(v.leafRules)+len(v.spineRules))/2)
	for _, r := range v.leafRules {
		if r.isWildcard() || v.tree.Size(u) == 1 && fitsString(r.term, v.tree.IsString(u)) && r.matches(label) {
			v.cell(v.whole, int(u)).Add(r.left)
		}
	}
	for _, r := range v.spineRules {
		if r.matches(label) {
			for _, child := range v.spineChildren(u, r.children) {
				v.cell(v.above[child], depth).Add(r.left)
			}
		}
	}
}

// spineChildren returns the children of u that can stand for x in a rule,
// because the other children derive from the nonterminals beside it.
func (v *ckyTable) spineChildren(u tree.Node, first int32) (found []tree.Node) {
	runs := []childRun{{first, tree.None}}
	for child := range v.tree.Children(u) {
		runs = v.readChild(runs, child)
		if len(runs) == 0 || !v.budget.Spend(len(runs)) {
			return nil
		}
	}
	for _, r := range runs {
		if v.closures.Of(r.state).Accepts {
			found = append(found, r.spine)
		}
	}
	return found
}

// A childRun is a way to read some children by a pattern: the state reached,
// and the child that was taken for x, or tree.None.
type childRun struct{ state, spine int32 }

// readChild returns the runs that go on over one more child, each once.
func (v *ckyTable) readChild(runs []childRun, child tree.Node) (next []childRun) {
	derivers := v.cell(v.whole, int(child))
	for _, r := range runs {
		for _, state := range v.closures.Of(r.state).Reads {
			after := v.children[state].Next
			switch reads := v.reads[state]; {
			case reads == readsSpine && v.mayEnter(child):
				next = append(next, childRun{after, child})
			case reads != readsSpine && derivers.Has(reads):
				next = append(next, childRun{after, r.spine})
			}
		}
		if !v.budget.Spend(0) {
			return nil
		}
	}
	slices.SortFunc(next, func(a, b childRun) int {
		return cmp.Or(cmp.Compare(a.spine, b.spine), cmp.Compare(a.state, b.state))
	})
	return slices.Compact(next)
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
		uppers := row[(top+1)*v.words : depths[d]*v.words]
		lowers := v.above[d][(top+1)*v.words:]
		tries := v.product(cell, v.contextRules, uppers, lowers)
		tries += v.product(v.cell(v.whole, int(u)), v.treeRules, cell, v.cell(v.whole, int(d)))
		copy(v.cell(row, depths[d]), cell)
		if !v.budget.Spend(1 + tries/triesPerStep) {
			return false
		}
	}
	return v.budget.Spend(1)
}

// product adds to a cell each A with a rule A -> B C such that, at some split,
// B is in the upper cell and C in the lower one. It returns the work done.
func (v *ckyTable) product(cell container.BitSet, rules [][]binaryRule, uppers, lowers []uint64) int {
	tries := len(uppers)
	for i, word := range uppers {
		for ; word != 0; word &= word - 1 {
			part := 0 // of its cell; a division would take most of the time
			if v.words > 1 {
				part = i % v.words
			}
			lower := container.BitSet(lowers[i-part:])
			for _, r := range rules[64*part+bits.TrailingZeros64(word)] {
				tries++
				if lower.Has(r.second) {
					cell.Add(r.left)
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
		n, ok := v.nonterminals.Lookup(name)
		return ok && v.cell(v.whole, int(tree.Root)).Has(n)
	})
}
