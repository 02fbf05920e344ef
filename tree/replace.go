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

// replace returns t, without its text, with sub in place of the subtree of n.
// It uses up sub.
func (t *Tree) replace(ancestors []Node, n Node, sub *Tree) *Tree {
	old, end := t.Span(n), t.Next(n)
	shift, grown := int32(len(sub.text)-(old.End-old.Start)), Node(sub.Len()-t.Size(n))
	for i, p := range sub.places {
		if p.label >= listed {
			p.label += spelling(len(t.decoded))
		}
		sub.next[i], sub.places[i] = sub.next[i]+n, p.shifted(int32(old.Start))
	}

	was := t.pages
	if was == nil {
		was = &pages{t.Len(), paged.Of(t.next, func(n, by Node) Node { return n + by }), paged.Of(t.places, place.shifted)}
	}
	now := &pages{was.len + int(grown), was.next.Splice(n, end, sub.next, grown), was.places.Splice(n, end, sub.places, shift)}
	for _, a := range ancestors {
		if grown != 0 {
			now.next.Set(a, now.next.At(a)+grown)
		}
		if shift != 0 {
			p := now.places.At(a)
			p.end += shift
			now.places.Set(a, p)
		}
	}
	out := &Tree{notation: t.notation, pages: now, decoded: append(slices.Clip(t.decoded), sub.decoded...)}
	if out.Len() <= largeTree {
		return out.flatCopy()
	}
	return out
}
