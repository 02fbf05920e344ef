package regular

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// An alphabet splits labels into the classes that some grammars cannot tell
// apart. Each label that they spell out is a class, and these come first. The
// other labels are grouped by the regular expressions that match them.
type alphabet struct {
	samples  []string           // a label from each class
	literals map[string]int32   // the class of each label that is spelled out
	exprs    []string           // the regular expressions, in order of appearance
	matches  map[string][]int32 // the classes that each of them matches, in order
}

// literalAlphabet returns a class for each terminal of the grammars, and for
// no other label.
func literalAlphabet(gs ...*grammar.Grammar) *alphabet {
	l := &alphabet{literals: map[string]int32{}, matches: map[string][]int32{}}
	for _, g := range gs {
		for _, r := range g.Rules {
			l.collect(r.Right)
		}
	}
	return l
}

func (l *alphabet) collect(t *grammar.Term) {
	switch t.Op {
	case grammar.Terminal:
		l.literal(t.Name)
	case grammar.Regexp:
		if _, seen := l.matches[t.Name]; !seen {
			l.exprs, l.matches[t.Name] = append(l.exprs, t.Name), nil
		}
	}
	for _, arg := range t.Args {
		l.collect(arg)
	}
}

func (l *alphabet) literal(name string) int32 {
	class, ok := l.literals[name]
	if !ok {
		class = int32(len(l.samples))
		l.literals[name] = class
		l.samples = append(l.samples, name)
	}
	return class
}

func (l *alphabet) isLiteral(class int32) bool { return int(class) < len(l.literals) }

// newAlphabet returns classes that cover every label. None of them is empty.
func newAlphabet(b *budget.Budget, gs ...*grammar.Grammar) (*alphabet, error) {
	l := literalAlphabet(gs...)
	s, err := newScanner(b, l.exprs)
	if err != nil {
		return nil, err
	}
	others, err := sample(b, s, slices.Sorted(maps.Keys(l.literals)))
	if err != nil {
		return nil, err
	}
	l.samples = append(l.samples, others...)
	for class, label := range l.samples {
		for _, n := range s.matched[s.scan(label)] {
			l.matches[l.exprs[n]] = append(l.matches[l.exprs[n]], int32(class))
		}
	}
	return l, nil
}

// A sampler searches breadth first for labels that are not spelled out. A
// prefix of such a spelling is followed on its own; all other prefixes that
// reach one state of the scanner are as good as each other.
type sampler struct {
	*scanner
	b        *budget.Budget
	literals []string // in order
	queue    []prefix
	reached  []bool  // by a prefix that begins no literal
	doubtful []int32 // states that a prefix missed only because it was not in NFC
}

type prefix struct {
	text  string
	state int32
}

// sample returns a short label, not among the literals, for each verdict of
// the scanner that has one. Labels are in NFC, so the samples are.
func sample(b *budget.Budget, s *scanner, literals []string) ([]string, error) {
	sm := &sampler{scanner: s, b: b, literals: literals, queue: []prefix{{}}, reached: make([]bool, len(s.next))}
	var samples []string
	sampled := make([]bool, len(s.matched))
	try := func(p prefix) {
		if _, taken := slices.BinarySearch(literals, p.text); !taken && !sampled[s.verdict[p.state]] {
			samples, sampled[s.verdict[p.state]] = append(samples, p.text), true
		}
	}
	for i := 0; i < len(sm.queue) && len(samples) < len(sampled) && b.Spend(1); i++ {
		if i > 0 {
			try(sm.queue[i])
		}
		for n := range s.atoms {
			sm.extend(sm.queue[i], n)
		}
	}
	try(prefix{}) // the empty label is the last resort
	if len(samples) < len(sampled) && slices.ContainsFunc(sm.doubtful, func(q int32) bool { return !sm.reached[q] }) {
		return nil, errors.New("a pattern asks for a combining mark after a letter that it composes with; labels are compared in NFC, so write the composed letter")
	}
	return samples, b.Err("finding labels that match the patterns")
}

// extend queues p followed by each rune of an atom, until that begins no literal.
func (sm *sampler) extend(p prefix, atom int) {
	next := sm.next[p.state][atom]
	for _, runes := range sm.atoms[atom] {
		for r := runes.lo; r <= runes.hi && !sm.reached[next] && sm.b.Spend(ruleCost+len(p.text)); r++ {
			text := p.text + string(r)
			if !norm.NFC.IsNormalString(text) {
				if norm.NFC.IsNormalString(string(r)) {
					sm.doubtful = append(sm.doubtful, next)
				}
				continue
			}
			sm.queue = append(sm.queue, prefix{text, next})
			at, _ := slices.BinarySearch(sm.literals, text)
			sm.reached[next] = at == len(sm.literals) || !strings.HasPrefix(sm.literals[at], text)
		}
	}
}
