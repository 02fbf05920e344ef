package grammar

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"strconv"
)

// duplicates maps the number of each rule that says the same as another to the
// one to keep: the cheapest, and of those the first.
func duplicates(rules []*Rule) map[int]*Rule {
	repetitions := findRepetitions(rules)
	best := map[int]int{} // by the first of those that say the same
	for _, repeat := range repetitions {
		kept, ok := best[repeat.first]
		if !ok {
			kept = repeat.first
		}
		if rules[repeat.rule].Weight() < rules[kept].Weight() {
			kept = repeat.rule
		}
		best[repeat.first] = kept
	}
	keptFor := map[int]*Rule{}
	for _, repeat := range repetitions {
		kept := best[repeat.first]
		keptFor[repeat.first] = rules[kept]
		keptFor[repeat.rule] = rules[kept]
		delete(keptFor, kept)
	}
	return keptFor
}

// A repetition has the numbers of a rule and of the first that says the same.
type repetition struct{ rule, first int }

// findRepetitions returns the repetitions among some rules, in order. It runs at
// each keystroke, and a table of hashes takes a third of the time of a map of keys.
func findRepetitions(rules []*Rule) (found []repetition) {
	type slot struct {
		hash uint32
		rule int32 // from 1
	}
	table := make([]slot, 2<<bits.Len(uint(len(rules))))
	mask := uint64(len(table) - 1)
	seed := maphash.MakeSeed()
	var key, otherKey []byte
	for i, r := range rules {
		key = r.appendKey(key[:0])
		hash := maphash.Bytes(seed, key)
		own := slot{uint32(hash >> 32), int32(i + 1)}
		at := hash & mask
		for ; table[at].rule != 0; at = (at + 1) & mask {
			if table[at].hash == own.hash {
				otherKey = rules[table[at].rule-1].appendKey(otherKey[:0])
				if bytes.Equal(key, otherKey) {
					break
				}
			}
		}
		if table[at].rule == 0 {
			table[at] = own
		} else {
			found = append(found, repetition{i, int(table[at].rule - 1)})
		}
	}
	return found
}

// appendKey appends a key that rules share if they say the same.
func (r *Rule) appendKey(key []byte) []byte {
	parameters := r.parameters()
	return r.Right.appendKey(r.Left.appendKey(key, parameters), parameters)
}

// stringTest returns a number that terms share if they ask the same about being a string.
func (t *Term) stringTest() byte {
	switch {
	case !t.TellsStrings():
		return 0
	case t.Construct == StringLeaf:
		return 1
	}
	return 2
}

// appendKey appends a key that terms share if they differ only in quotes and in
// the names of parameters.
func (t *Term) appendKey(key []byte, parameters map[string]int) []byte {
	name := t.Name
	if t.Op == Parameter {
		name = strconv.Itoa(parameters[name])
	}
	key = binary.AppendUvarint(append(key, byte(t.Op), t.stringTest()), uint64(len(name)))
	key = binary.AppendUvarint(append(key, name...), uint64(len(t.Args)))
	for _, a := range t.Args {
		key = a.appendKey(key, parameters)
	}
	return key
}
