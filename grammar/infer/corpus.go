package infer

import (
	"cmp"
	"encoding/binary"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A style is a family of trees with habits of its own.
type style uint8

const (
	terms    style = iota
	treebank       // phrases over parts of speech over words
	json
	xml
	treeSitter
)

// A role is what a node does in its tree.
type role uint8

const (
	node   role = iota // means the same wherever it stands
	field              // a member, attribute or field, which belongs to its parent's sort
	array              // a JSON array, which belongs to its field
	object             // a JSON object without a type, known by its key
	entry              // a member of an object that is used as a map
	word               // a leaf that is spelled out
	open               // any leaf of an open vocabulary
	family             // any of several parts of speech
)

// A sortKey is what the nodes of one sort have in common.
type sortKey struct {
	role  role
	label string
	owner *sort  // of a field, an entry or an array
	key   string // of an object
}

// A sort is a set of nodes that get one description in the grammar.
type sort struct {
	sortKey
	number  int // in order of appearance
	style   style
	indexed bool     // some label ends in an index, as NP-SBJ-1 does
	pattern *pattern // of an open sort
	family  *sort    // of a part of speech, which it stands for among a phrase's children
	members []*sort  // of a family

	nodes   int
	rank    int // of all its nodes, or varying
	lists   []*list
	byKey   map[string]*list
	content [][]factor // alternatives
}

const varying = -1

// A list is the sorts of some node's children, and how often it occurs.
type list struct {
	sorts []*sort
	count int
}

// A tally counts occurrences of sorts.
type tally map[*sort]int

// sorts returns the sorts of t in order of appearance.
func (t tally) sorts() []*sort {
	return slices.SortedFunc(maps.Keys(t), func(a, b *sort) int { return cmp.Compare(a.number, b.number) })
}

func (t tally) total() (n int) {
	for _, count := range t {
		n += count
	}
	return n
}

// An example is a sample with the sort of each node.
type example struct {
	*tree.Tree
	style style
	sorts []*sort
}

// A corpus is all that is known about the samples.
type corpus struct {
	budget   *budget.Budget
	examples []example
	sorts    []*sort
	byKey    map[sortKey]*sort
	inner    map[string]bool // the labels of nodes with children
	maps     map[string]bool // the keys of objects that are used as maps
	root     *slot
	slots    []*slot
}

// What the budget is charged for a node, and for a sort with its rules.
const (
	nodeSteps = 6
	sortSteps = 200
)

func newCorpus(b *budget.Budget, samples []Sample) *corpus {
	c := &corpus{budget: b, byKey: map[sortKey]*sort{}, inner: map[string]bool{}}
	styles := map[tree.Notation]style{tree.JSON: json, tree.XML: xml, tree.TreeSitter: treeSitter}
	if isTreebank(samples) {
		styles[tree.Bracket] = treebank
	}
	for _, s := range samples {
		if !b.Spend(nodeSteps * s.Tree.Len()) {
			return &corpus{budget: b}
		}
		c.examples = append(c.examples, example{s.Tree, styles[s.Notation], make([]*sort, s.Tree.Len())})
		for n := range tree.Node(s.Tree.Len()) {
			if s.Tree.Size(n) > 1 {
				c.inner[s.Tree.Label(n)] = true
			}
		}
	}
	c.maps = c.findMaps()
	return c
}

// isTreebank reports whether nearly every leaf of the bracketed samples is an
// only child, as a word under its part of speech is.
func isTreebank(samples []Sample) bool {
	leaves, alone := 0, 0
	for _, s := range samples {
		for n := tree.Root; s.Notation == tree.Bracket && int(n) < s.Tree.Len(); n++ {
			switch s.Tree.Size(n) {
			case 1:
				leaves++
			case 2:
				alone++
			}
		}
	}
	return 20*alone >= 19*leaves
}

// findMaps returns the keys whose objects have an open set of members, as the
// dependencies of a package do.
func (c *corpus) findMaps() map[string]bool {
	const fewestKeys = 24
	members := map[string]vocabulary{}
	for _, e := range c.examples {
		for n := tree.Node(1); e.style == json && int(n) < e.Len(); n++ {
			if key := e.Label(n - 1); e.Label(n) == "object" && e.Next(n-1) == e.Next(n) {
				if members[key] == nil {
					members[key] = vocabulary{}
				}
				for m := range e.Children(n) {
					members[key][e.Label(m)]++
				}
			}
		}
	}
	found := map[string]bool{}
	for key, v := range members {
		total, once := v.counts()
		found[key] = len(v) >= fewestKeys && 5*once > total
	}
	return found
}

func (c *corpus) sort(key sortKey, s style) *sort {
	found := c.byKey[key]
	if found == nil {
		found = &sort{sortKey: key, number: len(c.sorts), style: s}
		c.byKey[key], c.sorts = found, append(c.sorts, found)
		c.budget.Spend(sortSteps)
	}
	return found
}

// sortNodes gives a sort to every node that is not a word.
func (c *corpus) sortNodes() {
	roots := tally{}
	for _, e := range c.examples {
		c.sortNode(e, tree.Root, nil)
		for n := tree.Root; int(n) < e.Len() && c.budget.Spend(1); n++ {
			for child := range e.Children(n) {
				c.sortNode(e, child, e.sorts[n])
			}
		}
		roots[e.sorts[tree.Root]]++
	}
	c.root = c.slot(c.examples[0].sorts[tree.Root], roots)
	c.root.isRoot = true
}

// index matches the end of a treebank label that only links it to a trace.
const index = `([-=][0-9]+)`

var indexed = regexp.MustCompile(`^(.+?)` + index + `+$`)

func (c *corpus) sortNode(e example, n tree.Node, parent *sort) {
	label := e.Label(n)
	if e.Size(n) == 1 && c.isWord(e, n, parent) {
		if parent == nil {
			e.sorts[n] = c.sort(sortKey{role: word, label: label}, e.style)
		}
		return
	}
	key := c.keyOf(e.style, label, parent)
	if e.style == treebank && strings.ContainsAny(label, "-=") {
		if m := indexed.FindStringSubmatch(label); m != nil {
			key.label = m[1]
		}
	}
	s := c.sort(key, e.style)
	s.indexed = s.indexed || key.role == node && key.label != label
	if rank := e.Rank(n); s.nodes == 0 {
		s.rank = rank
	} else if s.rank != rank {
		s.rank = varying
	}
	s.nodes++
	e.sorts[n] = s
}

// isWord reports whether a leaf is data, and not a node that has no children.
func (c *corpus) isWord(e example, n tree.Node, parent *sort) bool {
	// An empty element or object is written with more than quotes around its label.
	whole, label := e.Span(n), e.LabelSpan(n)
	bare := (whole.End-whole.Start)-(label.End-label.Start) <= len(`""`)
	switch e.style {
	case treebank:
		return true
	case treeSitter:
		return false
	case json:
		return bare && e.Label(n) != "array" && e.Label(n) != "object"
	case xml:
		return parent != nil && parent.role == field || bare && !strings.HasPrefix(e.Label(n), "@")
	}
	return !c.inner[e.Label(n)]
}

func (c *corpus) keyOf(s style, label string, parent *sort) sortKey {
	switch {
	case parent == nil:
	case s == json:
		return c.jsonKey(label, parent)
	case parent.role == field:
	case s == xml && strings.HasPrefix(label, "@"), s == treeSitter && strings.HasSuffix(label, ":"):
		return sortKey{role: field, label: label, owner: parent}
	}
	if s == json && label == "array" {
		return sortKey{role: array, label: label}
	}
	return sortKey{role: node, label: label}
}

func (c *corpus) jsonKey(label string, parent *sort) sortKey {
	holder := parent // the field that the value is in
	for holder.role == array && holder.owner != nil {
		holder = holder.owner
	}
	switch {
	case parent.role == object && c.maps[parent.key]:
		return sortKey{role: entry, owner: parent}
	case parent.role == node || parent.role == object:
		return sortKey{role: field, label: label, owner: parent}
	case label == "array" && parent.isNestedArray():
		return parent.sortKey
	case label == "array":
		return sortKey{role: array, label: label, owner: parent}
	case label == "object" && holder.role == entry:
		return sortKey{role: object, label: label, key: "entry"}
	case label == "object":
		return sortKey{role: object, label: label, key: holder.label}
	}
	return sortKey{role: node, label: label}
}

// isNestedArray reports whether s is an array in an array. All the arrays
// further in are of the same sort, so depth makes no new sorts.
func (s *sort) isNestedArray() bool {
	return s.role == array && s.owner != nil && s.owner.role == array
}

// collectLists notes the children of every node.
func (c *corpus) collectLists() {
	var key []byte
	var children []*sort
	for _, e := range c.examples {
		for n, s := range e.sorts {
			if s.isLeaf() {
				continue
			}
			key, children = key[:0], children[:0]
			for child := range e.Children(tree.Node(n)) {
				kind := cmp.Or(e.sorts[child].family, e.sorts[child])
				children, key = append(children, kind), binary.AppendUvarint(key, uint64(kind.number))
			}
			l := s.byKey[string(key)]
			if l == nil {
				if s.byKey == nil {
					s.byKey = map[string]*list{}
				}
				l = &list{sorts: slices.Clone(children)}
				s.byKey[string(key)], s.lists = l, append(s.lists, l)
			}
			l.count++
		}
	}
}

func (s *sort) isLeaf() bool { return s.role == word || s.role == open }
