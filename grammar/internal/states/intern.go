package states

import (
	"math/bits"
	"slices"
)

// A pair is two numbers in one word, ordered by the first.
type pair uint64

func pack(hi, lo int32) pair { return pair(uint32(hi))<<32 | pair(uint32(lo)) }
func (p pair) hi() int32     { return int32(p >> 32) }
func (p pair) lo() int32     { return int32(p) }

// golden is 2^64 divided by the golden ratio, for Fibonacci hashing.
const golden = 0x9e3779b97f4a7c15

// withHi returns the part of a sorted list whose first number is hi.
func withHi(list []pair, hi int32) []pair {
	from, _ := slices.BinarySearch(list, pack(hi, 0))
	n, _ := slices.BinarySearch(list[from:], pack(hi+1, 0))
	return list[from : from+n]
}

// A memo maps pairs other than zero to numbers. It is the one look-up made for
// each node, and several times faster than a Go map.
type memo struct {
	slots []memoSlot
	shift uint8
	used  int
}

type memoSlot struct {
	key   pair
	value int32
}

func newMemo(slots int) memo {
	return memo{slots: make([]memoSlot, slots), shift: uint8(bits.LeadingZeros64(uint64(slots - 1)))}
}

// find returns the slot of key, or the empty one where it belongs.
func (m *memo) find(key pair) *memoSlot {
	for i := uint64(key) * golden >> (m.shift & 63); ; i = (i + 1) & uint64(len(m.slots)-1) {
		if s := &m.slots[i]; s.key == key || s.key == 0 {
			return s
		}
	}
}

// add stores a key that is not there yet.
func (m *memo) add(key pair, value int32) {
	if 2*m.used >= len(m.slots) {
		old := m.slots
		*m = newMemo(2 * len(old))
		for _, s := range old {
			if s.key != 0 {
				m.add(s.key, s.value)
			}
		}
	}
	*m.find(key) = memoSlot{key, value}
	m.used++
}

// lists numbers lists of pairs, so that equal lists have one number.
type lists struct {
	pairs  []pair
	bounds []int32
	byHash memo
}

func newLists() lists { return lists{bounds: []int32{0}, byHash: newMemo(16)} }

func (l *lists) len() int32          { return int32(len(l.bounds) - 1) }
func (l *lists) get(id int32) []pair { return l.pairs[l.bounds[id]:l.bounds[id+1]] }
func (l *lists) bytes() int          { return 8*len(l.pairs) + 16*len(l.byHash.slots) }

// add gives list a number of its own, which intern will not find.
func (l *lists) add(list []pair) int32 {
	l.pairs = append(grow(l.pairs, len(list)), list...)
	l.bounds = append(grow(l.bounds, 1), int32(len(l.pairs)))
	return l.len() - 1
}

// A shelf holds the numbers of the first lists that have something in common.
type shelf [3]int32

// intern looks on the shelf first, if there is one. Equal lists must be given
// the same shelf, and the empty list none.
func (l *lists) intern(list []pair, near *shelf) (id int32, isNew bool) {
	for i := 0; near != nil && i < len(near); i++ {
		if near[i] == 0 {
			near[i] = l.add(list)
			return near[i], true
		}
		if slices.Equal(l.get(near[i]), list) {
			return near[i], false
		}
	}
	hash := pair(len(list))
	for _, p := range list {
		hash = pair(bits.RotateLeft64(uint64(hash^p)*golden, 29))
	}
	// Lists that collide take the keys that follow.
	for hash |= 1; ; hash += 2 {
		slot := l.byHash.find(hash)
		if slot.key == 0 {
			break
		}
		if slices.Equal(l.get(slot.value), list) {
			return slot.value, false
		}
	}
	id = l.add(list)
	l.byHash.add(hash, id)
	return id, true
}

// grow makes room for n more by doubling. Append's smaller steps would copy a
// large table several times as often.
func grow[T any](s []T, n int) []T {
	if len(s)+n > cap(s) {
		return slices.Grow(s, len(s)+n)
	}
	return s
}

type bitset []uint64

func newBitset(n int) bitset      { return make(bitset, n/64+1) }
func (b bitset) has(i int32) bool { return b[i>>6]>>(i&63)&1 != 0 }

// add reports whether i is new.
func (b bitset) add(i int32) bool {
	isNew := !b.has(i)
	b[i>>6] |= 1 << (i & 63)
	return isNew
}
