package states

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"

	"github.com/treespine/treespine/internal/container"
)

// An expressionSet runs several regular expressions side by side, one character
// at a time. Each must match the whole label.
type expressionSet struct {
	instructions []syntax.Inst // of all their programs, end to end
	entries      []uint32
	patterns     map[uint32][]int32 // that begin with each expression, by its InstMatch
	looksAround  bool               // some have an assertion, such as ^ or \b
}

// expressionThreads is how far an expressionSet has come in a label.
type expressionThreads struct {
	at []uint32 // the instructions that are next, sorted
	// previous stands for the last character, as far as assertions tell it from others.
	previous rune
}

// noCharacter is before the start of a label and after its end.
const noCharacter rune = -1

// add takes an expression, unless it is wrong and so fits no label.
func (set *expressionSet) add(expression string, patterns []int32) {
	parsed, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return
	}
	program, _ := syntax.Compile(parsed.Simplify()) // it never fails
	if set.patterns == nil {
		set.patterns = map[uint32][]int32{}
	}
	base := uint32(len(set.instructions))
	set.entries = append(set.entries, base+uint32(program.Start))
	for _, in := range program.Inst {
		in.Out += base
		switch in.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			in.Arg += base
		case syntax.InstMatch:
			set.patterns[uint32(len(set.instructions))] = patterns
		case syntax.InstEmptyWidth:
			set.looksAround = true
		}
		set.instructions = append(set.instructions, in)
	}
}

func (set *expressionSet) start() expressionThreads {
	return expressionThreads{at: set.entries, previous: noCharacter}
}

// step returns the threads after one more character.
func (set *expressionSet) step(threads expressionThreads, r rune) expressionThreads {
	var next expressionThreads
	for _, pc := range set.closure(threads, r) {
		if in := &set.instructions[pc]; takes(in, r) {
			next.at = append(next.at, in.Out)
		}
	}
	slices.Sort(next.at)
	next.at = slices.Compact(next.at)
	switch {
	case set.looksAround && r == '\n':
		next.previous = '\n'
	case set.looksAround && syntax.IsWordChar(r):
		next.previous = 'a'
	default:
		next.previous = ' '
	}
	return next
}

func takes(in *syntax.Inst, r rune) bool {
	switch in.Op {
	case syntax.InstRune, syntax.InstRune1:
		return in.MatchRune(r)
	case syntax.InstRuneAnyNotNL:
		return r != '\n'
	}
	return in.Op == syntax.InstRuneAny
}

// matched returns the patterns whose expressions match if the label ends here.
func (set *expressionSet) matched(threads expressionThreads) (patterns []int32) {
	for _, pc := range set.closure(threads, noCharacter) {
		patterns = append(patterns, set.patterns[pc]...)
	}
	return patterns
}

// closure returns the instructions that read or match, and that the threads reach
// before the next character.
func (set *expressionSet) closure(threads expressionThreads, next rune) (reached []uint32) {
	if len(threads.at) == 0 {
		return nil
	}
	seen := make([]bool, len(set.instructions))
	todo := slices.Clone(threads.at)
	for len(todo) > 0 {
		pc := container.Pop(&todo)
		if seen[pc] {
			continue
		}
		seen[pc] = true
		switch in := &set.instructions[pc]; in.Op {
		case syntax.InstFail:
		case syntax.InstAlt, syntax.InstAltMatch:
			todo = append(todo, in.Out, in.Arg)
		case syntax.InstCapture, syntax.InstNop:
			todo = append(todo, in.Out)
		case syntax.InstEmptyWidth:
			if in.MatchEmptyWidth(threads.previous, next) {
				todo = append(todo, in.Out)
			}
		default:
			reached = append(reached, pc)
		}
	}
	return reached
}

// appendKey appends bytes that no other threads have.
func (threads expressionThreads) appendKey(key []byte) []byte {
	key = append(key, byte(threads.previous))
	for _, pc := range threads.at {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	return key
}
