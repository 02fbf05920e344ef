package container

// A Heap is a priority queue that gives its least item first. Items that are
// equal come in no particular order.
type Heap[T any] struct {
	items []T // each is no less than its parent, at (i-1)/2
	less  func(a, b T) bool
}

// NewHeap returns an empty heap that is ordered by less.
func NewHeap[T any](less func(a, b T) bool) *Heap[T] {
	return &Heap[T]{less: less}
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Peek returns the least item. The heap must not be empty.
func (h *Heap[T]) Peek() T { return h.items[0] }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	i := len(h.items) - 1
	for i > 0 {
		parent := (i - 1) / 2
		if !h.less(item, h.items[parent]) {
			break
		}
		h.items[i] = h.items[parent]
		i = parent
	}
	h.items[i] = item
}

// Pop removes and returns the least item. The heap must not be empty.
func (h *Heap[T]) Pop() T {
	least := h.items[0]
	n := len(h.items) - 1
	moved := h.items[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h.less(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.less(h.items[child], moved) {
			break
		}
		h.items[i] = h.items[child]
		i = child
	}
	h.items[i] = moved
	clear(h.items[n:])
	h.items = h.items[:n]
	return least
}
