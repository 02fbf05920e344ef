// Package paged has a list whose versions share memory, so that an edit to a
// large tree copies a few pages of what is known about its nodes, and not all.
// Start at [Of], and then [List.Splice] or [Builder].
package paged

import (
	"slices"
	"sort"
)

// pageSize balances the values that an edit copies against the pages it shifts.
const pageSize = 1024

// A List is a sequence of at least one value. Goroutines may share it after the
// last call of Set.
type List[T any] struct {
	pages   []page[T]
	index   []int32 // the page that holds each multiple of pageSize, if there are several
	shifted func(T, int32) T
}

// A page holds the values from index first on.
type page[T any] struct {
	first  int32
	shift  int32 // still to be applied to the values
	own    bool  // no other list has the values
	values []T
}

// Of returns a list of values, which must not change afterwards. If they are
// positions, shifted moves one. Otherwise it is nil.
func Of[T any](values []T, shifted func(value T, by int32) T) *List[T] {
	return &List[T]{pages: []page[T]{{values: values}}, shifted: shifted}
}

// Len returns the number of values.
func (l *List[T]) Len() int { return int(l.pages[len(l.pages)-1].end()) }

func (p *page[T]) end() int32 { return p.first + int32(len(p.values)) }

// pageOf returns the number of the page that holds index i.
func (l *List[T]) pageOf(i int32) int32 {
	if l.index == nil {
		return 0
	}
	k := l.index[uint32(i)/pageSize]
	for l.pages[k].end() <= i {
		k++
	}
	return k
}

// At returns the value at i.
func (l *List[T]) At(i int32) T {
	p := &l.pages[l.pageOf(i)]
	if p.shift == 0 {
		return p.values[i-p.first]
	}
	return l.shifted(p.values[i-p.first], p.shift)
}

// Search returns the first index whose value is past some point, or else Len. The
// values after it must be so too.
func (l *List[T]) Search(isPast func(T) bool) int {
	return sort.Search(l.Len(), func(i int) bool { return isPast(l.At(int32(i))) })
}

// Set changes a list that Splice or a Builder has just made, and no other.
func (l *List[T]) Set(i int32, value T) {
	p := &l.pages[l.pageOf(i)]
	if !p.own {
		*p = page[T]{first: p.first, own: true, values: l.appendRange(nil, p.first, p.end(), 0)}
	}
	p.values[i-p.first] = value
}

// Values returns a copy of all the values.
func (l *List[T]) Values() []T { return l.appendRange(nil, 0, int32(l.Len()), 0) }

// appendRange appends the values from one index up to another, shifted.
func (l *List[T]) appendRange(out []T, from, to, shift int32) []T {
	out = slices.Grow(out, int(to-from))
	for from < to {
		p, done := &l.pages[l.pageOf(from)], len(out)
		out = append(out, p.values[from-p.first:min(to, p.end())-p.first]...)
		for i := done; i < len(out) && p.shift+shift != 0; i++ {
			out[i] = l.shifted(out[i], p.shift+shift)
		}
		from = p.end()
	}
	return out
}

// Splice returns the list with values in place of those from one index up to
// another, and the later ones shifted. It replaces at least one by at least one.
func (l *List[T]) Splice(from, to int32, values []T, shift int32) *List[T] {
	if l.index == nil && l.Len() > pageSize {
		l = l.withPages(appendSplit(nil, l.pages[0]))
	}
	first := l.pageOf(from)
	last := l.pageOf(to - 1)
	middle := page[T]{first: l.pages[first].first, own: true}
	middle.values = append(l.appendRange(nil, middle.first, from, 0), values...)
	middle.values = l.appendRange(middle.values, to, l.pages[last].end(), shift)

	pages := make([]page[T], 0, len(l.pages)+1)
	for _, p := range l.pages[:first] {
		pages = append(pages, page[T]{first: p.first, shift: p.shift, values: p.values})
	}
	pages = appendSplit(pages, middle)
	grown := int32(len(values)) - (to - from)
	for _, p := range l.pages[last+1:] {
		pages = append(pages, page[T]{first: p.first + grown, shift: p.shift + shift, values: p.values})
	}
	return l.withPages(pages)
}

// appendSplit appends a page of any length, split into even pages of at most pageSize.
func appendSplit[T any](pages []page[T], long page[T]) []page[T] {
	if len(long.values) <= pageSize {
		return append(pages, long)
	}
	count := (len(long.values) + pageSize - 1) / pageSize
	next := long
	for values := range slices.Chunk(long.values, (len(long.values)+count-1)/count) {
		next.values = values
		pages = append(pages, next)
		next.first = next.end()
	}
	return pages
}

func (l *List[T]) withPages(pages []page[T]) *List[T] {
	out := &List[T]{pages: pages, shifted: l.shifted}
	if len(pages) > 1 {
		out.index = make([]int32, 0, out.Len()/pageSize+1)
	}
	for k := 0; k < len(pages) && len(pages) > 1; k++ {
		for len(out.index)*pageSize < int(pages[k].end()) {
			out.index = append(out.index, int32(k))
		}
	}
	return out
}
