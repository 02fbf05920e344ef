package regular

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// An alphabet splits labels into the classes that some grammars cannot tell
// apart. Each label that they spell out is a class, and these come first. The
// other labels are grouped by the regular expressions that match them.
type alphabet struct {
	samples  []string           // a label from each class
	literals map[string]int32   // the class of each label that is spelled out
	exprs    []string           // the regular expressions, in order of appearance
	matches  map[string][]int32 // the classes that each of them matches, in order

	// tellsStrings is set if it can matter that a leaf is a string. The strings of
	// each class are then a symbol of their own, which takes no children.
	tellsStrings bool

	hasConstructs bool // some grammar has a leaf type, a list or a record
	records       recordHints
}

// stringSymbol returns the symbol for the strings of a class.
func (l *alphabet) stringSymbol(class int32) int32 { return int32(len(l.samples)) + class }

// classOf returns the class of a symbol from 0 up, and whether it is for strings.
func (l *alphabet) classOf(symbol int32) (class int32, isString bool) {
	classes := int32(len(l.samples))
	return symbol % classes, symbol >= classes
}

// classesOf returns the classes that the label of a terminal or regular expression matches.
func (l *alphabet) classesOf(t *grammar.Term) []int32 {
	if t.Op == grammar.Terminal {
		return []int32{l.literals[t.Name]}
	}
	return l.matches[t.Name]
}

// literalAlphabet returns a class for each terminal of the grammars, and for
// no other label.
func literalAlphabet(gs ...*grammar.Grammar) *alphabet {
	l := &alphabet{literals: map[string]int32{}, matches: map[string][]int32{}}
	for _, g := range gs {
		for _, r := range g.Rules {
			l.collect(r.Right)
		}
	}
	return l
}

func (l *alphabet) collect(t *grammar.Term) {
	if t.Construct != grammar.Plain {
		l.hasConstructs = true
		l.tellsStrings = l.tellsStrings || t.TellsStrings()
		l.records.collect(t)
	}
	switch t.Op {
	case grammar.Terminal:
		l.literal(t.Name)
	case grammar.Regexp:
		if _, seen := l.matches[t.Name]; !seen {
			l.exprs = append(l.exprs, t.Name)
			l.matches[t.Name] = nil
		}
	}
	for _, arg := range t.Args {
		l.collect(arg)
	}
}

// literal returns the class of a label that is spelled out, which it adds if it is new.
func (l *alphabet) literal(name string) int32 {
	class, ok := l.literals[name]
	if !ok {
		class = int32(len(l.samples))
		l.literals[name] = class
		l.samples = append(l.samples, name)
	}
	return class
}

func (l *alphabet) isLiteral(class int32) bool { return int(class) < len(l.literals) }

// newAlphabet returns classes that cover every label. None of them is empty.
func newAlphabet(b *budget.Budget, gs ...*grammar.Grammar) (*alphabet, error) {
	l := literalAlphabet(gs...)
	s, err := newScanner(b, l.exprs)
	if err != nil {
		return nil, err
	}
	others, err := sample(b, s, slices.Sorted(maps.Keys(l.literals)))
	if err != nil {
		return nil, err
	}
	l.samples = append(l.samples, others...)
	for class, label := range l.samples {
		matched := s.matched[s.scan(label)]
		if !b.Spend(len(matched)) {
			return nil, b.Err(sampleTask)
		}
		for _, n := range matched {
			l.matches[l.exprs[n]] = append(l.matches[l.exprs[n]], int32(class))
		}
	}
	return l, nil
}

// namer returns a Namer that avoids the labels.
func (l *alphabet) namer() *grammar.Namer {
	g := &grammar.Grammar{}
	for _, label := range l.samples {
		g.Terminals = append(g.Terminals, grammar.Symbol{Name: label})
	}
	return grammar.NewNamer(g)
}
