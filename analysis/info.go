package analysis

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/recognize"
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
	if l.Machine != nil {
		return l.Machine.Describe()
	}
	g, d := l.Grammar, grammar.Description{Class: string(l.Grammar.Kind), Properties: map[grammar.Property]bool{}}
	if g.Kind != grammar.TreeGrammar {
		return d
	}
	for _, p := range grammar.Properties() {
		d.Properties[p] = g.Is(p)
	}
	d.Class = className(d.Properties)
	d.Cost = l.recognizer.get(func() *recognize.Recognizer { return recognize.Compile(g) }).Describe()
	return d
}

func className(is map[grammar.Property]bool) string {
	if is[grammar.Regular] {
		return "regular tree grammar"
	}
	class := "context-free tree grammar"
	for _, p := range []grammar.Property{grammar.Monadic, grammar.Linear} {
		if is[p] {
			class = string(p) + " " + class
		}
	}
	return class
}

// Info describes the rules, and decides whether the language is empty or finite.
func (l *Language) Info(b *budget.Budget) Info {
	d := l.Describe()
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
