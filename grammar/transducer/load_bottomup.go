package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree/source"
)

// bottomUpRule reads f(p(x1), q(x21, x22)) -> q(g(x21, x1), x22), or the ε-rule
// p(x1) -> q(g(x1)).
func (l *loader) bottomUpRule(r *grammar.Rule) bool {
	ok := l.bottomUpLeft(r.Left)
	if machine.IsVariable(r.Right) {
		return l.Malformed(r.Right, "expected a state over the output, such as q(%s), found %[1]s", r.Right)
	}
	if !ok || !l.stateWithTrees(r.Right) {
		return false
	}
	l.rule.state = l.state(r.Right.Name)
	for _, a := range r.Right.Args {
		l.rule.out = append(l.rule.out, l.template(a, l.bottomUpHole))
	}
	return !slices.Contains(l.rule.out, nil)
}

// bottomUpLeft reads a symbol over its children's states, or a state alone.
func (l *loader) bottomUpLeft(left *grammar.Term) bool {
	if l.isEpsilon(left) {
		l.rule.left = &pattern{anyTree: true}
		return l.child(left)
	}
	if !l.Terminal(left, len(left.Args)) {
		return false
	}
	l.rule.left = &pattern{symbol: symbol{left.Name, len(left.Args)}, variable: -1}
	ok := true
	for i, a := range left.Args {
		l.rule.left.children = append(l.rule.left.children, &pattern{anyTree: true, variable: i})
		ok = l.child(a) && ok
	}
	return ok
}

// isEpsilon reports whether a bottom-up left side is a state that has rules.
func (l *loader) isEpsilon(left *grammar.Term) bool {
	q, isState := l.numbers[left.Name]
	if !isState || !isPlain(left) {
		return false
	}
	if len(left.Args) == 0 {
		return l.m.states[q].width == 0
	}
	return !slices.ContainsFunc(left.Args, func(a *grammar.Term) bool { return !machine.IsVariable(a) })
}

// child reads the state of one child, and the variables for its trees.
func (l *loader) child(t *grammar.Term) bool {
	if machine.IsVariable(t) || slices.ContainsFunc(t.Args, func(a *grammar.Term) bool { return !machine.IsVariable(a) }) {
		return l.Malformed(t, "expected a child's state over variables, such as q(x1), found %s", t)
	}
	ok := l.stateWithTrees(t)
	for part, a := range t.Args {
		ok = l.bind(a, l.rule.variables, part) && ok
	}
	l.rule.calls = append(l.rule.calls, call{l.state(t.Name), l.rule.variables})
	l.rule.variables++
	return ok
}

// stateWithTrees checks that a bottom-up state holds as many trees as it does elsewhere.
func (l *loader) stateWithTrees(t *grammar.Term) bool {
	if !l.Head(t, grammar.State) {
		return false
	}
	q := l.state(t.Name)
	if l.firstUse[q] == nil {
		l.firstUse[q] = t
		l.m.states[q].width = len(t.Args)
	}
	trees := func(n int) string { return words.Count(n, "tree", "trees") }
	switch width := l.m.states[q].width; {
	case len(t.Args) != width:
		d := source.Errorf(t.NameSpan, source.RankMismatch,
			"state %s holds %s here, but %d in its first rule", t.Name, trees(len(t.Args)), width)
		note := fmt.Sprintf("%s holds %s here", t.Name, trees(width))
		d.Related = []source.Related{{Span: l.firstUse[q].NameSpan, Message: note}}
		l.Refuse(d)
	case width > maxWidth:
		l.Refuse(source.Errorf(t.NameSpan, source.Limit,
			"state %s holds %s, but at most %d are supported", t.Name, trees(width), maxWidth))
	default:
		return true
	}
	return false
}

// bottomUpHole reads a variable. It is a hole function for template.
func (l *loader) bottomUpHole(t *grammar.Term) (*template, bool) {
	if !machine.IsVariable(t) {
		return nil, false
	}
	if found, ok := l.use(t); ok {
		return &template{hole: true, call: found.variable, part: found.part}, true
	}
	return nil, true
}
