package generate

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A network is the productive part of a grammar as a hypergraph.
type network struct {
	budget  *budget.Budget
	pricing pricing
	root    *vertex
	// vertices are those that some tree of the root has a use for, once the
	// network is complete.
	vertices []*vertex

	labels []string
	tokens map[string]*rope
}

// A pricing says whether @cost counts.
type pricing bool

const (
	byCost pricing = true
	bySize pricing = false
)

// A vertex stands for a set of contexts: those of a nonterminal, an argument or
// a group, or the labels of a pattern.
type vertex struct {
	edges   []*edge
	users   []*edge
	pattern *grammar.Term

	exits  mask // the parameters in any of its contexts, and inLeaf
	grows  mask // the exits that can lie below a terminal
	always mask // the parameters in all of its contexts

	least   weight // no context weighs less
	best    *edge  // the edge that gives that bound; following these leads to no cycle
	around  weight // no tree of the root has less around one of its contexts
	reached bool
}

// An edge is one way to make the contexts of a vertex. Either it fills the holes
// of shape with the operands, in order, or it applies callee to the operands, or
// it is a parameter.
type edge struct {
	target    *vertex
	shape     *context
	callee    *vertex
	operands  []*vertex // an argument that derives nothing is nil
	parameter mask

	least   weight
	missing int // how many of the vertices it needs have no bound yet
}

// A builder makes a network from rules.
type builder struct {
	*network
	productivity *productivity
	instances    map[instance]*vertex
	queue        []instance
	patterns     map[string]*vertex
	parameters   [maxRank]*vertex

	rule  *grammar.Rule // the one being built
	alive mask          // and those of its parameters that derive something
}

// edgeSteps pays for an edge and for the passes over it.
const edgeSteps = 60

// newNetwork returns the network whose root has the given rules.
func newNetwork(b *budget.Budget, g *grammar.Grammar, p pricing, roots []*grammar.Rule, task string) (*network, error) {
	productivity, err := newProductivity(b, g)
	if err != nil {
		return nil, err
	}
	n := &network{budget: b, pricing: p, tokens: map[string]*rope{}}
	w := &builder{network: n, productivity: productivity, instances: map[instance]*vertex{}, patterns: map[string]*vertex{}}
	n.root = w.vertex()
	w.addRules(n.root, roots, ^mask(0))
	for ; len(w.queue) > 0 && b.Spend(1); w.queue = w.queue[1:] {
		in := w.queue[0]
		w.addRules(w.instances[in], productivity.rules[in.name], in.alive)
	}
	if !b.Spend(0) {
		return nil, b.Err(task)
	}
	n.findExits()
	n.findLeast()
	n.findAround()
	return n, nil
}

func (w *builder) vertex() *vertex {
	v := &vertex{always: ^mask(0)}
	w.vertices = append(w.vertices, v)
	return v
}

func (n *network) connect(target *vertex, e *edge) {
	n.budget.Spend(edgeSteps + 10*len(e.operands))
	e.target = target
	target.edges = append(target.edges, e)
	for v := range e.sources() {
		if len(v.users) == 0 || v.users[len(v.users)-1] != e {
			v.users = append(v.users, e)
		}
	}
}

func (w *builder) addRules(target *vertex, rules []*grammar.Rule, alive mask) {
	for _, r := range rules {
		w.rule, w.alive = r, alive
		if e := w.edgeFor(r.Right); e != nil {
			if r.HasCost && w.pricing == byCost {
				e.shape.weight = e.shape.weight.plus(costOf(r))
			}
			w.connect(target, e)
		}
	}
}

// edgeFor returns an edge for the contexts of t, or nil if it has none.
func (w *builder) edgeFor(t *grammar.Term) *edge {
	e := &edge{shape: &context{}}
	if !w.extend(e, t) {
		return nil
	}
	return e
}

// vertexFor is like edgeFor.
func (w *builder) vertexFor(t *grammar.Term) *vertex {
	e := w.edgeFor(t)
	switch {
	case e == nil:
		return nil
	case e.shape.start == nil && len(e.operands) == 1 && e.shape.holes[0].rest == nil:
		return e.operands[0]
	}
	v := w.vertex()
	w.connect(v, e)
	return v
}

// extend adds t to the shape of e, and reports whether t derives anything.
func (w *builder) extend(e *edge, t *grammar.Term) bool {
	switch t.Op {
	case grammar.Parameter:
		return e.take(w.parameter(position(w.rule, t)))
	case grammar.Nonterminal:
		return e.take(w.application(t))
	case grammar.Choice, grammar.Optional:
		return e.take(w.choice(t))
	case grammar.Star, grammar.Plus:
		body := w.vertexFor(t.Args[0])
		return body == nil && t.Op == grammar.Star || (t.Op == grammar.Star || e.take(body)) && e.take(w.list(body))
	case grammar.Terminal:
		e.shape.write(w.opener(t.Name))
	case grammar.Any, grammar.Regexp:
		if !e.take(w.labelsOf(t)) {
			return false
		}
	}
	for _, arg := range t.Args {
		if !w.extend(e, arg) {
			return false
		}
	}
	if t.Op != grammar.Sequence {
		node := weight{costUnit, 1}
		if w.rule.HasCost && w.pricing == byCost {
			node.cost = 0
		}
		e.shape.weight = e.shape.weight.plus(node)
		e.shape.write(closer.rope())
	}
	return true
}

// take adds a hole for v to the shape of e, if there is a v.
func (e *edge) take(v *vertex) bool {
	if v != nil {
		e.shape.holes = append(e.shape.holes, hole{})
		e.operands = append(e.operands, v)
	}
	return v != nil
}

func (n *network) opener(label string) *rope {
	if n.tokens[label] == nil {
		n.tokens[label] = token(len(n.labels)).rope()
		n.labels = append(n.labels, label)
	}
	return n.tokens[label]
}

func (w *builder) parameter(i int) *vertex {
	if !w.alive.has(i) {
		return nil
	}
	if w.parameters[i] == nil {
		w.parameters[i] = w.vertex()
		w.connect(w.parameters[i], &edge{parameter: bit(i), shape: &context{holes: []hole{{parameter: i}}}})
	}
	return w.parameters[i]
}

func (w *builder) application(t *grammar.Term) *vertex {
	in, args := instance{name: t.Name}, make([]*vertex, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = w.vertexFor(arg); args[i] != nil {
			in.alive |= bit(i)
		}
	}
	if w.instances[in] == nil {
		if !w.productivity.derives(in) {
			return nil
		}
		w.instances[in] = w.vertex()
		w.queue = append(w.queue, in)
	}
	if len(args) == 0 {
		return w.instances[in]
	}
	v := w.vertex()
	w.connect(v, &edge{callee: w.instances[in], operands: args})
	return v
}

func (w *builder) choice(t *grammar.Term) *vertex {
	v := w.vertex()
	if t.Op == grammar.Optional {
		w.connect(v, &edge{shape: &context{}})
	}
	for _, arg := range t.Args {
		if e := w.edgeFor(arg); e != nil {
			w.connect(v, e)
		}
	}
	if len(v.edges) == 0 {
		return nil
	}
	return v
}

// list returns a vertex for any number of contexts of body, side by side.
func (w *builder) list(body *vertex) *vertex {
	v, more := w.vertex(), &edge{shape: &context{}}
	more.take(body)
	more.take(v)
	w.connect(v, &edge{shape: &context{}})
	w.connect(v, more)
	return v
}
