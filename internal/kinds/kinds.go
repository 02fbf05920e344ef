// Package kinds is the table of what a grammar file can describe: a tree grammar,
// or one of the kinds of machine that @kind names. Code that would test for a
// kind asks for one of its [Traits] instead.
//
// This half of the table is plain data, so that the parser can read it. The half
// that needs the engines, loaders and conversions, is in package machines.
package kinds

import "slices"

// Traits is what is known of a kind without loading a file.
type Traits struct {
	// Name is as @kind spells it.
	Name   string
	Family Family
	// Directives are those that it takes besides the ones for every kind.
	Directives []string
	// Ranks says how its rules show the rank of a terminal.
	Ranks RankSource
	// Variables is set if it reads x, x1, x2 ... as variables.
	Variables bool
	// NamesItsCore is set if the nonterminals of its core grammar are names from
	// the file, so that messages and examples may use them.
	NamesItsCore bool
	// WritesWords is set if its output is a list of words, and not a tree.
	WritesWords bool
	// ReadsWords is set if it translates sentences. Each right side is then a
	// list of strings of words, as in E -> (E "+" T, E T "+").
	ReadsWords bool
}

// A Family is a group of kinds that are used in the same way.
type Family int

// The families.
const (
	Grammar    Family = iota
	Automaton         // accepts trees
	Transducer        // accepts trees, and gives each an output
)

// A RankSource says how rules show the rank of a terminal.
type RankSource int

// The sources of ranks.
const (
	RanksWritten  RankSource = iota // a terminal is written with its children
	RanksPushed                     // a rule pushes one stack symbol for each child
	RanksDeclared                   // only @terminals shows them
)

// table has the default first, and is in the order in which messages list it.
var table = []Traits{
	{
		Name:         "grammar",
		Directives:   []string{"start", "ignore", "forbid", "warn"},
		NamesItsCore: true,
	},
	{
		Name:         "bottom-up automaton",
		Family:       Automaton,
		Directives:   []string{"final"},
		NamesItsCore: true,
	},
	{
		Name:         "top-down automaton",
		Family:       Automaton,
		Directives:   []string{"start"},
		Variables:    true,
		NamesItsCore: true,
	},
	{
		Name:       "pushdown automaton",
		Family:     Automaton,
		Directives: []string{"start", "bottom", "lookahead"},
		Variables:  true,
	},
	{
		Name:       "graded automaton",
		Family:     Automaton,
		Directives: []string{"start", "final"},
		Ranks:      RanksPushed,
	},
	{
		Name:       "walking automaton",
		Family:     Automaton,
		Directives: []string{"start", "final", "restricted"},
		Ranks:      RanksDeclared,
	},
	{
		Name:       "top-down transducer",
		Family:     Transducer,
		Directives: []string{"start"},
		Variables:  true,
	},
	{
		Name:       "bottom-up transducer",
		Family:     Transducer,
		Directives: []string{"final"},
		Variables:  true,
	},
	{
		Name:        "walking transducer",
		Family:      Transducer,
		Directives:  []string{"start", "final", "restricted"},
		Ranks:       RanksDeclared,
		WritesWords: true,
	},
	{
		Name:         "translation scheme",
		Family:       Transducer,
		Directives:   []string{"start"},
		NamesItsCore: true,
		WritesWords:  true,
		ReadsWords:   true,
	},
}

// All returns every kind.
func All() []Traits { return slices.Clone(table) }

// Of returns the traits of the kind of that name, which may be a grammar.Kind.
// Any other name, such as the empty one, has those of a tree grammar.
func Of[S ~string](name S) Traits {
	i := slices.IndexFunc(table, func(t Traits) bool { return t.Name == string(name) })
	return table[max(i, 0)]
}

// Takes reports whether a file of this kind may have a directive: one of its
// own, or one that no kind has to itself.
func (t Traits) Takes(directive string) bool {
	owns := func(t Traits) bool { return slices.Contains(t.Directives, directive) }
	return owns(t) || !slices.ContainsFunc(table, owns)
}
