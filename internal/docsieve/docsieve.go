// Package docsieve says what the readers of JSON and XML ask of a regular
// grammar, to decide a document without building its tree. The grammar's side is
// in grammar/recognize, and the readers' side in tree/internal/sift.
//
// Start at [Automaton].
package docsieve

// A Provider is a tree.Sieve that can also decide documents.
type Provider interface {
	// ForDocuments returns the same value each time, whose states are the sieve's.
	ForDocuments() Automaton
}

// An Automaton is a deterministic tree automaton. A node's state, which is not
// negative, comes from its label and then from each child in turn. The labels
// are in NFC, and their memory may be overwritten once a call has returned.
type Automaton interface {
	Open(label string, isString bool) int32
	// OpenName is Open for a label that is no string, by a caller that keeps the answer.
	OpenName(label string) int32
	// OpenStringStart returns the state of the strings that start so, if it can tell
	// that they all have the same.
	OpenStringStart(start string) (state int32, ok bool)
	Attach(parent, child int32) int32
	Passes(root int32) bool
	// Matches returns how many matches a whole node in this state counts for.
	Matches(node int32) int

	NewTracer() Tracer
}

// A Span is a range of bytes in a file.
type Span struct{ Start, End int }

// A Tracer runs an Automaton and finds out where a tree fails. It numbers the
// nodes that are not attached yet, and needs memory only for those.
type Tracer interface {
	// Begin makes a node, in the state that its label gives it.
	Begin(state int32, label Span) (node int32)
	// Attach ends the use of child.
	Attach(parent, child int32)
	Discard(node int32)
	State(node int32) int32
	// Step is Automaton.Attach for the states that State returns.
	Step(parent, child int32) int32
	// Explain says why a tree does not pass. If it does, there is no message.
	Explain(root int32) Failure
}

// A Failure says why a tree does not pass, and where.
type Failure struct {
	// IsRejection is false if the tree may be in the language.
	IsRejection bool
	At          Span
	Message     string
}
