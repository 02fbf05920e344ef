package regular

import (
	"slices"
	"sort"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// mostRecords is how many records may stand for the children of one tag. More
// would be no easier to read than a pattern.
const mostRecords = 32

// A recordReader finds records that have just the words of a word automaton of
// children. It goes through the keys in order. A member is optional if the
// automaton goes on in the same way with it as without, and otherwise there is
// one record with it and one without. It fails if the words are not of that sort.
type recordReader struct {
	*memberTable
	recordKind
	words  *fta
	byLeft [][]rule

	lists map[State]moveList
	ends  container.ListInterner
	tails map[tailKey][]*recordTail
}

type recordKind struct{ isOpen, isElement bool }

// A recordTail is the members of a record from some key on, and its children.
type recordTail struct {
	key      string
	values   int32
	optional bool
	next     *recordTail

	end *moveList // in the last one, which has no member
}

type tailKey struct {
	list int32
	keys grammar.KeyRange
}

// read returns the records for the words from a state, or nil.
func (r *recordReader) read(start State) []*recordTail {
	hints := &r.labels.records
	keys := grammar.KeyRange{}
	bounds := hints.openKeys
	if r.isElement {
		keys = grammar.AttributeKeys()
		bounds = hints.openAttributes
	}
	if r.isOpen && bounds == nil {
		return nil
	}
	return r.tailsOf(r.movesOf(start), keys)
}

// tailsOf returns the records for a list whose members must have these keys, or nil.
func (r *recordReader) tailsOf(list moveList, keys grammar.KeyRange) []*recordTail {
	key := tailKey{list.numbers[0], keys}
	tails, known := r.tails[key]
	if !known && r.b.Spend(stateSteps) {
		tails = r.findTails(list, keys)
		r.tails[key] = tails
	}
	return tails
}

func (r *recordReader) findTails(list moveList, keys grammar.KeyRange) []*recordTail {
	if len(list.children) > 0 && !r.isElement {
		return nil
	}
	if r.isOpen {
		var ok bool
		list, ok = r.skipOthers(list, keys)
		if !ok {
			return nil
		}
	}
	if len(list.moves) == 0 {
		if r.readsNothing(list) {
			return nil
		}
		return []*recordTail{{end: &list}}
	}
	class := list.moves[0].key
	key := r.labels.samples[class]
	if !r.labels.isLiteral(class) || !keys.Contains(key) || !r.labels.records.keys[key] {
		return nil
	}
	keys.Low = key
	keys.HasLow = true
	count := sort.Search(len(list.moves), func(i int) bool { return list.moves[i].key != class })
	without := list.skip(count)
	needsWithout := !r.readsNothing(without)

	var tails []*recordTail
	for _, m := range list.moves[:count] {
		after := r.movesOf(m.to)
		rests := r.tailsOf(after, keys)
		if rests == nil {
			return nil
		}
		optional := after.numbers[0] == without.numbers[0]
		needsWithout = needsWithout && !optional
		for _, rest := range rests {
			tails = append(tails, &recordTail{key: key, values: m.values, optional: optional, next: rest})
		}
	}
	if needsWithout {
		// An open record that leaves a key out would allow it.
		rests := r.tailsOf(without, keys)
		if rests == nil || r.isOpen {
			return nil
		}
		tails = append(tails, rests...)
	}
	if len(tails) > mostRecords {
		return nil
	}
	return tails
}

func (r *recordReader) readsNothing(list moveList) bool {
	return len(list.moves)+len(list.children) == 0 && !r.words.states[list.state].final
}

// skipOthers passes over the moves for ..., which read any number of members
// with the first of the keys. It reports whether what follows can be the next
// key of an open record, or its end.
func (r *recordReader) skipOthers(list moveList, keys grammar.KeyRange) (moveList, bool) {
	number := list.numbers[0]
	r.b.Spend(len(r.byKey))
	for _, class := range r.byKey {
		key := r.labels.samples[class]
		if !keys.Contains(key) {
			continue
		}
		if len(list.moves) == 0 || list.moves[0].key != class {
			return list, false
		}
		m := list.moves[0]
		isOnly := len(list.moves) == 1 || list.moves[1].key != class
		if !isOnly || !r.isAnyValue(m.values) || r.movesOf(m.to).numbers[0] != number {
			hints := &r.labels.records
			return list, hints.openKeys[key] || r.isElement && hints.openAttributes[key]
		}
		list = list.skip(1)
	}
	return list, len(list.moves) == 0
}

// A recordShape is a record whose values are states.
type recordShape struct {
	recordKind
	members []memberShape
}

// A memberShape is one key of a recordShape, with the states of its values.
type memberShape struct {
	key      string
	optional bool
	values   []State
}

// recordAlternatives returns the children of some labels as records, each without
// its tag. It returns nil if those are no tags, or these no records.
func (t *memberTable) recordAlternatives(words *fta, byLeft [][]rule, classes []int32, starts []State) []alternative {
	if !slices.ContainsFunc(classes, func(class int32) bool { return t.tags[class] }) {
		return nil
	}
	var out []alternative
	for _, start := range starts {
		found := t.recordsFrom(words, byLeft, start, t.labels.samples[classes[0]])
		if found == nil {
			return nil
		}
		out = append(out, found...)
	}
	if !slices.ContainsFunc(out, func(alt alternative) bool { return alt.record.isOpen || len(alt.record.members) > 0 }) {
		return nil
	}
	return out
}

func (t *memberTable) recordsFrom(words *fta, byLeft [][]rule, start State, tag string) (out []alternative) {
	for _, kind := range []recordKind{{}, {isOpen: true}, {isOpen: true, isElement: true}, {isElement: true}} {
		r := &recordReader{
			memberTable: t, recordKind: kind, words: words, byLeft: byLeft,
			lists: map[State]moveList{}, tails: map[tailKey][]*recordTail{},
		}
		for _, tail := range r.read(start) {
			out = append(out, r.alternativesOf(tail, tag)...)
		}
		if out != nil {
			break
		}
	}
	return out
}

// alternativesOf returns a record with each pattern of its children.
func (r *recordReader) alternativesOf(tail *recordTail, tag string) (out []alternative) {
	shape := &recordShape{recordKind: r.recordKind}
	for ; tail.end == nil; tail = tail.next {
		values := r.mergeParts(slices.Clone(r.values[tail.values]), stateInfo{name: tag + "_" + tail.key})
		shape.members = append(shape.members, memberShape{tail.key, tail.optional, values})
	}
	// The children are the words of one more state, which reads no member.
	words := &fta{states: append(slices.Clip(r.words.states), r.words.states[tail.end.state])}
	byLeft := append(slices.Clip(r.byLeft), tail.end.children)
	for _, children := range r.childPatterns(r.graphOf(words, byLeft, []State{State(len(r.byLeft))}, r.childLetters)) {
		out = append(out, alternative{record: shape, children: children})
	}
	return out
}

// recordTerm returns an alternative that is a record as a term.
func (w *writer) recordTerm(alt alternative) *grammar.Term {
	hints := &w.labels.records
	r := grammar.Record{
		Open:        alt.record.isOpen,
		HasChildren: alt.record.isElement,
		Children:    w.groups(alt.children.parts(grammar.Sequence)),
	}
	for _, m := range alt.record.members {
		r.Members = append(r.Members, grammar.Member{
			Key:      m.key,
			Value:    w.choiceTerm([]*expr{{op: oneOf, letters: m.values}}),
			Optional: m.optional,
			Ignored:  m.optional && hints.ignored[m.key] && slices.Equal(m.values, []State{anyLetter}),
		})
	}
	position := func(m grammar.Member) int {
		if at, ok := hints.position[[2]string{alt.label.Name, m.Key}]; ok {
			return at
		}
		return len(hints.position)
	}
	slices.SortStableFunc(r.Members, func(m, n grammar.Member) int { return position(m) - position(n) })
	return grammar.NewRecord(alt.label, r)
}
