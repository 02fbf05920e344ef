package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A runSet follows all the runs of a nondeterministic machine at once, to say
// in states and stacks where the last of them ends. The core has given the
// verdict already, so it gives up where the runs are too many.
type runSet struct {
	*vocabulary
	b      *budget.Budget
	stacks map[stackNode]*stackNode // equal stacks are one node
}

// An arrival is a configuration that some run gets into, and the rule that led there.
type arrival struct {
	configuration
	rule *grammar.Rule
}

// What a runSet may spend for each node, and besides.
const (
	runSetNodeSteps = 8
	runSetSteps     = 50_000
)

func newRunSet(b *budget.Budget, v *vocabulary, t *tree.Tree) *runSet {
	return &runSet{v, b.Aside(runSetSteps + runSetNodeSteps*int64(t.Len())), map[stackNode]*stackNode{}}
}

func (runs *runSet) push(word []int32, onto *stackNode) *stackNode {
	runs.b.Spend(1 + len(word))
	for i := len(word) - 1; i >= 0; i-- {
		made := push(word[i:i+1], onto)
		if runs.stacks[*made] == nil {
			runs.stacks[*made] = made
		}
		onto = runs.stacks[*made]
	}
	return onto
}

// start returns the one arrival at the root.
func (runs *runSet) start(at head) []arrival {
	return []arrival{{configuration: configuration{at.state, runs.push([]int32{at.top}, nil)}}}
}

// closure visits each configuration once: those given, and those that visit adds.
func (runs *runSet) closure(arrivals []arrival, visit func(at configuration, add func(arrival))) (all []arrival) {
	seen := map[configuration]bool{}
	add := func(w arrival) {
		if !seen[w.configuration] {
			seen[w.configuration] = true
			all = append(all, w)
		}
	}
	for _, w := range arrivals {
		add(w)
	}
	for i := 0; i < len(all) && runs.b.Spend(1); i++ {
		visit(all[i].configuration, add)
	}
	return all
}

// stuck returns the rejection at n, which none of the arrivals can read.
func (runs *runSet) stuck(t *tree.Tree, n tree.Node, arrivals []arrival, expected []int32) *grammar.Run {
	subject := runs.show(arrivals[0].configuration)
	if others := len(arrivals) - 1; others > 0 {
		subject += fmt.Sprintf(" (or %s)", words.Count(others, "other configuration", "other configurations"))
	}
	return runs.rejection(n, arrivals[0].rule, runs.noRule(t, n, subject, expected))
}

func (runs *runSet) rejection(n tree.Node, by *grammar.Rule, reason string) *grammar.Run {
	run := reject(runs.listedRun(nil, stateOnLeft), n, reason)
	run.Rule = by
	return run
}

// firstStuck returns a rejection at the first node that no run can read, going
// by the path to it alone, or else nil.
func (m *pushdown) firstStuck(b *budget.Budget, t *tree.Tree) *grammar.Run {
	runs := newRunSet(b, m.vocabulary, t)
	after := func(at configuration, r *pushdownRule, c call) arrival {
		var rest *stackNode
		if c.inherits {
			rest = at.stack.below
		}
		return arrival{configuration{c.state, runs.push(c.word, rest)}, r.source}
	}
	aheads := m.lookahead.label(m.vocabulary, t)
	entries := map[tree.Node][]arrival{tree.Root: runs.start(m.start)}
	for n := range tree.Node(t.Len()) {
		read := m.symbolAt(t, n)
		children := slices.Collect(t.Children(n))
		moved := false
		var expected []int32
		var blocked *pushdownRule // by its look-ahead
		arrivals := runs.closure(entries[n], func(at configuration, add func(arrival)) {
			for _, r := range m.byHead[at.head()] {
				switch {
				case !runs.b.Spend(1):
				case r.symbol != read && r.symbol != epsilon:
					expected = append(expected, r.symbol)
				case r.ahead != anyAhead && r.ahead != aheads[n]:
					blocked = r
				case r.symbol == epsilon:
					add(after(at, r, r.calls[0]))
				default:
					moved = true
					for i, c := range r.calls {
						entries[children[i]] = append(entries[children[i]], after(at, r, c))
					}
				}
			}
		})
		delete(entries, n)
		switch {
		case !runs.b.Spend(0):
			return nil
		case !moved && blocked != nil:
			return runs.rejection(n, blocked.source,
				m.wrongAhead("state "+m.states.Key(blocked.state), t.Label(n), blocked, aheads[n]))
		case !moved:
			return runs.stuck(t, n, arrivals, expected)
		}
	}
	return nil
}

// firstStuck returns a rejection at the first node that no run can read, or at
// the last if none ends in a final state. It is nil if the runs are too many.
func (m *graded) firstStuck(b *budget.Budget, t *tree.Tree) *grammar.Run {
	runs := newRunSet(b, m.vocabulary, t)
	next := runs.start(m.start)
	for n := range tree.Node(t.Len()) {
		read := m.symbolAt(t, n)
		entered := next
		var expected []int32
		next = nil
		arrivals := runs.closure(entered, func(at configuration, add func(arrival)) {
			for _, r := range m.byHead[at.head()] {
				switch {
				case !runs.b.Spend(1):
				case r.symbol == epsilon:
					add(arrival{configuration{r.to, runs.push(r.word, at.stack.below)}, r.source})
				case r.symbol == read:
					next = append(next, arrival{configuration{r.to, runs.push(r.word, at.stack.below)}, r.source})
				default:
					expected = append(expected, r.symbol)
				}
			}
		})
		if !runs.b.Spend(0) {
			return nil
		}
		if next == nil {
			return runs.stuck(t, n, arrivals, expected)
		}
	}
	var states []string
	for _, w := range next {
		states = append(states, m.states.Key(w.state))
	}
	last := tree.Node(t.Len() - 1)
	return runs.rejection(last, next[0].rule, notFinal(t.Label(last), words.Or(states)))
}
