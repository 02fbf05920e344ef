package regular

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A runeRange is the runes from lo to hi, both included.
type runeRange struct{ lo, hi rune }

// allRunes is every rune that a label can hold, the most readable first. Each
// range is alike for \b and for line anchors.
var allRunes = []runeRange{
	{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'!', '/'}, {':', '@'}, {'[', '^'}, {'`', '`'}, {'{', '~'},
	{0xC0, 0xD7FF}, {0xA1, 0xBF}, {0xE000, unicode.MaxRune},
	{' ', ' '}, {'\t', '\t'}, {'\n', '\n'}, {0, 8}, {0xB, 0x1F}, {0x7F, 0xA0},
}

// An atom is a set of runes that no expression tells apart, in the order of allRunes.
type atom []runeRange

// A scanner is the deterministic automaton that runs several regular
// expressions over a whole label at once. It starts in state 0.
type scanner struct {
	atoms   []atom
	next    [][]int32 // by state and atom
	verdict []int32   // by state, an index into matched
	matched [][]int32 // the distinct sets of expressions that match some label
	starts  []rune    // the first rune of each range of each atom, in order
	atomAt  map[rune]int
}

// A program is several compiled expressions in one list of instructions. The
// Arg of a match instruction is the number of its expression.
type program struct {
	insts   []syntax.Inst
	starts  []int32
	anchors bool // some instruction looks at the rune before
}

func newProgram(exprs []string) (*program, error) {
	p := &program{}
	for i, expr := range exprs {
		parsed, err := syntax.Parse(expr, syntax.Perl)
		if err != nil {
			return nil, fmt.Errorf("reading a pattern for labels: %w", err)
		}
		prog, err := syntax.Compile(parsed.Simplify())
		if err != nil {
			return nil, fmt.Errorf("compiling a pattern for labels: %w", err)
		}
		base := uint32(len(p.insts))
		p.starts = append(p.starts, int32(base)+int32(prog.Start))
		for _, inst := range prog.Inst {
			inst.Out += base
			switch inst.Op {
			case syntax.InstAlt, syntax.InstAltMatch:
				inst.Arg += base
			case syntax.InstMatch:
				inst.Arg = uint32(i)
			case syntax.InstEmptyWidth:
				p.anchors = true
			}
			p.insts = append(p.insts, inst)
		}
	}
	return p, nil
}

// boundaries returns the runes at which some instruction changes its answer.
func (p *program) boundaries() []rune {
	var cuts []rune
	for _, inst := range p.insts {
		if len(inst.Rune) == 1 { // a literal, perhaps in any case
			first := inst.Rune[0]
			cuts = append(cuts, first, first+1)
			for r := unicode.SimpleFold(first); r != first; r = unicode.SimpleFold(r) {
				cuts = append(cuts, r, r+1)
			}
		}
		for i := 0; i+1 < len(inst.Rune); i += 2 {
			cuts = append(cuts, inst.Rune[i], inst.Rune[i+1]+1)
		}
	}
	return sortedSet(cuts)
}

// context returns a rune that anchors treat as they do r.
func (p *program) context(r rune) rune {
	switch {
	case !p.anchors:
		return ' '
	case r == '\n' || r < 0:
		return r
	case syntax.IsWordChar(r):
		return 'a'
	}
	return ' '
}

// atoms groups the runes by the instructions that accept them.
func (p *program) atoms(b *budget.Budget) []atom {
	var atoms []atom
	var kinds container.ListInterner
	cuts := append(p.boundaries(), unicode.MaxRune+1)
	for _, whole := range allRunes {
		for lo := whole.lo; lo <= whole.hi && b.Spend(len(p.insts)); {
			next, _ := slices.BinarySearch(cuts, lo+1)
			part := runeRange{lo, min(cuts[next]-1, whole.hi)}
			kind := []int32{p.context(lo)}
			for pc := range p.insts {
				if p.insts[pc].MatchRune(lo) {
					kind = append(kind, int32(pc))
				}
			}
			n, isNew := kinds.Intern(kind)
			if isNew {
				atoms = append(atoms, nil)
			}
			atoms[n] = append(atoms[n], part)
			lo = part.hi + 1
		}
	}
	return atoms
}

// advance runs the threads over the rune r, or -1 at the end, and returns the
// threads that go on or, at the end, the expressions that match.
func (p *program) advance(threads []int32, before, r rune, reached *stateSet) []int32 {
	var out []int32
	reached.clear()
	for _, pc := range threads {
		reached.add(pc)
	}
	for i := 0; i < len(reached.list); i++ {
		switch inst := &p.insts[reached.list[i]]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			reached.add(int32(inst.Out))
			reached.add(int32(inst.Arg))
		case syntax.InstCapture, syntax.InstNop:
			reached.add(int32(inst.Out))
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^syntax.EmptyOpContext(before, r) == 0 {
				reached.add(int32(inst.Out))
			}
		case syntax.InstMatch:
			if r < 0 {
				out = append(out, int32(inst.Arg))
			}
		default:
			if inst.MatchRune(r) {
				out = append(out, int32(inst.Out))
			}
		}
	}
	return sortedSet(out)
}

// newScanner determinizes the expressions, by the subset construction.
func newScanner(b *budget.Budget, exprs []string) (*scanner, error) {
	p, err := newProgram(exprs)
	if err != nil {
		return nil, err
	}
	s := &scanner{atoms: p.atoms(b), atomAt: map[rune]int{}}
	for n, ranges := range s.atoms {
		for _, r := range ranges {
			s.starts = append(s.starts, r.lo)
			s.atomAt[r.lo] = n
		}
	}
	slices.Sort(s.starts)

	var numbers, verdicts container.ListInterner
	var states [][]int32 // each is its threads, then the rune before
	number := func(threads []int32, before rune) int32 {
		state := append(threads, p.context(before))
		n, isNew := numbers.Intern(state)
		if isNew && b.Spend(2*(stateSteps+len(state))) {
			states = append(states, state)
		}
		return n
	}
	number(p.starts, -1)
	reached := newStateSet(len(p.insts))
	for q := 0; q < len(states) && b.Spend(0); q++ {
		threads := states[q][:len(states[q])-1]
		before := states[q][len(states[q])-1]
		matched := p.advance(threads, before, -1, reached)
		verdict, isNew := verdicts.Intern(matched)
		if isNew {
			s.matched = append(s.matched, matched)
		}
		next := make([]int32, len(s.atoms))
		for n := 0; n < len(next) && b.Spend(ruleSteps+len(reached.list)); n++ {
			r := s.atoms[n][0].lo
			next[n] = number(p.advance(threads, before, r, reached), r)
		}
		s.verdict = append(s.verdict, verdict)
		s.next = append(s.next, next)
	}
	return s, b.Err("telling the patterns for labels apart")
}

// scan returns the verdict on a label.
func (s *scanner) scan(label string) int32 {
	q := int32(0)
	for _, r := range label {
		after, _ := slices.BinarySearch(s.starts, r+1)
		q = s.next[q][s.atomAt[s.starts[after-1]]]
	}
	return s.verdict[q]
}
