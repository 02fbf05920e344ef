package grammar

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
	"github.com/treespine/treespine/internal/container"
)

// Productivity says which nonterminals of a TreeGrammar are productive: which
// derive a tree. It is for one goroutine.
//
// An argument that is dropped need not derive anything, so whether a call is
// productive depends on which of its arguments are. A nonterminal is therefore
// studied once for each set of productive arguments that it is called with.
// That is linear for bounded rank, and in general complete for exponential time.
//
// It takes each !P to derive a tree, and each P & Q if both operands do. For an
// exact answer, first write them out with regular.WithoutOperators.
type Productivity struct {
	// Which instances there are depends on what is productive, so the graph grows
	// while it is searched. That is why package hypergraph cannot do the search.
	instances map[signature]*instance
	rules     map[string][]*Rule
	broken    map[string]bool // nonterminals that are taken to be productive

	// The search for useful rules has bounds of its own, in budget and labelBudget,
	// and charges its caller one step for each occurrence.
	budget      *budget.Budget
	labelBudget *budget.Budget // pays for finding the labels of regexps
	caller      *budget.Budget

	hasLabel  map[string]bool // by regexp
	undecided *Term           // a regexp that is only taken to have a label

	// The work still to do.
	unexpanded      []*instance
	newlyProductive []*occurrence
	unlinked        []*occurrence // calls whose productive arguments have changed
}

// A signature is a nonterminal, and which of its arguments are productive.
type signature struct {
	name string
	args string // '1' for each productive argument, else '0'
}

// An instance is what is known of a signature.
type instance struct {
	signature
	rules      []*Rule
	rightSides []occurrence // one for each rule
	callers    []*occurrence
	productive bool

	// These are set by the search for useful rules.
	useful bool
	kept   []bool // the parameters that some derivation keeps
}

// An occurrence is a term in one instance of its rule.
type occurrence struct {
	term      *Term
	owner     *instance
	parent    *occurrence
	args      []occurrence
	callee    *instance // of a nonterminal
	missing   int32     // how many more args must be productive
	parameter int32     // the position of a parameter

	productive bool
	useful     bool
	unlinked   bool
}

// occurrenceSteps pays for an occurrence, which takes about 80 bytes.
const occurrenceSteps = 16

// NewProductivity returns the productivity of g's nonterminals. It is worked
// out as it is asked for, and b pays for that.
func NewProductivity(b *budget.Budget, g *Grammar) *Productivity {
	p := &Productivity{
		rules:       map[string][]*Rule{},
		budget:      b,
		labelBudget: b,
		hasLabel:    map[string]bool{},
	}
	for _, r := range g.Rules {
		p.rules[r.Left.Name] = append(p.rules[r.Left.Name], r)
	}
	p.instances = make(map[signature]*instance, len(p.rules))
	return p
}

// Derives reports whether a call of the nonterminal derives a tree, given for
// each of its arguments whether that does. The error says why it cannot tell.
func (p *Productivity) Derives(nonterminal string, productiveArgs ...bool) (bool, error) {
	in := p.instance(nonterminal, len(productiveArgs), func(i int) bool { return productiveArgs[i] })
	for !in.productive && p.step() {
	}
	if !p.budget.Spend(1) {
		return false, p.budget.Err("deciding which nonterminals derive a tree")
	}
	if in.productive && p.undecided != nil {
		return false, labels.Undecided(p.undecided.label())
	}
	return in.productive, nil
}

// withProductiveArgs returns the instance of a nonterminal whose arguments are
// all productive.
func (p *Productivity) withProductiveArgs(name string) *instance {
	rank := 0
	if rules := p.rules[name]; len(rules) > 0 {
		rank = len(rules[0].Left.Args)
	}
	return p.instance(name, rank, func(int) bool { return true })
}

func (p *Productivity) instance(name string, rank int, isProductive func(arg int) bool) *instance {
	args := make([]byte, rank)
	for i := range args {
		args[i] = '0'
		if isProductive(i) {
			args[i] = '1'
		}
	}
	key := signature{name, string(args)}
	in := p.instances[key]
	if in == nil {
		in = &instance{signature: key, rules: p.rules[name], kept: make([]bool, rank), productive: p.broken[name]}
		p.instances[key] = in
		p.unexpanded = append(p.unexpanded, in)
	}
	return in
}

// step does one piece of work. It returns false if there is none, or no budget.
// Calls are linked last, so that as many of their arguments as possible are
// settled and few instances are made only to be left behind.
func (p *Productivity) step() bool {
	switch {
	case !p.budget.Spend(0) || !p.caller.Spend(0):
		return false
	case len(p.newlyProductive) > 0:
		p.propagate(container.Pop(&p.newlyProductive))
	case len(p.unexpanded) > 0:
		p.expand(container.Pop(&p.unexpanded))
	case len(p.unlinked) > 0:
		call := p.unlinked[0]
		p.unlinked = p.unlinked[1:]
		p.link(call)
	default:
		return false
	}
	return true
}

// expand makes the occurrences of an instance.
func (p *Productivity) expand(in *instance) {
	in.rightSides = make([]occurrence, len(in.rules))
	for i, r := range in.rules {
		if !p.budget.Spend(len(r.Left.Args)) {
			return
		}
		in.rightSides[i] = occurrence{term: r.Right, owner: in}
		p.expandTerm(&in.rightSides[i], r.parameters())
	}
}

func (p *Productivity) expandTerm(at *occurrence, parameters map[string]int) {
	p.budget.Spend(occurrenceSteps)
	p.caller.Spend(1)
	t := at.term
	at.args = make([]occurrence, len(t.Args))
	at.missing = int32(len(t.Args))
	for i, arg := range t.Args {
		at.args[i] = occurrence{term: arg, owner: at.owner, parent: at}
		p.expandTerm(&at.args[i], parameters)
	}
	switch t.Op {
	case Nonterminal:
		if len(t.Args) == 0 {
			p.link(at)
		} else {
			p.linkLater(at)
		}
		return
	case Parameter:
		at.parameter = int32(parameters[t.Name])
		if int(at.parameter) >= len(at.owner.args) || at.owner.args[at.parameter] == '0' {
			return
		}
	case Choice, Or:
		at.missing = 1
	case Star, Optional, Not:
		at.missing = 0
	case Regexp:
		if !p.canMatch(t) {
			at.missing++
		}
	}
	if at.missing == 0 {
		p.markProductive(at)
	}
}

// canMatch reports whether some label may fit a regexp.
func (p *Productivity) canMatch(t *Term) bool {
	if t.Construct == OtherKey || t.Construct.IsLeafType() && t.Name == leafTypes[t.Construct].labels {
		return true
	}
	can, known := p.hasLabel[t.Name]
	if !known {
		samples, complete := labels.Compile(t.Name).Samples(p.labelBudget, 1)
		if !complete {
			p.undecided = t
		}
		can = len(samples) > 0 || !complete
		p.hasLabel[t.Name] = can
	}
	return can
}

func (p *Productivity) markProductive(at *occurrence) {
	if !at.productive {
		at.productive = true
		p.newlyProductive = append(p.newlyProductive, at)
	}
}

func (p *Productivity) linkLater(call *occurrence) {
	if !call.unlinked {
		call.unlinked = true
		p.unlinked = append(p.unlinked, call)
	}
}

// link points a call at the instance for the arguments known to be productive.
func (p *Productivity) link(call *occurrence) {
	p.budget.Spend(occurrenceSteps * (1 + len(call.args)/8))
	call.unlinked = false
	call.callee = p.instance(call.term.Name, len(call.args), func(i int) bool { return call.args[i].productive })
	call.callee.callers = append(call.callee.callers, call)
	if call.callee.productive {
		p.markProductive(call)
	}
}

// propagate tells what stands above an occurrence that it is productive.
func (p *Productivity) propagate(at *occurrence) {
	switch parent := at.parent; {
	case parent == nil:
		if !at.owner.productive {
			at.owner.productive = true
			for _, call := range at.owner.callers {
				p.markProductive(call)
			}
		}
	case parent.term.Op == Nonterminal:
		p.linkLater(parent)
	default:
		parent.missing--
		if parent.missing == 0 {
			p.markProductive(parent)
		}
	}
}
