package states

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
)

// This file shows the patterns of a regular grammar as automata over children,
// for a reader that weighs several readings of one row. Patterns go by their
// index in Program.Patterns.

// A RowState is a state of the automaton that reads the children of a pattern.
type RowState struct {
	Op        childnfa.Op
	Next, Alt int32
	Pattern   int32

	// For childnfa.Read:
	Term *grammar.Term // the child as the rule has it
	Sym  Sym
	Void bool // no tree is such a child
}

// RowStates returns the states of all patterns.
func (p *Program) RowStates() []RowState {
	all := make([]RowState, len(p.instructions))
	for pc, in := range p.instructions {
		state := RowState{Op: childnfa.Read, Next: in.next, Alt: in.alt, Pattern: in.pattern, Term: in.term, Sym: in.sym}
		switch in.op {
		case opAccept:
			state.Op = childnfa.Accept
		case opFork:
			state.Op = childnfa.Fork
		default:
			state.Void = in.op != opChild || !p.Symbols[in.sym].productive
		}
		all[pc] = state
	}
	return all
}

// RowStart returns the state in which the pattern reads its first child.
func (p *Pattern) RowStart() int32 { return p.entry }

// RowRange returns the first state of the pattern, and the one after its last.
func (p *Pattern) RowRange() (from, to int32) { return p.accept, p.end }

// IsProductive reports whether the symbol derives something.
func (s *Symbol) IsProductive() bool { return s.productive }

// OwnPatterns returns the productive patterns that have the symbol on the left.
func (s *Symbol) OwnPatterns() []int32 { return s.patterns }

// Alternatives returns sym and the symbols that it becomes by rules such as
// A -> B, nearest first.
func (p *Program) Alternatives(sym Sym) []Sym {
	found := []Sym{sym}
	seen := map[Sym]bool{sym: true}
	for i := 0; i < len(found); i++ {
		for _, r := range p.Symbols[found[i]].rules {
			if r.second == noSym && !seen[r.first] {
				seen[r.first] = true
				found = append(found, r.first)
			}
		}
	}
	return found
}

// PatternsIn returns, sorted, the patterns that h is still reading.
func (t *Table) PatternsIn(h Prefix) []int32 {
	var patterns []int32
	for _, thread := range t.prefixes.get(int32(h)) {
		patterns = append(patterns, t.instructions[thread.hi()].pattern)
	}
	slices.Sort(patterns)
	return slices.Compact(patterns)
}

// OpenPatterns returns the prefix of a node that only these patterns match.
func (t *Table) OpenPatterns(patterns []int32) Prefix { return t.openPatterns(patterns) }

// Awaiting returns the part of h that is about to read one child of a rule.
func (t *Table) Awaiting(h Prefix, child *grammar.Term) Prefix {
	threads := slices.Clone(t.prefixes.get(int32(h)))
	t.Charge(len(threads))
	return t.prefix(slices.DeleteFunc(threads, func(thread pair) bool { return t.instructions[thread.hi()].term != child }))
}

// Operands returns the symbols for the Args of the symbol's Operator.
func (s *Symbol) Operands() []Sym {
	if s.gate.term.Op == grammar.Below {
		return []Sym{s.gate.sought}
	}
	return s.gate.operands
}

// OperatorRule returns the rule that holds the symbol's Operator.
func (s *Symbol) OperatorRule() *grammar.Rule { return s.gate.rule }
