// Package refactor changes a grammar file without changing its language: it
// puts rules in normal form, makes a grammar linear or monadic where that can
// be done, and extracts and inlines nonterminals. Comments are kept.
package refactor

import (
	"errors"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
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

// Edits returns the edits to the text that the grammar was read from.
func (c *Change) Edits(text string) ([]source.Edit, error) {
	edits := c.edits(text)
	if after, _ := grammar.Parse(source.Apply(text, edits)); !slices.Equal(outline(after.Rules), outline(c.rules())) {
		return nil, errNameClash
	}
	return edits, nil
}

// outline lists, in sorted order, what the names in each rule are.
func outline(rules []*grammar.Rule) []string {
	var lines []string
	for _, r := range rules {
		line := []byte(r.Left.Name)
		for t := range r.Right.All() {
			if !t.IsGroup() {
				line = append(append(line, byte(t.Op)), t.Name...)
			}
		}
		lines = append(lines, string(line))
	}
	slices.Sort(lines)
	return lines
}

// Mend returns changes that leave fewer rules without a property, Linear or
// Monadic, which r lacks. Each keeps the language.
func Mend(b *budget.Budget, g *grammar.Grammar, r *grammar.Rule, p grammar.Property) []*Change {
	var changes []*Change
	before := lacking(g.Rules, p)
	offer := func(c *Change) bool {
		helps := c != nil && b.Spend(len(g.Rules)) && lacking(c.rules(), p) < before
		if helps {
			changes = append(changes, c)
		}
		return helps
	}
	seen := map[string]bool{}
	for _, t := range append([]*grammar.Term{r.Left}, slices.Collect(r.Right.All())...) {
		if t.Op == grammar.Nonterminal && len(t.Args) > 0 && !seen[t.Name] && b.Spend(len(g.Rules)) {
			seen[t.Name] = true
			offer(DropParameters(b, g, t.Name))
		}
	}
	offer(Inline(b, g, r.Left.Name))
	if all := positionsOf(r.Left); !offer(specialize(b, g, all)) && len(all) > 1 {
		for _, one := range all {
			offer(specialize(b, g, []position{one}))
		}
	}
	return changes
}

// lacking counts the rules without a property.
func lacking(rules []*grammar.Rule, p grammar.Property) int {
	n := 0
	for _, r := range rules {
		if !r.Is(p) {
			n++
		}
	}
	return n
}

// A position is one parameter of a nonterminal.
type position struct {
	nonterminal string
	index       int
}

func positionsOf(t *grammar.Term) []position {
	var all []position
	for i := range t.Args {
		all = append(all, position{t.Name, i})
	}
	return all
}

// withArgs returns t with other arguments, or t itself if they are the same.
func withArgs(t *grammar.Term, args []*grammar.Term) *grammar.Term {
	if slices.Equal(t.Args, args) {
		return t
	}
	return &grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted, Args: args}
}

// rewritten returns a rule with the cost of r and other sides.
func rewritten(r *grammar.Rule, left, right *grammar.Term) *grammar.Rule {
	return &grammar.Rule{Left: left, Right: right, Cost: r.Cost, HasCost: r.HasCost}
}

// bind pairs the parameters of a left side with arguments.
func bind(left *grammar.Term, args []*grammar.Term) map[string]*grammar.Term {
	bound := map[string]*grammar.Term{}
	for i, p := range left.Args {
		bound[p.Name] = args[i]
	}
	return bound
}

func rulesOf(g *grammar.Grammar, nonterminal string) []*grammar.Rule {
	var rules []*grammar.Rule
	for _, r := range g.Rules {
		if r.Left.Name == nonterminal {
			rules = append(rules, r)
		}
	}
	return rules
}

// maxTermSize is the most nodes that a refactoring writes into one right side.
// A larger one would be no improvement.
const maxTermSize = 1000

// fits reports whether t is small enough to write. Since terms share parts, t
// may be far too large to walk.
func fits(b *budget.Budget, t *grammar.Term) bool {
	size := 0
	for range t.All() {
		if size++; size > maxTermSize {
			return false
		}
	}
	return b.Spend(size)
}
