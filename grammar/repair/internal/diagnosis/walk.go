package diagnosis

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A visit is a node whose children are still to be looked at, by its reading.
type visit struct {
	Row
	reading reading
}

// walk lists the mistakes of the best reading of the tree.
func (e *examination) walk(goals []states.Sym) {
	root := e.solvedChild(tree.Root)
	m := Mistake{Node: tree.Root, Row: Row{Parent: tree.None, above: tree.None}}
	best := reading{cost: impossible}
	var chosen Choice
	for _, goal := range goals {
		if !e.Symbols[goal].IsProductive() {
			continue
		}
		choice := Choice{goal, grammar.NewTerm(grammar.Nonterminal, e.Symbols[goal].Name)}
		m.Wanted = append(m.Wanted, choice)
		r := e.readingOf(root, goal)
		if r.cost < best.cost {
			best = r
			chosen = choice
		}
	}
	if best.cost == impossible {
		return
	}
	m.Safe = m.Wanted
	if best.verdict == replaced {
		chosen, best = e.trust(root, m.Wanted, chosen, best)
	}
	e.judge(m, root, chosen, best)
	for len(e.visits) > 0 && e.Budget.Spend(1) {
		e.visit(container.Pop(&e.visits))
	}
}

// trust takes the choice and reading of a child that is given up. If its label is
// legal for one of the choices, it returns their best reading that reads on instead.
func (e *examination) trust(c child, choices []Choice, chosen Choice, given reading) (Choice, reading) {
	isLegal := func(choice Choice) bool { return e.isLegal(c.label, choice.Sym) }
	if !slices.ContainsFunc(choices, isLegal) {
		return chosen, given
	}
	least := impossible
	for _, choice := range choices {
		r := e.readingOf(c, choice.Sym)
		if !isLegal(choice) {
			r.cost += doubtCost - relabelCost
		}
		if r.verdict != replaced && r.cost < least {
			least = r.cost
			chosen = choice
			given = r
		}
	}
	return chosen, given
}

// judge reports the mistake m at c unless the reading keeps its label, and goes
// on below c if the reading does.
func (e *examination) judge(m Mistake, c child, chosen Choice, r reading) {
	if r.verdict == operated {
		e.judgeOperator(m, c, r.pattern)
		return
	}
	if r.verdict == kept || r.to > r.from {
		e.descend(m.Row, c.node, m.Wanted, chosen, r)
	}
	isLegal := func(choice Choice) bool { return e.isLegal(c.label, choice.Sym) }
	switch {
	case r.verdict == kept:
		return
	case r.verdict == wrapped:
		m.Kind = Wrapped
	case r.verdict == unwrapped:
		m.Kind = Unwrapped
	case r.verdict == relabeled && slices.ContainsFunc(m.Wanted, isLegal):
		m.Kind = Mislabeled
	default:
		m.Kind = Misplaced
	}
	if r.to > r.from {
		m.Children = e.mendedChildren(c.node, r)
	}
	m.IsKnownLabel = c.label.isLiteral
	e.report(m, r)
}

// descend notes that the children of n are to be looked at.
// It is to be the chosen one of what is wanted.
func (e *examination) descend(from Row, n tree.Node, wanted []Choice, chosen Choice, r reading) {
	pattern := &e.Patterns[r.pattern]
	row := Row{Parent: n, Sym: chosen.Sym, Pattern: pattern.Term, Rule: pattern.Rule, above: from.Parent}
	if chosen.Term.Op == pattern.Term.Op && chosen.Term.Name == pattern.Term.Name && len(chosen.Term.Args) == 0 {
		// All rules share the pattern of a leaf.
		row.Pattern = chosen.Term
		row.Rule = from.Rule
	}
	for _, choice := range wanted {
		if choice.Sym != chosen.Sym && len(e.legalPatterns(e.labelOf(n), choice.Sym)) > 0 {
			row.others = append(row.others, choice.Sym)
		}
	}
	row.searched = from.searched
	row.isKeyValue = pattern.Term.Construct.IsKey() || e.tree.IsMember(n)
	row.isInMember = from.isKeyValue
	e.visits = append(e.visits, visit{row, r})
}

// mendedChildren returns the states that the children of n have once they are
// what a reading without insertions and removals takes them for.
func (e *examination) mendedChildren(n tree.Node, r reading) []states.State {
	mended := map[tree.Node]states.State{}
	for _, s := range e.steps[r.from:r.to] {
		mended[s.node] = e.Only(e.rows[s.state].Sym)
	}
	return e.ChildStates(e.tree, e.nodeStates, n, mended)
}

func (e *examination) choiceAt(state int32) Choice {
	return Choice{e.rows[state].Sym, e.rows[state].Term}
}

// visit goes on into the children that have mistakes inside, and reports those
// that are mistakes themselves.
func (e *examination) visit(v visit) {
	height := len(e.visits)
	for _, s := range e.steps[v.reading.from:v.reading.to] {
		r := reading{verdict: replaced}
		if s.action == read {
			r = e.readingOf(e.solvedChild(s.node), e.rows[s.state].Sym)
		}
		if r.verdict != kept || e.hasOtherUses(s.node, e.rows[s.state].Sym) {
			e.visits = e.visits[:height]
			e.newRowReader(v).read()
			return
		}
		e.descend(v.Row, s.node, nil, e.choiceAt(s.state), r)
	}
}

// hasOtherUses reports whether the label of n has patterns besides those of sym.
func (e *examination) hasOtherUses(n tree.Node, sym states.Sym) bool {
	l := e.labelOf(n)
	return len(e.legalPatterns(l, sym)) < len(l.patterns) && !e.OnePattern
}

// report words a mistake and adds it to the diagnosis.
func (e *examination) report(m Mistake, r reading) {
	if m.Parent != tree.None {
		m.subject = e.subject(m.Row)
	}
	m.Message = e.message(&m, r)
	e.mistakes = append(e.mistakes, m)
}
