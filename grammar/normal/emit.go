package normal

import (
	"math"
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// An emitter turns words back into rules. Helpers are named only now, so that
// those which were trimmed leave no gaps in the numbering.
type emitter struct {
	*converter
	namer     *grammar.Namer
	names     map[*symbol]string
	numbers   map[string]int
	parameter *grammar.Term
}

func (c *converter) newEmitter() *emitter {
	e := &emitter{converter: c, namer: grammar.NewNamer(c.input), names: map[*symbol]string{}, numbers: map[string]int{}}
	e.parameter = grammar.NewTerm(grammar.Parameter, e.parameterName())
	return e
}

// parameterName returns the user's name for a parameter, or else x, unless it
// is the name of a symbol too.
func (e *emitter) parameterName() string {
	var candidates []string
	taken := map[string]bool{}
	for _, r := range e.input.Rules {
		if len(r.Left.Args) > 0 {
			candidates = append(candidates, r.Left.Args[0].Name)
		}
		for t := range r.Right.All() {
			taken[t.Name] = taken[t.Name] || t.Op != grammar.Parameter
		}
	}
	for _, name := range append(candidates, "x", "y") {
		if !taken[name] && e.named[name] == nil {
			return name
		}
	}
	return e.namer.Fresh("x")
}

// grammar returns the result: the user's nonterminals in their order, and then
// the helpers in the order in which they are needed.
func (c *converter) grammar() *grammar.Grammar {
	e := c.newEmitter()
	out := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: c.input.Start, Terminals: c.input.Terminals}
	out.Allow = slices.DeleteFunc(slices.Clone(c.input.Allow), func(code source.Code) bool {
		return code == source.Unreachable || code == source.Unproductive || code == source.DuplicateRule
	})
	for _, s := range c.symbols {
		if !s.helper {
			out.Rules = append(out.Rules, e.rules(s, s.rules)...)
		}
	}
	for _, s := range c.reach(func(s *symbol) []rule { return s.rules }) {
		if s.helper {
			out.Rules = append(out.Rules, e.rules(s, s.rules)...)
		}
	}
	for _, p := range c.input.Require {
		if out.Is(p) {
			out.Require = append(out.Require, p)
		}
	}
	return out
}

func (e *emitter) rules(left *symbol, rules []rule) []*grammar.Rule {
	var out []*grammar.Rule
	for _, r := range rules {
		made := &grammar.Rule{Left: r.source.Left, Right: r.source.Right, Cost: r.source.Cost, HasCost: r.source.HasCost}
		if !r.unchanged {
			made = &grammar.Rule{
				Left:  e.term(word{chain: []*symbol{left}}, left.monadic),
				Right: e.term(r.word, left.monadic),
			}
			// Without its @cost, a _ would cost as much as it has nodes.
			isFreeWildcard := made.Right.Op == grammar.Any && r.source.HasCost
			if cost := rounded(r.cost, r.source); cost != r.defaultCost() || isFreeWildcard {
				made.Cost, made.HasCost = cost, true
			}
		}
		made.Origin = origin(r.source)
		out = append(out, made)
	}
	return out
}

// rounded makes a sum of costs read as 0.3, not 0.30000000000000004.
func rounded(cost float64, source *grammar.Rule) float64 {
	if cost != source.Cost {
		cost, _ = strconv.ParseFloat(strconv.FormatFloat(cost, 'g', 15, 64), 64) // too large is +Inf
	}
	return min(cost, math.MaxFloat64)
}

func (e *emitter) term(w word, monadic bool) *grammar.Term {
	var inner []*grammar.Term
	if monadic {
		inner = []*grammar.Term{e.parameter}
	}
	for _, s := range w.symbols() {
		e.name(s) // numbers run from left to right
	}
	for _, s := range slices.Backward(w.chain) {
		inner = []*grammar.Term{grammar.NewTerm(grammar.Nonterminal, e.name(s), inner...)}
	}
	if w.letter == nil {
		return inner[0]
	}
	return e.fill(w.letter.term, inner)
}

// fill copies a letter, with its symbols named and its hole filled.
func (e *emitter) fill(t *grammar.Term, inner []*grammar.Term) *grammar.Term {
	if t == hole {
		return inner[0]
	}
	if s := e.byRef[t]; s != nil {
		return grammar.NewTerm(grammar.Nonterminal, e.name(s))
	}
	filled := &grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted, Construct: t.Construct}
	for _, arg := range t.Args {
		filled.Args = append(filled.Args, e.fill(arg, inner))
	}
	return filled
}

func (e *emitter) name(s *symbol) string {
	if !s.helper {
		return s.name
	}
	if e.names[s] == "" {
		base := s.name
		if s.numbered {
			e.numbers[base]++
			base += "_" + strconv.Itoa(e.numbers[base])
		}
		e.names[s] = e.namer.Fresh(base)
	}
	return e.names[s]
}
