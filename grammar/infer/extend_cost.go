package infer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// What each change costs. The more trees it lets in, the more.
const (
	costOfRepeat     = 2 // A becomes A+
	costOfLoopOption = 2 // (A | B)* becomes (A | B | C)*
	costOfOption     = 3 // A becomes (A | B)
	costOfOptional   = 5 // A becomes A?
	costOfInsertion  = 4 // a new optional child or member
	costOfReference  = 1 // naming a nonterminal that is there
	costOfNode       = 2 // writing a node out
	costOfPhrase     = 6 // another rule for a treebank's phrase, beside its children
	// costOfHead is for an option or a ? on a child that a phrase must have. Between
	// its dependents, that would let in nearly anything.
	costOfHead = 14

	impossible = int64(1) << 50
)

func sum(a, b int64) int64 { return min(a+b, impossible) }

// A fitting finds the cheapest changes that make a grammar accept one tree.
type fitting struct {
	*ruleIndex
	tree *tree.Tree

	// fits has, for each node, the cost under each pattern that its label fits.
	fits [][]patternCost
	// descriptions has, for each node, the cheapest new term for it.
	descriptions []description
	probed       map[probeKey]bool
	conjunctions map[probeKey]conjunctionFit
	err          error
}

type patternCost struct {
	pattern *nodePattern
	cost    int64
}

// A description is how a new part of a rule stands for a node: by the nonterminal
// of a pattern that exists, or else by the node written out as a term.
type description struct {
	pattern *nodePattern
	cost    int64
	height  int // of what is written out
}

// A conjunctionFit is the cost of fitting a node to every operand of P & Q, with
// the terms that must be widened for that. ruleIndex.leadsOf says what a lead is.
type conjunctionFit struct {
	cost  int64
	leads []*grammar.Term
}

// A probeKey is a term, and a node that it is tried on.
type probeKey struct {
	term *grammar.Term
	node tree.Node
}

// newFitting computes the costs from the leaves up.
func newFitting(x *extension, t *tree.Tree) *fitting {
	f := &fitting{ruleIndex: newRuleIndex(x), tree: t, probed: map[probeKey]bool{}, conjunctions: map[probeKey]conjunctionFit{}}
	if !f.budget.Spend(nodeSteps * t.Len()) {
		return f
	}
	f.fits = make([][]patternCost, t.Len())
	f.descriptions = make([]description, t.Len())
	for n := tree.Node(t.Len() - 1); n >= 0 && f.err == nil && f.budget.Spend(1); n-- {
		for _, p := range f.patternsFor(t.Label(n)) {
			cost := f.fitPattern(p, n, nil)
			if cost == 0 || cost < impossible && f.mayWiden(p) {
				f.fits[n] = append(f.fits[n], patternCost{p, cost})
			}
		}
		f.descriptions[n] = f.describe(n)
	}
	return f
}

// mayWiden is false for a pattern of words, such as /\S+/, which is meant for leaves.
func (f *fitting) mayWiden(p *nodePattern) bool {
	return !f.frozen[p.rule.Left.Name] && (p.Op == grammar.Terminal || len(p.Args) > 0)
}

// fit returns the cost of fitting a node to a term that stays as it is written,
// and the lead that does so.
func (f *fitting) fit(t *grammar.Term, n tree.Node) (cost int64, lead *grammar.Term) {
	cost = impossible
	leads := f.leadsOf(t)
	f.budget.Spend(1 + len(leads)/4)
	for _, next := range leads {
		nextCost := f.fitLead(next, n)
		if nextCost < cost {
			cost = nextCost
			lead = next
		}
		if cost == 0 {
			break
		}
	}
	return cost, lead
}

func (f *fitting) fitLead(lead *grammar.Term, n tree.Node) int64 {
	if lead.Op == grammar.Any {
		return 0
	}
	if lead.Op == grammar.And {
		return f.fitAll(lead, n)
	}
	if isOpaque(lead) {
		if f.matches(lead, n) {
			return 0
		}
		return impossible
	}
	for _, fit := range f.fits[n] {
		if fit.pattern.Term == lead {
			return fit.cost
		}
	}
	return impossible
}

// fitAll returns the cost of fitting a node to each operand of a conjunction.
func (f *fitting) fitAll(and *grammar.Term, n tree.Node) int64 {
	key := probeKey{and, n}
	all, known := f.conjunctions[key]
	if known {
		return all.cost
	}
	f.conjunctions[key] = conjunctionFit{cost: impossible} // should an operand lead back to it
	for _, operand := range and.Args {
		cost, lead := f.fit(operand, n)
		all.cost = sum(all.cost, cost)
		if cost > 0 && !slices.Contains(all.leads, lead) {
			all.leads = append(all.leads, lead)
		}
	}
	f.conjunctions[key] = all
	return all.cost
}

func (f *fitting) matches(opaque *grammar.Term, n tree.Node) bool {
	key := probeKey{opaque, n}
	matches, known := f.probed[key]
	if !known && f.err == nil {
		matches, f.err = f.probe(opaque, f.tree, n)
		f.probed[key] = matches
	}
	return matches
}

// fitOrOffer returns the cost of a node in the place of a term, which may get
// another option for it. If there is a plan, the changes go into it.
func (f *fitting) fitOrOffer(t *grammar.Term, n tree.Node, plan *plan) int64 {
	cost, lead := f.fit(t, n)
	offer := impossible
	if cost > 0 && f.mayBeOption(n, lead) {
		offer = sum(f.optionCost(t), f.descriptions[n].cost)
	}
	switch {
	case plan == nil, cost == 0:
	case offer < cost:
		plan.add(change{kind: addOption, term: t, node: n})
	default:
		plan.follow(lead, n)
	}
	return min(cost, offer)
}

// mayBeOption reports whether a node may become another option beside a lead that
// could be widened for it, or nil. A member is told by its key and is no option
// for another, and a place has one list, and one record for each tag.
func (f *fitting) mayBeOption(n tree.Node, lead *grammar.Term) bool {
	if !isData(f.tree) {
		return true
	}
	return !f.tree.IsMember(n) && (lead == nil || lead.Construct == grammar.Plain && !f.tree.IsList(n))
}

func (f *fitting) optionCost(t *grammar.Term) int64 {
	if f.parents[t] != nil && f.parents[t].Op == grammar.Choice {
		t = f.parents[t]
	}
	parent := f.parents[t]
	switch {
	case parent != nil && (parent.Op == grammar.Star || parent.Op == grammar.Plus):
		return costOfLoopOption
	case parent == nil && !f.isOnlyChild[t] && f.tree.Notation() == tree.Bracket:
		return costOfHead
	}
	return costOfOption
}

// fitPhrase is fitRow for a treebank, where a phrase unlike any gets a rule of its own.
func (f *fitting) fitPhrase(p *nodePattern, n tree.Node, children []tree.Node, plan *plan) int64 {
	newRule := int64(costOfPhrase)
	for _, c := range children {
		newRule = sum(newRule, f.descriptions[c].cost)
	}
	cost := f.fitRow(p, children, nil)
	switch {
	case newRule < cost:
		plan.add(change{kind: addPhrase, term: p.Term, node: n})
	case plan != nil:
		f.fitRow(p, children, plan)
	}
	return min(cost, newRule)
}

// fitPattern returns the cost of fitting a node to a pattern that its label fits.
func (f *fitting) fitPattern(p *nodePattern, n tree.Node, plan *plan) int64 {
	isString := f.tree.IsString(n)
	if isString && !p.MatchesStrings() || !isString && !p.MatchesNonStrings() {
		return impossible
	}
	children := slices.Collect(f.tree.Children(n))
	if p.Construct.IsLeafType() && len(children) > 0 {
		return impossible
	}
	if f.tree.Notation() == tree.Bracket && f.tree.Size(n) > 2 && p.Construct == grammar.Plain && p.rule.Right == p.Term {
		return f.fitPhrase(p, n, children, plan)
	}
	var cost int64
	if p.record != nil {
		count := f.countMembers(p, children)
		if f.isOtherUse(p, n, children[:count]) {
			return impossible
		}
		cost = f.fitMembers(p, children[:count], plan)
		children = children[count:]
	}
	return sum(cost, f.fitRow(p, children, plan))
}

// countMembers returns how many of the first children are members for a record.
func (f *fitting) countMembers(p *nodePattern, children []tree.Node) int {
	for i, c := range children {
		key := f.tree.Label(c)
		isNamed := slices.ContainsFunc(p.record.Members, func(m grammar.Member) bool { return m.Key == key })
		// An element's members are attributes.
		isElement := p.record.HasChildren || f.tree.Notation() == tree.XML
		isKey := isNamed || !isElement || grammar.AttributeKeys().Contains(key) && (p.record.Open || !isMap(p))
		isInOrder := i == 0 || f.tree.Label(children[i-1]) < key
		if !isKey || !isInOrder || f.tree.Size(c) == 1 || f.tree.Next(c+1) != f.tree.Next(c) {
			return i
		}
	}
	return len(children)
}

// isMap reports whether a record has its members among its children, by a pattern of keys.
func isMap(p *nodePattern) bool {
	return p.Name == "object" && len(p.record.Members) == 0 && len(p.row) > 0
}

// isOtherUse reports whether a record shares only its tag with a pattern, as a
// token does with the node that it is named like.
func (f *fitting) isOtherUse(p *nodePattern, n tree.Node, members []tree.Node) bool {
	if !f.tree.IsRecord(n) || !hasTag(f.tree, n) || f.tree.Notation() == tree.XML {
		return false
	}
	keys := f.ownKeys(n, members)
	f.budget.Spend(len(keys) * len(p.record.Members) / 8)
	isRequired := func(m grammar.Member) bool { return !m.Optional }
	isShared := func(m grammar.Member) bool {
		return slices.Contains(keys, m.Key) || !m.Optional && f.hasMember(members, m.Key)
	}
	return len(keys) > 0 && slices.ContainsFunc(p.record.Members, isRequired) && !slices.ContainsFunc(p.record.Members, isShared)
}

func (f *fitting) hasMember(members []tree.Node, key string) bool {
	return slices.ContainsFunc(members, func(m tree.Node) bool { return f.tree.Label(m) == key })
}

// ownKeys returns the keys of some members, less those of @ignore.
func (f *fitting) ownKeys(record tree.Node, members []tree.Node) (keys []string) {
	for _, m := range members {
		if !f.isIgnored(record, m) {
			keys = append(keys, f.tree.Label(m))
		}
	}
	return keys
}

func (f *fitting) fitMembers(p *nodePattern, members []tree.Node, plan *plan) (cost int64) {
	f.budget.Spend(len(members) + len(p.record.Members))
	unnamed := map[string]tree.Node{}
	for _, m := range members {
		unnamed[f.tree.Label(m)] = m
	}
	for _, m := range p.record.Members {
		n, isPresent := unnamed[m.Key]
		delete(unnamed, m.Key)
		switch {
		case isPresent:
			cost = sum(cost, f.fitOrOffer(m.Value, n+1, plan))
		case !m.Optional:
			cost = sum(cost, costOfOptional)
			plan.add(change{kind: makeMemberOptional, term: p.Term, index: m.KeySpan.End})
		}
	}
	for _, m := range members {
		_, isUnnamed := unnamed[f.tree.Label(m)]
		if isUnnamed && !p.record.Open {
			cost = sum(cost, sum(costOfInsertion, f.descriptions[m+1].cost))
			plan.add(change{kind: addMember, term: p.Term, node: m})
		}
	}
	return cost
}

// describe finds the cheapest new term for a node.
func (f *fitting) describe(n tree.Node) description {
	t := f.tree
	written := description{cost: costOfNode}
	for c := range t.Children(n) {
		if !f.isIgnored(n, c) {
			written.cost = sum(written.cost, f.descriptions[c].cost)
			written.height = max(written.height, f.descriptions[c].height+1)
		}
	}
	// A list or a typed leaf reads better than another's name for it, up to a depth.
	isDeep := isData(t) && written.height > deepestInPlace
	if isData(t) && (t.IsMember(n) || !t.IsRecord(n) && !isDeep) {
		return written
	}
	reference := f.cheapestReference(n)
	isNode := t.IsRecord(n) && hasTag(t, n) || t.Size(n) > 1 && t.Notation() == tree.Bracket
	if reference.pattern != nil && (isNode || isDeep || reference.cost <= written.cost) {
		return reference
	}
	return written
}

func (f *fitting) cheapestReference(n tree.Node) description {
	best := description{cost: impossible}
	for _, fit := range f.fits[n] {
		if !f.mayReferTo(fit.pattern, n) {
			continue
		}
		// Of two that do, the one that stands for less.
		cost := sum(costOfReference, fit.cost)
		if cost < best.cost || cost == best.cost && best.pattern != nil && f.breadth(fit.pattern) < f.breadth(best.pattern) {
			best = description{pattern: fit.pattern, cost: cost}
		}
	}
	return best
}

func (r *ruleIndex) isStart(name string) bool {
	return slices.ContainsFunc(r.g.Start, func(start *grammar.Term) bool { return start.Name == name })
}

func (f *fitting) breadth(p *nodePattern) int { return len(f.rulesOf[p.rule.Left.Name]) }

// mayReferTo reports whether the nonterminal of a pattern's rule is a fair term for a node.
func (f *fitting) mayReferTo(p *nodePattern, n tree.Node) bool {
	if p.rule.Right != p.Term || f.private[p.rule.Left.Name] {
		return false
	}
	if f.tree.Size(n) > 1 || f.tree.IsRecord(n) {
		return true
	}
	// A leaf is written out, unless the nonterminal is for it alone, or for any word of a treebank.
	return f.breadth(p) == 1 && !f.isStart(p.rule.Left.Name) && (p.Op == grammar.Terminal || f.tree.Notation() == tree.Bracket)
}

// isIgnored reports whether @ignore allows a member of a record that is written out.
func (f *fitting) isIgnored(record, member tree.Node) bool {
	return f.tree.IsRecord(record) && f.tree.IsMember(member) &&
		slices.ContainsFunc(f.g.Ignore, func(key *grammar.Term) bool { return key.Name == f.tree.Label(member) })
}
