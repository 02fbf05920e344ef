package grammar

import (
	"slices"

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
	// It is built at each keystroke, so its parts are numbered and in flat lists.
	rules        []*Rule
	nextRule     []int32 // for each rule, the next of its nonterminal, or none
	numbers      map[string]int32
	nonterminals []nonterminal
	instances    []instance
	bySignature  map[signature]int32 // the instances that have arguments
	occurrences  []occurrence
	calls        []call
	arguments    []int32 // the occurrences for those of each call

	// The search for useful rules has bounds of its own, in budget and labelBudget,
	// and charges its caller one step for each occurrence.
	budget      *budget.Budget
	labelBudget *budget.Budget // pays for finding the labels of regexps
	caller      *budget.Budget

	hasLabel  map[string]bool // by regexp
	undecided *Term           // a regexp that is only taken to have a label

	// The work still to do.
	unexpanded      []int32 // instances
	newlyProductive []int32 // occurrences
	unlinked        []int32 // calls whose productive arguments have changed
}

// none stands for no rule, instance, occurrence or call.
const none = -1

// A nonterminal is what is known of a name.
type nonterminal struct {
	firstRule   int32
	withoutArgs int32 // its instance for a call that has none
	broken      bool  // it is taken to be productive
}

// A signature is a nonterminal, and which of its arguments are productive.
type signature struct {
	nonterminal int32
	args        string // '1' for each productive argument, else '0'
}

// An instance is what is known of a signature.
type instance struct {
	signature
	rightSides int32 // the first of its occurrences, which are in preorder, rule after rule
	lastCall   int32
	productive bool
}

// An occurrence is a term in one instance of its rule.
type occurrence struct {
	owner  int32 // the instance
	parent int32
	end    int32 // past the occurrences inside it
	// A Nonterminal has its number here, and a Parameter its position. Another
	// term has how many more of its arguments must be productive.
	number int32
	callee int32 // the instance of a Nonterminal
	op     Op

	productive bool
	useful     bool
	unlinked   bool
}

// A call is an occurrence that is or was linked to an instance.
type call struct {
	occurrence int32
	arguments  int32 // where its own start among those of all calls
	previous   int32 // the call of that instance before it
}

// occurrenceSteps is what a budget pays for an occurrence.
const occurrenceSteps = 16

// NewProductivity returns the productivity of g's nonterminals. It is worked
// out as it is asked for, and b pays for that.
func NewProductivity(b *budget.Budget, g *Grammar) *Productivity {
	p := &Productivity{
		rules:       g.Rules,
		nextRule:    make([]int32, len(g.Rules)),
		numbers:     make(map[string]int32, countLeftNames(g.Rules)),
		bySignature: map[signature]int32{},
		budget:      b,
		labelBudget: b,
		hasLabel:    map[string]bool{},
	}
	var number int32
	for i, r := range slices.Backward(g.Rules) {
		if i == len(g.Rules)-1 || r.Left.Name != g.Rules[i+1].Left.Name {
			number = p.number(r.Left.Name)
		}
		p.nextRule[i] = p.nonterminals[number].firstRule
		p.nonterminals[number].firstRule = int32(i)
	}
	p.instances = make([]instance, 0, len(p.nonterminals))
	return p
}

// countLeftNames returns at least the number of nonterminals that have rules.
func countLeftNames(rules []*Rule) int {
	count := 0
	for i, r := range rules {
		if i == 0 || r.Left.Name != rules[i-1].Left.Name {
			count++
		}
	}
	return count
}

// Derives reports whether a call of the nonterminal derives a tree, given for
// each of its arguments whether that does. The error says why it cannot tell.
func (p *Productivity) Derives(nonterminal string, productiveArgs ...bool) (bool, error) {
	var args []byte
	for _, productive := range productiveArgs {
		args = append(args, digitFor(productive))
	}
	in := p.instance(p.number(nonterminal), args)
	for !p.instances[in].productive && p.step() {
	}
	if !p.budget.Spend(1) {
		return false, p.budget.Err("deciding which nonterminals derive a tree")
	}
	productive := p.instances[in].productive
	if productive && p.undecided != nil {
		return false, labels.Undecided(p.undecided.label())
	}
	return productive, nil
}

func digitFor(productive bool) byte {
	if productive {
		return '1'
	}
	return '0'
}

// number returns the number of a nonterminal, and gives it one if it has none.
func (p *Productivity) number(name string) int32 {
	number, known := p.numbers[name]
	if !known {
		number = int32(len(p.nonterminals))
		p.numbers[name] = number
		p.nonterminals = append(container.Grow(p.nonterminals, 1), nonterminal{firstRule: none, withoutArgs: none})
	}
	return number
}

// withProductiveArgs returns the instance of a nonterminal whose arguments are
// all productive.
func (p *Productivity) withProductiveArgs(number int32) int32 {
	var args []byte
	if first := p.nonterminals[number].firstRule; first != none {
		for range p.rules[first].Left.Args {
			args = append(args, digitFor(true))
		}
	}
	return p.instance(number, args)
}

// instance returns the one for a signature, and makes it if there is none.
func (p *Productivity) instance(number int32, args []byte) int32 {
	n := &p.nonterminals[number]
	if len(args) == 0 {
		if n.withoutArgs == none {
			n.withoutArgs = p.newInstance(signature{nonterminal: number})
		}
		return n.withoutArgs
	}
	in, known := p.bySignature[signature{number, string(args)}]
	if !known {
		key := signature{number, string(args)}
		in = p.newInstance(key)
		p.bySignature[key] = in
	}
	return in
}

func (p *Productivity) newInstance(key signature) int32 {
	in := int32(len(p.instances))
	broken := p.nonterminals[key.nonterminal].broken
	p.instances = append(p.instances, instance{signature: key, rightSides: none, lastCall: none, productive: broken})
	p.unexpanded = append(p.unexpanded, in)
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
		for len(p.newlyProductive) > 0 {
			p.propagate(container.Pop(&p.newlyProductive))
		}
	case len(p.unexpanded) > 0:
		p.expand(container.Pop(&p.unexpanded))
	case len(p.unlinked) > 0:
		at := p.unlinked[0]
		p.unlinked = p.unlinked[1:]
		p.link(at)
	default:
		return false
	}
	return true
}

// expand makes the occurrences of an instance.
func (p *Productivity) expand(in int32) {
	p.instances[in].rightSides = int32(len(p.occurrences))
	for i := p.nonterminals[p.instances[in].nonterminal].firstRule; i != none; i = p.nextRule[i] {
		r := p.rules[i]
		if !p.budget.Spend(len(r.Left.Args)) {
			return
		}
		before := len(p.occurrences)
		p.expandTerm(r.Right, in, none, r.parameters())
		p.budget.Spend(occurrenceSteps * (len(p.occurrences) - before))
		p.caller.Spend(len(p.occurrences) - before)
	}
}

func (p *Productivity) expandTerm(t *Term, owner, parent int32, parameters map[string]int) {
	at := int32(len(p.occurrences))
	p.occurrences = append(container.Grow(p.occurrences, 1), occurrence{owner: owner, parent: parent, callee: none, op: t.Op})
	if !t.standsForImpliedMembers() {
		for _, arg := range t.Args {
			p.expandTerm(arg, owner, at, parameters)
		}
	}
	o := &p.occurrences[at]
	o.end = int32(len(p.occurrences))
	missing := len(t.Args)
	switch t.Op {
	case Nonterminal:
		o.number = p.number(t.Name)
		if len(t.Args) == 0 {
			p.link(at)
		} else {
			p.linkLater(at)
		}
		return
	case Parameter:
		position := parameters[t.Name]
		o.number = int32(position)
		if args := p.instances[owner].args; position < len(args) && args[position] == digitFor(true) {
			p.markProductive(at)
		}
		return
	case Choice, Or:
		missing = 1
	case Star, Optional, Not:
		missing = 0
	case Regexp:
		if !p.canMatch(t) {
			missing++
		}
	}
	o.number = int32(missing)
	if missing == 0 {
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

func (p *Productivity) markProductive(at int32) {
	o := &p.occurrences[at]
	if !o.productive {
		o.productive = true
		p.newlyProductive = append(container.Grow(p.newlyProductive, 1), at)
	}
}

func (p *Productivity) linkLater(at int32) {
	o := &p.occurrences[at]
	if !o.unlinked {
		o.unlinked = true
		p.unlinked = append(p.unlinked, at)
	}
}

// link points a call at the instance for the arguments known to be productive.
func (p *Productivity) link(at int32) {
	o := &p.occurrences[at]
	firstArgument := int32(len(p.arguments))
	var args []byte
	for arg := at + 1; arg < o.end; arg = p.occurrences[arg].end {
		p.arguments = append(p.arguments, arg)
		args = append(args, digitFor(p.occurrences[arg].productive))
	}
	p.budget.Spend(occurrenceSteps * (1 + len(args)/8))
	o.unlinked = false
	o.callee = p.instance(o.number, args)
	callee := &p.instances[o.callee]
	if callee.productive {
		p.markProductive(at)
	}
	if !callee.productive || len(args) > 0 { // else nothing more can be learnt from the callee
		p.calls = append(container.Grow(p.calls, 1), call{at, firstArgument, callee.lastCall})
		callee.lastCall = int32(len(p.calls) - 1)
	}
}

// propagate tells what stands above an occurrence that it is productive.
func (p *Productivity) propagate(at int32) {
	o := &p.occurrences[at]
	if o.parent == none {
		p.markInstance(&p.instances[o.owner])
		return
	}
	switch parent := &p.occurrences[o.parent]; parent.op {
	case Nonterminal:
		p.linkLater(o.parent)
	case Parameter: // only a malformed one has arguments
	default:
		parent.number--
		if parent.number == 0 {
			p.markProductive(o.parent)
		}
	}
}

func (p *Productivity) markInstance(in *instance) {
	if in.productive {
		return
	}
	in.productive = true
	for c := in.lastCall; c != none; c = p.calls[c].previous {
		p.markProductive(p.calls[c].occurrence)
	}
}
