package simplify

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
)

// Derivation is unrestricted, so an argument may be put in for its parameter
// before it is rewritten. A version of a nonterminal has that done for some
// positions: List(Bool) gets the rules of List(x) with Bool for x. That inlines a
// wrapper and makes tail recursion regular, and keeps every step of a derivation.

// The versions with arguments put in may have sizeFactor times as many terms as
// the grammar, and spareTerms more. Past that, arguments are passed as written.
const (
	sizeFactor = 16
	spareTerms = 50_000
	// maxArgumentDepth is the deepest argument that is put in. It keeps the
	// rules shallow enough to recurse on.
	maxArgumentDepth = 64
)

// A version is a nonterminal of the result.
type version struct {
	of   string // the nonterminal whose rules it has
	left *grammar.Term
	// args has what stands for each parameter of those rules, or nil for one that
	// is dropped. It is nil itself if the version is the nonterminal as it was.
	args []*grammar.Term
}

// A specializer makes the versions that some roots lead to.
type specializer struct {
	rules  map[string][]*grammar.Rule
	roles  map[string][]role
	bodies map[string]bodySize
	names  versionNames

	versions  map[string]*version // by the key of their arguments
	queue     []*version
	extents   map[*grammar.Term]extent
	termsLeft int

	// A terminal is free if the rule that holds it has a @cost. So if only some rules
	// have one, an argument with terminals must stay in a rule like its own.
	hasMixedCosts bool
	current       *grammar.Rule

	helpers     []*grammar.Rule
	helperNames map[string]string // by the key of the term that each stands for
}

// A bodySize counts the terms on the right sides of a nonterminal.
type bodySize struct{ terms, parameters int }

// An extent measures a term.
type extent struct {
	terms, depth int
	hasParameter bool
	hasTerminal  bool // or a pattern
}

// specialize returns g with versions in the place of its nonterminals. Those
// without parameters keep their names. With a nil namer the names are for messages.
func specialize(g *grammar.Grammar, roots []*grammar.Term, namer *grammar.Namer) *grammar.Grammar {
	s := &specializer{
		rules:     rulesByName(g.Rules),
		roles:     findRoles(g.Rules),
		bodies:    map[string]bodySize{},
		names:     newVersionNames(namer),
		versions:  map[string]*version{},
		extents:   map[*grammar.Term]extent{},
		termsLeft: spareTerms,

		helperNames: map[string]string{},
	}
	for _, r := range g.Rules {
		s.measure(r)
		s.hasMixedCosts = s.hasMixedCosts || namer != nil && r.HasCost != g.Rules[0].HasCost
	}
	for _, root := range roots {
		s.unchanged(root)
	}
	made := map[*grammar.Rule][]*grammar.Rule{}
	for i := 0; i < len(s.queue); i++ {
		for _, r := range s.rules[s.queue[i].of] {
			made[r] = append(made[r], s.rule(s.queue[i], r))
		}
	}
	return withRules(g, append(inWrittenOrder(g.Rules, made), s.helpers...))
}

// inWrittenOrder lists the rules made from each of the written ones, so that the
// versions of a nonterminal stand where it did, one after another.
func inWrittenOrder(written []*grammar.Rule, made map[*grammar.Rule][]*grammar.Rule) []*grammar.Rule {
	var rules []*grammar.Rule
	for len(written) > 0 {
		count := 1
		for count < len(written) && written[count].Left.Name == written[0].Left.Name {
			count++
		}
		for v := range made[written[0]] {
			for _, r := range written[:count] {
				rules = append(rules, made[r][v])
			}
		}
		written = written[count:]
	}
	return rules
}

func (s *specializer) measure(r *grammar.Rule) {
	body := s.bodies[r.Left.Name]
	for t := range r.Right.All() {
		s.termsLeft += sizeFactor
		body.terms++
		if t.Op == grammar.Parameter {
			body.parameters++
		}
	}
	s.bodies[r.Left.Name] = body
}

// extentOf measures a term, in time that is linear even if it shares its parts.
func (s *specializer) extentOf(t *grammar.Term) extent {
	e, known := s.extents[t]
	if known {
		return e
	}
	e = extent{terms: 1, depth: 1, hasParameter: t.Op == grammar.Parameter}
	e.hasTerminal = t.Op != grammar.Parameter && t.Op != grammar.Nonterminal
	for _, arg := range t.Args {
		inner := s.extentOf(arg)
		e.terms += inner.terms
		e.depth = max(e.depth, inner.depth+1)
		e.hasParameter = e.hasParameter || inner.hasParameter
		e.hasTerminal = e.hasTerminal || inner.hasTerminal
	}
	s.extents[t] = e
	return e
}

// rule returns what a written rule is in one version.
func (s *specializer) rule(v *version, r *grammar.Rule) *grammar.Rule {
	s.current = r
	if v.args == nil {
		return standIn(r, r.Left, s.term(r.Right, nil))
	}
	args := map[string]*grammar.Term{}
	for i, p := range r.Left.Args {
		args[p.Name] = v.args[i]
	}
	return standIn(r, v.left, s.term(r.Right, args))
}

// term returns t with args put in for its parameters, and with versions for its calls.
func (s *specializer) term(t *grammar.Term, args map[string]*grammar.Term) *grammar.Term {
	switch {
	case t.Op == grammar.Parameter && args != nil:
		return args[t.Name]
	case t.Op != grammar.Nonterminal:
		return t.MapArgs(func(arg *grammar.Term) *grammar.Term { return s.term(arg, args) })
	case len(t.Args) == 0:
		s.unchanged(t)
		return t
	}
	// A nonterminal without rules has no roles, and drops all its arguments.
	actual := make([]*grammar.Term, len(t.Args))
	for i, role := range s.roles[t.Name] {
		if role != dropped {
			actual[i] = s.term(t.Args[i], args)
		}
	}
	return s.call(t, actual)
}

// unchanged makes sure that the result has the nonterminal of t as it was.
func (s *specializer) unchanged(t *grammar.Term) {
	var w keyWriter
	w.name(t.Name)
	if s.versions[string(w.key)] == nil {
		s.add(string(w.key), &version{of: t.Name})
	}
}

func (s *specializer) add(key string, v *version) {
	s.versions[key] = v
	s.queue = append(s.queue, v)
}

// call returns the call of a version that stands for t with the actual arguments.
func (s *specializer) call(t *grammar.Term, actual []*grammar.Term) *grammar.Term {
	putIn := s.chooseArguments(t.Name, actual)
	if !slices.Contains(putIn, true) && !slices.Contains(actual, nil) {
		s.unchanged(t)
		if slices.Equal(actual, t.Args) {
			return t
		}
		return t.WithArgs(actual)
	}
	for i, arg := range actual {
		if putIn[i] && s.hasMixedCosts && s.extentOf(arg).hasTerminal {
			actual[i] = s.helper(arg, s.current.HasCost, func() string { return s.names.argument(t.Name) })
		}
	}
	passed, args := s.separate(actual, putIn)
	var w keyWriter
	w.name(t.Name)
	for _, arg := range args {
		if arg != nil {
			w.term(arg)
		}
	}
	v := s.versions[string(w.key)]
	if v == nil {
		v = &version{of: t.Name, args: args}
		v.left = nonterminal(s.names.version(t.Name, args), s.names.parameters(len(passed))...)
		s.add(string(w.key), v)
		s.termsLeft -= s.sizeOf(t.Name, args)
	}
	s.termsLeft -= len(w.key) / bytesPerTerm
	return s.callOf(v, t, actual, passed)
}

// bytesPerTerm is about the length of the key of one term.
const bytesPerTerm = 8

// sizeOf bounds the number of terms in a version of a nonterminal.
func (s *specializer) sizeOf(name string, args []*grammar.Term) int {
	largest := 0
	for _, arg := range args {
		if arg != nil {
			largest = max(largest, s.extentOf(arg).terms)
		}
	}
	return s.bodies[name].terms + s.bodies[name].parameters*largest
}

// chooseArguments says which arguments of a call are put into its version: those
// at a bounded position that hold no parameter, and the others there too if that
// leaves fewer to pass.
func (s *specializer) chooseArguments(name string, actual []*grammar.Term) []bool {
	putIn := make([]bool, len(actual))
	if s.sizeOf(name, actual) > s.termsLeft {
		return putIn
	}
	var open []int
	var parameters keyWriter
	for i, role := range s.roles[name] {
		switch {
		case role != bounded || s.extentOf(actual[i]).depth > maxArgumentDepth:
		case s.extentOf(actual[i]).hasParameter:
			open = append(open, i)
		default:
			putIn[i] = true
		}
	}
	if len(open) < 2 {
		return putIn
	}
	for _, i := range open {
		parameters.term(actual[i])
	}
	s.termsLeft -= len(parameters.key) / bytesPerTerm
	for _, i := range open {
		putIn[i] = len(parameters.parameters) < len(open)
	}
	return putIn
}

// separate returns the arguments that a call passes to its version, and what
// stands there for each written parameter.
func (s *specializer) separate(actual []*grammar.Term, putIn []bool) (passed, args []*grammar.Term) {
	pass := func(arg *grammar.Term) *grammar.Term {
		passed = append(passed, arg)
		return s.names.parameters(len(passed))[len(passed)-1]
	}
	renamed := map[string]*grammar.Term{}
	args = make([]*grammar.Term, len(actual))
	for i, arg := range actual {
		switch {
		case arg == nil:
		case !putIn[i]:
			args[i] = pass(arg)
		default:
			for t := range arg.All() {
				if t.Op == grammar.Parameter && renamed[t.Name] == nil {
					renamed[t.Name] = pass(t)
				}
			}
			args[i] = arg.Substitute(renamed)
		}
	}
	return passed, args
}

// callOf returns the call of v that stands for t. A message could not quote a
// call that passes only some of the written arguments, so where it is a whole
// tree it gets a name of its own.
func (s *specializer) callOf(v *version, t *grammar.Term, actual, passed []*grammar.Term) *grammar.Term {
	call := nonterminal(v.left.Name, passed...)
	if !s.names.areForMessages() || len(passed) == 0 || s.extentOf(call).hasParameter {
		return call
	}
	return s.helper(call, false, func() string { return s.names.version(t.Name, actual) })
}

// helper returns the call of a nonterminal whose only rule gives t. Its terminals
// are free if hasCost.
func (s *specializer) helper(t *grammar.Term, hasCost bool, newName func() string) *grammar.Term {
	var w keyWriter
	w.name(strconv.FormatBool(hasCost))
	w.term(t)
	parameters := make([]*grammar.Term, len(w.parameters))
	for name, position := range w.parameters {
		parameters[position] = grammar.NewTerm(grammar.Parameter, name)
	}
	name, known := s.helperNames[string(w.key)]
	if !known {
		name = newName()
		s.helperNames[string(w.key)] = name
		s.helpers = append(s.helpers, &grammar.Rule{Left: nonterminal(name, parameters...), Right: t, HasCost: hasCost})
		s.termsLeft -= s.extentOf(t).terms
	}
	return nonterminal(name, parameters...)
}
