package recognize

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/treespine/treespine/internal/container"
)

// This file gives the calls of a setSolver their values.

func (s *setSolver) markStale(call int32) {
	if !s.cells[call].isStale {
		s.cells[call].isStale = true
		s.stale.Push(call)
	}
}

// isLinkedBefore orders the calls so that a value is settled before it is passed as
// an argument: those of the newest instance first, and among them the innermost.
func (s *setSolver) isLinkedBefore(a, b int32) bool {
	age := func(call int32) int32 { return cmp.Or(s.cells[call].instance, call) }
	return age(a) > age(b) || age(a) == age(b) && a < b
}

// link points a call at the instance for the values that its arguments have. What
// it has from earlier ones stays true, since larger arguments give a larger value.
func (s *setSolver) link(call int32) {
	s.cells[call].isStale = false
	ph := &s.phrases[s.cells[call].phrase]
	in := s.cells[call].instance
	old := s.cells[call].callee
	if slices.Equal(ph.args, s.phrases[ph.head].args) {
		s.setCallee(call, in) // it passes on its own parameters, whatever they come to be
		return
	}
	s.key = binary.AppendUvarint(s.key[:0], uint64(ph.head))
	for _, arg := range ph.args {
		value := s.cells[s.cellOf(arg, in)].value
		s.budget.Spend(lookupSteps + len(value))
		s.key = appendSet(s.key, value)
	}
	callee, known := s.instances[string(s.key)]
	if known {
		if callee != old {
			delete(s.unshared, callee)
		}
		s.setCallee(call, callee)
		return
	}
	// An instance that no other call has seen can grow with its arguments. So a
	// wrapper around a recursion is not begun again for each tree that it gains.
	if oldKey, ok := s.unshared[old]; ok {
		callee = old
		delete(s.instances, oldKey)
	} else {
		callee = instance(len(s.cells))
		for _, id := range s.layouts[ph.head].open {
			s.addCell(id, callee)
		}
	}
	key := string(s.key)
	s.instances[key] = callee
	s.unshared[callee] = key
	for i, arg := range ph.args {
		s.addAll(s.cellOf(s.phrases[ph.head].args[i], callee), s.cells[s.cellOf(arg, in)].value, 0)
	}
	s.setCallee(call, callee)
}

func (s *setSolver) setCallee(call int32, callee instance) {
	if s.cells[call].callee != callee {
		s.cells[call].callee = callee
		s.addUse(callee, call, false)
		s.addAll(call, s.cells[callee].value, callee)
	}
}

// appendSet appends the words of a set that are not empty, each after its number.
func appendSet(key []byte, set container.BitSet) []byte {
	for i, word := range set {
		if word != 0 {
			key = binary.AppendUvarint(key, uint64(i+1))
			key = binary.LittleEndian.AppendUint64(key, word)
		}
	}
	return append(key, 0)
}
