package editor

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// isDecided reports whether n is in a whole input tree with a usable grammar.
func (n node) isDecided() bool {
	return n.Language != nil && n.Tree != nil && !n.Tree.IsSentence() && !n.isOutput
}

func (f *File) chart(n node) *recognize.Chart {
	if !n.isDecided() || n.HasRun() {
		return nil
	}
	c := n.Case
	c.Tree = n.tree
	chart, _ := f.fixture.Chart(f.ctx, c) // a diagnostic says why there is none
	return chart
}

// derivation returns one that covers n, or nil if its tree has none.
func (f *File) derivation(n node) *recognize.Derivation {
	chart := f.chart(n)
	if chart == nil {
		return nil
	}
	d, _ := chart.Derive(f.budget(), n.Start, n.at)
	if d != nil && n.Marked && !slices.Equal(spineOf(n, nil), d.Spine(n.at)) {
		return nil // it is not the derivation that the marks ask about
	}
	return d
}

// run returns the run of a machine on the tree of n, or nil.
func (f *File) run(n node) *grammar.Run {
	if !n.isDecided() || !n.HasRun() {
		return nil
	}
	run, _ := f.fixture.Run(f.ctx, n.Case)
	return run
}

// production returns where n comes from, or the ancestor that _ matches.
func production(d *recognize.Derivation, n tree.Node) (p recognize.Production, at tree.Node, ok bool) {
	p, ok = d.At(n)
	if ok {
		return p, n, true
	}
	for _, at = range slices.Backward(d.Tree.Path(n)) {
		p, ok = d.At(at)
		if ok {
			break
		}
	}
	return p, at, ok
}

// spineOf returns the spine through n by a derivation, or else by its marks.
func spineOf(n node, d *recognize.Derivation) []tree.Node {
	if d != nil {
		return d.Spine(n.at)
	}
	if n.marks == nil {
		return []tree.Node{n.at}
	}
	path := n.tree.Path(n.at)
	top := len(path) - 1
	for top > 0 && n.marks[path[top]] {
		top--
	}
	spine := path[top:]
	for i := len(spine) - 1; i < len(spine); i++ {
		for c := range n.tree.Children(spine[i]) {
			if n.marks[c] {
				spine = append(spine, c)
				break
			}
		}
	}
	return spine
}
