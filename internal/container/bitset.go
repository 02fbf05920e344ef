package container

import (
	"iter"
	"math/bits"
)

// A BitSet is a set of the numbers from 0 up to a fixed bound. Number i is bit
// i%64 of word i/64, so a part of a larger array of words can serve as one.
type BitSet []uint64

// NewBitSet returns an empty set for the numbers below n.
func NewBitSet(n int) BitSet { return make(BitSet, (n+63)/64) }

// Has reports whether i is in the set.
func (s BitSet) Has(i int32) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in the set, and reports whether it is new.
func (s BitSet) Add(i int32) (isNew bool) {
	isNew = !s.Has(i)
	s[i>>6] |= 1 << (i & 63)
	return isNew
}

// All yields the members in increasing order.
func (s BitSet) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
