package recognize

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

func (c *Chart) readBack(b *budget.Budget, start string, focus tree.Node) (*Derivation, error) {
	c.table.Acquire(b)
	defer c.table.Release()
	r := &recorder{Derivation: &Derivation{Tree: c.tree, nodes: map[tree.Node]Production{}}, focus: focus}
	r.Ambiguous = c.table.ReadBack(c.tree, c.states, c.table.Goals(start)[0], r)
	if c.table.Exhausted() {
		return nil, b.Err(deriveTask)
	}
	return r.Derivation, nil
}

// A recorder is a states.Listener that makes a Derivation.
type recorder struct {
	*Derivation
	focus   tree.Node
	first   int32   // the first step since the last terminal
	waiting []int32 // steps whose argument begins with whatever comes next
}

func (r *recorder) Apply(rule *grammar.Rule, call *grammar.Term, n tree.Node) int32 {
	step := Step{Rule: rule, Call: call, Node: n}
	if len(rule.Left.Args) > 0 {
		step.Args = []Place{{Node: tree.None, Step: -1}}
	}
	number := int32(len(r.Steps))
	for _, s := range r.waiting {
		r.Steps[s].Args[0].Step = number
	}
	r.waiting = r.waiting[:0]
	r.Steps = append(r.Steps, step)
	return number
}

func (r *recorder) Argument(step int32, n tree.Node) {
	r.Steps[step].Args[0].Node = n
	r.waiting = append(r.waiting, step)
}

func (r *recorder) Produce(n tree.Node, term *grammar.Term, step int32, spine tree.Node) {
	p := Production{Term: term, Step: step, First: -1, Spine: spine}
	if int(r.first) < len(r.Steps) {
		p.First = r.first
	}
	r.nodes[n] = p
	r.first, r.waiting = int32(len(r.Steps)), r.waiting[:0]
}

func (r *recorder) Needs(n tree.Node) bool { return isNearFocus(r.Tree, n, r.focus) }
