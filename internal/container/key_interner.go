package container

import (
	"bytes"
	"hash/maphash"
	"math/bits"
)

// A KeyInterner numbers strings of bytes from 0, in the order in which it first
// sees them. It keeps them in one array, so a new key costs no allocation of its
// own, and the garbage collector has nothing to follow.
type KeyInterner struct {
	seed  maphash.Seed
	keys  []byte // one after another
	ends  []int  // of each key in keys, after a first 0
	slots []keySlot
}

// A keySlot is a place in a table with open addressing, of which at most half are taken.
type keySlot struct {
	hash   uint32
	number int32 // of its key, from 1, or 0 if it is free
}

// NewKeyInterner returns one that has room for so many keys before it grows.
func NewKeyInterner(room int) *KeyInterner {
	return &KeyInterner{
		seed:  maphash.MakeSeed(),
		ends:  make([]int, 1, room+1),
		slots: make([]keySlot, 2<<bits.Len(uint(room))),
	}
}

// Intern returns the number of key, and whether it has just been given one. It
// does not keep the slice.
func (in *KeyInterner) Intern(key []byte) (id int32, isNew bool) {
	hash := uint32(maphash.Bytes(in.seed, key))
	mask := uint32(len(in.slots) - 1)
	at := hash & mask
	for ; in.slots[at].number != 0; at = (at + 1) & mask {
		slot := in.slots[at]
		if slot.hash == hash && bytes.Equal(key, in.keys[in.ends[slot.number-1]:in.ends[slot.number]]) {
			return slot.number - 1, false
		}
	}
	number := int32(len(in.ends))
	in.slots[at] = keySlot{hash, number}
	in.keys = append(Grow(in.keys, len(key)), key...)
	in.ends = append(in.ends, len(in.keys))
	if 2*int(number) >= len(in.slots) {
		in.doubleSlots()
	}
	return number - 1, true
}

func (in *KeyInterner) doubleSlots() {
	old := in.slots
	in.slots = make([]keySlot, 2*len(old))
	mask := uint32(len(in.slots) - 1)
	for _, slot := range old {
		if slot.number == 0 {
			continue
		}
		at := slot.hash & mask
		for in.slots[at].number != 0 {
			at = (at + 1) & mask
		}
		in.slots[at] = slot
	}
}
