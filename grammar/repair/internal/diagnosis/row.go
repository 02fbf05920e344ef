package diagnosis

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// An item is a child of the row as it will be once mended.
type item struct {
	node  tree.Node    // or tree.None
	state states.State // or gone
	step  *step        // nil for a child that is right as it is
	// In a wide row, an item may instead be all the children from one position up to
	// another, which are right as they are.
	from, to int32
}

// gone is the state of an item that is removed.
const gone states.State = -1

// A rowReader reports the mistakes in one row, from left to right. The reading
// has one way to mend each. It finds the others, by all the patterns that the
// parent may match, and so can tell when a child is legal where it stands.
type rowReader struct {
	*examination
	Row
	pattern    int32
	items      []item
	wide       *states.WideNode // nil unless some items stand for many children
	lastEdit   int              // the last item that is a mistake
	before     states.Prefix    // after the items that are done
	completed  map[rowPoint]outlook
	inserted   map[states.Sym]int // how many children of each symbol are missing
	lacking    int                // how many are, other than members
	isSummedUp bool               // one mistake has been reported for all of those
	usesFields bool               // some child is written as a field
	mendedRank int                // how many of the items that are done stay
	members    []Mistake          // the mistakes among members, which wait for the end of the row
}

type rowPoint struct {
	item   int
	prefix states.Prefix
}

func (e *examination) newRowReader(v visit) *rowReader {
	r := &rowReader{
		examination: e, Row: v.Row, pattern: v.reading.pattern,
		completed: map[rowPoint]outlook{}, inserted: map[states.Sym]int{},
	}
	patterns := []int32{v.reading.pattern}
	if v.reading.verdict == kept && !e.OnePattern {
		l := e.labelOf(v.Parent)
		patterns = slices.Clip(e.legalPatterns(l, v.Sym))
		for _, other := range v.others {
			patterns = append(patterns, e.legalPatterns(l, other)...)
		}
	}
	r.before = e.OpenPatterns(patterns)
	e.Budget.Spend(len(patterns))

	n := v.Parent + 1
	position := int32(0)
	// Fields, and members that stand as they are written, are looked at one by one.
	if !e.hasFields && (e.isData || v.Pattern.Construct != grammar.RecordTag) {
		r.wide = e.nodeStates.Wide(e.tree, v.Parent)
	}
	copyUpTo := func(end int32) {
		if r.wide != nil && end-position > margin {
			r.items = append(r.items, item{node: tree.None, from: position, to: end - 1})
			position = end - 1
			n = r.wide.Child(int(position))
		}
		for ; position < end && n < e.tree.Next(v.Parent); position++ {
			r.items = append(r.items, item{node: n, state: e.nodeStates.At(n)})
			r.usesFields = r.usesFields || e.hasFields && e.tree.IsMember(n)
			n = e.tree.Next(n)
		}
	}
	for _, s := range e.steps[v.reading.from:v.reading.to] {
		copyUpTo(s.position)
		at := len(r.items)
		switch s.action {
		case insert:
			r.inserted[e.rows[s.state].Sym]++
			if !r.isKey(e.rows[s.state].Sym) {
				r.lacking++
			}
			r.items = append(r.items, item{node: tree.None, state: e.Only(e.rows[s.state].Sym)})
		case swap:
			copyUpTo(s.position + 2)
			r.items[at], r.items[at+1] = r.items[at+1], r.items[at]
		case remove:
			copyUpTo(s.position + 1)
			r.items[at].state = gone
		default:
			copyUpTo(s.position + 1)
			r.items[at].state = e.Only(e.rows[s.state].Sym)
		}
		r.items[at].step = &s
		if s.action != read || e.readingOf(e.solvedChild(s.node), e.rows[s.state].Sym).verdict != kept {
			r.lastEdit = at
		}
	}
	copyUpTo(int32(e.tree.Rank(v.Parent)))
	return r
}

func (r *rowReader) read() {
	for i := 0; i < len(r.items) && r.Budget.Spend(1); i++ {
		if s := r.items[i].step; s != nil {
			m := Mistake{Node: s.node, Row: r.Row, Position: int(s.position)}
			switch s.action {
			case insert:
				r.readMissing(i, m)
			case swap:
				r.readSwapped(i, m)
			default:
				r.readChild(i, m)
			}
		}
		if r.items[i].state != gone {
			r.mendedRank += max(1, int(r.items[i].to-r.items[i].from))
		}
		r.before = r.afterItem(r.before, &r.items[i])
	}
	r.reportMembers()
}

func (r *rowReader) afterItem(h states.Prefix, it *item) states.Prefix {
	if it.from < it.to {
		return r.AddChildren(h, r.wide, int(it.from), int(it.to))
	}
	return r.after(h, it.state)
}

func (r *rowReader) after(h states.Prefix, state states.State) states.Prefix {
	if state == gone {
		return h
	}
	return r.AddChild(h, state)
}

// An outlook says whether a row of children would be right, if it went on from
// a given point with the children as they stand.
type outlook uint8

const (
	wrong          outlook = iota
	rightOtherwise         // right, as one of the other things that the parent could be
	right
)

// completes reports whether the row is right if it has the prefix h before an item.
func (r *rowReader) completes(from int, h states.Prefix) bool { return r.outlookFrom(from, h) == right }

func (r *rowReader) outlookFrom(from int, h states.Prefix) (o outlook) {
	var passed []rowPoint // all of which have the same answer
	known := false
	i := from
	for ; i < len(r.items) && h != states.Stuck; i++ {
		if r.items[i-1].step != nil {
			o, known = r.completed[rowPoint{i, h}]
			if known {
				break
			}
			passed = append(passed, rowPoint{i, h})
		}
		h = r.afterItem(h, &r.items[i])
	}
	r.Budget.Spend(i - from + 1)
	switch {
	case known:
	case r.Has(r.Close(h), r.Sym):
		o = right
	case r.HasAny(r.Close(h), r.others):
		o = rightOtherwise
	}
	for _, point := range passed {
		r.completed[point] = o
	}
	return o
}

func (r *rowReader) outlookWith(i int, choice Choice) outlook {
	return r.outlookFrom(i+1, r.AddChild(r.before, r.Only(choice.Sym)))
}

// wantedAt returns what could stand in the place of an item, in the grammar's order.
func (r *rowReader) wantedAt(i int) (wanted []Choice) {
	seen := map[states.Sym]bool{}
	var pattern *states.Pattern
	first := 0 // of the choices from that pattern, which come from right to left
	for w := range r.Expected(r.before) {
		if w.Pattern != pattern {
			pattern = w.Pattern
			first = len(wanted)
		}
		choice := Choice{w.Sym, w.Term}
		if !seen[w.Sym] && r.Symbols[w.Sym].IsProductive() && r.outlookWith(i, choice) != wrong {
			wanted = slices.Insert(wanted, first, choice)
		}
		seen[w.Sym] = true
	}
	return wanted
}

// sureAmong returns the choices for an item with which the parent is what it is
// taken for.
func (r *rowReader) sureAmong(i int, choices []Choice) []Choice {
	return slices.DeleteFunc(slices.Clone(choices), func(choice Choice) bool { return r.outlookWith(i, choice) != right })
}

// findSafe sets the ways to mend m that leave the other mistakes as they are.
func (r *rowReader) findSafe(i int, m *Mistake) {
	planned := r.after(r.before, r.items[i].state)
	isLast := i >= r.lastEdit
	m.Written = r.writtenAt(i)
	for _, choice := range r.sureAmong(i, m.Wanted) {
		if isLast || r.AddChild(r.before, r.Only(choice.Sym)) == planned {
			m.Safe = append(m.Safe, choice)
		}
	}
	m.SafeToRemove = m.Removable && (isLast || r.before == planned)
}

// writtenAt returns a child in the parent's pattern that stands for an item, or nil.
func (r *rowReader) writtenAt(i int) *grammar.Term {
	for w := range r.Expected(r.before) {
		if w.Pattern != &r.Patterns[r.pattern] || r.isExtra(w.Sym) || !r.Symbols[w.Sym].IsProductive() {
			continue
		}
		if r.completes(i+1, r.AddChild(r.Awaiting(r.before, w.Term), r.Only(w.Sym))) {
			return w.Term
		}
	}
	return nil
}

// maxLacking is the most missing children of a node that are reported one by one.
const maxLacking = 16

func (r *rowReader) readMissing(i int, m Mistake) {
	sym := r.rows[r.items[i].step.state].Sym
	m.IsMember = r.isKey(sym)
	isOneOfMany := r.lacking > maxLacking && !m.IsMember
	if isOneOfMany && r.isSummedUp {
		return
	}
	if r.completes(i+1, r.before) {
		r.items[i].state = gone // a child that was trusted has taken its place
		return
	}
	m.Kind = Missing
	m.Node = r.Parent
	m.Wanted = r.inStyle(r.wantedAt(i), r.usesFields)
	m.IsKnownLabel = true
	m.ordinal = r.mendedRank + 1
	m.isRepeated = r.inserted[sym] > 1
	if isOneOfMany {
		m.lacking = r.lacking
		r.isSummedUp = true
	} else {
		r.findSafe(i, &m)
	}
	r.reportOrHold(m)
}

func (r *rowReader) readSwapped(i int, m Mistake) {
	m.Kind = Swapped
	m.Other = r.tree.Next(m.Node)
	m.IsKnownLabel = true
	m.Wanted = r.wantedAt(i)
	r.report(m, reading{})
}

// readChild reads a child that is not right as it is.
func (r *rowReader) readChild(i int, m Mistake) {
	s := r.items[i].step
	c := r.solvedChild(s.node)
	chosen := Choice{}
	best := reading{verdict: replaced}
	if s.action == read {
		chosen = r.choiceAt(s.state)
		best = r.readingOf(c, chosen.Sym)
	}
	if best.verdict == kept {
		if r.hasOtherUses(c.node, chosen.Sym) {
			m.Wanted = r.wantedAt(i)
		}
		r.descend(r.Row, c.node, m.Wanted, chosen, best)
		return
	}
	if r.completes(i+1, r.AddChild(r.before, c.state)) {
		r.items[i].state = c.state
		return
	}
	m.Wanted = r.wantedAt(i)
	m.Removable = r.completes(i+1, r.before)
	if best.verdict == replaced {
		chosen, best = r.trust(c, r.sureAmong(i, m.Wanted), chosen, best)
	}
	if chosen.Term != nil {
		r.items[i].state = r.Only(chosen.Sym)
	}
	if best.verdict == replaced {
		isLegal := func(w Choice) bool { return r.isLegal(c.label, w.Sym) && w.Sym != chosen.Sym }
		m.Wanted = slices.DeleteFunc(m.Wanted, isLegal)
	}
	m.Wanted = r.inStyle(m.Wanted, r.tree.IsMember(c.node))
	m.Wanted = slices.DeleteFunc(m.Wanted, func(w Choice) bool { return r.isExtra(w.Sym) && w.Sym != chosen.Sym })
	r.findSafe(i, &m)
	m.IsMember = chosen.Term == nil && r.isMember(c.node)
	if m.IsMember || best.verdict == replaced && r.isSurplus(i, &m, c) {
		m.Kind = Surplus
		m.IsKnownLabel = c.label.isLiteral
		r.items[i].state = gone
		m.Wanted = nil
		m.Safe = nil
		r.reportOrHold(m)
		return
	}
	r.judge(m, c, chosen, best)
}

// isSurplus reports whether a child is better called surplus than something else
// that is optional: nothing is wanted there but particular nodes, or the row has
// one like it already. A misspelt label is never surplus.
func (r *rowReader) isSurplus(i int, m *Mistake, c child) bool {
	isLikely := func(w Choice) bool { return r.isTypo(c, w.Sym) || r.isLegal(c.label, w.Sym) }
	if !m.SafeToRemove || slices.ContainsFunc(m.Wanted, isLikely) {
		return false
	}
	isOpen := func(w Choice) bool { return w.Term.Op != grammar.Terminal || len(w.Term.Args) == 0 }
	isRepeated := func(w Choice) bool { return r.after(r.before, r.Only(w.Sym)) == r.before }
	switch {
	case slices.ContainsFunc(m.Wanted, isRepeated):
		return false
	case slices.ContainsFunc(m.Wanted, isOpen):
		previous := tree.None
		if i > 0 {
			previous = r.items[i-1].node
		}
		return previous != tree.None && r.tree.Label(previous) == r.tree.Label(c.node)
	}
	return true
}

// inStyle returns the choices that are fields, or those that are none, in a
// notation that may leave fields out. If there are no such, it returns all.
func (r *rowReader) inStyle(choices []Choice, fields bool) []Choice {
	isOther := func(w Choice) bool { return r.symbol(w.Sym).isField != fields }
	if !r.hasFields {
		return choices
	}
	styled := slices.DeleteFunc(slices.Clone(choices), isOther)
	if len(styled) == 0 {
		return choices
	}
	return styled
}
