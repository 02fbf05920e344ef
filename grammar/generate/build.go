package generate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/internal/costtext"
)

// A costModel says whether @cost counts in the weight of a tree.
type costModel bool

const (
	byCost costModel = true
	bySize costModel = false
)

// An instance is a nonterminal together with which of its arguments derive a
// tree. That is all that decides which of its rules do.
type instance struct {
	name           string
	productiveArgs mask
}

// A builder makes a graph from rules.
type builder struct {
	*graph
	costModel    costModel
	rules        map[string][]*grammar.Rule
	productivity *grammar.Productivity
	err          error // the first reason why it cannot tell what is productive

	instances  map[instance]*vertex
	queue      []instance // those whose rules are still to be added
	patterns   map[patternKey]*vertex
	parameters [maxRank]*vertex

	rule           *grammar.Rule // the one being added
	productiveArgs mask          // those of its parameters that derive something
}

// newGraph returns the graph whose root has the given rules. The task is what
// to name if the budget runs out. Rare trees are left out, unless the trees
// would then run out.
func newGraph(b *budget.Budget, from *grammar.Grammar, model costModel, roots []*grammar.Rule, task string) (*graph, error) {
	if err := operand.Grammars(from); err != nil {
		return nil, err
	}
	if hasRareTrees(from) {
		usual, usualRoots := withoutRareTrees(from, roots)
		g, err := buildGraph(b, usual, model, usualRoots, task)
		if err != nil || g.hasEndlessPattern() || !g.isBounded() {
			return g, err
		}
	}
	return buildGraph(b, from, model, roots, task)
}

// buildGraph is newGraph for all the trees of a grammar.
func buildGraph(b *budget.Budget, from *grammar.Grammar, model costModel, roots []*grammar.Rule, task string) (*graph, error) {
	from, roots, err := withoutOperators(b, from, roots)
	if err != nil {
		return nil, err
	}
	g := &graph{budget: b, nonStrings: map[string]bool{}}
	w := &builder{
		graph:        g,
		costModel:    model,
		rules:        map[string][]*grammar.Rule{},
		productivity: grammar.NewProductivity(b, from),
		instances:    map[instance]*vertex{},
		patterns:     map[patternKey]*vertex{},
	}
	for _, r := range from.Rules {
		if rank := len(r.Left.Args); rank > maxRank {
			return nil, fmt.Errorf("%s has %d parameters, and trees can be generated with at most %d",
				r.Left.Name, rank, maxRank)
		}
		w.rules[r.Left.Name] = append(w.rules[r.Left.Name], r)
	}
	g.root = g.addVertex()
	w.addRules(g.root, roots, allParameters)
	for ; len(w.queue) > 0 && w.err == nil && b.Spend(1); w.queue = w.queue[1:] {
		in := w.queue[0]
		w.addRules(w.instances[in], w.rules[in.name], in.productiveArgs)
	}
	if w.err == nil && b.Spend(0) {
		g.findBounds()
	}
	if err := cmp.Or(b.Err(task), w.err); err != nil {
		return nil, err
	}
	return g, nil
}

func (w *builder) addRules(target *vertex, rules []*grammar.Rule, productiveArgs mask) {
	w.productiveArgs = productiveArgs
	for _, r := range rules {
		w.rule = r
		e := w.edgeFor(r.Right)
		if e == nil {
			continue
		}
		if w.ruleHasCost() {
			e.template.weight = e.template.weight.plus(costOf(r))
		}
		w.addEdge(target, e)
	}
}

func (w *builder) ruleHasCost() bool { return w.rule.HasCost && w.costModel == byCost }

// edgeFor returns an edge for the contexts of t, or nil if it has none.
func (w *builder) edgeFor(t *grammar.Term) *edge {
	e := &edge{template: &context{}}
	if !w.extend(e, t) {
		return nil
	}
	return e
}

// vertexFor returns a vertex for the contexts of t, or nil if it has none.
func (w *builder) vertexFor(t *grammar.Term) *vertex {
	e := w.edgeFor(t)
	if e == nil {
		return nil
	}
	isBareOperand := e.template.start == nil && len(e.operands) == 1 && e.template.holes[0].rest == nil
	if isBareOperand {
		return e.operands[0]
	}
	v := w.addVertex()
	w.addEdge(v, e)
	return v
}

// extend adds t to the template of e, and reports whether t derives anything.
//
// A group becomes vertices directly, and not by way of package childnfa. There a
// choice is a chain of two-way forks, so a random draw would take its first
// option half of the time; here all its options are edges of one vertex.
func (w *builder) extend(e *edge, t *grammar.Term) bool {
	if !w.budget.Spend(4) {
		return false
	}
	if t.Op == grammar.Star && t.Args[0].Construct == grammar.OtherKey {
		// Two other members in a row could have one key, or be out of order.
		t = grammar.NewTerm(grammar.Optional, "", t.Args...)
	}
	switch t.Op {
	case grammar.Parameter:
		return e.addOperand(w.parameter(t))
	case grammar.Nonterminal:
		return e.addOperand(w.call(t))
	case grammar.Choice, grammar.Or, grammar.Optional:
		return e.addOperand(w.choice(t))
	case grammar.Star, grammar.Plus:
		body := w.vertexFor(t.Args[0])
		if body == nil {
			return t.Op == grammar.Star
		}
		if t.Op == grammar.Plus {
			e.addOperand(body)
		}
		return e.addOperand(w.repetition(body))
	case grammar.Terminal:
		e.template.write(w.openerFor(t, t.Name))
	case grammar.Any, grammar.Regexp:
		if !e.addOperand(w.labelsOf(t)) {
			return false
		}
	}
	for _, arg := range t.Args {
		if !w.extend(e, arg) {
			return false
		}
	}
	if t.Op != grammar.Sequence {
		node := weight{cost: costtext.Unit, size: 1}
		if w.ruleHasCost() {
			node.cost = 0
		}
		e.template.weight = e.template.weight.plus(node)
		e.template.write(closer.rope())
	}
	return true
}

// addOperand adds a hole for v to the template of e. It reports whether there is a v.
func (e *edge) addOperand(v *vertex) bool {
	if v == nil {
		return false
	}
	e.template.holes = append(e.template.holes, hole{})
	e.operands = append(e.operands, v)
	return true
}

// parameter returns the vertex of a parameter, or nil if its argument derives nothing.
func (w *builder) parameter(t *grammar.Term) *vertex {
	i := slices.IndexFunc(w.rule.Left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })
	if !w.productiveArgs.has(i) {
		return nil
	}
	if w.parameters[i] == nil {
		w.parameters[i] = w.addVertex()
		w.addEdge(w.parameters[i], &edge{parameter: bit(i), template: &context{holes: []hole{{parameter: i}}}})
	}
	return w.parameters[i]
}

// call returns the vertex of a nonterminal with its arguments, or nil if that
// derives nothing.
func (w *builder) call(t *grammar.Term) *vertex {
	in := instance{name: t.Name}
	args := make([]*vertex, len(t.Args))
	productive := make([]bool, len(t.Args))
	for i, arg := range t.Args {
		args[i] = w.vertexFor(arg)
		if args[i] != nil {
			productive[i] = true
			in.productiveArgs |= bit(i)
		}
	}
	if w.instances[in] == nil {
		derives, err := w.productivity.Derives(t.Name, productive...)
		w.err = cmp.Or(w.err, err)
		if !derives {
			return nil
		}
		w.instances[in] = w.addVertex()
		w.queue = append(w.queue, in)
	}
	if len(args) == 0 {
		return w.instances[in]
	}
	v := w.addVertex()
	w.addEdge(v, &edge{callee: w.instances[in], operands: args})
	return v
}

// choice returns the vertex of a choice or an optional part, or nil if that
// derives nothing.
func (w *builder) choice(t *grammar.Term) *vertex {
	v := w.addVertex()
	if t.Op == grammar.Optional {
		w.addEdge(v, &edge{template: &context{}})
	}
	for _, arg := range t.Args {
		if e := w.edgeFor(arg); e != nil {
			w.addEdge(v, e)
		}
	}
	if len(v.edges) == 0 {
		return nil
	}
	return v
}

// repetition returns a vertex for any number of contexts of body, side by side.
func (w *builder) repetition(body *vertex) *vertex {
	v := w.addVertex()
	w.addEdge(v, &edge{template: &context{}})
	oneMore := &edge{template: &context{}}
	oneMore.addOperand(body)
	oneMore.addOperand(v)
	w.addEdge(v, oneMore)
	return v
}
