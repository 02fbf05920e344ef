// Package lazy has values that are computed once, when they are first asked for,
// however many goroutines ask. The zero value of each type is ready. Start at
// [Value].
package lazy

import (
	"maps"
	"slices"
	"sync"
)

// A Value holds one result.
type Value[V any] struct {
	mu    sync.Mutex
	known bool
	value V
}

// Get returns the value, and computes it if it is not known yet.
func (l *Value[V]) Get(compute func() V) V {
	value, _ := l.Try(func() (V, error) { return compute(), nil })
	return value
}

// Try is Get for work that can fail. It keeps only a success, so that work that
// was cancelled is done again.
func (l *Value[V]) Try(compute func() (V, error)) (V, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.known {
		value, err := compute()
		if err != nil {
			return value, err
		}
		l.value = value
		l.known = true
	}
	return l.value, nil
}

// A Map holds a Value for each key.
type Map[K comparable, V any] struct {
	mu     sync.Mutex
	values map[K]*Value[V]
}

// Get returns the value of a key, and computes it if it is not known yet.
func (m *Map[K, V]) Get(key K, compute func() V) V { return m.At(key).Get(compute) }

// At returns the Value of a key.
func (m *Map[K, V]) At(key K) *Value[V] {
	m.mu.Lock()
	defer m.mu.Unlock()
	value := m.values[key]
	if value == nil {
		if m.values == nil {
			m.values = map[K]*Value[V]{}
		}
		value = new(Value[V])
		m.values[key] = value
	}
	return value
}

// Has reports whether a key has been asked for.
func (m *Map[K, V]) Has(key K) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.values[key] != nil
}

// Keys returns those asked for so far, in no order.
func (m *Map[K, V]) Keys() []K {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Collect(maps.Keys(m.values))
}

// A Table is a Map for values of types that its owner does not know. As with
// the values of a context, each user has a type of key of its own.
type Table struct{ values Map[any, any] }

// Get is Map.Get for a Table.
func Get[K comparable, V any](t *Table, key K, compute func() V) V {
	return t.values.Get(key, func() any { return compute() }).(V)
}

// A Result is a value or the reason that there is none, for keeping a failure too.
type Result[V any] struct {
	Value V
	Err   error
}

// ResultOf makes a Result of what a function returns.
func ResultOf[V any](value V, err error) Result[V] { return Result[V]{value, err} }
