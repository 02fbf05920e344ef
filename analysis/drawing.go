package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/picture"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
)

// ErrNoDerivation is the error of [DerivationFigure] for a tree that is rejected.
var ErrNoDerivation = picture.ErrRejected

// FoldedPicture is [Fixture.Picture] without what is below some nodes.
func FoldedPicture(ctx context.Context, f *Fixture, offset, step int, folded []tree.Node) *Picture {
	c, ok := f.CaseAt(offset)
	if !ok || c.Tree == nil {
		return nil
	}
	return picture.Draw(ctx, fixture.NewDecider(ctx, f), c, offset, step, folded...)
}

// TreeFigure returns the whole tree of a case, for package draw. It needs no
// grammar, and fails for a tree of thousands of nodes.
func TreeFigure(c Case) (draw.Figure, error) { return picture.TreeFigure(c) }

// ParsedFigure is TreeFigure, but of a sentence it gives the cheapest parse if there is one.
func ParsedFigure(ctx context.Context, f *Fixture, c Case) (draw.Figure, error) {
	if parse := CheapestParse(ctx, f, c); parse != nil {
		c = parse.Case
	}
	return TreeFigure(c)
}

// DerivationFigure is ParsedFigure with the spines, and with each step of the
// derivation or run at the node where it is taken.
func DerivationFigure(ctx context.Context, f *Fixture, c Case) (draw.Figure, error) {
	return picture.DerivationFigure(fixture.NewDecider(ctx, f), c)
}

// AutomatonDOT returns the states and rules of an automaton or transducer as a
// graph for Graphviz.
func AutomatonDOT(l *Language) (string, error) { return picture.Automaton(l) }
