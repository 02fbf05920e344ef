package recognize

import (
	"math"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/states"
)

// A Sieve is a tree.Sieve that passes trees which a regular grammar derives. It
// is for one goroutine, and holds a table until it is closed.
type Sieve struct {
	table  *states.SharedTable
	goals  []states.Sym
	search *states.Search // what no subtree may be, or nil
	// counted is what the reader counts in the trees that pass, or nil.
	counted *states.Search
	// isRewritten says that the table has nonterminals which the user has not written.
	isRewritten bool
}

// stopped is the state of a node in a tree that cannot pass: something has been
// found in it, or the budget has run out.
const stopped = math.MaxInt32 / 2

// Sieve returns nil unless the grammar has that start, and its rules for it simplify
// to regular ones. The states of any others do not repeat, so a sieve would gain nothing.
func (r *Recognizer) Sieve(b *budget.Budget, start string) *Sieve {
	fastest := r.forVerdicts(start)
	s := fastest.sieve(b, start)
	if s != nil {
		s.isRewritten = fastest != r.For(start)
	}
	return s
}

// sieve is Sieve on all the rules of r, so that its states know every nonterminal.
func (r *Recognizer) sieve(b *budget.Budget, start string) *Sieve {
	if !r.regular || r.checkStart(start) != nil {
		return nil
	}
	table := r.tables.Get(b)
	if table == nil {
		return nil
	}
	return &Sieve{table: table, goals: table.Goals(start)}
}

// Sieve returns a sieve for the trees that start derives and that have no match.
// It returns nil unless the rules for both are regular. Under a grammar of all
// trees, such as that of a pattern, every tree without a match passes.
func (f *Finder) Sieve(b *budget.Budget, start string) *Sieve {
	if f.err != nil {
		return nil
	}
	r := f.sieves.get(start, func() *Recognizer { return f.recognizerFrom(start) })
	if r == nil {
		return nil
	}
	s := r.sieve(b, "")
	if s != nil {
		s.search = f.search
	}
	return s
}

// CountingSieve is Sieve for a caller that needs only the number of matches. The
// trees that have some pass too, and tree.Reader.SiftedMatches counts them.
func (f *Finder) CountingSieve(b *budget.Budget, start string) *Sieve {
	s := f.Sieve(b, start)
	if s != nil {
		s.counted = s.search
		s.search = nil
	}
	return s
}

// recognizerFrom returns a recognizer for start and the finder's nonterminals, or nil.
func (f *Finder) recognizerFrom(start string) *Recognizer {
	switch {
	case operand.StartsOf(f.grammar).Check(start) != nil:
		return nil
	case start != "":
		return Compile(f.part([]*grammar.Term{grammar.NewTerm(grammar.Nonterminal, start)}))
	}
	g := f.part(f.grammar.Start)
	g.AllTrees = f.grammar.AllTrees
	return Compile(g)
}

// sieveRecognizers holds a finder's recognizer for each start.
type sieveRecognizers struct {
	mu      sync.Mutex
	byStart map[string]*Recognizer
}

func (s *sieveRecognizers) get(start string, compile func() *Recognizer) *Recognizer {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byStart == nil {
		s.byStart = map[string]*Recognizer{}
	}
	r, ok := s.byStart[start]
	if !ok {
		r = compile()
		s.byStart[start] = r
	}
	return r
}

// Exhausted reports whether the sieve has run out of budget or memory, so that a
// new one would do better.
func (s *Sieve) Exhausted() bool {
	return s.table.Exhausted() || s.table.Bytes() > states.MaxTableBytes
}

// Open implements tree.Sieve.
func (s *Sieve) Open(label string) int32 { return s.state(s.table.Open(label)) }

// OpenString implements tree.StringSieve.
func (s *Sieve) OpenString(text string) int32 { return s.state(s.table.OpenString(text)) }

// Attach implements tree.Sieve.
func (s *Sieve) Attach(parent, child int32) int32 {
	closed, ok := s.close(child)
	if !ok || parent == stopped {
		return stopped
	}
	return s.state(s.table.AddChild(states.Prefix(parent), closed))
}

// Passes implements tree.Sieve. Once the budget has run out, a member may not
// pass, but nothing else ever does.
func (s *Sieve) Passes(root int32) bool {
	closed, ok := s.close(root)
	return ok && s.table.HasAny(closed, s.goals)
}

// state returns a prefix as a state of the sieve. One that was made without a
// budget lacks facts, which under a negation would be as bad as false ones.
func (s *Sieve) state(h states.Prefix) int32 {
	if s.table.Exhausted() {
		return stopped
	}
	return int32(h)
}

// close returns the state of a whole node, and whether its tree may still pass.
func (s *Sieve) close(node int32) (states.State, bool) {
	if node == stopped {
		return states.Dead, false
	}
	closed := s.table.Close(states.Prefix(node))
	return closed, !s.table.Exhausted() && (s.search == nil || len(s.table.Found(s.search, closed)) == 0)
}

// Close ends the use of the sieve.
func (s *Sieve) Close() { s.table.Release() }
