package forest

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A chart builds a forest from the root down. It asks each question once, and
// hands every answer to all who wait for it, as Earley's algorithm does. So it
// ends on cyclic rules, and does not recurse on the depth of the tree.
type chart struct {
	*Forest
	budget *budget.Budget
	rules  *ruleIndex
	tree   *tree.Tree
	passed map[passedTest]bool

	goals    map[question]*goal
	items    map[itemKey]int32
	prefixes map[prefixKey]int32
	agenda   []func()

	holeNumbers container.ListInterner
	holeLists   [][]int32 // by number: a node and a parameter for each hole, from the left
}

// A question is whether a nonterminal, or else a term of a rule, derives a subtree.
type question struct {
	nonterminal *nonterminal
	rule        *grammar.Rule
	term        *grammar.Term
	node        tree.Node
}

// A goal has the answers to a question so far, and those who wait for more.
type goal struct {
	question
	items   []item
	waiting []func(item)
}

// An item is an answer: yes, if the parameters derive the subtrees at these holes.
type item struct {
	holes  holes
	vertex int32
}

// holes is the number of a list in chart.holeLists.
type holes int32

const noHoles holes = 0

type itemKey struct {
	goal  *goal
	holes holes
}

// A prefixKey stands for the ways to read the children of a goal's node that come
// before next, and to end in a state of its row.
type prefixKey struct {
	itemKey
	state int32
	next  tree.Node
}

// Steps of budget, for the time and memory that each takes.
const (
	goalSteps = 30
	edgeSteps = 20
	waitSteps = 8
)

func newChart(b *budget.Budget, rules *ruleIndex, t *tree.Tree, passed map[passedTest]bool) *chart {
	c := &chart{
		Forest:   &Forest{},
		budget:   b,
		rules:    rules,
		tree:     t,
		passed:   passed,
		goals:    map[question]*goal{},
		items:    map[itemKey]int32{},
		prefixes: map[prefixKey]int32{},
	}
	c.number(nil)
	return c
}

func (c *chart) run() {
	for len(c.agenda) > 0 && c.budget.Spend(1) {
		container.Pop(&c.agenda)()
	}
}

func (c *chart) later(work func()) {
	if c.budget.Spend(waitSteps) {
		c.agenda = append(c.agenda, work)
	}
}

// wait calls use once for each item that g has or will get.
func (c *chart) wait(g *goal, use func(item)) {
	c.budget.Spend(waitSteps)
	g.waiting = append(g.waiting, use)
	for _, it := range g.items {
		c.later(func() { use(it) })
	}
}

// answer adds one more way to derive an item of g.
func (c *chart) answer(g *goal, h holes, step Step, tails ...int32) {
	vertex, known := c.items[itemKey{g, h}]
	if !known {
		vertex = c.AddVertex()
		c.items[itemKey{g, h}] = vertex
		it := item{h, vertex}
		g.items = append(g.items, it)
		for _, use := range g.waiting {
			c.later(func() { use(it) })
		}
	}
	c.addEdge(vertex, step, tails...)
}

func (c *chart) addEdge(head int32, step Step, tails ...int32) {
	c.budget.Spend(edgeSteps)
	c.AddEdge(head, tails...)
	c.Steps = append(container.Grow(c.Steps, 1), step)
}

func (c *chart) ask(q question) *goal {
	g := c.goals[q]
	if g == nil {
		c.budget.Spend(goalSteps)
		g = &goal{question: q}
		c.goals[q] = g
		c.later(func() { c.pursue(g) })
	}
	return g
}

func (c *chart) nonterminal(name string, n tree.Node) *goal {
	return c.ask(question{nonterminal: c.rules.nonterminal(name), node: n})
}

// match calls use for each item that a term of r has at n.
func (c *chart) match(r *grammar.Rule, t *grammar.Term, n tree.Node, use func(item)) {
	switch {
	case !c.budget.Spend(2+len(t.Args)) || !c.rules.mayMatch(t, c.tree, n):
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		c.wait(c.nonterminal(t.Name, n), use)
	default:
		c.wait(c.ask(question{rule: r, term: t, node: n}), use)
	}
}

// pursue starts the search for the items of a new goal.
func (c *chart) pursue(g *goal) {
	if g.nonterminal != nil {
		for _, r := range c.rules.candidates(g.nonterminal, c.tree, g.node) {
			c.match(r, r.Right, g.node, func(right item) {
				c.answer(g, right.holes, Step{Rule: r, Node: g.node}, right.vertex)
			})
		}
		return
	}
	switch t := g.term; t.Op {
	case grammar.Parameter:
		index := slices.IndexFunc(g.rule.Left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })
		c.answer(g, c.number([]int32{g.node, int32(index)}), Step{})
	case grammar.Nonterminal:
		c.wait(c.nonterminal(t.Name, g.node), func(callee item) {
			c.fillHoles(g, c.holeLists[callee.holes], item{noHoles, callee.vertex})
		})
	case grammar.Or, grammar.Choice:
		for _, option := range t.Args {
			c.matchInstead(g, option)
		}
	case grammar.Any, grammar.Not, grammar.And:
		if t.Op == grammar.Any || c.passed[passedTest{t, g.node}] {
			c.answer(g, noHoles, g.covering(g.node, c.tree.Next(g.node)))
		}
	case grammar.Below:
		c.matchInstead(g, t.Args[0])
		c.searchChildren(g)
	default:
		start := prefixKey{itemKey{g, noHoles}, c.rules.rowOf(t).start, g.node + 1}
		c.extendPrefix(start, g.covering(g.node, g.node+1))
	}
}

// covering returns the step in which the term of g matches some nodes.
func (g *goal) covering(from, end tree.Node) Step {
	return Step{Rule: g.rule, Pattern: g.term, Node: from, End: end}
}

// matchInstead gives g the items of another term at its node.
func (c *chart) matchInstead(g *goal, t *grammar.Term) {
	c.match(g.rule, t, g.node, func(it item) { c.answer(g, it.holes, Step{}, it.vertex) })
}

// searchChildren looks for what a ".." seeks in each child of its node. The ".."
// itself matches the nodes before and after that child.
func (c *chart) searchChildren(g *goal) {
	for child := range c.tree.Children(g.node) {
		c.match(g.rule, g.term, child, func(found item) {
			upToChild := c.AddVertex()
			c.addEdge(upToChild, g.covering(g.node, child), found.vertex)
			c.answer(g, noHoles, g.covering(c.tree.Next(child), c.tree.Next(g.node)), upToChild)
		})
	}
}

// fillHoles derives the open holes of a call from its arguments. The item stands
// for the callee together with the arguments of the earlier holes.
func (c *chart) fillHoles(call *goal, open []int32, sofar item) {
	if len(open) == 0 {
		c.answer(call, sofar.holes, Step{}, sofar.vertex)
		return
	}
	c.match(call.rule, call.term.Args[open[1]], open[0], func(argument item) {
		joined := c.join(sofar.holes, argument.holes)
		if len(open) == 2 {
			c.answer(call, joined, Step{}, sofar.vertex, argument.vertex)
			return
		}
		both := c.AddVertex()
		c.addEdge(both, Step{}, sofar.vertex, argument.vertex)
		c.fillHoles(call, open[2:], item{joined, both})
	})
}

// extendPrefix adds one more way to derive a prefix, and reads on if it is new.
func (c *chart) extendPrefix(p prefixKey, step Step, tails ...int32) {
	g := p.goal
	children := c.rules.rowOf(g.term)
	moves := children.closures.Of(p.state)
	if p.next == c.tree.Next(g.node) {
		if moves.Accepts {
			c.answer(g, p.holes, step, tails...)
		}
		return
	}
	vertex, known := c.prefixes[p]
	if !known {
		vertex = c.AddVertex()
		c.prefixes[p] = vertex
		for _, read := range moves.Reads {
			move := children.nfa[read]
			c.match(g.rule, move.Child, p.next, func(child item) {
				longer := prefixKey{itemKey{g, c.join(p.holes, child.holes)}, move.Next, c.tree.Next(p.next)}
				c.extendPrefix(longer, Step{}, vertex, child.vertex)
			})
		}
	}
	c.addEdge(vertex, step, tails...)
}

func (c *chart) number(list []int32) holes {
	c.budget.Spend(len(list))
	id, isNew := c.holeNumbers.Intern(list)
	if isNew {
		c.holeLists = append(c.holeLists, list)
	}
	return holes(id)
}

// join returns the holes of two parts that lie side by side.
func (c *chart) join(left, right holes) holes {
	if left == noHoles || right == noHoles {
		return max(left, right)
	}
	return c.number(slices.Concat(c.holeLists[left], c.holeLists[right]))
}
