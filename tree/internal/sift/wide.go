package sift

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/treespine/treespine/internal/docsieve"
)

// A wideObject is an open object that lists its members, and sorts them at its end.
//
// An object that serves as a dictionary may have millions of members, but those
// have few states. So of the members in one state, only the first and the last in
// the order of keys are kept. The others could stand anywhere between the two. If
// the object gets the same state however many of them stand at each of those places,
// as it does under a repetition, then leaving them out changes nothing.
type wideObject struct {
	label   int32 // its state before any member
	labelAt docsieve.Span

	members []member
	keys    []byte // of the members, the tag and the pending one
	written int    // how many members have been read
	// thinAt is how many bytes the members may take before some are left out.
	thinAt  int
	thinned map[int32]bool // the states of those

	pending, tag  halfMember
	tagValue      int32
	isAwaitingTag bool
}

// A member is a key above its value.
type member struct {
	keyStart, keyEnd int // in wideObject.keys
	position         int // as it is written
	node             int32
}

// A halfMember is a key that is not attached to its value.
type halfMember struct {
	member
	state   int32
	at      docsieve.Span
	tagRank int8
}

const (
	memberBytes = 32
	firstThinAt = 32 << 10
)

func (w *wideObject) reset(untagged int32, opener docsieve.Span) {
	*w = wideObject{label: untagged, labelAt: opener, members: w.members[:0], keys: w.keys[:0], thinAt: firstThinAt}
	w.tag.tagRank = noTag
}

func (w *wideObject) held(f *Sifter) int {
	const ownBytes = 256
	return ownBytes + f.bytesFor(len(w.members), memberBytes) + len(w.keys)
}

// setKey starts a member, or starts it again. It reports whether a string as its
// value would be the tag.
func (w *wideObject) setKey(key string, state int32, at docsieve.Span, tagRank int8) bool {
	start := w.pending.keyStart
	w.keys = append(w.keys[:start], key...)
	w.pending = halfMember{member{keyStart: start, keyEnd: len(w.keys), position: w.written}, state, at, tagRank}
	return tagRank < w.tag.tagRank
}

// setTag says that the next value is the tag, and gives the object this state.
func (w *wideObject) setTag(label int32, at docsieve.Span) {
	w.isAwaitingTag = true
	w.label = label
	w.labelAt = at
}

// addValue ends the pending member.
func (w *wideObject) addValue(f *Sifter, value int32) {
	if w.isAwaitingTag {
		if w.tag.tagRank != noTag {
			w.addMember(f, w.tag, w.tagValue)
		}
		w.tag = w.pending
		w.tagValue = value
		w.isAwaitingTag = false
	} else {
		w.addMember(f, w.pending, value)
	}
	w.written++
	if memberBytes*len(w.members)+len(w.keys) > w.thinAt {
		w.thin(f)
	}
	w.pending.keyStart = len(w.keys)
}

func (w *wideObject) addMember(f *Sifter, key halfMember, value int32) {
	key.node = f.attach(f.node(key.state, key.at), value)
	w.members = append(w.members, key.member)
}

func (w *wideObject) compare(a, b member) int {
	order := bytes.Compare(w.keys[a.keyStart:a.keyEnd], w.keys[b.keyStart:b.keyEnd])
	return cmp.Or(order, a.position-b.position)
}

// A memberRange has the first and the last member in some state, by key.
type memberRange struct{ first, last member }

// thin leaves out the members that lie between two others in the same state.
func (w *wideObject) thin(f *Sifter) {
	ranges := map[int32]*memberRange{}
	for _, m := range w.members {
		state := f.stateOf(m.node)
		switch r := ranges[state]; {
		case r == nil:
			ranges[state] = &memberRange{m, m}
		case w.compare(m, r.last) > 0:
			r.last = m
		case w.compare(m, r.first) < 0:
			r.first = m
		}
	}
	if w.thinned == nil {
		w.thinned = map[int32]bool{}
	}
	var keys []byte
	keep := func(m member) member {
		start := len(keys)
		keys = append(keys, w.keys[m.keyStart:m.keyEnd]...)
		return member{start, len(keys), m.position, m.node}
	}
	kept := w.members[:0]
	for _, m := range w.members {
		state := f.stateOf(m.node)
		if r := ranges[state]; m == r.first || m == r.last {
			kept = append(kept, keep(m))
			continue
		}
		w.thinned[state] = true
		f.matches += f.automaton.Matches(state)
		f.discard(m.node)
	}
	w.tag.member = keep(w.tag.member)
	w.members = kept
	w.keys = append(w.keys[:0], keys...)
	w.thinAt = max(w.thinAt, 2*(memberBytes*len(kept)+len(keys)))
}

// close returns the whole object.
func (w *wideObject) close(f *Sifter) (node int32) {
	if w.tag.tagRank != noTag {
		f.discard(w.tagValue)
	}
	if w.thinned != nil {
		w.thin(f)
	}
	slices.SortFunc(w.members, w.compare)
	if w.thinned != nil && f.tooWide == nil && !w.hasOneState(f) {
		f.tooWide = new(w.labelAt)
	}
	node = f.node(w.label, w.labelAt)
	for _, m := range w.members {
		node = f.attach(node, m.node)
	}
	return node
}

// maxPossibleStates bounds the work of hasOneState.
const maxPossibleStates = 64

// hasOneState reports whether the members that were left out cannot matter.
func (w *wideObject) hasOneState(f *Sifter) bool {
	step := f.automaton.Attach
	if f.tracer != nil {
		step = f.tracer.Step
	}
	possible := []int32{w.label}
	var between []int32 // the thinned states whose first member has come, and not their last
	for _, m := range w.members {
		kept := f.stateOf(m.node)
		for i, state := range possible {
			possible[i] = step(state, kept)
		}
		slices.Sort(possible)
		possible = slices.Compact(possible)

		if i := slices.Index(between, kept); i >= 0 {
			between = slices.Delete(between, i, i+1)
		} else if w.thinned[kept] {
			between = append(between, kept)
		}
		for i := 0; i < len(possible); i++ {
			for _, leftOut := range between {
				if next := step(possible[i], leftOut); !slices.Contains(possible, next) {
					possible = append(possible, next)
				}
			}
			if len(possible) > maxPossibleStates {
				return false
			}
		}
	}
	return len(possible) == 1
}
