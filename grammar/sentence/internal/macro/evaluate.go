package macro

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/internal/container"
)

// An evaluation finds the least solution of a grammar's rules, read as equations
// between sets of spans. It solves only the instances that the root asks for.
type evaluation struct {
	g      *binarized.Grammar
	budget *budget.Budget
	in     binarized.Input

	root      *instance
	instances map[instanceKey]*instance
	stale     []*instance // those to work out again, last first

	setIDs   container.Interner[string]
	frameIDs container.ListInterner
	frames   []*frame // by their number in frameIDs
}

// A frame holds the spans of each argument of a call. Equal ones are the same.
type frame struct{ arguments []spanSet }

type instanceKey struct {
	symbol symbol
	frame  *frame // nil if the symbol has no parameter
}

// An instance is a symbol with the spans of its arguments.
type instance struct {
	instanceKey
	spans   spanSet // that it is known to yield
	readers []*instance
	isRead  map[*instance]bool // by those readers
	isStale bool
}

// instanceSteps pays for the memory of an instance, apart from its spans.
const instanceSteps = 40

func evaluate(b *budget.Budget, g *binarized.Grammar, in binarized.Input) *evaluation {
	e := &evaluation{g: g, budget: b, in: in, instances: map[instanceKey]*instance{}}
	positions := int(in.Len()) + 1
	if !b.Spend(positions * positions / 8) { // before a set that is too large is made
		return e
	}
	e.root = e.instance(g.Root, nil)
	for len(e.stale) > 0 && b.Spend(1) {
		e.update(container.Pop(&e.stale))
	}
	return e
}

func (e *evaluation) accepts() bool { return e.budget.Spend(0) && e.root.spans.has(0, e.in.Len()) }

// instance returns that of a symbol in a frame. A new one has no spans yet.
func (e *evaluation) instance(s symbol, f *frame) *instance {
	key := instanceKey{symbol: s}
	if e.g.HasParameter[s] {
		key.frame = f
	}
	found := e.instances[key]
	if found == nil {
		found = &instance{instanceKey: key, spans: newSpanSet(e.in.Len() + 1), isRead: map[*instance]bool{}}
		e.budget.Spend(instanceSteps + len(found.spans.bits))
		e.instances[key] = found
		e.markStale(found)
	}
	return found
}

func (e *evaluation) markStale(i *instance) {
	if !i.isStale {
		i.isStale = true
		e.stale = append(e.stale, i)
	}
}

// read returns the spans of a symbol in a frame, and has reader updated if they grow.
func (e *evaluation) read(reader *instance, s symbol, f *frame) spanSet {
	source := e.instance(s, f)
	if !source.isRead[reader] {
		source.isRead[reader] = true
		source.readers = append(source.readers, reader)
	}
	return source.spans
}

// update adds to an instance the spans that its rules give now.
func (e *evaluation) update(i *instance) {
	i.isStale = false
	grew := false
	for _, rule := range e.g.RulesOf(i.symbol) {
		if !e.budget.Spend(4 + len(i.spans.bits)) {
			return
		}
		if e.apply(i, &e.g.Rules[rule]) {
			grew = true
		}
	}
	if grew {
		for _, reader := range i.readers {
			e.markStale(reader)
		}
	}
}

// apply adds the spans of one rule to an instance, and reports whether any is new.
func (e *evaluation) apply(i *instance, r *binarized.Rule) bool {
	var spans spanSet
	switch r.Op {
	case binarized.Concat:
		return i.spans.addJoined(e.budget, e.read(i, r.Left, i.frame), e.read(i, r.Right, i.frame))
	case binarized.Word, binarized.Epsilon:
		spans = e.leafSpans(r)
	case binarized.Parameter:
		spans = i.frame.arguments[r.Index]
	case binarized.Call:
		spans = e.read(i, r.Left, e.calleeFrame(i, r))
	default:
		spans = e.read(i, r.Left, i.frame)
	}
	return addAll(i.spans.bits, spans.bits)
}

func (e *evaluation) leafSpans(r *binarized.Rule) spanSet {
	spans := newSpanSet(e.in.Len() + 1)
	for start := range spans.positions() {
		switch {
		case r.Op == binarized.Epsilon, start == e.in.Len() && slices.Contains(e.in.Rest, r.Head):
			spans.ends(start).Add(start)
		case start < e.in.Len() && slices.Contains(e.in.Symbols[start], r.Head):
			spans.ends(start).Add(start + 1)
		}
	}
	return spans
}

// calleeFrame returns the frame of a call, with the spans that its arguments have now.
func (e *evaluation) calleeFrame(caller *instance, call *binarized.Rule) *frame {
	var arguments []spanSet
	var ids []int32
	for _, argument := range e.g.Arguments[call.Index] {
		spans := e.read(caller, argument, caller.frame)
		e.budget.Spend(2 * len(spans.bits))
		arguments = append(arguments, spans)
		ids = append(ids, e.setIDs.ID(spans.key()))
	}
	id, isNew := e.frameIDs.Intern(ids)
	if isNew {
		for i := range arguments {
			arguments[i].bits = slices.Clone(arguments[i].bits)
		}
		e.frames = append(e.frames, &frame{arguments})
	}
	return e.frames[id]
}
