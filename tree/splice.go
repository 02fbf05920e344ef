package tree

import (
	"weak"

	"github.com/treespine/treespine/internal/paged"
	"github.com/treespine/treespine/internal/siblings"
)

// pages are a tree's arrays in a form that its versions can share.
type pages struct {
	len     int
	next    *paged.List[Node]
	places  *paged.List[place]
	decoded *paged.List[decoded]

	// The tree that this one was made of by an outline, and what it has of that.
	origin weak.Pointer[Tree]
	kept   []siblings.Kept
}

func shiftedNode(n, by Node) Node { return n + by }

// asPages returns the arrays of t, which it does not copy.
func (t *Tree) asPages() *pages {
	if t.pages != nil {
		return t.pages
	}
	return &pages{
		len:     t.Len(),
		next:    paged.Of(t.next, shiftedNode),
		places:  paged.Of(t.places, place.shifted),
		decoded: paged.Of(t.decoded, nil),
	}
}

// decodedWith returns the listed labels with some more.
func (p *pages) decodedWith(more []decoded) *paged.List[decoded] {
	if len(more) == 0 {
		return p.decoded
	}
	all := paged.NewBuilder[decoded](nil)
	all.Copy(p.decoded, 0, int32(p.decoded.Len()), 0)
	all.Append(more...)
	return all.List()
}

// KeptFrom lets package recognize go on from its work on an earlier version of t.
// It returns the ranges of nodes that t has taken over from old, in order. It may
// return none, and does so unless one step of [File.Edit] or a cursor lies between them.
func (t *Tree) KeptFrom(old *Tree) []siblings.Kept {
	if t.pages == nil || old == nil || t.pages.origin.Value() != old {
		return nil
	}
	return t.pages.kept
}

// pagedNext is apart so that Next is inlined.
//
//go:noinline
func (t *Tree) pagedNext(n Node) Node { return t.pages.next.At(n) }

// splice returns t, without its text, with sub in place of the subtree of n.
// It uses up sub.
func (t *Tree) splice(ancestors []Node, n Node, sub *Tree) *Tree {
	old := t.Span(n)
	end := t.Next(n)
	shift := int32(len(sub.text) - (old.End - old.Start)) // in bytes
	grown := Node(sub.Len() - t.Size(n))                  // in nodes
	for i, p := range sub.places {
		if p.label >= listed {
			p.label += spelling(t.countDecoded())
		}
		sub.next[i] += n
		sub.places[i] = p.shifted(int32(old.Start))
	}

	was := t.asPages()
	out := &Tree{notation: t.notation, tag: t.tag}
	out.pages = &pages{
		len:     was.len + int(grown),
		next:    was.next.Splice(n, end, sub.next, grown),
		places:  was.places.Splice(n, end, sub.places, shift),
		decoded: was.decodedWith(sub.decoded),
	}
	out.siblings = t.siblings.After(siblings.Around(n, end-n, end-n+grown, Node(was.len)))
	if out.Len() <= largeTree || t.haveMoreChildren(ancestors, t.Len()/pagedShare) {
		out = out.flatCopy()
	}
	for _, a := range ancestors {
		out.stretch(a, grown, shift)
	}
	return out
}

// pagedShare is the part of a tree from which on pages are slower than a copy,
// since all that follows an edit looks at the children of its ancestors.
const pagedShare = 16

// haveMoreChildren reports whether nodes have more than limit between them.
func (t *Tree) haveMoreChildren(nodes []Node, limit int) bool {
	for _, n := range nodes {
		for range t.Children(n) {
			limit--
			if limit < 0 {
				return true
			}
		}
	}
	return false
}

// stretch moves the end of a subtree, in a tree that is not shared yet.
func (t *Tree) stretch(n, nodes Node, bytes int32) {
	next := t.Next(n) + nodes
	p := t.place(n)
	p.end += bytes
	if t.pages == nil {
		t.next[n] = next
		t.places[n] = p
		return
	}
	t.pages.next.Set(n, next)
	t.pages.places.Set(n, p)
}

// filledIn returns the tree of an outline, with the old nodes in place of its stubs.
func (o *outline) filledIn(t *Tree, text string) *Tree {
	was := o.old.asPages()
	numbers := o.numbersOf(t)
	next := paged.NewBuilder(shiftedNode)
	places := paged.NewBuilder(place.shifted)
	var kept []siblings.Kept
	stubs := o.stubs
	for n, p := range t.places {
		if len(stubs) > 0 && int(stubs[0].leaf) == n {
			s := stubs[0]
			stubs = stubs[1:]
			kept = append(kept, siblings.Kept{Old: s.first, New: numbers[n], Len: s.end - s.first})
			next.Copy(was.next, s.first, s.end, numbers[n]-s.first)
			o.copyPlaces(places, was.places, s)
			continue
		}
		if p.label >= listed {
			p.label += spelling(was.decoded.Len())
		}
		next.Append(numbers[t.next[n]])
		places.Append(p)
	}

	out := &Tree{text: text, notation: t.notation, tag: t.tag, expanded: t.expanded}
	out.pages = &pages{len: int(numbers[t.Len()]), next: next.List(), places: places.List(), decoded: was.decodedWith(t.decoded)}
	if out.Len() <= largeTree || out.Len() < 2*t.Len() {
		return out.flatCopy()
	}
	out.pages.origin = weak.Make(o.old)
	out.pages.kept = kept
	out.siblings = o.old.siblings.After(kept)
	return out
}

// numbersOf returns what each node of an outline is in the whole tree, and then the
// size of that.
func (o *outline) numbersOf(t *Tree) []Node {
	numbers := make([]Node, t.Len()+1)
	stubs := o.stubs
	for n := range t.Len() {
		numbers[n+1] = numbers[n] + 1
		if len(stubs) > 0 && int(stubs[0].leaf) == n {
			numbers[n+1] = numbers[n] + stubs[0].end - stubs[0].first
			stubs = stubs[1:]
		}
	}
	return numbers
}

// copyPlaces adds the places of the nodes that a stub stands for.
func (o *outline) copyPlaces(to *paged.Builder[place], from *paged.List[place], s stub) {
	shiftOf := func(n Node) int32 { return int32(o.shiftAt(int(from.At(n).start))) }
	first := s.first
	shift := shiftOf(first)
	for n := first; s.areMembers && n < s.end; n = o.old.Next(n) {
		if other := shiftOf(n); other != shift {
			to.Copy(from, first, n, shift)
			first = n
			shift = other
		}
	}
	to.Copy(from, first, s.end, shift)
}
