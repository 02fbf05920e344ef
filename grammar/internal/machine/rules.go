package machine

import (
	"encoding/binary"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// A Flaw is a rule that keeps a machine from having some property.
type Flaw struct {
	Rule   *grammar.Rule
	Other  *grammar.Rule // the rule it conflicts with, if any
	At     source.Span
	Reason string // empty for a conflict
}

// Conflict returns the flaw of two rules that apply in the same situation.
func Conflict(r, other *grammar.Rule) Flaw {
	return Flaw{Rule: r, Other: other, At: r.Span}
}

// String says what is wrong. A large machine may have many conflicts, so they
// are put in words only when they are shown.
func (f Flaw) String() string {
	if f.Reason == "" {
		return "there is a choice between " + f.Other.String() + " and " + f.Rule.String()
	}
	return f.Reason
}

var codes = map[grammar.Property]source.Code{
	grammar.Linear:        source.Nonlinear,
	grammar.Regular:       source.NotRegular,
	grammar.Deterministic: source.NotDeterministic,
	grammar.RealTime:      source.NotRealTime,
}

// Diagnostic returns the error for a flaw in property p.
func (f Flaw) Diagnostic(p grammar.Property) source.Diagnostic {
	d := source.Errorf(f.At, codes[p], "not %s: %s", p, f)
	if f.Other != nil {
		d.Related = []source.Related{{Span: f.Other.Span, Message: "the rule it conflicts with"}}
	}
	return d
}

// Require reports the flaws in property p, if @require asks for it.
func (c *Checker) Require(p grammar.Property, flaws []Flaw) {
	if c.Grammar.Requires(p) {
		for _, f := range flaws {
			c.Report(f.Diagnostic(p))
		}
	}
}

// Useless reports a rule that can be removed, and offers to.
func (c *Checker) Useless(r *grammar.Rule, code source.Code, message string, related ...source.Related) {
	d := source.Warningf(r.Span, code, "%s", message)
	d.Unused = true
	d.Related = related
	if c.OffersFixes() {
		d.Fixes = []source.Fix{{Title: "Remove this rule", Edits: grammar.RemoveRule(c.Grammar, c.Text, r)}}
	}
	c.Report(d)
}

// Empty reports that the machine accepts nothing, at the directive that says
// what it should reach.
func (c *Checker) Empty(directive, reason string) {
	c.Report(source.Warningf(c.Directive(directive), source.EmptyLanguage, "this %s accepts no tree: %s",
		c.Grammar.Kind, reason))
}

// A FirstRules remembers the first rule that came with each list of numbers. The
// zero value is ready.
type FirstRules struct {
	lists *container.KeyInterner
	rules []*grammar.Rule // for each list
	key   []byte
}

// Earlier returns the first rule that came with these numbers, or nil if that is r.
func (f *FirstRules) Earlier(c *Checker, r *grammar.Rule, numbers []int32) *grammar.Rule {
	if f.lists == nil {
		f.lists = container.NewKeyInterner(len(c.Grammar.Rules))
		f.rules = make([]*grammar.Rule, 0, len(c.Grammar.Rules))
	}
	f.key = f.key[:0]
	for _, n := range numbers {
		f.key = binary.AppendVarint(f.key, int64(n))
	}
	list, isNew := f.lists.Intern(f.key)
	if !isNew {
		return f.rules[list]
	}
	f.rules = append(f.rules, r)
	return nil
}

// A Repeats finds the rules that mean what an earlier one does. The zero value
// is ready.
type Repeats struct{ first FirstRules }

// Seen reports whether an earlier rule had this meaning, and if so warns of r.
func (s *Repeats) Seen(c *Checker, r *grammar.Rule, meaning ...int32) bool {
	first := s.first.Earlier(c, r, meaning)
	if first == nil {
		return false
	}
	related := source.Related{Span: first.Span, Message: "first given here"}
	c.Useless(r, source.DuplicateRule, "this rule repeats "+first.String(), related)
	return true
}
