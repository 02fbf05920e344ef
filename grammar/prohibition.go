package grammar

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// A Prohibition is a line of @forbid or @warn. It is a check on fixtures, and no
// part of the language: each subtree that its nonterminal derives is reported.
type Prohibition struct {
	Nonterminal *Term
	Message     string          // empty if the line has none
	Severity    source.Severity // an error for @forbid, and a warning for @warn
	Span        source.Span     // of the line
}

// String returns the line as a file spells it.
func (p Prohibition) String() string { return new(printer).prohibition(p) }

func (p *printer) prohibition(line Prohibition) string {
	text := "@forbid "
	if line.Severity != source.Error {
		text = "@warn "
	}
	text += p.term(line.Nonterminal)
	if line.Message != "" {
		text += " " + quote(line.Message)
	}
	return text
}

// Prohibited returns the nonterminal of each of g's Prohibitions.
func (g *Grammar) Prohibited() []*Term {
	var names []*Term
	for _, p := range g.Prohibitions {
		names = append(names, p.Nonterminal)
	}
	return names
}

// isProhibited reports whether @forbid or @warn names a nonterminal.
func (g *Grammar) isProhibited(name string) bool {
	return slices.ContainsFunc(g.Prohibitions, func(p Prohibition) bool { return p.Nonterminal.Name == name })
}

// WithStartRule returns g itself, unless it has AllTrees. Then it returns a copy
// with a start symbol and a rule that say the same.
func (g *Grammar) WithStartRule() *Grammar {
	if !g.AllTrees {
		return g
	}
	out := *g
	start := g.allTreesRule()
	out.AllTrees = false
	out.Start = []*Term{start.Left}
	out.Rules = append([]*Rule{start}, g.Rules...)
	return &out
}

func (g *Grammar) allTreesRule() *Rule {
	return &Rule{Left: NewTerm(Nonterminal, NewNamer(g).Fresh("Tree")), Right: NewTerm(Any, "_")}
}

// Language returns g without its Prohibitions and the rules that only they lead
// to. It has a start symbol, if g has AllTrees. The rules are the same *Rules,
// and a grammar without Prohibitions is returned as it is.
func (g *Grammar) Language() *Grammar {
	if len(g.Prohibitions) == 0 {
		return g.WithStartRule()
	}
	out := *g.WithStartRule()
	forChecks := map[*Rule]bool{}
	for _, r := range g.Reachable(g.Prohibited()...) {
		forChecks[r] = true
	}
	roots := slices.Clone(out.Start)
	for _, r := range out.Rules {
		if !forChecks[r] {
			roots = append(roots, r.Left)
		}
	}
	out.Rules = out.Reachable(roots...)
	out.Prohibitions = nil
	return &out
}

// prohibition records a line of @forbid or @warn, which may be broken.
func (p *parser) prohibition(d Directive, operands []*Term) {
	if len(operands) == 0 {
		return
	}
	line := Prohibition{Nonterminal: operands[0], Severity: source.Error, Span: d.Span}
	if d.Name == "warn" {
		line.Severity = source.Warning
	}
	if len(operands) > 1 {
		line.Message = operands[1].Name
	}
	p.g.Prohibitions = append(p.g.Prohibitions, line)
}

// prohibition reads what follows @forbid or @warn: a name, and perhaps a message.
func (c *splitter) prohibition() bool {
	if t := c.peek(); t.Kind != NameToken {
		return c.expected("a nonterminal")
	}
	if !c.plainLabel() {
		return false
	}
	switch t := c.peek(); t.Kind {
	case endToken:
		return true
	case StringToken:
		return c.label() && c.lineEnd()
	case NameToken:
		rest := source.Span{Start: t.Span.Start, End: c.tokens[c.end-1].Span.End}
		if slices.ContainsFunc(c.tokens[c.at:c.end], func(t Token) bool { return t.Kind == StringToken }) {
			return c.fail(t.Span, "expected a message in quotes, found %s; each nonterminal needs a line of its own", c.show(t))
		}
		return c.failWithFix(rest, "Quote the message", quote(c.text[rest.Start:rest.End]),
			"expected a message in quotes, found %s", c.show(t))
	}
	return c.expected("a message in quotes")
}

// checkProhibitions reports those that name no nonterminal of rank 0.
func (res *resolver) checkProhibitions(g *Grammar) {
	g.Prohibitions = slices.DeleteFunc(g.Prohibitions, func(p Prohibition) bool {
		t := p.Nonterminal
		first, defined := res.first[t.Name]
		switch {
		case !t.isPlain():
			return true // the line has a syntax error
		case !defined:
			res.fail(t.Span, source.UndefinedNonterminal, "%s has no rule, so this check would never find anything", t.label())
			res.last().Fixes = spellingFixes(t.Span, t.Name, slices.Sorted(maps.Keys(res.first)))
		case first != nil && len(first.Args) > 0:
			res.fail(t.Span, source.RankMismatch,
				"%s takes arguments, so it derives no tree on its own; name a nonterminal without parameters", t.label())
			return true
		}
		t.Op = Nonterminal
		return false
	})
}
