package textbook

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
)

// variable returns the name of a rule's variable, counting from 0.
func variable(i int) string { return "x" + strconv.Itoa(i+1) }

// misnamedVariables finds the variables of a machine that are not x with digits,
// and so are read as terminals: y, x₁, t1.
func misnamedVariables(f *file) []finding {
	if !kinds.Of(f.g.Kind).Variables {
		return nil
	}
	names := newVariableNames(f.g)
	var w rewrite
	var first *grammar.Term
	var renamed string
	for _, r := range f.g.Rules {
		variables := names.of(r)
		i := slices.IndexFunc(variables, func(t *grammar.Term) bool { return !grammar.IsVariable(t.Name) })
		if i < 0 {
			continue
		}
		if first == nil {
			first = variables[i]
			renamed = variable(i)
		}
		renumber(&w, r, variables)
	}
	if first == nil {
		return nil
	}
	found := w.finding(nothing, "Rename the variables to x1, x2 ...", fmt.Sprintf(
		"%s is read as a terminal, because a variable is x with optional digits: write %s", brief(first.Name), renamed))
	found[0].at = first.NameSpan
	return found
}

// renumber names the variables of a rule x1, x2 ... in the order given.
func renumber(w *rewrite, r *grammar.Rule, variables []*grammar.Term) {
	for _, t := range termsOf(r) {
		isSame := func(v *grammar.Term) bool { return v == t || v.Name == t.Name && isBareName(t) }
		if i := slices.IndexFunc(variables, isSame); i >= 0 && t.Name != variable(i) {
			w.replace(t.NameSpan, variable(i))
		}
	}
}

// variableNames has what the rules of a machine show of the names at their leaves.
type variableNames struct {
	kind      grammar.Kind
	states    map[string]bool
	terminals map[string]bool // declared, quoted somewhere, or read as a leaf on its own
	passed    map[string]bool // some rule sends a state to the child of that name
}

func newVariableNames(g *grammar.Grammar) *variableNames {
	n := &variableNames{kind: g.Kind, states: map[string]bool{}, terminals: map[string]bool{}, passed: map[string]bool{}}
	for _, s := range g.Terminals {
		n.terminals[s.Name] = true
	}
	for _, r := range g.Rules {
		n.states[r.Left.Name] = true
	}
	for _, r := range g.Rules {
		for _, t := range termsOf(r) {
			n.terminals[t.Name] = n.terminals[t.Name] || t.Quoted
		}
		for _, leaf := range n.inputLeaves(r) {
			isWhole := leaf == r.Left.Args[0]
			isPassed := n.isPassed(leaf, r)
			n.passed[leaf.Name] = n.passed[leaf.Name] || isPassed && !isWhole
			n.terminals[leaf.Name] = n.terminals[leaf.Name] || !isPassed && isWhole
		}
	}
	return n
}

// inputLeaves returns the names on a left side that stand where a variable may.
func (n *variableNames) inputLeaves(r *grammar.Rule) (leaves []*grammar.Term) {
	if n.kind == grammar.BottomUpTransducer {
		for _, state := range r.Left.Args {
			leaves = append(leaves, state.Args...)
		}
		return slices.DeleteFunc(leaves, func(t *grammar.Term) bool { return !isBareName(t) })
	}
	var collect func(t *grammar.Term)
	collect = func(t *grammar.Term) {
		if isName(t) && (len(t.Args) == 0 || grammar.IsVariable(t.Name)) { // x1(NP) tests a label
			leaves = append(leaves, t)
			return
		}
		for _, child := range t.Args {
			collect(child)
		}
	}
	if len(r.Left.Args) > 0 {
		collect(r.Left.Args[0])
	}
	return leaves
}

// isPassed reports whether a rule's right side applies a state to a name.
func (n *variableNames) isPassed(leaf *grammar.Term, r *grammar.Rule) bool {
	for t := range r.Right.All() {
		takesOne := len(t.Args) == 1 || len(t.Args) == 2 && n.kind == grammar.PushdownAutomaton
		// Below the root of an automaton's right side there are only states, with rules or not.
		isState := n.states[t.Name] || n.kind != grammar.TopDownTransducer && slices.Contains(r.Right.Args, t)
		if isName(t) && isState && takesOne && isBareName(t.Args[0]) && t.Args[0].Name == leaf.Name {
			return true
		}
	}
	return false
}

var (
	// decoratedX is hardly ever the name of a terminal.
	decoratedX = pattern(`\A(?:x(?:_?[₀-₉]+|_\d+|'+)|[ξ𝑥]_?[\d₀-₉]*)\z`)
	// usualVariable often is.
	usualVariable = pattern(`\A[stuvwxyzXYZ]_?[\d₀-₉]*'*\z`)
)

// of returns the leaves of a left side that are variables, or are meant as such.
func (n *variableNames) of(r *grammar.Rule) []*grammar.Term {
	leaves := n.inputLeaves(r)
	if n.kind == grammar.BottomUpTransducer {
		// Only variables can stand there, but a deeper left side is another mistake.
		return slices.DeleteFunc(leaves, func(t *grammar.Term) bool {
			return !usualVariable().MatchString(t.Name) && !decoratedX().MatchString(t.Name) && !mentions(r.Right, t.Name)
		})
	}
	hasPlainX := slices.ContainsFunc(leaves, func(t *grammar.Term) bool { return t.Name == "x" })
	isMeant := func(t *grammar.Term) bool {
		isWhole := t == r.Left.Args[0]
		isPassed := n.isPassed(t, r)
		switch {
		case grammar.IsVariable(t.Name):
			return true
		case n.kind != grammar.TopDownTransducer:
			return isPassed // which in an automaton no terminal is
		case n.terminals[t.Name]:
			return false
		case isWhole:
			return isPassed && (n.passed[t.Name] || decoratedX().MatchString(t.Name))
		case isPassed:
			// An output label may have the name of a state, so ask for one more sign.
			return usualVariable().MatchString(t.Name) || decoratedX().MatchString(t.Name) || n.allPassed(leaves, r)
		}
		// The rule drops this subtree.
		return !mentions(r.Right, t.Name) &&
			(n.passed[t.Name] && usualVariable().MatchString(t.Name) || decoratedX().MatchString(t.Name) || hasPlainX && t.Name == "y")
	}
	return slices.DeleteFunc(slices.Clone(leaves), func(t *grammar.Term) bool { return !isMeant(t) })
}

// allPassed reports whether a rule has several leaves and no true variable, and
// sends a state to each, as q(f(left, right)) -> f(q(right), q(left)) does.
func (n *variableNames) allPassed(leaves []*grammar.Term, r *grammar.Rule) bool {
	return len(leaves) > 1 && all(leaves, func(t *grammar.Term) bool { return !grammar.IsVariable(t.Name) && n.isPassed(t, r) })
}

func mentions(t *grammar.Term, name string) bool {
	for part := range t.All() {
		if part.Name == name {
			return true
		}
	}
	return false
}
