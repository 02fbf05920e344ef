package tree

import (
	"slices"

	"github.com/treespine/treespine/internal/paged"
)

// pages are a tree's arrays in a form that its versions can share.
type pages struct {
	len    int
	next   *paged.List[Node]
	places *paged.List[place]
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
			p.label += spelling(len(t.decoded))
		}
		sub.next[i] += n
		sub.places[i] = p.shifted(int32(old.Start))
	}

	was := t.pages
	if was == nil {
		was = &pages{t.Len(), paged.Of(t.next, func(n, by Node) Node { return n + by }), paged.Of(t.places, place.shifted)}
	}
	now := &pages{was.len + int(grown), was.next.Splice(n, end, sub.next, grown), was.places.Splice(n, end, sub.places, shift)}
	out := &Tree{notation: t.notation, pages: now, decoded: append(slices.Clip(t.decoded), sub.decoded...)}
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
