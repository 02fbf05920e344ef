// Package simplify rewrites a tree grammar into one of an easier class for the
// same language, so that what a question costs does not depend on how the rules
// are spelled.
//
// It drops useless rules, gives a nonterminal a version for each of the finitely
// many arguments that it receives (specialize.go), and makes repetitions along a
// spine recur at their end (repetition.go), which leaves more to specialize. The
// result is at most a fixed multiple of the grammar's size, so no budget is
// needed. A regular grammar is returned at once.
//
// Start at [Grammar]. The other functions keep more than the language.
package simplify

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// A Class is how hard a grammar's rules are to work with. Lower is easier.
type Class uint8

// The classes.
const (
	Regular Class = iota
	LinearMonadic
	Linear
	General
)

// ClassOf returns the easiest class that has all the rules of g.
func ClassOf(g *grammar.Grammar) Class {
	switch {
	case g.Is(grammar.Regular):
		return Regular
	case !g.Is(grammar.Linear):
		return General
	case g.Is(grammar.Monadic):
		return LinearMonadic
	}
	return Linear
}

// Grammar returns a grammar for the language of the tree grammar g, in the
// easiest class that it finds. If that is the class of g, it returns g.Language().
//
// The start symbols stay, and so does each tree's cheapest cost, as package generate
// counts it. A rule of the result is one of g, or has one as its Origin, or is a
// helper that stands for none.
func Grammar(g *grammar.Grammar) *grammar.Grammar {
	g = g.Language()
	specialized := Specialized(g)
	if ClassOf(specialized) != LinearMonadic {
		return specialized
	}
	if regular := AsRegular(specialized, g.Start); regular != nil {
		return regular
	}
	return specialized
}

// Specialized is like [Grammar], but the derivations of its result are those of
// g, one for one and at the same cost. So it also keeps ambiguity. Each helper is
// the only rule of its nonterminal.
func Specialized(g *grammar.Grammar) *grammar.Grammar {
	g = g.Language()
	if g.Is(grammar.Regular) || !hasFixedRanks(g) {
		return g
	}
	trimmed := useful(g, g.Start)
	return easiest(g, trimmed, specialize(trimmed, g.Start, grammar.NewNamer(g)))
}

// ForMessages returns a grammar in which each of the roots, which are
// nonterminals without parameters, derives what it does in g. It is made to be
// quoted and not printed whole: a new nonterminal has the name of the call that
// it stands for, such as "List(Bool)".
//
// The second result has the rules of g that are left. If the first has just
// those, the two are the same pointer.
func ForMessages(g *grammar.Grammar, roots []*grammar.Term) (simplified, written *grammar.Grammar) {
	if g.Is(grammar.Regular) || !hasFixedRanks(g) {
		return g, g
	}
	trimmed := useful(g, roots)
	simplified = easiest(g, trimmed, specialize(trimmed, roots, nil))
	switch {
	case ClassOf(simplified) > LinearMonadic:
		return trimmed, trimmed // the engines for these classes gain nothing from versions
	case simplified == g:
		return g, g
	}
	return simplified, trimmed
}

// AsRegular returns a regular grammar in which each of the roots derives what it
// does in the linear monadic grammar g, at the same least cost. It returns nil if
// it finds none.
func AsRegular(g *grammar.Grammar, roots []*grammar.Term) *grammar.Grammar {
	if !hasFixedRanks(g) {
		return nil
	}
	namer := grammar.NewNamer(g)
	trimmed := useful(g, roots)
	rewritten := withTailRecursion(trimmed, namer)
	if rewritten == nil {
		return nil
	}
	specialized := specialize(rewritten, roots, namer)
	if !specialized.Is(grammar.Regular) {
		return nil
	}
	return specialized
}

// Defined returns the nonterminals of g that have rules and no parameters.
func Defined(g *grammar.Grammar) []*grammar.Term {
	var names []*grammar.Term
	seen := map[string]bool{}
	for _, r := range g.Rules {
		if len(r.Left.Args) == 0 && !seen[r.Left.Name] {
			seen[r.Left.Name] = true
			names = append(names, r.Left)
		}
	}
	return names
}

// easiest returns the first grammar of the lowest class.
func easiest(grammars ...*grammar.Grammar) *grammar.Grammar {
	return slices.MinFunc(grammars, func(g, h *grammar.Grammar) int { return int(ClassOf(g)) - int(ClassOf(h)) })
}

// withRules returns g with other rules, and nothing that refers to its text.
func withRules(g *grammar.Grammar, rules []*grammar.Rule) *grammar.Grammar {
	changed := *g
	changed.Rules = rules
	changed.Directives = nil
	changed.Comments = nil
	changed.Broken = nil
	changed.Require = nil
	return &changed
}

// useful returns g with the rules that take part in a derivation from a root.
// Unlike grammar.Trim it keeps duplicates, since each makes another derivation.
func useful(g *grammar.Grammar, roots []*grammar.Term) *grammar.Grammar {
	reachable := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: roots, Rules: g.Reachable(roots...)}
	trimmed := grammar.Trim(reachable).Rules
	if len(trimmed) == len(reachable.Rules) {
		return withRules(g, trimmed)
	}
	kept := map[string]bool{}
	for _, r := range trimmed {
		kept[ruleKey(r)] = true
	}
	return withRules(g, slices.DeleteFunc(reachable.Rules, func(r *grammar.Rule) bool { return !kept[ruleKey(r)] }))
}

// hasFixedRanks reports whether each nonterminal has one rank, and each parameter
// is one of its rule. A grammar with errors may fail that.
func hasFixedRanks(g *grammar.Grammar) bool {
	ranks := map[string]int{}
	fits := func(t *grammar.Term) bool {
		rank, known := ranks[t.Name]
		ranks[t.Name] = len(t.Args)
		return !known || rank == len(t.Args)
	}
	for _, r := range g.Rules {
		if !fits(r.Left) {
			return false
		}
		positions := parameterPositions(r)
		for t := range r.Right.All() {
			_, isOwn := positions[t.Name]
			if t.Op == grammar.Nonterminal && !fits(t) || t.Op == grammar.Parameter && !isOwn {
				return false
			}
		}
	}
	return !slices.ContainsFunc(g.Start, func(t *grammar.Term) bool { return ranks[t.Name] > 0 })
}

// parameterPositions returns the position of each parameter of r, by name.
func parameterPositions(r *grammar.Rule) map[string]int {
	if len(r.Left.Args) == 0 {
		return nil
	}
	positions := make(map[string]int, len(r.Left.Args))
	for i, p := range r.Left.Args {
		positions[p.Name] = i
	}
	return positions
}

// rulesByName returns the rules of each nonterminal, in their order.
func rulesByName(rules []*grammar.Rule) map[string][]*grammar.Rule {
	byName := map[string][]*grammar.Rule{}
	for _, r := range rules {
		byName[r.Left.Name] = append(byName[r.Left.Name], r)
	}
	return byName
}

// standIn returns a rule that stands for origin, and has its @cost.
func standIn(origin *grammar.Rule, left, right *grammar.Term) *grammar.Rule {
	if left == origin.Left && right == origin.Right {
		return origin
	}
	return &grammar.Rule{Left: left, Right: right, Cost: origin.Cost, HasCost: origin.HasCost, Origin: origin}
}

func nonterminal(name string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Nonterminal, name, args...)
}
