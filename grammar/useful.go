package grammar

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
)

// A survey finds the rules that take part in the derivation of some tree.
//
// An argument that is dropped need not derive anything, so whether a call
// derives a tree depends on which of its arguments do. The survey therefore
// studies a nonterminal once for each set of productive arguments that it is
// called with, and propagates first productivity and then use through those
// instances. That is linear for bounded rank. In general the problem is
// complete for exponential time, so there is a limit on the work.
type survey struct {
	rules     map[string][]*Rule
	broken    map[string]bool // nonterminals that must be given the benefit of the doubt
	instances map[signature]*instance
	matchable map[string]bool // whether any label fits a regexp
	work      int             // what is left

	unbuilt  []*instance
	ripe     []*site // newly productive
	unlinked []*site // calls whose arguments have changed

	useful map[*Rule]bool
	empty  bool // no start symbol derives a tree
}

type signature struct {
	name string
	args string // '1' for each productive argument, else '0'
}

// An instance is a nonterminal with its signature's arguments.
type instance struct {
	signature
	rules            []*Rule
	bodies           []site // one for each rule
	callers          []*site
	productive, live bool
	kept             []bool // the parameters that some derivation keeps
}

// A site is a term in an instance of its rule.
type site struct {
	term    *Term
	owner   *instance
	parent  *site
	args    []site
	callee  *instance // of a nonterminal
	missing int32     // how many more args must be productive
	index   int32     // of a parameter

	productive, live, stale bool
}

// surveyWork bounds the sites beyond those that any monadic grammar needs, at
// about 80 bytes each.
const surveyWork = 1 << 20

// newSurvey surveys a TreeGrammar. It returns nil if that takes too much work.
func newSurvey(g *Grammar) *survey {
	s := &survey{
		rules: map[string][]*Rule{}, broken: map[string]bool{},
		matchable: map[string]bool{}, useful: make(map[*Rule]bool, len(g.Rules)), work: surveyWork,
	}
	for _, r := range g.Rules {
		s.rules[r.Left.Name] = append(s.rules[r.Left.Name], r)
		for range r.Right.All() {
			s.work += 8
		}
	}
	roots := slices.Clone(g.Start)
	for _, r := range g.Broken {
		s.broken[r.Left.Name] = true
		roots = slices.AppendSeq(append(roots, r.Left), r.Right.All())
	}
	s.instances = make(map[signature]*instance, len(s.rules))
	for i, r := range g.Rules {
		if i == 0 || r.Left != g.Rules[i-1].Left {
			s.generous(r.Left.Name)
		}
	}
	var starts []*instance
	for _, t := range roots {
		if t.Op == Nonterminal {
			starts = append(starts, s.generous(t.Name))
		}
	}
	if !s.findProductive() {
		return nil
	}
	s.empty = !slices.ContainsFunc(starts, func(in *instance) bool { return in.productive })
	s.findUseful(starts)
	return s
}

// generous returns the instance of a nonterminal whose arguments are all productive.
func (s *survey) generous(name string) *instance {
	rank := 0
	if rules := s.rules[name]; len(rules) > 0 {
		rank = len(rules[0].Left.Args)
	}
	return s.instance(signature{name, strings.Repeat("1", rank)})
}

func (s *survey) instance(sig signature) *instance {
	in := s.instances[sig]
	if in == nil {
		in = &instance{signature: sig, rules: s.rules[sig.name], kept: make([]bool, len(sig.args)), productive: s.broken[sig.name]}
		s.instances[sig], s.unbuilt = in, append(s.unbuilt, in)
	}
	return in
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}

// findProductive links calls last, so that as many of their arguments as
// possible are settled and few instances are made only to be left behind.
func (s *survey) findProductive() bool {
	for s.work > 0 {
		switch {
		case len(s.ripe) > 0:
			s.propagate(pop(&s.ripe))
		case len(s.unbuilt) > 0:
			s.build(pop(&s.unbuilt))
		case len(s.unlinked) > 0:
			call := s.unlinked[0]
			s.unlinked = s.unlinked[1:]
			s.link(call)
		default:
			return true
		}
	}
	return false
}

func (s *survey) build(in *instance) {
	in.bodies = make([]site, len(in.rules))
	for i, r := range in.rules {
		in.bodies[i] = site{term: r.Right, owner: in}
		s.fill(&in.bodies[i], r.parameters())
	}
}

func (s *survey) fill(at *site, parameters map[string]int) {
	s.work--
	t := at.term
	at.args, at.missing = make([]site, len(t.Args)), int32(len(t.Args))
	for i, a := range t.Args {
		at.args[i] = site{term: a, owner: at.owner, parent: at}
		s.fill(&at.args[i], parameters)
	}
	switch t.Op {
	case Nonterminal:
		if len(t.Args) == 0 {
			s.link(at)
		} else {
			s.relink(at)
		}
		return
	case Parameter:
		at.index = int32(parameters[t.Name])
		if int(at.index) >= len(at.owner.args) || at.owner.args[at.index] == '0' {
			return
		}
	case Choice:
		at.missing = 1
	case Star, Optional:
		at.missing = 0
	case Regexp:
		if !s.canMatch(t) {
			at.missing++
		}
	}
	if at.missing == 0 {
		s.ripen(at)
	}
}

func (s *survey) canMatch(regexp *Term) bool {
	can, known := s.matchable[regexp.Name]
	if !known {
		can = len(regexp.Samples(1)) > 0
		s.matchable[regexp.Name] = can
	}
	return can
}

func (s *survey) ripen(at *site) {
	if !at.productive {
		at.productive, s.ripe = true, append(s.ripe, at)
	}
}

func (s *survey) relink(call *site) {
	if !call.stale {
		call.stale, s.unlinked = true, append(s.unlinked, call)
	}
}

// link points a call at the instance for its arguments as they are now.
func (s *survey) link(call *site) {
	args := make([]byte, len(call.args))
	for i := range call.args {
		if args[i] = '0'; call.args[i].productive {
			args[i] = '1'
		}
	}
	s.work -= 1 + len(args)/8
	call.stale, call.callee = false, s.instance(signature{call.term.Name, string(args)})
	call.callee.callers = append(call.callee.callers, call)
	if call.callee.productive {
		s.ripen(call)
	}
}

func (s *survey) propagate(at *site) {
	switch parent := at.parent; {
	case parent == nil:
		if !at.owner.productive {
			at.owner.productive = true
			for _, call := range at.owner.callers {
				s.ripen(call)
			}
		}
	case parent.term.Op == Nonterminal:
		s.relink(parent)
	default:
		if parent.missing--; parent.missing == 0 {
			s.ripen(parent)
		}
	}
}

// findUseful marks the sites that a complete derivation can rewrite.
func (s *survey) findUseful(starts []*instance) {
	var stack []*site
	reach := func(at *site) {
		if at.productive && !at.live {
			at.live, stack = true, append(stack, at)
		}
	}
	enter := func(in *instance) {
		for i := 0; !in.live && i < len(in.bodies); i++ {
			if reach(&in.bodies[i]); in.bodies[i].productive {
				s.useful[in.rules[i]] = true
			}
		}
		in.live = true
	}
	for _, in := range starts {
		enter(in)
	}
	for len(stack) > 0 {
		at := pop(&stack)
		if at.callee != nil {
			enter(at.callee)
		}
		for i := range at.args {
			if at.callee == nil || at.callee.kept[i] || s.broken[at.callee.name] {
				reach(&at.args[i])
			}
		}
		if in := at.owner; at.term.Op == Parameter && !in.kept[at.index] {
			in.kept[at.index] = true
			for _, call := range in.callers {
				if call.live && call.callee == in {
					reach(&call.args[at.index])
				}
			}
		}
	}
}

// duplicates maps each rule that says the same as another to the one to keep:
// the cheapest, and of those the first.
func duplicates(rules []*Rule) map[*Rule]*Rule {
	best, keys := make(map[string]*Rule, len(rules)), make([]string, len(rules))
	var buffer []byte
	for i, r := range rules {
		parameters := r.parameters()
		buffer = r.Right.appendKey(r.Left.appendKey(buffer[:0], parameters), parameters)
		keys[i] = string(buffer)
		if other := best[keys[i]]; other == nil || r.Weight() < other.Weight() {
			best[keys[i]] = r
		}
	}
	kept := map[*Rule]*Rule{}
	for i, r := range rules {
		if best[keys[i]] != r {
			kept[r] = best[keys[i]]
		}
	}
	return kept
}

// appendKey appends a key that terms share if they differ only in quotes and in
// the names of parameters.
func (t *Term) appendKey(key []byte, parameters map[string]int) []byte {
	name := t.Name
	if t.Op == Parameter {
		name = strconv.Itoa(parameters[name])
	}
	key = binary.AppendUvarint(append(key, byte(t.Op)), uint64(len(name)))
	key = binary.AppendUvarint(append(key, name...), uint64(len(t.Args)))
	for _, a := range t.Args {
		key = a.appendKey(key, parameters)
	}
	return key
}

// Trim returns a TreeGrammar without its duplicate rules and those that no
// derivation of a tree uses. The rest are the same *Rules, in order; they may
// still name a nonterminal that now has none, where it need derive nothing.
// Should a grammar of high rank make the search explode, only duplicates go.
func Trim(g *Grammar) *Grammar {
	trimmed := *g
	trimmed.Rules, trimmed.Directives, trimmed.Comments = nil, nil, nil
	s, repeated, seen := newSurvey(g), duplicates(g.Rules), map[*Rule]bool{}
	for _, r := range g.Rules {
		if repeated[r] == nil && (s == nil || s.useful[r]) && !seen[r] {
			seen[r], trimmed.Rules = true, append(trimmed.Rules, r)
		}
	}
	return &trimmed
}
