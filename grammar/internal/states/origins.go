package states

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// An OriginChart decides a tree whose spines are too ambiguous for states. For each
// node and each symbol of rank 1 it keeps, as a bit set, the nodes below at which
// that symbol can have begun: its origins. Joining two symbols is then a union of
// such sets, so the cubic loop takes 64 origins at a time, and origins_join.go often
// spares it. It is never faster than quadratic, and gives only verdicts.
type OriginChart struct {
	// table matches the children of a node. Its states hold only rank-0 symbols, and
	// the node's position among its siblings, which tells which child is the hole.
	table      *Table
	everything int32 // the prediction of all those states

	tree   *tree.Tree
	node   tree.Node // the last that has been read, going backwards in preorder
	states []State   // by node
	spines []spineSymbol

	// For the current node:
	active   []Sym // the symbols that have origins
	derivers []Sym // the rank-0 symbols that its spines complete
	children []tree.Node
	threads  []pair
}

// A spineSymbol is what an OriginChart knows of one symbol.
type spineSymbol struct {
	readSecondBy []*joinRule
	readFirstBy  []*rule // those that read nothing else
	isJoined     bool    // some rule reads it and then another symbol

	// If isJoined: for rank 0, the nodes that it derives. For rank 1, its origins
	// at each node n, in words that begin with the one for n.
	derives container.BitSet
	origins [][]uint64

	// At the current node: its origins, and those whose consequences have been drawn.
	found, done container.BitSet
	isActive    bool
}

// NewOriginChart returns a chart that has read nothing yet. Its work is paid by b.
func NewOriginChart(b *budget.Budget, p *Program, tr *tree.Tree) *OriginChart {
	c := &OriginChart{
		table:  newTable(p),
		tree:   tr,
		node:   tree.Node(tr.Len()),
		states: make([]State, tr.Len()),
		spines: make([]spineSymbol, len(p.Symbols)),
	}
	c.table.Budget = b
	b.Spend(16*len(p.Symbols) + len(p.rules) + tr.Len())
	c.everything = c.table.stateInfo[c.table.AnyTree()].prediction
	for sym := range p.Symbols {
		for _, r := range p.Symbols[sym].readFirstBy {
			if r.second == noSym {
				c.spines[sym].readFirstBy = append(c.spines[sym].readFirstBy, r)
			} else {
				c.spines[sym].isJoined = true
				c.spines[r.second].readSecondBy = append(c.spines[r.second].readSecondBy, &joinRule{rule: r})
			}
		}
	}
	return c
}

// Step reads one more node, and reports whether that was the root. Once the budget
// has run out, the chart means nothing.
func (c *OriginChart) Step() (finished bool) {
	c.node--
	c.derivers = c.derivers[:0]
	c.matchPatterns()
	isOnSpine := len(c.active) > 0
	for word := int(c.node) / 64; word <= int(c.tree.Next(c.node)-1)/64 && isOnSpine && !c.table.Exhausted(); word++ {
		c.completeWord(word)
	}
	c.keepOrigins()
	c.table.complete(c.threads, c.derivers...)
	c.keepDerivers(isOnSpine)
	return c.node == tree.Root
}

// Derives reports whether the nonterminal derives the subtree at n, which has been read.
func (c *OriginChart) Derives(nonterminal string, n tree.Node) bool {
	return c.table.HasAny(c.states[n], c.table.Goals(nonterminal))
}

// IsDead reports whether no rule but _ can have a part in the subtree at n.
func (c *OriginChart) IsDead(n tree.Node) bool { return c.states[n] == Dead }

// matchPatterns gives an origin to each pattern that matches with a hole, and leaves
// the threads without one in c.threads.
func (c *OriginChart) matchPatterns() {
	t := c.table
	c.children = slices.AppendSeq(c.children[:0], c.tree.Children(c.node))
	h := t.OpenNode(c.tree, c.node)
	for position, child := range c.children {
		h = t.AddChild(h, c.atPosition(c.states[child], int32(position)))
	}
	t.Budget.Spend(16 * (1 + len(c.children)))
	c.threads = c.threads[:0]
	for _, thread := range t.prefixes.get(int32(h)) {
		in := &t.instructions[thread.hi()]
		switch origin := thread.lo(); {
		case origin == int32(noState):
			c.threads = append(c.threads, thread)
		case in.op == opAccept:
			facts := t.states.get(origin)
			hole := c.children[facts[len(facts)-1].lo()]
			c.activate(t.Patterns[in.pattern].Left).Add(hole)
		}
	}
}

// atPosition returns the state of a child, with its position as one more fact.
func (c *OriginChart) atPosition(s State, position int32) State {
	if s == Dead {
		return Dead
	}
	t := c.table
	t.list = append(t.list[:0], t.states.get(int32(s))...)
	t.list[len(t.list)-1] = c.positionFact(position)
	return c.intern(t.list)
}

// positionFact sorts after all other facts, as no symbol has its number.
func (c *OriginChart) positionFact(position int32) pair { return pack(int32(len(c.spines)), position) }

func (c *OriginChart) intern(facts []pair) State {
	t := c.table
	t.Budget.Spend(len(facts))
	id, isNew := t.states.intern(facts, nil)
	if isNew {
		t.stateInfo = append(t.stateInfo, stateInfo{prediction: c.everything})
	}
	return State(id)
}

// activate returns the origins of a symbol at the current node, for more to be added.
func (c *OriginChart) activate(sym Sym) container.BitSet {
	s := &c.spines[sym]
	if s.found == nil {
		s.found = container.NewBitSet(c.tree.Len())
		s.done = container.NewBitSet(c.tree.Len())
		c.table.Budget.Spend(2 * len(s.found))
	}
	if !s.isActive {
		s.isActive = true
		c.active = append(c.active, sym)
	}
	return s.found
}

// completeWord draws the consequences of the origins in one word. Those are origins
// further down, so the words before it are final.
func (c *OriginChart) completeWord(word int) {
	for changed := true; changed && c.table.Budget.Spend(len(c.active)); {
		changed = false
		for i := 0; i < len(c.active); i++ {
			s := &c.spines[c.active[i]]
			fresh := s.found[word] &^ s.done[word]
			if fresh == 0 {
				continue
			}
			changed = true
			s.done[word] |= fresh
			for _, r := range s.readFirstBy {
				c.activate(r.left)[word] |= fresh
			}
			for _, r := range s.readSecondBy {
				c.join(r, word, fresh)
			}
			c.table.Budget.Spend(len(s.readFirstBy) + len(s.readSecondBy))
		}
	}
}

// keepOrigins files the origins at the current node that nodes above may need.
func (c *OriginChart) keepOrigins() {
	from := int(c.node) / 64
	to := int(c.tree.Next(c.node)-1)/64 + 1
	for _, sym := range c.active {
		s := &c.spines[sym]
		words := s.found[from:to]
		for len(words) > 0 && words[len(words)-1] == 0 {
			words = words[:len(words)-1]
		}
		if s.isJoined && len(words) > 0 && s.origins == nil && c.table.Budget.Spend(3*c.tree.Len()) {
			s.origins = make([][]uint64, c.tree.Len())
		}
		if s.origins != nil {
			s.origins[c.node] = slices.Clone(words)
		}
		c.table.Budget.Spend(4 + to - from)
		clear(s.found[from:to])
		clear(s.done[from:to])
		s.isActive = false
	}
	c.active = c.active[:0]
}

// keepDerivers makes the current node's state of the rank-0 symbols in the table's list.
func (c *OriginChart) keepDerivers(isOnSpine bool) {
	t := c.table
	slices.Sort(t.list)
	facts := withHi(t.list, identity)
	for _, fact := range facts {
		s := &c.spines[fact.lo()]
		if !s.isJoined {
			continue
		}
		if s.derives == nil {
			s.derives = container.NewBitSet(c.tree.Len())
			t.Budget.Spend(len(s.derives))
		}
		s.derives.Add(c.node)
	}
	c.states[c.node] = Dead
	if isOnSpine || !slices.Equal(t.list, t.states.get(int32(Dead))) || t.awaitsSpine(Dead) {
		c.states[c.node] = c.intern(append(facts, c.positionFact(0)))
	}
}

// awaitsSpine reports whether a spine can begin just above a subtree in state s.
func (t *Table) awaitsSpine(s State) bool {
	facts := t.states.get(int32(s))
	return facts[len(facts)-1].hi() != identity
}
