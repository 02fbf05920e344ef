package simplify

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// Along a spine, a linear monadic grammar is a grammar of words, and a repetition
// can be written in three ways. Only the first passes its argument on unchanged,
// which specialize needs, so this file turns the others into it:
//
//	A(x) -> a(A(x)) | b(x)    recursion at the end
//	A(x) -> A(a(x)) | b(x)    recursion at the start
//	A(x) -> A(A(x)) | b(x)    concatenation

// withTailRecursion returns a linear monadic grammar with its repetitions
// rewritten, or nil if it has none that can be.
func withTailRecursion(g *grammar.Grammar, namer *grammar.Namer) *grammar.Grammar {
	w := &repetitionWriter{namer: namer, rulesLeft: sizeFactor*len(g.Rules) + spareTerms}
	rules := withoutAliases(g.Rules)
	w.mayDrop = slices.ContainsFunc(rules, func(r *grammar.Rule) bool {
		return len(r.Left.Args) > 0 && !alwaysKeepsParameter(r.Right)
	})
	rules = w.withoutConcatenation(rules)
	rules = w.withoutRecursionAtStart(rules)
	if !w.changed {
		return nil
	}
	return withRules(g, rules)
}

type repetitionWriter struct {
	namer     *grammar.Namer
	mayDrop   bool // some rule can drop its argument
	rulesLeft int  // how many more may be made for recursion at the start
	changed   bool
}

// alwaysKeepsParameter reports whether every reading of t holds a parameter.
func alwaysKeepsParameter(t *grammar.Term) bool {
	switch t.Op {
	case grammar.Parameter:
		return true
	case grammar.Optional, grammar.Star:
		return false
	case grammar.Choice, grammar.Or:
		return !slices.ContainsFunc(t.Args, func(option *grammar.Term) bool { return !alwaysKeepsParameter(option) })
	}
	return slices.ContainsFunc(t.Args, alwaysKeepsParameter)
}

// chainOf returns B1 to Bn if r is A(x) -> B1(..Bn(x)), and else nil.
func chainOf(r *grammar.Rule) (names []string) {
	t := r.Right
	for ; t.Op == grammar.Nonterminal && len(t.Args) == 1; t = t.Args[0] {
		names = append(names, t.Name)
	}
	if t.Op != grammar.Parameter {
		return nil
	}
	return names
}

// maxAliasLength bounds the chain of calls that an alias may stand for.
const maxAliasLength = 8

// withoutAliases inlines each nonterminal whose only rule is a chain that costs
// nothing, such as the unit rule B(x) -> A(x).
func withoutAliases(rules []*grammar.Rule) []*grammar.Rule {
	byName := rulesByName(rules)
	var calls hypergraph.Keyed[string]
	chains := map[string][]string{}
	for _, r := range rules {
		chain := chainOf(r)
		if chain != nil && len(byName[r.Left.Name]) == 1 && r.Weight() == 0 {
			chains[r.Left.Name] = chain
			calls.Link(r.Left.Name, chain...)
		}
	}
	// An alias comes after those that it calls, unless they call it too.
	aliases := map[string][]string{}
	for _, v := range calls.Components(nil).Order {
		name := calls.Key(v)
		var expanded []string
		for _, callee := range chains[name] {
			if aliases[callee] != nil {
				expanded = append(expanded, aliases[callee]...)
			} else {
				expanded = append(expanded, callee)
			}
		}
		if len(expanded) <= maxAliasLength {
			aliases[name] = expanded
		}
	}
	var inline func(t *grammar.Term) *grammar.Term
	inline = func(t *grammar.Term) *grammar.Term {
		t = t.MapArgs(inline)
		if t.Op != grammar.Nonterminal || aliases[t.Name] == nil {
			return t
		}
		return chainAbove(aliases[t.Name], t.Args[0])
	}
	var inlined []*grammar.Rule
	for _, r := range rules {
		inlined = append(inlined, standIn(r, r.Left, inline(r.Right)))
	}
	return inlined
}

// chainAbove returns B1(..Bn(t)) for the names B1 to Bn.
func chainAbove(names []string, t *grammar.Term) *grammar.Term {
	for _, name := range slices.Backward(names) {
		t = nonterminal(name, t)
	}
	return t
}

// concatenates returns n if r is A(x) -> A(..A(x)) with n calls, and else 0.
func concatenates(r *grammar.Rule) int {
	chain := chainOf(r)
	if slices.ContainsFunc(chain, func(name string) bool { return name != r.Left.Name }) {
		return 0
	}
	return len(chain)
}

// withoutConcatenation rewrites A(x) -> A(A(x)) | rest, with two calls or more, as
// A(x) -> P(A(x)) | P(x) and P(x) -> rest. Both give the rows of P.
func (w *repetitionWriter) withoutConcatenation(rules []*grammar.Rule) []*grammar.Rule {
	pieces := map[string]string{}
	var rewritten []*grammar.Rule
	for _, r := range rules {
		if concatenates(r) > 1 && pieces[r.Left.Name] == "" {
			pieces[r.Left.Name] = w.namer.Fresh(r.Left.Name + "_piece")
			rewritten = append(rewritten, &grammar.Rule{Left: r.Left, Right: nonterminal(pieces[r.Left.Name], r.Left.Args...)})
			w.changed = true
		}
	}
	for _, r := range rules {
		piece := pieces[r.Left.Name]
		calls := concatenates(r)
		switch {
		case piece == "":
			rewritten = append(rewritten, r)
		case calls == 0:
			rewritten = append(rewritten, standIn(r, nonterminal(piece, r.Left.Args...), r.Right))
		case calls > 1:
			rewritten = append(rewritten, standIn(r, r.Left, chainAbove(slices.Repeat([]string{piece}, calls-1), r.Left)))
		}
	}
	return rewritten
}

// spineCalls returns the nonterminals that t applies to a term with a parameter,
// and whether t holds one.
func spineCalls(names []string, t *grammar.Term) (_ []string, hasParameter bool) {
	hasParameter = t.Op == grammar.Parameter
	for _, arg := range t.Args {
		var inArg bool
		names, inArg = spineCalls(names, arg)
		hasParameter = hasParameter || inArg
	}
	if hasParameter && t.Op == grammar.Nonterminal {
		names = append(names, t.Name)
	}
	return names, hasParameter
}

// A recursion is a set of nonterminals that all call each other along a spine.
type recursion struct {
	members []string
	steps   []*grammar.Rule // whose right side is the call of a member
	exits   []*grammar.Rule // that call no member along the spine
	isMixed bool            // some rule calls a member further down
	grows   bool            // some step passes on more than its parameter
}

// findRecursions groups the rules that have a parameter.
func findRecursions(rules []*grammar.Rule) []*recursion {
	var calls hypergraph.Keyed[string]
	for _, r := range rules {
		callees, _ := spineCalls(nil, r.Right)
		calls.Link(r.Left.Name, callees...)
	}
	components := calls.Components(nil)
	recursions := make([]*recursion, components.Count)
	for _, v := range components.Order {
		c := components.Of[v]
		if recursions[c] == nil {
			recursions[c] = &recursion{}
		}
		recursions[c].members = append(recursions[c].members, calls.Key(v))
	}
	for _, r := range rules {
		own := components.Of[calls.Vertex(r.Left.Name)]
		isOutside := func(name string) bool { return components.Of[calls.Vertex(name)] != own }
		callees, _ := spineCalls(nil, r.Right)
		callees = slices.DeleteFunc(callees, isOutside)
		rec := recursions[own]
		switch {
		case len(callees) == 0:
			rec.exits = append(rec.exits, r)
		case len(callees) == 1 && r.Right.Op == grammar.Nonterminal && r.Right.Name == callees[0]:
			rec.steps = append(rec.steps, r)
			rec.grows = rec.grows || r.Right.Args[0].Op != grammar.Parameter
		default:
			rec.isMixed = true
		}
	}
	return recursions
}

// withoutRecursionAtStart rewrites the recursions whose calls all stand at the root
// of their rules.
func (w *repetitionWriter) withoutRecursionAtStart(rules []*grammar.Rule) []*grammar.Rule {
	replaced := map[string]bool{}
	var added []*grammar.Rule
	for _, rec := range findRecursions(rules) {
		size := len(rec.members) * (len(rec.steps) + len(rec.exits))
		// Where an argument is dropped, so would be the cost of the steps to another member.
		losesCosts := w.mayDrop && len(rec.members) > 1
		if rec.isMixed || !rec.grows || losesCosts || size > w.rulesLeft {
			continue
		}
		w.rulesLeft -= size
		w.changed = true
		for _, member := range rec.members {
			replaced[member] = true
			added = append(added, w.reversed(rec, member)...)
		}
	}
	kept := slices.DeleteFunc(rules, func(r *grammar.Rule) bool { return replaced[r.Left.Name] })
	return append(kept, added...)
}

// reversed returns new rules for one member of a recursion. Its last step comes
// first: an exit of B, above a nonterminal for all the arguments that B can get
// on the way from that member.
func (w *repetitionWriter) reversed(rec *recursion, member string) []*grammar.Rule {
	arguments := map[string]string{}
	for _, name := range rec.members {
		arguments[name] = w.namer.Fresh(name + "_argument")
	}
	aboveArguments := func(r *grammar.Rule, t *grammar.Term) *grammar.Term {
		x := r.Left.Args[0]
		return t.Substitute(map[string]*grammar.Term{x.Name: nonterminal(arguments[r.Left.Name], x)})
	}
	var rules []*grammar.Rule
	for _, r := range rec.exits {
		rules = append(rules, standIn(r, nonterminal(member, r.Left.Args...), aboveArguments(r, r.Right)))
	}
	x := rec.steps[0].Left.Args[0]
	rules = append(rules, &grammar.Rule{Left: nonterminal(arguments[member], x), Right: x})
	for _, r := range rec.steps {
		left := nonterminal(arguments[r.Right.Name], r.Left.Args...)
		rules = append(rules, standIn(r, left, aboveArguments(r, r.Right.Args[0])))
	}
	return rules
}
