package states

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// A Listener hears a derivation, spine by spine and each from the top down.
type Listener interface {
	// Apply reports a use of the user's rule at n, for the nonterminal that
	// was written as call. It returns a number for that step.
	Apply(r *grammar.Rule, call *grammar.Term, n tree.Node) (step int32)
	// Argument reports that the argument of a step became the subtree at n.
	Argument(step int32, n tree.Node)
	// Produce reports the term of a step that matches n, and the child in
	// which the spine goes on.
	Produce(n tree.Node, term *grammar.Term, step int32, spine tree.Node)
	// Wants reports whether the subtree at n, beside a spine, is to be derived too.
	Wants(n tree.Node) bool
}

// ReadBack tells l how goal, which must be in the root's state, derives tr.
// It reports whether there is another derivation.
func (t *Table) ReadBack(tr *tree.Tree, states Row, goal Sym, l Listener) (ambiguous bool) {
	r := &reader{Table: t, tree: tr, nodeStates: states, listener: l, traced: -1}
	r.goals = []goalAt{{node: tree.Root, sym: goal, step: -1}}
	for len(r.goals) > 0 && !t.Exhausted() {
		g := pop(&r.goals)
		if r.parse(g) {
			r.report(g)
		}
	}
	return r.ambiguous
}

type reader struct {
	*Table
	tree       *tree.Tree
	nodeStates Row
	listener   Listener
	goals      []goalAt
	ambiguous  bool

	why    trace
	traced Prefix
	live   []int32

	// The spine being read.
	parts    []part
	pending  []pendingItem
	visits   []visit
	children []child
	tasks    []task
	sides    []goalAt
}

// A goalAt is a subtree to derive from a symbol that a step wrote as term.
type goalAt struct {
	node tree.Node
	sym  Sym
	term *grammar.Term
	step int32
}

// A part is a node of a spine's parse tree. Without a rule it is the next
// visit. Part 0 is the root, so as a child it means the bare hole.
type part struct {
	rule         *rule
	lower, upper int32
}

// A pendingItem is an item whose awaited symbol is being read. Only the node
// below that will show which rule it stands for.
type pendingItem struct {
	item        pair
	part, upper int32
}

// A visit is a node of the spine, with its range in reader.children.
type visit struct {
	node     tree.Node
	pattern  *Pattern // nil for _
	from, to int
}

type child struct {
	node   tree.Node
	before Prefix
	live   []int32
	inst   *inst
}

func (r *reader) newPart(p part) int32 {
	r.parts = append(grow(r.parts, 1), p)
	return int32(len(r.parts) - 1)
}

// parse builds the parse tree of the spine that starts at g.
func (r *reader) parse(g goalAt) bool {
	r.parts, r.visits, r.children = r.parts[:0], r.visits[:0], r.children[:0]
	n, f, into := g.node, g.sym, r.newPart(part{})
	for r.retrace(n); !r.Exhausted(); {
		switch why := r.causeOf(f); {
		case why.rule != nil:
			f, into = why.from, r.expand(into, why.rule, 0)
		case why.from != 0:
			upper := r.newPart(part{})
			r.pending = append(r.pending, pendingItem{pack(r.frames[why.from].sym, f), into, upper})
			f, into = why.from, upper
		default:
			if n = r.visit(n, why.pattern, r.frames[f].origin); n == tree.None {
				return true
			}
			if r.retrace(n); !r.Exhausted() {
				f, into = r.resume()
			}
		}
	}
	return false
}

// expand makes a part a use of rule u whose second symbol is the part second,
// and returns a part for its first symbol.
func (r *reader) expand(into int32, u *rule, second int32) (first int32) {
	first = r.newPart(part{})
	r.parts[into] = joined(u, first, second)
	return first
}

func joined(u *rule, first, second int32) part {
	if u.skipsLower {
		return part{rule: u, upper: first}
	}
	return part{rule: u, lower: first, upper: second}
}

// resume explains the pending item, and returns the frame to explain next.
func (r *reader) resume() (f, into int32) {
	p := pop(&r.pending)
	o := r.openingOf(p.item)
	if o.awaited == identity {
		return o.from, r.expand(p.part, o.rule, p.upper)
	}
	// Undo a tail call: the rule ends what an item further down awaits.
	top := r.newPart(part{})
	into = r.expand(top, o.rule, p.upper)
	for _, unit := range o.units {
		top = r.newPart(joined(unit, top, 0))
	}
	r.pending = append(r.pending, pendingItem{pack(o.awaited, p.item.lo()), p.part, top})
	return o.from, into
}

// visit adds n to the spine, and returns the child that is its hole.
func (r *reader) visit(n tree.Node, p *Pattern, origin State) tree.Node {
	from := len(r.children)
	if p != nil {
		r.assign(n, p, origin)
	}
	r.visits = append(grow(r.visits, 1), visit{n, p, from, len(r.children)})
	for _, c := range r.children[from:] {
		if c.inst.op == opHole {
			return c.node
		}
	}
	return tree.None
}

// A task is a part to report, or with done set, the end of a step's context.
type task struct {
	part int32
	sym  Sym
	term *grammar.Term
	step int32
	done bool
}

// report walks the parse tree of a spine from the top down, and queues the
// subtrees at its sides.
func (r *reader) report(g goalAt) {
	visits := r.visits
	r.tasks = append(r.tasks[:0], task{sym: g.sym, term: g.term, step: g.step})
	for root := true; len(r.tasks) > 0; root = false {
		t := pop(&r.tasks)
		switch p := r.parts[t.part]; {
		case t.done:
			r.listener.Argument(t.step, visits[0].node)
		case t.sym == identity:
		case t.part == 0 && !root:
			// Empty derivations can be exponentially long.
			if !r.Budget.Spend(32) {
				return
			}
			r.ambiguous = r.ambiguous || r.Symbols[t.sym].emptyTwice
			r.reportRule(t, part{rule: r.Symbols[t.sym].empty}, visits[0].node)
		case p.rule != nil:
			r.reportRule(t, p, visits[0].node)
		default:
			r.reportVisit(t, visits[0])
			visits = visits[1:]
		}
	}
	r.queueSides()
}

// begin reports a step, and returns its number.
func (r *reader) begin(t task, source *grammar.Rule, n tree.Node) int32 {
	step := r.listener.Apply(source, t.term, n)
	if r.Symbols[t.sym].Context {
		r.tasks = append(r.tasks, task{step: step, done: true})
	}
	return step
}

func (r *reader) reportRule(t task, p part, n tree.Node) {
	u := p.rule
	if u.source != nil {
		t.step = r.begin(t, u.source, n)
	}
	// Three pieces can be bracketed in two ways.
	if inner := r.parts[p.lower].rule; u.doubles && p.lower != 0 && inner != nil && inner.doubles {
		r.ambiguous = true
	}
	if u.lowerTerm != nil {
		t.term = u.lowerTerm
	}
	r.tasks = append(r.tasks, task{part: p.lower, sym: u.lower, term: t.term, step: t.step})
	if u.upper != noSym {
		r.tasks = append(r.tasks, task{part: p.upper, sym: u.upper, term: u.upperTerm, step: t.step})
	}
}

func (r *reader) reportVisit(t task, v visit) {
	if v.pattern != nil && v.pattern.begins {
		t.step, t.term = r.begin(t, v.pattern.Rule, v.node), v.pattern.Term
	}
	spine := tree.None
	hasHole := r.Symbols[t.sym].Context
	for _, c := range r.children[v.from:v.to] {
		if !hasHole || c.inst.op == opHole {
			spine = c.node
		}
		if c.inst.op == opChild && r.listener.Wants(c.node) {
			r.sides = append(r.sides, goalAt{c.node, c.inst.sym, c.inst.term, t.step})
		}
	}
	r.listener.Produce(v.node, t.term, t.step, spine)
}

// queueSides queues the subtrees beside a spine, to be derived left to right.
func (r *reader) queueSides() {
	slices.SortFunc(r.sides, func(a, b goalAt) int { return cmp.Compare(b.node, a.node) })
	r.goals, r.sides = append(r.goals, r.sides...), r.sides[:0]
}
