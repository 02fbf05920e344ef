package grammar

import (
	"iter"
	"slices"
	"strings"
)

// Names yields every term of g that is labelled by a name, in directives and
// Broken rules too, and the tags and keys of records. A left side that alternatives share comes once.
func (g *Grammar) Names() iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		named := func(t *Term) bool { return !t.hasWrittenName() || yield(t) }
		for _, t := range slices.Concat(g.Start, g.Final, g.Bottom, g.Prohibited()) {
			if !g.isDefaultStart(t) && !t.walk(named) {
				return
			}
		}
		var left *Term
		for _, rules := range [][]*Rule{g.Lookahead, g.Rules, g.Broken} {
			for _, r := range rules {
				if r.Left != left && !r.Left.walk(named) || !r.Right.walk(named) {
					return
				}
				left = r.Left
			}
		}
	}
}

// isDefaultStart reports whether t is a start symbol that no @start names.
func (g *Grammar) isDefaultStart(t *Term) bool {
	if len(g.Start) != 1 || g.Start[0] != t || t.Span.End == 0 {
		return false
	}
	if len(g.Rules) > 0 && g.Rules[0].Left.NameSpan == t.Span && g.Rules[0].Left.Name == t.Name {
		return true
	}
	return slices.ContainsFunc(g.Broken, func(r *Rule) bool { return r.Left.NameSpan == t.Span })
}

// parameters returns the position of each parameter of the rule.
func (r *Rule) parameters() map[string]int {
	if len(r.Left.Args) == 0 {
		return nil
	}
	positions := make(map[string]int, len(r.Left.Args))
	for i, a := range r.Left.Args {
		positions[a.Name] = i
	}
	return positions
}

// IsVariable reports whether a machine reads the name as a variable: x and any digits.
func IsVariable(name string) bool {
	digits, ok := strings.CutPrefix(name, "x")
	return ok && runLength(digits, isDigit) == len(digits)
}
