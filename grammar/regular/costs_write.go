package regular

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/internal/rulecost"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree/source"
)

// intersectWithCosts returns a grammar in which each tree costs the sum of its costs
// in the linear monadic g and the regular h. One without any @cost adds nothing.
func intersectWithCosts(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	if !rulecost.Given(g) && g.Is(grammar.Regular) {
		g, h = h, g // the result has the shape of the first
	}
	var sides [2]*costedGrammar
	for i, written := range []*grammar.Grammar{g, h} {
		plain, err := WithoutOperators(b, written)
		if err != nil {
			return nil, err
		}
		sides[i] = newCostedGrammar(plain, rulecost.Given(written))
	}
	p := &costProduct{b: b, first: sides[0], second: sides[1], pairs: map[pairKey]*pair{}, labels: map[[2]string][]*grammar.Term{}}
	var starts []*piece
	for _, s := range p.first.Start {
		for _, t := range p.second.Start {
			p.wait(part{name: s.Name}, part{name: t.Name}, func(start *piece) { starts = append(starts, start) })
			p.run()
		}
	}
	const task = "intersecting these languages with their costs"
	if err := cmp.Or(b.Err(task), p.err); err != nil {
		return nil, err
	}
	out := newCostWriter(p).write(starts)
	if err := cmp.Or(b.Err(task), p.err); err != nil {
		return nil, err
	}
	return withoutUselessRules(b, out)
}

func withoutUselessRules(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := grammar.TrimWithin(b, g)
	if err != nil {
		return nil, err
	}
	defined := map[string]bool{}
	for _, r := range g.Rules {
		defined[r.Left.Name] = true
	}
	g.Start = slices.DeleteFunc(g.Start, func(t *grammar.Term) bool { return !defined[t.Name] })
	if len(g.Start) == 0 {
		return emptyGrammar(), nil
	}
	return g, nil
}

// A costWriter turns the pieces of a product into rules, each with a @cost.
type costWriter struct {
	*costProduct
	expressions *exprBuilder
	namer       *grammar.Namer
	names       map[*piece]string
	named       []*piece
	rights      map[*piece][]costedTerm
	children    container.Interner[*piece] // numbers them as letters
	copied      []*grammar.Term            // nonterminals of the first grammar that the result has as they are
	empty       *grammar.Term              // a nonterminal without rules, once one is needed
}

type costedTerm struct {
	term *grammar.Term
	cost int64
}

func newCostWriter(p *costProduct) *costWriter {
	w := &costWriter{
		costProduct: p,
		expressions: &exprBuilder{b: p.b},
		namer:       grammar.NewNamer(),
		names:       map[*piece]string{},
		rights:      map[*piece][]costedTerm{},
	}
	var mayBeCopied []*grammar.Term
	for key := range p.pairs {
		if key.second == freeAny && p.first.isPlainNonterminal(key.first) {
			mayBeCopied = append(mayBeCopied, key.first.asTerm())
		}
	}
	taken := map[string]bool{}
	for _, r := range p.first.Reachable(mayBeCopied...) {
		for t := range grammar.NewTerm(grammar.Sequence, "", r.Left, r.Right).All() {
			if t.Op == grammar.Nonterminal && !taken[t.Name] {
				taken[t.Name] = true
				w.namer.Fresh(t.Name)
			}
		}
	}
	return w
}

func (w *costWriter) write(starts []*piece) *grammar.Grammar {
	out := &grammar.Grammar{Kind: grammar.TreeGrammar}
	for _, start := range starts {
		if w.names[start] == "" {
			out.Start = append(out.Start, w.nonterminal(start))
		}
	}
	for i := 0; i < len(w.named) && w.b.Spend(1); i++ {
		left := w.nonterminal(w.named[i])
		for _, right := range w.rightSides(w.named[i]) {
			out.Rules = append(out.Rules, &grammar.Rule{Left: left, Right: right.term, Cost: costtext.Float(right.cost), HasCost: true})
		}
	}
	if w.empty != nil {
		out.Allow = []source.Code{source.Unproductive}
	}
	for _, r := range w.first.Reachable(w.copied...) {
		out.Rules = append(out.Rules, &grammar.Rule{Left: r.Left, Right: r.Right, Cost: r.Cost, HasCost: r.HasCost || !w.first.counts})
	}
	return out
}

// nonterminal gives a piece a name, if it has none, and returns its left side.
func (w *costWriter) nonterminal(p *piece) *grammar.Term {
	if w.names[p] == "" {
		w.names[p] = w.namer.Fresh(pairName(p.first, p.second))
		w.named = append(w.named, p)
	}
	if p.exit == noPart {
		return grammar.NewTerm(grammar.Nonterminal, w.names[p])
	}
	return grammar.NewTerm(grammar.Nonterminal, w.names[p], parameter)
}

func pairName(first, second part) string {
	var names []string
	for _, p := range []part{first, second} {
		if p.term == nil || p.term.Op == grammar.Terminal || p.term.Op == grammar.Nonterminal {
			names = append(names, p.asTerm().Name)
		}
	}
	if len(names) == 2 && strings.HasPrefix(names[1]+"_", names[0]+"_") {
		return names[1]
	}
	return cmp.Or(strings.Join(names, "_"), anyName)
}

// use returns what stands for a piece in a rule, and what that adds to the rule's
// cost. A piece with one right side is written in place, unless the first grammar
// has a name for it, or it has a cost and is not derived exactly once.
func (w *costWriter) use(p *piece, once bool) costedTerm {
	if len(p.ways) == 1 && (!p.hasName() || p.second == freeAny && p.ways[0].term != nil) {
		rights := w.rightSides(p)
		if len(rights) == 1 && (once || rights[0].cost == 0) {
			return rights[0]
		}
	}
	return costedTerm{term: w.nonterminal(p)}
}

// hasName reports whether p is part of a nonterminal of the first grammar, or of
// its _ where that can recur.
func (p *piece) hasName() bool {
	return p.first.term == nil || p.first.term == anyTerm && (p.second.term == nil || p.second.term == anyTerm)
}

func (w *costWriter) rightSides(p *piece) []costedTerm {
	if rights, known := w.rights[p]; known {
		return rights
	}
	var rights []costedTerm
	for _, y := range p.ways {
		for _, right := range w.terms(p, y) {
			w.b.Spend(termSteps)
			rights = append(rights, costedTerm{right.term, costtext.Add(right.cost, y.cost)})
		}
	}
	w.rights[p] = rights
	return rights
}

// terms returns the right sides of one way to derive p, without the way's own cost.
func (w *costWriter) terms(p *piece, y way) []costedTerm {
	switch {
	case y.term != nil:
		if y.term.Op == grammar.Nonterminal {
			w.copied = append(w.copied, y.term)
		}
		return []costedTerm{{term: y.term}}
	case y.argument != nil:
		argument := w.use(y.argument, true)
		call := grammar.NewTerm(grammar.Nonterminal, w.nonterminal(y.inner).Name, argument.term)
		return []costedTerm{{call, argument.cost}}
	case y.inner != nil:
		return []costedTerm{w.use(y.inner, true)}
	case y.record != nil:
		return w.records(y.record)
	}
	var nodes []costedTerm
	for _, row := range w.rows(y.node, p.exit) {
		var cost int64
		children := w.row(row.parts(grammar.Sequence), true, &cost)
		for _, label := range y.node.labels {
			nodes = append(nodes, costedTerm{y.node.withStringTest(label.WithArgs(children)), cost})
		}
	}
	return nodes
}

func (n *nodePair) withStringTest(t *grammar.Term) *grammar.Term {
	switch {
	case !n.nonStrings:
		return grammar.NewString(t)
	case !n.strings && t.MatchesStrings():
		return grammar.NewNonString(t)
	}
	return t
}

// mostRows is how many rows of children are listed before they become one pattern.
const mostRows = 8

// rows returns patterns for the children of a node that have an exit.
func (w *costWriter) rows(n *nodePair, exit part) []*expr {
	ends := slices.DeleteFunc(slices.Clone(n.ends), func(q State) bool { return n.states.Key(q).exit != exit })
	backward := hypergraph.New(n.states.Len())
	for _, m := range n.moves {
		backward.AddEdge(m.to, m.from)
	}
	useful := backward.Reachable(w.b, ends, nil)
	if useful == nil {
		return nil
	}
	letters := map[[2]State][]int32{}
	for _, m := range n.moves {
		if useful.Has(m.to) {
			edge := [2]State{m.from, m.to}
			letters[edge] = append(letters[edge], w.children.ID(m.child))
		}
	}
	g := &wordGraph{w.expressions, map[State]map[State]*expr{}, map[State]map[State]*expr{}}
	g.add(startNode, 0, g.sequence())
	for _, edge := range slices.SortedFunc(maps.Keys(letters), func(a, b [2]State) int { return slices.Compare(a[:], b[:]) }) {
		g.add(edge[0], edge[1], g.oneOf(letters[edge]...))
	}
	for _, q := range ends {
		g.add(q, endNode, g.sequence())
	}
	if words := g.words(mostRows); words != nil {
		return words
	}
	e := g.expression()
	switch {
	case e == nil || !w.b.Spend(termSteps*e.size):
		return nil
	case e.depth > deepestGroups:
		w.err = errTooDeep
		return nil
	}
	return e.parts(grammar.Choice)
}

// row returns expressions as children, and adds the cost of those that are written in place.
func (w *costWriter) row(es []*expr, once bool, cost *int64) (terms []*grammar.Term) {
	for _, e := range es {
		if e.op != oneOf {
			terms = append(terms, grammar.NewTerm(e.op, "", w.row(e.args, false, cost)...))
			continue
		}
		var options []*grammar.Term
		for _, letter := range e.letters {
			child := w.use(w.children.Key(letter), once && len(e.letters) == 1)
			*cost = costtext.Add(*cost, child.cost)
			options = append(options, child.term)
		}
		terms = append(terms, grammar.NewChoice(options...))
	}
	return terms
}
