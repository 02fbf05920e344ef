package labels

import (
	"math"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A search walks the product of two regexps' programs breadth first. It follows
// one instruction of each at a time, so it is polynomial in their size.
type search struct {
	budget   *budget.Budget
	programs [2]*syntax.Prog
	quota    int // how many prefixes may pass through one state
	onlyNFC  bool

	queue    []arrival
	prefixes container.Interner[prefix]
	arrived  map[arrival]bool
	arrivals map[state]int
	runes    map[transition][]rune

	// These say why some prefix was not followed.
	skippedForQuota, skippedForNFC bool
}

// A state is an instruction of each program, and the runes on either side as
// far as \b, ^ and $ can tell them apart.
type state struct {
	pc         [2]uint32
	last, next rune
}

// What stands in a state in place of a rune.
const (
	textEdge rune = -1 // before the first rune, or after the last
	unchosen rune = -2 // the next rune of a state in the queue
)

// A prefix is the start of a label: a shorter prefix, by number, and one rune.
type prefix struct {
	before int32
	last   rune
}

const emptyPrefix = -1

// An arrival is a state that is reached by reading a prefix.
type arrival struct {
	state
	prefix int32
}

// A transition is a pair of instructions that read a rune of one class.
type transition struct {
	first, second *syntax.Inst
	class         rune
}

// arrivalSteps pays for the look-ups and the memory of one arrival.
const arrivalSteps = 12

// classes has a rune of each sort that an empty-width assertion tells apart.
var classes = []rune{'a', ' ', '\n'}

func classOf(r rune) rune {
	switch {
	case syntax.IsWordChar(r):
		return 'a'
	case r == '\n':
		return '\n'
	}
	return ' '
}

func newSearch(b *budget.Budget, p, q Pattern, quota int) *search {
	return &search{
		budget:   b,
		programs: [2]*syntax.Prog{p.program, q.program},
		quota:    quota,
		arrived:  map[arrival]bool{},
		arrivals: map[state]int{},
		runes:    map[transition][]rune{},
	}
}

// find returns up to n labels that both programs match.
func (s *search) find(n int) (labels []string) {
	start := arrival{prefix: emptyPrefix}
	start.pc = [2]uint32{uint32(s.programs[0].Start), uint32(s.programs[1].Start)}
	start.last = textEdge
	matchesEmpty := s.accepts(start)
	s.expand(start)
	found := map[int32]bool{}
	for ; len(s.queue) > 0 && len(labels) < n && s.budget.Spend(1); s.queue = s.queue[1:] {
		at := s.queue[0]
		if !found[at.prefix] && s.accepts(at) {
			found[at.prefix] = true
			labels = append(labels, s.ending(at.prefix, math.MaxInt))
		}
		s.expand(at)
	}
	if matchesEmpty && len(labels) < n {
		labels = append(labels, "")
	}
	return labels
}

// ending returns the last runes of a prefix, or all if it has no more.
func (s *search) ending(id int32, length int) string {
	var runes []rune
	for ; id != emptyPrefix && len(runes) < length; id = s.prefixes.Key(id).before {
		runes = append(runes, s.prefixes.Key(id).last)
	}
	s.budget.Spend(len(runes))
	slices.Reverse(runes)
	return string(runes)
}

// isFull reports whether a state has had its quota of prefixes.
func (s *search) isFull(at state) bool {
	full := s.arrivals[at] >= s.quota
	s.skippedForQuota = s.skippedForQuota || full
	return full
}

// admit records an arrival, and reports whether it is new and within the quota.
func (s *search) admit(at arrival) bool {
	if !s.budget.Spend(arrivalSteps) || s.arrived[at] || s.isFull(at.state) {
		return false
	}
	s.arrived[at] = true
	s.arrivals[at.state]++
	return true
}

// closure returns the instructions that program i reaches from a state without
// reading. It passes only through those that enter allows.
func (s *search) closure(i int, at state, enter func(pc uint32) bool) (reached []*syntax.Inst) {
	for stack := []uint32{at.pc[i]}; len(stack) > 0; {
		pc := container.Pop(&stack)
		if !enter(pc) {
			continue
		}
		switch inst := &s.programs[i].Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = append(stack, inst.Arg, inst.Out)
		case syntax.InstCapture, syntax.InstNop:
			stack = append(stack, inst.Out)
		case syntax.InstEmptyWidth:
			if inst.MatchEmptyWidth(at.last, at.next) {
				stack = append(stack, inst.Out)
			}
		default:
			reached = append(reached, inst)
		}
	}
	return reached
}

// closures returns the closure in each program, if the next rune is of the given
// class. The quota holds on the way through the first, or else the many states
// that share one long closure would each walk it.
func (s *search) closures(at arrival, next rune) (first, second []*syntax.Inst) {
	at.next = next
	first = s.closure(0, at.state, func(pc uint32) bool {
		if len(s.programs[0].Inst[pc].Rune) > 0 {
			return true // the closure ends here
		}
		through := at
		through.pc[0] = pc
		return s.admit(through)
	})
	if len(first) == 0 {
		return nil, nil
	}
	seen := map[uint32]bool{}
	second = s.closure(1, at.state, func(pc uint32) bool {
		isNew := !seen[pc]
		seen[pc] = true
		return isNew && s.budget.Spend(2)
	})
	return first, second
}

func (s *search) accepts(at arrival) bool {
	isMatch := func(inst *syntax.Inst) bool { return inst.Op == syntax.InstMatch }
	first, second := s.closures(at, textEdge)
	return slices.ContainsFunc(first, isMatch) && slices.ContainsFunc(second, isMatch)
}

// expand queues what follows an arrival by reading one more rune.
func (s *search) expand(at arrival) {
	for _, class := range classes {
		first, second := s.closures(at, class)
		for _, a := range first {
			if !s.budget.Spend(len(second)) {
				return
			}
			for _, b := range second {
				if mayRead(a, class) && mayRead(b, class) {
					s.take(transition{a, b, class}, at.prefix)
				}
			}
		}
	}
}

// mayRead is false for most instructions that read no rune of a class.
func mayRead(inst *syntax.Inst, class rune) bool {
	if inst.Op == syntax.InstRune1 {
		return classOf(inst.Rune[0]) == class
	}
	return len(inst.Rune) > 0
}

// take extends a prefix by the runes that a transition reads.
func (s *search) take(t transition, before int32) {
	to := state{[2]uint32{t.first.Out, t.second.Out}, t.class, unchosen}
	for _, r := range s.runesOf(t) {
		if !s.budget.Spend(1) || s.isFull(to) {
			return
		}
		if s.onlyNFC && !s.staysNFC(before, r) {
			s.skippedForNFC = true
			continue
		}
		next := arrival{to, s.prefixes.ID(prefix{before, r})}
		if s.admit(next) {
			s.queue = append(s.queue, next)
		}
	}
}

// staysNFC reports whether a prefix in NFC is still so with r after it.
func (s *search) staysNFC(before int32, r rune) bool {
	const (
		firstCombining = 0x300 // no lower rune changes, or changes those before it
		longestCluster = 32    // package norm breaks up a longer run of marks
	)
	if r < firstCombining {
		return true
	}
	text := s.ending(before, longestCluster) + string(r)
	return norm.NFC.String(text) == text
}

// runesOf returns some of the runes that a transition reads, plainest first.
func (s *search) runesOf(t transition) []rune {
	runes, known := s.runes[t]
	if !known {
		candidates := s.candidates(t.first, t.second)
		s.budget.Spend(arrivalSteps + len(candidates))
		for _, r := range candidates {
			if classOf(r) == t.class && t.first.MatchRune(r) && t.second.MatchRune(r) {
				runes = append(runes, r)
			}
		}
		s.runes[t] = runes
	}
	return runes
}

const plainestFirst = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789#$'_+-*/<=>!%&.:;?@[]^`{|}~\\,()\" "

// candidates returns runes to try: printable ASCII, and the first few of each
// range of the instructions, which covers their intersection.
func (s *search) candidates(instructions ...*syntax.Inst) []rune {
	for _, inst := range instructions {
		if len(inst.Rune) == 1 {
			return caseVariants(inst.Rune[0])
		}
	}
	runes := []rune(plainestFirst)
	for _, inst := range instructions {
		for i := 0; i < len(inst.Rune); i += 2 {
			low, high := inst.Rune[i], inst.Rune[i+1]
			isEveryRune := low == 0 && high == unicode.MaxRune
			if int(high-low) >= s.quota && (inst == instructions[0] || !isEveryRune) {
				s.skippedForQuota = true
			}
			// A range may start in ASCII, or among the surrogates, and go on.
			for _, from := range []rune{max(low, 0xa1), low, max(low, 0xe000)} {
				for r := from; r <= high && int(r-from) < s.quota && utf8.ValidRune(r); r++ {
					runes = append(runes, r)
				}
			}
		}
	}
	return append(runes, '\n')
}

// caseVariants returns r, and then the runes that match it if case is ignored.
func caseVariants(r rune) []rune {
	runes := []rune{r}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		runes = append(runes, other)
	}
	return runes
}
