package generate

import "github.com/treespine/treespine/internal/container"

// A queue gives back its items by weight, then by rank, then as they came.
type queue[T any] struct {
	heap   *container.Heap[entry[T]] // nil until the first push
	pushed int
}

// An entry is an item of a queue, with what orders it.
type entry[T any] struct {
	item    T
	weight  weight
	rank    int
	arrival int // how many items had been pushed, with this one
}

func (a entry[T]) before(b entry[T]) bool {
	switch {
	case a.weight != b.weight:
		return a.weight.compare(b.weight) < 0
	case a.rank != b.rank:
		return a.rank < b.rank
	}
	return a.arrival < b.arrival
}

// push adds an item and returns its arrival.
func (q *queue[T]) push(item T, w weight, rank int) int {
	if q.heap == nil {
		q.heap = container.NewHeap(entry[T].before)
	}
	q.pushed++
	q.heap.Push(entry[T]{item, w, rank, q.pushed})
	return q.pushed
}

func (q *queue[T]) isEmpty() bool  { return q.heap == nil || q.heap.Len() == 0 }
func (q *queue[T]) peek() entry[T] { return q.heap.Peek() }
func (q *queue[T]) pop() entry[T]  { return q.heap.Pop() }
