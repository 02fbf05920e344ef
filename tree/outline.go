package tree

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A draft can be read again in outline: its notation's reader passes over the runs
// of siblings that the change has not touched, and puts one leaf, a stub, for each.
// That leaves the way from the root to the change, so the reader finds the same
// errors, sorts the same members and takes the same tags as in the whole text.
// Putting the old nodes in place of the stubs then gives the new tree.
//
// This file finds the runs beside the pieces of outline_changes.go. Then
// outline_values.go, outline_xml.go or outline_terms.go reads, and splice.go makes
// the tree.

// A run is some neighbouring siblings in the old tree, with their subtrees.
type run struct {
	first, end Node
	last       Node        // the last of the siblings
	span       source.Span // where they are written in the new text
	// record is set instead of the nodes for members of a wide object, which are
	// neighbours in the text but not in the tree.
	record *wideRecord
}

// A stub is a leaf of an outline that stands for old nodes.
type stub struct {
	leaf       Node
	first, end Node
	areMembers bool // some may be written before the change, and others after it
}

// An outline is one such reading of a draft.
type outline struct {
	old    *Tree
	pieces []piece       // of the change
	near   []source.Span // one for each piece: the old nodes that touch it are read again

	runs  []run // in the order of the text
	ahead int   // the first of them that the reader has not passed
	stubs []stub
	// byStart has the stubs that a list of values refers to, by where they are written.
	byStart map[int]stub
	// isSpoilt says that the runs have not come out in a way that can be used.
	isSpoilt bool
}

// outline returns nil if so much is near the pieces of the change that it would save nothing.
func (d *draft) outline(pieces []piece) *outline {
	t := d.tree
	o := &outline{old: t, pieces: pieces}
	for _, p := range pieces {
		near := p.span
		if t.notation.isParenthesized() {
			// A token depends on the one before it, and a curly quote on those after it.
			near.Start = len(space.TrimRight(t.text[:near.Start])) - longestCurly
			near.End = space.Skip(t.text, min(near.End, len(t.text))) + longestCurly
		}
		o.near = append(o.near, near)
	}
	allowed := largeTree + t.Len()/pagedShare
	for work := []Node{Root}; len(work) > 0; {
		n := container.Pop(&work)
		before := len(work)
		work = o.addRunsBelow(n, work)
		allowed -= len(work) - before
		if allowed < 0 {
			return nil
		}
	}
	slices.SortFunc(o.runs, func(a, b run) int { return cmp.Compare(a.span.Start, b.span.Start) })
	return o
}

// addRunsBelow finds the runs among the children of n, and adds the other children
// to work.
func (o *outline) addRunsBelow(n Node, work []Node) []Node {
	t := o.old
	if t.Size(n) == 1 {
		return work
	}
	if t.notation == JSON && !t.IsList(n) {
		return o.addRunsInRecord(n, work)
	}
	isAttribute := func(c Node) bool { return t.notation == XML && t.IsMember(c) }
	_, done := t.firstChildPast(n, func(c Node) bool { return !isAttribute(c) }) // the children that are dealt with
	for _, near := range o.near {
		c, index := t.firstChildPast(n, func(c Node) bool { return !isAttribute(c) && t.Span(c).End >= near.Start })
		o.addChildren(n, done, index)
		for ; c < t.Next(n) && t.Span(c).Start <= near.End; c = t.Next(c) {
			// An element from an entity is not written where it stands.
			if index >= done && (t.notation != XML || t.hasTags(c)) {
				work = append(work, c)
			}
			index++
		}
		done = max(done, index)
	}
	o.addChildren(n, done, t.Rank(n))
	return work
}

// maxUntagged is how many children without tags are left off the ends of a run in XML.
const maxUntagged = 16

// addChildren adds the run of children from one index up to another.
func (o *outline) addChildren(parent Node, from, to int) {
	t := o.old
	for tries := 0; from < to && tries < maxUntagged; tries++ {
		first := t.childAt(parent, from)
		last := t.childAt(parent, to-1)
		switch {
		case t.notation == XML && !t.hasTags(first):
			from++
		case t.notation == XML && !t.hasTags(last):
			to--
		default:
			o.addRun(first, last)
			return
		}
	}
}

func (o *outline) addRun(first, last Node) {
	t := o.old
	span := o.moved(between(t.Span(first).Start, t.Span(last).End))
	o.runs = append(o.runs, run{first: first, end: t.Next(last), last: last, span: span})
}

func (o *outline) isNear(s source.Span) bool {
	for _, near := range o.near {
		if s.End >= near.Start && s.Start <= near.End {
			return true
		}
	}
	return false
}

// runAt returns the run that starts at an offset, or nil. A reader asks from left to right.
func (o *outline) runAt(offset int) *run {
	for o.ahead < len(o.runs) && o.runs[o.ahead].span.Start < offset {
		o.ahead++
	}
	if o.ahead < len(o.runs) && o.runs[o.ahead].span.Start == offset {
		return &o.runs[o.ahead]
	}
	return nil
}

// addStub adds a leaf that stands for old nodes.
func (p *parser) addStub(s stub) {
	s.leaf = p.tree.add(0, 0, 0)
	p.outline.stubs = append(p.outline.stubs, s)
}

// isOutlined reports whether the notation's own reader can pass over runs.
func (in Notation) isOutlined() bool { return in == JSON || in == XML }

// readData reads the tree at an offset in another tool's notation, in outline if it
// can. It then returns the tree, which otherwise is the parser's.
func (s *scanner) readData(read treeReader, offset int) (t *Tree, size int, err *source.Diagnostic) {
	text := s.text[offset:]
	d := s.old.draftAt(offset)
	if d != nil && d.isWorthReusing() && d.tree.notation.isOutlined() {
		s.outline = d.outline(d.split(text))
	}
	if o := s.outline; o != nil {
		s.reset(s.in)
		size, err = read(&s.parser, text)
		s.outline = nil
		switch {
		case o.isSpoilt:
		case err != nil:
			return nil, size, err
		case d.isUnchanged() && size == len(d.tree.text):
			return d.tree, size, nil
		default:
			return o.filledIn(s.tree, s.own(text[:size])), size, nil
		}
	}
	s.reset(s.in)
	size, err = read(&s.parser, text)
	return nil, size, err
}
