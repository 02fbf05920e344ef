package recognize

import (
	"fmt"
	"slices"
	"sort"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A rewriting is one step of a derivation as it is read back from the facts:
// where the rule's parameters get their arguments.
type rewriting struct {
	step      int32
	arguments []metDemand // in preorder
	caller    *rewriting  // the step whose rule holds those arguments
}

type metDemand struct {
	demand
	fact int32
}

// A pendingFact is a fact whose phrase stands in the rule of a step.
type pendingFact struct {
	fact int32
	node tree.Node
	in   *rewriting
}

// A proofReader turns the proof of a fact into a Derivation.
type proofReader struct {
	*solution
	budget  *budget.Budget
	out     *Derivation
	focus   tree.Node
	pending []pendingFact
}

// stepSteps pays for the memory of one step or node of a derivation.
const stepSteps = 16

func (s *solution) derive(b *budget.Budget, nonterminal string, focus tree.Node) (*Derivation, error) {
	root, ok := s.rootFact(nonterminal)
	if !ok {
		return nil, fmt.Errorf("%s does not derive this tree", nonterminal)
	}
	d := &Derivation{Tree: s.tree, nodes: map[tree.Node]Production{}}
	r := &proofReader{solution: s, budget: b, out: d, focus: focus, pending: []pendingFact{{fact: root}}}
	for len(r.pending) > 0 {
		next := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		if !r.rewrite(next) {
			return nil, b.Err("deriving this tree")
		}
	}
	if s.pruned && !d.Ambiguous {
		// Another derivation may rest on a fact that was left out.
		all, err := s.prove(b, s.tree, true)
		if err != nil {
			return nil, err
		}
		return all.derive(b, nonterminal, focus)
	}
	return d, nil
}

// rewrite makes the steps at one node, up to its terminal.
func (r *proofReader) rewrite(at pendingFact) bool {
	var (
		arguments []metDemand
		awaiting  []*Place // arguments that became this subtree, and have no step yet
		first     = int32(-1)
	)
	for r.budget.Spend(stepSteps) {
		f := &r.facts[at.fact]
		r.out.Ambiguous = r.out.Ambiguous || f.ambiguous
		switch r.phrases[f.phrase].kind {
		case callPhrase:
			arguments, at.fact = r.arguments(f), f.from
		case nonterminalPhrase:
			at.in = &rewriting{step: int32(len(r.out.Steps)), arguments: arguments, caller: at.in}
			r.out.Steps = append(r.out.Steps, newStep(f, at.node, arguments))
			for _, place := range awaiting {
				place.Step = at.in.step
			}
			if first < 0 {
				first = at.in.step
			}
			arguments, awaiting, at.fact = nil, nil, f.from
		case parameterPhrase:
			met := at.in.argumentAt(at.node)
			if place := &r.out.Steps[at.in.step].Args[met.parameter]; place.Node == at.node {
				awaiting = append(awaiting, place)
			}
			at.fact, at.in = met.fact, at.in.caller
		case terminalPhrase:
			r.produce(at, first)
			return true
		}
	}
	return false
}

func (w *rewriting) argumentAt(n tree.Node) metDemand {
	return w.arguments[sort.Search(len(w.arguments), func(i int) bool { return w.arguments[i].node >= n })]
}

func newStep(f *fact, n tree.Node, arguments []metDemand) Step {
	step := Step{Rule: f.rule, Node: n}
	for range f.rule.Left.Args {
		step.Args = append(step.Args, Place{Node: tree.None, Step: -1})
	}
	for _, a := range slices.Backward(arguments) {
		step.Args[a.parameter].Node = a.node
	}
	return step
}

// arguments pairs the demands of a call's nonterminal with the facts that meet them.
func (r *proofReader) arguments(call *fact) []metDemand {
	var met []metDemand
	set := r.facts[call.from].demands
	for _, f := range r.parts(call) {
		met = append(met, metDemand{r.sets.cells[set].demand, f})
		set = r.sets.cells[set].rest
	}
	return met
}

func (r *proofReader) parts(f *fact) []int32 {
	var parts []int32
	for link := f.parts; link != 0; link = r.links[link].rest {
		parts = append(parts, r.links[link].fact)
		r.out.Ambiguous = r.out.Ambiguous || r.links[link].ambiguous
	}
	r.budget.Spend(2 * len(parts))
	return parts
}

// produce records a node's terminal and queues its children. The spine goes on
// in the last child that holds an argument, or else in the last child.
func (r *proofReader) produce(at pendingFact, first int32) {
	f := &r.facts[at.fact]
	p := Production{Term: r.phrases[f.phrase].term, Step: at.in.step, First: first, Spine: tree.None}
	parts := r.parts(f) // from right to left; none under _
	children := slices.Collect(r.tree.Children(at.node))[:len(parts)]
	slices.Reverse(children)
	if len(parts) > 0 {
		holder := slices.IndexFunc(parts, func(part int32) bool { return r.facts[part].demands != noDemands })
		p.Spine = children[max(holder, 0)]
	}
	r.out.nodes[at.node] = p
	for i, child := range children {
		if r.focus == tree.None || child == p.Spine || child <= r.focus && r.focus < r.tree.Next(child) {
			r.pending = append(r.pending, pendingFact{parts[i], child, at.in})
		}
	}
}
