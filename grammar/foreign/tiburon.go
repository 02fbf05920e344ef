package foreign

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A side is where a tree stands, which says what its names can be.
type side uint8

const (
	grammarSide side = iota
	inputSide
	outputSide
)

type tiburonReader struct {
	*reader
	maxNesting int
	at, end    int             // the rest of the line
	terminals  []*grammar.Term // and in a grammar, the leaves that may be states
	states     map[string]bool
	weighted   bool
	heavy      []heavyWeight
}

func readTiburon(base *reader, lines []source.Span, maxNesting int) {
	r := &tiburonReader{reader: base, maxNesting: maxNesting, states: map[string]bool{}}
	r.at, r.end = lines[0].Start, lines[0].End
	r.g.Kind = grammar.TreeGrammar
	r.g.Start = []*grammar.Term{r.state(r.word())}
	if r.isTransducer(lines[1:]) {
		r.g.Kind = grammar.TopDownTransducer
	}
	for _, line := range lines[1:] {
		r.at, r.end = line.Start, line.End
		r.rule()
	}
	r.classify()
	r.settleHeavyWeights()
}

// isTransducer reports whether every left side has the form state.tree, which
// a grammar's rule for the start state has not.
func (r *tiburonReader) isTransducer(lines []source.Span) bool {
	dotted := 0
	for _, line := range lines {
		rule := r.spelling(line)
		state := stateBeforeDot(rule)
		start := r.spelling(r.g.Start[0].Span)
		if firstWord(rule) == start && state != start {
			return false
		}
		if state != "" {
			dotted++
		}
	}
	return 2*dotted > len(lines)
}

func (r *tiburonReader) rest() string {
	r.at = space.Skip(r.text[:r.end], r.at)
	return r.text[r.at:r.end]
}

func (r *tiburonReader) take(s string) bool {
	ok := strings.HasPrefix(r.rest(), s)
	if ok {
		r.at += len(s)
	}
	return ok
}

// word takes a name, which is empty if none is next.
func (r *tiburonReader) word() source.Span {
	n := len(firstWord(r.rest()))
	r.at += n
	return span(r.at-n, r.at)
}

func (r *tiburonReader) atEnd() bool { return r.rest() == "" || r.rest()[0] == '%' }

func (r *tiburonReader) expected(what string) *grammar.Term {
	found := r.word()
	if found.Start == found.End && !r.atEnd() {
		found.End++
		if r.rest()[0] == '"' {
			return r.fail(found, `this quoted name is never closed: expected " before the end of the line`)
		}
	}
	return r.fail(found, "expected %s, found %s", what, r.show(found))
}

func (r *tiburonReader) state(at source.Span) *grammar.Term {
	t := r.leaf(at)
	r.states[t.Name] = true
	return t
}

func (r *tiburonReader) rule() {
	start := r.at
	right := grammarSide
	left := r.left()
	if left == nil {
		return
	}
	if r.g.Kind != grammar.TreeGrammar {
		right = outputSide
	}
	rule := &grammar.Rule{Left: left, HasCost: true}
	if r.take("->") {
		rule.Right = r.tree(right, 0)
	} else {
		r.expected("->")
	}
	if rule.Right != nil && r.suffix(rule) {
		rule.Group = span(start, rule.Span.End)
		r.g.Rules = append(r.g.Rules, rule)
		return
	}
	rule.Right = grammar.NewTerm(grammar.Sequence, "")
	rule.Span = span(start, r.end)
	rule.Group = rule.Span
	r.g.Broken = append(r.g.Broken, rule)
}

func (r *tiburonReader) left() *grammar.Term {
	at := r.word()
	if at.Start == at.End {
		return r.expected("a state")
	} else if r.g.Kind == grammar.TreeGrammar {
		return r.state(at)
	}
	state := stateBeforeDot(r.text[at.Start:r.end])
	if state == "" {
		return r.fail(at, "expected a state and a dot, as in q.%s", r.show(at))
	}
	t := r.state(span(at.Start, at.Start+len(state)))
	r.at = t.Span.End + 1
	return withChild(t, r.tree(inputSide, 1))
}

// withChild gives t its one child, unless there is none.
func withChild(t, child *grammar.Term) *grammar.Term {
	if child == nil {
		return nil
	}
	t.Args = []*grammar.Term{child}
	t.Span.End = child.Span.End
	return t
}

func (r *tiburonReader) tree(in side, depth int) *grammar.Term {
	at := r.word()
	word := r.spelling(at)
	if word == "" {
		return r.expected("a tree")
	}
	if name, _, ok := strings.Cut(word, ":"); ok && in == inputSide && grammar.IsVariable(name) {
		return r.variable(span(at.Start, at.Start+len(name)))
	}
	if dot := strings.LastIndexByte(word, '.'); dot > 0 && in == outputSide && grammar.IsVariable(word[dot+1:]) {
		return withChild(r.state(span(at.Start, at.Start+dot)), r.leaf(span(at.Start+dot+1, at.End)))
	}
	if after, dotted := strings.CutPrefix(r.text[at.End:r.end], "."); dotted && in == outputSide && grammar.IsVariable(firstWord(after)) {
		r.at++ // the dot after a quoted state
		return withChild(r.state(at), r.leaf(r.word()))
	}
	t := r.leaf(at)
	r.terminals = append(r.terminals, t)
	if r.take("(") && !r.children(t, in, depth+1) {
		return nil
	}
	return t
}

// variable reads x0: or, with a test of its root's label, x0:NP, as x0("NP").
func (r *tiburonReader) variable(name source.Span) *grammar.Term {
	t := r.leaf(name)
	r.at = name.End + 1
	if firstWord(r.text[r.at:r.end]) == "" {
		return t
	}
	test := r.leaf(r.word())
	unquote(test)
	test.Quoted = true
	return withChild(t, test)
}

func (r *tiburonReader) children(t *grammar.Term, in side, depth int) bool {
	opener := span(r.at-1, r.at)
	if depth > r.maxNesting {
		r.report(reading.TooDeep(opener, r.maxNesting))
		return false
	}
	for !r.take(")") {
		if rest := r.rest(); r.atEnd() || rest[0] == '#' || strings.HasPrefix(rest, "->") {
			r.fail(opener, "the ( after %s is never closed: expected )", r.show(t.NameSpan))
			return false
		}
		child := r.tree(in, depth)
		if child == nil {
			return false
		}
		t.Args = append(t.Args, child)
	}
	t.Span.End = r.at
	return true
}

// suffix reads what follows a right side: a weight and a tie, in either order.
func (r *tiburonReader) suffix(rule *grammar.Rule) bool {
	rule.Span = rule.Right.Span
	for !r.atEnd() {
		isWeight := r.take("#")
		if !isWeight && !r.take("@") {
			r.expected("a weight or the end of the rule, as a right side is one tree")
			return false
		}
		at := r.word()
		number, err := strconv.ParseFloat(r.spelling(at), 64)
		if err != nil || math.IsNaN(number) {
			r.fail(at, "expected a number, found %s", r.show(at))
			return false
		}
		rule.Span.End = at.End
		if isWeight {
			rule.Cost = r.cost(number, at)
			r.weighted = true
		}
		if isWeight && number > 1 {
			r.heavy = append(r.heavy, heavyWeight{rule, at})
		}
	}
	return true
}

// greatestCost is about −ln of the least positive float64.
const greatestCost = 745

func (r *tiburonReader) cost(weight float64, at source.Span) float64 {
	switch {
	case weight > 1:
		return max(-math.Log(weight), -greatestCost) // until settleHeavyWeights
	case weight <= 0:
		r.report(source.Warningf(at, source.UnusableWeight, "the weight %s is not above 0, so it has no cost −ln p; the rule costs %d instead", r.show(at), greatestCost))
		return greatestCost
	}
	return math.Abs(math.Log(weight))
}

func unquote(t *grammar.Term) {
	t.Quoted = strings.HasPrefix(t.Name, `"`)
	if t.Quoted {
		t.Name = t.Name[1 : len(t.Name)-1]
	}
}

// classify finds a grammar's states, and quotes the terminals that a grammar
// file would take for something else or warn about.
func (r *tiburonReader) classify() {
	isGrammar := r.g.Kind == grammar.TreeGrammar
	ranks, conflicting := map[string]int{}, map[string]bool{}
	for _, t := range r.terminals {
		if isGrammar && len(t.Args) == 0 && r.states[t.Name] {
			t.Op = grammar.Nonterminal
			continue
		}
		unquote(t)
		if rank, seen := ranks[t.Name]; seen && rank != len(t.Args) {
			conflicting[t.Name] = true
		}
		ranks[t.Name] = len(t.Args)
	}
	for _, t := range r.terminals {
		first, _ := utf8.DecodeRuneInString(t.Name)
		t.Quoted = t.Op == grammar.Terminal && (t.Quoted || conflicting[t.Name] || r.states[t.Name] ||
			unicode.IsUpper(first) || unicode.IsTitle(first) || grammar.IsVariable(t.Name) || !grammar.IsName(t.Name))
	}
	if !isGrammar {
		return
	}
	r.g.Start[0].Op = grammar.Nonterminal
	for _, rule := range slices.Concat(r.g.Rules, r.g.Broken) {
		// With no weight at all, every tree would cost 0; its size says more.
		rule.HasCost = r.weighted
		rule.Left.Op = grammar.Nonterminal
	}
}
