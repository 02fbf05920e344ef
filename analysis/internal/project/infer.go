package project

import (
	"context"
	"fmt"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar/infer"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// Examples are the trees that a grammar is inferred from. The zero value is ready.
type Examples struct {
	accepted []infer.Sample
	rejected []*tree.Tree
}

// Add takes the trees of a fixture that could be read, apart from outputs.
func (x *Examples) Add(f *fixture.Fixture) {
	for c := range f.Cases() {
		t := c.Tree
		if c.Marked {
			t, _ = t.Unmark()
		}
		if !c.Reject {
			x.accepted = append(x.accepted, infer.Sample{Tree: t, Notation: f.File.Notation})
		} else if c.Output == nil {
			x.rejected = append(x.rejected, t)
		}
	}
}

// Len returns the number of trees that the grammar must accept.
func (x *Examples) Len() int { return len(x.accepted) }

// Infer returns the text of a grammar that accepts the examples, and only those
// if it is to be exact. A comment in it counts any @reject that it accepts.
// The limits are those for path.
func Infer(ctx context.Context, v *store.View, path string, x *Examples, exact bool) (string, error) {
	generalize := infer.Grammar
	if exact {
		generalize = infer.Exact
	}
	b := v.Budget(ctx, path)
	g, err := generalize(b, x.accepted)
	if err != nil {
		return "", err
	}
	comment := "// Inferred from 1 tree.\n"
	if x.Len() > 1 {
		comment = fmt.Sprintf("// Inferred from %d trees.\n", x.Len())
	}
	r := recognize.Compile(g)
	wronglyAccepted := 0
	for _, t := range x.rejected {
		if accepted, _ := r.Match(b, t, ""); accepted {
			wronglyAccepted++
		}
	}
	if wronglyAccepted > 0 {
		comment += fmt.Sprintf("// It also accepts %d of the %d marked @reject.\n", wronglyAccepted, len(x.rejected))
	}
	return comment + g.String(), nil
}
