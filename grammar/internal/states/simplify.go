package states

import "github.com/treespine/treespine/grammar"

// saturate calls derived for each rule whose two symbols are known, where a
// symbol becomes known by a call of the function that saturate returns.
func saturate(rules []*rule, symbols int, derived func(*rule)) (known func(Sym)) {
	uses := make([][]int32, symbols)
	missing := make([]int8, len(rules))
	for i, r := range rules {
		for _, s := range [...]Sym{r.first, r.second} {
			if s != noSym {
				uses[s] = append(uses[s], int32(i))
				missing[i]++
			}
		}
	}
	return func(s Sym) {
		for _, i := range uses[s] {
			if missing[i]--; missing[i] == 0 {
				derived(rules[i])
			}
		}
	}
}

// removeEmpty finds the symbols that derive the bare hole, and adds copies of
// the rules that do without them. Afterwards every symbol reads a node.
func (c *compiler) removeEmpty() {
	queue := []Sym{identity}
	known := saturate(c.rules, len(c.Symbols), func(r *rule) {
		if s := &c.Symbols[r.left]; s.empty == nil {
			s.empty = r
			queue = append(queue, r.left)
		} else {
			s.emptyTwice = true
		}
	})
	for i := 0; i < len(queue); i++ {
		known(queue[i])
	}
	for _, r := range c.rules {
		if r.upper == noSym {
			continue
		}
		if c.Symbols[r.upper].empty != nil {
			unit := *r
			unit.second = noSym
			c.rules = append(c.rules, &unit)
		}
		if c.Symbols[r.lower].empty != nil {
			unit := *r
			unit.first, unit.second, unit.skipsLower = r.upper, noSym, true
			c.rules = append(c.rules, &unit)
		}
	}
}

// markProductive finds the symbols that derive something, and the patterns
// that match something.
func (c *compiler) markProductive() {
	var syms []Sym
	mark := func(s Sym) {
		if !c.Symbols[s].productive {
			c.Symbols[s].productive = true
			syms = append(syms, s)
		}
	}
	known := saturate(c.rules, len(c.Symbols), func(r *rule) { mark(r.left) })
	mark(Any)

	var todo []int32
	for _, p := range c.Patterns {
		todo = append(todo, p.entry)
	}
	reached := make([]bool, len(c.insts))
	blocked := make([][]int32, len(c.Symbols))
	for len(todo)+len(syms) > 0 {
		if len(todo) == 0 {
			s := pop(&syms)
			known(s)
			todo = append(todo, blocked[s]...)
			continue
		}
		pc := pop(&todo)
		if reached[pc] {
			continue
		}
		reached[pc] = true
		switch in := &c.insts[pc]; {
		case in.op == opAccept:
			left := c.Patterns[in.pattern].Left
			c.Symbols[left].patterns = append(c.Symbols[left].patterns, in.pattern)
			mark(left)
		case in.op == opFork:
			todo = append(todo, in.next, in.alt)
		case in.op == opChild && !c.Symbols[in.sym].productive:
			blocked[in.sym] = append(blocked[in.sym], in.next)
		case in.op != opFail:
			todo = append(todo, in.next)
		}
	}
}

// index files the productive rules and patterns under what they read first.
func (c *compiler) index() {
	for _, r := range c.rules {
		if c.Symbols[r.first].productive && (r.second == noSym || c.Symbols[r.second].productive) {
			c.Symbols[r.first].starts = append(c.Symbols[r.first].starts, r)
			c.Symbols[r.left].defs = append(c.Symbols[r.left].defs, r)
		}
	}
	tests := map[string]int{}
	for _, s := range c.Symbols {
		for _, i := range s.patterns {
			t := c.Patterns[i].Term
			if t.Op == grammar.Terminal {
				c.literals[t.Name] = append(c.literals[t.Name], i)
				continue
			}
			if _, ok := tests[t.Name]; !ok {
				tests[t.Name] = len(c.regexps)
				c.regexps = append(c.regexps, labelTest{match: t.Matcher()})
			}
			test := &c.regexps[tests[t.Name]]
			test.patterns = append(test.patterns, i)
		}
	}
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}
