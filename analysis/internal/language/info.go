package language

import (
	"context"
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/inspect"
)

// Properties of a language, as opposed to those of its rules.
const (
	Empty  grammar.Property = "empty"
	Finite grammar.Property = "finite"
)

// Info says what sort of grammar or machine a file holds.
type Info struct {
	Kind  grammar.Kind
	Class string // such as "linear monadic context-free tree grammar"
	Cost  string // the engine that decides trees, and its bound
	// Properties has no entry for one that does not apply, or is not known.
	Properties map[grammar.Property]bool
	// Undecided is why Empty or Finite is not known.
	Undecided error
}

// Describe returns the class of the rules, which costs one look at each.
func (l *Language) Describe() grammar.Description {
	return l.describe(NewBudget(context.Background(), l))
}

func (l *Language) describe(b *budget.Budget) grammar.Description {
	if l.Machine != nil {
		return l.Machine.Describe()
	}
	d := inspect.Describe(b, l.Grammar.Language())
	if IsGrammar(l) {
		d.Cost = l.recognizer.Get(func() *recognize.Recognizer { return recognize.Compile(l.Grammar) }).Describe()
	}
	return d
}

// Info describes the rules, and decides whether the language is empty or finite.
func (l *Language) Info(b *budget.Budget) Info {
	d := l.describe(b.Aside(b.Limit()))
	info := Info{Kind: l.Grammar.Kind, Class: d.Class, Cost: d.Cost, Properties: map[grammar.Property]bool{}}
	maps.Copy(info.Properties, d.Properties)
	info.Undecided = info.measure(b, l)
	return info
}

func (info *Info) measure(b *budget.Budget, l *Language) error {
	g, err := l.Core(b)
	if err != nil {
		return err
	}
	empty, err := generate.Empty(b, g)
	if err != nil {
		return err
	}
	info.Properties[Empty] = empty
	finite, err := generate.Finite(b, g)
	if err == nil {
		info.Properties[Finite] = finite
	}
	return err
}

// Names returns the properties that @require accepts, then any others of this
// kind of machine, and then those of the language.
func (info Info) Names() []grammar.Property {
	names := grammar.Properties()
	last := []grammar.Property{Empty, Finite}
	for _, p := range slices.Sorted(maps.Keys(info.Properties)) {
		if !slices.Contains(names, p) && !slices.Contains(last, p) {
			names = append(names, p)
		}
	}
	return append(names, last...)
}
