// Package diagnosis says what is wrong with a tree that a regular grammar
// rejects, as a person would: from the root down, trusting a label that is legal
// where it stands. It proposes no edits; package repair makes those to fit.
//
// Start at [Diagnoser.Diagnose]. A reading of a node says which pattern it was
// meant to match, and what is wrong among its children. reading.go chooses the
// reading with the fewest mistakes, by the prices in cost.go, and align.go lines
// up children with patterns for it. walk.go then goes down the chosen readings,
// row.go lists the mistakes among each node's children, and message.go words them.
// wide.go passes over most children of a very wide node.
package diagnosis

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A Kind is a way in which a tree can be wrong.
type Kind uint8

// The kinds of mistake.
const (
	Misplaced  Kind = iota // the label of Node cannot stand where it does
	Mislabeled             // it can, but the children of Node are those of another label
	Missing                // Node lacks a child
	Surplus                // nothing can stand where Node does
	Swapped                // Node and Other have changed places
	Misnamed               // Node is a member whose key should be Key
	Unwrapped              // Node lacks a node above it
	Wrapped                // the only child of Node belongs in its place
	Unmatched              // Node fails !P or ..P
)

// A Mistake is one thing wrong with a tree. What it says of the alternatives
// holds once the other mistakes are mended.
type Mistake struct {
	Kind    Kind
	Node    tree.Node
	Message string

	Row
	Position int // of the child in question, from 0; for Missing, of the child that follows it

	// Wanted is what could stand at the position. Safe is the part of it that goes
	// with the safe choices for the other mistakes of the row.
	Wanted, Safe []Choice
	// Written is the part of Pattern that asks for something at the position, or nil.
	Written *grammar.Term
	// Removable is set if the row could do without Node, and SafeToRemove if that
	// is a safe choice too.
	Removable, SafeToRemove bool

	Children     []states.State // of Node once they are mended, as from Table.ChildStates; nil unless they have mistakes
	Spelling     string         // for Misplaced: the wanted label that an unknown one is likest, if any
	Other        tree.Node      // for Swapped
	Key          string         // for Misnamed
	KeyPosition  int            // for Misnamed: the child that is to follow the member
	IsMember     bool           // the child in question is a member of a record
	IsKnownLabel bool           // the grammar has the label of Node somewhere

	subject    string
	ordinal    int  // for Missing: which child it will be, from 1
	isRepeated bool // another member has the same key, or another missing child the same symbol
	lacking    int  // if not 0, how many missing children this mistake stands for
}

// A Row is a node whose children are being read.
type Row struct {
	Parent  tree.Node // tree.None for the row that holds only the root
	Sym     states.Sym
	Pattern *grammar.Term // that the parent was meant to match, as Rule has it
	Rule    *grammar.Rule
	Alone   bool // the subtree of Parent has one mistake only

	others     []states.Sym // what else the parent could be where it stands
	searched   []states.Sym // the conditions !..P whose failures in Parent have been reported
	above      tree.Node    // the parent of Parent
	isKeyValue bool         // Parent is a member
	isInMember bool         // Parent is the value of a member
}

// A Choice is one thing that a rule allows at a place.
type Choice struct {
	Sym  states.Sym
	Term *grammar.Term // as the rule has it
}

// A Diagnoser diagnoses trees with the states of one table, which must be that
// of a regular grammar. It is for whoever holds that table.
type Diagnoser struct {
	*model
	// Names lets messages use the names of nonterminals, beside their labels.
	Names bool
	// OnePattern keeps what is wanted to the pattern that a node was meant to match.
	OnePattern bool

	aligner aligner
	lists   map[string]*optionList
}

// New returns a diagnoser for the grammar of a table.
func New(table *states.Table) *Diagnoser {
	m := newModel(table)
	return &Diagnoser{model: m, aligner: newAligner(m), lists: map[string]*optionList{}}
}

// An examination is the work on one tree.
type examination struct {
	*Diagnoser
	tree       *tree.Tree
	nodeStates states.NodeStates
	isData     bool // the notation has members, lists and scalars
	hasFields  bool // the notation is one of tree-sitter's, whose fields are nodes that may be left out

	readings []reading
	steps    []step         // of all readings
	anywhere nodeIndexes    // by node: one more than the index of its reading as anywhere
	placed   map[task]int32 // the index of each other reading
	underWay map[task]bool  // those that have looked at their operators
	pending  []task         // a stack
	typos    map[typo]bool  // results of isTypo
	row      childRow       // of the node being read
	visits   []visit        // a stack
	mistakes []Mistake

	lastRelabeled struct { // the last result of stateUnderAnyLabel
		node  tree.Node
		state states.State
	}
}

// Diagnose returns the mistakes of a tree, in reading order. It returns none if
// a goal derives the tree, or they derive nothing, or the table's budget runs
// out, after which the diagnoser must not be used again.
func (d *Diagnoser) Diagnose(t *tree.Tree, nodeStates states.NodeStates, goals []states.Sym) []Mistake {
	if d.HasAny(nodeStates.At(tree.Root), goals) {
		return nil
	}
	e := &examination{
		Diagnoser: d, tree: t, nodeStates: nodeStates, isData: t.Notation().IsData(),
		anywhere: newNodeIndexes(t.Len()), placed: map[task]int32{}, typos: map[typo]bool{}, underWay: map[task]bool{},
	}
	e.hasFields = t.Notation() == tree.TreeSitter || t.Notation() == tree.Corpus
	e.walk(goals)
	slices.SortStableFunc(e.mistakes, func(a, b Mistake) int { return cmp.Compare(a.Node, b.Node) })
	for i := range e.mistakes {
		m := &e.mistakes[i]
		m.Alone = m.Parent != tree.None && e.isAlone(i)
	}
	if d.Exhausted() {
		return nil
	}
	return e.mistakes
}

// Within names the parent of a mistake as its message does.
func (m *Mistake) Within() string { return m.subject }

// isAlone reports whether the neighbours of a mistake lie outside its parent.
func (e *examination) isAlone(i int) bool {
	parent := e.mistakes[i].Parent
	if i > 0 && e.mistakes[i-1].Node >= parent {
		return false
	}
	return i+1 == len(e.mistakes) || e.mistakes[i+1].Node >= e.tree.Next(parent)
}
