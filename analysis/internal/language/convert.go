package language

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/internal/machines"
)

// A Conversion makes the text of another file from a language. Where it does
// not exist for that language, the error names the rule that prevents it.
type Conversion struct {
	Name    string // such as "chomsky"
	Title   string // what it gives, such as "Chomsky-like normal form"
	Convert func(b *budget.Budget, l *Language, o ConvertOptions) (string, error)
	// Deterministic is set if it can honour that option.
	Deterministic bool
}

// ConvertOptions refine a conversion.
type ConvertOptions struct {
	Deterministic bool // the result must be a deterministic machine
}

// Conversions returns every conversion, in the order in which help lists them.
func Conversions() []Conversion {
	var all []Conversion
	for _, c := range machines.Conversions() {
		convert := func(b *budget.Budget, l *Language, o ConvertOptions) (string, error) {
			return c.Convert(b, Model(l), o.Deterministic)
		}
		all = append(all, Conversion{Name: c.Name, Title: c.Title, Convert: convert, Deterministic: c.Deterministic})
	}
	// The normal forms follow the tree grammar, which is first.
	all = slices.Insert(all, 1,
		toForm("chomsky", "a grammar in Chomsky-like form", normal.Chomsky),
		toForm("greibach", "a grammar in Greibach-like form", normal.Greibach),
		toForm("marking", "the grammar of the trees with their spines marked", normal.Marking),
		toForm("spine-cfg", "the context-free grammar of the spines", normal.Spines),
	)
	timbuk := Conversion{Name: "timbuk", Title: "a bottom-up automaton in Timbuk's format", Convert: toTimbuk, Deterministic: true}
	tiburon := Conversion{Name: "tiburon", Title: "a weighted regular grammar in Tiburon's format", Convert: toTiburon}
	return append(all, timbuk, tiburon)
}

// Convert runs the conversion of that name.
func Convert(b *budget.Budget, l *Language, name string, o ConvertOptions) (string, error) {
	all := Conversions()
	i := slices.IndexFunc(all, func(c Conversion) bool { return c.Name == name })
	switch {
	case i < 0:
		return "", fmt.Errorf("there is no conversion to %q", name)
	case !l.Usable():
		return "", errUnusable
	case o.Deterministic && !all[i].Deterministic:
		return "", fmt.Errorf("%s cannot be made deterministic", all[i].Title)
	}
	return all[i].Convert(b, l, o)
}

// Model returns a language as the table of machine kinds takes it.
func Model(l *Language) machines.Language {
	return machines.Language{Grammar: l.Grammar, Machine: l.Machine}
}

// toForm returns a conversion from one tree grammar to another.
func toForm(name, title string, rewrite func(*budget.Budget, *grammar.Grammar) (*grammar.Grammar, error)) Conversion {
	convert := func(b *budget.Budget, l *Language, _ ConvertOptions) (string, error) {
		core, err := l.Core(b)
		if err != nil {
			return "", err
		}
		g, err := rewrite(b, core)
		if err != nil {
			return "", err
		}
		return g.String(), nil
	}
	return Conversion{Name: name, Title: title, Convert: convert}
}

func toTimbuk(b *budget.Budget, l *Language, o ConvertOptions) (string, error) {
	g, err := machines.AsAutomaton(b, Model(l), automaton.BottomUp, o.Deterministic)
	if err != nil {
		return "", err
	}
	return foreign.Timbuk(g)
}

func toTiburon(b *budget.Budget, l *Language, _ ConvertOptions) (string, error) {
	if Transduces(l) {
		return "", fmt.Errorf("only grammars are written in Tiburon's format, and this is a %s; "+
			"for its domain, convert it to a grammar first", l.Grammar.Kind)
	}
	core, err := l.Core(b)
	if err != nil {
		return "", err
	}
	return foreign.Tiburon(b, core)
}
