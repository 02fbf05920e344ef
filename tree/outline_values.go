package tree

import (
	"cmp"
	"slices"
)

// This file reads JSON in outline.

// manyMembers is the number of members from which the keys of an object are not
// all read again.
const manyMembers = 64

// A wideRecord is an old object with many members.
type wideRecord struct {
	node   Node
	reread []Node // the members that are in no run, in order
	runs   int    // how many hold the others
}

// addRunsInRecord is addRunsBelow for an object or a member.
func (o *outline) addRunsInRecord(n Node, work []Node) []Node {
	t := o.old
	switch {
	case !t.IsMember(n) && t.Rank(n) >= manyMembers:
		return append(work, o.addRunsOfMembers(n)...)
	case !t.IsMember(n):
		return slices.AppendSeq(work, t.Children(n))
	case o.isNear(t.Span(n + 1)):
		return append(work, n+1)
	case t.Size(n+1) > 1:
		o.addRun(n+1, n+1)
	}
	return work
}

// addRunsOfMembers finds the runs in a wide object, and returns its other members:
// those near the change, and those that an edit can make its tag.
func (o *outline) addRunsOfMembers(n Node) (reread []Node) {
	t := o.old
	breaks := []int{t.LabelSpan(n).Start} // the offsets that no run may cross
	for _, p := range o.pieces {
		breaks = append(breaks, p.span.Start)
	}
	var tagLike []Node
	for _, key := range tagKeys(t.tag) {
		m, _ := t.firstChildPast(n, func(c Node) bool { return t.Label(c) >= key })
		for ; m < t.Next(n) && t.Label(m) == key; m = t.Next(m) {
			tagLike = append(tagLike, m)
			breaks = append(breaks, t.Span(m).Start)
		}
	}
	slices.Sort(tagLike)
	slices.Sort(breaks)

	record := &wideRecord{node: n}
	runs := make([]run, len(breaks)+1)
	for m := range t.Children(n) {
		at := t.Span(m)
		isTagLike := len(tagLike) > 0 && tagLike[0] == m
		if isTagLike {
			tagLike = tagLike[1:]
		}
		if isTagLike || o.isNear(at) {
			record.reread = append(record.reread, m)
			continue
		}
		k, _ := slices.BinarySearch(breaks, at.Start)
		r := &runs[k]
		if r.record == nil {
			*r = run{span: at, record: record}
		}
		r.span = between(min(r.span.Start, at.Start), max(r.span.End, at.End))
	}
	for _, r := range runs {
		if r.record != nil {
			r.span = o.moved(r.span)
			o.runs = append(o.runs, r)
			record.runs++
		}
	}
	return record.reread
}

// fitsAt reports whether a run starts at i, where a list of values expects a key or
// a value, and reads there as it did before.
func (o *outline) fitsAt(i int, l *valueList) bool {
	r := o.runAt(i)
	switch {
	case r == nil:
		return false
	case r.record != nil:
		return l.isIn(objectValue)
	}
	// A string after a key might be a tag.
	return l.isIn(listValue) || l.isIn(memberValue) && r.first == r.last && r.end > r.first+1
}

// passValues adds one value for the run that fits, and returns where that ends.
func (o *outline) passValues(l *valueList) (end int) {
	r := &o.runs[o.ahead]
	v := value{kind: keptMembers, at: r.span}
	if r.record == nil {
		v = o.valueFor(stub{first: r.first, end: r.end})
	}
	l.start(v)
	l.finish(r.span.End)
	return r.span.End
}

// valueFor returns the value that stands for a stub in a list of values.
func (o *outline) valueFor(s stub) value {
	if o.byStart == nil {
		o.byStart = map[int]stub{}
	}
	at := o.moved(o.old.Span(s.first))
	o.byStart[at.Start] = s
	return value{kind: keptValue, at: at}
}

// mergeMembers takes the sorted parts of an object. If some are runs of old members,
// it returns the others with those members between them, in the order of the keys.
func (o *outline) mergeMembers(l *valueList, parts []int) []int {
	var records []*wideRecord
	var fresh []int
	for _, part := range parts {
		if v := &l.values[part]; v.kind == keptMembers {
			k, _ := slices.BinarySearchFunc(o.runs, v.at.Start, func(r run, start int) int { return r.span.Start - start })
			records = append(records, o.runs[k].record)
		} else {
			fresh = append(fresh, part)
		}
	}
	if records == nil {
		return parts
	}
	record := records[0]
	if len(records) != record.runs || len(slices.Compact(records)) > 1 {
		o.isSpoilt = true // the edit has split or joined objects
		return fresh
	}

	t := o.old
	var merged []int
	from := record.node + 1
	reread := record.reread
	keepUpTo := func(to Node) {
		for from < to {
			if len(reread) > 0 && reread[0] == from {
				from = t.Next(from)
				reread = reread[1:]
				continue
			}
			end := to
			if len(reread) > 0 {
				end = min(end, reread[0])
			}
			merged = append(merged, len(l.values))
			l.values = append(l.values, o.valueFor(stub{first: from, end: end, areMembers: true}))
			from = end
		}
	}
	for _, part := range fresh {
		member := l.values[part]
		following, _ := t.firstChildPast(record.node, func(c Node) bool {
			return cmp.Or(cmp.Compare(t.Label(c), member.label), o.moved(t.Span(c)).Start-member.at.Start) > 0
		})
		keepUpTo(following)
		merged = append(merged, part)
	}
	keepUpTo(t.Next(record.node))
	return merged
}
