package paged

// minShared is the fewest values that are shared and not copied. It keeps the pages
// from getting smaller with each version.
const minShared = pageSize / 2

// A Builder makes a list of new values and of parts of other lists.
type Builder[T any] struct {
	list    List[T]
	length  int32 // of the pages
	pending []T   // the values after those
}

// NewBuilder returns a builder for a list whose shifted is as for [Of].
func NewBuilder[T any](shifted func(value T, by int32) T) *Builder[T] {
	return &Builder[T]{list: List[T]{shifted: shifted}}
}

// Append adds values.
func (b *Builder[T]) Append(values ...T) { b.pending = append(b.pending, values...) }

// Copy adds the values of l from one index up to another, shifted.
func (b *Builder[T]) Copy(l *List[T], from, to, shift int32) {
	if b.list.pages == nil {
		b.list.pages = make([]page[T], 0, max(len(l.pages), l.Len()/pageSize)+8)
	}
	for from < to {
		p := &l.pages[l.pageOf(from)]
		end := min(to, p.end())
		needsFilling := len(b.pending) > 0 && len(b.pending) < minShared
		if end-from >= minShared && !needsFilling {
			b.flush()
			b.addPage(page[T]{shift: p.shift + shift, values: p.values[from-p.first : end-p.first]})
		} else {
			if end-from >= 2*minShared {
				end = from + minShared // the rest is enough to share
			}
			b.pending = l.appendRange(b.pending, from, end, shift)
		}
		from = end
	}
}

func (b *Builder[T]) addPage(p page[T]) {
	p.first = b.length
	b.length += int32(len(p.values))
	b.list.pages = appendSplit(b.list.pages, p)
}

func (b *Builder[T]) flush() {
	if len(b.pending) > 0 {
		b.addPage(page[T]{own: true, values: b.pending})
		b.pending = nil
	}
}

// List returns the list, of at least one value. It may be changed by [List.Set].
func (b *Builder[T]) List() *List[T] {
	b.flush()
	return b.list.withPages(b.list.pages)
}
