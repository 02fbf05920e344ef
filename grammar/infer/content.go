package infer

import (
	"cmp"
	"slices"
)

// A factor is one stretch of a node's children.
type factor struct {
	*slot
	optional, repeated bool
}

// A slot is the sorts that may stand in one place.
type slot struct {
	seen   tally
	holder *sort
	class  *class // stands for those of them that it has, and more
	part   string // names the stretch, if it belongs to a frame
	isRoot bool
}

// slot returns a slot that may come to share a class with others.
func (c *corpus) slot(holder *sort, seen tally) *slot {
	s := &slot{seen: seen, holder: holder}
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

func (c *corpus) fit(s *sort) [][]factor {
	all := tally{}
	for _, l := range s.lists {
		for _, child := range l.sorts {
			all[child] += l.count
		}
	}
	c.budget.Spend(sortSteps / 4 * len(all))
	switch {
	case len(all) == 0 && s.role == array:
		return [][]factor{{{&slot{}, true, true}}}
	case s.role == array, s.role == object && c.maps[s.key]:
		return [][]factor{{{c.slot(s, all), true, true}}}
	case s.isRanked():
		return c.byPosition(s)
	case s.style == treebank && len(all) <= mostHeaded:
		return c.byHead(s)
	}
	fields, rest := c.sortedFields(s)
	return [][]factor{append(fields, c.chain(s, rest)...)}
}

// isRanked reports whether the children of s are arguments, each with a meaning
// of its own, and not a list.
func (s *sort) isRanked() bool {
	switch {
	case s.role == field || s.role == entry:
		return true
	case s.style != terms && s.style != treebank:
		return false
	case s.rank != varying:
		return s.rank <= 2 || s.nodes > 2
	}
	// Many nodes and never a third child: minus(a) and minus(a, b), not a list.
	const enough = 20
	return s.style == terms && s.nodes >= enough && !slices.ContainsFunc(s.lists, func(l *list) bool { return len(l.sorts) > 2 })
}

// byPosition has an alternative for each rank, and a slot for each child.
func (c *corpus) byPosition(s *sort) [][]factor {
	var alternatives [][]factor
	for _, l := range s.lists {
		i := slices.IndexFunc(alternatives, func(a []factor) bool { return len(a) == len(l.sorts) })
		if i < 0 {
			i, alternatives = len(alternatives), append(alternatives, nil)
			for range l.sorts {
				alternatives[i] = append(alternatives[i], factor{slot: c.slot(s, tally{})})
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

// sortedFields describes the members or attributes that lead each list in the
// order of their labels, and returns what is left of the lists.
func (c *corpus) sortedFields(s *sort) ([]factor, []*list) {
	if s.style != json && s.style != xml {
		return nil, s.lists
	}
	byLabel := func(a, b *sort) int { return cmp.Compare(a.label, b.label) }
	var fronts, rest []*list
	fields := tally{}
	for _, l := range s.lists {
		n := 0
		for ; n < len(l.sorts) && l.sorts[n].role == field; n++ {
			fields[l.sorts[n]] += l.count
		}
		if !slices.IsSortedFunc(l.sorts[:n], byLabel) {
			return nil, s.lists
		}
		fronts, rest = append(fronts, &list{l.sorts[:n], l.count}), append(rest, &list{l.sorts[n:], l.count})
	}
	places := map[*sort]int{}
	for i, f := range slices.SortedStableFunc(slices.Values(fields.sorts()), byLabel) {
		places[f] = i
	}
	return c.stretches(s, fronts, places, len(places)), rest
}

// chain fits a sequence of choices, each perhaps optional or repeated, after the
// CRX algorithm of Bex and others. Sorts that follow each other in both orders
// share a stretch, and so do those that are equally far along.
func (c *corpus) chain(s *sort, lists []*list) []factor {
	g := newSuccession(lists)
	places, count := g.levels()
	return c.stretches(s, lists, places, count)
}

// stretches returns a factor for each place. In every list the places of the
// sorts never go down.
func (c *corpus) stretches(s *sort, lists []*list, places map[*sort]int, count int) []factor {
	factors, present := make([]factor, count), make([]int, count)
	for i := range factors {
		factors[i].slot = c.slot(s, tally{})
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

// A succession is the graph of which sort comes right after which.
type succession struct {
	sorts         []*sort
	after, before map[*sort][]*sort
}

func newSuccession(lists []*list) *succession {
	g := &succession{after: map[*sort][]*sort{}, before: map[*sort][]*sort{}}
	all, linked := tally{}, map[[2]*sort]bool{}
	for _, l := range lists {
		for i, s := range l.sorts {
			all[s]++
			if i == 0 || linked[[2]*sort{l.sorts[i-1], s}] {
				continue
			}
			previous := l.sorts[i-1]
			linked[[2]*sort{previous, s}] = true
			g.after[previous], g.before[s] = append(g.after[previous], s), append(g.before[s], previous)
		}
	}
	g.sorts = all.sorts()
	return g
}

// levels returns, for each sort, the longest chain of strongly connected
// components before its own. Kosaraju's algorithm finds them in that order.
func (g *succession) levels() (levels map[*sort]int, count int) {
	var finished []*sort
	seen := map[*sort]bool{}
	for _, s := range g.sorts {
		finished = search(s, g.after, seen, finished)
	}
	clear(seen)
	levels = map[*sort]int{}
	for _, s := range slices.Backward(finished) {
		component, level := search(s, g.before, seen, nil), 0
		for _, member := range component {
			for _, previous := range g.before[member] {
				if l, earlier := levels[previous]; earlier {
					level = max(level, l+1)
				}
			}
		}
		for _, member := range component {
			levels[member] = level
		}
		count = max(count, level+1)
	}
	return levels, count
}

// search appends the sorts not yet seen that s reaches, in postorder.
func search(s *sort, edges map[*sort][]*sort, seen map[*sort]bool, finished []*sort) []*sort {
	if seen[s] {
		return finished
	}
	seen[s] = true
	for _, next := range edges[s] {
		finished = search(next, edges, seen, finished)
	}
	return append(finished, s)
}
