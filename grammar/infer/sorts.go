package infer

import (
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
)

// A role is what a node does in its tree.
type role uint8

const (
	node     role = iota // means the same wherever it stands
	field                // of tree-sitter, which belongs to its parent's sort
	word                 // a leaf that is spelled out
	openWord             // any leaf of an open vocabulary
	family               // any of several parts of speech
)

// A sortKey is what the nodes of one sort have in common.
type sortKey struct {
	role  role
	label string
	owner *sort // of a field
}

// A sort is a set of nodes that get one description in the grammar.
type sort struct {
	sortKey
	number  int // in order of appearance
	style   style
	indexed bool     // some label ends in an index, as NP-SBJ-1 does
	pattern *pattern // of an open vocabulary
	family  *sort    // of a part of speech, which it stands for among a phrase's children
	members []*sort  // of a family

	nodes   int
	rank    int          // of all its nodes, or varying
	lists   []*childList // the distinct lists of children
	byKey   map[string]*childList
	content [][]factor // alternatives
}

const varying = -1

func (s *sort) isLeaf() bool { return s.role == word || s.role == openWord }

// sort returns the sort with a key, which it adds if it is new.
func (c *corpus) sort(key sortKey, s style) *sort {
	found := c.byKey[key]
	if found == nil {
		found = &sort{sortKey: key, number: len(c.sorts), style: s}
		c.byKey[key] = found
		c.sorts = append(c.sorts, found)
		c.budget.Spend(sortSteps)
	}
	return found
}

// sortNodes gives a sort to every node that is not a word.
func (c *corpus) sortNodes() {
	roots := sortCounts{}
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

// traceIndex matches the end of a treebank label that only links it to a trace.
const traceIndex = `([-=][0-9]+)`

var indexed = lazyregexp.New(`^(.+?)` + traceIndex + `+$`)

func (c *corpus) sortNode(e example, n tree.Node, parent *sort) {
	label := e.Label(n)
	if e.Size(n) == 1 && c.isWord(e, n) {
		if parent == nil {
			e.sorts[n] = c.sort(sortKey{role: word, label: label}, e.style)
		}
		return
	}
	key := keyOf(e.style, label, parent)
	if e.style == treebank && strings.ContainsAny(label, "-=") {
		if m := indexed().FindStringSubmatch(label); m != nil {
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
func (c *corpus) isWord(e example, n tree.Node) bool {
	return e.style == treebank || e.style == terms && !c.inner[e.Label(n)]
}

// keyOf returns the key of a node's sort. At the root, parent is nil.
func keyOf(s style, label string, parent *sort) sortKey {
	if s == treeSitter && parent != nil && parent.role != field && strings.HasSuffix(label, ":") {
		return sortKey{role: field, label: label, owner: parent}
	}
	return sortKey{role: node, label: label}
}
