package editor

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree"
)

// hoverArgument describes what a directive of a fixture names.
func (f *File) hoverArgument(h *Hover, d tree.Directive) {
	l, _ := f.fixture.LanguageAt(d.ArgumentSpan.Start)
	h.Span = d.ArgumentSpan
	switch {
	case l == nil:
	case d.Name == "grammar":
		description := l.Describe()
		h.add("class", "%s", description.Class)
		if description.Cost != "" {
			h.add("decided by", "%s", description.Cost)
		}
	case d.Name == "start":
		f.hoverSubject(h, l, startSymbol(l, d.Argument))
	}
}

func (f *File) hoverGrammar(h *Hover, offset int) {
	l := f.language
	t, named := f.targetAt(offset)
	h.Span = t.span
	if named && (t.op == grammar.Nonterminal || t.op == grammar.State) {
		f.hoverSubject(h, l, t.symbol)
		return
	}
	r := ruleAt(l.Grammar, offset)
	if r != nil && h.hoverConstruct(r, offset) {
		f.hoverRule(h, r)
		return
	}
	if named {
		h.add(quoted(t.name), "%s", t.noun())
	}
	if r != nil {
		f.hoverRule(h, r)
		if !named && r.Span.Contains(offset) {
			h.Span = r.Span
		} else if !named {
			h.Span = r.Group
		}
		return
	}
	for _, d := range l.Grammar.Directives {
		meaning := meaningOf(grammarDirectives(), d.Name)
		if !named && meaning != "" && d.Span.Contains(offset) {
			h.Span = d.Span
			h.add("@"+d.Name, "%s", meaning)
		}
	}
}

// ruleAt returns the alternative at an offset, or nil. The left side and the arrow
// go with the first.
func ruleAt(g *grammar.Grammar, offset int) *grammar.Rule {
	for _, r := range slices.Concat(g.Rules, g.Lookahead) {
		if r.Group.Start <= offset && offset <= r.Span.End {
			return r
		}
	}
	return nil
}

// hoverSubject describes a nonterminal or state.
func (f *File) hoverSubject(h *Hover, l *analysis.Language, s symbol) {
	rules := slices.DeleteFunc(slices.Clone(l.Grammar.Rules), func(r *grammar.Rule) bool {
		return subject(r).Name != s.name || subject(r).Op != s.op
	})
	if len(rules) == 0 {
		h.add(quoted(s.name), "%s with no rules", nouns[s.op])
		return
	}
	name := quoted(s.name)
	if s.op == grammar.Nonterminal {
		name = rules[0].Left.String()
	}
	h.add(name, "%s with %s", nouns[s.op], prose.Count(len(rules), "rule"))
	h.showClass(l, rules)
	if f.language == nil {
		h.cite(l, rules[0])
	}
	if kinds.Of(l.Grammar.Kind).NamesItsCore {
		if core, err := l.Core(f.budget()); err == nil {
			h.showExample(generate.Example(f.budget(), core, s.name))
			if s.op == grammar.State || len(rules[0].Left.Args) == 0 {
				f.showCheapestTree(h, l, core, s.name)
			}
		}
	}
}

func (f *File) hoverRule(h *Hover, r *grammar.Rule) {
	l := f.language
	text, _ := l.Source(r)
	h.add("rule", "%s", text)
	h.showRuleCost(l, r)
	h.showClass(l, []*grammar.Rule{r})
	if !isMachine(l.Grammar) {
		h.showExample(generate.RuleExample(f.budget(), l.Grammar, r))
	}
}

func (h *Hover) showClass(l *analysis.Language, rules []*grammar.Rule) {
	if isMachine(l.Grammar) {
		h.add("class", "%s", l.Describe().Class)
		return
	}
	are := func(p grammar.Property) bool {
		return !slices.ContainsFunc(rules, func(r *grammar.Rule) bool { return !r.Is(p) })
	}
	say := func(p grammar.Property, name string) string {
		if are(p) {
			return name
		}
		return "not " + name
	}
	class := []string{say(grammar.Linear, "linear"), say(grammar.Monadic, "monadic")}
	if are(grammar.Regular) {
		class = []string{"regular"}
	}
	h.add("class", "%s", strings.Join(class, ", "))
	h.add("form", "%s, %s", say(grammar.Chomsky, "Chomsky-like"), say(grammar.Greibach, "Greibach-like"))
}

func (h *Hover) showExample(t *tree.Tree, err error) {
	const label = "smallest example"
	switch {
	case err != nil:
		h.add(label, "too costly to find")
	case t == nil:
		h.add(label, "none: it derives no tree")
	default:
		h.add(label, "%s", t.Brief(tree.Root, width))
	}
}
