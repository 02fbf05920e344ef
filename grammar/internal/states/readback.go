package states

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A Listener is told a derivation, spine by spine and each from the top down.
type Listener interface {
	// Apply reports a use of the user's rule at n, for the nonterminal that
	// was written as call. It returns a number for that step.
	Apply(r *grammar.Rule, call *grammar.Term, n tree.Node) (step int32)
	// Argument reports that the argument of a step became the subtree at n.
	Argument(step int32, n tree.Node)
	// Produce reports the term of a step that matches n, and the child in
	// which the spine goes on.
	Produce(n tree.Node, term *grammar.Term, step int32, spine tree.Node)
	// Needs reports whether the subtree at n, beside a spine, is to be derived too.
	Needs(n tree.Node) bool
}

// ReadBack tells l how goal, which must be in the root's state, derives tr.
// It reports whether there is another derivation.
func (t *Table) ReadBack(tr *tree.Tree, states NodeStates, goal Sym, l Listener) (ambiguous bool) {
	r := &derivationReader{Table: t, tree: tr, nodeStates: states, listener: l, traced: -1}
	r.goals = []subgoal{{node: tree.Root, sym: goal, step: -1}}
	for len(r.goals) > 0 && !t.Exhausted() {
		g := container.Pop(&r.goals)
		if r.parse(g) {
			r.report(g)
		}
	}
	return r.ambiguous
}

// A derivationReader is the state of one call of ReadBack.
type derivationReader struct {
	*Table
	tree       *tree.Tree
	nodeStates NodeStates
	listener   Listener
	goals      []subgoal // the subtrees still to derive
	ambiguous  bool

	why    trace
	traced Prefix // what why is the trace of
	live   []int32
	traces int // how many nodes have been traced

	// The spine being read.
	parseNodes []parseNode
	pending    []pendingItem
	spine      []spineNode
	children   []matchedChild
	tasks      []reportTask
	sides      []subgoal
}

// A subgoal is a subtree that is still to be derived from sym. The rule applied in
// step has that symbol as term.
type subgoal struct {
	node tree.Node
	sym  Sym
	term *grammar.Term
	step int32
}

// A parseNode is a node of a spine's parse tree. Without a rule it stands for
// the next spineNode. Number 0 is the root, so as a child it means the bare hole.
type parseNode struct {
	rule         *rule
	lower, upper int32
}

// A pendingItem is an Earley item that was met on the way down a spine. Its rule
// is found further down, at the node where the symbol that it awaits begins.
type pendingItem struct {
	item  pair  // (awaited symbol, constituent that it completes)
	into  int32 // the parseNode that is to get the rule
	upper int32 // the parseNode of the awaited symbol
}

// A spineNode is a node of the spine, and the pattern that matches it.
type spineNode struct {
	node     tree.Node
	pattern  *Pattern // nil for _
	from, to int      // its range in derivationReader.children
}

// A matchedChild is a child of a spineNode, and the instruction that reads it.
type matchedChild struct {
	node        tree.Node
	before      Prefix
	live        []int32      // the instructions that can read it and go on to accept
	instruction *instruction // the one of those that is chosen
}

func (r *derivationReader) addParseNode(p parseNode) int32 {
	r.parseNodes = append(container.Grow(r.parseNodes, 1), p)
	return int32(len(r.parseNodes) - 1)
}

// parse builds the parse tree of the spine that starts at g. It fails if the
// budget runs out.
func (r *derivationReader) parse(g subgoal) bool {
	r.parseNodes = r.parseNodes[:0]
	r.spine = r.spine[:0]
	r.children = r.children[:0]
	// The parse node into is to explain why constituent f is complete at node n.
	n := g.node
	f := g.sym
	into := r.addParseNode(parseNode{})
	r.retrace(n)
	for !r.Exhausted() {
		switch why := r.causeOf(f); {
		case why.rule != nil:
			f = why.from
			into = r.expand(into, why.rule, 0)
		case why.from != 0:
			upper := r.addParseNode(parseNode{})
			r.pending = append(r.pending, pendingItem{pack(r.constituents[why.from].sym, f), into, upper})
			f = why.from
			into = upper
		default:
			n = r.addSpineNode(n, why.pattern, r.constituents[f].origin)
			if n == tree.None {
				return !r.Exhausted()
			}
			r.retrace(n)
			if !r.Exhausted() {
				f, into = r.resume()
			}
		}
	}
	return false
}

// expand makes the parse node into a use of rule u, whose second symbol has the
// node second. It returns a node for its first symbol.
func (r *derivationReader) expand(into int32, u *rule, second int32) (first int32) {
	first = r.addParseNode(parseNode{})
	r.parseNodes[into] = ruleNode(u, first, second)
	return first
}

// ruleNode returns the parse node for a use of u, given those of what it reads.
func ruleNode(u *rule, first, second int32) parseNode {
	if u.skipsLower {
		return parseNode{rule: u, upper: first}
	}
	return parseNode{rule: u, lower: first, upper: second}
}

// resume explains the pending item, and returns the constituent to explain next.
func (r *derivationReader) resume() (f, into int32) {
	p := container.Pop(&r.pending)
	o := r.causeOfItem(p.item)
	if o.awaited == identity {
		return o.from, r.expand(p.into, o.rule, p.upper)
	}
	// Undo a tail call: the rule ends what an item further down awaits.
	top := r.addParseNode(parseNode{})
	into = r.expand(top, o.rule, p.upper)
	for _, unit := range o.units {
		top = r.addParseNode(ruleNode(unit, top, 0))
	}
	r.pending = append(r.pending, pendingItem{pack(o.awaited, p.item.lo()), p.into, top})
	return o.from, into
}

// addSpineNode adds n to the spine, and returns the child that is its hole. It
// returns tree.None at the end of the spine, or of the budget.
func (r *derivationReader) addSpineNode(n tree.Node, p *Pattern, origin State) tree.Node {
	from := len(r.children)
	if p != nil && !r.matchChildren(n, p, origin) {
		return tree.None
	}
	r.spine = append(container.Grow(r.spine, 1), spineNode{n, p, from, len(r.children)})
	for _, c := range r.children[from:] {
		if c.instruction.op == opHole {
			return c.node
		}
	}
	return tree.None
}
