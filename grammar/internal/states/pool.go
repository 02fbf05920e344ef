package states

import (
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// MaxTableBytes is the size at which a table is not handed out again. The
// automata of real regular grammars fit; the states of context-free spines,
// which never stop coming, do not pile up.
const MaxTableBytes = 16 << 20

// A Pool keeps the tables of one grammar warm, one for each busy goroutine.
type Pool struct {
	program func() *Program
	mu      sync.Mutex
	tables  []*Shared
}

// Shared is a table that belongs to whoever last acquired it.
type Shared struct {
	*Table
	pool *Pool
	mu   sync.Mutex
}

// NewPool returns a pool for a linear monadic grammar, which it compiles on
// first use.
func NewPool(g *grammar.Grammar) *Pool {
	return &Pool{program: sync.OnceValue(func() *Program { return Compile(g) })}
}

// Program returns the compiled grammar.
func (p *Pool) Program() *Program { return p.program() }

// Get acquires a table that is not in use.
func (p *Pool) Get(b *budget.Budget) *Shared {
	program := p.program()
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.tables {
		if s.mu.TryLock() {
			s.Budget = b
			return s
		}
	}
	s := &Shared{Table: newTable(program), pool: p}
	s.Acquire(b)
	p.tables = append(p.tables, s)
	return s
}

// A Reading is the states of a tree's nodes, and the table that numbers them.
type Reading struct {
	Table    *Shared
	States   Row
	Abridged bool // some leaves have the states of other subtrees
}

// Acquire waits for the table, and has b pay for its work.
func (s *Shared) Acquire(b *budget.Budget) {
	s.mu.Lock()
	s.Budget = b
}

// Release ends the use of a table. A full one leaves the pool, and lives on
// only while states that refer to it do.
func (s *Shared) Release() {
	if s.Bytes() > MaxTableBytes {
		s.pool.mu.Lock()
		s.pool.tables = slices.DeleteFunc(s.pool.tables, func(other *Shared) bool { return other == s })
		s.pool.mu.Unlock()
	}
	s.Budget = nil
	s.mu.Unlock()
}
