package states

import (
	"cmp"
	"math"
	"slices"
)

// An ambiguous grammar opens the same rule at node after node of a spine, and
// Earley's algorithm carries all those items along. But an item matters only for
// what can come after it. If two await the same symbol, and all that can follow the
// one can follow the other, the state needs just the other. Under A(x) -> A(A(x))
// that leaves one item, however the rule is spelled.
//
// The test is a simulation between constituents, on their summaries. A summary
// also spares later nodes the walk down a long chain of completions. Pruning keeps
// every verdict, and what it keeps is true, so derivations can be read back. It
// hides only that there are other derivations: see [Table.IsPruned].

// The bounds on pruning. Giving up only keeps an item that was not needed.
const (
	// minRivals is how many items must await the same symbol as another before any
	// is pruned. It leaves small trees and most unambiguous spines alone.
	minRivals = 6
	// compared is with how many of the newest items that are kept the next is compared.
	compared = 4
	// maxSummary is the most facts in a summary that is kept.
	maxSummary = 64
	// maxSimulationDepth bounds the pairs of constituents that wait on each other.
	maxSimulationDepth = 32
	// maxCoverChain is how many steps of transitivity are tried.
	maxCoverChain = 16
	// One attempt may take baseFuel steps, and fuelPerFact for each fact.
	baseFuel    = 2048
	fuelPerFact = 64
)

// A pruner is what a table knows of its constituents' futures.
type pruner struct {
	keepsAll bool // the table prunes nothing

	// The summary of a constituent lists, sorted, the items that completing it opens,
	// and as (identity, symbol) the rank-0 symbols that it completes.
	summaries    [][]pair // number 0 stands for none
	summaryBytes int
	usedSummary  bool // at the current node

	simulated map[pair]bool   // whether the first constituent simulates the second
	coveredBy map[int32]int32 // a newer constituent that simulates each

	// For one attempt:
	fuel      int
	assumed   []pair  // in simulated, but not yet proved
	unreduced []int32 // the constituents whose summaries are new
	facts     []pair
}

func (p *pruner) bytes() int { return p.summaryBytes + 24*len(p.simulated) + 16*len(p.coveredBy) }

// IsPruned reports whether subtrees in state s may have lost some items. Then
// [Table.ReadBack] can miss that a derivation through them is ambiguous.
func (t *Table) IsPruned(s State) bool { return t.stateInfo[s].isPruned }

// prunedState returns the state for the facts in t.list, which are those of a node
// with these threads.
func (t *Table) prunedState(threads []pair) State {
	isPruned := t.pruning.usedSummary
	// Where pruning fails, it is not tried again until the rivals have doubled.
	rivals := t.stateInfo[newest(threads)].keptRivals
	facts := t.list
	if enough := 2*int(rivals) + minRivals; len(facts) > enough && !t.pruning.keepsAll {
		slices.Sort(facts)
		facts = slices.Compact(facts)
		if count := len(facts); countRivals(facts) >= enough {
			facts = t.prune(facts)
			rivals = uint16(min(countRivals(facts), math.MaxUint16))
			isPruned = isPruned || len(facts) < count
		}
	}
	known := t.states.len()
	s := t.state(facts)
	info := &t.stateInfo[s]
	info.isPruned = info.isPruned || isPruned
	if int32(s) == known {
		info.keptRivals = rivals
	}
	return s
}

// countRivals counts the items in a sorted list that await the same as the one before.
func countRivals(facts []pair) (rivals int) {
	for i := 1; i < len(facts); i++ {
		if facts[i].hi() == facts[i-1].hi() && facts[i].hi() != identity {
			rivals++
		}
	}
	return rivals
}

// prune returns a sorted list of facts without the items that others make needless.
func (t *Table) prune(facts []pair) []pair {
	p := &t.pruning
	if p.summaries == nil {
		p.summaries = make([][]pair, 1)
		p.simulated = map[pair]bool{}
		p.coveredBy = map[int32]int32{}
	}
	allowed := baseFuel + fuelPerFact*len(facts)
	p.fuel = allowed
	p.facts = t.reduce(append(p.facts[:0], facts...))
	for i := 0; i < len(p.unreduced); i++ {
		number := t.constituents[p.unreduced[i]].summary
		reduced := t.reduce(slices.Clone(p.summaries[number]))
		p.summaries[number] = reduced
	}
	for _, f := range p.unreduced {
		number := t.constituents[f].summary
		if len(p.summaries[number]) > maxSummary {
			p.summaries[number] = nil
			t.constituents[f].summary = 0
		}
		p.summaryBytes += 24 + 8*cap(p.summaries[number])
	}
	p.unreduced = p.unreduced[:0]
	t.Charge(allowed - p.fuel)
	return p.facts
}

// reduce drops from a sorted list, in place, each item whose constituent is simulated
// by that of another with the same two symbols. Of two that simulate each other it
// keeps the older, so that states repeat.
func (t *Table) reduce(facts []pair) []pair {
	t.pruning.fuel -= len(facts)
	bySymbols := func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.hi(), b.hi()), cmp.Compare(t.constituents[a.lo()].sym, t.constituents[b.lo()].sym))
	}
	slices.SortStableFunc(facts, bySymbols)
	kept := facts[:0]
	group := 0 // where the kept items with the current symbols begin
	for _, item := range facts {
		if len(kept) > 0 && bySymbols(kept[len(kept)-1], item) != 0 {
			group = len(kept)
		}
		from := max(group, len(kept)-compared)
		if slices.ContainsFunc(kept[from:], func(older pair) bool { return t.provesSimulation(older.lo(), item.lo()) }) {
			continue
		}
		needed := slices.DeleteFunc(kept[from:], func(older pair) bool { return t.provesSimulation(item.lo(), older.lo()) })
		kept = append(kept[:from+len(needed)], item)
	}
	slices.Sort(kept)
	return kept
}

// provesSimulation reports whether all that can follow constituent g is found to be
// able to follow f.
func (t *Table) provesSimulation(f, g int32) bool {
	p := &t.pruning
	if p.fuel <= 0 || !t.simulates(f, g, 0) {
		return false
	}
	for _, proved := range p.assumed {
		if proved.hi() > proved.lo() {
			p.coveredBy[proved.lo()] = proved.hi()
		}
	}
	p.assumed = p.assumed[:0]
	return true
}

// simulates reports whether each fact in the summary of g has its like in that of f.
// The constituents of a repetition lead back to themselves, so a pair is assumed to
// hold while it is tried. If it fails, all that was assumed since is taken back.
func (t *Table) simulates(f, g int32, depth int) bool {
	p := &t.pruning
	if f == g {
		return true
	}
	p.fuel -= 4
	if holds, known := p.simulated[pack(f, g)]; known {
		return holds
	}
	if t.coversByChain(f, g) {
		return true
	}
	if depth == maxSimulationDepth || !t.summarize(g) || !t.summarize(f) {
		return false
	}
	own := p.summaries[t.constituents[f].summary]
	before := len(p.assumed)
	p.assumed = append(p.assumed, pack(f, g))
	p.simulated[pack(f, g)] = true
	for _, fact := range p.summaries[t.constituents[g].summary] {
		if t.hasLike(own, fact, depth) {
			continue
		}
		for _, unproved := range p.assumed[before:] {
			delete(p.simulated, unproved)
		}
		p.assumed = p.assumed[:before]
		p.simulated[pack(f, g)] = false
		return false
	}
	return true
}

// coversByChain reports whether f simulates g by way of those that were found to before.
func (t *Table) coversByChain(f, g int32) bool {
	for i := 0; i < maxCoverChain && g != 0 && g < f; i++ {
		t.pruning.fuel -= 2
		g = t.pruning.coveredBy[g]
	}
	return g == f
}

// hasLike reports whether a summary has a fact, or an item that simulates it.
func (t *Table) hasLike(summary []pair, fact pair, depth int) bool {
	t.pruning.fuel--
	if _, found := slices.BinarySearch(summary, fact); found || fact.hi() == identity {
		return found
	}
	for _, item := range slices.Backward(withHi(summary, fact.hi())) {
		if t.pruning.fuel <= 0 {
			return false
		}
		if t.simulates(item.lo(), fact.lo(), depth+1) {
			return true
		}
	}
	return false
}

// summarize gives a constituent its summary, unless the fuel runs out.
func (t *Table) summarize(f int32) bool {
	p := &t.pruning
	if t.constituents[f].summary != 0 {
		return true
	}
	t.clearMarks()
	t.list = t.list[:0]
	t.done = t.done[:0]
	t.markComplete(f, cause{})
	for i := 0; i < len(t.done); i++ {
		if p.fuel <= 0 {
			return false
		}
		if c := t.constituents[t.done[i]]; c.origin == noState {
			t.list = append(t.list, pack(identity, c.sym))
		} else {
			p.fuel -= t.propagate(t.done[i])
		}
	}
	slices.Sort(t.list)
	t.constituents[f].summary = int32(len(p.summaries))
	p.summaries = append(p.summaries, slices.Clone(slices.Compact(t.list)))
	p.unreduced = append(p.unreduced, f)
	return true
}

// applySummary is propagate for a constituent that has a summary.
func (t *Table) applySummary(f int32) (steps int) {
	summary := t.pruning.summaries[t.constituents[f].summary]
	t.pruning.usedSummary = true
	for _, fact := range summary {
		if fact.hi() == identity {
			t.markComplete(fact.lo(), cause{})
		} else {
			t.list = append(t.list, fact)
		}
	}
	return 2 + 2*len(summary)
}
