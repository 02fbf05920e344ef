package editor

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree/source"
)

// maxDerivations bounds the work for the hints of one large tree, whose
// derivations each cover a few hundred nodes.
const maxDerivations = 8

// A Hint names the nonterminal or state of the subtree that starts at Offset.
type Hint struct {
	Offset int
	Name   string
}

// Hints returns those for the accepted trees in a span. A name that only
// repeats the label, as in a treebank, is left out.
func (f *File) Hints(within source.Span) (hints []Hint) {
	if f.fixture == nil || !f.fixture.File.Notation.Writable() {
		return nil
	}
	for _, e := range f.entriesIn(within) {
		n, ok := f.nodeAt(e.Offset)
		if !ok || !n.isDecided() || len(hints) >= maxItems || f.ctx.Err() != nil {
			continue
		}
		from, to := nodesIn(n.tree, e, within)
		name := f.namer(n)
		for n.at = from; n.at < to && len(hints) < maxItems; n.at++ {
			if name := name(n); name != "" && name != n.label() {
				hints = append(hints, Hint{n.tree.Span(n.at).Start + e.Offset, source.Clip(name, width/2)})
			}
		}
	}
	return hints
}

// namer returns a function that gives the name at each node of one tree.
func (f *File) namer(root node) func(node) string {
	if run := f.run(root); run != nil {
		return func(n node) string {
			if moves := run.At(n.at); run.Accepted && len(moves) > 0 {
				return run.Move(moves[0]).State
			}
			return ""
		}
	}
	var d *recognize.Derivation
	derivations := 0
	return func(n node) string {
		var p recognize.Production
		ok := false
		if d != nil {
			p, ok = d.At(n.at)
		}
		// Below _ there is nothing to find, however often one asks.
		if !ok && (derivations == 0 || d != nil && derivations < maxDerivations && !isBelowAny(d, n)) {
			if d, derivations = f.derivation(n), derivations+1; d != nil {
				p, ok = d.At(n.at)
			}
		}
		if !ok || p.First < 0 {
			return ""
		}
		return d.Steps[p.First].Rule.Left.Name
	}
}

func isBelowAny(d *recognize.Derivation, n node) bool {
	p, _, ok := production(d, n.at)
	return ok && p.Term.Op == grammar.Any
}
