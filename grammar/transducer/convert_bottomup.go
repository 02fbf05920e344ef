package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
)

// A bottomUpTurner turns top-down rules into bottom-up ones. A part of a left side
// without variables, such as "+", is read by a state that holds no tree.
type bottomUpTurner struct {
	out     *Transducer
	maySkip bool // a child that a rule drops needs no call
	readers map[readerKey]int32
}

// A readerKey is a symbol, and the states that read its children.
type readerKey struct {
	symbol
	children string
}

func (t *bottomUpTurner) turn(r *rule) error {
	switch {
	case r.copied() != nil:
		return refusal(r, "copies %s and then rewrites each copy in its own way, "+
			"while a bottom-up transducer rewrites a subtree once", r.copied().Name)
	case r.dropped() != nil && !t.maySkip:
		return refusal(r, "drops %s whatever it is, "+
			"while a bottom-up transducer needs a rule for every symbol in it", r.dropped())
	case r.looksAhead():
		return refusal(r, "looks ahead in the input, while a bottom-up rule reads one symbol")
	}
	turned := *r
	turned.calls = slices.Clone(r.calls)
	if !r.left.anyTree {
		turned.left = shallowPattern(r.left.symbol)
		turned.variables = r.left.rank
	}
	for i, c := range r.calls {
		child := slices.IndexFunc(r.left.children, func(p *pattern) bool { return p.variable == c.variable })
		turned.calls[i].variable = max(child, 0)
	}
	turned.calls = append(turned.calls, t.readerCalls(r.source, r.left)...)
	t.out.add(&turned)
	return nil
}

// looksAhead reports whether r tests a label, or calls a state below a child.
func (r *rule) looksAhead() (looks bool) {
	r.left.walk(func(p *pattern) {
		looks = looks || !p.anyTree && (p.rank == anyRank || p != r.left && r.isCalled(p))
	})
	return looks
}

// readerCalls returns a call for each child of p that is not a variable.
func (t *bottomUpTurner) readerCalls(source *grammar.Rule, p *pattern) (calls []call) {
	for i, child := range p.children {
		if !child.anyTree {
			calls = append(calls, call{t.reader(source, child), i})
		}
	}
	return calls
}

// reader returns the state of the trees that match p.
func (t *bottomUpTurner) reader(source *grammar.Rule, p *pattern) int32 {
	calls := t.readerCalls(source, p)
	var children []int32
	for _, c := range calls {
		children = append(children, c.state, int32(c.variable))
	}
	key := readerKey{p.symbol, machine.Key(children)}
	if t.readers[key] == entry {
		t.readers[key] = t.out.addState(readerName(p.label), 0)
		t.out.add(&rule{source: source, state: t.readers[key], left: shallowPattern(p.symbol), variables: p.rank, calls: calls})
	}
	return t.readers[key]
}

var signNames = map[string]string{
	"+": "plus", "-": "minus", "*": "star", "/": "slash", "^": "caret", "=": "equals", "<": "less", ">": "greater",
	"(": "open", ")": "close", ",": "comma", ".": "dot", ";": "semicolon", ":": "colon",
}

// readerName returns a name for the state that reads a label and writes nothing.
func readerName(label string) string {
	if name, ok := signNames[label]; ok {
		label = name
	}
	return "is_" + label
}
