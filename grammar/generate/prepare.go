package generate

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
	"github.com/treespine/treespine/grammar/regular"
)

// The functions in this file rewrite a grammar, and the rules for the root of
// its graph, before that is built.

// withoutOperators writes out the !, & and ".." that the root leads to.
func withoutOperators(b *budget.Budget, g *grammar.Grammar, roots []*grammar.Rule) (*grammar.Grammar, []*grammar.Rule, error) {
	if !g.HasOperators() {
		return g, roots, nil
	}
	root := grammar.NewTerm(grammar.Nonterminal, grammar.NewNamer(g).Fresh("Root"))
	whole := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{root}, Rules: slices.Clone(g.Rules)}
	for _, r := range roots {
		named := *r
		named.Left = root.WithArgs(r.Left.Args)
		whole.Rules = append(whole.Rules, &named)
	}
	whole, err := regular.WithoutOperators(b, whole)
	if err != nil {
		return nil, nil, err
	}
	return whole, slices.DeleteFunc(slices.Clone(whole.Rules), func(r *grammar.Rule) bool { return r.Left.Name != root.Name }), nil
}

// usualLabels has JSON's spellings, for the leaf types that have others too.
var usualLabels = map[grammar.Construct]string{grammar.BooleanLeaf: "true|false", grammar.NullLeaf: "null"}

// hasRareTrees reports whether g may have trees that would crowd out the others:
// those with a member that only ... or @ignore allows, or with Python's spelling
// of a constant.
func hasRareTrees(g *grammar.Grammar) bool {
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if t.Construct.IsImplied() || usualLabels[t.Construct] != "" {
				return true
			}
		}
	}
	return false
}

// withoutRareTrees adds a copy of each nonterminal that lacks them, for the root to use.
func withoutRareTrees(g *grammar.Grammar, roots []*grammar.Rule) (*grammar.Grammar, []*grammar.Rule) {
	n := &narrower{namer: grammar.NewNamer(g), names: map[string]string{}, hasOperators: g.HasOperators()}
	return &grammar.Grammar{Kind: g.Kind, Rules: append(n.rules(g.Rules), g.Rules...)}, n.rules(roots)
}

// A narrower copies rules, leaving out the trees that hasRareTrees describes.
type narrower struct {
	namer *grammar.Namer
	names map[string]string // of the copy of each nonterminal

	hasOperators bool
}

func (n *narrower) rules(rules []*grammar.Rule) (copies []*grammar.Rule) {
	for _, r := range rules {
		copies = append(copies, &grammar.Rule{Left: n.term(r.Left), Right: n.term(r.Right), Cost: r.Cost, HasCost: r.HasCost})
	}
	return copies
}

func (n *narrower) term(t *grammar.Term) *grammar.Term {
	if t.IsOperator() {
		return n.operator(t)
	}
	if n.hasOperators && (t.Construct == grammar.MemberKey || t.Construct == grammar.ListNode) {
		t = t.MapArgs(withLeavesForAny)
	}
	narrow := t.WithArgs(slices.DeleteFunc(slices.Clone(t.MapArgs(n.term).Args), isImpliedMembers))
	if t.Op == grammar.Nonterminal {
		if n.names[t.Name] == "" {
			n.names[t.Name] = n.namer.Fresh(t.Name)
		}
		narrow.Name = n.names[t.Name]
	}
	if usual := usualLabels[t.Construct]; usual != "" {
		narrow.Name = usual
		narrow.Construct = grammar.RecordTag
	}
	return narrow
}

// operator narrows only the first nonterminal of a conjunction. The other operands
// are tests, in which ... stands for the members that this one names. A narrower
// operand of ! would even let in trees that are no members.
func (n *narrower) operator(t *grammar.Term) *grammar.Term {
	i := slices.IndexFunc(t.Args, func(operand *grammar.Term) bool { return operand.Op == grammar.Nonterminal })
	if t.Op != grammar.And || i < 0 {
		return t
	}
	narrow := t.WithArgs(slices.Clone(t.Args))
	narrow.Args[i] = n.term(t.Args[i])
	return narrow
}

// withLeavesForAny returns a child or a group with a leaf for each _. That is what
// _ stands for anyway, but not once operators are written out.
func withLeavesForAny(t *grammar.Term) *grammar.Term {
	switch {
	case t.Op == grammar.Any:
		return grammar.NewTerm(grammar.Regexp, labels.Wildcard)
	case t.IsGroup():
		return t.MapArgs(withLeavesForAny)
	}
	return t
}

// isImpliedMembers reports whether t stands for members that its record does not name.
func isImpliedMembers(t *grammar.Term) bool {
	return (t.Op == grammar.Optional || t.Op == grammar.Star) && t.Args[0].Construct.IsImplied()
}
