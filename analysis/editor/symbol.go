package editor

import (
	"cmp"
	"math"
	"slices"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A symbol is what a name stands for. A terminal is one symbol at all its ranks.
type symbol struct {
	op    grammar.Op
	name  string
	part  part        // of a terminal
	scope source.Span // the rule to which a parameter or variable belongs
}

// noun says what sort of symbol s is.
func (s symbol) noun() string { return cmp.Or(partNouns[s.part], nouns[s.op]) }

// An occurrence is a place where a grammar names a symbol.
type occurrence struct {
	symbol
	span    source.Span
	quoted  bool
	written part // how it is written here, whatever the symbol is elsewhere
	defines bool
	rule    *grammar.Rule // nil in a directive
}

func rulesOf(g *grammar.Grammar) []*grammar.Rule {
	rules := slices.Concat(g.Lookahead, g.Rules, g.Broken)
	slices.SortStableFunc(rules, func(a, b *grammar.Rule) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return rules
}

// subject returns the nonterminal or state that a rule says something about.
func subject(r *grammar.Rule) *grammar.Term {
	if r.Left.Op != grammar.Nonterminal && r.Left.Op != grammar.State && r.Right.Op == grammar.State {
		return r.Right // bottom-up
	}
	return r.Left
}

func isSymbol(t *grammar.Term) bool {
	switch t.Op {
	case grammar.Terminal, grammar.Nonterminal, grammar.Parameter, grammar.State, grammar.StackSymbol, grammar.Variable:
		return t.NameSpan.End > t.NameSpan.Start && t.Construct != grammar.ListNode
	}
	return false
}

func isLocal(op grammar.Op) bool { return op == grammar.Parameter || op == grammar.Variable }

// occurrences returns every name in a grammar, in reading order.
func occurrences(g *grammar.Grammar) (all []occurrence) {
	visitNames(g, source.Span{End: math.MaxInt}, func(o occurrence) {
		all = append(container.Grow(all, 1), o)
	})
	assignParts(g, all)
	slices.SortStableFunc(all, func(a, b occurrence) int { return cmp.Compare(a.span.Start, b.span.Start) })
	// The default start stands where the first left side does.
	return slices.CompactFunc(all, func(a, b occurrence) bool { return a.span.Start == b.span.Start })
}

func touches(a, b source.Span) bool { return a.Start <= b.End && b.Start <= a.End }

// visitNames visits the names that touch a span: those in rules, and then those
// in directives. It leaves out which part of a tree each stands for.
func visitNames(g *grammar.Grammar, within source.Span, visit func(occurrence)) {
	add := func(o occurrence) {
		if touches(o.span, within) {
			visit(o)
		}
	}
	var left *grammar.Term // which alternatives share
	for _, r := range rulesOf(g) {
		if r.Left != left && touches(r.Left.Span, within) {
			visitTerm(r.Left, r, true, add)
		}
		left = r.Left
		if touches(r.Span, within) {
			visitTerm(r.Right, r, false, add)
		}
	}
	for _, t := range slices.Concat(g.Start, g.Final, g.Bottom, g.Prohibited()) {
		visitTerm(t, nil, false, add)
	}
	for _, s := range g.Terminals {
		if s.Span.End > s.Span.Start {
			add(occurrence{symbol: symbol{op: grammar.Terminal, name: s.Name}, span: s.Span, defines: true})
		}
	}
	for _, t := range g.Ignore {
		if isSymbol(t) {
			key := symbol{op: grammar.Terminal, name: t.Name}
			add(occurrence{symbol: key, span: t.NameSpan, quoted: t.Quoted, written: keyPart})
		}
	}
}

// visitTerm visits the names in a term of rule r, which is nil in a directive.
func visitTerm(t *grammar.Term, r *grammar.Rule, onLeft bool, visit func(occurrence)) {
	if isSymbol(t) {
		o := occurrence{symbol: symbol{op: t.Op, name: t.Name}, span: t.NameSpan, quoted: t.Quoted, written: partOf(t.Construct), rule: r}
		if r != nil && isLocal(t.Op) {
			o.scope = r.Group
			o.defines = onLeft
		} else if r != nil && t.Op != grammar.Terminal {
			o.defines = t == subject(r) || t.Op == grammar.StackSymbol && onLeft
		}
		visit(o)
	}
	for _, arg := range t.Args {
		visitTerm(arg, r, onLeft, visit)
	}
}

// assignParts tells tags, keys and strings apart, unless their name is also a
// plain terminal. A rule with a syntax error has only plain ones, which follow
// the other rules.
func assignParts(g *grammar.Grammar, all []occurrence) {
	isBroken := map[*grammar.Rule]bool{}
	for _, r := range g.Broken {
		isBroken[r] = true
	}
	firstPart := map[string]part{}
	isPlain := map[string]bool{}
	for _, o := range all {
		if o.op == grammar.Terminal && !isBroken[o.rule] {
			firstPart[o.name] = cmp.Or(firstPart[o.name], o.written)
			isPlain[o.name] = isPlain[o.name] || o.written == anyNode
		}
	}
	for i, o := range all {
		if o.op == grammar.Terminal && !isPlain[o.name] {
			all[i].part = cmp.Or(o.written, firstPart[o.name])
		}
	}
}

// isMachine reports whether a file holds an automaton or transducer.
func isMachine(g *grammar.Grammar) bool { return kinds.Of(g.Kind).Family != kinds.Grammar }

// A target is a symbol of some language, as named at a cursor.
type target struct {
	symbol
	language *analysis.Language
	span     source.Span
}

// occurrences returns the places where the language's own file names t.
func (t target) occurrences() []occurrence {
	return slices.DeleteFunc(occurrences(t.language.Grammar), func(o occurrence) bool { return o.symbol != t.symbol })
}

// definitions returns the rules or declarations of t, or else all its uses.
func (t target) definitions() []occurrence {
	all := t.occurrences()
	if own := slices.DeleteFunc(slices.Clone(all), func(o occurrence) bool { return !o.defines }); len(own) > 0 {
		return own
	}
	return all
}

// startSymbol returns what @start name means in a fixture.
func startSymbol(l *analysis.Language, name string) symbol {
	if !isMachine(l.Grammar) || kinds.Of(l.Grammar.Kind).ReadsWords {
		return symbol{op: grammar.Nonterminal, name: name}
	}
	return symbol{op: grammar.State, name: name}
}

// targetAt returns the symbol whose name a cursor touches.
func (f *File) targetAt(offset int) (target, bool) {
	if f.language != nil {
		for _, o := range slices.Backward(occurrences(f.language.Grammar)) {
			if o.span.Contains(offset) {
				return target{o.symbol, f.language, o.span}, true
			}
		}
	}
	if f.fixture == nil {
		return target{}, false
	}
	l, _ := f.fixture.LanguageAt(offset)
	if l == nil {
		return target{}, false
	}
	if d, ok := f.directiveAt(offset); ok {
		return target{startSymbol(l, d.Argument), l, d.ArgumentSpan}, d.Name == "start"
	}
	n, ok := f.nodeAt(offset)
	if !ok || !n.labelSpan(n.at).Contains(offset) {
		return target{}, false
	}
	return target{symbol{op: grammar.Terminal, name: n.label(), part: partAt(l.Grammar, n)}, l, n.labelSpan(n.at)}, true
}

// A Role says what sort of thing a name or word is.
type Role uint8

// The roles.
const (
	Nonterminal Role = iota // also a state
	Parameter               // also a variable
	StackSymbol
	Inner // a terminal with children
	Leaf
	Keyword
	Operator
	Number
	Regexp
	Comment
	Path
	Key // of a member of a record
)

func roleOf(op grammar.Op, hasChildren bool) Role {
	switch {
	case op == grammar.Nonterminal || op == grammar.State:
		return Nonterminal
	case isLocal(op):
		return Parameter
	case op == grammar.StackSymbol:
		return StackSymbol
	case op == grammar.Regexp:
		return Regexp
	case op != grammar.Terminal:
		return Keyword
	case hasChildren:
		return Inner
	}
	return Leaf
}

var nouns = map[grammar.Op]string{
	grammar.Terminal: "terminal", grammar.Nonterminal: "nonterminal", grammar.Parameter: "parameter",
	grammar.State: "state", grammar.StackSymbol: "stack symbol", grammar.Variable: "variable",
}
