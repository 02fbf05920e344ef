package states

import (
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// A setCache holds the results of the functions in this file.
//
// A state is a set of facts, so it can as well stand for a set of subtrees:
// a context accepts it if it accepts one of them. That is how repair and
// completion ask about many trees at once.
type setCache struct {
	anyTree  State
	anyLabel Prefix
	unions   map[pair]State
	merges   map[pair]Prefix
	extended map[Prefix]Prefix
	only     map[Sym]State
}

// cached returns m[key], which it computes if need be. A result is not kept if
// the budget ran out on the way.
func cached[K comparable, V any](t *Table, m *map[K]V, key K, compute func() V) V {
	if v, ok := (*m)[key]; ok {
		return v
	}
	v := compute()
	if t.Exhausted() {
		return v
	}
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = v
	return v
}

// AnyTree returns the state that stands for every subtree. Any rule may be half
// read in it, and may have begun in it.
func (t *Table) AnyTree() State {
	if t.sets.anyTree != noState {
		return t.sets.anyTree
	}
	all := State(t.states.len())
	everything := container.NewBitSet(len(t.Symbols))
	t.stateInfo = append(t.stateInfo, stateInfo{})
	var facts []pair
	for i, s := range t.Symbols {
		origin := all
		if !s.Context {
			origin = noState
		}
		if s.productive && s.Context {
			everything.Add(Sym(i))
		} else if s.productive {
			facts = append(facts, pack(identity, Sym(i)))
		}
		for _, r := range s.rules {
			if r.second != noSym {
				facts = append(facts, pack(r.second, t.constituentOf(r.left, origin)))
			}
		}
	}
	slices.Sort(facts)
	t.states.add(slices.Compact(facts))
	t.predictions = append(t.predictions, everything)
	t.stateInfo[all].prediction = t.awaited.add(nil) + 1
	t.sets.anyTree = all
	return all
}

// OpenAny returns the prefix of a node that may have any label.
func (t *Table) OpenAny() Prefix {
	if t.sets.anyLabel == Stuck {
		var all []int32
		for _, s := range t.Symbols {
			all = append(all, s.patterns...)
		}
		t.sets.anyLabel = t.openPatterns(all)
	}
	return t.sets.anyLabel
}

// OpenPattern returns the prefix of a node that only one pattern matches.
func (t *Table) OpenPattern(p *Pattern) Prefix {
	return t.openPatterns([]int32{t.instructions[p.accept].pattern})
}

// Only returns the state of a subtree of which one knows that sym derives it.
func (t *Table) Only(sym Sym) State {
	return cached(t, &t.sets.only, sym, func() State {
		if !t.complete(nil, sym) {
			return Dead
		}
		return t.state(t.list)
	})
}

// Union returns the state that stands for the subtrees of both.
func (t *Table) Union(a, b State) State {
	if all := t.AnyTree(); a == all || b == all {
		return all
	}
	return cached(t, &t.sets.unions, pack(int32(a), int32(b)), func() State {
		return t.state(t.merge(t.states.get(int32(a)), t.states.get(int32(b))))
	})
}

// Merge returns the prefix that stands for both.
func (t *Table) Merge(a, b Prefix) Prefix {
	return cached(t, &t.sets.merges, pack(int32(a), int32(b)), func() Prefix {
		return t.prefix(t.merge(t.prefixes.get(int32(a)), t.prefixes.get(int32(b))))
	})
}

// merge returns two sorted lists as one, in t.list.
func (t *Table) merge(a, b []pair) []pair {
	t.Charge((len(a) + len(b)) / 2)
	t.list = t.list[:0]
	for len(a) > 0 && len(b) > 0 {
		if b[0] < a[0] {
			a, b = b, a
		}
		t.list = append(t.list, a[0])
		a = a[1:]
	}
	t.list = append(append(t.list, a...), b...)
	return t.list
}

// Extend returns the prefix that stands for h and any further children.
func (t *Table) Extend(h Prefix) Prefix {
	return cached(t, &t.sets.extended, h, func() Prefix {
		for all := h; ; {
			next := t.Merge(all, t.AddChild(all, t.AnyTree()))
			if next == all || t.Exhausted() {
				return all
			}
			all = next
		}
	})
}

// An Expectation is a child that a prefix could take next.
type Expectation struct {
	Pattern *Pattern
	Term    *grammar.Term // as the rule has it
	Sym     Sym           // unless it is the hole
	Hole    bool
}

// Expected yields what could follow h, perhaps more than once.
func (t *Table) Expected(h Prefix) iter.Seq[Expectation] {
	return func(yield func(Expectation) bool) {
		for _, thread := range t.prefixes.get(int32(h)) {
			in := &t.instructions[thread.hi()]
			if in.op != opAccept && !yield(Expectation{&t.Patterns[in.pattern], in.term, in.sym, in.op == opHole}) {
				return
			}
		}
	}
}

// Matched yields the patterns that match a node which ends at h.
func (t *Table) Matched(h Prefix) iter.Seq[*Pattern] {
	return func(yield func(*Pattern) bool) {
		for _, thread := range t.prefixes.get(int32(h)) {
			if in := &t.instructions[thread.hi()]; in.op == opAccept && !yield(&t.Patterns[in.pattern]) {
				return
			}
		}
	}
}

// Restrict returns the part of h whose patterns keep approves.
func (t *Table) Restrict(h Prefix, keep func(*Pattern) bool) Prefix {
	threads := slices.Clone(t.prefixes.get(int32(h)))
	t.Charge(len(threads))
	return t.prefix(slices.DeleteFunc(threads, func(thread pair) bool {
		return !keep(&t.Patterns[t.instructions[thread.hi()].pattern])
	}))
}

// Derivers yields the rank-0 symbols that derive the subtrees in state s.
func (t *Table) Derivers(s State) iter.Seq[Sym] {
	return func(yield func(Sym) bool) {
		for _, fact := range withHi(t.states.get(int32(s)), identity) {
			if !yield(fact.lo()) {
				return
			}
		}
	}
}
