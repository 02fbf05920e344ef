package recognize

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// A Derivation says how a grammar derives a tree. One that was asked for with
// a focus holds only the spines that lead from the root to that node.
type Derivation struct {
	Tree *tree.Tree
	// Steps are in an outside-in order. Those at one node are adjacent.
	Steps []Step
	// Ambiguous is set if the part derived has another derivation too.
	Ambiguous bool

	nodes map[tree.Node]Production
}

// A Step is one application of a rule.
type Step struct {
	Rule *grammar.Rule
	Call *grammar.Term // the nonterminal as an earlier rule wrote it, if known
	Node tree.Node     // the root of the subtree that the nonterminal became
	Args []Place       // what each argument became; for a copied one, its first copy
}

// A Place is a subtree together with the first step that belongs to it.
type Place struct {
	Node tree.Node // tree.None for an argument that is dropped
	Step int32     // -1 if a terminal stood there from the start
}

// A Production says where a node comes from.
type Production struct {
	Term  *grammar.Term // the terminal or pattern that matches it
	Step  int32         // the step whose rule holds Term
	First int32         // the first step at this node, or -1
	Spine tree.Node     // the child in which its spine goes on, or tree.None
}

// At returns where n comes from. It fails for a node outside the focus, and
// for one below a node that _ matches.
func (d *Derivation) At(n tree.Node) (Production, bool) {
	p, ok := d.nodes[n]
	return p, ok
}

// Spine returns the nodes of the spine through n, from the top down.
func (d *Derivation) Spine(n tree.Node) []tree.Node {
	path := d.Tree.Path(n)
	top := len(path) - 1
	for top > 0 {
		if p, ok := d.nodes[path[top-1]]; !ok || p.Spine != path[top] {
			break
		}
		top--
	}
	spine := path[top:]
	for p, ok := d.nodes[n]; ok && p.Spine != tree.None; p, ok = d.nodes[p.Spine] {
		spine = append(spine, p.Spine)
	}
	return spine
}
