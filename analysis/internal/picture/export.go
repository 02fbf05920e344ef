package picture

import (
	"errors"
	"fmt"

	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
)

// The largest tree and the longest derivation or run that are exported.
const (
	mostNodes = 5000
	mostSteps = 20_000
)

// ErrRejected says that a tree has no derivation to draw.
var ErrRejected = errors.New("the tree is rejected, so it has no derivation")

// TreeFigure returns the whole tree of a case, with nothing added.
func TreeFigure(c verdict.Case) (draw.Figure, error) {
	if c.Tree == nil {
		return draw.Figure{}, errors.New("the tree cannot be read")
	}
	if c.Tree.Len() > mostNodes {
		return draw.Figure{}, fmt.Errorf("the tree has %d nodes, and at most %d are exported", c.Tree.Len(), mostNodes)
	}
	return draw.Figure{Tree: c.Tree, Whole: true}, nil
}

// DerivationFigure returns the tree of a case with the steps of its derivation
// or run. Each is numbered, and stands at the node where it is taken. For a sentence
// that tree is its cheapest parse.
func DerivationFigure(decider *verdict.Decider, c verdict.Case) (draw.Figure, error) {
	figure, err := TreeFigure(c)
	if err != nil {
		return figure, err
	}
	if c.Language == nil {
		return figure, errors.New("there is no usable grammar for this tree")
	}
	outcome := decider.Explained(c, verdict.Located)
	if outcome.Verdict != verdict.Accept {
		return figure, whyNoDerivation(outcome)
	}
	if parse := outcome.Parse(&c); parse != nil {
		return DerivationFigure(decider, parse.Case)
	}

	notes := map[tree.Node][]string{}
	figure.Notes = func(n tree.Node) []string { return notes[n] }
	if c.Marked {
		figure.Tree, _ = c.Tree.Unmark()
	}
	if c.HasRun() {
		return figure, noteRun(decider, &c, notes)
	}
	figure.Spine, err = noteDerivation(decider, &c, notes)
	return figure, err
}

func whyNoDerivation(o verdict.Outcome) error {
	err := ErrRejected
	if o.Verdict == verdict.Unknown {
		err = errors.New("the tree is undecided")
	}
	if len(o.Diagnostics) == 0 {
		return err
	}
	return fmt.Errorf("%w: %s", err, o.Diagnostics[0].Message)
}

func tooManySteps(steps int) error {
	return fmt.Errorf("the tree takes %d steps, and at most %d are exported", steps, mostSteps)
}

// noteRun adds each move to the notes of its node.
func noteRun(decider *verdict.Decider, c *verdict.Case, notes map[tree.Node][]string) error {
	run, err := verdict.Run(decider.Budget(), c)
	if err != nil {
		return err
	}
	if run.Len > mostSteps {
		return tooManySteps(run.Len)
	}
	for i := range run.Len {
		move := run.Move(i)
		rule, _ := c.Language.Source(move.Rule)
		notes[move.Node] = append(notes[move.Node], fmt.Sprintf("%d. %s", i+1, rule))
	}
	return nil
}

// noteDerivation adds each step to the notes of its node, and returns the spines.
func noteDerivation(decider *verdict.Decider, c *verdict.Case, notes map[tree.Node][]string) (func(tree.Node) tree.Node, error) {
	d, err := decider.Derive(c)
	switch {
	case err != nil:
		return nil, err
	case d == nil:
		return nil, ErrRejected
	case len(d.Steps) > mostSteps:
		return nil, tooManySteps(len(d.Steps))
	}
	spines := spinesOf(d)
	if c.Marked && !followsMarks(spines, c.Tree) {
		return nil, errors.New("the tree is ambiguous, and the derivation found has other spines than those marked")
	}
	for i, step := range d.Steps {
		rule, _ := c.Language.Source(step.Rule)
		notes[step.Node] = append(notes[step.Node], fmt.Sprintf("%d. %s", i+1, rule))
	}
	return spines, nil
}

// followsMarks reports whether the spines go on in just the marked children of t.
func followsMarks(spines func(tree.Node) tree.Node, t *tree.Tree) bool {
	_, marked := t.Unmark()
	for n := range tree.Node(t.Len()) {
		for child := range t.Children(n) {
			if marked[child] != (spines(n) == child) {
				return false
			}
		}
	}
	return true
}
