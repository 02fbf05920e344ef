package grammar

import (
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// Kinds returns what @kind accepts.
func Kinds() []Kind {
	var names []Kind
	for _, traits := range kinds.All() {
		names = append(names, Kind(traits.Name))
	}
	return names
}

// Properties returns what @require accepts.
func Properties() []Property {
	return []Property{Linear, Monadic, Regular, Chomsky, Greibach, Deterministic, RealTime}
}

// Allowable returns the codes of the warnings that any kind of file can @allow.
func Allowable() []source.Code {
	return []source.Code{
		source.UndefinedNonterminal, source.RankConflict, source.Nonlinear, source.Nonmonadic,
		source.Unreachable, source.Unproductive, source.DuplicateRule, source.EmptyLanguage, source.EndlessLoop,
		source.TextbookNotation,
	}
}

// directiveName returns the name in a keyword such as @Start, in lower case.
func directiveName(keyword string) string {
	if runLength(keyword[1:], isLetter) < len(keyword)-1 {
		return keyword[1:] // so that no other letter folds to one in ASCII
	}
	return strings.ToLower(keyword[1:])
}

// directive reads a well-formed directive of words.
func (p *parser) directive(tokens []Token) {
	keyword := tokens[0].Span
	d := Directive{directiveName(p.text[keyword.Start:keyword.End]), spanOf(tokens)}
	operands := p.labels(tokens)
	if d.Name == "terminals" {
		for i, t := range operands {
			at := tokens[2*i+2].Span
			rank, _ := strconv.Atoi(p.text[at.Start+len("/") : at.End]) // the splitter has checked it
			p.g.Terminals = append(p.g.Terminals, Symbol{t.Name, rank, t.Span})
		}
	}
	p.apply(d, operands)
}

// recoverDirective takes what it can from a directive with a syntax error.
func (p *parser) recoverDirective(tokens []Token) {
	keyword := tokens[0].Span
	d := Directive{meantDirective(directiveName(p.text[keyword.Start:keyword.End])), spanOf(tokens)}
	reported := len(p.diagnostics)
	if d.Name == "terminals" {
		p.g.partlyDeclared = true
	} else {
		p.apply(d, p.labels(tokens))
	}
	p.diagnostics = p.diagnostics[:reported]
}

// meantDirective returns name, or the directive that it is a misspelling of if
// passing over that one would cause further errors.
func meantDirective(name string) string {
	if _, known := kinds.DirectiveNamed(name); known || name == "cost" {
		return name
	}
	if near := source.Nearest(name, []string{"kind", "start", "allow", "forbid", "warn"}); len(near) > 0 {
		return near[0]
	}
	return name
}

// apply records a directive in the grammar.
func (p *parser) apply(d Directive, operands []*Term) {
	g := p.g
	switch d.Name {
	case "start":
		g.Start = append(g.Start, operands...)
	case "final":
		g.Final = append(g.Final, operands...)
	case "bottom":
		g.Bottom = append(g.Bottom, operands...)
	case "terminals":
		if g.Terminals == nil {
			g.Terminals = []Symbol{}
		}
	case "ignore":
		g.Ignore = append(g.Ignore, operands...)
	case "forbid", "warn":
		p.prohibition(d, operands)
	case "restricted":
		g.Restricted = true
	case "kind":
		p.kind(operands)
	case "require":
		for _, t := range operands {
			if property, ok := choose(p, t.Span, t.Name, Properties()); ok && !g.Requires(property) {
				g.Require = append(g.Require, property)
			}
		}
	case "allow":
		for _, t := range operands {
			p.allow(t)
		}
	}
	g.Directives = append(g.Directives, d)
}

func (p *parser) kind(operands []*Term) {
	if len(operands) == 0 {
		p.unknownKind = true
		return
	}
	var words []string
	for _, t := range operands {
		words = append(words, t.Name)
	}
	at := source.Span{Start: operands[0].Span.Start, End: operands[len(operands)-1].Span.End}
	kind, ok := choose(p, at, strings.Join(words, " "), Kinds())
	switch {
	case !ok:
		p.unknownKind = true
	case p.hasKind && kind != p.g.Kind:
		p.report(source.Errorf(at, source.Syntax, "an earlier @kind says %s, and a file has one kind", p.g.Kind))
	default:
		p.g.Kind = kind
		p.hasKind = true
	}
}

// checkKind reports a machine that does not say it is one.
func (p *parser) checkKind() {
	for _, d := range p.g.Directives {
		if p.g.Kind == TreeGrammar && !p.unknownKind && !kinds.Of(TreeGrammar).Takes(d.Name) {
			p.report(source.Errorf(d.Span, source.Syntax,
				"@%s belongs to a machine, and this file is a grammar; say which machine with @kind", d.Name))
			p.unknownKind = true
		}
	}
}

func (p *parser) allow(t *Term) {
	code := source.Code(strings.ToLower(t.Name))
	p.g.Allow = append(p.g.Allow, code)
	if slices.Contains(Allowable(), code) || code == source.Limit || code == source.Uncovered ||
		len(p.diagnostics) > maxSyntaxErrors {
		return
	}
	d := source.Warningf(t.Span, source.Syntax, "no warning about a grammar has the code %s, so this silences nothing",
		brief(t.Name))
	d.Fixes = spellingFixes(t.Span, string(code), stringsOf(Allowable()))
	p.report(d)
}

// choose returns the choice that word spells in any letter case, or reports it.
func choose[S ~string](p *parser, at source.Span, word string, choices []S) (S, bool) {
	choice := S(strings.ToLower(word))
	if slices.Contains(choices, choice) {
		return choice, true
	}
	d := source.Errorf(at, source.Syntax, "expected %s, found %s", oneOf(choices), brief(quoteIfNeeded(word)))
	d.Fixes = spellingFixes(at, string(choice), stringsOf(choices))
	p.report(d)
	return "", false
}

func stringsOf[S ~string](words []S) []string {
	out := make([]string, len(words))
	for i, w := range words {
		out[i] = string(w)
	}
	return out
}

// Requires reports whether @require names p.
func (g *Grammar) Requires(p Property) bool { return slices.Contains(g.Require, p) }

// Filter returns the diagnostics without the warnings that @allow silences.
func (g *Grammar) Filter(ds []source.Diagnostic) []source.Diagnostic {
	return slices.DeleteFunc(slices.Clone(ds), func(d source.Diagnostic) bool {
		return d.Severity != source.Error && slices.Contains(g.Allow, d.Code)
	})
}
