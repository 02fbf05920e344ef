package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// A loader reads the parts of rules that several models share.
type loader struct {
	*machine.Checker
	vocabulary
	repeats machine.Repeats
	near    map[string][]string // the states that each undefined one may be a misspelling of

	spareNumbers []int32 // room for the children of rules
}

// state reads a bare state.
func (l *loader) state(t *grammar.Term) (int32, bool) {
	if !l.Name(t, grammar.State) {
		return 0, false
	}
	return l.states.ID(t.Name), true
}

// stateList reads the states of a directive that the model needs.
func (l *loader) stateList(directive string, names []*grammar.Term, purpose, guess string) []int32 {
	if len(names) == 0 {
		l.Missing(directive, purpose, guess)
	}
	var states []int32
	listed := map[int32]bool{}
	for _, t := range names {
		if q, ok := l.state(t); ok && !listed[q] {
			listed[q] = true
			states = append(states, q)
		}
	}
	return states
}

func (l *loader) stackSymbol(t *grammar.Term) (int32, bool) {
	if !l.Name(t, grammar.StackSymbol) {
		return 0, false
	}
	return l.stack.ID(t.Name), true
}

// word reads a stack word. One symbol needs no brackets.
func (l *loader) word(t *grammar.Term) ([]int32, bool) {
	var word []int32
	for _, name := range wordTerms(t) {
		z, ok := l.stackSymbol(name)
		if !ok {
			return nil, false
		}
		word = append(word, z)
	}
	return word, true
}

func wordTerms(t *grammar.Term) []*grammar.Term {
	if t.Op == grammar.Word {
		return t.Args
	}
	return []*grammar.Term{t}
}

// startPair reads @start q Z. The top of the first rule's stack is its
// argument of that number, which gives a guess if the directive is missing.
func (l *loader) startPair(top int) (state, symbol int32) {
	g := l.Grammar
	switch len(g.Start) {
	case 0:
		guess := ""
		if len(g.Rules) > 0 && len(g.Rules[0].Left.Args) > 0 {
			left := g.Rules[0].Left
			guess = left.Name + " " + left.Args[min(top, len(left.Args)-1)].String()
		}
		l.Missing("start", "its first state and stack symbol, such as @start q Z", guess)
	case 2:
		state, _ = l.state(g.Start[0])
		symbol, _ = l.stackSymbol(g.Start[1])
	default:
		l.Refuse(source.Errorf(l.Directive("start"), source.Syntax,
			"a %s starts with one state and one stack symbol, such as @start q Z", g.Kind))
	}
	return state, symbol
}

func (l *loader) terminal(t *grammar.Term, rank int) (int32, bool) {
	if !l.Terminal(t, rank) {
		return 0, false
	}
	return l.symbols.ID(symbol{t.Name, rank}), true
}

// topDownMove reads what a rule does going down: input is x or f(x1, x2), and
// right is p(x, ...) or f(p(x1, ...), q(x2, ...)), each state with so many
// arguments. It returns the symbol or epsilon, and the states' terms.
func (l *loader) topDownMove(input, right *grammar.Term, arguments int) (int32, []*grammar.Term, bool) {
	if machine.IsVariable(input) {
		input.Op = grammar.Variable
		return epsilon, []*grammar.Term{right}, l.call(right, input, arguments)
	}
	read, ok := l.terminal(input, len(input.Args))
	if !ok || !l.variables(input) || !l.sameSymbol(input, right) {
		return 0, nil, false
	}
	for i, call := range right.Args {
		if !l.call(call, input.Args[i], arguments) {
			return 0, nil, false
		}
	}
	return read, right.Args, true
}

func (l *loader) variables(input *grammar.Term) bool {
	repeated := firstRepeatedName(input.Args)
	for i, x := range input.Args {
		if !machine.IsVariable(x) {
			return l.Malformed(x,
				"expected a variable such as x%d, found %s; an automaton reads one node at a time", i+1, x)
		}
		if i == repeated {
			return l.Malformed(x, "%s stands for two children; give each its own variable", x.Name)
		}
		x.Op = grammar.Variable
	}
	return true
}

// firstRepeatedName returns the place of the first term that has the name of an
// earlier one, or -1.
func firstRepeatedName(terms []*grammar.Term) int {
	seen := map[string]bool{}
	for i, t := range terms {
		if seen[t.Name] {
			return i
		}
		seen[t.Name] = true
	}
	return -1
}

func (l *loader) sameSymbol(input, right *grammar.Term) bool {
	switch {
	case !l.Label(right):
		return false
	case right.Name != input.Name:
		d := source.Errorf(right.NameSpan, source.Syntax,
			"this rule reads %s, so its right side starts with %s too; only a transducer changes labels",
			input.Name, input.Name)
		d.Fixes = machine.Replace(right.NameSpan, (&grammar.Term{Name: input.Name, Quoted: input.Quoted}).String())
		l.Refuse(d)
		return false
	case len(right.Args) != len(input.Args):
		l.Refuse(source.Errorf(right.NameSpan, source.RankMismatch, "%s has %s on the left of this rule, and %d here",
			input.Name, words.Count(len(input.Args), "child", "children"), len(right.Args)))
		return false
	}
	return true
}

// call reads a state applied to the given variable.
func (l *loader) call(t, variable *grammar.Term, arguments int) bool {
	if len(t.Args) != arguments || !machine.IsVariable(t.Args[0]) {
		example := []string{"p(%s)", "p(%s, [A Z])"}[arguments-1]
		return l.Malformed(t, "expected a state applied to %s, such as %s, found %s",
			variable.Name, fmt.Sprintf(example, variable.Name), t)
	}
	x := t.Args[0]
	x.Op = grammar.Variable
	if x.Name != variable.Name {
		d := source.Errorf(x.Span, source.Syntax, "expected %s, found %s; an automaton keeps each subtree in its place",
			variable.Name, x.Name)
		d.Fixes = machine.Replace(x.Span, variable.Name)
		l.Refuse(d)
		return false
	}
	return l.Head(t, grammar.State)
}

// undefinedState warns of the first of the terms that names a state for which
// nothing is defined, and reports whether there was one. The format takes the
// state's name.
func (l *loader) undefinedState(uses []*grammar.Term, defined *container.Interner[string], format string) bool {
	i := slices.IndexFunc(uses, func(t *grammar.Term) bool { return !defined.Has(t.Name) })
	if i < 0 {
		return false
	}
	l.reportUndefined(uses[i], defined.Keys(), format)
	return true
}

// reportUndefined warns of a state that is not among those defined.
func (l *loader) reportUndefined(use *grammar.Term, defined []string, format string) {
	d := source.Warningf(use.NameSpan, source.Unproductive, format, use.Name)
	if l.OffersFixes() {
		names, found := l.near[use.Name]
		if l.near == nil {
			l.near = map[string][]string{}
		}
		if !found {
			names = source.Nearest(use.Name, defined)
			l.near[use.Name] = names
		}
		for _, near := range names {
			d.Fixes = append(d.Fixes, machine.Replace(use.NameSpan, near)...)
		}
	}
	l.Report(d)
}

const noRulesFormat = "state %s has no rules, so a run that takes this rule never accepts"
