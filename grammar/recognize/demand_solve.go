package recognize

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A prover is the working state that makes the proofs.
type prover struct {
	*proofs
	budget   *budget.Budget
	closures *childnfa.Closures
	keepAll  bool // no fact is left out for being needless

	node       tree.Node
	here       map[factKey]int32 // the facts at node
	done       map[int32][]int32 // those of arguments that have been propagated, by phrase
	collapsing map[int32]int32   // by parameter: the fact that its nonterminal rewrites to it

	partials, longer []partialMatch       // before and after one more child or demand
	seen             map[partialKey]int32 // the link of each of longer
	demanded         []demand
}

type factKey struct {
	phrase  int32
	demands demandSet
}

// A partialMatch is a match of some of a terminal's children or a call's demands.
type partialMatch struct {
	partialKey
	parts int32
}

type partialKey struct {
	state   int32
	demands demandSet
}

const (
	// factSteps and linkSteps pay for the time and memory of a new entry.
	factSteps = 12
	linkSteps = 8
	// pruneAbove is how many facts one phrase may have at a node before those
	// with needless demands are dropped. Keeping a few costs nothing, and lets
	// one pass tell whether a tree is ambiguous.
	pruneAbove = 8
)

const demandTask = "deciding this tree under a grammar that is not linear and monadic"

// solve proves the facts about t, less those that others make needless.
func (d *demandProgram) solve(b *budget.Budget, t *tree.Tree) (*proofs, error) {
	return d.prove(b, t, false)
}

// prove finds the facts at each node, children before their parent.
func (d *demandProgram) prove(b *budget.Budget, t *tree.Tree, keepAll bool) (*proofs, error) {
	matches, err := d.operatorMatches(b, t)
	if err != nil {
		return nil, err
	}
	s := &proofs{
		demandProgram: d, tree: t, sets: newDemandSets(b),
		links: []factLink{{}}, bounds: make([]int32, t.Len()+1),
	}
	p := &prover{proofs: s, budget: b, closures: childnfa.NewClosures(b, d.children), keepAll: keepAll}
	var terminals []int32
	for p.node = tree.Node(t.Len() - 1); p.node >= 0; p.node-- {
		p.here = emptied(p.here)
		p.done = emptied(p.done)
		p.collapsing = emptied(p.collapsing)
		first := len(s.facts)
		for _, id := range d.wildcards {
			p.add(fact{phrase: id})
		}
		for len(matches) > 0 && matches[len(matches)-1].Node == p.node {
			p.add(fact{phrase: d.operators[container.Pop(&matches).Index]})
		}
		terminals = d.terminalsFor(terminals[:0], t, p.node)
		for _, id := range terminals {
			p.matchChildren(id)
		}
		for f := first; f < len(s.facts) && b.Spend(1); f++ {
			p.propagate(int32(f))
		}
		if !b.Spend(1 + 4*len(d.patterned)) {
			return nil, b.Err(demandTask)
		}
		p.sortFacts(first)
	}
	if !b.Spend(0) {
		return nil, b.Err(demandTask)
	}
	// The proofs outlive the budget, and make no more sets.
	s.sets.budget = nil
	s.sets.numbers = nil
	return s, nil
}

// emptied returns an empty map. Clearing takes time in a map's capacity, so one
// that grew is not used again.
func emptied[K comparable, V any](m map[K]V) map[K]V {
	if m == nil || len(m) > 32 {
		return map[K]V{}
	}
	clear(m)
	return m
}

// add records a fact at the current node, or that it has another proof.
func (p *prover) add(f fact) {
	key := factKey{f.phrase, f.demands}
	if old, ok := p.here[key]; ok {
		p.budget.Spend(2)
		p.facts[old].ambiguous = p.phrases[f.phrase].kind != parameterPhrase
		return
	}
	p.budget.Spend(factSteps)
	p.here[key] = int32(len(p.facts))
	p.facts = append(p.facts, f)
}

// matchChildren proves the facts of a terminal whose label matches the node.
func (p *prover) matchChildren(id int32) {
	links := len(p.links)
	facts := len(p.facts)
	p.partials = append(p.partials[:0], partialMatch{partialKey: partialKey{state: p.phrases[id].index}})
	for child := range p.tree.Children(p.node) {
		for _, m := range p.partials {
			for _, state := range p.closures.Of(m.state).Reads {
				for _, f := range p.factsAt(p.reads[state], child) {
					both := p.sets.join(m.demands, p.facts[f].demands)
					p.extend(m, f, partialKey{p.children[state].Next, both})
				}
			}
			if !p.budget.Spend(1) {
				return
			}
		}
		if !p.advance() {
			break
		}
	}
	for _, m := range p.partials {
		if p.closures.Of(m.state).Accepts {
			p.add(fact{phrase: id, demands: m.demands, parts: m.parts})
		}
	}
	if len(p.facts) == facts {
		p.links = p.links[:links] // no fact refers to the new ones
	}
}

// extend records that m, with one more fact, gets to next.
func (p *prover) extend(m partialMatch, f int32, next partialKey) {
	p.budget.Spend(linkSteps)
	if p.seen == nil {
		p.seen = map[partialKey]int32{}
	}
	if link, ok := p.seen[next]; ok {
		p.links[link].ambiguous = true
		return
	}
	link := p.link(f, m.parts)
	p.seen[next] = link
	p.longer = append(p.longer, partialMatch{next, link})
}

func (p *prover) link(f, rest int32) int32 {
	p.links = append(p.links, factLink{fact: f, rest: rest})
	return int32(len(p.links) - 1)
}

// advance goes on to the extended partials, and reports whether there are any.
func (p *prover) advance() bool {
	p.partials, p.longer = p.longer, p.partials
	p.longer = p.longer[:0]
	p.seen = emptied(p.seen)
	return len(p.partials) > 0
}

// propagate proves what follows from a fact at the same node.
func (p *prover) propagate(f int32) {
	id, set := p.facts[f].phrase, p.facts[f].demands
	ph := &p.phrases[id]
	for _, c := range ph.completes {
		p.add(fact{phrase: c.left, demands: set, rule: c.rule, from: f})
	}
	for _, choice := range ph.optionOf {
		p.add(fact{phrase: choice, demands: set, from: f})
	}
	if len(ph.passedTo) > 0 {
		p.passAsArgument(f)
		p.done[id] = append(p.done[id], f)
	}
	if only := p.sets.cells[set]; len(ph.calls) > 0 && only.size == 1 && only.node == p.node {
		p.collapsing[ph.args[only.parameter]] = f
		for _, call := range ph.calls {
			for _, arg := range p.done[p.phrases[call].args[only.parameter]] {
				p.collapse(call, f, arg)
			}
			if !p.budget.Spend(0) {
				break
			}
		}
		return
	}
	for _, call := range ph.calls {
		p.meetDemands(call, f)
	}
}

// passAsArgument lets the parameters that receive a fact's phrase be demanded
// at this node. Demands that no argument could meet are thus never made.
func (p *prover) passAsArgument(f int32) {
	for _, use := range p.phrases[p.facts[f].phrase].passedTo {
		parameter := p.phrases[p.phrases[use.call].head].args[use.position]
		p.add(fact{phrase: parameter, demands: p.sets.prepend(demand{use.position, p.node}, noDemands)})
		if head, ok := p.collapsing[parameter]; ok {
			p.collapse(use.call, head, f)
		}
	}
}

// collapse proves a call whose nonterminal rewrites to one of its arguments.
func (p *prover) collapse(call, head, arg int32) {
	p.budget.Spend(linkSteps)
	p.add(fact{phrase: call, demands: p.facts[arg].demands, from: head, parts: p.link(arg, 0)})
}

// meetDemands proves a call from a fact of its nonterminal whose demands all
// lie below the node. The parts come out in the order of the demands.
func (p *prover) meetDemands(call, head int32) {
	p.demanded = p.sets.list(p.demanded[:0], p.facts[head].demands)
	p.partials = append(p.partials[:0], partialMatch{})
	for _, d := range slices.Backward(p.demanded) {
		meeting := p.factsAt(p.phrases[call].args[d.parameter], d.node)
		for _, m := range p.partials {
			if !p.budget.Spend(1) {
				return
			}
			for _, f := range meeting {
				p.extend(m, f, partialKey{demands: p.sets.join(p.facts[f].demands, m.demands)})
			}
		}
		if !p.advance() {
			return
		}
	}
	for _, m := range p.partials {
		p.add(fact{phrase: call, demands: m.demands, from: head, parts: m.parts})
	}
}

// sortFacts makes the facts from first on those of the node, in the order that
// factsAt needs. It leaves out those that demand more than another.
func (p *prover) sortFacts(first int) {
	start := len(p.byNode)
	for f := first; f < len(p.facts); f++ {
		p.byNode = append(p.byNode, int32(f))
	}
	facts := p.byNode[start:]
	slices.SortFunc(facts, func(a, b int32) int {
		x, y := &p.facts[a], &p.facts[b]
		return cmp.Or(
			cmp.Compare(x.phrase, y.phrase),
			cmp.Compare(p.sets.size(x.demands), p.sets.size(y.demands)),
			cmp.Compare(a, b),
		)
	})
	p.byNode = p.byNode[:start]
	same := start // where the facts of the current phrase begin
	for _, f := range facts {
		if same < len(p.byNode) && p.facts[p.byNode[same]].phrase != p.facts[f].phrase {
			same = len(p.byNode)
		}
		if kept := p.byNode[same:]; !p.keepAll && len(kept) >= pruneAbove && p.subsumed(f, kept) {
			p.pruned = true
		} else {
			p.byNode = append(p.byNode, f)
		}
	}
	p.bounds[p.node] = int32(len(p.byNode))
}

// subsumed reports whether one of the others, which are sorted by size, makes
// only some of the demands of f.
func (p *prover) subsumed(f int32, others []int32) bool {
	set := p.facts[f].demands
	for _, other := range others {
		smaller := p.facts[other].demands
		if p.sets.size(smaller) >= p.sets.size(set) || !p.budget.Spend(1) {
			break
		}
		if p.sets.subset(smaller, set) {
			return true
		}
	}
	return false
}
