package regular

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
)

// recordHints is what the operands' records say about how to write a result.
type recordHints struct {
	tags     []*grammar.Term
	keys     map[string]bool
	ignored  map[string]bool
	position map[[2]string]int // of a key among the members of a tag, as first written

	// The keys that open records name, and open XML elements; nil if there is no
	// such record. No class of labels has keys on both sides of one of these.
	openKeys, openAttributes map[string]bool
}

func (h *recordHints) collect(t *grammar.Term) {
	r, ok := t.Record()
	if !ok {
		return
	}
	h.tags = append(h.tags, t)
	if h.keys == nil {
		h.keys = map[string]bool{}
		h.ignored = map[string]bool{}
		h.position = map[[2]string]int{}
	}
	open := &h.openKeys
	if r.HasChildren {
		open = &h.openAttributes
	}
	if r.Open && *open == nil {
		*open = map[string]bool{}
	}
	for _, m := range r.Members {
		h.keys[m.Key] = true
		h.ignored[m.Key] = h.ignored[m.Key] || m.Ignored
		if _, known := h.position[[2]string{t.Name, m.Key}]; !known {
			h.position[[2]string{t.Name, m.Key}] = len(h.position)
		}
		if r.Open {
			(*open)[m.Key] = true
		}
	}
}

// tagClasses returns the classes of the labels that are the tag of some record.
func (l *alphabet) tagClasses() map[int32]bool {
	classes := map[int32]bool{}
	for _, tag := range l.records.tags {
		for _, class := range l.classesOf(tag) {
			classes[class] = true
		}
	}
	return classes
}

// classesByKey returns the classes in the order in which their samples sort as keys.
func (l *alphabet) classesByKey() []int32 {
	classes := make([]int32, len(l.samples))
	for class := range classes {
		classes[class] = int32(class)
	}
	slices.SortFunc(classes, func(c, d int32) int { return strings.Compare(l.samples[c], l.samples[d]) })
	return classes
}
