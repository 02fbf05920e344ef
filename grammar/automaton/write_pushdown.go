package automaton

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
)

// A pushdownWriter turns a grammar without patterns into a pushdown automaton whose
// stack holds what is still to be derived: A(B(C)) is the word [A B C].
//
// A monadic grammar needs one state. It gives a linear machine if it is linear,
// and a real-time one if it is in Greibach-like form. A nonterminal of higher
// rank lies on a symbol for its arguments, and a state picks one of them.
type pushdownWriter struct {
	writer
	q           string
	selectors   []string          // the states that pick an argument
	symbols     map[string]string // by nonterminal
	helpers     map[string]string // by what their rules do
	helperRules []*grammar.Rule   // the helpers' rules
	left        *grammar.Term     // of the rule at hand
	isFree      bool              // that rule has a @cost, which covers its helpers
}

// A continuation is how the machine goes on for a term.
type continuation struct {
	state string
	word  []string
	open  bool // the term has a parameter, so the stack below is kept
}

func (c continuation) on(x *grammar.Term) *grammar.Term {
	if len(c.word) == 1 {
		return stateTerm(c.state, x, stackTerm(c.word[0]))
	}
	return stateTerm(c.state, x, wordTerm(c.word...))
}

func writePushdown(g *grammar.Grammar) *grammar.Grammar {
	s := &pushdownWriter{
		writer:  newWriter(grammar.PushdownAutomaton, g.Alphabet()),
		symbols: map[string]string{},
		helpers: map[string]string{},
	}
	for _, r := range g.Rules {
		s.symbol(r.Left)
	}
	s.q = s.namer.Fresh("q")
	s.Start = []*grammar.Term{stateTerm(s.q), stackTerm(s.start(g))}
	for _, r := range g.Rules {
		s.expand(s.symbol(r.Left), r)
	}
	s.Rules = append(s.Rules, s.helperRules...)
	return s.Grammar
}

// start returns the first stack symbol. For several start symbols it is a new
// one with the rules of them all, which needs no ε-rule.
func (s *pushdownWriter) start(g *grammar.Grammar) string {
	if len(g.Start) == 1 {
		return s.symbol(g.Start[0])
	}
	start := s.newSymbol("Start", false)
	isStart := map[string]bool{}
	for _, t := range g.Start {
		isStart[t.Name] = true
	}
	for _, r := range g.Rules {
		if isStart[r.Left.Name] {
			s.expand(start, r)
		}
	}
	return start
}

func (s *pushdownWriter) newSymbol(base string, open bool) string {
	name := s.namer.Fresh(base)
	if !open {
		s.Bottom = append(s.Bottom, stackTerm(name))
	}
	return name
}

func (s *pushdownWriter) symbol(nonterminal *grammar.Term) string {
	if s.symbols[nonterminal.Name] == "" {
		s.symbols[nonterminal.Name] = s.newSymbol(nonterminal.Name, len(nonterminal.Args) > 0)
	}
	return s.symbols[nonterminal.Name]
}

func (s *pushdownWriter) selector(i int) string {
	for len(s.selectors) <= i {
		s.selectors = append(s.selectors, s.namer.Fresh(fmt.Sprint("arg", len(s.selectors)+1)))
	}
	return s.selectors[i]
}

// A pendingRule is a rule whose stack symbol is not named yet.
type pendingRule struct {
	state        string
	input, right *grammar.Term
	open         bool
}

func (a pendingRule) rule(top string) *grammar.Rule {
	return &grammar.Rule{Left: stateTerm(a.state, a.input, stackTerm(top)), Right: a.right}
}

func (s *pushdownWriter) expand(top string, r *grammar.Rule) {
	s.left = r.Left
	s.isFree = r.HasCost
	rule := s.pendingRule(s.q, r.Right).rule(top)
	rule.Cost, rule.HasCost = r.Cost, r.HasCost
	s.Rules = append(s.Rules, rule)
}

// pendingRule returns the rule that derives t: it reads t's root if that is a
// terminal, and is otherwise an ε-rule.
func (s *pushdownWriter) pendingRule(state string, t *grammar.Term) pendingRule {
	if t.Op != grammar.Terminal {
		c := s.continuation(t)
		x := grammar.NewTerm(grammar.Variable, "x")
		return pendingRule{state, x, c.on(x), c.open}
	}
	a := pendingRule{state: state}
	a.input, a.right = topDownSides(t.Name, len(t.Args), func(i int, x *grammar.Term) *grammar.Term {
		c := s.continuation(t.Args[i])
		a.open = a.open || c.open
		return c.on(x)
	})
	return a
}

func (s *pushdownWriter) continuation(t *grammar.Term) continuation {
	switch {
	case t.Op == grammar.Parameter && len(s.left.Args) == 1:
		return continuation{s.q, nil, true}
	case t.Op == grammar.Parameter:
		return continuation{s.selector(slices.IndexFunc(s.left.Args, func(x *grammar.Term) bool {
			return x.Name == t.Name
		})), nil, true}
	case t.Op == grammar.Terminal:
		return s.helper(capitalized(t.Name), s.pendingRule(s.q, t))
	}
	below := continuation{state: s.q}
	switch {
	case len(t.Args) > 1:
		var picks []pendingRule
		for i, arg := range t.Args {
			picks = append(picks, s.pendingRule(s.selector(i), arg))
		}
		below = s.helper(t.Name+"_args", picks...)
	case len(t.Args) == 1 && t.Args[0].Op == grammar.Parameter && len(s.left.Args) > 1:
		below = s.helper(t.Name+"_arg", s.pendingRule(s.q, t.Args[0]))
	case len(t.Args) == 1:
		below = s.continuation(t.Args[0])
	}
	return continuation{s.q, append([]string{s.symbol(t)}, below.word...), below.open}
}

// helper returns a stack symbol that has just these rules.
func (s *pushdownWriter) helper(base string, rules ...pendingRule) continuation {
	var lines []string
	open := false
	for _, a := range rules {
		lines = append(lines, a.rule("Z").String())
		open = open || a.open
	}
	key := fmt.Sprintln(s.isFree) + strings.Join(lines, "\n")
	if s.helpers[key] == "" {
		s.helpers[key] = s.newSymbol(base, open)
		for _, a := range rules {
			rule := a.rule(s.helpers[key])
			rule.HasCost = s.isFree
			s.helperRules = append(s.helperRules, rule)
		}
	}
	return continuation{s.q, []string{s.helpers[key]}, open}
}

func capitalized(name string) string {
	if first, size := utf8.DecodeRuneInString(name); unicode.IsLetter(first) {
		return string(unicode.ToUpper(first)) + name[size:]
	}
	return "T" + name
}
