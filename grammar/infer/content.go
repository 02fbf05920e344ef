package infer

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A factor is one segment of a node's children, such as (A | B)*.
type factor struct {
	*slot
	optional, repeated bool
}

// A slot is a place among the children of a sort, with the sorts seen there.
type slot struct {
	seen   sortCounts
	parent *sort
	class  *class // stands for those of them that it has, and more
	part   string // names the segment, if it belongs to a frame
	isRoot bool
}

// slot returns a slot that may come to share a class with others.
func (c *corpus) slot(holder *sort, seen sortCounts) *slot {
	s := &slot{seen: seen, parent: holder}
	c.slots = append(c.slots, s)
	return s
}

// fitModels describes the children of every sort.
func (c *corpus) fitModels() {
	for _, s := range c.sorts {
		if !s.isLeaf() && s.role != family && c.budget.Spend(1) {
			s.content = c.fit(s)
		}
	}
}

// fit returns the alternatives for the children of s.
func (c *corpus) fit(s *sort) [][]factor {
	all := sortCounts{}
	for _, l := range s.lists {
		for _, child := range l.sorts {
			all[child] += l.count
		}
	}
	c.budget.Spend(sortSteps / 4 * len(all))
	switch {
	case s.isRanked():
		return c.byPosition(s)
	case s.style == treebank && len(all) <= mostHeaded:
		return c.byHead(s)
	}
	return [][]factor{c.fitSequence(s)}
}

// isRanked reports whether the children of s are arguments, each with a meaning
// of its own, and not a list.
func (s *sort) isRanked() bool {
	switch {
	case s.role == field:
		return true
	case s.style != terms && s.style != treebank:
		return false
	case s.rank != varying:
		return s.rank <= 2 || s.nodes > 2
	}
	// Many nodes and never a third child: minus(a) and minus(a, b), not a list.
	const enough = 20
	isLong := func(l *childList) bool { return len(l.sorts) > 2 }
	return s.style == terms && s.nodes >= enough && !slices.ContainsFunc(s.lists, isLong)
}

// byPosition has an alternative for each rank, and a slot for each child.
func (c *corpus) byPosition(s *sort) [][]factor {
	var alternatives [][]factor
	for _, l := range s.lists {
		i := slices.IndexFunc(alternatives, func(a []factor) bool { return len(a) == len(l.sorts) })
		if i < 0 {
			i = len(alternatives)
			alternatives = append(alternatives, nil)
			for range l.sorts {
				alternatives[i] = append(alternatives[i], factor{slot: c.slot(s, sortCounts{})})
			}
			c.budget.Spend(sortSteps / 4 * len(l.sorts))
		}
		for position, child := range l.sorts {
			alternatives[i][position].seen[child] += l.count
		}
	}
	slices.SortFunc(alternatives, func(a, b []factor) int { return cmp.Compare(len(a), len(b)) })
	return alternatives
}

// fitSequence fits a sequence of choices, each perhaps optional or repeated,
// after the CRX algorithm of Bex and others. Sorts that follow each other in both
// orders share a segment, and so do those that are equally far along.
func (c *corpus) fitSequence(s *sort) []factor {
	rows := make([][]*sort, len(s.lists))
	for i, l := range s.lists {
		rows[i] = l.sorts
	}
	places, count := levels(rows)
	return c.segments(s, s.lists, places, count)
}

// levels looks at the graph of which sort comes right after which. For each
// sort it returns the longest chain of strongly connected components before its
// own, and then the number of levels.
func levels[Sort comparable](rows [][]Sort) (levelOf map[Sort]int, count int) {
	var sorts container.Interner[Sort]
	var g hypergraph.Graph // from each sort to those right before it
	linked := map[[2]int32]bool{}
	for _, row := range rows {
		var previous int32
		for i, s := range row {
			v, isNew := sorts.Intern(s)
			if isNew {
				g.AddVertex()
			}
			if i > 0 && !linked[[2]int32{v, previous}] {
				linked[[2]int32{v, previous}] = true
				g.AddEdge(v, previous)
			}
			previous = v
		}
	}

	components := g.Components(nil) // the nodes have paid for this
	byHead := g.ByHead()
	level := make([]int, components.Count)
	for _, v := range components.Order {
		own := components.Of[v]
		for _, e := range byHead.Of(v) {
			if before := components.Of[g.Tails(e)[0]]; before != own {
				level[own] = max(level[own], level[before]+1)
			}
		}
	}
	levelOf = map[Sort]int{}
	for v, s := range sorts.Keys() {
		levelOf[s] = level[components.Of[v]]
		count = max(count, levelOf[s]+1)
	}
	return levelOf, count
}

// segments returns a factor for each place. In every list the places of the
// sorts never go down.
func (c *corpus) segments(s *sort, lists []*childList, places map[*sort]int, count int) []factor {
	factors := make([]factor, count)
	present := make([]int, count)
	for i := range factors {
		factors[i].slot = c.slot(s, sortCounts{})
	}
	for _, l := range lists {
		for i, child := range l.sorts {
			at := places[child]
			factors[at].seen[child] += l.count
			if i > 0 && places[l.sorts[i-1]] == at {
				factors[at].repeated = true
			} else {
				present[at]++
			}
		}
	}
	for i := range factors {
		factors[i].optional = present[i] < len(lists)
	}
	return factors
}

// A childList is the sorts of some node's children, and how often it occurs.
type childList struct {
	sorts []*sort
	count int
}

// collectLists notes the children of every node.
func (c *corpus) collectLists() {
	var key []byte
	var children []*sort
	for _, e := range c.examples {
		for n, s := range e.sorts {
			if !c.budget.Spend(1) {
				return
			}
			if s.isLeaf() {
				continue
			}
			key, children = key[:0], children[:0]
			for child := range e.Children(tree.Node(n)) {
				kind := cmp.Or(e.sorts[child].family, e.sorts[child])
				children = append(children, kind)
				key = binary.AppendUvarint(key, uint64(kind.number))
			}
			l := s.byKey[string(key)]
			if l == nil {
				if s.byKey == nil {
					s.byKey = map[string]*childList{}
				}
				l = &childList{sorts: slices.Clone(children)}
				s.byKey[string(key)] = l
				s.lists = append(s.lists, l)
			}
			l.count++
		}
	}
}
