// Package machines says how each kind of machine is loaded, and how a language
// is converted to it. It is the half of the table of kinds that needs the
// engines; the names, directives and traits are in package kinds.
//
// A new kind has a row in both, and a test holds them to the same list. Start
// with the table below.
package machines

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree/source"
)

// A row holds the functions that load one kind of machine, and convert to it.
type row struct {
	kind grammar.Kind
	load func(g *grammar.Grammar, text string) (grammar.Machine, []source.Diagnostic)
	// conversions make a file of this kind.
	conversions []Conversion
	// remedies holds, for the error that @require gives, the conversion that
	// makes an equivalent machine of this kind without that error.
	remedies map[source.Code]automaton.Target
}

var table = []row{
	{
		kind: grammar.TreeGrammar,
		conversions: []Conversion{{
			Name:    string(automaton.TreeGrammar),
			Title:   "a tree grammar",
			convert: toTreeGrammar,
			offers:  []offerRule{{title: "a tree grammar", applies: class.isMachine}},
		}},
	},
	{
		kind: grammar.BottomUpAutomaton,
		load: automaton.Load,
		conversions: []Conversion{
			toAutomaton(automaton.BottomUp, "a bottom-up automaton or transducer",
				offerIfRegular(grammar.BottomUpAutomaton),
				offerDeterministic(grammar.BottomUpAutomaton)),
		},
		remedies: map[source.Code]automaton.Target{
			source.NotDeterministic: automaton.BottomUp,
			source.NotRealTime:      automaton.BottomUp,
		},
	},
	{
		kind: grammar.TopDownAutomaton,
		load: automaton.Load,
		conversions: []Conversion{
			toAutomaton(automaton.TopDown, "a top-down automaton or transducer", offerIfRegular(grammar.TopDownAutomaton)),
		},
		remedies: map[source.Code]automaton.Target{source.NotRealTime: automaton.TopDown},
	},
	{
		kind: grammar.PushdownAutomaton,
		load: automaton.Load,
		conversions: []Conversion{
			toAutomaton(automaton.Pushdown, "a pushdown automaton", offerPushdown),
			toAutomaton(automaton.RealTime, "a pushdown automaton without ε-rules", offerRealTime),
			keepingOnlyYields(toAutomaton(automaton.RuleLabelled,
				"a deterministic real-time pushdown automaton with the same yields", offerRuleLabelled)),
		},
		remedies: map[source.Code]automaton.Target{source.NotRealTime: automaton.RealTime},
	},
	{
		kind: grammar.GradedAutomaton,
		load: automaton.Load,
		conversions: []Conversion{
			toAutomaton(automaton.Graded, "a graded automaton",
				offerIfRegular(grammar.GradedAutomaton),
				offerDeterministic(grammar.GradedAutomaton)),
		},
		remedies: map[source.Code]automaton.Target{
			source.NotDeterministic: automaton.Graded,
			source.NotRealTime:      automaton.Graded,
		},
	},
	{
		kind:        grammar.WalkingAutomaton,
		load:        automaton.Load,
		conversions: []Conversion{toAutomaton(automaton.Walking, "a restricted walking automaton or transducer", offerWalking)},
	},
	{
		kind:        grammar.TopDownTransducer,
		load:        loadTransducer,
		conversions: []Conversion{toTransducer(automaton.TopDown, (*transducer.Transducer).TopDown)},
	},
	{
		kind:        grammar.BottomUpTransducer,
		load:        loadTransducer,
		conversions: []Conversion{toTransducer(automaton.BottomUp, (*transducer.Transducer).BottomUp)},
	},
	{
		kind:        grammar.WalkingTransducer,
		load:        loadTransducer,
		conversions: []Conversion{toTransducer(automaton.Walking, (*transducer.Transducer).Walking)},
	},
	{
		kind: grammar.TranslationScheme,
		load: loadTransducer,
	},
}

// rowOf returns the row of a kind, or an empty one.
func rowOf(kind grammar.Kind) row {
	for _, r := range table {
		if r.kind == kind {
			return r
		}
	}
	return row{}
}

// Load reads and checks the machine g, as grammar.Parse gave it from text. The
// result is nil if its rules are malformed, or if g is a tree grammar.
func Load(g *grammar.Grammar, text string) (grammar.Machine, []source.Diagnostic) {
	load := rowOf(g.Kind).load
	if load == nil {
		return nil, nil
	}
	return load(g, text)
}

func loadTransducer(g *grammar.Grammar, text string) (grammar.Machine, []source.Diagnostic) {
	m, diagnostics := transducer.Load(g, text)
	if m == nil {
		return nil, diagnostics
	}
	return m, diagnostics
}

// Remedy returns the conversion that rids a linear machine of that kind of an
// error that its @require gives, if there is one.
func Remedy(kind grammar.Kind, code source.Code) (automaton.Target, bool) {
	to, ok := rowOf(kind).remedies[code]
	return to, ok
}
