package foreign

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

// maxRangeStates bounds the states that ranges such as q[3--20] stand for.
const maxRangeStates = 1 << 20

// A timbukReader reads a Timbuk automaton as a grammar.Grammar.
type timbukReader struct {
	*reader
	*scanner
	symbols     map[grammar.Symbol]bool   // the declared ones, without their spans
	firstRank   map[string]grammar.Symbol // the first that was declared with each name
	states      map[string]bool           // those declared
	rangeStates int                       // how many the ranges have stood for
}

func readTimbuk(base *reader) {
	r := &timbukReader{
		reader: base, scanner: newScanner(base.text),
		symbols: map[grammar.Symbol]bool{}, firstRank: map[string]grammar.Symbol{}, states: map[string]bool{},
	}
	r.g.Kind = grammar.BottomUpAutomaton
	r.g.Rules = make([]*grammar.Rule, 0, strings.Count(r.text, "->"))
	start := r.token.Span
	final := start // the keyword of the final states, if there is one
	seen := map[string]bool{}
	for r.token.kind != endToken {
		name := r.section()
		at := r.token.Span
		if name == "Final" {
			final = at
		}
		if name == "Automaton" && seen[name] {
			r.skipped(at, "only the first automaton of a file is read")
			break
		}
		seen[name] = true
		r.advance()
		r.readSection(name, at)
	}
	if r.unclosed.End > 0 {
		r.fail(r.unclosed, "this comment is never closed: expected *)")
	} else if !seen["Transitions"] {
		r.fail(start, "this Timbuk automaton has no rules: expected a section Transitions")
	}
	r.g.Comments = r.comments
	r.classify()
	if len(r.g.Final) == 0 {
		r.acceptNothing(final)
	}
}

// acceptNothing gives an automaton without final states one that no tree reaches,
// since the model, like a grammar file, always has one.
func (r *timbukReader) acceptNothing(at source.Span) {
	state := r.leaf(at)
	state.Name = grammar.NewNamer(r.g).Fresh("Empty")
	r.g.Final = []*grammar.Term{state}
}

func (r *timbukReader) skipped(at source.Span, message string) {
	r.report(source.Diagnostic{Span: at, Severity: source.Note, Code: source.SkippedBlock, Message: message})
}

func (r *timbukReader) readSection(name string, at source.Span) {
	var item func() bool
	switch name {
	case "Ops":
		item = r.op
	case "Automaton":
		item = func() bool { return r.take(wordToken) || r.expected("the automaton's name") }
	case "States", "Final":
		if name == "Final" && r.spelling(r.token.Span) == "States" {
			r.advance()
		}
		item = func() bool { return r.state(name == "Final") }
	case "Transitions":
		item = r.transition
	default:
		r.skipped(at, "the "+name+" block is no part of the automaton, and is passed over")
		item = func() bool { return false }
	}
	for r.inSection() {
		start := r.token.Start
		if item() {
			continue
		}
		// After a mistake, reading goes on at the next line.
		for r.token.kind != endToken && (r.token.Start == start || !r.token.opensLine) {
			r.advance()
		}
	}
}

func (r *timbukReader) expected(what string) bool {
	if r.token.opensLine && r.token.kind != arrowToken && r.token.kind != ')' {
		r.fail(r.previous, "expected %s after %s", what, r.show(r.previous))
	} else {
		r.fail(r.token.Span, "expected %s, found %s", what, r.show(r.token.Span))
	}
	return false
}

// ranked reads name:rank, with or without spaces. The rank is -1 if there is none.
func (r *timbukReader) ranked() (name source.Span, rank int) {
	name = r.token.Span
	r.advance()
	word := r.spelling(name)
	next := func() string { return r.spelling(r.token.Span) }
	if r.token.kind == wordToken && strings.HasPrefix(next(), ":") && !strings.Contains(word, ":") {
		word += next()
		r.advance()
	}
	if strings.HasSuffix(word, ":") && r.token.kind == wordToken && strings.Trim(next(), "0123456789") == "" {
		word += next()
		r.advance()
	}
	colon := strings.LastIndexByte(word, ':')
	n, err := strconv.ParseUint(word[colon+1:], 10, 31)
	if colon <= 0 || err != nil {
		return name, -1
	}
	return span(name.Start, min(name.End, name.Start+colon)), int(n)
}

func (r *timbukReader) op() bool {
	if r.token.kind != wordToken {
		return r.take(',') || r.expected("a symbol with its rank")
	}
	at, rank := r.ranked()
	if rank < 0 {
		r.fail(at, "expected a rank after %s, as in %[1]s:2", r.show(at))
		return true
	}
	s := grammar.Symbol{Name: normalize(r.spelling(at)), Rank: rank, Span: at}
	if r.isDeclared(s.Name, rank) {
		r.report(source.Warningf(at, source.DuplicateRule, "Ops already has %s:%d", r.show(at), rank))
	} else {
		r.declare(s)
	}
	return true
}

func (r *timbukReader) isDeclared(name string, rank int) bool {
	return r.symbols[grammar.Symbol{Name: name, Rank: rank}]
}

// declare adds a symbol, with a warning if its name has another rank too.
func (r *timbukReader) declare(s grammar.Symbol) {
	if earlier, found := r.firstRank[s.Name]; found {
		d := source.Warningf(s.Span, source.RankConflict, "%s has rank %d here but %d earlier, so these are two different terminals", r.show(s.Span), s.Rank, earlier.Rank)
		d.Related = []source.Related{{Span: earlier.Span, Message: "with rank " + strconv.Itoa(earlier.Rank)}}
		r.report(d)
	} else {
		r.firstRank[s.Name] = s
	}
	r.symbols[grammar.Symbol{Name: s.Name, Rank: s.Rank}] = true
	r.g.Terminals = append(r.g.Terminals, s)
}

var stateRange = lazyregexp.New(`^(.*)\[([0-9]{1,9})--([0-9]{1,9})\]$`)

func (r *timbukReader) state(final bool) bool {
	if r.token.kind != wordToken {
		return r.take(',') || r.expected("a state")
	}
	at, _ := r.ranked()
	for _, name := range r.expand(at) {
		r.states[name] = true
		if final {
			t := r.leaf(at)
			t.Name = name
			r.g.Final = append(r.g.Final, t)
		}
	}
	return true
}

// expand returns the states that a name or a range stands for.
func (r *timbukReader) expand(at source.Span) (names []string) {
	name := normalize(r.spelling(at))
	if !strings.HasSuffix(name, "]") || !stateRange().MatchString(name) {
		return []string{name}
	}
	parts := stateRange().FindStringSubmatch(name)
	from, _ := strconv.Atoi(parts[2])
	to, _ := strconv.Atoi(parts[3])
	r.rangeStates += max(0, to-from+1) * (1 + len(name)/32) // a long name counts as several
	if r.rangeStates > maxRangeStates {
		r.report(source.Errorf(at, source.Limit, "the ranges up to %s have more than %d states; list only the states in use", r.show(at), maxRangeStates))
		return nil
	}
	for i := from; i <= to; i++ {
		names = append(names, parts[1]+strconv.Itoa(i))
	}
	return names
}

func (r *timbukReader) transition() bool {
	left := r.leaf(r.token.Span)
	if r.token.kind != wordToken {
		r.fail(r.token.Span, "expected a transition, found %s", r.show(r.token.Span))
		return false
	}
	r.advance()
	if r.take('(') && !r.arguments(left) {
		return false
	}
	if !r.take(arrowToken) {
		return r.expected("->")
	}
	// A target that is missing must not swallow the next line's symbol.
	if r.token.kind != wordToken || r.token.opensLine && (r.upcoming.kind == '(' || r.upcoming.kind == arrowToken) {
		return r.expected("a state")
	}
	right := r.leaf(r.token.Span)
	r.advance()
	r.g.Rules = append(r.g.Rules, &grammar.Rule{Left: left, Right: right, Span: right.Span, Group: span(left.Span.Start, right.Span.End)})
	return true
}

func (r *timbukReader) arguments(left *grammar.Term) bool {
	opener := r.previous
	args := make([]*grammar.Term, 0, 2)
	for more := r.token.kind != ')'; more; more = r.take(',') {
		if !r.take(wordToken) {
			return r.expected("a state")
		}
		args = append(args, r.leaf(r.previous))
	}
	if r.token.kind == arrowToken || r.token.kind == endToken {
		r.fail(opener, "the ( after %s is never closed: expected )", r.show(left.NameSpan))
		return false
	}
	left.Args = args
	left.Span.End = r.token.End
	return r.take(')') || r.expected("a comma or )")
}

// classify tells ε-rules from constants, which a grammar file does by quotes
// and by whether the name is a target, and holds the symbols against Ops.
func (r *timbukReader) classify() {
	hasOps := len(r.symbols) > 0
	targets, epsilons := map[string]bool{}, map[*grammar.Rule]bool{}
	for _, rule := range r.g.Rules {
		if t := rule.Left; t.Span == t.NameSpan && r.states[t.Name] && !r.isDeclared(t.Name, 0) {
			epsilons[rule] = true
		} else {
			targets[rule.Right.Name] = true
		}
	}
	if len(epsilons) > 0 {
		r.dropDeadEpsilons(epsilons, targets)
	}
	for _, rule := range r.g.Rules {
		t := rule.Left
		if len(t.Args) == 0 && epsilons[rule] {
			continue
		}
		t.Quoted = targets[t.Name] || !grammar.IsName(t.Name)
		if hasOps && !r.isDeclared(t.Name, len(t.Args)) {
			if _, found := r.firstRank[t.Name]; !found {
				r.report(source.Warningf(t.NameSpan, source.UnknownTerminal, "%s is not in Ops; it is taken as a symbol of rank %d", r.show(t.NameSpan), len(t.Args)))
			}
			r.declare(grammar.Symbol{Name: t.Name, Rank: len(t.Args), Span: t.NameSpan})
		}
	}
}

// dropDeadEpsilons closes targets under the ε-rules, and removes those from
// other states, which would be taken for constants.
func (r *timbukReader) dropDeadEpsilons(epsilons map[*grammar.Rule]bool, targets map[string]bool) {
	next := map[string][]string{}
	for rule := range epsilons {
		next[rule.Left.Name] = append(next[rule.Left.Name], rule.Right.Name)
	}
	for queue := slices.Collect(maps.Keys(targets)); len(queue) > 0; queue = queue[1:] {
		for _, state := range next[queue[0]] {
			if !targets[state] {
				targets[state] = true
				queue = append(queue, state)
			}
		}
	}
	r.g.Rules = slices.DeleteFunc(r.g.Rules, func(rule *grammar.Rule) bool {
		dead := epsilons[rule] && !targets[rule.Left.Name]
		if dead {
			r.report(source.Warningf(rule.Group, source.Unproductive, "no tree reaches the state %s, so this ε-rule is never used", r.show(rule.Left.Span)))
		}
		return dead
	})
}
