package textbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
)

var (
	// functionValue is δ(f, p, q) = r, δ_f(p, q) = r or δ(q, f) = (p, r).
	functionValue = pattern(`^ *((?:δ|Δ|delta)(?:_(` + name + `))?(?: *\((.*)\))? *(?:=|∋|:=) *(\S.*?))[,;.]? *$`)
	// stateTuple is q(f) -> (p, r) or (q, f) -> (p, r).
	stateTuple = pattern(`^ *((?:(` + name + `)\( *(` + label + `) *\)|\( *(` + name + `) *, *(` + label + `) *\)) *` + arrow + ` *(\([^()\n]*\)))[,;.]? *$`)
)

// transitionFunction finds the transitions of a finite automaton that are given as
// the values of a function.
func transitionFunction(f *file) []finding {
	values := slices.Collect(matches(functionValue, f.broken))
	topDown := f.g.Kind == grammar.TopDownAutomaton || slices.ContainsFunc(values, func(m match) bool {
		return strings.Contains(cut(f.broken, m[4]), "(")
	})
	var w rewrite
	for _, m := range values {
		arguments := f.items(m[3])
		if !isEmpty(m[2]) {
			arguments = append(arguments, f.spelling(m[2]))
		}
		results := []string{f.spelling(m[4])}
		if set := cut(f.broken, m[4]); strings.HasPrefix(set, "{") && strings.HasSuffix(set, "}") {
			results = f.items(span(m[4].Start+1, m[4].End-1))
		}
		switch {
		case len(arguments) == 0 || len(results) == 0 || hasArrow(cut(f.broken, m[4])):
		case !topDown:
			w.replace(m[1], f.bottomUpLeft(arguments, !isEmpty(m[2]))+" -> "+strings.Join(results, " | "))
		case len(arguments) == 2:
			w.replace(m[1], topDownRule(arguments[0], arguments[1], results))
		case len(arguments) == 3:
			w.replace(m[1], stackRule(arguments, results))
		}
	}
	for m := range matches(stateTuple, f.broken) {
		if f.g.Kind == grammar.TopDownAutomaton || len(f.g.Rules) == 0 {
			state := f.spelling(m[2]) + f.spelling(m[4])
			symbol := f.spelling(m[3]) + f.spelling(m[5])
			w.replace(m[1], topDownRule(state, symbol, []string{f.spelling(m[6])}))
		}
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, w.title("Write it as a rule", "Write each as a rule"),
		"a transition is written as a rule on trees: "+brief(w[0].Text))
}

// bottomUpLeft returns f(p, q) for the arguments of δ, of which the first or the
// last is the symbol.
func (f *file) bottomUpLeft(arguments []string, symbolIsLast bool) string {
	last := len(arguments) - 1
	if last == 0 {
		return arguments[0]
	}
	symbol, states := arguments[0], arguments[1:]
	if symbolIsLast || f.areTargets(arguments[:1]) && !f.areTargets(arguments[last:]) {
		symbol, states = arguments[last], arguments[:last]
	}
	return call(symbol, namesIn(strings.Join(states, " ")))
}

// topDownRule returns the rule that sends each tuple of states to a symbol's children.
func topDownRule(state, symbol string, tuples []string) string {
	var variables, alternatives []string
	for _, tuple := range tuples {
		variables = nil
		calls := slices.DeleteFunc(namesIn(tuple), isEmptyWord)
		for i, child := range calls {
			variables = append(variables, variable(i))
			calls[i] = child + "(" + variable(i) + ")"
		}
		alternatives = append(alternatives, call(symbol, calls))
	}
	return fmt.Sprintf("%s(%s) -> %s", state, call(symbol, variables), strings.Join(alternatives, " | "))
}

// stackRule returns the graded rule for δ(q, f, Z) = (p, w), given the arguments
// and each pair of a state and a word.
func stackRule(arguments, pairs []string) string {
	var alternatives []string
	for _, pair := range pairs {
		state, word, _ := strings.Cut(strings.Trim(pair, "()"), ",")
		alternatives = append(alternatives, strings.TrimSpace(state)+"("+strings.TrimSpace(word)+")")
	}
	return call(arguments[0], arguments[1:]) + " -> " + strings.Join(alternatives, " | ")
}

var (
	// pairRule is a line whose left side is a tuple.
	pairRule = pattern(`^ *[(⟨] *` + name + ` *,.*` + arrow + `.*`)
	// pairPart is the start of a pair, a label with its parenthesis, or the end of a pair in angle brackets.
	pairPart = pattern(`([(⟨] *(` + name + `) *, *)|` + label + `\(|(⟩)`)
)

// statePairs finds states that are paired with what they read: ⟨q, f(x1)⟩ -> g(⟨q, x1⟩).
func statePairs(f *file) []finding {
	var w rewrite
	for line := range matches(pairRule, f.broken) {
		for m := range matchesIn(pairPart, f.broken, line[0]) {
			if !isEmpty(m[1]) {
				w.replace(m[1], f.spelling(m[2])+"(")
			} else if !isEmpty(m[3]) {
				w.replace(m[3], ")")
			}
		}
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, "Put each state before its parenthesis",
		"a state is not paired with what it reads, but applied to it: write "+brief(w[0].Text)+"...)")
}

func namesIn(tuple string) []string {
	return strings.FieldsFunc(tuple, func(r rune) bool { return strings.ContainsRune("(), \t", r) })
}

// call returns the term of a label and its children.
func call(label string, children []string) string {
	if len(children) == 0 {
		return label
	}
	return label + "(" + strings.Join(children, ", ") + ")"
}

var setOfTargets = pattern(arrow + ` *(\{([^{}:\n]+)\})`)

// targetSets finds a choice that is written as a set: a -> {p, q}.
func targetSets(f *file) []finding {
	var w rewrite
	for m := range matches(setOfTargets, f.broken) {
		items := f.items(m[2])
		// In a grammar, {key} is likelier a record that is half typed.
		isSet := len(items) > 1 || len(items) == 1 && kinds.Of(f.g.Kind).Family != kinds.Grammar
		if isSet && !strings.ContainsAny(cut(f.broken, m[2]), "?.") {
			w.replace(m[1], strings.Join(items, " | "))
		}
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, w.title("Replace with "+brief(w[0].Text), "Write each set with |"),
		"a choice is not written as a set: write "+brief(w[0].Text))
}
