package transducer

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// This file runs transducers by their definitions: it rewrites one
// configuration into the next, with the rules as they are written.

type term = grammar.Term

func termOf(t *tree.Tree, n tree.Node) *term {
	out := grammar.NewTerm(grammar.Terminal, t.Label(n))
	for c := range t.Children(n) {
		out.Args = append(out.Args, termOf(t, c))
	}
	return out
}

func matches(left, t *term, bound map[string]*term) bool {
	switch left.Op {
	case grammar.Any:
		return true
	case grammar.Variable:
		bound[left.Name] = t
		return len(left.Args) == 0 || left.Args[0].Name == t.Name
	}
	return left.Op == t.Op && left.Name == t.Name &&
		slices.EqualFunc(left.Args, t.Args, func(l, t *term) bool { return matches(l, t, bound) })
}

func substitute(right *term, bound map[string]*term) *term {
	if right.Op == grammar.Variable {
		return bound[right.Name]
	}
	out := grammar.NewTerm(right.Op, right.Name)
	for _, a := range right.Args {
		out.Args = append(out.Args, substitute(a, bound))
	}
	return out
}

// rewrites returns every term that one rule makes of t. Bottom-up, what is
// below a state is output and is left alone. Top-down, only the leftmost state
// is rewritten, as the order makes no difference.
func rewrites(g *grammar.Grammar, t *term) (next []*term) {
	for _, r := range g.Rules {
		if bound := map[string]*term{}; matches(r.Left, t, bound) {
			next = append(next, substitute(r.Right, bound))
		}
	}
	for i := 0; t.Op != grammar.State && i < len(t.Args); i++ {
		for _, arg := range rewrites(g, t.Args[i]) {
			changed := grammar.NewTerm(t.Op, t.Name, slices.Clone(t.Args)...)
			changed.Args[i] = arg
			next = append(next, changed)
		}
		if g.Kind == grammar.TopDownTransducer && hasState(t.Args[i]) {
			break
		}
	}
	return next
}

func hasState(t *term) bool { return t.Op == grammar.State || slices.ContainsFunc(t.Args, hasState) }

// mostForms bounds the configurations that the oracle looks at.
const mostForms = 200

// rewrite returns the outputs in order, and whether they are all there.
func rewrite(g *grammar.Grammar, t *tree.Tree) (outputs []string, complete bool) {
	if g.Kind == grammar.WalkingTransducer {
		return wander(g, t)
	}
	todo := []*term{termOf(t, tree.Root)}
	if g.Kind == grammar.TopDownTransducer {
		input := todo[0]
		todo = nil
		for _, q := range g.Start {
			todo = append(todo, grammar.NewTerm(grammar.State, q.Name, input))
		}
	}
	seen, found := map[string]bool{}, map[string]bool{}
	complete = true
	for ; len(todo) > 0 && len(seen) < mostForms; todo = todo[1:] {
		form := todo[0]
		text := form.String()
		if seen[text] {
			continue
		}
		seen[text] = true
		if len(text) > 300 {
			complete = false
			continue
		}
		if g.Kind == grammar.TopDownTransducer && !hasState(form) {
			found[form.String()] = true
		}
		if form.Op == grammar.State && slices.ContainsFunc(g.Final, func(q *term) bool { return q.Name == form.Name }) {
			for _, output := range form.Args {
				found[output.String()] = true
			}
		}
		todo = append(todo, rewrites(g, form)...)
	}
	return slices.Sorted(maps.Keys(found)), complete && len(todo) == 0
}

// wander follows a walking transducer's move relation. Under @restricted it
// keeps a stack of the rules with which the visits to the ancestors go on.
func wander(g *grammar.Grammar, t *tree.Tree) (outputs []string, complete bool) {
	type configuration struct {
		state, words string
		node         tree.Node
		stack        string // a rule's number for each ancestor
		returned     bool
	}
	goesDown := func(r *grammar.Rule) bool { return r.Right.Args[0].Name != "up" && r.Right.Args[0].Name != "stay" }
	todo := []configuration{{state: g.Start[0].Name}}
	seen, found := map[configuration]bool{}, map[string]bool{}
	for ; len(todo) > 0 && len(seen) < mostForms; todo = todo[1:] {
		at := todo[0]
		if seen[at] {
			continue
		}
		seen[at] = true
		if at.state == g.Final[0].Name && at.node == tree.Root {
			found[`"`+strings.TrimSpace(at.words)+`"`] = true
		}
		for i, r := range g.Rules {
			if r.Left.Name != at.state || r.Left.Args[0].Name != t.Label(at.node) {
				continue
			}
			next := configuration{state: r.Right.Name, words: at.words, node: at.node, stack: at.stack}
			if g.Restricted {
				if top := len(at.stack) - 1; at.returned && int(at.stack[top]) == i {
					next.stack = at.stack[:top]
				} else if at.returned || i > 0 && goesDown(g.Rules[i-1]) {
					continue
				}
				next.returned = !goesDown(r)
				if !next.returned {
					next.stack += string(rune(i + 1))
				} else if (r.Right.Args[0].Name == "stay") != (at.node == tree.Root) {
					continue
				}
			}
			path := t.Path(at.node)
			if child, err := strconv.Atoi(r.Right.Args[0].Name); err == nil {
				next.node = slices.Collect(t.Children(at.node))[child-1]
			} else if r.Right.Args[0].Name == "up" && len(path) == 1 {
				continue
			} else if r.Right.Args[0].Name == "up" {
				next.node = path[len(path)-2]
			}
			for _, words := range r.Right.Args[1:] {
				for _, word := range words.Args {
					next.words += " " + word.Name
				}
			}
			todo = append(todo, next)
		}
	}
	return slices.Sorted(maps.Keys(found)), len(todo) == 0
}

// The random transducers read these symbols.
var inputs = []symbol{{"a", 0}, {"b", 0}, {"g", 1}, {"f", 2}}

type generator struct{ *rand.Rand }

func pick[T any](r generator, items ...T) T { return items[r.IntN(len(items))] }

func application(name string, args ...string) string {
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

// output returns a right side whose holes come from hole, which may give "".
func (r generator) output(depth int, hole func() string) string {
	if h := hole(); h != "" && r.IntN(depth+1) == 0 {
		return h
	}
	s := pick(r, inputs...)
	if depth == 0 {
		s = pick(r, inputs[:2]...)
	}
	args := make([]string, s.rank)
	for i := range args {
		args[i] = r.output(depth-1, hole)
	}
	return application(s.label, args...)
}

func (r generator) tree(depth int) *tree.Tree {
	t, _ := tree.Parse(r.output(depth, func() string { return "" }))
	return t
}

func (r generator) topDown() string {
	states := []string{"p", "q", "r"}[:1+r.IntN(3)]
	text := "@kind top-down transducer\n@start " + pick(r, "p", "p", strings.Join(states, " ")) + "\n"
	for range (3 + r.IntN(4)) * len(states) {
		variables := 0
		var left func(depth int) string
		left = func(depth int) string {
			if depth == 0 && r.IntN(12) > 0 || depth > 0 && r.IntN(8) == 0 && depth < 3 {
				s := pick(r, inputs...)
				args := make([]string, s.rank)
				for i := range args {
					args[i] = left(depth + 1)
				}
				return application(s.label, args...)
			}
			variables++
			if r.IntN(8) == 0 {
				return fmt.Sprintf("x%d(%s)", variables, pick(r, inputs...).label)
			}
			return fmt.Sprint("x", variables)
		}
		text += application(pick(r, states...), left(0)) + " -> " + r.output(r.IntN(3), func() string {
			if variables == 0 {
				return ""
			}
			return fmt.Sprintf("%s(x%d)", pick(r, states...), 1+r.IntN(variables))
		}) + "\n"
	}
	return text
}

// grouped gives state qN N%3 trees if the transducer is extended.
func (r generator) bottomUp(extended bool) string {
	states := 1 + r.IntN(3)
	width := func(q int) int {
		if extended {
			return q % 3
		}
		return 1
	}
	text := fmt.Sprintf("@kind bottom-up transducer\n@final q1 %s\n", pick(r, "", fmt.Sprint("q", states)))
	for i := range (3 + r.IntN(5)) * states {
		var variables []string
		child := func() string {
			q, first := 1+r.IntN(states), len(variables)
			for range width(q) {
				variables = append(variables, fmt.Sprint("x", len(variables)+1))
			}
			return application(fmt.Sprint("q", q), variables[first:]...)
		}
		var left string
		if s := pick(r, inputs...); i >= states && r.IntN(15) == 0 {
			left = child()
		} else {
			args := make([]string, s.rank)
			for i := range args {
				args[i] = child()
			}
			left = application(s.label, args...)
		}
		q := 1 + i%states
		trees := make([]string, width(q))
		for i := range trees {
			trees[i] = r.output(r.IntN(3), func() string {
				if len(variables) == 0 {
					return ""
				}
				return pick(r, variables...)
			})
		}
		text += left + " -> " + application(fmt.Sprint("q", q), trees...) + "\n"
	}
	return text
}

const walkingHeader = "@kind walking transducer\n@terminals a/0 b/0 g/1 f/2\n@start p\n@final done\n"

func (r generator) move(from string, s symbol, to, move string) string {
	return fmt.Sprintf("%s(%s) -> %s(%s%s)\n", from, s.label, to, move, pick(r, "", ", []", ", [u]", ", [v]", ", [u v]", ", [u u]"))
}

func (r generator) walking() string {
	text := walkingHeader
	for range 6 + r.IntN(10) {
		s := pick(r, inputs...)
		text += r.move(pick(r, "p", "p", "q", "r"), s, pick(r, "p", "q", "r", "done", "done"), pick(r, []string{"up", "stay", "1", "2"}[:2+s.rank]...))
	}
	return text
}

func (r generator) restricted() string {
	text := walkingHeader + "@restricted\n"
	for range 8 + r.IntN(10) {
		s, atRoot := pick(r, inputs...), r.IntN(3) == 0
		from := pick(r, "p", "p", "q")
		if atRoot {
			from = "p"
		}
		for _, child := range r.Perm(s.rank) {
			text += r.move(from, s, pick(r, "p", "p", "q"), strconv.Itoa(child+1))
			from = pick(r, "r", "r", "r", "s")
		}
		if atRoot {
			text += r.move(from, s, "done", "stay")
		} else {
			text += r.move(from, s, pick(r, "r", "r", "r", "s"), "up")
		}
	}
	return text
}

// models holds a generator of transducers for each model.
var models = map[string]func(generator) string{
	"top-down":   generator.topDown,
	"bottom-up":  func(r generator) string { return r.bottomUp(false) },
	"extended":   func(r generator) string { return r.bottomUp(true) },
	"walking":    generator.walking,
	"restricted": generator.restricted,
}
