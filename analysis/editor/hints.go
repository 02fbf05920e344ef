package editor

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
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
		if len(hints) >= maxItems || f.ctx.Err() != nil {
			break
		}
		n, ok := f.nodeAt(e.Offset)
		if !ok || !n.isDecided() {
			continue
		}
		from, to := nodesIn(n.tree, e, within)
		nameOf := f.namer(n)
		for n.at = from; n.at < to && len(hints) < maxItems && !f.cancelledAt(int(n.at)); n.at++ {
			name := nameOf(n)
			if name != "" && name != n.label() {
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
	names := &derivedNames{file: f}
	return names.at
}

// derivedNames finds the nonterminals of a tree's nodes, which come in order.
type derivedNames struct {
	file        *File
	derivation  *recognize.Derivation
	derivations int
	anyEnd      tree.Node // the end of the last subtree that _ matches, where nothing has a name
}

func (names *derivedNames) at(n node) string {
	if n.at < names.anyEnd {
		return ""
	}
	if names.needsDerivation(n) {
		names.derivation = names.file.derivation(n)
		names.derivations++
	}
	d := names.derivation
	if d == nil {
		return ""
	}
	p, ok := d.At(n.at)
	if !ok || p.First < 0 {
		return ""
	}
	return d.Steps[p.First].Rule.Left.Name
}

// needsDerivation reports whether another derivation could cover n.
func (names *derivedNames) needsDerivation(n node) bool {
	if names.derivation == nil || names.derivations == maxDerivations {
		return names.derivations == 0
	}
	p, at, ok := production(names.derivation, n.at)
	if ok && p.Term.Op == grammar.Any {
		names.anyEnd = n.tree.Next(at)
		return false
	}
	return !ok || at != n.at
}
