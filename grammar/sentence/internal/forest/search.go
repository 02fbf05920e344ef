package forest

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/internal/container"
)

// A search lists the distinct rows of trees that items derive, in order of weight.
//
// The first of each item is in the chart. For the others it is k-best A* (Pauls and
// Klein): the next derivation made is the one that is part of the lightest parse, so
// an item is listed only as far as the root needs it. Duplicates are dropped where they
// arise, so ambiguity and cycles of no cost do no harm. Huang and Chiang's recursion
// would wait for itself on such a cycle.
type search struct {
	Forest
	budget   *budget.Budget
	vertices map[Item]*vertex
	agenda   *container.Heap[task]
	tasks    int // how many have been added
	needed   int // how many vertices have an order
	tokens   container.Interner[token]

	labelCount  int // how many labels a pattern should have, if more than its usual ones
	texts       map[*binarized.Label][]string
	lacksLabels bool // a pattern was met that has more labels
}

// A vertex holds the derivations of an item that have been found.
type vertex struct {
	item    Item
	found   []*derivation
	seen    map[fingerprint]bool // nil until it is expanded
	waiting []candidate          // for the next of its derivations

	order   int              // from 1, once a derivation past its first is needed
	outside binarized.Weight // the least weight of the rest of a parse
}

// A candidate is a derivation to be: an edge, and which derivation of each operand.
type candidate struct {
	head  *vertex
	edge  Edge
	text  string // the label of its node, if it makes one
	picks [2]int
}

// A task builds a candidate, or expands the head of an empty one.
type task struct {
	candidate
	isExpansion bool
	weight      binarized.Weight // of the lightest parse that it is a part of
	arrival     int
}

// before puts, among equals, the tasks nearest the root first. So a new derivation
// becomes a parse at once, however many others tie with it.
func (t task) before(u task) bool {
	switch {
	case t.weight != u.weight:
		return t.weight.Less(u.weight)
	case t.head.order != u.head.order:
		return t.head.order < u.head.order
	}
	return t.arrival < u.arrival
}

// Steps of budget, for the time and memory that each takes.
const (
	taskSteps       = 25
	derivationSteps = 25
)

func newSearch(b *budget.Budget, f Forest, labelCount int) *search {
	return &search{
		Forest:     f,
		budget:     b,
		vertices:   map[Item]*vertex{},
		agenda:     container.NewHeap(task.before),
		labelCount: labelCount,
		texts:      map[*binarized.Label][]string{},
	}
}

// run returns up to count parses. It writes each out as it is found, while there is
// still budget for that.
func (s *search) run(count int) (parses []Parse) {
	root := s.vertex(s.Root)
	s.need(root, binarized.Weight{})
	for len(parses) < count && s.budget.Spend(1) {
		switch {
		case len(parses) < len(root.found):
			d := root.found[len(parses)]
			if t := d.tree(s.budget); t != nil {
				parses = append(parses, Parse{Tree: t, Cost: d.weight.Float()})
			}
		case s.agenda.Len() > 0:
			s.perform(s.agenda.Pop())
		default:
			return parses
		}
	}
	return parses
}

func (s *search) perform(t task) {
	if t.isExpansion {
		s.expand(t.head)
		return
	}
	s.record(t.head, s.derive(t.candidate))
	s.offerSuccessors(t.candidate)
}

// vertex returns the vertex of an item, which has at least its first derivation.
func (s *search) vertex(item Item) *vertex {
	if v := s.vertices[item]; v != nil {
		return v
	}
	for stack := []Item{item}; len(stack) > 0; {
		top := stack[len(stack)-1]
		if s.vertices[top] != nil {
			container.Pop(&stack)
			continue
		}
		best := s.Chart.Best(top)
		height := len(stack)
		for _, operand := range s.operands(best) {
			if s.vertices[operand] == nil {
				stack = append(stack, operand)
			}
		}
		if len(stack) == height {
			first := s.derive(candidate{edge: best, text: s.textsOf(top, best)[0]})
			s.vertices[top] = &vertex{item: top, found: []*derivation{first}}
		}
	}
	return s.vertices[item]
}

func (s *search) operands(e Edge) []Item { return e.Operands[:s.Grammar.Rules[e.Rule].Arity()] }

// textsOf returns the labels that an edge can give its node, or one empty one.
func (s *search) textsOf(item Item, e Edge) []string {
	r := &s.Grammar.Rules[e.Rule]
	switch r.Op {
	case binarized.Word:
		return s.Words[item.Start:item.End]
	case binarized.Epsilon:
		return []string{binarized.EpsilonText}
	case binarized.Node:
		s.lacksLabels = s.lacksLabels || r.Label.HasMore
		if s.texts[r.Label] == nil {
			s.texts[r.Label] = r.Label.MoreTexts(s.budget, s.labelCount)
		}
		return s.texts[r.Label]
	}
	return []string{""}
}

// need schedules the search for more derivations of v, if this is the first call.
// That comes from the lightest parse that v is in.
func (s *search) need(v *vertex, outside binarized.Weight) {
	if v.order > 0 {
		return
	}
	s.needed++
	v.order = s.needed
	v.outside = outside
	s.schedule(task{candidate: candidate{head: v}, isExpansion: true, weight: outside.Plus(v.found[0].weight)})
}

func (s *search) schedule(t task) {
	s.budget.Spend(taskSteps)
	s.tasks++
	t.arrival = s.tasks
	s.agenda.Push(t)
}

// expand schedules the first candidate of each edge of v.
func (s *search) expand(v *vertex) {
	v.seen = map[fingerprint]bool{v.found[0].fingerprint: true}
	for _, e := range s.Chart.Edges(v.item) {
		weight := v.outside.Plus(s.Grammar.Rules[e.Rule].Weight)
		for _, operand := range s.operands(e) {
			weight = weight.Plus(s.Chart.Weight(operand))
		}
		for _, text := range s.textsOf(v.item, e) {
			if !s.budget.Spend(1) {
				return
			}
			s.schedule(task{candidate: candidate{head: v, edge: e, text: text}, weight: weight})
		}
	}
}

// offerSuccessors offers the candidates that take the next derivation of one operand.
// The first operand moves only while the second has not, so each is reached once.
func (s *search) offerSuccessors(c candidate) {
	for i, operand := range s.operands(c.edge) {
		if i == 0 && c.picks[1] > 0 {
			continue
		}
		v := s.vertex(operand)
		s.need(v, s.weightWithout(c, i))
		next := c
		next.picks[i]++
		if next.picks[i] == len(v.found) {
			v.waiting = append(v.waiting, next)
		} else {
			s.offer(next)
		}
	}
}

func (s *search) offer(c candidate) { s.schedule(task{candidate: c, weight: s.weightWithout(c, -1)}) }

// weightWithout returns the weight of the lightest parse with c, less one operand.
func (s *search) weightWithout(c candidate, omitted int) binarized.Weight {
	weight := c.head.outside.Plus(s.Grammar.Rules[c.edge.Rule].Weight)
	for i, operand := range s.operands(c.edge) {
		if i != omitted {
			weight = weight.Plus(s.vertex(operand).found[c.picks[i]].weight)
		}
	}
	return weight
}

func (s *search) derive(c candidate) *derivation {
	s.budget.Spend(derivationSteps)
	r := &s.Grammar.Rules[c.edge.Rule]
	d := &derivation{rule: r, text: c.text, weight: r.Weight}
	for i, operand := range s.operands(c.edge) {
		d.operands[i] = s.vertex(operand).found[c.picks[i]]
		d.weight = d.weight.Plus(d.operands[i].weight)
	}
	d.fingerprint = s.fingerprintOf(d)
	return d
}

// record adds d to the derivations of v, unless an earlier one has the same trees.
func (s *search) record(v *vertex, d *derivation) {
	if v.seen[d.fingerprint] {
		return
	}
	v.seen[d.fingerprint] = true
	v.found = append(v.found, d)
	waiting := v.waiting
	v.waiting = nil
	for _, c := range waiting {
		s.offer(c)
	}
}
