package states

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A Fault is where the reading of a rejected tree breaks down. That is often
// the mistake, but only a search for repairs can tell.
type Fault struct {
	Kind     FaultKind
	Node     tree.Node
	Parent   tree.Node     // of the child in question, or tree.None
	Position int           // of that child, from 1
	Expected []Expectation // what could stand there
	Above    []*Pattern    // what the spine could go on with

	// Operator is the !P or ..P that fails, or else the operand of & that Node is meant for, or nil.
	Operator *grammar.Term
	Rule     *grammar.Rule // that holds Operator
}

// A FaultKind is a way in which a reading breaks down.
type FaultKind uint8

// The kinds of fault.
const (
	Unexpected FaultKind = iota // Node cannot stand where it does
	Missing                     // Node lacks a child
	OffSpine                    // Node cannot continue the spine of its child
	Unfinished                  // the spine from below cannot end at Node
	Excluded                    // Node matches P in !P, or is in Parent and matches P in !..P
	Absent                      // nothing in Node matches P in ..P
)

// Locate finds the fault in a tree that none of the goals derives. It goes
// down from the root for as long as a node's label fits and a child does not.
func (t *Table) Locate(tr *tree.Tree, states NodeStates, goals []Sym) Fault {
	l := locator{Table: t, tree: tr, nodeStates: states, roots: map[Prefix]container.BitSet{}, allowed: map[pair]Prefix{}}
	l.tried = map[pair]bool{}
	l.lastRestart = atRoot
	l.roots[atRoot] = t.rootSymbols(goals)
	f := Fault{Node: tree.Root, Parent: tree.None}
	before, done := l.examine(&f, atRoot)
	for !done && !t.Exhausted() {
		before, done = l.examine(&f, before)
	}
	if before > atRoot {
		f.Expected = slices.Collect(t.Expected(before))
	}
	return f
}

// atRoot stands for the prefix before the root, which has no parent.
const atRoot Prefix = -1

// A locator is the state of one call of Locate.
type locator struct {
	*Table
	tree       *tree.Tree
	nodeStates NodeStates
	// roots holds the symbols that can be at the root of the child after a
	// prefix. It is nil where a hole is expected, and anything may follow.
	roots   map[Prefix]container.BitSet
	allowed map[pair]Prefix // the results of allowedAfter

	// The numbers below atRoot stand in for a prefix where an operand of & is examined.
	lastRestart Prefix
	tried       map[pair]bool // the nodes and conjunctions for which that has been done
}

// examine either completes f or moves it to a child. It takes and returns the
// prefix that precedes the child in question.
func (l *locator) examine(f *Fault, before Prefix) (_ Prefix, done bool) {
	n := f.Node
	h := l.allowedAfter(before, l.OpenNode(l.tree, n))
	if next, done, handled := l.examineGates(f, before, h != Stuck); handled {
		return next, done
	}
	if h == Stuck {
		return before, true
	}
	position := 1
	for c := range l.tree.Children(n) {
		next := l.AddChild(h, l.nodeStates.At(c))
		if next != Stuck {
			h, position = next, position+1
			continue
		}
		if l.rootsAfter(h) == nil && l.nodeStates.At(c) != Dead {
			*f = Fault{Kind: OffSpine, Node: n, Parent: n, Position: position, Above: l.patternsAbove(c)}
			return h, true
		}
		*f = Fault{Node: c, Parent: n, Position: position}
		return h, false
	}
	for range l.Matched(h) {
		f.Above = l.patternsAbove(n)
		if len(f.Above) > 0 {
			f.Kind = Unfinished
		}
		return before, true
	}
	*f = Fault{Kind: Missing, Node: n, Parent: n, Position: position}
	return h, true
}

// allowedAfter returns the part of h whose patterns can follow before.
func (l *locator) allowedAfter(before, h Prefix) Prefix {
	roots := l.rootsAfter(before)
	if roots == nil {
		return h
	}
	return cached(l.Table, &l.allowed, pack(int32(before), int32(h)), func() Prefix {
		return l.Restrict(h, func(p *Pattern) bool { return roots.Has(p.Left) })
	})
}

func (l *locator) rootsAfter(h Prefix) container.BitSet {
	return cached(l.Table, &l.roots, h, func() container.BitSet {
		var syms []Sym
		for w := range l.Expected(h) {
			if w.Hole {
				return nil
			}
			syms = append(syms, w.Sym)
		}
		return l.rootSymbols(syms)
	})
}

// RootPatterns returns a test for the patterns that can be at the root of one of syms.
func (t *Table) RootPatterns(syms []Sym) func(*Pattern) bool {
	roots := t.rootSymbols(syms)
	return func(p *Pattern) bool { return roots.Has(p.Left) }
}

// rootSymbols returns the symbols whose patterns can be at the root of one of syms.
func (t *Table) rootSymbols(syms []Sym) container.BitSet {
	roots := container.NewBitSet(len(t.Symbols))
	for todo := append([]Sym(nil), syms...); len(todo) > 0; {
		s := container.Pop(&todo)
		if roots.Add(s) {
			t.Budget.Spend(len(t.Symbols[s].rules))
			for _, r := range t.Symbols[s].rules {
				if r.second != noSym {
					todo = append(todo, r.second)
				} else {
					todo = append(todo, r.first)
				}
			}
		}
	}
	return roots
}

// patternsAbove returns the patterns that could continue a spine from n.
func (l *locator) patternsAbove(n tree.Node) (patterns []*Pattern) {
	s := l.nodeStates.At(n)
	if facts := l.states.get(int32(s)); facts[len(facts)-1].hi() == identity {
		return nil
	}
	predicted := l.predicted(s)
	for i := range l.Patterns {
		if p := &l.Patterns[i]; predicted.Has(p.Left) {
			patterns = append(patterns, p)
		}
	}
	return patterns
}
