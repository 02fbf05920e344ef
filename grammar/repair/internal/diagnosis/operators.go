package diagnosis

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// This file reads a node as !P, ..P or P & Q. The first two are conditions, which
// a subtree meets or fails as a whole. Any other operand of & is a shape, in which
// the diagnosis goes on.

// parts returns the conditions and shapes that an operator's symbol asks for together.
func (m *model) parts(operator states.Sym) (conditions []states.Sym, shapes []Choice) {
	t := m.Symbols[operator].Operator()
	if t.Op != grammar.And {
		return []states.Sym{operator}, nil
	}
	for i, operand := range m.Symbols[operator].Operands() {
		if m.Symbols[operand].Operator() == nil {
			shapes = append(shapes, Choice{operand, t.Args[i]})
			continue
		}
		moreConditions, moreShapes := m.parts(operand)
		conditions = append(conditions, moreConditions...)
		shapes = append(shapes, moreShapes...)
	}
	return conditions, shapes
}

// shapesOf returns sym with the symbols that it becomes, by unit rules or as the
// first shape of an operator. It also returns the operators that have no shape.
func (m *model) shapesOf(sym states.Sym) (shapes, conditions []states.Sym) {
	shapes = m.Alternatives(sym)
	for i := 0; i < len(shapes); i++ {
		if m.Symbols[shapes[i]].Operator() == nil {
			continue
		}
		_, own := m.parts(shapes[i])
		if len(own) == 0 {
			conditions = append(conditions, shapes[i])
			continue
		}
		for _, next := range m.Alternatives(own[0].Sym) {
			if !slices.Contains(shapes, next) {
				shapes = append(shapes, next)
			}
		}
	}
	return shapes, conditions
}

// isLegal reports whether a tree of sym can have the label, as far as labels tell.
func (m *model) isLegal(l *label, sym states.Sym) bool {
	if len(m.legalPatterns(l, sym)) > 0 {
		return true
	}
	s := m.symbol(sym)
	return s.hasCondition || slices.ContainsFunc(s.shapes, func(shape states.Sym) bool { return len(m.legalPatterns(l, shape)) > 0 })
}

// readAsOperators returns the best reading of a node as one of the operators of
// sym, if that is better than the one given. It may push tasks.
func (e *examination) readAsOperators(self child, sym states.Sym, best reading) reading {
	e.underWay[task{self.node, sym}] = true
	for _, operator := range e.symbol(sym).operators {
		if !e.isLegal(self.label, operator) {
			continue
		}
		conditions, shape := e.failures(self, operator)
		r := reading{verdict: operated, pattern: operator, cost: self.inside}
		if shape != nil {
			inner := task{self.node, shape.Sym}
			if e.underWay[inner] && e.solved(inner) == nil {
				continue // it would rest on itself
			}
			r.cost = e.readingWithin(self, shape.Sym, impossible).cost
		}
		r.cost += conditionCost * cost(len(conditions))
		if r.cost < best.cost || best.verdict == replaced {
			best = r
		}
	}
	return best
}

// failures returns the conditions of an operator that c fails, and the first shape
// that it does not have, or nil. What a misshapen subtree lacks may be only misspelt,
// so then ..P is not held against it.
func (e *examination) failures(c child, operator states.Sym) (failed []states.Sym, shape *Choice) {
	conditions, shapes := e.parts(operator)
	i := slices.IndexFunc(shapes, func(shape Choice) bool { return !e.Has(c.state, shape.Sym) })
	if i >= 0 {
		shape = &shapes[i]
	}
	for _, condition := range conditions {
		isExcused := shape != nil && e.Symbols[condition].Operator().Op == grammar.Below
		if !e.Has(c.state, condition) && !isExcused {
			failed = append(failed, condition)
		}
	}
	return failed, shape
}

// judgeOperator is judge for a node that is read as an operator.
func (e *examination) judgeOperator(m Mistake, c child, operator states.Sym) {
	conditions, shape := e.failures(c, operator)
	for _, condition := range conditions {
		unmatched := m
		unmatched.Kind = Unmatched
		unmatched.Rule = e.Symbols[condition].OperatorRule()
		if !slices.Contains(m.searched, condition) && e.reportCondition(unmatched, condition) {
			m.searched = append(slices.Clip(m.searched), condition)
		}
	}
	if shape == nil {
		return
	}
	r := e.readingOf(c, shape.Sym)
	if r.verdict != kept && r.verdict != operated {
		m.Wanted = []Choice{*shape}
		m.Safe = m.Wanted
		m.Rule = e.Symbols[operator].OperatorRule()
	}
	e.judge(m, c, *shape, r)
}

// reportCondition says how the node of m fails a condition. It reports whether
// that took a search of the subtree, which holds for all that is in it.
func (e *examination) reportCondition(m Mistake, condition states.Sym) (searched bool) {
	t := e.Symbols[condition].Operator()
	found := e.describeNode(m.Node)
	operand := &e.Symbols[e.Symbols[condition].Operands()[0]]
	switch {
	case t.Op == grammar.Below:
		m.Message = fmt.Sprintf("nothing in this %s matches %s, which must stand at some depth", found, words.Term(t.Args[0]))
	case t.Args[0].Op != grammar.Below:
		m.Message = fmt.Sprintf("%s cannot stand here, because it matches %s", found, words.Term(t.Args[0]))
	default:
		e.reportExcluded(m, operand.Operands()[0], words.Term(t.Args[0].Args[0]))
		return true
	}
	e.mistakes = append(e.mistakes, m)
	return false
}

// reportExcluded reports each outermost subtree at the node of m that a symbol derives.
func (e *examination) reportExcluded(m Mistake, excluded states.Sym, pattern string) {
	root := m.Node
	e.Budget.Spend(e.tree.Size(root))
	for n := root; n < e.tree.Next(root); {
		if !e.Has(e.nodeStates.At(n), excluded) {
			n++
			continue
		}
		place := "here"
		if n != root {
			place = "anywhere in this " + e.describeNode(root)
			m = Mistake{Kind: Unmatched, Node: n, Row: Row{Parent: tree.None, Rule: m.Rule}}
		}
		m.Message = fmt.Sprintf("%s cannot stand %s, because it matches %s", e.describeNode(n), place, pattern)
		e.mistakes = append(e.mistakes, m)
		n = e.tree.Next(n)
	}
}
