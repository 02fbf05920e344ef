package textbook

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// carriedSubtrees finds the rules of a bottom-up automaton that are written as
// rewriting does them, with each state above the tree that it has read.
func carriedSubtrees(f *file) []finding {
	if f.g.Kind != grammar.BottomUpAutomaton || f.broken == "" {
		return nil
	}
	w := withoutSubtrees(f.g.Rules)
	if len(w) == 0 {
		return nil
	}
	targets := targetsOf(f.g.Rules)
	first := f.g.Rules[slices.IndexFunc(f.g.Rules, func(r *grammar.Rule) bool { return carriesSubtrees(r, targets) })]
	example := first.Left.MapArgs(func(child *grammar.Term) *grammar.Term { return child.WithArgs(nil) })
	if targets[first.Left.Name] {
		example = first.Left.WithArgs(nil)
	}
	return w.finding(anError, "Keep only the states",
		"a state of an automaton holds no tree: write "+brief(example.String()+" -> "+first.Right.Name))
}

// carriesSubtrees reports whether r is f(p(x), q(y)) -> r(f(x, y)), a -> q(a), or
// p(x) -> q(x) for a p among the targets.
func carriesSubtrees(r *grammar.Rule, targets map[string]bool) bool {
	holds := func(state, subtree *grammar.Term) bool {
		return isName(state) && len(state.Args) == 1 && isBareName(subtree) &&
			isBareName(state.Args[0]) && state.Args[0].Name == subtree.Name
	}
	if !isName(r.Right) || len(r.Right.Args) != 1 {
		return false
	}
	output := r.Right.Args[0]
	if targets[r.Left.Name] {
		return holds(r.Left, output)
	}
	return output.Name == r.Left.Name && slices.EqualFunc(r.Left.Args, output.Args, holds)
}

// withoutSubtrees returns the edits that leave only the states of such rules.
func withoutSubtrees(rules []*grammar.Rule) (w rewrite) {
	targets := targetsOf(rules)
	for _, r := range rules {
		if !carriesSubtrees(r, targets) {
			continue
		}
		states := r.Left.Args
		if targets[r.Left.Name] {
			states = []*grammar.Term{r.Left}
		}
		for _, state := range append(slices.Clip(states), r.Right) {
			w.replace(state.Span, state.Name)
		}
	}
	return w
}
