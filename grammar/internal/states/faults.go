package states

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/docsieve"
)

// A FaultTracer locates a mistake in a tree that is never held, under a regular
// grammar. A state does not say which of a node's patterns its parent will want.
// So the tracer keeps the fault of each pattern that has failed, and the parent
// takes, among those that it wanted, the one that comes furthest into the child.
type FaultTracer struct {
	table    *Table
	nodes    []tracedNode
	unused   []int32 // in nodes
	failures map[pair][]patternFailure
}

// A tracedNode is a node whose children are being read.
type tracedNode struct {
	prefix Prefix
	label  docsieve.Span
	size   int // the nodes read so far
	faults []patternFault
}

// A patternFault is why one pattern does not match a node.
type patternFault struct {
	pattern int32
	fault   TracedFault
}

// A TracedFault is a place where a pattern cannot go on.
type TracedFault struct {
	// At is the label of a child that the pattern does not allow, or with EndsEarly
	// that of a node which lacks a child.
	At        docsieve.Span
	EndsEarly bool

	pattern int32  // or noPattern, if the root is not allowed
	before  Prefix // of the pattern's node
	passed  int    // how many nodes come before the place
}

const noPattern = -1

// A patternFailure is a pattern that does not survive a transition, with those
// that it would have had the child match.
type patternFailure struct {
	pattern    int32
	unfinished []int32 // the child ends too early for these
	others     []int32 // sorted
}

// maxTracedTransitions bounds a tracer's cache.
const maxTracedTransitions = 1 << 16

// NewFaultTracer returns a tracer that has no nodes yet.
func (t *Table) NewFaultTracer() *FaultTracer {
	return &FaultTracer{table: t, failures: map[pair][]patternFailure{}}
}

// Begin makes a node that has no children yet, and returns its number.
func (f *FaultTracer) Begin(h Prefix, label docsieve.Span) int32 {
	if len(f.unused) == 0 {
		f.unused = append(f.unused, int32(len(f.nodes)))
		f.nodes = append(f.nodes, tracedNode{})
	}
	number := container.Pop(&f.unused)
	n := &f.nodes[number]
	n.prefix = h
	n.label = label
	n.size = 1
	n.faults = n.faults[:0]
	return number
}

// Prefix returns the prefix of a node after the children that it has so far.
func (f *FaultTracer) Prefix(node int32) Prefix { return f.nodes[node].prefix }

// Label returns where the label of a node is.
func (f *FaultTracer) Label(node int32) docsieve.Span { return f.nodes[node].label }

// Discard frees the number of a node.
func (f *FaultTracer) Discard(node int32) { f.unused = append(f.unused, node) }

// Attach adds a child to a node, and discards it.
func (f *FaultTracer) Attach(parent, child int32) {
	p := &f.nodes[parent]
	c := &f.nodes[child]
	next := f.table.AddChild(p.prefix, f.table.Close(c.prefix))
	if next != p.prefix {
		for _, failure := range f.failuresOf(p.prefix, c.prefix, next) {
			fault := failure.faultIn(c, p.prefix)
			fault.passed += p.size
			p.faults = append(p.faults, patternFault{failure.pattern, fault})
		}
	}
	p.prefix = next
	p.size += c.size
	f.Discard(child)
}

// FaultOf returns the likeliest mistake in a tree that none of the goals derives.
func (f *FaultTracer) FaultOf(root int32, goals []Sym) TracedFault {
	n := &f.nodes[root]
	return f.failureOf(noPattern, goals, n.prefix).faultIn(n, Stuck)
}

// faultIn returns the fault that comes furthest into the child.
func (failure patternFailure) faultIn(child *tracedNode, parent Prefix) TracedFault {
	if len(failure.unfinished) > 0 {
		return TracedFault{At: child.label, EndsEarly: true, pattern: failure.unfinished[0], before: child.prefix, passed: child.size}
	}
	best := TracedFault{At: child.label, pattern: failure.pattern, before: parent}
	for i := range child.faults {
		own := &child.faults[i]
		if own.fault.passed <= best.passed {
			continue
		}
		if _, wanted := slices.BinarySearch(failure.others, own.pattern); wanted {
			best = own.fault
		}
	}
	return best
}

// failuresOf returns the patterns of parent that are not in next.
func (f *FaultTracer) failuresOf(parent, child, next Prefix) []patternFailure {
	key := pack(int32(parent), int32(child))
	failures, ok := f.failures[key]
	if ok {
		return failures
	}
	survivors := f.table.PatternsIn(next)
	for _, pattern := range f.table.PatternsIn(parent) {
		if _, survives := slices.BinarySearch(survivors, pattern); survives {
			continue
		}
		var awaited []Sym
		for _, in := range f.awaited(parent, pattern) {
			awaited = append(awaited, in.sym)
		}
		failures = append(failures, f.failureOf(pattern, awaited, child))
	}
	if len(f.failures) >= maxTracedTransitions {
		clear(f.failures)
	}
	f.failures[key] = failures
	return failures
}

// failureOf describes how a pattern fails at a child that none of some symbols derives.
func (f *FaultTracer) failureOf(pattern int32, awaited []Sym, child Prefix) patternFailure {
	t := f.table
	failure := patternFailure{pattern: pattern}
	closed := t.Close(child)
	alive := t.PatternsIn(child)
	seen := map[Sym]bool{}
	for todo := slices.Clone(awaited); len(todo) > 0; {
		sym := container.Pop(&todo)
		if seen[sym] || t.Has(closed, sym) {
			continue
		}
		seen[sym] = true
		todo = append(todo, t.Alternatives(sym)...)
		if g := t.Symbols[sym].gate; g != nil && g.term.Op == grammar.And {
			todo = append(todo, g.operands...)
		}
		for _, own := range t.Symbols[sym].patterns {
			if _, isAlive := slices.BinarySearch(alive, own); isAlive {
				failure.unfinished = append(failure.unfinished, own)
			} else {
				failure.others = append(failure.others, own)
			}
		}
	}
	slices.Sort(failure.others)
	return failure
}

// awaited returns the instructions by which a pattern can read a child after h.
func (f *FaultTracer) awaited(h Prefix, pattern int32) (found []*instruction) {
	for _, thread := range f.table.prefixes.get(int32(h)) {
		if in := &f.table.instructions[thread.hi()]; in.pattern == pattern && in.op == opChild {
			found = append(found, in)
		}
	}
	return found
}

// Wanted returns the term that a fault is in, which is nil if the root is not
// allowed, and the children that it could have gone on with.
func (f *FaultTracer) Wanted(fault TracedFault) (parent *grammar.Term, children []*grammar.Term) {
	if fault.pattern == noPattern {
		return nil, nil
	}
	for _, in := range f.awaited(fault.before, fault.pattern) {
		children = append(children, in.term)
	}
	slices.SortStableFunc(children, func(a, b *grammar.Term) int { return a.Span.Start - b.Span.Start })
	return f.table.Patterns[fault.pattern].Term, children
}
