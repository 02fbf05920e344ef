package transducer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// A schemeLoader reads a translation scheme. Its numbers are those of the nonterminals,
// and the first use of each is the right side of its first rule.
type schemeLoader struct {
	*loader
	readers map[string]int32 // the state for each word
}

func loadScheme(g *grammar.Grammar, text string) (*Transducer, []source.Diagnostic) {
	l := &schemeLoader{loader: newLoader(g, text), readers: map[string]int32{}}
	l.CheckDirectives()
	l.declareNonterminals()
	var rules []*rule
	for _, r := range g.Rules {
		l.rule = &rule{source: r}
		if l.production(r) {
			rules = append(rules, l.rule)
		}
	}
	l.startSymbols()
	if l.Refused() {
		return nil, l.Findings()
	}
	var repeats machine.Repeats
	for _, r := range rules {
		if !repeats.Seen(l.Checker, r.source, l.keyOf(r)...) {
			l.m.add(r)
		}
	}
	l.checkRequirements()
	l.checkUse()
	return l.m, l.Findings()
}

func (l *schemeLoader) declareNonterminals() {
	for _, r := range l.Grammar.Rules {
		if !isBareName(r.Left) {
			continue
		}
		r.Left.Op = grammar.Nonterminal
		q := l.state(r.Left.Name)
		if l.firstUse[q] == nil && len(r.Right.Args) > 1 {
			l.firstUse[q] = r.Right
			l.m.states[q].width = len(r.Right.Args) - 1
		}
	}
	for _, r := range l.Grammar.Broken {
		if r.Left.Name != "" && !r.Left.Quoted {
			r.Left.Op = grammar.Nonterminal
			l.state(r.Left.Name)
		}
	}
}

func isBareName(t *grammar.Term) bool {
	return !t.Quoted && len(t.Args) == 0 && (t.Op == grammar.Terminal || t.Op == grammar.Nonterminal)
}

// startSymbols reads @start. Without it, the first rule's nonterminal is the start symbol.
func (l *schemeLoader) startSymbols() {
	if len(l.Grammar.Start) == 0 && len(l.numbers) > 0 {
		l.m.addEntry(entry + 1)
	}
	if len(l.Grammar.Rules)+len(l.Grammar.Broken) == 0 {
		l.Refuse(source.Errorf(l.Directive("kind"), source.Syntax, `this scheme has no rules: expected one such as S -> (a b, b a)`))
		return
	}
	for _, t := range l.Grammar.Start {
		q, ok := l.numbers[t.Name]
		if !ok || t.Quoted {
			d := source.Errorf(t.Span, source.UndefinedNonterminal, "the start symbol %s has no rule", t)
			d.Fixes = l.nearNonterminals(t)
			l.Refuse(d)
			continue
		}
		t.Op = grammar.Nonterminal
		if !slices.Contains(l.m.entryStates(), q) {
			l.m.addEntry(q)
		}
	}
}

func (l *schemeLoader) nearNonterminals(t *grammar.Term) (fixes []source.Fix) {
	if !l.OffersFixes() {
		return nil
	}
	for _, near := range source.Nearest(t.Name, l.m.States()) {
		fixes = append(fixes, machine.Replace(t.Span, near)...)
	}
	return fixes
}

// production reads E -> (E "+" T, E T "+").
func (l *schemeLoader) production(r *grammar.Rule) bool {
	if !isBareName(r.Left) {
		return l.Malformed(r.Left, "expected a nonterminal before ->, found %s", r.Left)
	}
	isString := func(t *grammar.Term) bool { return t.Op == grammar.Word }
	if r.Right.Op != grammar.Sequence || len(r.Right.Args) < 2 || !isString(r.Right.Args[0]) {
		return l.Malformed(r.Right, "expected a pair of strings, found %s", r.Right)
	}
	l.rule.state = l.numbers[r.Left.Name]
	inputs, ok := l.input(r.Right.Args[0])
	written := 0
	for _, part := range r.Right.Args[1:] {
		out, isRead := l.translation(part, inputs)
		ok = ok && isRead
		l.rule.out = append(l.rule.out, out)
		for _, t := range out.children {
			if t.isWord() {
				written++
			}
		}
	}
	l.rule.cost = fixedCost(r, written)
	return l.checkWidth(r) && ok
}

// checkWidth checks that a rule gives as many translations as the first of its nonterminal.
func (l *schemeLoader) checkWidth(r *grammar.Rule) bool {
	width := l.m.states[l.rule.state].width
	given := prose.Count(len(l.rule.out), "translation")
	switch {
	case len(l.rule.out) != width:
		d := source.Errorf(r.Right.Span, source.RankMismatch, "%s has %s here, but %d in its first rule", r.Left.Name, given, width)
		d.Related = []source.Related{{Span: l.firstUse[l.rule.state].Span, Message: "the first rule of " + r.Left.Name}}
		l.Refuse(d)
	case width > maxWidth:
		l.Refuse(source.Errorf(r.Right.Span, source.Limit, "%s has %s, but at most %d are supported", r.Left.Name, given, maxWidth))
	default:
		return true
	}
	return false
}

// input reads the first string of a rule. It returns the calls that each name stands for.
func (l *schemeLoader) input(part *grammar.Term) (calls map[string][]int, ok bool) {
	r := l.rule
	calls = map[string][]int{}
	ok = true
	add := func(q int32) { r.addCall(call{q, len(r.calls)}) }
	for _, t := range part.Args {
		m, isNonterminal := l.mention(t)
		switch {
		case !isNonterminal:
			ok = l.word(t) && ok
			if t.Name != emptyWord {
				add(l.reader(t.Name))
			}
			continue
		case m.part > 0:
			d := source.Errorf(t.Span, source.Syntax, "%s names a translation, and this string is the input: write %s", m, m.name)
			d.Fixes = machine.Replace(t.Span, m.name)
			l.Refuse(d)
			ok = false
		}
		calls[m.name] = append(calls[m.name], len(r.calls))
		add(m.nonterminal)
	}
	if len(r.calls) == 0 {
		add(l.reader(emptyWord))
	}
	r.variables = len(r.calls)
	r.left = shallowPattern(symbol{l.m.states[r.state].name, r.variables})
	return calls, ok
}

// reader returns the state that reads a word.
func (l *schemeLoader) reader(word string) int32 {
	if l.readers[word] == entry {
		l.readers[word] = l.m.addState(readerName(word), 0)
		l.m.add(&rule{state: l.readers[word], left: shallowPattern(symbol{word, 0})})
	}
	return l.readers[word]
}

// translation reads one of the later strings of a rule, as a node over its words and
// nonterminals. A name that the input has several times must come as often, in the same order.
func (l *schemeLoader) translation(part *grammar.Term, inputs map[string][]int) (out *template, ok bool) {
	out = &template{label: l.m.states[l.rule.state].name}
	ok = true
	counts := map[string]int{}
	for _, t := range part.Args {
		m, _ := l.mention(t)
		counts[m.name]++
	}
	seen := map[string]int{}
	for _, t := range part.Args {
		m, isNonterminal := l.mention(t)
		switch {
		case !isNonterminal:
			ok = l.word(t) && ok
			if t.Name != emptyWord {
				out.children = append(out.children, &template{label: t.Name})
			}
		case l.checkMention(t, m, inputs, counts[m.name]):
			calls := inputs[m.name]
			out.children = append(out.children, &template{hole: true, call: calls[seen[m.name]%len(calls)], part: max(m.part-1, 0)})
			seen[m.name]++
		default:
			ok = false
		}
	}
	if len(out.children) == 0 {
		out.children = []*template{{label: emptyWord}}
	}
	return out, ok
}

// word checks a term that is no nonterminal.
func (l *schemeLoader) word(t *grammar.Term) bool {
	switch {
	case t.Name == emptyWord:
		return true
	case t.Name == "":
		d := source.Errorf(t.Span, source.Syntax, "a word cannot be empty; the empty string is written ε")
		d.Fixes = machine.Replace(t.Span, emptyWord)
		l.Refuse(d)
		return false
	case strings.ContainsFunc(t.Name, unicode.IsSpace):
		return l.Malformed(t, "%s has a space, which ends a word; write each word by itself", t)
	case !t.Quoted && unicode.IsUpper([]rune(t.Name)[0]) && l.Ranks(t.Name) == nil:
		d := source.Warningf(t.Span, source.UndefinedNonterminal, "%s has no rule, so it is a word", words.Cut(t.Name))
		d.Fixes = append(l.nearNonterminals(t), machine.Replace(t.Span, `"`+t.Name+`"`)...)
		l.Report(d)
	}
	return l.Terminal(t, 0)
}

// checkRequirements reports what breaks a @require.
func (l *schemeLoader) checkRequirements() {
	g := l.Grammar
	l.Require(grammar.Deterministic, l.nondeterminism(nil))
	for _, r := range l.m.productions() {
		if g.Requires(grammar.Linear) && r.copiesTree() {
			l.Report(machine.Flaw{At: r.source.Span, Reason: "this rule copies a translation"}.Diagnostic(grammar.Linear))
		}
		if g.Requires(grammar.Monadic) && len(r.out) > 1 {
			l.Report(source.Errorf(r.source.Right.Args[2].Span, source.Nonmonadic,
				"not monadic: %s has %d translations", r.left.label, len(r.out)))
		}
	}
}

// checkUse reports the rules that are in no parse tree.
func (l *schemeLoader) checkUse() {
	m := l.m
	s := m.usefulness()
	if !s.productive[entry] {
		l.Empty("start", m.stateList(m.entryStates())+" derives no sentence")
	}
	for _, r := range m.productions() {
		failing := slices.IndexFunc(r.calls, func(c call) bool { return !s.productive[c.state] })
		switch {
		case failing >= 0:
			l.Useless(r.source, source.Unproductive,
				fmt.Sprintf("%s derives no sentence, so this rule is never used", m.states[r.calls[failing].state].name))
		case !s.useful[r] && s.productive[entry]:
			l.Useless(r.source, source.Unreachable,
				fmt.Sprintf("no parse tree of %s has %s, so this rule is never used", m.stateList(m.entryStates()), r.left.label))
		}
	}
}
