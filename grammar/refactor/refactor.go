// Package refactor changes a grammar file without changing its language: it
// puts rules in normal form, makes a grammar linear or monadic where that can
// be done, and extracts and inlines nonterminals. Comments are kept.
//
// Each refactoring has a file, and returns a [Change]. Start there: [Change.Edits]
// turns it into edits of the text.
package refactor

import (
	"errors"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// A Change is a refactoring of one grammar. Turning it into edits reads the
// file again, so that is left until the change is wanted.
type Change struct {
	Title string

	grammar *grammar.Grammar
	// replaced has the rules that take an alternative's place: perhaps none.
	// They have its left side, or all have the same new one.
	replaced map[*grammar.Rule][]*grammar.Rule
	added    []*grammar.Rule
	// The added rules go after this one's last alternative, or else at the end.
	after *grammar.Rule
}

func newChange(g *grammar.Grammar, title string) *Change {
	return &Change{Title: title, grammar: g, replaced: map[*grammar.Rule][]*grammar.Rule{}}
}

// rules returns the rules as they are after the change.
func (c *Change) rules() []*grammar.Rule {
	var rules []*grammar.Rule
	for _, r := range c.grammar.Rules {
		if with, ok := c.replaced[r]; ok {
			rules = append(rules, with...)
		} else {
			rules = append(rules, r)
		}
	}
	return append(rules, c.added...)
}

// errNameClash is for a nonterminal that is named like a parameter. It cannot
// be quoted, so it cannot be moved into a rule with that parameter.
var errNameClash = errors.New("this change would alter what a name means; give parameters and nonterminals different names first")

var errIgnored = errors.New("this change would take a record apart, and @ignore would then widen its pieces; " +
	"name the ignored members in the records first")

// losesIgnoredMembers reports whether r has a record that @ignore would widen.
func (c *Change) losesIgnoredMembers(r *grammar.Rule) bool {
	g := &grammar.Grammar{Rules: []*grammar.Rule{r}, Ignore: c.grammar.Ignore}
	return !slices.Equal(nameRoles(g.Ignoring().Rules), nameRoles(g.Rules))
}

// Edits returns the edits to the text that the grammar was read from.
func (c *Change) Edits(text string) ([]source.Edit, error) {
	edits := c.edits(text)
	if after, _ := grammar.Parse(source.Apply(text, edits)); !slices.Equal(nameRoles(after.Rules), nameRoles(c.rules())) {
		if len(c.grammar.Ignore) > 0 && slices.ContainsFunc(c.rules(), c.losesIgnoredMembers) {
			return nil, errIgnored
		}
		return nil, errNameClash
	}
	return edits, nil
}

// nameRoles lists, in sorted order, what the names in each rule are.
func nameRoles(rules []*grammar.Rule) []string {
	var lines []string
	for _, r := range rules {
		line := []byte(r.Left.Name)
		for t := range r.Right.All() {
			if !t.IsGroup() && t.Op != grammar.Or {
				line = append(append(line, byte(t.Op)), t.Name...)
			}
		}
		lines = append(lines, string(line))
	}
	slices.Sort(lines)
	return lines
}
