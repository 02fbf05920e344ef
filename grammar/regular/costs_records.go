package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/costtext"
)

// A recordPair is the product of two records, member by member. As a product of
// rows it would spell ranges of keys as regular expressions, which nobody can read.
type recordPair struct {
	labels  []*grammar.Term
	open    bool
	members []memberPair
}

type memberPair struct {
	grammar.Member
	values pairKey
}

// asRecord returns what a node demands of a record, if it is one or is _. It must
// have only members, no parameter, and nodes that cost nothing.
func asRecord(node part) (grammar.Record, bool) {
	if node.term == anyNode {
		return grammar.Record{Open: true}, !node.paid
	}
	for t := range node.term.All() {
		if t.Op == grammar.Parameter {
			return grammar.Record{}, false
		}
	}
	r, ok := node.term.Record()
	return r, ok && !r.HasChildren && !node.paid
}

// areRecords reports whether two nodes can be paired member by member.
func areRecords(first, second part) bool {
	if first.term.Construct != grammar.RecordTag && second.term.Construct != grammar.RecordTag {
		return false
	}
	_, isFirst := asRecord(first)
	_, isSecond := asRecord(second)
	return isFirst && isSecond
}

// pairRecords is pairNodes for such nodes.
func (p *costProduct) pairRecords(to *pair, first, second part, cost int64) {
	ours, _ := asRecord(first)
	theirs, _ := asRecord(second)
	both := &recordPair{labels: p.commonLabels(first.term, second.term), open: ours.Open && theirs.Open}
	if len(both.labels) == 0 || !p.b.Spend(pairSteps+len(ours.Members)*len(theirs.Members)) {
		return
	}
	fit := both.pairMembers(ours, theirs)
	if !fit {
		return
	}
	missing := 1 // the required members that have no value yet, and one until all are counted
	found := func() {
		missing--
		if missing == 0 {
			p.add(to, noPart, way{cost: cost, record: both})
		}
	}
	for _, m := range both.members {
		if m.Optional {
			p.wait(m.values.first, m.values.second, func(*piece) {})
			continue
		}
		missing++
		p.wait(m.values.first, m.values.second, func(*piece) { found() })
	}
	found()
}

// pairMembers lists the members that both records allow. It reports false if one
// requires a member that the other does not allow.
func (both *recordPair) pairMembers(ours, theirs grammar.Record) bool {
	for _, named := range slices.Concat(ours.Members, theirs.Members) {
		our, weAllow := memberOf(ours, named.Key)
		their, theyAllow := memberOf(theirs, named.Key)
		switch {
		case slices.ContainsFunc(both.members, func(m memberPair) bool { return m.Key == named.Key }):
		case weAllow && theyAllow:
			member := grammar.Member{Key: named.Key, Optional: our.Optional && their.Optional, Ignored: our.Ignored && their.Ignored}
			both.members = append(both.members, memberPair{member, pairKey{noPart.child(our.Value), noPart.child(their.Value)}})
		case !named.Optional:
			return false
		}
	}
	return true
}

// memberOf returns the member of r that has a key, and whether r allows it.
func memberOf(r grammar.Record, key string) (grammar.Member, bool) {
	i := slices.IndexFunc(r.Members, func(m grammar.Member) bool { return m.Key == key })
	if i >= 0 {
		return r.Members[i], true
	}
	return grammar.Member{Value: anyTerm, Optional: true, Ignored: true}, r.Open
}

// records returns the right sides of a product of records.
func (w *costWriter) records(both *recordPair) (records []costedTerm) {
	r := grammar.Record{Open: both.open}
	var cost int64
	for _, m := range both.members {
		pieces := w.pairs[m.values].pieces
		switch {
		case len(pieces) > 0:
			value := w.value(pieces[0], !m.Optional)
			m.Value = value.term
			cost = costtext.Add(cost, value.cost)
		case both.open:
			m.Value = w.nothing() // or the ... would allow the key
		default:
			continue
		}
		r.Members = append(r.Members, m.Member)
	}
	for _, label := range both.labels {
		records = append(records, costedTerm{grammar.NewRecord(label, r), cost})
	}
	return records
}

// value is like use, but writes a choice of leaves in place if they cost nothing.
func (w *costWriter) value(p *piece, once bool) costedTerm {
	isLarger := func(y way) bool { return y.node == nil || y.cost > 0 || len(y.node.moves) > 0 }
	if p.hasName() || slices.ContainsFunc(p.ways, isLarger) {
		return w.use(p, once)
	}
	var options []*grammar.Term
	for _, right := range w.rightSides(p) {
		options = append(options, right.term)
	}
	return costedTerm{term: grammar.NewChoice(options...)}
}

// nothing returns a nonterminal that derives no tree.
func (w *costWriter) nothing() *grammar.Term {
	if w.empty == nil {
		w.empty = grammar.NewTerm(grammar.Nonterminal, w.namer.Fresh("Empty"))
	}
	return w.empty
}
