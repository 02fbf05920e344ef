package generate

import "slices"

// A search lists the distinct contexts of every vertex in order of weight. It
// is A*: the next context made is the one that is part of the lightest tree, so
// a vertex is listed only as far as the root needs it. Since duplicates are
// dropped where they arise, ambiguity and cycles of no cost do no harm.
type search struct {
	*graph
	lists  []contextList // by vertex
	agenda queue[*contextList]

	moreLabels labelPolicy
	// usedUp has the lists of patterns that wait to be given more labels.
	usedUp []*contextList
}

// A labelPolicy says when a pattern whose labels have all been listed gets more.
type labelPolicy int

const (
	// never is for endlessly many shapes of tree, which labels would crowd out.
	never labelPolicy = iota
	// atOnce is for a graph without calls, where the outside weights are exact:
	// the agenda then asks for a label only when a tree needs it.
	atOnce
	// betweenWeights waits until the trees of one weight have run out. If a rule
	// copies or deletes, a label can seem to be part of a lighter tree than any
	// there is, and the search would list labels for ever.
	betweenWeights
)

// A contextList holds the contexts of one vertex that have been found.
type contextList struct {
	*vertex
	contexts   []*context
	seen       map[fingerprint]bool
	candidates queue[candidate]
	waiting    []candidate // for the next of its contexts
	scheduled  int         // the arrival of its entry in the agenda; others are out of date
}

// A production makes contexts for a list, by filling each hole of a template
// from another list.
type production struct {
	target   *contextList
	template *context
	from     []*contextList
}

// A candidate is a choice of a context for each hole of a production: picks,
// except that the hole at takes the next one. Without picks, each takes its
// first. Only holes from at on move further, so each choice is reached once.
type candidate struct {
	*production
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

// contexts yields those of the root, lightest first. It ends early if the
// budget runs out.
func (g *graph) contexts(yield func(*context) bool) {
	s := g.newSearch()
	var last *context // the latest tree, until those of its weight have run out
	for g.budget.Spend(1) {
		if last != nil && (s.agenda.isEmpty() || s.agenda.peek().weight.compare(last.weight) > 0) {
			s.addLabelsWhereNeeded()
			last = nil
		}
		if s.agenda.isEmpty() {
			return
		}
		next := s.agenda.pop()
		l := next.item
		if next.arrival != l.scheduled {
			continue
		}
		c := s.build(l.candidates.pop().item)
		isNew := c != nil && s.record(l, c)
		s.schedule(l)
		if isNew && l.vertex == g.root {
			last = c
			if !yield(c) {
				return
			}
		}
	}
}

func (g *graph) newSearch() *search {
	s := &search{graph: g, lists: make([]contextList, len(g.vertices))}
	hasCalls := false
	for i, v := range g.vertices {
		s.lists[i].vertex = v
	}
	for _, v := range g.vertices {
		for _, e := range v.edges {
			if e.callee == nil {
				s.addProduction(v, e.template, e.operands)
			} else {
				hasCalls = true
			}
		}
	}
	hasPatterns := slices.ContainsFunc(g.vertices, func(v *vertex) bool { return v.pattern != nil })
	switch {
	case !hasPatterns || !g.isBounded():
		s.moreLabels = never
	case hasCalls:
		s.moreLabels = betweenWeights
	default:
		s.moreLabels = atOnce
	}
	return s
}

// schedule puts a list on the agenda. Among equals, the shortest list goes
// first, so that no vertex with many contexts of one weight holds up the others.
func (s *search) schedule(l *contextList) {
	if !l.candidates.isEmpty() {
		l.scheduled = s.agenda.push(l, l.candidates.peek().weight.plus(l.outside), len(l.contexts))
	}
}

func (s *search) addProduction(target *vertex, template *context, operands []*vertex) {
	if !s.budget.Spend(candidateSteps + len(operands)) {
		return
	}
	p := &production{target: &s.lists[target.id], template: template}
	for _, v := range operands {
		p.from = append(p.from, &s.lists[v.id])
	}
	s.offer(candidate{production: p, weight: template.weight})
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
		l := c.from[c.at]
		pick := int(c.picks[c.at])
		if pick+1 == len(l.contexts) {
			l.waiting = append(l.waiting, c)
			return
		}
		c.weight = c.weight.minus(l.contexts[pick].weight).plus(l.contexts[pick+1].weight)
	}
	arrival := c.target.candidates.push(c, c.weight, 0)
	if c.target.candidates.peek().arrival == arrival {
		s.schedule(c.target)
	}
}

// build returns the context of a candidate, and offers the choices after it. It
// returns nil if the budget does not cover that.
func (s *search) build(c candidate) *context {
	picks := make([]int32, len(c.from))
	first := 0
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
		s.offer(candidate{c.production, picks, i, c.weight})
	}
	if len(picks) == 0 {
		return c.template
	}
	return c.template.fill(part)
}

// record adds c to a list, and reports whether it is new there.
func (s *search) record(l *contextList, c *context) bool {
	key := c.fingerprint()
	if l.seen[key] {
		return false
	}
	if l.seen == nil {
		l.seen = map[fingerprint]bool{}
	}
	l.seen[key] = true
	l.contexts = append(l.contexts, c)
	waiting := l.waiting
	l.waiting = nil
	for _, w := range waiting {
		s.offer(w)
	}
	s.budget.Spend(len(l.users) / 8)
	for _, e := range l.users {
		if e.callee == l.vertex && e.target.reached && s.budget.Spend(1) {
			s.addProduction(e.target, c, e.argumentsFor(c))
		}
	}
	if l.pattern != nil && len(l.contexts) == len(l.edges) {
		switch s.moreLabels {
		case atOnce:
			s.doubleLabels(l)
		case betweenWeights:
			s.usedUp = append(s.usedUp, l)
		}
	}
	return true
}

// addLabelsWhereNeeded gives more labels to the patterns that may lack them. The
// k labels of a pattern make k trees of one weight, so it needs no more until
// the root has that many.
func (s *search) addLabelsWhereNeeded() {
	s.budget.Spend(len(s.usedUp))
	trees := len(s.lists[s.root.id].contexts)
	var notYet []*contextList
	for _, l := range s.usedUp {
		if len(l.edges) <= trees {
			s.doubleLabels(l)
		} else {
			notYet = append(notYet, l)
		}
	}
	s.usedUp = notYet
}

func (s *search) doubleLabels(l *contextList) {
	for _, e := range s.addLabels(l.vertex, 2*len(l.edges)) {
		s.addProduction(l.vertex, e.template, nil)
	}
}
