package regular

import (
	"cmp"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
)

// WithoutOperators returns a grammar for the language of g, of the same class,
// that has no !, & or "..". Each becomes a nonterminal, whose rules have the rule
// that held it as their Origin. Rules that no start symbol leads to are left out.
// If g has no operator, the result is g.Language().
//
// Negation and conjunction take determinization, which can be exponential.
func WithoutOperators(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g = g.Language()
	if !g.HasOperators() {
		return g, nil
	}
	e := &expander{b: b, source: g, namer: grammar.NewNamer(g), names: map[string]*grammar.Term{}}
	out := *g
	out.Rules = nil
	byName := map[string][]*grammar.Rule{}
	for _, r := range g.Rules {
		byName[r.Left.Name] = append(byName[r.Left.Name], r)
	}
	// A rule that only operands lead to is not expanded for itself.
	expanded := map[*grammar.Rule]*grammar.Rule{}
	e.need(g.Start...)
	for i := 0; i < len(e.needed) && e.err == nil; i++ {
		for _, r := range byName[e.needed[i]] {
			expanded[r] = e.rule(r)
		}
	}
	if err := cmp.Or(e.err, b.Err(expandTask)); err != nil {
		return nil, err
	}
	for _, r := range g.Rules {
		if expanded[r] != nil {
			out.Rules = append(out.Rules, expanded[r])
		}
	}
	out.Rules = append(out.Rules, e.helpers...)
	return &out, nil
}

const expandTask = "writing out this grammar's !, & and .."

// An expander replaces operators by nonterminals.
type expander struct {
	b      *budget.Budget
	source *grammar.Grammar
	namer  *grammar.Namer
	err    error

	needed   []string // the source's nonterminals that the result has
	isNeeded map[string]bool
	names    map[string]*grammar.Term // the nonterminal for each operator, by its text and whether it is free
	helpers  []*grammar.Rule
	current  *grammar.Rule
}

func (e *expander) need(nonterminals ...*grammar.Term) {
	if e.isNeeded == nil {
		e.isNeeded = map[string]bool{}
	}
	for _, t := range nonterminals {
		if !e.isNeeded[t.Name] {
			e.isNeeded[t.Name] = true
			e.needed = append(e.needed, t.Name)
		}
	}
}

func (e *expander) rule(r *grammar.Rule) *grammar.Rule {
	e.current = r
	right := e.term(r.Right)
	if right == r.Right {
		return r
	}
	return &grammar.Rule{Left: r.Left, Right: right, Cost: r.Cost, HasCost: r.HasCost, Origin: cmp.Or(r.Origin, r)}
}

func (e *expander) term(t *grammar.Term) *grammar.Term {
	if t.Op == grammar.Nonterminal {
		e.need(t)
	}
	if !t.IsOperator() || e.err != nil {
		return t.MapArgs(e.term)
	}
	key := (&grammar.Grammar{Rules: []*grammar.Rule{{Left: e.source.Start[0], Right: t, HasCost: e.current.HasCost}}}).String()
	e.b.Spend(termSteps * len(key))
	if e.names[key] != nil {
		return e.names[key]
	}
	name := grammar.NewTerm(grammar.Nonterminal, e.namer.Fresh(e.current.Left.Name+"_"+operatorNames[t.Op]))
	e.names[key] = name
	if t.Op == grammar.Below {
		others := grammar.NewTerm(grammar.Star, "", grammar.NewTerm(grammar.Any, "_"))
		e.addHelper(name, e.term(t.Args[0]))
		e.addHelper(name, grammar.NewTerm(grammar.Regexp, grammar.AnyLabel, others, name, others))
	} else {
		e.err = e.defineGate(name, t)
	}
	return name
}

// addHelper adds a rule, which is free if the rule that it is a part of has a @cost.
func (e *expander) addHelper(left, right *grammar.Term) {
	origin := cmp.Or(e.current.Origin, e.current)
	e.helpers = append(e.helpers, &grammar.Rule{Left: left, Right: right, HasCost: e.current.HasCost, Origin: origin})
}

// defineGate gives a nonterminal rules for the trees of a Not or an And.
func (e *expander) defineGate(name, t *grammar.Term) error {
	part := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{name}}
	part.Rules = append(e.source.Reachable(t), &grammar.Rule{Left: name, Right: t})
	e.b.Spend(len(e.source.Rules))
	labels, err := newAlphabet(e.b, part)
	if err != nil {
		return err
	}
	a := compile(e.b, part, labels).withoutChains(e.b).mergeByRules(e.b)
	if err := e.b.Err(expandTask); err != nil {
		return err
	}
	written, err := a.grammar(e.b, labels, !hasGroups(part))
	if err != nil {
		return err
	}
	names := map[string]*grammar.Term{}
	if len(written.Start) == 1 {
		names[written.Start[0].Name] = name
	}
	var rename func(t *grammar.Term) *grammar.Term
	rename = func(t *grammar.Term) *grammar.Term {
		if t.Op != grammar.Nonterminal {
			return t.MapArgs(rename)
		}
		if names[t.Name] == nil {
			names[t.Name] = grammar.NewTerm(grammar.Nonterminal, e.namer.Fresh(t.Name))
		}
		return names[t.Name]
	}
	for _, start := range written.Start {
		if renamed := rename(start); renamed != name {
			e.addHelper(name, renamed)
		}
	}
	for _, r := range written.Rules {
		e.addHelper(rename(r.Left), rename(r.Right))
	}
	return nil
}

// checkPair is checkLinearMonadic for g, and checkRegular for h.
func checkPair(g, h *grammar.Grammar) (first, second *grammar.Grammar, err error) {
	first, err = checkLinearMonadic(g)
	if err != nil {
		return nil, nil, err
	}
	second, err = checkRegular(h)
	return first, second, err
}

// preparePair is checkPair for grammars as compile takes them: with operators only
// if they are regular.
func preparePair(b *budget.Budget, g, h *grammar.Grammar) (first, second *grammar.Grammar, err error) {
	first, second, err = checkPair(g, h)
	if err == nil && !first.Is(grammar.Regular) {
		first, err = WithoutOperators(b, first)
	}
	return first, second, err
}
