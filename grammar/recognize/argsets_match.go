package recognize

import (
	"math/bits"
	"slices"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// This file gives the terminals of a setSolver their values.

// findFitting lists for each terminal the subtrees that fit it but for their
// children, and for each operator those that it matches.
func (s *setSolver) findFitting() {
	s.fitting = make([][]int32, len(s.phrases))
	s.fits = make([]container.BitSet, len(s.phrases))
	var terminals []int32
	for subtree, n := range s.subtrees.example {
		terminals = append(s.terminalsFor(terminals[:0], s.tree, n), s.wildcards...)
		if !s.budget.Spend(len(terminals) + 4*len(s.patterned)) {
			return
		}
		for _, id := range terminals {
			s.fitting[id] = append(s.fitting[id], int32(subtree))
		}
	}
	matches, _ := s.operatorMatches(s.budget, s.tree) // an error stays with the budget
	for _, m := range matches {
		subtree := s.subtrees.at[m.Node]
		if s.subtrees.example[subtree] == m.Node {
			id := s.operators[m.Index]
			s.fitting[id] = append(s.fitting[id], subtree)
		}
	}
}

// tryParents has a terminal try the parents of what one of its children has gained.
func (s *setSolver) tryParents(terminal int32, g gain) {
	fits := s.fits[s.cells[terminal].phrase]
	for mask := g.mask; mask != 0; mask &= mask - 1 {
		parents := s.subtrees.parentsOf(64*g.word + int32(bits.TrailingZeros64(mask)))
		s.budget.Spend(1 + len(parents)/2)
		for _, parent := range parents {
			if fits.Has(parent) && !s.has(terminal, parent) {
				s.tryLater(terminal, parent)
			}
		}
	}
}

func (s *setSolver) tryLater(terminal, subtree int32) {
	s.budget.Spend(matchSteps)
	s.matches.Push(uint64(subtree)<<32 | uint64(terminal))
}

// matchSmallest tries a terminal at the smallest subtree that waits. A node with
// many children is thus read once, when they are all settled.
func (s *setSolver) matchSmallest() {
	match := s.matches.Pop()
	for s.matches.Len() > 0 && s.matches.Peek() == match {
		s.matches.Pop()
	}
	terminal := int32(match)
	subtree := int32(match >> 32)
	if s.childrenFit(s.cells[terminal].phrase, s.cells[terminal].instance, s.subtrees.example[subtree]) {
		s.add(gain{terminal, subtree / 64, 1 << (subtree % 64)}, 0)
	}
}

// derivesAt reports whether a phrase in an instance is known to derive the subtree at n.
func (s *setSolver) derivesAt(id int32, in instance, n tree.Node) bool {
	return s.has(s.cellOf(id, in), s.subtrees.at[n])
}

// childrenFit reports whether the children of n match those of a terminal.
func (s *setSolver) childrenFit(terminal int32, in instance, n tree.Node) bool {
	if s.layouts[terminal].isRow {
		child := n + 1
		for _, id := range s.phrases[terminal].args {
			s.budget.Spend(1)
			if child == s.tree.Next(n) || !s.derivesAt(id, in, child) {
				return false
			}
			child = s.tree.Next(child)
		}
		return child == s.tree.Next(n)
	}
	states := append(s.states[0][:0], s.phrases[terminal].index)
	reads := s.states[1]
	for child := range s.tree.Children(n) {
		reads = s.appendReading(reads[:0], states, in, child)
		states = s.appendNext(states[:0], reads)
		if len(states) == 0 {
			break
		}
	}
	s.states = [2][]int32{states, reads}
	return slices.ContainsFunc(states, func(state int32) bool { return s.closures.Of(state).Accepts })
}

// appendReading appends, sorted, the states that follow the given ones and can read a child.
func (s *setSolver) appendReading(reads, states []int32, in instance, child tree.Node) []int32 {
	for _, from := range states {
		if !s.budget.Spend(2) {
			return nil
		}
		for _, state := range s.closures.Of(from).Reads {
			if s.derivesAt(s.reads[state], in, child) {
				reads = append(reads, state)
			}
		}
	}
	slices.Sort(reads)
	return slices.Compact(reads)
}

// appendNext appends the state that comes after each of those that read a child.
func (s *setSolver) appendNext(states, reads []int32) []int32 {
	for _, state := range reads {
		states = append(states, s.children[state].Next)
	}
	return states
}
