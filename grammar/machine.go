package grammar

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A Machine is a loaded automaton or transducer. Goroutines may share one.
type Machine interface {
	// Core returns a TreeGrammar for the machine's language, in which each
	// rule's Origin is the machine's rule. It is regular, or else linear and
	// monadic, whenever the model allows.
	Core(b *budget.Budget) (*Grammar, error)
	// Direct reports whether Run is the way to decide trees, because the core
	// would be too large or too slow.
	Direct() bool
	// Run returns an accepting run on t, or one that gets furthest.
	Run(b *budget.Budget, t *tree.Tree) (*Run, error)
	// Describe says what sort of machine this is.
	Describe() Description
}

// A Run is a machine's moves on one tree.
type Run struct {
	Accepted bool
	Len      int                     // the number of moves
	Move     func(i int) Move        // made on demand, as a stack can be long
	At       func(n tree.Node) []int // the numbers of the moves made at n

	Stuck  tree.Node // where a run that does not accept ends
	Reason string    // and why, in the user's names
	Rule   *Rule     // the rule that sent it there, if that is known

	// A transducer's accepting run also has an output, of which each move writes
	// a part. They are cut to a width in characters. Other runs leave these nil.
	Output func(width int) string
	Writes func(move, width int) string
}

// A Move is one application of a machine's rule.
type Move struct {
	Node  tree.Node
	Rule  *Rule
	State string
	Stack string // as a stack word, elided if long; empty if the model has none
}

// A Description is the class of a grammar or machine, for people and programs.
type Description struct {
	Class      string // such as "deterministic real-time linear pushdown automaton"
	Cost       string // the engine that decides trees, and its bound
	Properties map[Property]bool
}
