package recognize

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/docsieve"
)

// ForDocuments lets a tree.Reader use the sieve on JSON and XML. Other callers
// have no use for it.
func (s *Sieve) ForDocuments() docsieve.Automaton { return documentSieve{s} }

// A documentSieve is a Sieve as a docsieve.Automaton.
type documentSieve struct{ *Sieve }

// Open need not look at the budget, since no prefix of a label lacks a thread.
func (s documentSieve) Open(label string, isString bool) int32 {
	return int32(s.table.OpenTransient(label, isString))
}

func (s documentSieve) OpenName(label string) int32 { return int32(s.table.OpenName(label)) }

func (s documentSieve) OpenStringStart(start string) (state int32, ok bool) {
	h, ok := s.table.OpenStringStart(start)
	return int32(h), ok
}

func (s documentSieve) Matches(node int32) int {
	if s.counted == nil || node == stopped {
		return 0
	}
	return len(s.table.Found(s.counted, s.table.Close(states.Prefix(node))))
}

func (s documentSieve) NewTracer() docsieve.Tracer {
	return &sieveTracer{sieve: s.Sieve, faults: s.table.NewFaultTracer()}
}

// A sieveTracer finds out why a Sieve does not pass a tree.
type sieveTracer struct {
	sieve  *Sieve
	faults *states.FaultTracer
	match  *docsieve.Failure // the first of the sieve's search
}

func (t *sieveTracer) Begin(state int32, label docsieve.Span) int32 {
	return t.faults.Begin(states.Prefix(state), label)
}

func (t *sieveTracer) Attach(parent, child int32) {
	t.search(child)
	t.faults.Attach(parent, child)
}

func (t *sieveTracer) Discard(node int32) { t.faults.Discard(node) }

func (t *sieveTracer) State(node int32) int32 { return int32(t.faults.Prefix(node)) }

// Step goes on after a match, where Sieve.Attach stops.
func (t *sieveTracer) Step(parent, child int32) int32 {
	table := t.sieve.table
	return int32(table.AddChild(states.Prefix(parent), table.Close(states.Prefix(child))))
}

// search takes note of a whole node, if it is the first match so far.
func (t *sieveTracer) search(node int32) {
	s := t.sieve
	label := t.faults.Label(node)
	if s.search == nil || t.match != nil && t.match.At.Start <= label.Start {
		return
	}
	if len(s.table.Found(s.search, s.table.Close(t.faults.Prefix(node)))) > 0 {
		t.match = &docsieve.Failure{At: label, Message: "this is the first node that matches a pattern"}
	}
}

func (t *sieveTracer) Explain(root int32) docsieve.Failure {
	s := t.sieve
	t.search(root)
	isDerived := s.table.HasAny(s.table.Close(t.faults.Prefix(root)), s.goals)
	switch {
	case s.table.Exhausted():
		return docsieve.Failure{At: t.faults.Label(root), Message: "deciding this tree takes too many steps"}
	case !isDerived:
		fault := t.faults.FaultOf(root, s.goals)
		return docsieve.Failure{IsRejection: true, At: fault.At, Message: t.describe(fault)}
	case t.match != nil:
		return *t.match
	}
	return docsieve.Failure{}
}

func (t *sieveTracer) describe(fault states.TracedFault) string {
	parent, children := t.faults.Wanted(fault)
	if parent == nil {
		return "the grammar does not allow this root"
	}
	problem := "this does not fit in " + words.Head(parent)
	if fault.EndsEarly {
		problem = "this " + words.Head(parent) + " is incomplete"
	}
	var expected []string
	for _, child := range children {
		if child.Construct == grammar.MemberKey {
			expected = append(expected, "the member "+words.Head(child))
		} else if child.Construct != grammar.IgnoredKey {
			expected = append(expected, words.Term(child))
		}
	}
	switch {
	case len(expected) == 0:
		return "expected nothing more in " + words.Head(parent)
	case t.sieve.isRewritten:
		return problem
	}
	return problem + ": expected " + words.Or(expected)
}
