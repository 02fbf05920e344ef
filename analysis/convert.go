package analysis

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/normal"
)

// A Conversion makes the text of another file from a language. Where it does
// not exist for that language, the error names the rule that prevents it.
type Conversion struct {
	Name    string // as convert --to spells it
	Title   string // what it gives, such as "Chomsky-like normal form"
	Convert func(b *budget.Budget, l *Language, o ConvertOptions) (string, error)
	// Deterministic is set if it can honour that option.
	Deterministic bool
}

// ConvertOptions refine a conversion.
type ConvertOptions struct {
	Deterministic bool // the result must be a deterministic machine
}

var conversions = []Conversion{
	{Name: "grammar", Title: "a tree grammar", Convert: toGrammar},
	toForm("chomsky", "a grammar in Chomsky-like form", normal.Chomsky),
	toForm("greibach", "a grammar in Greibach-like form", normal.Greibach),
	toForm("marking", "the grammar of the trees with their spines marked", normal.Marking),
	toForm("spine-cfg", "the context-free grammar of the spines", normal.Spines),
	toModel(automaton.BottomUp, "a bottom-up automaton or transducer"),
	toModel(automaton.TopDown, "a top-down automaton or transducer"),
	toModel(automaton.Pushdown, "a pushdown automaton"),
	toModel(automaton.RealTime, "a pushdown automaton without ε-rules"),
	toModel(automaton.Graded, "a graded automaton"),
	toModel(automaton.Walking, "a restricted walking automaton"),
	toModel(automaton.RuleLabelled, "a deterministic real-time pushdown automaton with the same yields"),
	{Name: "timbuk", Title: "a bottom-up automaton in Timbuk's format", Convert: toTimbuk, Deterministic: true},
}

// Conversions returns every conversion, in the order in which help lists them.
func Conversions() []Conversion { return slices.Clone(conversions) }

// Convert runs the conversion of that name.
func Convert(b *budget.Budget, l *Language, name string, o ConvertOptions) (string, error) {
	i := slices.IndexFunc(conversions, func(c Conversion) bool { return c.Name == name })
	switch {
	case i < 0:
		return "", fmt.Errorf("there is no conversion to %q", name)
	case !l.Usable():
		return "", errUnusable
	case o.Deterministic && !conversions[i].Deterministic:
		return "", fmt.Errorf("--deterministic does not apply to %s", conversions[i].Title)
	}
	return conversions[i].Convert(b, l, o)
}

func toGrammar(b *budget.Budget, l *Language, _ ConvertOptions) (string, error) {
	g, err := automaton.Convert(b, l.Grammar, l.Machine, automaton.TreeGrammar, false)
	if err != nil {
		return "", err
	}
	return g.String(), nil
}
