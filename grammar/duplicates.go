package grammar

import (
	"encoding/binary"
	"strconv"
)

// duplicates maps each rule that says the same as another to the one to keep:
// the cheapest, and of those the first.
func duplicates(rules []*Rule) map[*Rule]*Rule {
	best := make(map[string]*Rule, len(rules))
	keys := make([]string, len(rules))
	var buffer []byte
	for i, r := range rules {
		parameters := r.parameters()
		buffer = r.Right.appendKey(r.Left.appendKey(buffer[:0], parameters), parameters)
		keys[i] = string(buffer)
		if other := best[keys[i]]; other == nil || r.Weight() < other.Weight() {
			best[keys[i]] = r
		}
	}
	kept := map[*Rule]*Rule{}
	for i, r := range rules {
		if best[keys[i]] != r {
			kept[r] = best[keys[i]]
		}
	}
	return kept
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
