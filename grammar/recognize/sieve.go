package recognize

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
)

// A Sieve is a tree.Sieve that passes trees which a regular grammar derives. It
// is for one goroutine, and holds a table until it is closed.
type Sieve struct {
	table *states.SharedTable
	goals []states.Sym
}

// Sieve returns nil unless the grammar is regular and has that start. The states
// of any other grammar do not repeat, so a sieve would gain nothing.
func (r *Recognizer) Sieve(b *budget.Budget, start string) *Sieve {
	if !r.regular || r.checkStart(start) != nil {
		return nil
	}
	table := r.tables.Get(b)
	if table == nil {
		return nil
	}
	return &Sieve{table, table.Goals(start)}
}

// Exhausted reports whether the sieve has run out of budget or memory, so that a
// new one would do better.
func (s *Sieve) Exhausted() bool {
	return s.table.Exhausted() || s.table.Bytes() > states.MaxTableBytes
}

// Open implements tree.Sieve.
func (s *Sieve) Open(label string) int32 { return int32(s.table.Open(label)) }

// OpenString implements tree.StringSieve.
func (s *Sieve) OpenString(text string) int32 { return int32(s.table.OpenString(text)) }

// Attach implements tree.Sieve.
func (s *Sieve) Attach(parent, child int32) int32 {
	return int32(s.table.AddChild(states.Prefix(parent), s.table.Close(states.Prefix(child))))
}

// Passes implements tree.Sieve. Once the budget has run out, states hold fewer
// facts than they should. So a member may not pass, but nothing else ever does.
func (s *Sieve) Passes(root int32) bool {
	return s.table.HasAny(s.table.Close(states.Prefix(root)), s.goals)
}

// Close ends the use of the sieve.
func (s *Sieve) Close() { s.table.Release() }
