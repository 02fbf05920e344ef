package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// This file reads each model straight from its paper: random machines as plain
// data, their text, and their move relations. It shares no code with the package.

type model interface {
	text() string
	// accepts searches for an accepting computation. For a pushdown automaton it
	// bounds the stack, so that only a yes is certain.
	accepts(t *tree.Tree) bool
	// follows reports whether the moves are an accepting computation.
	follows(t *tree.Tree, moves []grammar.Move) bool
}

var models = map[string]func(*rand.Rand) model{
	"bottom-up":              func(r *rand.Rand) model { return randomFinite(r, true) },
	"top-down":               func(r *rand.Rand) model { return randomFinite(r, false) },
	"graded":                 func(r *rand.Rand) model { return randomGraded(r, false) },
	"deterministic graded":   func(r *rand.Rand) model { return randomGraded(r, true) },
	"walking":                func(r *rand.Rand) model { return randomWalker(r) },
	"linear pushdown":        func(r *rand.Rand) model { return randomPushdown(r, true, false) },
	"general pushdown":       func(r *rand.Rand) model { return randomPushdown(r, false, false) },
	"deterministic pushdown": func(r *rand.Rand) model { return randomPushdown(r, r.IntN(2) == 0, true) },
}

var (
	labels = []string{"a", "b", "g", "f"}
	ranks  = map[string]int{"a": 0, "b": 0, "g": 1, "f": 2}
)

func one[T any](r *rand.Rand, of ...T) T { return of[r.IntN(len(of))] }

func some(r *rand.Rand, n int, of ...string) []string {
	picked := make([]string, n)
	for i := range picked {
		picked[i] = one(r, of...)
	}
	return picked
}

// labelOrEpsilon returns "" for an ε-rule.
func labelOrEpsilon(r *rand.Rand) string { return one(r, "", "a", "b", "g", "f", "f") }

func applied(name string, args ...string) string {
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func lines[R fmt.Stringer](header string, rules []R) string {
	for _, r := range rules {
		header += r.String() + "\n"
	}
	return header
}

// taken returns the rule that a move claims to take.
func taken[R fmt.Stringer](rules []R, m grammar.Move) R {
	return rules[slices.IndexFunc(rules, func(r R) bool { return r.String() == m.Rule.String() })]
}

func children(t *tree.Tree, n tree.Node) []tree.Node { return slices.Collect(t.Children(n)) }

// descending spells a rule that reads label, or nothing, going down.
func descending(state, label string, left []string, call func(i int, x string) string) string {
	input, right := "x", ""
	if label == "" {
		right = call(0, "x")
	} else {
		var xs, calls []string
		for i := range ranks[label] {
			xs = append(xs, fmt.Sprint("x", i+1))
			calls = append(calls, call(i, xs[i]))
		}
		input, right = applied(label, xs...), applied(label, calls...)
	}
	return applied(state, append([]string{input}, left...)...) + " -> " + right
}

type finiteRule struct {
	up           bool
	state, label string
	children     []string
}

func (r finiteRule) String() string {
	switch {
	case !r.up:
		return descending(r.state, r.label, nil, func(i int, x string) string { return applied(r.children[i], x) })
	case r.label == "":
		return r.children[0] + " -> " + r.state
	}
	return applied(r.label, r.children...) + " -> " + r.state
}

type finiteModel struct {
	up    bool
	roots []string
	rules []finiteRule
}

func randomFinite(r *rand.Rand, up bool) *finiteModel {
	states := []string{"p", "q", "r"}
	m := &finiteModel{up: up, roots: some(r, 1+r.IntN(2), states...)}
	for i := range 4 + r.IntN(6) {
		rule := finiteRule{up: up, state: one(r, states...), label: labelOrEpsilon(r)}
		if i < len(states) { // a state must be some rule's target to begin an ε-rule
			rule.state = states[i]
		}
		rule.children = some(r, ranks[rule.label], states...)
		if rule.label == "" {
			rule.children = some(r, 1, states...)
		}
		m.rules = append(m.rules, rule)
	}
	return m
}

func (m *finiteModel) text() string {
	if m.up {
		return lines("@kind bottom-up automaton\n@final "+strings.Join(m.roots, " ")+"\n", m.rules)
	}
	return lines("@kind top-down automaton\n@start "+strings.Join(m.roots, " ")+"\n", m.rules)
}

func (m *finiteModel) accepts(t *tree.Tree) bool {
	var has func(n tree.Node, state string, patience int) bool
	has = func(n tree.Node, state string, patience int) bool {
		return patience > 0 && slices.ContainsFunc(m.rules, func(r finiteRule) bool {
			if r.state != state || r.label != t.Label(n) {
				return r.state == state && r.label == "" && has(n, r.children[0], patience-1)
			}
			for i, child := range children(t, n) {
				if !has(child, r.children[i], 3) {
					return false
				}
			}
			return true
		})
	}
	return slices.ContainsFunc(m.roots, func(q string) bool { return has(tree.Root, q, 3) })
}

func (m *finiteModel) follows(t *tree.Tree, moves []grammar.Move) bool {
	if m.up { // backwards, a run from the leaves is one from the root
		moves = slices.Clone(moves)
		slices.Reverse(moves)
	}
	wanted := map[tree.Node]string{tree.Root: moves[0].State}
	for _, move := range moves {
		r := taken(m.rules, move)
		if wanted[move.Node] != r.state || move.State != r.state || r.label != "" && r.label != t.Label(move.Node) {
			return false
		}
		delete(wanted, move.Node)
		next := children(t, move.Node)
		if r.label == "" {
			next = []tree.Node{move.Node}
		}
		for i, n := range next {
			wanted[n] = r.children[i]
		}
	}
	return len(wanted) == 0 && slices.Contains(m.roots, moves[0].State)
}

// Stack symbols are single letters, and a stack is a string with its top first.
func bracketed(word string) string { return "[" + strings.Join(strings.Split(word, ""), " ") + "]" }

// shows reports whether a move displays that stack, or the top of a long one.
func shows(m grammar.Move, stack string) bool {
	top, _, elided := strings.Cut(m.Stack, " …")
	return m.Stack == bracketed(stack) || elided && strings.HasPrefix(bracketed(stack), top)
}

type gradedRule struct{ state, label, top, to, word string }

func (r gradedRule) String() string {
	if r.label == "" {
		return applied(r.state, r.top) + " -> " + applied(r.to, bracketed(r.word))
	}
	return applied(r.state, r.label, r.top) + " -> " + applied(r.to, bracketed(r.word))
}

type gradedModel struct {
	final []string
	rules []gradedRule
}

func randomGraded(r *rand.Rand, deterministic bool) *gradedModel {
	m := &gradedModel{final: some(r, 2, "p", "q")}
	for range 8 + r.IntN(8) {
		rule := gradedRule{one(r, "p", "q"), labelOrEpsilon(r), one(r, "Y", "Z"), one(r, "p", "q"), ""}
		rule.word = strings.Join(some(r, ranks[rule.label], "Y", "Z"), "")
		if rule.label == "" {
			rule.word = one(r, "Y", "Z")
		}
		clash := func(s gradedRule) bool { return s.state == rule.state && s.label == rule.label && s.top == rule.top }
		if !deterministic || rule.label != "" && !slices.ContainsFunc(m.rules, clash) {
			m.rules = append(m.rules, rule)
		}
	}
	return m
}

func (m *gradedModel) text() string {
	return lines("@kind graded automaton\n@start p Z\n@final "+strings.Join(m.final, " ")+"\n", m.rules)
}

type gradedID struct {
	state, stack string
	read         tree.Node
}

func (r gradedRule) step(t *tree.Tree, id gradedID) (gradedID, bool) {
	if r.state != id.state || !strings.HasPrefix(id.stack, r.top) {
		return id, false
	}
	next := gradedID{r.to, r.word + id.stack[1:], id.read}
	if r.label == "" {
		return next, true
	}
	next.read++
	return next, t.Label(id.read) == r.label
}

func (m *gradedModel) done(id gradedID) bool {
	return id.stack == "" && slices.Contains(m.final, id.state)
}

// search reports whether the rules lead from start to a goal.
func search[ID comparable, R any](start ID, rules []R, step func(R, ID) (ID, bool), goal func(ID) bool) bool {
	seen := map[ID]bool{start: true}
	for todo := []ID{start}; len(todo) > 0; todo = todo[1:] {
		if goal(todo[0]) {
			return true
		}
		for _, r := range rules {
			if next, ok := step(r, todo[0]); ok && !seen[next] {
				seen[next], todo = true, append(todo, next)
			}
		}
	}
	return false
}

func (m *gradedModel) accepts(t *tree.Tree) bool {
	return search(gradedID{"p", "Z", 0}, m.rules, func(r gradedRule, id gradedID) (gradedID, bool) {
		return r.step(t, id)
	}, m.done)
}

func (m *gradedModel) follows(t *tree.Tree, moves []grammar.Move) bool {
	id := gradedID{"p", "Z", 0}
	for _, move := range moves {
		next, ok := taken(m.rules, move).step(t, id)
		if !ok || move.Node != id.read || move.State != id.state || !shows(move, id.stack) {
			return false
		}
		id = next
	}
	return m.done(id)
}

type walkRule struct{ state, label, to, move string }

func (r walkRule) String() string { return applied(r.state, r.label) + " -> " + applied(r.to, r.move) }

type walkerModel []walkRule

func randomWalker(r *rand.Rand) walkerModel {
	var m walkerModel
	for range 6 + r.IntN(12) {
		label := one(r, labels...)
		moves := []string{"up", "stay", "1", "2"}[:2+ranks[label]]
		m = append(m, walkRule{one(r, "p", "q", "r"), label, one(r, "p", "q", "q", "r", "r", "done"), one(r, moves...)})
	}
	return m
}

func (m walkerModel) text() string {
	return lines("@kind walking automaton\n@terminals a/0 b/0 g/1 f/2\n@start p\n@final done\n", m)
}

type walkID struct {
	state string
	node  tree.Node
}

func (r walkRule) step(t *tree.Tree, id walkID) (walkID, bool) {
	if r.state != id.state || r.label != t.Label(id.node) || r.move == "up" && id.node == tree.Root {
		return id, false
	}
	if i, err := strconv.Atoi(r.move); err == nil {
		id.node = children(t, id.node)[i-1]
	} else if path := t.Path(id.node); r.move == "up" {
		id.node = path[len(path)-2]
	}
	return walkID{r.to, id.node}, true
}

func (m walkerModel) accepts(t *tree.Tree) bool {
	return search(walkID{"p", tree.Root}, m, func(r walkRule, id walkID) (walkID, bool) { return r.step(t, id) },
		func(id walkID) bool { return id == walkID{"done", tree.Root} })
}

func (m walkerModel) follows(t *tree.Tree, moves []grammar.Move) bool {
	id := walkID{"p", tree.Root}
	for _, move := range moves {
		next, ok := taken(m, move).step(t, id)
		if !ok || id != (walkID{move.State, move.Node}) {
			return false
		}
		id = next
	}
	return id == walkID{"done", tree.Root}
}

// A pushID is a state and a stack; in a rule, a state and a word.
type pushID struct{ state, stack string }

type pushRule struct {
	state, label, top, ahead string
	calls                    []pushID
}

func (r pushRule) String() string {
	return descending(r.state, r.label, strings.Fields(r.top+" "+r.ahead), func(i int, x string) string {
		return applied(r.calls[i].state, x, bracketed(r.calls[i].stack))
	})
}

type pushdownModel struct {
	rules     []pushRule
	lookahead map[string]string
	header    string
}

func randomPushdown(r *rand.Rand, linear, deterministic bool) *pushdownModel {
	m := &pushdownModel{header: "@kind pushdown automaton\n@start p Z\n@bottom Y Z\n", lookahead: map[string]string{}}
	aheads := []string{""}
	if r.IntN(3) == 0 {
		aheads = []string{"", "", "u", "v"}
		for _, left := range []string{"a", "b", "g(u)", "g(v)", "f(u, u)", "f(u, v)", "f(v, u)", "f(v, v)"} {
			if r.IntN(8) > 0 {
				m.lookahead[left] = one(r, "u", "v")
				m.header += "@lookahead " + left + " -> " + m.lookahead[left] + "\n"
			}
		}
	}
	for range 14 + r.IntN(14) {
		rule := pushRule{
			one(r, "p", "p", "q"),
			labelOrEpsilon(r),
			one(r, "A", "A", "B", "Y", "Z", "Z"),
			one(r, aheads...),
			nil,
		}
		calls, mayInherit := ranks[rule.label], rule.top < "Y"
		if rule.label == "" {
			calls = 1
		}
		for range calls {
			word := strings.Join(some(r, one(r, 0, 0, 1, 1, 2), "A", "B"), "")
			if mayInherit && r.IntN(4) > 0 {
				mayInherit = !linear
			} else {
				word += one(r, "Y", "Z")
			}
			rule.calls = append(rule.calls, pushID{one(r, "p", "p", "q"), word})
		}
		r.Shuffle(calls, func(i, j int) { rule.calls[i], rule.calls[j] = rule.calls[j], rule.calls[i] })
		if !deterministic || !slices.ContainsFunc(m.rules, rule.clashes) {
			m.rules = append(m.rules, rule)
		}
	}
	return m
}

func (r pushRule) clashes(s pushRule) bool {
	overlap := func(a, b string) bool { return a == "" || b == "" || a == b }
	return r.state == s.state && r.top == s.top && overlap(r.label, s.label) && overlap(r.ahead, s.ahead)
}

func (m *pushdownModel) text() string { return lines(m.header, m.rules) }

func (m *pushdownModel) ahead(t *tree.Tree, n tree.Node) string {
	var below []string
	for child := range t.Children(n) {
		below = append(below, m.ahead(t, child))
	}
	return m.lookahead[applied(t.Label(n), below...)]
}

// step returns the descriptions that a rule makes of one at node n.
func (m *pushdownModel) step(r pushRule, t *tree.Tree, n tree.Node, id pushID) ([]pushID, bool) {
	if r.state != id.state || r.top != id.stack[:1] || r.label != "" && r.label != t.Label(n) ||
		r.ahead != "" && r.ahead != m.ahead(t, n) {
		return nil, false
	}
	next := slices.Clone(r.calls)
	for i, c := range next {
		if !strings.ContainsAny(c.stack, "YZ") {
			next[i].stack += id.stack[1:]
		}
	}
	return next, true
}

func (m *pushdownModel) accepts(t *tree.Tree) bool {
	const maxStack = 5
	known := make([]map[pushID]bool, t.Len())
	var accepts func(n tree.Node, id pushID) bool
	reads := func(r pushRule, n tree.Node, id pushID) bool {
		next, ok := m.step(r, t, n, id)
		ok = ok && r.label != ""
		for i := 0; ok && i < len(next); i++ {
			ok = accepts(children(t, n)[i], next[i])
		}
		return ok
	}
	accepts = func(n tree.Node, id pushID) bool {
		if answer, ok := known[n][id]; ok {
			return answer
		} else if known[n] == nil {
			known[n] = map[pushID]bool{}
		}
		known[n][id] = search(id, m.rules, func(r pushRule, id pushID) (pushID, bool) {
			if next, ok := m.step(r, t, n, id); ok && r.label == "" {
				return next[0], len(next[0].stack) <= maxStack
			}
			return id, false
		}, func(id pushID) bool {
			return slices.ContainsFunc(m.rules, func(r pushRule) bool { return reads(r, n, id) })
		})
		return known[n][id]
	}
	return accepts(tree.Root, pushID{"p", "Z"})
}

func (m *pushdownModel) follows(t *tree.Tree, moves []grammar.Move) bool {
	open := map[tree.Node]pushID{tree.Root: {"p", "Z"}}
	for _, move := range moves {
		r := taken(m.rules, move)
		id, waiting := open[move.Node]
		if !waiting || move.State != id.state || !shows(move, id.stack) {
			return false
		}
		next, ok := m.step(r, t, move.Node, id)
		if !ok {
			return false
		}
		delete(open, move.Node)
		nodes := children(t, move.Node)
		if r.label == "" {
			nodes = []tree.Node{move.Node}
		}
		for i, n := range nodes {
			open[n] = next[i]
		}
	}
	return len(open) == 0
}
