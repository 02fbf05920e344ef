package machine

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// Directive returns where the first directive of that name stands. Failing
// that it returns where @kind does, which is what calls for the others.
func (c *Checker) Directive(name string) source.Span {
	for _, want := range []string{name, "kind"} {
		for _, d := range c.Grammar.Directives {
			if d.Name == want {
				return d.Span
			}
		}
	}
	return source.Span{}
}

// Missing refuses a machine for want of a directive. A guess at its arguments,
// if there is one, becomes the fix.
func (c *Checker) Missing(name, purpose, guess string) {
	if slices.ContainsFunc(c.Grammar.Directives, func(d grammar.Directive) bool { return d.Name == name }) {
		c.malformed = true // it has a syntax error, which is reported already
		return
	}
	d := source.Errorf(c.Directive(name), source.Syntax, "a %s needs @%s, %s", c.Grammar.Kind, name, purpose)
	if guess != "" && c.OffersFixes() {
		d.Fixes = []source.Fix{{
			Title: "Add @" + name + " " + guess,
			Edits: grammar.AddDirective(c.Grammar, c.Text, name, guess),
		}}
	}
	c.Refuse(d)
}

// CheckDirectives refuses the directives that are for other kinds of machine,
// and reports a @require that only a grammar can meet.
func (c *Checker) CheckDirectives() {
	for _, d := range c.Grammar.Directives {
		if !c.traits.Takes(d.Name) {
			e := source.Errorf(d.Span, source.Syntax, "a %s has no @%s", c.Grammar.Kind, d.Name)
			e.Fixes = []source.Fix{{Title: "Remove @" + d.Name, Edits: []source.Edit{{Span: d.Span}}}}
			c.Refuse(e)
		}
	}
	c.refuseForm(grammar.Chomsky, source.NotChomsky)
	c.refuseForm(grammar.Greibach, source.NotGreibach)
}

func (c *Checker) refuseForm(p grammar.Property, code source.Code) {
	if c.Grammar.Requires(p) {
		c.Report(source.Errorf(c.Directive("require"), code, "%s is a form of grammars, and this is a %s",
			p, c.Grammar.Kind))
	}
}
