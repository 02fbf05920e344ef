package recognize

import (
	"fmt"
	"slices"
	"sort"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A stepScope says where the parameters of one step's rule get their arguments,
// as a derivation is read back from the facts.
type stepScope struct {
	step      int32
	arguments []metDemand // in preorder
	caller    *stepScope  // the step whose rule holds those arguments
}

// A metDemand is a demand, and the fact by which an argument meets it.
type metDemand struct {
	demand
	fact int32
}

// A pendingFact is a fact whose phrase stands in the rule of a step.
type pendingFact struct {
	fact  int32
	node  tree.Node
	scope *stepScope
}

// A proofReader turns the proof of a fact into a Derivation.
type proofReader struct {
	*proofs
	budget  *budget.Budget
	out     *Derivation
	focus   tree.Node
	pending []pendingFact
}

// derivationSteps pays for the memory of one step or node of a derivation.
const derivationSteps = 16

// derive reads a derivation back from the first proof of each fact.
func (s *proofs) derive(b *budget.Budget, nonterminal string, focus tree.Node) (*Derivation, error) {
	root, ok := s.factAt(nonterminal, tree.Root)
	if !ok {
		return nil, fmt.Errorf("%s does not derive this tree", nonterminal)
	}
	d := &Derivation{Tree: s.tree, nodes: map[tree.Node]Production{}}
	r := &proofReader{proofs: s, budget: b, out: d, focus: focus, pending: []pendingFact{{fact: root}}}
	for len(r.pending) > 0 {
		if !r.rewrite(container.Pop(&r.pending)) {
			return nil, b.Err(deriveTask)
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
	for r.budget.Spend(derivationSteps) {
		f := &r.facts[at.fact]
		r.out.Ambiguous = r.out.Ambiguous || f.ambiguous
		switch r.phrases[f.phrase].kind {
		case callPhrase:
			arguments = r.arguments(f)
			at.fact = f.from
		case choicePhrase:
			at.fact = f.from
		case nonterminalPhrase:
			at.scope = &stepScope{step: int32(len(r.out.Steps)), arguments: arguments, caller: at.scope}
			r.out.Steps = append(r.out.Steps, newStep(f, at.node, arguments))
			for _, place := range awaiting {
				place.Step = at.scope.step
			}
			if first < 0 {
				first = at.scope.step
			}
			arguments = nil
			awaiting = nil
			at.fact = f.from
		case parameterPhrase:
			met := at.scope.argumentAt(at.node)
			if place := &r.out.Steps[at.scope.step].Args[met.parameter]; place.Node == at.node {
				awaiting = append(awaiting, place)
			}
			at.fact, at.scope = met.fact, at.scope.caller
		case terminalPhrase:
			r.produce(at, first)
			return true
		}
	}
	return false
}

func (w *stepScope) argumentAt(n tree.Node) metDemand {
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

// parts returns the facts that f rests on, and notes any ambiguity among them.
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
	p := Production{Term: r.phrases[f.phrase].term, Step: at.scope.step, First: first, Spine: tree.None}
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
			r.pending = append(r.pending, pendingFact{parts[i], child, at.scope})
		}
	}
}
