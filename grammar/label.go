package grammar

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Matcher returns a function that reports whether a label fits t, which is a
// Terminal, a Regexp or Any. Goroutines may share it.
func (t *Term) Matcher() func(label string) bool {
	switch t.Op {
	case Any:
		return func(string) bool { return true }
	case Regexp:
		// Parsing it alone first ends a \Q that would swallow the anchor.
		if parsed, err := syntax.Parse(t.Name, syntax.Perl); err == nil {
			if re, err := regexp.Compile(`\A(?:` + parsed.String() + `)\z`); err == nil {
				return re.MatchString
			}
		}
		return func(string) bool { return false }
	}
	return func(label string) bool { return label == t.Name }
}

// Samples returns up to n labels that fit t, shortest first, except that the
// empty label comes last. They are as plain as the pattern allows. There are
// fewer than n only if no more fit.
func (t *Term) Samples(n int) []string {
	switch {
	case n <= 0:
		return nil
	case t.Op == Any:
		return searchLabels(n, "[a-z]+")
	case t.Op == Regexp:
		return searchLabels(n, t.Name)
	}
	return []string{t.Name}
}

// shareLabel reports whether some label fits both terminals.
func shareLabel(t, u *Term) bool {
	switch {
	case t.Op == Terminal:
		return u.Matcher()(t.Name)
	case u.Op == Terminal:
		return t.Matcher()(u.Name)
	}
	return len(searchLabels(1, t.Name, u.Name)) > 0
}

// A labelSearch walks the product of two regexps' programs breadth first. It
// follows one instruction of each at a time, so it is polynomial in their size.
type labelSearch struct {
	programs [2]*syntax.Prog
	n        int
	queue    []labelPath
	visits   map[labelState][]string // the labels that reached each state; n suffice
}

type labelState struct {
	pc   [2]uint32
	last rune // stands for the rune before, as far as \b and ^ can tell
}

type labelPath struct {
	labelState
	label string
}

// contexts has a rune of each sort that an empty-width assertion tells apart.
var contexts = []rune{'a', ' ', '\n'}

func contextOf(r rune) rune {
	if syntax.IsWordChar(r) {
		return 'a'
	} else if r == '\n' {
		return '\n'
	}
	return ' '
}

// searchLabels returns n labels that match one expression, or both of two.
func searchLabels(n int, expressions ...string) (labels []string) {
	s := &labelSearch{n: n + 1, visits: map[labelState][]string{}}
	start := labelState{last: -1}
	for i, e := range append(expressions, "(?s).*")[:2] {
		parsed, err := syntax.Parse(e, syntax.Perl)
		if err != nil {
			return nil
		}
		s.programs[i], _ = syntax.Compile(parsed.Simplify()) // it never fails
		start.pc[i] = uint32(s.programs[i].Start)
	}
	empty := s.accepts(start)
	for s.expand(labelPath{start, ""}); len(s.queue) > 0 && len(labels) < n; {
		path := s.queue[0]
		s.queue = s.queue[1:]
		if s.accepts(path.labelState) && !slices.Contains(labels, path.label) {
			labels = append(labels, path.label)
		}
		s.expand(path)
	}
	if empty && len(labels) < n {
		labels = append(labels, "")
	}
	return labels
}

// closure returns the instructions that program i reaches from a state without
// reading, if the rune after it is next.
func (s *labelSearch) closure(i int, at labelState, next rune) (reached []*syntax.Inst) {
	seen := map[uint32]bool{}
	for stack := []uint32{at.pc[i]}; len(stack) > 0; {
		pc := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[pc] {
			continue
		}
		seen[pc] = true
		switch inst := &s.programs[i].Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = append(stack, inst.Arg, inst.Out)
		case syntax.InstCapture, syntax.InstNop:
			stack = append(stack, inst.Out)
		case syntax.InstEmptyWidth:
			if inst.MatchEmptyWidth(at.last, next) {
				stack = append(stack, inst.Out)
			}
		default:
			reached = append(reached, inst)
		}
	}
	return reached
}

func (s *labelSearch) accepts(at labelState) bool {
	isMatch := func(inst *syntax.Inst) bool { return inst.Op == syntax.InstMatch }
	return slices.ContainsFunc(s.closure(0, at, -1), isMatch) && slices.ContainsFunc(s.closure(1, at, -1), isMatch)
}

func (s *labelSearch) expand(path labelPath) {
	for _, context := range contexts {
		second := s.closure(1, path.labelState, context)
		for _, a := range s.closure(0, path.labelState, context) {
			for _, b := range second {
				s.step(path.label, labelState{[2]uint32{a.Out, b.Out}, context}, a, b)
			}
		}
	}
}

// step extends a label by the runes that both instructions read.
func (s *labelSearch) step(label string, to labelState, a, b *syntax.Inst) {
	if len(a.Rune) == 0 || len(b.Rune) == 0 || len(s.visits[to]) >= s.n {
		return
	}
	for _, r := range candidateRunes(s.n, a, b) {
		if len(s.visits[to]) >= s.n {
			return
		}
		if contextOf(r) != to.last || !a.MatchRune(r) || !b.MatchRune(r) {
			continue
		}
		if longer := label + string(r); !slices.Contains(s.visits[to], longer) {
			s.visits[to] = append(s.visits[to], longer)
			s.queue = append(s.queue, labelPath{to, longer})
		}
	}
}

// candidateRunes returns runes to try, plainest first: printable ASCII, and the
// first n of each range of the instructions, which covers their intersection.
func candidateRunes(n int, instructions ...*syntax.Inst) []rune {
	for _, inst := range instructions {
		if len(inst.Rune) == 1 {
			runes := []rune{inst.Rune[0]}
			for r := unicode.SimpleFold(runes[0]); r != runes[0]; r = unicode.SimpleFold(r) {
				runes = append(runes, r)
			}
			return runes
		}
	}
	runes := []rune("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789#$'_+-*/<=>!%&.:;?@[]^`{|}~\\,()\" ")
	for _, inst := range instructions {
		for i := 0; i < len(inst.Rune); i += 2 {
			// A range may start in ASCII, or among the surrogates, and go on.
			for _, from := range []rune{max(inst.Rune[i], 0xa1), inst.Rune[i], max(inst.Rune[i], 0xe000)} {
				for r := from; r <= inst.Rune[i+1] && int(r-from) < n && utf8.ValidRune(r); r++ {
					runes = append(runes, r)
				}
			}
		}
	}
	return append(runes, '\n')
}
