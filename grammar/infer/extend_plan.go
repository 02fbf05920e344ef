package infer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A change is one way to widen a rule.
type change struct {
	kind  changeKind
	term  *grammar.Term
	index int       // the items before a new child, or the offset after a key
	node  tree.Node // that the new part is for
}

type changeKind uint8

const (
	addOption      changeKind = iota // beside the term
	addAlternative                   // to the term, which is a nonterminal
	addPhrase                        // another rule with the label of the term
	addMember
	addChild
	makeOptional
	makeRepeated
	makeMemberOptional
)

// A plan collects the changes that make the grammar accept one tree. A nil plan
// records nothing.
type plan struct {
	*fitting
	changes  []change
	pending  []pendingNode
	followed map[probeKey]bool
	written  []tree.Node // the nodes that are written out
}

// A pendingNode is still to be fitted to a pattern or, if that is nil, to be described.
type pendingNode struct {
	pattern *nodePattern
	node    tree.Node
}

func (p *plan) add(c change) {
	if p == nil {
		return
	}
	switch c.kind {
	case addOption:
		c = p.placeOption(c)
		p.pending = append(p.pending, pendingNode{nil, c.node})
	case addAlternative, addChild:
		p.pending = append(p.pending, pendingNode{nil, c.node})
	case addPhrase:
		for child := range p.tree.Children(c.node) {
			p.pending = append(p.pending, pendingNode{nil, child})
		}
	case addMember:
		p.pending = append(p.pending, pendingNode{nil, c.node + 1})
	}
	p.changes = append(p.changes, c)
}

// follow plans the changes that fit a node to a lead.
func (p *plan) follow(lead *grammar.Term, n tree.Node) {
	key := probeKey{lead, n}
	if p.followed[key] {
		return
	}
	p.followed[key] = true
	if p.patterns[lead] != nil {
		p.pending = append(p.pending, pendingNode{p.patterns[lead], n})
	}
	for _, next := range p.conjunctions[key].leads {
		p.follow(next, n)
	}
}

// placeOption moves an option into a nonterminal that is a choice, if that has no
// other use, or if the node is of a new kind and so belongs wherever its like does.
func (p *plan) placeOption(c change) change {
	options := []*grammar.Term{c.term}
	if c.term.Op == grammar.Choice {
		options = c.term.Args
	}
	isPublic := func(fit patternCost) bool { return !p.private[fit.pattern.rule.Left.Name] }
	isNew := p.descriptions[c.node].pattern == nil && (isData(p.tree) || !slices.ContainsFunc(p.fits[c.node], isPublic))
	for _, t := range options {
		if t.Op != grammar.Nonterminal || len(t.Args) > 0 || p.frozen[t.Name] || len(p.rulesOf[t.Name]) < 2 {
			continue
		}
		isAlike := func(lead *grammar.Term) bool { return p.isLike(lead, c.node) }
		if (p.uses[t.Name] == 1 && !p.isStart(t.Name) || isNew) && slices.ContainsFunc(p.leadsOf(t), isAlike) {
			return change{kind: addAlternative, term: t, node: c.node}
		}
	}
	return c
}

// isLike reports whether a term is for values of a node's type, as far as trees have types.
func (f *fitting) isLike(lead *grammar.Term, n tree.Node) bool {
	switch {
	case !isData(f.tree):
		return true
	case f.tree.IsRecord(n):
		return lead.Construct == grammar.RecordTag || lead.Construct == grammar.Plain
	case f.tree.IsList(n):
		return lead.Construct == grammar.ListNode
	}
	return lead.Construct.IsLeafType()
}

// edits returns the edits of one round. They may leave some changes to the next.
func (f *fitting) edits(start string) ([]source.Edit, error) {
	p := &plan{fitting: f, followed: map[probeKey]bool{}}
	if f.err == nil && f.budget.Poll() {
		p.planRoot(start)
	}
	for i := 0; i < len(p.pending) && f.err == nil && f.budget.Spend(1); i++ {
		p.planNode(p.pending[i])
	}
	var edits []source.Edit
	if f.err == nil && f.budget.Poll() {
		edits = newEditor(p).edits()
	}
	if f.err != nil {
		return nil, f.err
	}
	return edits, f.budget.Err(extendTask)
}

func (p *plan) planRoot(start string) {
	starts := p.g.Start
	if start != "" {
		starts = []*grammar.Term{grammar.NewTerm(grammar.Nonterminal, start)}
	}
	cost, lead := p.fit(grammar.NewTerm(grammar.Choice, "", starts...), tree.Root)
	isCheapest := cost <= sum(costOfOption, p.descriptions[tree.Root].cost)
	if lead != nil && (isCheapest || !p.mayBeOption(tree.Root, lead)) {
		p.follow(lead, tree.Root)
		return
	}
	// With no start that may be widened, there has to be another.
	c := change{kind: addAlternative, node: tree.Root}
	for _, t := range slices.Backward(starts) {
		if !p.frozen[t.Name] {
			c.term = t
		}
	}
	if c.term != nil || start == "" {
		p.add(c)
	}
}

func (p *plan) planNode(next pendingNode) {
	n := next.node
	d := p.descriptions[n]
	switch {
	case next.pattern != nil:
		p.fitPattern(next.pattern, n, p)
	case d.pattern == nil:
		for c := range p.tree.Children(n) {
			if !p.isIgnored(n, c) {
				p.pending = append(p.pending, pendingNode{nil, c})
			}
		}
		p.written = append(p.written, n)
	case d.cost > costOfReference:
		p.fitPattern(d.pattern, n, p)
	}
}
