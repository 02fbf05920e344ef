package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree/source"
)

// topDownRule reads q(f(x1, x2)) -> g(p(x2), q(x1)).
func (l *loader) topDownRule(r *grammar.Rule) bool {
	if !l.Head(r.Left, grammar.State) {
		return false
	}
	if len(r.Left.Args) == 0 {
		return l.Malformed(r.Left, "expected a state over what it reads, such as q(f(x1, x2)), found %s", r.Left)
	}
	if len(r.Left.Args) > 1 {
		l.notOneTree(r.Left)
		return false
	}
	l.rule.state = l.state(r.Left.Name)
	l.rule.left = l.pattern(r.Left.Args[0])
	if l.rule.left == nil {
		return false
	}
	out := l.template(r.Right, l.topDownHole)
	l.rule.out = []*template{out}
	return out != nil
}

func (l *loader) notOneTree(t *grammar.Term) {
	l.Refuse(source.Errorf(t.NameSpan, source.RankMismatch,
		"state %s has %d arguments here, but a top-down state reads one tree", t.Name, len(t.Args)))
}

// pattern reads what a top-down rule matches. It returns nil after an error.
func (l *loader) pattern(t *grammar.Term) *pattern {
	if t.Op == grammar.Any {
		return &pattern{anyTree: true, variable: -1}
	}
	testsLabel := len(t.Args) == 1 && isLabelTest(t.Args[0])
	if isPlain(t) && grammar.IsVariable(t.Name) && (len(t.Args) == 0 || testsLabel) {
		p := &pattern{anyTree: !testsLabel, variable: l.rule.variables}
		if testsLabel {
			p.symbol = symbol{t.Args[0].Name, anyRank}
		}
		l.rule.variables++
		if !l.bind(t, p.variable, 0) {
			return nil
		}
		return p
	}
	if !l.Terminal(t, len(t.Args)) {
		return nil
	}
	p := &pattern{symbol: symbol{t.Name, len(t.Args)}, variable: -1}
	for _, a := range t.Args {
		p.children = append(p.children, l.pattern(a))
	}
	if slices.Contains(p.children, nil) {
		return nil
	}
	return p
}

// isLabelTest reports whether t can be the NP of x1(NP).
func isLabelTest(t *grammar.Term) bool {
	return t.Op == grammar.Terminal && len(t.Args) == 0 && !machine.IsVariable(t)
}

// topDownHole reads a call, such as q(x1). It is a hole function for template.
func (l *loader) topDownHole(t *grammar.Term) (*template, bool) {
	_, isState := l.numbers[t.Name]
	switch {
	case machine.IsVariable(t):
		if _, ok := l.use(t); ok {
			d := source.Errorf(t.Span, source.Syntax,
				"%s is input, which reaches the output only through a state; quote a terminal with such a name", t.Name)
			d.Fixes = machine.Replace(t.Span, l.rule.source.Left.Name+"("+t.Name+")")
			l.Refuse(d)
		}
		return nil, true
	case isPlain(t) && isState && len(t.Args) > 1 && slices.ContainsFunc(t.Args, machine.IsVariable):
		t.Op = grammar.State
		l.notOneTree(t)
		return nil, true
	case !isPlain(t) || len(t.Args) != 1 || !machine.IsVariable(t.Args[0]):
		return nil, false
	}
	t.Op = grammar.State
	found, ok := l.use(t.Args[0])
	if !ok {
		return nil, true
	}
	return l.rule.addCall(call{l.state(t.Name), found.variable}), true
}
