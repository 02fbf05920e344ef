package automaton

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A lookahead is the deterministic bottom-up automaton of a pushdown machine's
// @lookahead lines. It may be partial: at a subtree to which it gives no state,
// only rules that name none apply.
type lookahead struct {
	states  container.Interner[string]
	rules   []finiteRule
	byLeft  map[string]finiteRule
	defined container.Interner[string]
}

func (a *lookahead) load(l *loader) {
	a.byLeft = map[string]finiteRule{}
	for _, r := range l.Grammar.Lookahead {
		rule, ok := l.bottomUpRule(r, nil, &a.states)
		if !ok {
			continue
		}
		a.defined.ID(r.Right.Name)
		left := machine.Key(append([]int32{rule.symbol}, rule.children...))
		switch earlier, repeated := a.byLeft[left]; {
		case !repeated:
			a.byLeft[left] = rule
			a.rules = append(a.rules, rule)
		case earlier.state == rule.state:
			d := source.Warningf(r.Span, source.DuplicateRule, "this line repeats %s", earlier.source)
			d.Unused = true
			l.Report(d)
		default:
			d := machine.Conflict(r, earlier.source).Diagnostic(grammar.Deterministic)
			d.Message += ", and a subtree has one look-ahead state"
			l.Refuse(d)
		}
	}
	for _, r := range a.rules {
		l.undefinedState(r.childTerms, &a.defined, noLookaheadFormat)
	}
}

const noLookaheadFormat = "no @lookahead line leads to %s, so this rule never applies"

// state reads the look-ahead state that a rule names.
func (a *lookahead) state(l *loader, t *grammar.Term) (int32, bool) {
	if !l.Name(t, grammar.State) {
		return 0, false
	}
	l.undefinedState([]*grammar.Term{t}, &a.defined, noLookaheadFormat)
	return a.states.ID(t.Name), true
}

// label returns the look-ahead state of each node, or anyAhead where it has none.
func (a *lookahead) label(v *vocabulary, t *tree.Tree) []int32 {
	states := make([]int32, t.Len())
	var left []int32
	for n := tree.Node(t.Len() - 1); n >= 0; n-- {
		left = append(left[:0], v.symbolAt(t, n))
		for child := range t.Children(n) {
			left = append(left, states[child])
		}
		states[n] = anyAhead
		if r, ok := a.byLeft[machine.Key(left)]; ok {
			states[n] = r.state
		}
	}
	return states
}

// A guess is a state that also has to confirm its subtree's look-ahead state.
type guess struct{ state, ahead int32 }

// withoutLookahead returns a machine for the same language that guesses the
// look-ahead states and confirms them on its way down (Fujiyoshi's Theorem 2).
// Each of its rules has the source of the rule it comes from. The names of its
// states come apart from it, since two of them may be the same.
func (m *pushdown) withoutLookahead(b *budget.Budget) (plain *pushdown, stateNames []string) {
	if !m.looksAhead() {
		return m, m.states.Keys()
	}
	plain = &pushdown{vocabulary: &vocabulary{stack: m.stack, symbols: m.symbols}, byHead: map[head][]*pushdownRule{}}
	byState := make([][]*pushdownRule, m.states.Len())
	for _, r := range m.rules {
		byState[r.state] = append(byState[r.state], r)
	}
	ways := m.lookahead.ways()
	var guesses container.Interner[guess]
	plain.start = head{guesses.ID(guess{m.start.state, anyAhead}), m.start.top}
	for q := int32(0); int(q) < guesses.Len() && b.Spend(1); q++ {
		at := guesses.Key(q)
		stateNames = append(stateNames, m.guessName(at))
		for _, r := range byState[at.state] {
			if !b.Spend(4) || r.ahead != anyAhead && at.ahead != anyAhead && r.ahead != at.ahead {
				continue
			}
			for _, children := range ways(r, max(r.ahead, at.ahead)) {
				b.Spend(machine.RuleCost + machine.TermCost*len(children))
				rule := &pushdownRule{pushdownLeft: pushdownLeft{head{q, r.top}, r.symbol, anyAhead}, source: r.source}
				for i, c := range r.calls {
					c.state = guesses.ID(guess{c.state, children[i]})
					rule.calls = append(rule.calls, c)
				}
				plain.add(rule)
			}
		}
	}
	return plain, stateNames
}

// ways returns a function that lists what the calls of a rule have to confirm,
// for each way in which its node can have a look-ahead state.
func (a *lookahead) ways() func(r *pushdownRule, ahead int32) [][]int32 {
	byTarget := map[[2]int32][][]int32{}
	for _, r := range a.rules {
		key := [2]int32{r.symbol, r.state}
		byTarget[key] = append(byTarget[key], r.children)
	}
	return func(r *pushdownRule, ahead int32) [][]int32 {
		if r.symbol != epsilon && ahead != anyAhead {
			return byTarget[[2]int32{r.symbol, ahead}]
		}
		same := make([]int32, len(r.calls))
		for i := range same {
			same[i] = ahead
		}
		return [][]int32{same}
	}
}

func (m *pushdown) guessName(g guess) string {
	if g.ahead == anyAhead {
		return m.states.Key(g.state)
	}
	return m.states.Key(g.state) + "_" + m.lookahead.states.Key(g.ahead)
}
