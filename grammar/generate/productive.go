package generate

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A mask is a set of a nonterminal's parameters, by position.
type mask uint64

// maxRank leaves one bit of a mask for paths that end in no parameter.
const maxRank = 63

func bit(i int) mask          { return 1 << i }
func (m mask) has(i int) bool { return m&bit(i) != 0 }

// An instance is a nonterminal together with which of its arguments derive a
// tree. That is all that decides whether it derives one itself.
type instance struct {
	name  string
	alive mask
}

// productivity finds the instances that derive a tree, as they are asked for.
type productivity struct {
	budget *budget.Budget
	rules  map[string][]*grammar.Rule

	known   map[instance]bool // false: not as far as is known
	queue   []attempt
	waiting map[instance][]attempt
	waits   map[wait]bool
}

// An attempt is a rule to try for an instance.
type attempt struct {
	instance
	rule *grammar.Rule
}

type wait struct {
	attempt
	on instance
}

func newProductivity(b *budget.Budget, g *grammar.Grammar) (*productivity, error) {
	p := &productivity{budget: b, rules: map[string][]*grammar.Rule{}, known: map[instance]bool{}, waiting: map[instance][]attempt{}, waits: map[wait]bool{}}
	for _, r := range g.Rules {
		if len(r.Left.Args) > maxRank {
			return nil, fmt.Errorf("%s has %d parameters, and trees can be generated with at most %d", r.Left.Name, len(r.Left.Args), maxRank)
		}
		p.rules[r.Left.Name] = append(p.rules[r.Left.Name], r)
	}
	return p, nil
}

func (p *productivity) derives(in instance) bool {
	p.ask(in)
	for ; len(p.queue) > 0 && p.budget.Spend(10); p.queue = p.queue[1:] {
		if a := p.queue[0]; !p.known[a.instance] && p.succeeds(a, a.rule.Right) {
			p.known[a.instance] = true
			p.queue = append(p.queue, p.waiting[a.instance]...)
			delete(p.waiting, a.instance)
		}
	}
	return p.known[in]
}

func (p *productivity) ask(in instance) bool {
	productive, asked := p.known[in]
	if !asked && p.budget.Spend(20*len(p.rules[in.name])) {
		p.known[in] = false
		for _, r := range p.rules[in.name] {
			p.queue = append(p.queue, attempt{in, r})
		}
	}
	return productive
}

// succeeds reports whether t is known to derive something. If not, the attempt
// is made again when an instance that it lacks turns out to be productive.
func (p *productivity) succeeds(a attempt, t *grammar.Term) bool {
	p.budget.Spend(2)
	switch t.Op {
	case grammar.Parameter:
		return a.alive.has(position(a.rule, t))
	case grammar.Star, grammar.Optional:
		return true
	case grammar.Choice:
		return slices.ContainsFunc(t.Args, func(arg *grammar.Term) bool { return p.succeeds(a, arg) })
	case grammar.Nonterminal:
		callee := instance{name: t.Name}
		for i, arg := range t.Args {
			if p.succeeds(a, arg) {
				callee.alive |= bit(i)
			}
		}
		productive := p.ask(callee)
		if w := (wait{a, callee}); !productive && !p.waits[w] && p.budget.Spend(30) {
			p.waits[w] = true
			p.waiting[callee] = append(p.waiting[callee], a)
		}
		return productive
	case grammar.Regexp:
		if len(t.Samples(1)) == 0 {
			return false
		}
	}
	return !slices.ContainsFunc(t.Args, func(arg *grammar.Term) bool { return !p.succeeds(a, arg) })
}

func position(r *grammar.Rule, parameter *grammar.Term) int {
	return slices.IndexFunc(r.Left.Args, func(p *grammar.Term) bool { return p.Name == parameter.Name })
}
