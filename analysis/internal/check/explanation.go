package check

import (
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/termtext"
	"github.com/treespine/treespine/tree"
)

// An Explanation is how a language derives, runs on or rejects one tree.
type Explanation struct {
	// Tree is without its marks, and nil after a syntax error. For a sentence it is
	// the cheapest parse, if there is one.
	Tree    *tree.Tree
	Line    int // from 1
	Verdict verdict.Verdict
	// Sentence is set for a @sentence, and Cost for its parse if the grammar has costs.
	Sentence *tree.Tree
	Cost     *float64
	// Derivation is set for a tree that a grammar accepts, and Run for any tree
	// that a machine decides, unless finding them was too costly.
	Derivation *recognize.Derivation
	Run        *grammar.Run
	// Report says why the tree is rejected or undecided; Blamed are its nodes.
	Report *report.Report
	Blamed []tree.Node
}

// SpineChild returns the child in which the spine of n goes on, or tree.None.
func (x *Explanation) SpineChild(n tree.Node) tree.Node {
	if x.Derivation != nil {
		if p, ok := x.Derivation.At(n); ok {
			return p.Spine
		}
	}
	return tree.None
}

// marks says which nodes go on with the spine of their parent.
func (x *Explanation) marks() []bool {
	marked := make([]bool, x.Tree.Len())
	for n := range tree.Node(len(marked)) {
		if child := x.SpineChild(n); child != tree.None {
			marked[child] = true
		}
	}
	return marked
}

// Spines returns the spines of more than one node, each from the top down.
func (x *Explanation) Spines() (spines [][]tree.Node) {
	for n, marked := range x.marks() {
		if top := tree.Node(n); !marked && x.SpineChild(top) != tree.None {
			var spine []tree.Node
			for at := top; at != tree.None; at = x.SpineChild(at) {
				spine = append(spine, at)
			}
			spines = append(spines, spine)
		}
	}
	return spines
}

// Marked returns the tree as an @marked fixture would write it, with ^ before
// each node that goes on with its parent's spine. It stops after so many nodes.
func (x *Explanation) Marked(nodes int) string {
	var text termtext.Writer
	var open []tree.Node
	for i, marked := range x.marks() {
		if i == nodes {
			text.Leaf("…")
			break
		}
		n := tree.Node(i)
		label := x.Label(n)
		if marked {
			label = "^" + label
		}
		if x.Tree.Size(n) > 1 {
			text.Open(label)
			open = append(open, n)
			continue
		}
		text.Leaf(label)
		for len(open) > 0 && x.Tree.Next(open[len(open)-1]) == n+1 {
			text.Close()
			open = open[:len(open)-1]
		}
	}
	return text.String()
}

// Label returns the label of n as term notation writes it.
func (x *Explanation) Label(n tree.Node) string {
	label, _ := tree.QuoteLabel(x.Tree.Label(n), tree.Term)
	return label
}
