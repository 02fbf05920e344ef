package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A frontier follows all the runs of a nondeterministic machine at once, to say
// in states and stacks where the last of them ends. The core has given the
// verdict already, so it gives up where the runs are too many.
type frontier struct {
	*vocabulary
	b     *budget.Budget
	cells map[cell]*cell // equal stacks are one cell
}

// A way is a configuration that some run gets into, and the rule that led there.
type way struct {
	configuration
	by *grammar.Rule
}

// What a frontier may spend for each node, and besides.
const (
	frontierNodeSteps = 8
	frontierSteps     = 50_000
)

func newFrontier(b *budget.Budget, v *vocabulary, t *tree.Tree) *frontier {
	return &frontier{v, b.Aside(frontierSteps + frontierNodeSteps*int64(t.Len())), map[cell]*cell{}}
}

func (f *frontier) push(word []int32, onto *cell) *cell {
	f.b.Spend(1 + len(word))
	for i := len(word) - 1; i >= 0; i-- {
		made := push(word[i:i+1], onto)
		if f.cells[*made] == nil {
			f.cells[*made] = made
		}
		onto = f.cells[*made]
	}
	return onto
}

// spread visits each configuration once: those of ways, and those that visit adds.
func (f *frontier) spread(ways []way, visit func(at configuration, add func(way))) (all []way) {
	seen := map[configuration]bool{}
	add := func(w way) {
		if !seen[w.configuration] {
			seen[w.configuration], all = true, append(all, w)
		}
	}
	for _, w := range ways {
		add(w)
	}
	for i := 0; i < len(all) && f.b.Spend(1); i++ {
		visit(all[i].configuration, add)
	}
	return all
}

// stuck returns the rejection at n, which none of the ways can read.
func (f *frontier) stuck(t *tree.Tree, n tree.Node, ways []way, expected []int32) *grammar.Run {
	who := f.show(ways[0].configuration)
	if others := len(ways) - 1; others > 0 {
		who += fmt.Sprintf(" (or %s)", words.Count(others, "other configuration", "other configurations"))
	}
	return f.rejection(n, ways[0].by, f.noRule(t, n, who, expected))
}

func (f *frontier) rejection(n tree.Node, by *grammar.Rule, reason string) *grammar.Run {
	run := reject(f.listedRun(nil, stateOnLeft), n, reason)
	run.Rule = by
	return run
}

// firstStuck returns a rejection at the first node that no run can read, going
// by the path to it alone, or else nil.
func (m *pushdown) firstStuck(b *budget.Budget, t *tree.Tree) *grammar.Run {
	f := newFrontier(b, m.vocabulary, t)
	after := func(at configuration, r *pushRule, c call) way {
		var rest *cell
		if c.inherits {
			rest = at.stack.below
		}
		return way{configuration{c.state, f.push(c.word, rest)}, r.source}
	}
	aheads := m.lookahead.label(m.vocabulary, t)
	entries := map[tree.Node][]way{tree.Root: {{configuration: configuration{m.start.state, f.push([]int32{m.start.top}, nil)}}}}
	for n := range tree.Node(t.Len()) {
		read, children, moved := m.symbolAt(t, n), slices.Collect(t.Children(n)), false
		var expected []int32
		var barred *pushRule // by its look-ahead
		ways := f.spread(entries[n], func(at configuration, add func(way)) {
			for _, r := range m.byHead[at.head()] {
				switch {
				case !f.b.Spend(1):
				case r.symbol != read && r.symbol != epsilon:
					expected = append(expected, r.symbol)
				case r.ahead != anyAhead && r.ahead != aheads[n]:
					barred = r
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
		switch delete(entries, n); {
		case !f.b.Spend(0):
			return nil
		case !moved && barred != nil:
			return f.rejection(n, barred.source, m.wrongAhead("state "+m.states.Key(barred.state), t.Label(n), barred, aheads[n]))
		case !moved:
			return f.stuck(t, n, ways, expected)
		}
	}
	return nil
}

// firstStuck returns a rejection at the first node that no run can read, or at
// the last if none ends in a final state. It is nil if the runs are too many.
func (m *graded) firstStuck(b *budget.Budget, t *tree.Tree) *grammar.Run {
	f := newFrontier(b, m.vocabulary, t)
	next := []way{{configuration: configuration{m.start.state, f.push([]int32{m.start.top}, nil)}}}
	for n := range tree.Node(t.Len()) {
		read, entered := m.symbolAt(t, n), next
		var expected []int32
		next = nil
		ways := f.spread(entered, func(at configuration, add func(way)) {
			for _, r := range m.byHead[at.head()] {
				switch {
				case !f.b.Spend(1):
				case r.symbol == epsilon:
					add(way{configuration{r.to, f.push(r.word, at.stack.below)}, r.source})
				case r.symbol == read:
					next = append(next, way{configuration{r.to, f.push(r.word, at.stack.below)}, r.source})
				default:
					expected = append(expected, r.symbol)
				}
			}
		})
		if !f.b.Spend(0) {
			return nil
		}
		if next == nil {
			return f.stuck(t, n, ways, expected)
		}
	}
	var states []string
	for _, w := range next {
		states = append(states, m.states.Key(w.state))
	}
	last := tree.Node(t.Len() - 1)
	return f.rejection(last, next[0].by, notFinal(t.Label(last), words.Or(states)))
}
