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

// A Pool keeps the tables of one grammar for reuse, one for each busy goroutine.
type Pool struct {
	grammar *grammar.Grammar

	mu      sync.Mutex
	program *Program // nil until first use
	tables  []*SharedTable
}

// A SharedTable is a table with a lock. It belongs to whoever last acquired it.
type SharedTable struct {
	*Table
	pool *Pool
	mu   sync.Mutex
}

// NewPool returns a pool for a linear monadic grammar, which it compiles on
// first use.
func NewPool(g *grammar.Grammar) *Pool { return &Pool{grammar: g} }

// Get acquires a table that is not in use, and has b pay for its work. It
// returns nil if b runs out before the grammar is compiled.
func (p *Pool) Get(b *budget.Budget) *SharedTable {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.program == nil {
		p.program = Compile(b, p.grammar)
	}
	if p.program == nil {
		return nil
	}
	for _, s := range p.tables {
		if s.mu.TryLock() {
			s.Budget = b
			return s
		}
	}
	s := &SharedTable{Table: newTable(p.program), pool: p}
	s.Acquire(b)
	p.tables = append(p.tables, s)
	return s
}

// Unpruned returns a new table for the same program, in no pool, whose states keep
// all their items. It is acquired, and b pays for its work.
func (s *SharedTable) Unpruned(b *budget.Budget) *SharedTable {
	unpruned := &SharedTable{Table: newTable(s.Program), pool: s.pool}
	unpruned.pruning.keepsAll = true
	unpruned.Acquire(b)
	return unpruned
}

// pollEvery is how many nodes are read between looks at the budget's context.
// A known transition is free, so spending alone would not notice cancellation.
const pollEvery = 4096

// Acquire waits for the table, and has b pay for its work.
func (s *SharedTable) Acquire(b *budget.Budget) {
	s.mu.Lock()
	s.Budget = b
}

// Release ends the use of a table. A full one leaves the pool, and lives on
// only while states that refer to it do.
func (s *SharedTable) Release() {
	if s.Bytes() > MaxTableBytes {
		s.pool.mu.Lock()
		s.pool.tables = slices.DeleteFunc(s.pool.tables, func(other *SharedTable) bool { return other == s })
		s.pool.mu.Unlock()
	}
	s.Budget = nil
	s.mu.Unlock()
}
