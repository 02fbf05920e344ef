package generate

import "github.com/treespine/treespine/internal/container"

// One tree is drawn from the top down. The size that is wanted of a vertex is
// shared out among the operands of one of its edges, within the bounds of each.

// maxIdle is how many edges in a row, and one more for each node to spare, may
// add no node before the smallest is chosen.
const maxIdle = 6

// A partialContext is a context whose holes are being filled, in random order.
type partialContext struct {
	call     *edge // while the context of its callee is being drawn
	template *context
	operands []*vertex
	parts    []*context
	open     []int // the holes that are still to fill; the first is being drawn
	idle     int   // the edges in a row, down to this one, that added no node

	size, unused           int64 // the nodes to use, and those not used yet
	restLeast, restLargest int64 // what the open holes after the first can take
}

func (p *partialContext) isComplete() bool { return p.call == nil && len(p.open) == 0 }

func (p *partialContext) finish() *context {
	if len(p.operands) == 0 {
		return p.template
	}
	return p.template.fill(func(i int) *context { return p.parts[i] })
}

// draw returns a tree of about the given size, or nil if it gets far too large.
func (s *sampler) draw(size int64) *context {
	var stack []*partialContext
	v := s.root
	idle := 0
	for edgesLeft := 1000 + 50*s.size; edgesLeft > 0 && s.budget.Spend(contextSteps/2); edgesLeft-- {
		p := &partialContext{size: size, unused: size, idle: idle + 1}
		e := s.choose(v, size, idle)
		if e.callee != nil {
			p.call = e
		} else {
			s.setTemplate(p, e.template, e.operands)
		}
		stack = append(stack, p)
		for p.isComplete() {
			done := container.Pop(&stack).finish()
			if done.weight.size+int64(len(done.holes)) > 4*s.size+100 || !s.budget.Spend(len(done.holes)) {
				return nil
			}
			if len(stack) == 0 {
				return done
			}
			p = stack[len(stack)-1]
			s.receive(p, done)
		}
		v, size = s.next(p)
		idle = p.idle
		if max(size, 0) < p.size {
			idle = 0
		}
	}
	return nil
}

// choose returns a random edge of v among those that come nearest to a size.
func (s *sampler) choose(v *vertex, size int64, idle int) *edge {
	s.budget.Spend(len(v.edges))
	if int64(idle) > maxIdle+max(size-v.least.size, 0) {
		// The best edge can lead in a circle through an argument that it keeps.
		if s.rng.IntN(8) == 0 {
			return v.edges[s.rng.IntN(len(v.edges))]
		}
		return v.best
	}
	chosen := v.best
	nearest := int64(-1)
	ties := 0
	for _, e := range v.edges {
		if e.least.size > max(size, v.least.size) {
			continue
		}
		switch attainable := min(e.largest, max(size, 0)); {
		case attainable > nearest:
			chosen = e
			nearest = attainable
			ties = 1
		case attainable == nearest:
			ties++
			if s.rng.IntN(ties) == 0 {
				chosen = e
			}
		}
	}
	return chosen
}

func (s *sampler) setTemplate(p *partialContext, template *context, operands []*vertex) {
	s.budget.Spend(len(operands))
	p.call = nil
	p.template = template
	p.operands = operands
	p.parts = make([]*context, len(operands))
	p.open = s.rng.Perm(len(operands))
	p.unused -= template.weight.size
	if template.weight.size > 0 {
		p.idle = 0
	}
	for _, v := range operands {
		p.restLeast += min(v.least.size, s.size)
		p.restLargest += min(s.largest[v.id], s.size)
	}
}

// receive gives p the context that was drawn for its callee, or for its first open hole.
func (s *sampler) receive(p *partialContext, c *context) {
	if p.call != nil {
		s.setTemplate(p, c, p.call.argumentsFor(c))
		return
	}
	p.parts[p.open[0]] = c
	p.open = p.open[1:]
	p.unused -= c.weight.size
}

// next returns the vertex to draw from next for p, and its share of the nodes.
func (s *sampler) next(p *partialContext) (*vertex, int64) {
	if e := p.call; e != nil {
		argumentsLargest := -min(s.largest[e.callee.id], s.size)
		for v := range e.uses() {
			argumentsLargest += min(s.largest[v.id], s.size)
		}
		argumentsLeast := e.least.size - e.callee.least.size
		return e.callee, s.share(e.callee, p.unused-argumentsLargest, p.unused-argumentsLeast)
	}
	v := p.operands[p.open[0]]
	p.restLeast -= min(v.least.size, s.size)
	p.restLargest -= min(s.largest[v.id], s.size)
	return v, s.share(v, p.unused-p.restLargest, p.unused-p.restLeast)
}

// share returns a random size between low and high, within the bounds of v.
func (s *sampler) share(v *vertex, low, high int64) int64 {
	low = max(low, v.least.size)
	high = min(high, s.largest[v.id])
	if high <= low {
		return high
	}
	return low + s.rng.Int64N(high-low+1)
}
