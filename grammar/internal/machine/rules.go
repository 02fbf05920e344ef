package machine

import (
	"github.com/treespine/treespine/grammar"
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

// A Repeats finds the rules that mean what an earlier one does. The zero value
// is ready.
type Repeats struct{ first map[string]*grammar.Rule }

// Seen reports whether an earlier rule had this meaning, and if so warns of r.
func (s *Repeats) Seen(c *Checker, r *grammar.Rule, meaning ...int32) bool {
	key := Key(meaning)
	if first, ok := s.first[key]; ok {
		c.Useless(r, source.DuplicateRule, "this rule repeats "+first.String(), source.Related{
			Span:    first.Span,
			Message: "first given here",
		})
		return true
	}
	if s.first == nil {
		s.first = make(map[string]*grammar.Rule, len(c.Grammar.Rules))
	}
	s.first[key] = r
	return false
}
