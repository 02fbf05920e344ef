package container

import "encoding/binary"

// An Interner numbers keys from 0, in the order in which it first sees them.
// The zero value is ready to use.
type Interner[K comparable] struct {
	ids  map[K]int32
	keys []K
}

// Intern returns the number of key, and whether it has just been given one.
func (in *Interner[K]) Intern(key K) (id int32, isNew bool) {
	if id, ok := in.ids[key]; ok {
		return id, false
	}
	if in.ids == nil {
		in.ids = map[K]int32{}
	}
	id = int32(len(in.keys))
	in.ids[key] = id
	in.keys = append(in.keys, key)
	return id, true
}

// ID is like Intern, for a caller to whom it does not matter what is new.
func (in *Interner[K]) ID(key K) int32 {
	id, _ := in.Intern(key)
	return id
}

// Lookup returns the number of key, if it has one.
func (in *Interner[K]) Lookup(key K) (id int32, ok bool) {
	id, ok = in.ids[key]
	return id, ok
}

// Has reports whether key has a number.
func (in *Interner[K]) Has(key K) bool {
	_, ok := in.ids[key]
	return ok
}

// Key returns the key that has the given number.
func (in *Interner[K]) Key(id int32) K { return in.keys[id] }

// Keys returns the keys by number. The caller must not change the slice.
func (in *Interner[K]) Keys() []K { return in.keys }

// Len returns the number of keys.
func (in *Interner[K]) Len() int { return len(in.keys) }

// A ListInterner numbers lists of integers from 0, in the order in which it
// first sees them. Only a new list costs an allocation. The zero value is
// ready to use.
type ListInterner struct {
	ids    map[string]int32
	buffer []byte
}

// Intern returns the number of list, and whether it has just been given one.
// It does not keep the slice.
func (in *ListInterner) Intern(list []int32) (id int32, isNew bool) {
	key := in.buffer[:0]
	for _, n := range list {
		key = binary.LittleEndian.AppendUint32(key, uint32(n))
	}
	in.buffer = key
	if id, ok := in.ids[string(key)]; ok {
		return id, false
	}
	if in.ids == nil {
		in.ids = map[string]int32{}
	}
	id = int32(len(in.ids))
	in.ids[string(key)] = id
	return id, true
}

// ID is like Intern, for a caller to whom it does not matter what is new.
func (in *ListInterner) ID(list []int32) int32 {
	id, _ := in.Intern(list)
	return id
}

// Len returns the number of lists.
func (in *ListInterner) Len() int { return len(in.ids) }
