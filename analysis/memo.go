package analysis

import (
	"maps"
	"slices"
	"sync"
)

// A memo computes the value of each key once, however many goroutines ask.
// The zero value is ready.
type memo[K comparable, V any] struct {
	mu     sync.Mutex
	values map[K]*lazy[V]
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	m.mu.Lock()
	l := m.values[key]
	if l == nil {
		if m.values == nil {
			m.values = map[K]*lazy[V]{}
		}
		l = new(lazy[V])
		m.values[key] = l
	}
	m.mu.Unlock()
	return l.get(compute)
}

// has reports whether a key has been asked for.
func (m *memo[K, V]) has(key K) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.values[key] != nil
}

// keys returns those asked for so far, in no order.
func (m *memo[K, V]) keys() []K {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Collect(maps.Keys(m.values))
}

// A lazy value is computed when it is first asked for. The zero value is ready.
type lazy[V any] struct {
	mu    sync.Mutex
	known bool
	value V
}

func (l *lazy[V]) get(compute func() V) V {
	v, _ := l.try(func() (V, error) { return compute(), nil })
	return v
}

// try keeps only a success, so that work that was cancelled is done again.
func (l *lazy[V]) try(compute func() (V, error)) (V, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.known {
		v, err := compute()
		if err != nil {
			return v, err
		}
		l.value, l.known = v, true
	}
	return l.value, nil
}

// A result is a value or the reason that there is none.
type result[V any] struct {
	value V
	err   error
}

func resultOf[V any](value V, err error) result[V] { return result[V]{value, err} }
