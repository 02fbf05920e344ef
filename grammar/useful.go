package grammar

import (
	"context"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A usage says which rules are useful, that is, take part in the derivation of
// some tree. It searches the instances of its Productivity and not a hypergraph,
// since an argument is reached only once its parameter is.
type usage struct {
	*Productivity
	useful []bool // for each rule
	empty  bool   // no start symbol derives a tree
}

// The search for useful rules may make this many occurrences for each term,
// which is enough for any monadic grammar, and spareOccurrences more.
const (
	occurrencesPerTerm = 8
	spareOccurrences   = 1 << 20
)

// findUsage returns the usage of a TreeGrammar's rules, or nil if finding it
// takes too much work: more than its own bound, or than b has.
func findUsage(b *budget.Budget, g *Grammar) *usage {
	terms := 0
	for _, r := range g.Rules {
		terms += r.Right.occurrences()
	}
	steps := occurrenceSteps * (spareOccurrences + occurrencesPerTerm*int64(terms))
	p := NewProductivity(budget.New(context.Background(), steps), g)
	p.occurrences = make([]occurrence, 0, terms)
	p.labelBudget = b.Aside(labelWork)
	p.caller = b

	for _, r := range g.Broken {
		number := p.number(r.Left.Name)
		p.nonterminals[number].broken = true // it may be meant to derive anything
	}
	for number := range int32(len(p.nonterminals)) {
		p.withProductiveArgs(number)
	}
	// A broken rule may also be meant to use all that it names.
	starts := p.instancesIn(nil, g.Start...)
	for _, r := range g.Broken {
		starts = p.instancesIn(starts, r.Left, r.Right)
	}
	forChecks := p.instancesIn(nil, g.Prohibited()...)
	for p.step() {
	}
	if !b.Spend(int(p.labelBudget.Spent())) || !p.budget.Spend(0) {
		return nil
	}
	u := &usage{Productivity: p, useful: make([]bool, len(g.Rules))}
	u.empty = !g.AllTrees && !slices.ContainsFunc(starts, func(in int32) bool { return p.instances[in].productive })
	u.markUseful(append(starts, forChecks...))
	return u
}

// occurrences returns how many t makes in one instance.
func (t *Term) occurrences() int {
	count := 1
	if !t.standsForImpliedMembers() {
		for _, arg := range t.Args {
			count += arg.occurrences()
		}
	}
	return count
}

// instancesIn appends the instance with productive arguments of each nonterminal
// in some terms.
func (p *Productivity) instancesIn(instances []int32, terms ...*Term) []int32 {
	for _, t := range terms {
		if t.Op == Nonterminal {
			instances = append(container.Grow(instances, 1), p.withProductiveArgs(p.number(t.Name)))
		}
		instances = p.instancesIn(instances, t.Args...)
	}
	return instances
}

// rightSides yields the number of each rule of an instance, with the occurrence
// for its right side.
func (u *usage) rightSides(in int32) iter.Seq2[int32, int32] {
	return func(yield func(rule, at int32) bool) {
		at := u.instances[in].rightSides
		for i := u.nonterminals[u.instances[in].nonterminal].firstRule; i != none && yield(i, at); i = u.nextRule[i] {
			at = u.occurrences[at].end
		}
	}
}

// A keptParameter is one that some derivation of an instance keeps.
type keptParameter struct{ instance, position int32 }

// A useSearch marks the occurrences that a complete derivation can rewrite, and
// their rules. An argument is reached only once its parameter is.
type useSearch struct {
	*usage
	entered []bool // for each instance
	kept    map[keptParameter]bool
	stack   []int32
}

func (u *usage) markUseful(starts []int32) {
	s := &useSearch{usage: u, entered: make([]bool, len(u.instances)), kept: map[keptParameter]bool{}}
	for _, in := range starts {
		s.enter(in)
	}
	for len(s.stack) > 0 {
		s.visit(container.Pop(&s.stack))
	}
}

func (s *useSearch) reach(at int32) {
	o := &s.occurrences[at]
	if o.productive && !o.useful {
		o.useful = true
		s.stack = append(container.Grow(s.stack, 1), at)
	}
}

func (s *useSearch) enter(in int32) {
	if s.entered[in] {
		return
	}
	s.entered[in] = true
	for rule, at := range s.rightSides(in) {
		if s.occurrences[at].productive {
			s.useful[rule] = true
			s.reach(at)
		}
	}
}

func (s *useSearch) visit(at int32) {
	o := &s.occurrences[at]
	if o.op == Nonterminal {
		s.enter(o.callee)
	}
	position := int32(0)
	for arg := at + 1; arg < o.end; arg = s.occurrences[arg].end {
		if o.op != Nonterminal || s.kept[keptParameter{o.callee, position}] || s.nonterminals[o.number].broken {
			s.reach(arg)
		}
		position++
	}
	if o.op == Parameter {
		s.keep(keptParameter{o.owner, o.number})
	}
}

// keep reaches the argument for a parameter, in each useful call.
func (s *useSearch) keep(parameter keptParameter) {
	if s.kept[parameter] {
		return
	}
	s.kept[parameter] = true
	for c := s.instances[parameter.instance].lastCall; c != none; c = s.calls[c].previous {
		o := &s.occurrences[s.calls[c].occurrence]
		if o.useful && o.callee == parameter.instance {
			s.reach(s.arguments[s.calls[c].arguments+parameter.position])
		}
	}
}

// Trim returns a TreeGrammar without its duplicate rules and those that no
// derivation of a tree uses. The rest are the same *Rules, in order; they may
// still name a nonterminal that now has none, where it need derive nothing.
// Should a grammar of high rank make the search explode, only duplicates go.
func Trim(g *Grammar) *Grammar {
	trimmed, _ := TrimWithin(nil, g) // no budget, no error
	return trimmed
}

// TrimWithin is Trim under a budget.
func TrimWithin(b *budget.Budget, g *Grammar) (*Grammar, error) {
	u := findUsage(b, g)
	if !b.Spend(len(g.Rules)) {
		return nil, b.Err("finding the useless rules of this grammar")
	}
	trimmed := *g
	trimmed.Rules = nil
	trimmed.Directives = nil
	trimmed.Comments = nil
	repeated := duplicates(g.Rules)
	for i, r := range g.Rules {
		if repeated[i] == nil && (u == nil || u.useful[i]) {
			trimmed.Rules = append(trimmed.Rules, r)
		}
	}
	return &trimmed, nil
}
