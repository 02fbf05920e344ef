package regular

import (
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar/budget"
)

// A sampler searches breadth first for labels that are not spelled out. A
// prefix of such a spelling is followed on its own; all other prefixes that
// reach one state of the scanner are as good as each other.
type sampler struct {
	*scanner
	b            *budget.Budget
	literals     []string // in order
	queue        []prefix
	reached      []bool  // by a prefix that begins no literal
	missedForNFC []int32 // states that a prefix missed only because it was not in NFC
}

// A prefix is the beginning of a label, and the state of the scanner after it.
type prefix struct {
	text  string
	state int32
}

const sampleTask = "finding labels that match the patterns"

var errNotNFC = errors.New("a pattern asks for a combining mark after a letter that it composes with; " +
	"labels are compared in NFC, so write the composed letter")

// sample returns a short label, not among the literals, for each verdict of
// the scanner that has one. Labels are in NFC, so the samples are.
func sample(b *budget.Budget, s *scanner, literals []string) ([]string, error) {
	sm := &sampler{scanner: s, b: b, literals: literals, queue: []prefix{{}}, reached: make([]bool, len(s.next))}
	var samples []string
	sampled := make([]bool, len(s.matched))
	try := func(p prefix) {
		if _, taken := slices.BinarySearch(literals, p.text); !taken && !sampled[s.verdict[p.state]] {
			samples = append(samples, p.text)
			sampled[s.verdict[p.state]] = true
		}
	}
	for i := 0; i < len(sm.queue) && len(samples) < len(sampled) && b.Spend(len(s.atoms)); i++ {
		if i > 0 {
			try(sm.queue[i])
		}
		for n := range s.atoms {
			sm.extend(sm.queue[i], n)
		}
	}
	if err := b.Err(sampleTask); err != nil {
		return nil, err
	}
	try(prefix{}) // the empty label is the last resort
	if len(samples) < len(sampled) && slices.ContainsFunc(sm.missedForNFC, func(q int32) bool { return !sm.reached[q] }) {
		return nil, errNotNFC
	}
	return samples, nil
}

// extend queues p followed by each rune of an atom, until that begins no literal.
func (sm *sampler) extend(p prefix, atom int) {
	next := sm.next[p.state][atom]
	for _, runes := range sm.atoms[atom] {
		for r := runes.lo; r <= runes.hi && !sm.reached[next] && sm.b.Spend(ruleSteps+len(p.text)); r++ {
			text := p.text + string(r)
			if !norm.NFC.IsNormalString(text) {
				if norm.NFC.IsNormalString(string(r)) {
					sm.missedForNFC = append(sm.missedForNFC, next)
				}
				continue
			}
			sm.queue = append(sm.queue, prefix{text, next})
			at, _ := slices.BinarySearch(sm.literals, text)
			sm.reached[next] = at == len(sm.literals) || !strings.HasPrefix(sm.literals[at], text)
		}
	}
}
