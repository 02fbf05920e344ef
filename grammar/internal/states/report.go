package states

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A reportTask is a parse node to report, or with done set, the end of a step's
// context.
type reportTask struct {
	parseNode int32
	sym       Sym
	term      *grammar.Term
	step      int32
	done      bool
}

// emptyRuleSteps pays for a step of a derivation that reads no node.
const emptyRuleSteps = 32

// report walks the parse tree of a spine from the top down, and queues the
// subtrees at its sides.
func (r *derivationReader) report(g subgoal) {
	spine := r.spine
	r.tasks = append(r.tasks[:0], reportTask{sym: g.sym, term: g.term, step: g.step})
	for root := true; len(r.tasks) > 0; root = false {
		t := container.Pop(&r.tasks)
		switch p := r.parseNodes[t.parseNode]; {
		case t.done:
			r.listener.Argument(t.step, spine[0].node)
		case t.sym == identity:
		case t.parseNode == 0 && !root:
			// Empty derivations can be exponentially long.
			if !r.Budget.Spend(emptyRuleSteps) {
				return
			}
			r.ambiguous = r.ambiguous || r.Symbols[t.sym].emptyIsAmbiguous
			r.reportRule(t, parseNode{rule: r.Symbols[t.sym].emptyRule}, spine[0].node)
		case p.rule != nil:
			r.reportRule(t, p, spine[0].node)
		default:
			r.reportSpineNode(t, spine[0])
			spine = spine[1:]
		}
	}
	r.queueSides()
}

// beginStep reports a step, and returns its number.
func (r *derivationReader) beginStep(t reportTask, source *grammar.Rule, n tree.Node) int32 {
	step := r.listener.Apply(source, t.term, n)
	if r.Symbols[t.sym].Context {
		r.tasks = append(r.tasks, reportTask{step: step, done: true})
	}
	return step
}

func (r *derivationReader) reportRule(t reportTask, p parseNode, n tree.Node) {
	u := p.rule
	if u.source != nil {
		t.step = r.beginStep(t, u.source, n)
	}
	if u.lowerTerm != nil {
		t.term = u.lowerTerm
	}
	r.tasks = append(r.tasks, reportTask{parseNode: p.lower, sym: u.lower, term: t.term, step: t.step})
	if u.upper != noSym {
		r.tasks = append(r.tasks, reportTask{parseNode: p.upper, sym: u.upper, term: u.upperTerm, step: t.step})
	}
}

func (r *derivationReader) reportSpineNode(t reportTask, v spineNode) {
	if v.pattern != nil && v.pattern.beginsRule {
		t.step = r.beginStep(t, v.pattern.Rule, v.node)
		t.term = v.pattern.Term
	}
	spine := tree.None
	hasHole := r.Symbols[t.sym].Context
	for _, c := range r.children[v.from:v.to] {
		if !hasHole || c.instruction.op == opHole {
			spine = c.node
		}
		if c.instruction.op == opChild && r.listener.Needs(c.node) {
			r.sides = append(r.sides, subgoal{c.node, c.instruction.sym, c.instruction.term, t.step})
		}
	}
	r.listener.Produce(v.node, t.term, t.step, spine)
}

// queueSides queues the subtrees beside a spine, to be derived left to right.
func (r *derivationReader) queueSides() {
	slices.SortFunc(r.sides, func(a, b subgoal) int { return cmp.Compare(b.node, a.node) })
	r.goals = append(r.goals, r.sides...)
	r.sides = r.sides[:0]
}
