package grammar

import (
	"encoding/binary"
	"strconv"

	"github.com/treespine/treespine/internal/container"
)

// duplicates maps the number of each rule that says the same as another to the
// one to keep: the cheapest, and of those the first.
func duplicates(rules []*Rule) map[int]*Rule {
	meanings := container.NewKeyInterner(len(rules))
	meaningOf := make([]int32, len(rules))
	best := make([]int32, 0, len(rules)) // for each meaning
	var key []byte
	for i, r := range rules {
		key = r.appendKey(key[:0])
		meaning, isNew := meanings.Intern(key)
		meaningOf[i] = meaning
		if isNew {
			best = append(best, int32(i))
		} else if r.Weight() < rules[best[meaning]].Weight() {
			best[meaning] = int32(i)
		}
	}
	kept := map[int]*Rule{}
	for i, meaning := range meaningOf {
		if int(best[meaning]) != i {
			kept[i] = rules[best[meaning]]
		}
	}
	return kept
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
