package machine

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A Trace is the machine's rules that the core's derivation of a tree stands for.
type Trace struct {
	// Rejection is a run without moves that says why there is no derivation.
	Rejection *grammar.Run

	rules []*grammar.Rule
	spans [][2]int32 // by node, into rules
}

// At returns the rules taken at a node, outermost first.
func (t Trace) At(n tree.Node) []*grammar.Rule { return t.rules[t.spans[n][0]:t.spans[n][1]] }

// Trace derives t from the core, and follows each rule to its Origin.
func (c *Compiled) Trace(b *budget.Budget, t *tree.Tree) (Trace, error) {
	core, err := c.Core(b)
	if err != nil {
		return Trace{}, err
	}
	if c.recognizer.Load() == nil {
		c.recognizer.CompareAndSwap(nil, recognize.Compile(core))
	}
	chart, err := c.recognizer.Load().Analyze(b, t)
	if err != nil {
		return Trace{}, err
	}
	if !chart.Accepts("") {
		why := chart.Rejection("")
		if !c.NamesStates {
			why.Message = words.PlaceOf(t, why.Node).Found(why.Node, nil)
		}
		noMoves := func(tree.Node) []int { return nil }
		return Trace{Rejection: &grammar.Run{Stuck: why.Node, Reason: why.Message, Rule: why.Rule, At: noMoves}}, nil
	}
	derivation, err := chart.Derive(b, "", tree.None)
	if err != nil {
		return Trace{}, err
	}
	trace := Trace{spans: make([][2]int32, t.Len())}
	for _, step := range derivation.Steps {
		if step.Rule.Origin == nil {
			continue
		}
		span := &trace.spans[step.Node]
		if span[1] == 0 {
			span[0] = int32(len(trace.rules))
		}
		trace.rules = append(trace.rules, step.Rule.Origin)
		span[1] = int32(len(trace.rules))
	}
	return trace, nil
}
