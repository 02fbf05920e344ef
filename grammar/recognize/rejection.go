package recognize

import (
	"context"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// locateSteps bounds the walk to a rejection, which comes after the verdict
// and must not hold it up. Past it, the node reached so far is blamed.
const locateSteps = 5_000_000

// A Rejection says where the reading of a tree breaks down.
type Rejection struct {
	Node    tree.Node
	Message string
	Rule    *grammar.Rule // that expected something else, or nil
}

// Rejection explains, without any search, why start does not derive the tree.
func (c *Chart) Rejection(start string) Rejection {
	if err := c.recognizer.checkStart(start); err != nil {
		return Rejection{Node: tree.Root, Message: err.Error()}
	}
	starts := c.recognizer.startNames(start)
	if c.solution != nil {
		return c.solution.rejection(start, starts)
	}
	c.table.Acquire(budget.New(context.Background(), locateSteps))
	defer c.table.Release()
	return describeFault(c.tree, c.table.Locate(c.tree, c.states, c.table.Goals(start)), starts)
}

// describeFault words a fault that the state engine has located.
func describeFault(t *tree.Tree, f states.Fault, starts []string) Rejection {
	r := Rejection{Node: f.Node, Rule: f.Rule}
	place := words.Place{Tree: t, Parent: f.Parent, Position: f.Position}
	label := words.Label(t.Label(f.Node))
	var expected, above []string
	if f.Parent == tree.None {
		expected = starts
	}
	if f.Operator != nil {
		expected = []string{words.Term(f.Operator)}
	}
	for _, w := range f.Expected {
		if !w.Hole || f.Kind == states.Missing {
			expected = append(expected, words.Term(w.Term))
		}
		if r.Rule == nil {
			r.Rule = w.Pattern.Rule
		}
	}
	for _, p := range f.Above {
		above = append(above, words.Head(p.Term))
	}

	switch {
	case f.Kind == states.Excluded:
		r.Message = describeExclusion(t, f)
	case f.Kind == states.Absent:
		r.Message = fmt.Sprintf("nothing in this %s matches %s, which must stand at some depth", label, words.Term(f.Operator.Args[0]))
	case f.Kind == states.Missing && len(expected) > 0:
		r.Message = place.Missing(expected)
	case f.Kind == states.OffSpine:
		r.Message = fmt.Sprintf("%s cannot continue the spine that comes up through its child %d", label, f.Position)
		above = slices.DeleteFunc(above, func(name string) bool { return name == label })
		if len(above) > 0 {
			r.Message += "; expected " + words.Or(above)
			r.Rule = f.Above[0].Rule
		}
	case f.Kind == states.Unfinished:
		r.Message = fmt.Sprintf("the spine cannot end at this %s; it expects %s above it", label, words.Or(above))
		r.Rule = f.Above[0].Rule
	case f.Parent != tree.None && f.Parent != f.Node && len(f.Expected) == 0 && f.Operator == nil:
		r.Message = place.Extra(f.Node)
	default:
		r.Message = words.PlaceOf(t, f.Node).Found(f.Node, expected)
	}
	return r
}

// describeExclusion says that a node matches what a negation rules out.
func describeExclusion(t *tree.Tree, f states.Fault) string {
	label := words.Label(t.Label(f.Node))
	negated := f.Operator.Args[0]
	place := "here"
	if negated.Op == grammar.Below {
		negated = negated.Args[0]
		if f.Parent != f.Node {
			place = "anywhere in this " + words.Label(t.Label(f.Parent))
		}
	}
	return fmt.Sprintf("%s cannot stand %s, because it matches %s", label, place, words.Term(negated))
}
