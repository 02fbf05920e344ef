package states

import (
	"math/bits"
	"slices"

	"github.com/treespine/treespine/internal/container"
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

// A pairMap maps pairs other than zero to numbers, by open addressing. It is the
// one look-up made for each node, and is faster there than Go's map:
// BenchmarkPairMap compares the two.
type pairMap struct {
	slots []pairMapSlot
	shift uint8 // turns a hash into an index of slots
	used  int
}

func (m *pairMap) bytes() int { return 16 * len(m.slots) }

type pairMapSlot struct {
	key   pair
	value int32
}

func newPairMap(slots int) pairMap {
	return pairMap{slots: make([]pairMapSlot, slots), shift: uint8(bits.LeadingZeros64(uint64(slots - 1)))}
}

// find returns the slot of key, or the empty one where it belongs.
func (m *pairMap) find(key pair) *pairMapSlot {
	for i := uint64(key) * golden >> (m.shift & 63); ; i = (i + 1) & uint64(len(m.slots)-1) {
		if s := &m.slots[i]; s.key == key || s.key == 0 {
			return s
		}
	}
}

// add stores a key that is not there yet.
func (m *pairMap) add(key pair, value int32) {
	if 2*m.used >= len(m.slots) {
		old := m.slots
		*m = newPairMap(2 * len(old))
		for _, s := range old {
			if s.key != 0 {
				m.add(s.key, s.value)
			}
		}
	}
	*m.find(key) = pairMapSlot{key, value}
	m.used++
}

// A listInterner numbers lists of pairs, so that equal lists have one number.
// Unlike container.ListInterner it keeps all lists in one array, from which
// they can be read again, and allocates nothing for a new one. A context-free
// spine makes new lists at each node: BenchmarkListInterner compares the two.
type listInterner struct {
	pairs  []pair
	bounds []int32 // list i is pairs[bounds[i]:bounds[i+1]]
	byHash pairMap
}

func newListInterner() listInterner { return listInterner{bounds: []int32{0}, byHash: newPairMap(16)} }

func (l *listInterner) len() int32          { return int32(len(l.bounds) - 1) }
func (l *listInterner) get(id int32) []pair { return l.pairs[l.bounds[id]:l.bounds[id+1]] }
func (l *listInterner) bytes() int          { return 8*len(l.pairs) + l.byHash.bytes() }

// add gives list a number of its own, which intern will not find.
func (l *listInterner) add(list []pair) int32 {
	l.pairs = append(container.Grow(l.pairs, len(list)), list...)
	l.bounds = append(container.Grow(l.bounds, 1), int32(len(l.pairs)))
	return l.len() - 1
}

// An inlineBucket is a listInterner's cache within one state. It holds the numbers
// of the first three lists whose newest origin is that state, and is searched
// before the hash table.
type inlineBucket [3]int32

// intern returns the number of list. It looks in the bucket first, if there is
// one. Equal lists must be given the same bucket, and the empty list none.
func (l *listInterner) intern(list []pair, bucket *inlineBucket) (id int32, isNew bool) {
	for i := 0; bucket != nil && i < len(bucket); i++ {
		if bucket[i] == 0 {
			bucket[i] = l.add(list)
			return bucket[i], true
		}
		if slices.Equal(l.get(bucket[i]), list) {
			return bucket[i], false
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
