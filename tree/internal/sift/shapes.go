package sift

import (
	"slices"
	"strings"
)

// A record's members are children in the order of their keys, which is not the
// order in which they are written. But a document has few sequences of keys. As
// with the hidden classes of JavaScript engines, each sequence gets a shape, which
// has the states of its keys and their sorted order. So a record needs only its
// shape and the states of its values.

// A shape is a sequence of names: the keys of an object so far, with the tag after
// its key; or the name of an element and those of its attributes.
type shape struct {
	spelling        // of the last name
	parent   *shape // without that name
	hash     uint64

	state   int32 // of a node that has the last name as its label
	members int32 // how many of the names are keys
	role    role

	// JSON only:
	closer   byte
	tagRank  int8  // the place of the tag's key among the keys of tags, or noTag
	awaitTag bool  // a string after the last key is the tag
	asString int32 // the state of the tag as a value, should a better tag follow

	// XML only:
	isTokenized bool

	// literal is the text that most likely stands for the shape, if that is short:
	// "key": in JSON; and in XML name=" for an attribute, and </name> for an element.
	literal literal
	likely  *shape // the key that has last followed this shape

	plan  *plan  // once a record has ended in this shape
	label string // the last name, decoded
}

// A role says what a shape's last name is, or what stands in for a shape.
type role uint8

const (
	keyRole role = iota
	labelRole
	emptyRole // there is no name yet
	wideRole  // an object that has a wideObject instead
	listRole
	documentRole
)

const (
	// A record with more keys than this, or a longer one, has no shape.
	maxShapeMembers = 128
	maxShapeName    = 128
)

// A spelling is a name as it is written. The words tell apart those of up to 16 bytes.
type spelling struct {
	first, last uint64
	text        string
}

func (a *spelling) equals(b spelling) bool {
	return a.first == b.first && a.last == b.last && len(a.text) == len(b.text) && (len(a.text) <= 2*wordSize || a.text == b.text)
}

// A literal is a text of up to 16 bytes, in a form that is quick to compare.
type literal struct {
	low, lowMask, high, highMask uint64
	size                         int
}

const maxLiteral = 2 * wordSize

// newLiteral returns one that is found nowhere if the text is too long.
func newLiteral(text string) literal {
	if len(text) > maxLiteral {
		return literal{low: 1}
	}
	return literal{
		low:      paddedWordAt(text, 0),
		lowMask:  firstBytes(len(text)),
		high:     paddedWordAt(text, wordSize),
		highMask: firstBytes(max(len(text)-wordSize, 0)),
		size:     len(text),
	}
}

// starts reports whether two words start with the literal.
func (l *literal) starts(low, high uint64) bool {
	return (low&l.lowMask^l.low)|(high&l.highMask^l.high) == 0
}

// A shapeTable finds a shape by its parent and its last name. It is a cache: a
// shape that drops out stays valid, and is made again when it is next needed.
type shapeTable struct {
	slots [1 << shapeBits]*shape
	added int
}

const (
	shapeBits = 13
	// shapeWays is the number of slots in which a shape may be.
	shapeWays = 4
)

// find returns the shape after parent for the name s[start:end], or nil.
func (t *shapeTable) find(parent *shape, role role, s string, start, end int) *shape {
	name, hash := spell(parent, s, start, end)
	for way := range uint64(shapeWays) {
		found := t.slots[hash>>(64-shapeBits)^way]
		if found == nil {
			break
		}
		if found.hash == hash && found.parent == parent && found.role == role && found.equals(name) {
			return found
		}
	}
	return nil
}

// findShort is a first try at find, for a name of less than a word with no zero byte.
func (t *shapeTable) findShort(parent *shape, name uint64) *shape {
	found := t.slots[(parent.hash+name)*golden>>(64-shapeBits)]
	if found != nil && found.first == name && found.parent == parent {
		return found
	}
	return nil
}

// spell returns the name s[start:end], and its hash after parent.
func spell(parent *shape, s string, start, end int) (name spelling, hash uint64) {
	name.text = s[start:end]
	name.first = paddedWordAt(s, start) & firstBytes(end-start)
	hash = (parent.hash + name.first) * golden
	if end-start <= wordSize {
		return name, hash
	}
	for i := start + wordSize; i+wordSize < end; i += wordSize {
		hash = (hash ^ hash>>32 + wordAt(s, i)) * golden
	}
	name.last = wordAt(s, end-wordSize)
	return name, (hash ^ hash>>32 + name.last) * golden
}

// add returns a new shape after parent, with the fields that follow from the name.
func (t *shapeTable) add(parent *shape, role role, written string) *shape {
	written = strings.Clone(written)
	added := &shape{parent: parent, role: role, members: parent.members, closer: parent.closer, tagRank: parent.tagRank}
	added.spelling, added.hash = spell(parent, written, 0, len(written))
	if role == keyRole {
		added.members++
	}
	if len(written) > maxShapeName {
		return added
	}
	t.added++
	home := added.hash >> (64 - shapeBits)
	slot := &t.slots[home^uint64(t.added%shapeWays)]
	for way := range uint64(shapeWays) {
		if t.slots[home^way] == nil {
			slot = &t.slots[home^way]
			break
		}
	}
	*slot = added
	return added
}

// A plan says how to get the state of a record from those of its values.
type plan struct {
	label int32 // its state before any member
	steps []planStep

	// XML only:
	defaults []int32 // the states of the values that come after those written
	cost     int     // of supplying them
}

// A planStep attaches one member.
type planStep struct {
	key   int32 // its state before the value
	value int32 // its place among the values
}

// A plannedKey is a step with the label to sort it by.
type plannedKey struct {
	label string
	step  planStep
}

// sortedSteps orders members by key, and those with the same key as they are written.
func sortedSteps(keys []plannedKey) []planStep {
	slices.SortFunc(keys, func(a, b plannedKey) int {
		if order := strings.Compare(a.label, b.label); order != 0 {
			return order
		}
		return int(a.step.value - b.step.value)
	})
	steps := make([]planStep, len(keys))
	for i, key := range keys {
		steps[i] = key.step
	}
	return steps
}

// follow returns the state of a record after its members.
func (f *Sifter) follow(p *plan, values []int32) int32 {
	state := p.label
	for _, step := range p.steps {
		member, ok := f.cached(step.key, values[step.value])
		if !ok {
			member = f.attach(step.key, values[step.value])
		}
		next, ok := f.cached(state, member)
		if !ok {
			next = f.attach(state, member)
		}
		state = next
	}
	return state
}
