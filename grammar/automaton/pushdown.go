package automaton

import (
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
	rules     []*pushdownRule
	byHead    map[head][]*pushdownRule
	bySource  map[*grammar.Rule]*pushdownRule
	lookahead lookahead

	// first holds the first rule for each left side, and for each left side
	// with its symbol or its look-ahead state replaced by anyValue.
	first     map[pushdownLeft]*pushdownRule
	hasChoice map[head]bool // the heads at which there is a choice
	flaws     flaws
	compiled  machine.Compiled
}

// A pushdownLeft is the left side of a rule.
type pushdownLeft struct {
	head
	symbol int32 // or epsilon
	ahead  int32 // or anyAhead
}

const (
	anyAhead = -1 // the look-ahead state of a rule that names none
	anyValue = -3 // in a key of pushdown.first, whatever symbol or look-ahead state
)

// A pushdownRule is any rule of a pushdown automaton, whether or not it pushes.
type pushdownRule struct {
	pushdownLeft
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
		vocabulary: &l.vocabulary,
		bottom:     map[int32]bool{},
		byHead:     map[head][]*pushdownRule{},
		bySource:   map[*grammar.Rule]*pushdownRule{},
		first:      map[pushdownLeft]*pushdownRule{},
		hasChoice:  map[head]bool{},
		flaws:      flaws{},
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
		if rule, ok := l.pushdownRule(m, r); ok && !l.repeats.Seen(l.Checker, r, rule.key()...) {
			m.add(rule)
			m.bySource[r] = rule
		}
	}
	return m
}

func (m *pushdown) add(r *pushdownRule) {
	m.rules = append(m.rules, r)
	m.byHead[r.head] = append(m.byHead[r.head], r)
}

// key returns numbers that only rules of the same meaning share.
func (r *pushdownRule) key() []int32 {
	key := []int32{r.state, r.top, r.symbol, r.ahead}
	for _, c := range r.calls {
		key = append(append(key, c.state, int32(len(c.word))), c.word...)
	}
	return key
}

// pushdownRule reads q(f(x1, x2), A) -> f(p(x1, [Z]), q(x2, [B A])), or the ε-rule
// q(x, A) -> p(x, []). Either may name a look-ahead state after A.
func (l *loader) pushdownRule(m *pushdown, r *grammar.Rule) (*pushdownRule, bool) {
	left := r.Left
	if n := len(left.Args); n != 2 && n != 3 {
		return nil, l.Malformed(left,
			"expected a state, what it reads and a stack symbol, such as q(f(x1, x2), Z) or q(x, Z), found %s", left)
	}
	top, ok := l.stackSymbol(left.Args[1])
	if !ok || !l.Head(left, grammar.State) {
		return nil, false
	}
	rule := &pushdownRule{pushdownLeft: pushdownLeft{head: head{l.states.ID(left.Name), top}, ahead: anyAhead}, source: r}
	if len(left.Args) == 3 {
		rule.ahead, ok = m.lookahead.state(l, left.Args[2])
		if !ok {
			return nil, false
		}
	}
	var terms []*grammar.Term
	rule.symbol, terms, ok = l.topDownMove(left.Args[0], r.Right, 2)
	if !ok {
		return nil, false
	}
	for _, t := range terms {
		word, ok := l.word(t.Args[1])
		if !ok || !l.checkBottom(m, left.Args[1], t.Args[1], word) {
			return nil, false
		}
		inherits := len(word) == 0 || !m.bottom[word[len(word)-1]]
		rule.calls = append(rule.calls, call{l.states.ID(t.Name), word, inherits, t})
	}
	return rule, true
}

// checkBottom checks that a word leaves one bottom symbol, at the bottom.
func (l *loader) checkBottom(m *pushdown, top, t *grammar.Term, word []int32) bool {
	names := wordTerms(t)
	switch i := slices.IndexFunc(word, func(z int32) bool { return m.bottom[z] }); {
	case i >= 0 && i < len(word)-1:
		l.Refuse(source.Errorf(names[i].Span, source.RankMismatch, "%s is a bottom symbol, so nothing can lie below it",
			names[i].Name))
		return false
	case i < 0 && m.bottom[l.stack.ID(top.Name)]:
		d := source.Errorf(t.Span, source.RankMismatch,
			"this word replaces the bottom symbol %s, so it must end in a bottom symbol", top.Name)
		d.Fixes = machine.Replace(t.Span, grammar.NewTerm(grammar.Word, "", append(slices.Clip(names), top)...).String())
		if len(names) > 0 && l.OffersFixes() {
			last := names[len(names)-1].Name
			d.Fixes = append(d.Fixes, source.Fix{
				Title: "Add " + last + " to @bottom",
				Edits: grammar.AddDirective(l.Grammar, l.Text, "bottom", last),
			})
		}
		l.Refuse(d)
		return false
	}
	return true
}

func (m *pushdown) Core(b *budget.Budget) (*grammar.Grammar, error) { return m.compiled.Core(b) }

func (m *pushdown) Direct() bool { return m.flaws.is(grammar.Deterministic) }

func (m *pushdown) looksAhead() bool {
	return slices.ContainsFunc(m.rules, func(r *pushdownRule) bool { return r.ahead != anyAhead })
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
