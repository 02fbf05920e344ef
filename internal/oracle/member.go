// Package oracle is the tests' second opinion: slow, direct readings of the
// definitions, and random grammars and trees to try them on. It shares no
// algorithm with the product, so its copies of them are meant.
//
// Start at [Member] for the definition, and at [Grammar] and [Samples] for inputs.
package oracle

import (
	"encoding/binary"
	"regexp"
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// MaxNodes is the size of the largest tree that Member decides.
const MaxNodes = 256

// A nodeSet has a bit for each node of the tree.
type nodeSet [MaxNodes / 64]uint64

func (s *nodeSet) add(n tree.Node)     { s[n/64] |= 1 << (n % 64) }
func (s nodeSet) has(n tree.Node) bool { return s[n/64]>>(n%64)&1 != 0 }

// Member reports whether any context-free tree grammar derives t.
//
// Under unrestricted derivation a nonterminal denotes a function from the
// languages of its arguments to a language, and the grammar denotes the least
// solution of its rules (Engelfriet and Schmidt). Only subtrees of t matter,
// so a language is a set of nodes, and the iteration ends.
func Member(g *grammar.Grammar, t *tree.Tree) bool {
	if t.Len() > MaxNodes {
		panic("oracle: the tree is too large")
	}
	starts := grammar.NewTerm(grammar.Or, "")
	for _, start := range g.Start {
		starts.Args = append(starts.Args, grammar.NewTerm(grammar.Nonterminal, start.Name))
	}
	return g.AllTrees || slices.Contains(Matches(g, starts, t), tree.Root)
}

// Matches returns the nodes of t whose subtrees a term derives, under the rules of g.
func Matches(g *grammar.Grammar, term *grammar.Term, t *tree.Tree) (nodes []tree.Node) {
	s := &solver{t: t, rules: rulesByName(g), negated: map[*grammar.Term]nodeSet{}}
	set := s.solve(term)
	for n := range tree.Node(t.Len()) {
		if set.has(n) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// solve returns the final value of a term without parameters. It starts afresh,
// so that a negation sees nothing of the rules that depend on it.
func (s *solver) solve(term *grammar.Term) nodeSet {
	fresh := &solver{t: s.t, rules: s.rules, negated: s.negated, index: map[string]*call{}}
	for {
		value := fresh.eval(term, nil)
		for i := 0; i < len(fresh.calls); i++ {
			fresh.improve(fresh.calls[i])
		}
		if !fresh.changed {
			return value
		}
		fresh.changed = false
	}
}

func rulesByName(g *grammar.Grammar) map[string][]*grammar.Rule {
	rules := map[string][]*grammar.Rule{}
	for _, r := range g.Rules {
		rules[r.Left.Name] = append(rules[r.Left.Name], r)
	}
	return rules
}

// A solver finds the nodes whose subtrees each call derives, by repeating until
// nothing changes.
type solver struct {
	t       *tree.Tree
	rules   map[string][]*grammar.Rule
	calls   []*call
	index   map[string]*call
	negated map[*grammar.Term]nodeSet // the value of each operand of !
	changed bool
}

// A call is a nonterminal with the nodes that its arguments derive, and the nodes
// that it is known to derive from those.
type call struct {
	name  string
	args  []nodeSet
	value nodeSet
}

func (s *solver) lookup(name string, args []nodeSet) nodeSet {
	key := []byte(name)
	for _, arg := range args {
		for _, word := range arg {
			key = binary.AppendUvarint(append(key, 0), word)
		}
	}
	c := s.index[string(key)]
	if c == nil {
		c = &call{name: name, args: args}
		s.index[string(key)] = c
		s.calls = append(s.calls, c)
		s.changed = true
	}
	return c.value
}

func (s *solver) improve(c *call) {
	for _, r := range s.rules[c.name] {
		env := map[string]nodeSet{}
		for i, p := range r.Left.Args {
			env[p.Name] = c.args[i]
		}
		for i, word := range s.eval(r.Right, env) {
			s.changed = s.changed || word&^c.value[i] != 0
			c.value[i] |= word
		}
	}
}

// eval returns the nodes whose subtrees term derives.
func (s *solver) eval(term *grammar.Term, env map[string]nodeSet) (nodes nodeSet) {
	switch term.Op {
	case grammar.Parameter:
		return env[term.Name]
	case grammar.Nonterminal:
		var args []nodeSet
		for _, a := range term.Args {
			args = append(args, s.eval(a, env))
		}
		return s.lookup(term.Name, args)
	case grammar.Not, grammar.And, grammar.Below, grammar.Or:
		return s.combine(term, env)
	}
	memo := map[*grammar.Term]nodeSet{}
	for n := range tree.Node(s.t.Len()) {
		if s.matches(term, n, env, memo) {
			nodes.add(n)
		}
	}
	return nodes
}

// matches reports whether the subtree at n fits a terminal or a pattern.
func (s *solver) matches(term *grammar.Term, n tree.Node, env map[string]nodeSet, memo map[*grammar.Term]nodeSet) bool {
	switch {
	case term.Op == grammar.Any:
		return true
	case term.Construct.IsLeafType():
		return hasLeafType(term, s.t, n)
	case term.Construct != grammar.Plain && s.t.IsString(n), !labelMatches(term, s.t.Label(n)):
		return false
	}
	if r, ok := term.Record(); ok {
		return s.isRecord(r, n, env, memo)
	}
	return slices.Contains(s.sequence(term.Args, []tree.Node{n + 1}, s.t.Next(n), env, memo), s.t.Next(n))
}

var regexps sync.Map

func labelMatches(term *grammar.Term, label string) bool {
	if term.Op != grammar.Regexp {
		return term.Name == label
	}
	re, ok := regexps.Load(term.Name)
	if !ok {
		re, _ = regexps.LoadOrStore(term.Name, regexp.MustCompile(`\A(?:`+term.Name+`)\z`))
	}
	return re.(*regexp.Regexp).MatchString(label)
}

// sequence returns the siblings before end that can be next after parts have
// matched from one of the siblings in from.
func (s *solver) sequence(parts []*grammar.Term, from []tree.Node, end tree.Node, env map[string]nodeSet, memo map[*grammar.Term]nodeSet) []tree.Node {
	for _, part := range parts {
		var to []tree.Node
		switch part.Op {
		case grammar.Sequence:
			to = s.sequence(part.Args, from, end, env, memo)
		case grammar.Choice:
			for i := range part.Args {
				to = append(to, s.sequence(part.Args[i:i+1], from, end, env, memo)...)
			}
		case grammar.Optional:
			to = slices.Concat(from, s.sequence(part.Args, from, end, env, memo))
		case grammar.Star, grammar.Plus:
			if part.Op == grammar.Star {
				to = slices.Clone(from)
			}
			for len(from) > 0 {
				next := slices.Clone(s.sequence(part.Args, from, end, env, memo))
				from = slices.DeleteFunc(next, func(n tree.Node) bool { return slices.Contains(to, n) })
				to = append(to, from...)
			}
		default:
			if _, ok := memo[part]; !ok {
				memo[part] = s.eval(part, env)
			}
			for _, n := range from {
				if n < end && memo[part].has(n) {
					to = append(to, s.t.Next(n))
				}
			}
		}
		slices.Sort(to)
		from = slices.Compact(to)
	}
	return from
}
