package automaton

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree/source"
)

// A pushdown is a pushdown tree automaton, as Fujiyoshi defines it, perhaps
// with regular look-ahead.
type pushdown struct {
	*vocabulary
	start     head
	bottom    map[int32]bool
	rules     []*pushRule
	byHead    map[head][]*pushRule
	bySource  map[*grammar.Rule]*pushRule
	lookahead lookahead

	// first holds the first rule for each left side, and for each left side
	// with its symbol or its look-ahead state replaced by every.
	first     map[pushLeft]*pushRule
	contested map[head]bool // the heads at which there is a choice
	flaws     flaws
	compiled  machine.Compiled
}

type pushLeft struct {
	head
	symbol int32 // or epsilon
	ahead  int32 // or anyAhead
}

const (
	anyAhead = -1
	every    = -3
)

type pushRule struct {
	pushLeft
	source *grammar.Rule
	calls  []call // one for each child, or one for the same node
}

// A call is the state and the stack word in which a rule sends a run on.
type call struct {
	state    int32
	word     []int32
	inherits bool // the word replaces the top; otherwise the whole stack
	term     *grammar.Term
}

func (l *loader) pushdown() *pushdown {
	g := l.Grammar
	m := &pushdown{
		vocabulary: &l.vocabulary, bottom: map[int32]bool{}, byHead: map[head][]*pushRule{},
		bySource: map[*grammar.Rule]*pushRule{}, first: map[pushLeft]*pushRule{}, contested: map[head]bool{}, flaws: flaws{},
	}
	m.compiled.Build = func(b *budget.Budget) (*grammar.Grammar, error) { return m.buildCore(b, nil) }
	l.CheckDirectives()
	m.start.state, m.start.top = l.startPair(1)
	if len(g.Start) == 2 {
		m.bottom[m.start.top] = true
	}
	for _, t := range g.Bottom {
		if z, ok := l.stackSymbol(t); ok {
			m.bottom[z] = true
		}
	}
	m.lookahead.load(l)
	for _, r := range g.Rules {
		if rule, ok := l.pushRule(m, r); ok && !l.repeats.Seen(l.Checker, r, rule.meaning()...) {
			m.add(rule)
			m.bySource[r] = rule
		}
	}
	return m
}

func (m *pushdown) add(r *pushRule) {
	m.rules = append(m.rules, r)
	m.byHead[r.head] = append(m.byHead[r.head], r)
}

func (r *pushRule) meaning() []int32 {
	meaning := []int32{r.state, r.top, r.symbol, r.ahead}
	for _, c := range r.calls {
		meaning = append(append(meaning, c.state, int32(len(c.word))), c.word...)
	}
	return meaning
}

// pushRule reads q(f(x1, x2), A) -> f(p(x1, [Z]), q(x2, [B A])), or the ε-rule
// q(x, A) -> p(x, []). Either may name a look-ahead state after A.
func (l *loader) pushRule(m *pushdown, r *grammar.Rule) (*pushRule, bool) {
	left := r.Left
	if n := len(left.Args); n != 2 && n != 3 {
		return nil, l.Malformed(left, "expected a state, what it reads and a stack symbol, such as q(f(x1, x2), Z) or q(x, Z), found %s", left)
	}
	top, ok := l.stackSymbol(left.Args[1])
	if !ok || !l.Head(left, grammar.State) {
		return nil, false
	}
	rule := &pushRule{pushLeft: pushLeft{head: head{l.states.ID(left.Name), top}, ahead: anyAhead}, source: r}
	if len(left.Args) == 3 {
		if rule.ahead, ok = m.lookahead.state(l, left.Args[2]); !ok {
			return nil, false
		}
	}
	var terms []*grammar.Term
	if rule.symbol, terms, ok = l.descent(left.Args[0], r.Right, 2); !ok {
		return nil, false
	}
	for _, t := range terms {
		word, ok := l.word(t.Args[1])
		if !ok || !l.wellFounded(m, left.Args[1], t.Args[1], word) {
			return nil, false
		}
		rule.calls = append(rule.calls, call{l.states.ID(t.Name), word, len(word) == 0 || !m.bottom[word[len(word)-1]], t})
	}
	return rule, true
}

// wellFounded checks that a word leaves one bottom symbol, at the bottom.
func (l *loader) wellFounded(m *pushdown, top, t *grammar.Term, word []int32) bool {
	names := wordTerms(t)
	switch i := slices.IndexFunc(word, func(z int32) bool { return m.bottom[z] }); {
	case i >= 0 && i < len(word)-1:
		l.Refuse(source.Errorf(names[i].Span, source.RankMismatch, "%s is a bottom symbol, so nothing can lie below it", names[i].Name))
		return false
	case i < 0 && m.bottom[l.stack.ID(top.Name)]:
		d := source.Errorf(t.Span, source.RankMismatch, "this word replaces the bottom symbol %s, so it must end in a bottom symbol", top.Name)
		d.Fixes = machine.Replace(t.Span, grammar.NewTerm(grammar.Word, "", append(slices.Clip(names), top)...).String())
		if len(names) > 0 && l.OffersFixes() {
			last := names[len(names)-1].Name
			d.Fixes = append(d.Fixes, source.Fix{Title: "Add " + last + " to @bottom", Edits: grammar.AddDirective(l.Grammar, l.Text, "bottom", last)})
		}
		l.Refuse(d)
		return false
	}
	return true
}

func (m *pushdown) check(l *loader) {
	var uses []ruleUse
	for _, r := range m.rules {
		m.classify(r)
		m.findConflict(r)
		use := ruleUse{head: r.head, source: r.source}
		for _, c := range r.calls {
			use.calls = append(use.calls, c.term)
		}
		if r.ahead != anyAhead {
			ahead := m.lookahead.states.Key(r.ahead)
			use.condition, use.reported = " where the look-ahead can be "+ahead, !m.lookahead.defined.Has(ahead)
		}
		uses = append(uses, use)
	}
	m.flaws.require(l)
	if !l.Grammar.Requires(grammar.Linear) {
		m.warnOfCopies(l)
	}
	m.reportLoops(l)
	reached := map[*grammar.Rule]bool{}
	if core, err := m.buildCore(machine.QuickBudget(len(m.rules)), reached); err == nil {
		m.compiled.Keep(core)
		l.checkUse(uses, machine.FindUsage(core, !m.flaws.is(grammar.Linear)), reached, "every run gets stuck or goes on for ever")
	}
}

func (m *pushdown) classify(r *pushRule) {
	if r.symbol == epsilon {
		m.flaws.blame(grammar.RealTime, r.source, "is an ε-rule")
	}
	var heirs []*grammar.Term
	for _, c := range r.calls {
		if c.inherits {
			heirs = append(heirs, c.term)
		}
	}
	if len(heirs) > 1 {
		reason := fmt.Sprintf("%s duplicates the stack below %s, for %s and %s", r.source, m.stack.Key(r.top), heirs[0].Args[0].Name, heirs[1].Args[0].Name)
		m.flaws.add(grammar.Linear, machine.Flaw{Rule: r.source, At: heirs[1].Args[1].Span, Reason: reason})
	}
	if slices.ContainsFunc(r.calls, func(c call) bool { return len(c.word) > 1 }) {
		m.flaws.blame(grammar.Regular, r.source, "makes the stack grow")
	}
}

// findConflict looks for an earlier rule that applies wherever r sometimes does.
func (m *pushdown) findConflict(r *pushRule) {
	overlapping := func(value, wildcard int32) []int32 {
		if value == wildcard {
			return []int32{every}
		}
		return []int32{value, wildcard}
	}
	var other *pushRule
	for _, read := range overlapping(r.symbol, epsilon) {
		for _, ahead := range overlapping(r.ahead, anyAhead) {
			if other == nil {
				other = m.first[pushLeft{r.head, read, ahead}]
			}
		}
	}
	if other != nil {
		m.contested[r.head] = true
		m.flaws.add(grammar.Deterministic, machine.Conflict(r.source, other.source))
	}
	for _, left := range []pushLeft{r.pushLeft, {r.head, every, r.ahead}, {r.head, r.symbol, every}, {r.head, every, every}} {
		if m.first[left] == nil {
			m.first[left] = r
		}
	}
}

func (m *pushdown) warnOfCopies(l *loader) {
	for _, f := range m.flaws[grammar.Linear] {
		d := f.Diagnostic(grammar.Linear)
		d.Severity = source.Warning
		if !m.Direct() {
			d.Message += ", so deciding a tree can take exponential time"
		}
		if l.OffersFixes() {
			d.Fixes = []source.Fix{grammar.AllowFix(l.Grammar, l.Text, source.Nonlinear)}
		}
		l.Report(d)
	}
}

func (m *pushdown) Core(b *budget.Budget) (*grammar.Grammar, error) { return m.compiled.Core(b) }

func (m *pushdown) Direct() bool { return m.flaws.is(grammar.Deterministic) }

func (m *pushdown) looksAhead() bool {
	return slices.ContainsFunc(m.rules, func(r *pushRule) bool { return r.ahead != anyAhead })
}

// Describe names the machine's place in Fujiyoshi's hierarchy.
func (m *pushdown) Describe() grammar.Description {
	d := grammar.Description{Properties: m.flaws.properties()}
	d.Properties["look-ahead"] = m.looksAhead()
	words := []string{machine.Determinism(m.Direct())}
	if m.flaws.is(grammar.RealTime) {
		words = append(words, "real-time")
	}
	if m.flaws.is(grammar.Linear) {
		words = append(words, "linear pushdown automaton")
	} else {
		words = append(words, "general pushdown automaton")
	}
	if m.looksAhead() {
		words = append(words, "with regular look-ahead")
	}
	d.Class = strings.Join(words, " ")
	switch {
	case m.Direct():
		d.Cost = directCost
	case m.flaws.is(grammar.Regular):
		d.Cost = machine.RegularCost
	case m.flaws.is(grammar.Linear):
		d.Cost = "at worst cubic time: the state engine, on a linear monadic grammar"
	default:
		d.Cost = "at worst exponential time: the general engine, under the work budget"
	}
	return d
}
