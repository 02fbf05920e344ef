package macro

import (
	"encoding/binary"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A spanSet has, for each position of a sentence, the ends of the spans that start there.
type spanSet struct {
	bits  container.BitSet
	width int // the words of bits that each position takes
}

func newSpanSet(positions int32) spanSet {
	width := len(container.NewBitSet(int(positions)))
	return spanSet{bits: make(container.BitSet, width*int(positions)), width: width}
}

func (s spanSet) positions() int32 { return int32(len(s.bits) / s.width) }

func (s spanSet) ends(start int32) container.BitSet {
	return s.bits[int(start)*s.width:][:s.width]
}

func (s spanSet) has(start, end int32) bool { return s.ends(start).Has(end) }

// addAll adds the members of one set of bits to another, and reports whether any is new.
func addAll(to, from container.BitSet) (grew bool) {
	for i, word := range from {
		grew = grew || word&^to[i] != 0
		to[i] |= word
	}
	return grew
}

// addJoined adds each span of left together with a span of right that follows it, and
// reports whether any is new.
func (s spanSet) addJoined(b *budget.Budget, left, right spanSet) (grew bool) {
	for start := range s.positions() {
		for split := range left.ends(start).All() {
			if !b.Spend(s.width) {
				return grew
			}
			if addAll(s.ends(start), right.ends(split)) {
				grew = true
			}
		}
	}
	return grew
}

// key returns a string that equal sets share.
func (s spanSet) key() string {
	bytes := make([]byte, 0, 8*len(s.bits))
	for _, word := range s.bits {
		bytes = binary.LittleEndian.AppendUint64(bytes, word)
	}
	return string(bytes)
}
