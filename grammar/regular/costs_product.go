package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
)

// A costProduct intersects a linear monadic grammar with a regular one so that
// costs add. The stepwise automata merge rules, and so cannot tell what each
// costs. This pairs the terms of the rules themselves, from the start symbols
// down: each pair is looked at once, and hands its pieces to those who wait.
type costProduct struct {
	b             *budget.Budget
	first, second *costedGrammar
	pairs         map[pairKey]*pair
	labels        map[[2]string][]*grammar.Term // what two regular expressions both match
	agenda        []func()
	err           error
}

type pairKey struct{ first, second part }

// A pair stands for what a part of each grammar both derive.
type pair struct {
	pairKey
	pieces  []*piece
	waiting []func(*piece)
}

// A piece has those trees or contexts of a pair that have one exit. It exists only
// if there are any, and becomes a nonterminal of the result or a part of a rule.
type piece struct {
	*pair
	// exit is the part of the second grammar that must derive the parameter's
	// tree, or noPart if the parameter is dropped or there is none.
	exit part
	ways []way
}

// A way is one way to derive a piece, of which exactly one sort of field is set.
type way struct {
	cost int64 // in millionths

	term     *grammar.Term // the parameter, or a term that needs no pairing
	inner    *piece        // all of it, or else the callee of a call
	argument *piece        // of that call
	node     *nodePair
	record   *recordPair
}

// Steps of budget, for the time and memory that each takes.
const (
	pairSteps = 60
	waySteps  = 20
)

func (p *costProduct) run() {
	for len(p.agenda) > 0 && p.err == nil && p.b.Spend(1) {
		container.Pop(&p.agenda)()
	}
}

// wait calls use once for each piece that the pair of two parts has or will get.
func (p *costProduct) wait(first, second part, use func(*piece)) {
	key := pairKey{first, second}
	target := p.pairs[key]
	if target == nil {
		p.b.Spend(pairSteps)
		target = &pair{pairKey: key}
		p.pairs[key] = target
		p.agenda = append(p.agenda, func() { p.start(target) })
	}
	p.b.Spend(waySteps + len(target.pieces))
	target.waiting = append(target.waiting, use)
	for _, known := range target.pieces {
		p.agenda = append(p.agenda, func() { use(known) })
	}
}

func (p *costProduct) add(to *pair, exit part, w way) {
	p.b.Spend(waySteps + len(to.pieces))
	i := slices.IndexFunc(to.pieces, func(known *piece) bool { return known.exit == exit })
	if i >= 0 {
		to.pieces[i].ways = append(to.pieces[i].ways, w)
		return
	}
	made := &piece{to, exit, []way{w}}
	to.pieces = append(to.pieces, made)
	p.b.Spend(len(to.waiting))
	for _, use := range to.waiting {
		p.agenda = append(p.agenda, func() { use(made) })
	}
}

func (p *costProduct) start(to *pair) {
	switch {
	case to.second == freeAny && (to.first == freeAny || p.first.isPlainNonterminal(to.first)):
		p.add(to, noPart, way{term: to.first.asTerm()})
	case to.first.term != nil:
		p.expandFirst(to, to.first, 0)
	default:
		for _, r := range p.first.rules(to.first.name).all {
			p.expandFirst(to, p.first.rightSide(r), costOf(r))
		}
	}
}

// expandFirst adds the ways in which a part of the first grammar derives the trees of to.
func (p *costProduct) expandFirst(to *pair, first part, cost int64) {
	t := first.term
	switch {
	case t == nil:
		p.wait(first, to.second, func(inner *piece) { p.add(to, inner.exit, way{cost: cost, inner: inner}) })
	case t.Op == grammar.Parameter:
		p.add(to, to.second, way{cost: cost, term: parameter})
	case t.Op == grammar.Nonterminal:
		p.expandCall(to, first, cost)
	case isChoice(t):
		for _, option := range t.Args {
			p.expandFirst(to, first.child(option), cost)
		}
	case to.second.term != nil:
		p.expandSecond(to, first, to.second, cost)
	default:
		for _, r := range p.second.rules(to.second.name).candidates(t) {
			p.expandSecond(to, first, p.second.rightSide(r), cost+costOf(r))
		}
	}
}

func (p *costProduct) expandCall(to *pair, call part, cost int64) {
	p.wait(part{name: call.term.Name}, to.second, func(callee *piece) {
		if callee.exit == noPart {
			p.add(to, noPart, way{cost: cost, inner: callee})
			return
		}
		p.wait(call.child(call.term.Args[0]), callee.exit, func(argument *piece) {
			p.add(to, argument.exit, way{cost: cost, inner: callee, argument: argument})
		})
	})
}

// expandSecond is like expandFirst, once the first part starts with a node.
func (p *costProduct) expandSecond(to *pair, first, second part, cost int64) {
	switch {
	case !p.b.Spend(2):
	case second.term == nil:
		p.wait(first, second, func(inner *piece) { p.add(to, inner.exit, way{cost: cost, inner: inner}) })
	case isChoice(second.term):
		for _, option := range second.term.Args {
			p.expandSecond(to, first, second.child(option), cost)
		}
	case first == freeAny && second == freeAny:
		p.add(to, noPart, way{cost: cost, term: anyTerm})
	case areRecords(first.node(), second.node()):
		p.pairRecords(to, first.node(), second.node(), cost)
	default:
		p.pairNodes(to, first.node(), second.node(), cost)
	}
}

// isChoice reports whether t, which stands for one tree, is a choice of trees.
func isChoice(t *grammar.Term) bool { return t.Op == grammar.Or || t.Op == grammar.Choice }

// A nodePair is the product of two nodes' patterns of children, as a word automaton.
type nodePair struct {
	labels              []*grammar.Term
	strings, nonStrings bool // whether such nodes match

	states container.Interner[rowState]
	moves  []rowMove
	ends   []State
}

// A rowState has a state of each pattern, and the exit of the children so far.
type rowState struct {
	first, second int32
	exit          part
}

type rowMove struct {
	from, to State
	child    *piece
}

func (p *costProduct) pairNodes(to *pair, first, second part, cost int64) {
	s, t := first.term, second.term
	if !mayHaveSameRank(s, t) {
		return
	}
	n := &nodePair{
		labels:     p.commonLabels(s, t),
		strings:    s.MatchesStrings() && t.MatchesStrings(),
		nonStrings: s.MatchesNonStrings() && t.MatchesNonStrings(),
	}
	if len(n.labels) == 0 || !n.strings && !n.nonStrings || !p.b.Spend(pairSteps) {
		return
	}
	found := way{cost: cost + first.nodeCost() + second.nodeCost(), node: n}
	left := p.first.row(p.b, s)
	right := p.second.row(p.b, t)
	var exits []part
	var reach func(at rowState) State
	reach = func(at rowState) State {
		id, isNew := n.states.Intern(at)
		if !isNew || !p.b.Spend(waySteps) {
			return id
		}
		ours := left.closures.Of(at.first)
		theirs := right.closures.Of(at.second)
		if ours.Accepts && theirs.Accepts {
			n.ends = append(n.ends, id)
			if !slices.Contains(exits, at.exit) {
				exits = append(exits, at.exit)
				p.add(to, at.exit, found)
			}
		}
		eachPairOfMoves(left.nfa, ours, right.nfa, theirs, func(our, their childnfa.State) bool {
			p.wait(first.child(our.Child), second.child(their.Child), func(child *piece) {
				next := rowState{our.Next, their.Next, at.exit}
				if child.exit != noPart {
					next.exit = child.exit
				}
				target := reach(next)
				n.moves = append(n.moves, rowMove{id, target, child})
			})
			return p.b.Spend(0)
		})
		return id
	}
	reach(rowState{left.start, right.start, noPart})
}

func eachPairOfMoves(left childnfa.NFA, ours childnfa.Closure, right childnfa.NFA, theirs childnfa.Closure, visit func(our, their childnfa.State) bool) {
	for _, our := range ours.Reads {
		for _, their := range theirs.Reads {
			if !visit(left[our], right[their]) {
				return
			}
		}
	}
}

func mayHaveSameRank(s, t *grammar.Term) bool {
	isGroup := (*grammar.Term).IsGroup
	return len(s.Args) == len(t.Args) || slices.ContainsFunc(s.Args, isGroup) || slices.ContainsFunc(t.Args, isGroup)
}

// commonLabels returns leaves for the labels that two terminals or regular expressions both match.
func (p *costProduct) commonLabels(s, t *grammar.Term) []*grammar.Term {
	leaf := func(t *grammar.Term) *grammar.Term { return grammar.NewTerm(t.Op, t.Name) }
	if t.Op == grammar.Terminal || s.Op == grammar.Regexp && s.Name == grammar.AnyLabel {
		s, t = t, s
	}
	switch {
	case s.Op == t.Op && s.Name == t.Name, t.Op == grammar.Regexp && t.Name == grammar.AnyLabel:
		return []*grammar.Term{leaf(s)}
	case t.Op == grammar.Terminal:
		return nil
	case s.Op == grammar.Terminal && p.first.matcher(t)(s.Name):
		return []*grammar.Term{leaf(s)}
	case s.Op == grammar.Terminal:
		return nil
	}
	key := [2]string{min(s.Name, t.Name), max(s.Name, t.Name)}
	if _, known := p.labels[key]; !known {
		p.labels[key] = p.intersectLeaves(leaf(s), leaf(t))
	}
	return p.labels[key]
}

func (p *costProduct) intersectLeaves(s, t *grammar.Term) (leaves []*grammar.Term) {
	both, err := Intersect(p.b, grammarFor("Leaf", s), grammarFor("Leaf", t))
	if err != nil {
		p.err = err
		return nil
	}
	for _, r := range both.Rules {
		if r.Right.Op != grammar.Nonterminal {
			leaves = append(leaves, r.Right)
		}
	}
	return leaves
}

// grammarFor returns a grammar of one rule.
func grammarFor(name string, right *grammar.Term) *grammar.Grammar {
	start := grammar.NewTerm(grammar.Nonterminal, name)
	return &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{start}, Rules: []*grammar.Rule{{Left: start, Right: right}}}
}
