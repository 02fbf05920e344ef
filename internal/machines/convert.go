package machines

import (
	"errors"
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A Language is a grammar file without errors.
type Language struct {
	Grammar *grammar.Grammar
	Machine grammar.Machine // nil for a tree grammar
}

func (l Language) is(p grammar.Property) bool {
	if l.Machine != nil {
		return l.Machine.Describe().Properties[p]
	}
	return l.Grammar.Is(p)
}

func (l Language) transduces() bool { return kinds.Of(l.Grammar.Kind).Family == kinds.Transducer }

// A Conversion writes a language as a file of some kind.
type Conversion struct {
	Name  string // as convert --to spells it
	Title string // what it gives, for help texts
	// Deterministic is set if it can be asked for a deterministic result.
	Deterministic bool

	convert func(b *budget.Budget, l Language, deterministic bool) (string, error)
	offers  []offerRule
	// onlyYields is set if it keeps the yields of the trees, but not the trees.
	onlyYields bool
	// build is set if the conversion is what its Name means for a transducer.
	// Help lists only the other conversion of that name.
	build transducerBuilder
}

// Conversions returns one conversion of each name, as help lists them: by kind,
// but those that change the language last.
func Conversions() []Conversion {
	var keeping, changing []Conversion
	for _, r := range table {
		for _, c := range r.conversions {
			switch {
			case c.build != nil:
			case c.onlyYields:
				changing = append(changing, c)
			default:
				keeping = append(keeping, c)
			}
		}
	}
	return append(keeping, changing...)
}

// Convert returns the text of the converted file. Where the conversion does not
// exist for l, the error names the rule that prevents it.
func (c Conversion) Convert(b *budget.Budget, l Language, deterministic bool) (string, error) {
	for _, r := range table {
		for _, other := range r.conversions {
			if other.Name == c.Name && other.build != nil && l.transduces() {
				return other.convert(b, l, deterministic)
			}
		}
	}
	return c.convert(b, l, deterministic)
}

func keepingOnlyYields(c Conversion) Conversion {
	c.onlyYields = true
	return c
}

// toTreeGrammar writes the language, which for a transducer is its domain.
func toTreeGrammar(b *budget.Budget, l Language, _ bool) (string, error) {
	return text(automaton.Convert(b, l.Grammar, l.Machine, automaton.TreeGrammar, false))
}

func text(g *grammar.Grammar, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return g.String(), nil
}

// AsAutomaton returns l in a model of automaton. It refuses a transducer.
func AsAutomaton(b *budget.Budget, l Language, to automaton.Target, deterministic bool) (*grammar.Grammar, error) {
	if l.transduces() {
		return nil, fmt.Errorf("an automaton has no outputs, and this is a %s; "+
			"for its domain, convert it to a grammar first", l.Grammar.Kind)
	}
	return automaton.Convert(b, l.Grammar, l.Machine, to, deterministic)
}

func toAutomaton(to automaton.Target, title string, offers ...offerRule) Conversion {
	convert := func(b *budget.Budget, l Language, deterministic bool) (string, error) {
		return text(AsAutomaton(b, l, to, deterministic))
	}
	return Conversion{Name: string(to), Title: title, Deterministic: true, convert: convert, offers: offers}
}

type transducerBuilder func(*transducer.Transducer, *budget.Budget) (*grammar.Grammar, error)

const (
	droppedSubtreeNote = "// A dropped subtree is not read, so it may have symbols that the original does not know.\n"
	droppedParseNote   = "// A dropped subtree is not read, so it is not checked to be a parse tree.\n"
)

// LostCosts returns a rule whose @cost the conversion of that name cannot keep, or nil.
func LostCosts(l Language, name string) *transducer.Obstacle {
	m, isTransducer := l.Machine.(*transducer.Transducer)
	if !isTransducer || name != string(automaton.TopDown) || !cost.Given(l.Grammar) {
		return nil
	}
	return m.TopDownCosts()
}

// Compose returns the file for two transducers in turn.
func Compose(b *budget.Budget, first, second *transducer.Transducer) (string, *transducer.Composition, error) {
	c, err := transducer.Compose(b, first, second)
	if err != nil {
		return "", nil, err
	}
	if c.SkipsSubtrees {
		return droppedSubtreeNote + c.Grammar.String(), c, nil
	}
	return c.Grammar.String(), c, nil
}

// noteOnDropping returns the comment for the top-down conversion of l, if it needs one.
func noteOnDropping(l Language) string {
	switch {
	case l.Grammar.Kind == grammar.BottomUpTransducer && l.is("deleting"):
		return droppedSubtreeNote
	case l.Grammar.Kind == grammar.TranslationScheme && l.is("deleting"):
		return droppedParseNote
	}
	return ""
}

func toTransducer(to automaton.Target, build transducerBuilder) Conversion {
	convert := func(b *budget.Budget, l Language, deterministic bool) (string, error) {
		g, err := build(l.Machine.(*transducer.Transducer), b)
		if err != nil {
			return "", err
		}
		file := g.String()
		if g.Kind == grammar.TopDownTransducer {
			file = noteOnDropping(l) + file
		}
		if deterministic {
			err = requireDeterministic(file)
		}
		return file, err
	}
	return Conversion{Name: string(to), Deterministic: true, convert: convert, build: build}
}

// requireDeterministic refuses a transducer that has a choice, as transducers
// cannot be determinized in general.
func requireDeterministic(file string) error {
	g, _ := grammar.Parse(file)
	g.Require = []grammar.Property{grammar.Deterministic}
	_, diagnostics := transducer.Load(g, "")
	for _, d := range diagnostics {
		if d.Code == source.NotDeterministic {
			return errors.New("the result is " + d.Message)
		}
	}
	return nil
}
