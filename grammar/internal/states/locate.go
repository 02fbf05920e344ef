package states

import (
	"github.com/treespine/treespine/tree"
)

// A Fault is where the reading of a rejected tree breaks down. That is often
// the mistake, but only a search for repairs can tell.
type Fault struct {
	Kind     FaultKind
	Node     tree.Node
	Parent   tree.Node  // of the child in question, or tree.None
	Position int        // of that child, from 1
	Wants    []Want     // what could stand there
	Above    []*Pattern // what the spine could go on with
}

// A FaultKind is a way in which a reading breaks down.
type FaultKind uint8

// The kinds of fault.
const (
	Unwanted   FaultKind = iota // Node cannot stand where it does
	Missing                     // Node lacks a child
	OffSpine                    // Node cannot continue the spine of its child
	Unfinished                  // the spine from below cannot end at Node
)

// Locate finds the fault in a tree that none of the goals derives. It goes
// down from the root for as long as a node's label fits and a child does not.
func (t *Table) Locate(tr *tree.Tree, states Row, goals []Sym) Fault {
	l := locator{Table: t, tree: tr, nodeStates: states, tops: map[Prefix]bitset{}, openings: map[pair]Prefix{}}
	l.tops[atRoot] = t.topsOf(goals)
	f, before := Fault{Node: tree.Root, Parent: tree.None}, atRoot
	for {
		at, done := l.examine(&f, before)
		if before = at; done || t.Exhausted() {
			break
		}
	}
	for w := range t.Wants(max(before, Stuck)) {
		f.Wants = append(f.Wants, w)
	}
	return f
}

// atRoot stands for the prefix before the root, which has no parent.
const atRoot Prefix = -1

type locator struct {
	*Table
	tree       *tree.Tree
	nodeStates Row
	tops       map[Prefix]bitset // nil where a hole is wanted, and anything may follow
	openings   map[pair]Prefix
}

// examine either completes f or moves it to a child. It takes and returns the
// prefix that precedes the child in question.
func (l *locator) examine(f *Fault, before Prefix) (_ Prefix, done bool) {
	n := f.Node
	h := l.opening(before, l.Open(l.tree.Label(n)))
	if h == Stuck {
		return before, true
	}
	position := 1
	for c := range l.tree.Children(n) {
		next := l.Feed(h, l.nodeStates.At(c))
		if next != Stuck {
			h, position = next, position+1
			continue
		}
		if l.topsAfter(h) == nil && l.nodeStates.At(c) != Dead {
			*f = Fault{Kind: OffSpine, Node: n, Parent: n, Position: position, Above: l.above(c)}
			return h, true
		}
		*f = Fault{Node: c, Parent: n, Position: position}
		return h, false
	}
	for range l.Matched(h) {
		if f.Above = l.above(n); len(f.Above) > 0 {
			f.Kind = Unfinished
		}
		return before, true
	}
	*f = Fault{Kind: Missing, Node: n, Parent: n, Position: position}
	return h, true
}

// opening returns the part of h whose patterns can follow before.
func (l *locator) opening(before, h Prefix) Prefix {
	tops := l.topsAfter(before)
	if tops == nil {
		return h
	}
	return cached(l.Table, &l.openings, pack(int32(before), int32(h)), func() Prefix {
		return l.Restrict(h, func(p *Pattern) bool { return tops.has(p.Left) })
	})
}

func (l *locator) topsAfter(h Prefix) bitset {
	return cached(l.Table, &l.tops, h, func() bitset {
		var syms []Sym
		for w := range l.Wants(h) {
			if w.Hole {
				return nil
			}
			syms = append(syms, w.Sym)
		}
		return l.topsOf(syms)
	})
}

// Tops returns a test for the patterns that can be at the root of one of syms.
func (t *Table) Tops(syms []Sym) func(*Pattern) bool {
	tops := t.topsOf(syms)
	return func(p *Pattern) bool { return tops.has(p.Left) }
}

// topsOf returns the symbols whose patterns can be at the root of one of syms.
func (t *Table) topsOf(syms []Sym) bitset {
	tops := newBitset(len(t.Symbols))
	for todo := append([]Sym(nil), syms...); len(todo) > 0; {
		if s := pop(&todo); tops.add(s) {
			t.Budget.Spend(len(t.Symbols[s].defs))
			for _, r := range t.Symbols[s].defs {
				if r.second != noSym {
					todo = append(todo, r.second)
				} else {
					todo = append(todo, r.first)
				}
			}
		}
	}
	return tops
}

// above returns the patterns that could continue a spine from n.
func (l *locator) above(n tree.Node) (patterns []*Pattern) {
	s := l.nodeStates.At(n)
	if facts := l.states.get(int32(s)); facts[len(facts)-1].hi() == identity {
		return nil
	}
	predicted := l.predicted(s)
	for i := range l.Patterns {
		if p := &l.Patterns[i]; predicted.has(p.Left) {
			patterns = append(patterns, p)
		}
	}
	return patterns
}
