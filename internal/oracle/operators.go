package oracle

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// combine returns the nodes whose subtrees a Not, an And, a Below or an Or matches.
func (s *solver) combine(term *grammar.Term, env map[string]nodeSet) (nodes nodeSet) {
	var operands []nodeSet
	for _, operand := range term.Args {
		if term.Op != grammar.Not {
			operands = append(operands, s.eval(operand, env))
			continue
		}
		if _, ok := s.negated[operand]; !ok {
			s.negated[operand] = s.solve(operand)
		}
		operands = append(operands, s.negated[operand])
	}
	for n := range tree.Node(s.t.Len()) {
		if s.holds(term.Op, operands, n) {
			nodes.add(n)
		}
	}
	return nodes
}

func (s *solver) holds(op grammar.Op, operands []nodeSet, n tree.Node) bool {
	switch op {
	case grammar.Not:
		return !operands[0].has(n)
	case grammar.And:
		return !slices.ContainsFunc(operands, func(set nodeSet) bool { return !set.has(n) })
	case grammar.Or:
		return slices.ContainsFunc(operands, func(set nodeSet) bool { return set.has(n) })
	}
	for below := n; below < s.t.Next(n); below++ {
		if operands[0].has(below) {
			return true
		}
	}
	return false
}

// operator returns a Not, an And, a Below or an Or. Only an Or holds any of params.
func (m *grammarGenerator) operator(depth int, params []*grammar.Term) *grammar.Term {
	op := pick(m.rng, []grammar.Op{grammar.Not, grammar.Not, grammar.And, grammar.And, grammar.Below, grammar.Or})
	if op == grammar.Or || len(params) > 0 {
		return grammar.NewTerm(grammar.Or, "", m.term(depth-1, params), m.term(depth-1, params[:m.rng.IntN(len(params)+1)]))
	}
	operands := []*grammar.Term{m.term(depth-1, nil)}
	if op == grammar.And {
		second := grammar.NewTerm(pick(m.rng, []grammar.Op{grammar.Not, grammar.Below}), "", m.term(depth-1, nil))
		operands = slices.Insert(operands, m.rng.IntN(2), pick(m.rng, []*grammar.Term{second, second, second.Args[0]}))
	}
	return grammar.NewTerm(op, "", operands...)
}

// withLegalOperators replaces the nonterminals that the operators of g may not have.
// It adds the regular nonterminal R, which depends on no other, to stand in for them.
func (m *grammarGenerator) withLegalOperators(g *grammar.Grammar) *grammar.Grammar {
	r := grammar.NewTerm(grammar.Nonterminal, "R")
	below := &grammarGenerator{rng: m.rng, class: Class{Patterns: m.class.Patterns, Records: m.class.Records}, lefts: []*grammar.Term{r}}
	for i := range 3 {
		g.Rules = append(g.Rules, &grammar.Rule{Left: r, Right: below.term(i, nil)})
	}
	var replace func(t *grammar.Term, left string, inOperator, inNot bool) *grammar.Term
	replace = func(t *grammar.Term, left string, inOperator, inNot bool) *grammar.Term {
		if t.Op == grammar.Nonterminal && inOperator && !isLegalOperand(g, t, left, inNot) {
			return r
		}
		return t.MapArgs(func(arg *grammar.Term) *grammar.Term {
			return replace(arg, left, inOperator || t.IsOperator(), inNot || t.Op == grammar.Not)
		})
	}
	for _, rule := range g.Rules {
		rule.Right = replace(rule.Right, rule.Left.Name, false, false)
	}
	return g
}

// isLegalOperand reports whether a nonterminal is regular and, under a negation,
// does not lead to the left side of its rule.
func isLegalOperand(g *grammar.Grammar, t *grammar.Term, left string, inNot bool) bool {
	rules := rulesByName(g)
	reached := []string{t.Name}
	for i := 0; i < len(reached); i++ {
		for _, r := range rules[reached[i]] {
			if len(r.Left.Args) > 0 || inNot && r.Left.Name == left {
				return false
			}
			for part := range r.Right.All() {
				if part.Op == grammar.Nonterminal && !slices.Contains(reached, part.Name) {
					reached = append(reached, part.Name)
				}
			}
		}
	}
	return true
}

// guess returns a tree that an operator may match, and that is near to not matching.
func (d *deriver) guess(t *grammar.Term) []*grammar.Term {
	switch {
	case t.Op == grammar.Not && d.rng.IntN(3) > 0:
		return []*grammar.Term{randomTerm(d.rng, 1)}
	case t.Op == grammar.Below && d.rng.IntN(2) == 0:
		children := append(d.expand(t), randomTerm(d.rng, 0))
		d.rng.Shuffle(len(children), func(i, j int) { children[i], children[j] = children[j], children[i] })
		return []*grammar.Term{grammar.NewTerm(grammar.Terminal, "f", children...)}
	}
	return d.expand(pick(d.rng, t.Args))
}
