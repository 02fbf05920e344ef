package refactor

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// maxAlternatives is how many alternatives one may be multiplied into. Past it,
// a choice among a terminal's children stays a group.
const maxAlternatives = 16

// An inliner puts a nonterminal's right sides in the place of its calls.
type inliner struct {
	budget  *budget.Budget
	name    string
	rules   []*grammar.Rule
	copying map[string]bool // the nonterminals that may copy an argument
	failed  bool

	argumentsOnce bool // no rule copies or drops one
}

// Inline replaces each use of a nonterminal by its rules, and removes those
// unless it is a start symbol. It returns nil if the nonterminal is recursive or
// unused, or if the result would be too large, or have another language or
// other costs.
func Inline(b *budget.Budget, g *grammar.Grammar, nonterminal string) *Change {
	var callers hypergraph.Keyed[string] // from each nonterminal to those that use it
	var users []string
	var copiers []string
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if !b.Spend(1) {
				return nil
			}
			if t.Op != grammar.Nonterminal {
				continue
			}
			callers.Link(t.Name, r.Left.Name)
			if t.Name == nonterminal {
				users = append(users, r.Left.Name)
			}
		}
		if !r.Is(grammar.Linear) {
			copiers = append(copiers, r.Left.Name)
		}
	}
	rules := rulesOf(g, nonterminal)
	in := &inliner{
		budget:        b,
		name:          nonterminal,
		argumentsOnce: usesArgumentsOnce(g),
		copying:       callers.ReachableKeys(b, copiers...),
	}
	isRecursive := callers.ReachableKeys(b, users...)[nonterminal]
	if len(rules) == 0 || len(users) == 0 || isRecursive || !b.Spend(0) {
		return nil
	}
	c := newChange(g, "Inline "+nonterminal)
	isStart := slices.ContainsFunc(slices.Concat(g.Start, g.Prohibited()), func(t *grammar.Term) bool { return t.Name == nonterminal })
	for _, r := range g.Rules {
		if r.Left.Name == nonterminal && !isStart {
			c.replaced[r] = nil
			continue
		}
		if !in.isUsedIn(r.Right) {
			continue
		}
		c.replaced[r] = in.rule(r, rules)
		if in.failed {
			return nil
		}
	}
	return c
}

func (in *inliner) isUsedIn(right *grammar.Term) bool {
	for t := range right.All() {
		if t.Op == grammar.Nonterminal && t.Name == in.name {
			return true
		}
	}
	return false
}

// rule returns the rules that take the place of r, given those of the nonterminal.
func (in *inliner) rule(r *grammar.Rule, inlined []*grammar.Rule) (replacements []*grammar.Rule) {
	hasCosts := r.HasCost || slices.ContainsFunc(inlined, hasCost)
	in.rules = slices.Clone(inlined)
	if hasCosts {
		r = charged(r)
		for i, own := range inlined {
			in.rules[i] = charged(own)
		}
	}
	for _, right := range in.expand(r.Right, true) {
		made := rewritten(r, r.Left, right)
		in.failed = in.failed || !isSmallEnough(in.budget, right)
		if hasCosts && !in.failed {
			made = settled(r.Left, right, in.argumentsOnce)
		}
		in.failed = in.failed || made == nil
		replacements = append(replacements, made)
	}
	return replacements
}

// expand returns terms that together derive what t does. A choice can be lifted
// out of t only if t is derived once: copies and repeats each choose for themselves.
func (in *inliner) expand(t *grammar.Term, once bool) []*grammar.Term {
	if in.failed || !in.budget.Spend(10) {
		in.failed = true
		return []*grammar.Term{t}
	}
	if t.Op == grammar.Nonterminal && t.Name == in.name {
		var all []*grammar.Term
		for _, r := range in.rules {
			body := r.Right.Substitute(bind(r.Left, t.Args))
			all = append(all, in.expand(body, once)...)
			if in.failed {
				break
			}
		}
		return all
	}
	once = once && !t.IsGroup() && !t.Construct.IsKey() && !t.IsOperator() && t.Op != grammar.Or &&
		(t.Op != grammar.Nonterminal || !in.copying[t.Name])
	lists := [][]*grammar.Term{nil}
	for _, arg := range t.Args {
		options := in.expand(arg, once)
		if len(options) > 1 && (!once || len(lists)*len(options) > maxAlternatives) {
			in.failed = in.failed || t.Op == grammar.Nonterminal
			options = []*grammar.Term{grammar.NewTerm(choiceUnder(t), "", options...)}
		}
		lists = extendEach(lists, options)
	}
	var all []*grammar.Term
	for _, args := range lists {
		all = append(all, withArgs(t, args))
	}
	return all
}

// choiceUnder returns the Op of a choice that is an argument of t.
func choiceUnder(t *grammar.Term) grammar.Op {
	if t.IsOperator() || t.Op == grammar.Or {
		return grammar.Or
	}
	return grammar.Choice
}

// extendEach returns each list followed by each option.
func extendEach(lists [][]*grammar.Term, options []*grammar.Term) [][]*grammar.Term {
	var longer [][]*grammar.Term
	for _, list := range lists {
		for _, option := range options {
			longer = append(longer, append(list, option))
			list = slices.Clip(list)
		}
	}
	return longer
}
