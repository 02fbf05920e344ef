package textbook

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
)

// A shape tells the rules of one kind of file by their looks. It asks less than
// the kind's loader does, so that variables may have any names, and more where a
// grammar could look the same.
type shape struct {
	kind grammar.Kind
	fits func(rules []*grammar.Rule) bool
}

// shapes has the narrower of two that overlap first.
var shapes = []shape{
	{grammar.BottomUpAutomaton, isBottomUpAutomaton},
	{grammar.BottomUpTransducer, isBottomUpTransducer},
	{grammar.WalkingAutomaton, isWalker(1)},
	{grammar.WalkingTransducer, isWalker(2)},
	{grammar.TopDownAutomaton, isTopDownAutomaton},
	{grammar.TopDownTransducer, isTopDownTransducer},
	{grammar.GradedAutomaton, isGraded},
	{grammar.PushdownAutomaton, isPushdown},
}

// kindOf returns the kind of machine that has all of some rules, or "".
func kindOf(rules []*grammar.Rule) grammar.Kind {
	for _, s := range shapes {
		if len(rules) > 0 && s.fits(rules) {
			return s.kind
		}
	}
	return ""
}

func fits(kind grammar.Kind, rules []*grammar.Rule) bool {
	return slices.ContainsFunc(shapes, func(s shape) bool { return s.kind == kind && s.fits(rules) })
}

// targetsOf returns the names that head a right side.
func targetsOf(rules []*grammar.Rule) map[string]bool {
	targets := map[string]bool{}
	for _, r := range rules {
		targets[r.Right.Name] = true
	}
	return targets
}

var stateName = pattern(`\Aq_?(?:[\d₀-₉]*|[a-z])\z`)

// isBottomUpAutomaton holds for f(p, q) -> r, also with the subtrees written out.
func isBottomUpAutomaton(rules []*grammar.Rule) bool {
	targets := targetsOf(rules)
	children := childStates(rules)
	leavesLeadOn := false
	allNamedQ := true
	for _, r := range rules {
		isPlain := isBareName(r.Right) && all(r.Left.Args, isBareName) && (len(r.Left.Args) == 0 || !targets[r.Left.Name])
		if !isPlain && !carriesSubtrees(r, targets) {
			return false
		}
		leavesLeadOn = leavesLeadOn || len(r.Left.Args) == 0 && children[r.Right.Name]
		allNamedQ = allNamedQ && stateName().MatchString(r.Right.Name)
	}
	if isCapitalized(rules[0].Left.Name) { // as a start symbol is
		return leavesLeadOn && allNamedQ
	}
	return leavesLeadOn || allNamedQ
}

// childStates returns the names that head a child on some left side.
func childStates(rules []*grammar.Rule) map[string]bool {
	children := map[string]bool{}
	for _, r := range rules {
		for _, child := range r.Left.Args {
			children[child.Name] = true
		}
	}
	return children
}

// isBottomUpTransducer holds for f(p(x), q(y)) -> r(g(y, x)).
func isBottomUpTransducer(rules []*grammar.Rule) bool {
	targets := targetsOf(rules)
	isState := func(t *grammar.Term) bool { return isName(t) && targets[t.Name] && all(t.Args, isBareName) }
	return slices.ContainsFunc(rules, isNested) &&
		slices.ContainsFunc(rules, func(r *grammar.Rule) bool { return len(r.Left.Args) == 0 }) &&
		all(rules, func(r *grammar.Rule) bool { return isName(r.Right) && (isState(r.Left) || all(r.Left.Args, isState)) })
}

// isNested reports whether a left side has grandchildren, as no grammar's has.
func isNested(r *grammar.Rule) bool { return !all(r.Left.Args, isLeaf) }

// isWalker returns the test for q(f) -> p(up), where some p has so many arguments and none more.
func isWalker(arguments int) func([]*grammar.Rule) bool {
	return func(rules []*grammar.Rule) bool {
		return all(rules, func(r *grammar.Rule) bool {
			n := len(r.Right.Args)
			return len(r.Left.Args) == 1 && !isNested(r) && 1 <= n && n <= arguments && isMove(r.Right.Args[0])
		})
	}
}

func isMove(t *grammar.Term) bool {
	_, err := strconv.Atoi(t.Name)
	return isBareName(t) && (err == nil || slices.Contains([]string{"up", "stay", "down", "left", "right"}, t.Name))
}

// isTopDownTransducer holds for q(f(x, y)) -> anything.
func isTopDownTransducer(rules []*grammar.Rule) bool {
	return slices.ContainsFunc(rules, isNested) &&
		all(rules, func(r *grammar.Rule) bool { return isName(r.Left) && len(r.Left.Args) == 1 })
}

// isTopDownAutomaton holds for q(f(x, y)) -> f(p(x), q(y)).
func isTopDownAutomaton(rules []*grammar.Rule) bool {
	return isTopDownTransducer(rules) && all(rules, func(r *grammar.Rule) bool { return movesDown(r, 1) })
}

// isPushdown holds for q(f(x, y), Z) -> f(p(x, [A Z]), q(y, Z)).
func isPushdown(rules []*grammar.Rule) bool {
	return slices.ContainsFunc(rules, isNested) && all(rules, func(r *grammar.Rule) bool {
		n := len(r.Left.Args)
		return (n == 2 || n == 3) && all(r.Left.Args[1:], isBareName) && movesDown(r, 2)
	})
}

// movesDown reports whether a rule keeps the node that it reads, and only sends
// states on, each with so many arguments.
func movesDown(r *grammar.Rule, arguments int) bool {
	input := r.Left.Args[0]
	sends := func(state, subtree *grammar.Term) bool {
		return isName(state) && len(state.Args) == arguments && isBareName(subtree) && state.Args[0].Name == subtree.Name
	}
	return sends(r.Right, input) || r.Right.Name == input.Name && slices.EqualFunc(r.Right.Args, input.Args, sends)
}

// isGraded holds for q(f, Z) -> p([Y Z]).
func isGraded(rules []*grammar.Rule) bool {
	// A grammar has no words, and no name with two arguments here and one there.
	pushesWord := func(r *grammar.Rule) bool {
		return r.Right.Args[0].Op == grammar.Word || r.Right.Name == r.Left.Name && len(r.Left.Args) == 2
	}
	return all(rules, func(r *grammar.Rule) bool {
		n := len(r.Left.Args)
		return (n == 1 || n == 2) && !isNested(r) && len(r.Right.Args) == 1
	}) && slices.ContainsFunc(rules, pushesWord) &&
		slices.ContainsFunc(rules, func(r *grammar.Rule) bool { return len(r.Left.Args) == 2 })
}

// isGrammar holds for A -> f(B, C), where B has rules too.
func isGrammar(rules []*grammar.Rule) bool {
	lefts := map[string]bool{}
	for _, r := range rules {
		lefts[r.Left.Name] = true
	}
	isLeft := func(t *grammar.Term) bool { return lefts[t.Name] }
	return all(rules, func(r *grammar.Rule) bool { return isBareName(r.Left) }) &&
		slices.ContainsFunc(rules, func(r *grammar.Rule) bool { return slices.ContainsFunc(r.Right.Args, isLeft) })
}
