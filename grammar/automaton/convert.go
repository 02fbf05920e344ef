package automaton

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/ranked"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A Target is what Convert makes, as `convert --to` spells it.
type Target string

// The targets. All but RuleLabelled keep the language.
const (
	TreeGrammar  Target = "grammar"
	BottomUp     Target = "bottom-up"
	TopDown      Target = "top-down"
	Graded       Target = "graded"
	Walking      Target = "walking"       // restricted
	Pushdown     Target = "pushdown"      // linear, for a linear monadic grammar
	RealTime     Target = "real-time"     // a pushdown automaton without ε-rules
	RuleLabelled Target = "rule-labelled" // deterministic and real-time, with the same yields
)

// Convert returns the language of g in another model. If g is a machine, m is
// that machine loaded; for a tree grammar it is nil. Where the conversion does
// not exist, the error names a rule that prevents it.
//
// Each tree keeps its cost, unless the machine has to be determinized. The result
// then has no @cost.
func Convert(b *budget.Budget, g *grammar.Grammar, m grammar.Machine, to Target, deterministic bool) (*grammar.Grammar, error) {
	c := &converter{b: b, source: g, machine: m, deterministic: deterministic}
	converted, err := c.convert(to)
	if err != nil || converted == g {
		return converted, err
	}
	out := *converted
	if to != RuleLabelled {
		out.Terminals = declarations(g, converted)
	}
	if slices.Contains(g.Allow, source.Nonlinear) && (to == TreeGrammar || to == Pushdown) {
		out.Allow = g.Allow
	}
	if deterministic || to == RuleLabelled {
		out.Require = []grammar.Property{grammar.Deterministic}
	}
	return &out, nil
}

// A converter holds the arguments of Convert.
type converter struct {
	b             *budget.Budget
	source        *grammar.Grammar
	machine       grammar.Machine
	deterministic bool
}

func (c *converter) convert(to Target) (*grammar.Grammar, error) {
	if c.isAlready(to) {
		return c.source, nil
	}
	switch to {
	case TreeGrammar:
		if c.deterministic {
			return nil, errors.New("only a machine can be deterministic; convert to bottom-up, top-down, graded or pushdown")
		}
		return c.core()
	case BottomUp, TopDown, Graded, Walking:
		return c.finiteMachine(to)
	case Pushdown, RealTime:
		return c.pushdown(to)
	case RuleLabelled:
		return c.ruleLabelled()
	}
	return nil, fmt.Errorf("there is no model %q to convert to", to)
}

func (c *converter) is(p grammar.Property) bool { return c.machine.Describe().Properties[p] }

// isAlready reports whether the source is what is asked for. Finite and
// graded automata come without ε-rules.
func (c *converter) isAlready(to Target) bool {
	if c.machine == nil {
		return to == TreeGrammar && !c.deterministic
	}
	if c.deterministic && !c.is(grammar.Deterministic) {
		return false
	}
	switch c.source.Kind {
	case grammar.PushdownAutomaton:
		return to == Pushdown || to == RealTime && c.is(grammar.RealTime)
	case grammar.WalkingAutomaton:
		return to == Walking && c.is("restricted")
	}
	return c.is(grammar.RealTime) && string(c.source.Kind) == string(to)+" automaton"
}

// core returns the source as a tree grammar without useless rules.
func (c *converter) core() (*grammar.Grammar, error) {
	if c.machine == nil {
		return grammar.TrimWithin(c.b, c.source.Language())
	}
	core, err := c.machine.Core(c.b)
	if err != nil {
		return nil, err
	}
	core, err = grammar.TrimWithin(c.b, core)
	if err != nil {
		return nil, err
	}
	return byLeftSide(core), nil
}

// byLeftSide brings the rules of each of g's nonterminals together, with those
// of the start symbols first.
func byLeftSide(g *grammar.Grammar) *grammar.Grammar {
	var order container.Interner[string]
	for _, t := range g.Start {
		order.ID(t.Name)
	}
	for _, r := range g.Rules {
		order.ID(r.Left.Name)
	}
	slices.SortStableFunc(g.Rules, func(r, s *grammar.Rule) int {
		return int(order.ID(r.Left.Name) - order.ID(s.Left.Name))
	})
	return g
}

// automaton returns the source as a finite automaton.
func (c *converter) automaton() (*regular.Automaton, error) {
	core, err := c.core()
	if err != nil {
		return nil, err
	}
	a, err := regular.FromGrammar(c.b, core)
	var prevented *regular.RuleError
	switch {
	case errors.As(err, &prevented) && c.source.Kind == grammar.PushdownAutomaton:
		return nil, fmt.Errorf("%s, and this model has only finitely many states", c.explainFlaw(grammar.Regular, core))
	case err != nil:
		return nil, err
	}
	return withFinalState(a), nil
}

// explainFlaw says which rule keeps the source, a pushdown automaton, from having p.
// It prefers one that its trimmed core shows to be of use.
func (c *converter) explainFlaw(p grammar.Property, core *grammar.Grammar) string {
	used := map[*grammar.Rule]bool{}
	for _, r := range core.Rules {
		used[r.Origin] = true
	}
	flaws := c.machine.(*pushdown).flaws[p]
	firstUsed := slices.IndexFunc(flaws, func(f machine.Flaw) bool { return used[f.Rule] })
	return "the rule " + flaws[max(0, firstUsed)].Reason
}

func (c *converter) finiteMachine(to Target) (*grammar.Grammar, error) {
	a, err := c.automaton()
	if err != nil {
		return nil, err
	}
	costed, err := c.costedMachine(to)
	switch {
	case costed != nil || err != nil:
		return costed, err
	case to == Walking:
		return c.requireDeterministic(writeWalking(a, nil), "not every walking automaton has a deterministic form")
	case to == TopDown && c.deterministic:
		return writeDeterministicTopDown(c.b, a)
	case to == TopDown:
		return writeTopDown(a, nil), nil
	case to == Graded && c.deterministic:
		return writeDeterministicGraded(c.b, a)
	case to == Graded:
		return writeGraded(a, nil), nil
	case c.deterministic:
		a, err = a.Determinize(c.b)
		if err != nil {
			return nil, err
		}
	}
	return writeBottomUp(withFinalState(a), nil), nil
}

// requireDeterministic returns g, unless it should be deterministic and is not.
func (c *converter) requireDeterministic(g *grammar.Grammar, refusal string) (*grammar.Grammar, error) {
	if !c.deterministic {
		return g, nil
	}
	g.Require = []grammar.Property{grammar.Deterministic}
	_, ds := Load(g, "")
	if i := slices.IndexFunc(ds, func(d source.Diagnostic) bool { return d.Code == source.NotDeterministic }); i >= 0 {
		return nil, fmt.Errorf("%s, and this one comes out %s", refusal, ds[i].Message)
	}
	return g, nil
}

func (c *converter) pushdown(to Target) (*grammar.Grammar, error) {
	g, err := c.nondeterministicPushdown(to)
	if err != nil {
		return nil, err
	}
	g, refusal := c.requireDeterministic(g, "only a regular language is sure to have a deterministic pushdown automaton")
	if refusal == nil {
		return g, nil
	}
	a, err := c.automaton()
	if err != nil {
		return nil, errors.Join(c.b.Err("converting to a pushdown automaton"), refusal)
	}
	a, err = a.Determinize(c.b)
	if err != nil {
		return nil, err
	}
	return writeLookahead(a), nil
}

// nondeterministicPushdown returns a pushdown automaton that may have choices; a
// real-time one by way of Greibach-like form (Fujiyoshi's Lemma 1).
func (c *converter) nondeterministicPushdown(to Target) (*grammar.Grammar, error) {
	g, err := c.core()
	if err != nil {
		return nil, err
	}
	if to == RealTime {
		g, err = c.linearMonadic(g)
		if err != nil {
			return nil, err
		}
	}
	g, err = ranked.WithoutPatterns(c.b, g)
	if err != nil {
		return nil, err
	}
	if to == RealTime {
		g, err = normal.Greibach(c.b, g)
		if err != nil {
			return nil, err
		}
	}
	g, err = grammar.TrimWithin(c.b, g)
	if err != nil {
		return nil, err
	}
	return writePushdown(g), nil
}

// linearMonadic returns g, the source's core, simplified if need be so that it is both.
func (c *converter) linearMonadic(g *grammar.Grammar) (*grammar.Grammar, error) {
	const why = "only a linear machine or a linear monadic grammar is sure to have a real-time form"
	simplified, blamed := simplify.Into(g, grammar.Linear, grammar.Monadic)
	switch {
	case blamed == nil:
		return simplified, nil
	case c.source.Kind == grammar.PushdownAutomaton:
		return nil, fmt.Errorf("%s; %s", c.explainFlaw(grammar.Linear, g), why)
	case blamed.Is(grammar.Linear):
		return nil, fmt.Errorf("the rule %s is not monadic; %s", blamed, why)
	}
	return nil, fmt.Errorf("the rule %s is not linear; %s", blamed, why)
}

// ruleLabelled gives each rule of a real-time machine that reads an inner node
// a label of its own, so that the tree dictates the run (Fujiyoshi's Theorem 3).
func (c *converter) ruleLabelled() (*grammar.Grammar, error) {
	m, ok := c.machine.(*pushdown)
	g := c.source
	if !ok || !m.flaws.is(grammar.RealTime) || len(g.Lookahead) > 0 {
		var err error
		g, err = c.nondeterministicPushdown(RealTime)
		if err != nil {
			return nil, err
		}
		loaded, _ := Load(g, "")
		m = loaded.(*pushdown)
	}
	w := writer{&grammar.Grammar{Kind: g.Kind, Start: g.Start, Bottom: g.Bottom, Allow: g.Allow}, grammar.NewNamer(g)}
	uses := map[string]int{}
	for _, r := range m.rules {
		left, right := r.source.Left, r.source.Right
		if len(right.Args) > 0 {
			uses[right.Name]++
			label := w.namer.Fresh(fmt.Sprint(right.Name, "_", uses[right.Name]))
			left = stateTerm(left.Name, terminal(label, left.Args[0].Args...), left.Args[1])
			right = terminal(label, right.Args...)
		}
		w.Rules = append(w.Rules, &grammar.Rule{Left: left, Right: right, Cost: r.source.Cost, HasCost: r.source.HasCost})
	}
	return w.Grammar, nil
}

// declarations returns the @terminals for a conversion's result, which has its
// whole alphabet there. They are left out unless the source had them, or the
// result's rules cannot show the ranks.
func declarations(from, to *grammar.Grammar) []grammar.Symbol {
	var symbols container.Interner[grammar.Symbol]
	var labels container.Interner[string]
	for _, s := range slices.Concat(from.Terminals, to.Terminals) {
		symbols.ID(grammar.Symbol{Name: s.Name, Rank: s.Rank})
		labels.ID(s.Name)
	}
	ranks := kinds.Of(to.Kind).Ranks
	hasTwoRanks := labels.Len() < symbols.Len()
	if from.Terminals != nil || ranks == kinds.RanksDeclared || ranks == kinds.RanksPushed && hasTwoRanks {
		return symbols.Keys()
	}
	return nil
}
