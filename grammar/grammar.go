// Package grammar is the model of a grammar file: its rules and directives,
// how it is read and printed, and the checks on its class and form.
//
// Start with [Parse], which turns text into a [Grammar]: a list of [Rule]s, each
// with a [Term] on either side. [Check] then says what is wrong with it, and
// [Grammar.String] and [Format] write it. The packages below this one put a
// grammar to work: recognize decides trees, and generate makes them.
//
// Inside, text goes through token.go, statement.go (which finds syntax errors),
// parse_sides.go (where tree-sitter reads each side of a rule), parse_rules.go
// (which builds the rules) and resolve.go (which says what each name is).
// parse_sections.go finds the statements that an edit has left alone.
package grammar

import "github.com/treespine/treespine/tree/source"

// A Kind is what a grammar file describes, as @kind spells it.
type Kind string

// The kinds. TreeGrammar is the default. Their traits are in internal/kinds.
const (
	TreeGrammar        Kind = "grammar"
	BottomUpAutomaton  Kind = "bottom-up automaton"
	TopDownAutomaton   Kind = "top-down automaton"
	PushdownAutomaton  Kind = "pushdown automaton"
	GradedAutomaton    Kind = "graded automaton"
	WalkingAutomaton   Kind = "walking automaton"
	TopDownTransducer  Kind = "top-down transducer"
	BottomUpTransducer Kind = "bottom-up transducer"
	WalkingTransducer  Kind = "walking transducer"
)

// A Property is something a grammar or machine can be, as @require spells it.
type Property string

// The properties that @require accepts.
const (
	Linear        Property = "linear"
	Monadic       Property = "monadic"
	Regular       Property = "regular"
	Chomsky       Property = "chomsky"
	Greibach      Property = "greibach"
	Deterministic Property = "deterministic"
	RealTime      Property = "real-time"
)

// A Grammar is a tree grammar or a machine, read from a file or constructed.
// It is not changed once loaded, so goroutines may share it.
type Grammar struct {
	Kind  Kind
	Rules []*Rule // one for each alternative, in order

	Start     []*Term  // for a TreeGrammar, the default is filled in
	Final     []*Term  // @final
	Bottom    []*Term  // @bottom
	Lookahead []*Rule  // @lookahead
	Terminals []Symbol // @terminals; nil if there is none
	Ignore    []*Term  // the keys of @ignore, which the records in Rules already allow
	Require   []Property
	Allow     []source.Code

	Restricted bool // @restricted

	Prohibitions []Prohibition // @forbid and @warn
	// AllTrees is set if there is no @start and the first rule is a prohibition's.
	// Start is then empty, and the language has every tree.
	AllTrees bool

	Directives []Directive   // empty in a constructed grammar
	Comments   []source.Span // likewise

	// Broken has the rules with errors. After a syntax error only their names
	// are known: Left is the first with the others before the arrow as its Args
	// (an empty Sequence if there is none), and Right is a Sequence of the rest.
	Broken []*Rule

	partlyDeclared bool // a @terminals line has a syntax error
}

func (g *Grammar) isMachine() bool { return g.Kind != TreeGrammar && g.Kind != "" }

// A Rule is one alternative, Left -> Right.
type Rule struct {
	Left, Right *Term
	Cost        float64 // as @cost gives it, if HasCost
	HasCost     bool

	Span  source.Span // the alternative, with its cost
	Group source.Span // from the left side to the end of its last alternative

	// Origin is, in a constructed grammar, the user's rule that this one
	// stands for. It is nil for a rule that stands for none.
	Origin *Rule
}

// Written returns the rule of a file that r is or stands for, or nil. So does
// a nil r.
func (r *Rule) Written() *Rule {
	for r != nil && r.Origin != nil {
		r = r.Origin
	}
	if r == nil || r.Span == (source.Span{}) {
		return nil
	}
	return r
}

// Weight returns the cost of the rule: its @cost, or else the number of
// terminals in it. Patterns count as terminals, each once.
func (r *Rule) Weight() float64 {
	if r.HasCost {
		return r.Cost
	}
	n := 0
	for t := range r.Right.All() {
		if t.isTerminal() {
			n++
		}
		if t.Construct.IsImplied() {
			n -= 2 // it and its value are not written
		}
	}
	return float64(n)
}

// A Symbol is a terminal: a name and a rank.
type Symbol struct {
	Name string
	Rank int
	Span source.Span // of the name in @terminals
}

// A Directive is a line that starts with @.
type Directive struct {
	Name string // in lower case, without the @
	Span source.Span
}
