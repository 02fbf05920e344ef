package states

import (
	"slices"
	"strings"
)

// maxLabels bounds the cache of labels, for corpora with an open vocabulary.
const maxLabels = 1 << 16

// A labelPrefix is a label with its result of Open.
type labelPrefix struct {
	label  string
	prefix Prefix
}

// Open returns the prefix of a node with that label and no children yet.
func (t *Table) Open(label string) Prefix {
	if label == "" {
		return t.lookUpLabel(label).prefix
	}
	slot := &t.recent[uint8(len(label)*31)+label[0]*7+label[len(label)-1]]
	if slot.label != label {
		found := t.lookUpLabel(label)
		if found.prefix == Stuck {
			return Stuck
		}
		*slot = found
	}
	return slot.prefix
}

func (t *Table) lookUpLabel(label string) labelPrefix {
	if found, ok := t.labels[label]; ok {
		return found
	}
	patterns := slices.Clip(t.literals[label])
	if len(patterns)+len(t.regexps) == 0 || t.Exhausted() || !t.Charge(len(t.regexps)) {
		return labelPrefix{}
	}
	for _, test := range t.regexps {
		if test.match(label) {
			patterns = append(patterns, test.patterns...)
		}
	}
	if len(t.labels) >= maxLabels+len(t.literals) {
		clear(t.labels)
	}
	found := labelPrefix{strings.Clone(label), t.openPatterns(patterns)} // the label may be part of a large text
	t.labels[found.label] = found
	return found
}

func (t *Table) openPatterns(patterns []int32) Prefix {
	t.list = t.list[:0]
	t.clearMarks()
	for _, p := range patterns {
		t.addThreads(t.Patterns[p].entry, noState)
	}
	return t.prefix(t.list)
}
