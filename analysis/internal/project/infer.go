package project

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/infer"
	"github.com/treespine/treespine/grammar/recognize"
)

// Examples are the trees that a grammar is inferred from. The zero value is ready.
type Examples struct {
	accepted []infer.Sample
	goals    []infer.Goal // the same trees, each with its start
	rejected []infer.Goal
	census   Census
}

// Add takes the trees of a fixture that could be read, apart from outputs and sentences.
func (x *Examples) Add(f *fixture.Fixture) {
	x.census.Add(f)
	for c := range f.Cases() {
		if c.Tree.IsSentence() {
			continue
		}
		t := c.Tree
		if c.Marked {
			t, _ = t.Unmark()
		}
		if !c.Reject {
			x.accepted = append(x.accepted, infer.Sample{Tree: t, Notation: f.File.Notation})
			x.goals = append(x.goals, infer.Goal{Tree: t, Start: c.Start})
		} else if c.Output == nil {
			x.rejected = append(x.rejected, infer.Goal{Tree: t, Start: c.Start})
		}
	}
}

// Len returns the number of trees that the grammar must accept.
func (x *Examples) Len() int { return len(x.accepted) }

// Slips returns the labels in the examples that are almost surely mistyped, the
// likeliest first.
func (x *Examples) Slips() []Outlier { return x.census.slips() }

// slipsComment names the first few slips, each once.
func slipsComment(slips []Outlier) string {
	const most = 10
	var lines []string
	for _, slip := range slips {
		line := "// Perhaps a slip: " + slip.Why + ".\n"
		if len(lines) < most && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "")
}

// Infer returns the text of a grammar that accepts the examples, and only those
// if it is to be exact. Comments in it count any @reject that it accepts, and
// name likely slips. The limits are those for path.
func Infer(ctx context.Context, v *store.View, path string, x *Examples, exact bool) (string, error) {
	if exact {
		return x.describe(v.Budget(ctx, path), infer.Exact)
	}
	return x.describe(v.Budget(ctx, path), infer.Grammar)
}

// Productions is like Infer, for the treebank grammar of the examples.
func Productions(ctx context.Context, v *store.View, path string, x *Examples) (string, error) {
	return x.describe(v.Budget(ctx, path), infer.Productions)
}

// describe returns the text of the grammar that generalize finds, with its comments.
func (x *Examples) describe(b *budget.Budget, generalize func(*budget.Budget, []infer.Sample) (*grammar.Grammar, error)) (string, error) {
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
	for _, goal := range x.rejected {
		if accepted, _ := r.Match(b, goal.Tree, ""); accepted {
			wronglyAccepted++
		}
	}
	if wronglyAccepted > 0 {
		comment += fmt.Sprintf("// It also accepts %d of the %d marked @reject.\n", wronglyAccepted, len(x.rejected))
	}
	return comment + slipsComment(x.Slips()) + g.String(), nil
}
