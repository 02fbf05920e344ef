package states

import (
	"regexp/syntax"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// initials marks the first bytes of the labels that some pattern tells from the
// rest. In a treebank most words start with none, and so need no look-up.
type initials [256]bool

// add marks the bytes with which the labels that fit a term may start, unless all do.
func (set *initials) add(t *grammar.Term) {
	switch {
	case t.Op == grammar.Terminal:
		if t.Name != "" {
			set[t.Name[0]] = true
		}
	case fitsEveryLabel(t):
	case t.Op == grammar.Regexp && t.Construct != grammar.OtherKey:
		set.addExpression(t.Name)
	default:
		set.addFrom(0)
	}
}

func fitsEveryLabel(t *grammar.Term) bool {
	return t.Op == grammar.Any || t.Op == grammar.Regexp && t.Name == grammar.AnyLabel
}

func (set *initials) addFrom(first int) {
	for b := first; b < len(set); b++ {
		set[b] = true
	}
}

// addExpression takes every assertion to hold, and marks all that is beyond ASCII.
func (set *initials) addExpression(expression string) {
	parsed, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return // it fits no label
	}
	program, _ := syntax.Compile(parsed.Simplify()) // it never fails
	set.addFrom(utf8.RuneSelf)
	seen := make([]bool, len(program.Inst))
	todo := []uint32{uint32(program.Start)}
	for len(todo) > 0 {
		pc := container.Pop(&todo)
		if seen[pc] {
			continue
		}
		seen[pc] = true
		switch in := &program.Inst[pc]; in.Op {
		case syntax.InstMatch, syntax.InstFail:
		case syntax.InstAlt, syntax.InstAltMatch:
			todo = append(todo, in.Out, in.Arg)
		case syntax.InstCapture, syntax.InstEmptyWidth, syntax.InstNop:
			todo = append(todo, in.Out)
		case syntax.InstRune, syntax.InstRune1:
			for r := range rune(utf8.RuneSelf) {
				set[r] = set[r] || in.MatchRune(r)
			}
		default:
			set.addFrom(0)
		}
	}
}
