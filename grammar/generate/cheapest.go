package generate

import (
	"iter"
	"slices"
)

// A search lists the distinct contexts of every vertex in order of weight. It
// is A*: the next context made is the one that is part of the lightest tree, so
// a vertex is listed only as far as the root needs it. Since duplicates are
// dropped where they arise, ambiguity and cycles of no cost do no harm.
type search struct {
	*network
	lists  map[*vertex]*list
	agenda queue[*list]
	// widen is set if patterns give all their labels, and not just a few.
	widen bool
}

// A list holds the contexts of one vertex.
type list struct {
	*vertex
	contexts   []*context
	seen       map[fingerprint]bool
	candidates queue[candidate]
	waiting    []candidate // for the next of its contexts
	booked     int         // the arrival of its entry in the agenda; others are stale
}

// A recipe fills the holes of a shape from lists.
type recipe struct {
	target *list
	shape  *context
	from   []*list
}

// A candidate is a choice of a context for each hole of a recipe: picks, except
// that the hole at takes the next one. Without picks, each takes its first.
// Only holes from at on move further, so each choice is reached once.
type candidate struct {
	*recipe
	picks  []int32
	at     int
	weight weight // of picks, or of the holes before at
}

// Steps of budget, for the time and memory that each takes.
const (
	candidateSteps = 25
	contextSteps   = 40
	holeSteps      = 12
)

// contexts yields those of the root. It ends early if the budget runs out.
func (n *network) contexts() iter.Seq[*context] {
	return func(yield func(*context) bool) {
		s := n.newSearch()
		for s.agenda.Len() > 0 && n.budget.Spend(1) {
			next := s.agenda.pop()
			l := next.item
			if next.arrival != l.booked {
				continue
			}
			c := s.make(l.candidates.pop().item)
			isNew := c != nil && s.record(l, c)
			s.book(l)
			if isNew && l.vertex == n.root && !yield(c) {
				return
			}
		}
	}
}

func (n *network) newSearch() *search {
	s := &search{network: n, lists: map[*vertex]*list{}}
	s.widen = slices.ContainsFunc(n.vertices, func(v *vertex) bool { return v.pattern != nil }) && n.isBounded()
	for _, v := range n.vertices {
		s.lists[v] = &list{vertex: v}
	}
	for _, v := range n.vertices {
		for _, e := range v.edges {
			if e.callee == nil {
				s.begin(v, e.shape, e.operands)
			}
		}
	}
	return s
}

// book puts a list on the agenda. Among equals, the shortest list goes first,
// so that no vertex with many contexts of one weight starves the others.
func (s *search) book(l *list) {
	if l.candidates.Len() > 0 {
		s.agenda.push(l, l.candidates.entries[0].weight.plus(l.around), len(l.contexts))
		l.booked = s.agenda.pushed
	}
}

func (s *search) begin(target *vertex, shape *context, operands []*vertex) {
	s.budget.Spend(candidateSteps + len(operands))
	r := &recipe{target: s.lists[target], shape: shape}
	for _, v := range operands {
		r.from = append(r.from, s.lists[v])
	}
	s.offer(candidate{recipe: r, weight: shape.weight})
}

// offer queues a candidate, or lets it wait for a context that it lacks.
func (s *search) offer(c candidate) {
	s.budget.Spend(candidateSteps)
	if c.picks == nil {
		for ; c.at < len(c.from); c.at++ {
			l := c.from[c.at]
			if len(l.contexts) == 0 {
				l.waiting = append(l.waiting, c)
				return
			}
			c.weight = c.weight.plus(l.contexts[0].weight)
		}
	} else {
		l, pick := c.from[c.at], int(c.picks[c.at])
		if pick+1 == len(l.contexts) {
			l.waiting = append(l.waiting, c)
			return
		}
		c.weight = c.weight.minus(l.contexts[pick].weight).plus(l.contexts[pick+1].weight)
	}
	queue := &c.target.candidates
	queue.push(c, c.weight, 0)
	if queue.entries[0].arrival == queue.pushed {
		s.book(c.target)
	}
}

// make returns the context of a candidate, and offers the choices after it. It
// returns nil if the budget does not cover that.
func (s *search) make(c candidate) *context {
	picks, first := make([]int32, len(c.from)), 0
	if c.picks != nil {
		copy(picks, c.picks)
		picks[c.at]++
		first = c.at
	}
	part := func(i int) *context { return c.from[i].contexts[picks[i]] }
	holes := len(picks)
	for i := range picks {
		holes += len(part(i).holes)
	}
	if !s.budget.Spend(contextSteps + holeSteps*holes) {
		return nil
	}
	for i := first; i < len(picks); i++ {
		s.offer(candidate{c.recipe, picks, i, c.weight})
	}
	if len(picks) == 0 {
		return c.shape
	}
	return c.shape.fill(part)
}

// record adds c to a list, unless it is there already.
func (s *search) record(l *list, c *context) bool {
	key := c.fingerprint()
	if l.seen[key] {
		return false
	}
	if l.seen == nil {
		l.seen = map[fingerprint]bool{}
	}
	l.seen[key], l.contexts = true, append(l.contexts, c)
	waiting := l.waiting
	l.waiting = nil
	for _, w := range waiting {
		s.offer(w)
	}
	for _, e := range l.users {
		if e.callee == l.vertex && e.target.reached && s.budget.Spend(1) {
			s.begin(e.target, c, e.argumentsFor(c))
		}
	}
	if l.pattern != nil && s.widen && len(l.contexts) == len(l.edges) {
		for _, e := range s.addLabels(l.vertex, 2*len(l.edges)) {
			s.begin(l.vertex, e.shape, nil)
		}
	}
	return true
}

// argumentsFor returns the argument of a call for each hole in a context of its callee.
func (e *edge) argumentsFor(c *context) []*vertex {
	arguments := make([]*vertex, len(c.holes))
	for i, h := range c.holes {
		arguments[i] = e.operands[h.parameter]
	}
	return arguments
}
