package macro

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/internal/container"
)

// A restriction finds the rules of the trees that yield one sentence. It is Bar-Hillel's
// intersection: an instance becomes a nonterminal for each run of words that it is asked
// to yield, and an argument a parameter for each run that it is.
type restriction struct {
	*evaluation
	words []string

	wordIDs []int32 // by position
	runIDs  container.ListInterner
	runs    []run // by their number in runIDs

	goals  container.Interner[goal]
	ways   [][]way // by goal
	usages map[*frame]*usage
}

// A run is some words of the sentence. Equal ones are known by the same place.
type run struct{ start, end int32 }

// A goal is an instance that is to yield a run.
type goal struct {
	*instance
	run
}

// A way is a rule by which a goal is met.
type way struct {
	rule     *binarized.Rule
	operands []int32 // goals
}

// A usage says what is asked of the arguments in a frame, and who gives them.
type usage struct {
	demands container.Interner[demand]
	callers container.Interner[caller]
}

// A demand is an argument that is to yield a run.
type demand struct {
	argument int32
	run
}

// A caller is a list of arguments, in the frame where it is written.
type caller struct {
	frame     *frame
	arguments int32 // in the grammar's Arguments
}

// maxRank is the most parameters that package generate allows a nonterminal.
const maxRank = 63

// waySteps pays for a way, and for the rule that it becomes.
const waySteps = 60

// restrict returns the grammar of the trees that yield an accepted sentence. It is nil
// if that is not to be had, or if the budget runs out.
func restrict(e *evaluation, words []string) (*grammar.Grammar, error) {
	r := &restriction{evaluation: e, words: words, usages: map[*frame]*usage{}}
	var vocabulary container.Interner[string]
	for _, word := range words {
		r.wordIDs = append(r.wordIDs, vocabulary.ID(word))
	}
	r.goal(e.g.Root, nil, 0, e.in.Len())
	for id := int32(0); int(id) < r.goals.Len() && e.budget.Spend(1); id++ {
		r.ways = append(r.ways, r.waysOf(r.goals.Key(id)))
	}
	for _, u := range r.usages {
		if u.demands.Len() > maxRank {
			return nil, fmt.Errorf("some tree has these words, but it cannot be built: "+
				"the arguments of one call could yield more than %d different parts of the sentence", maxRank)
		}
	}
	if !e.budget.Spend(0) {
		return nil, nil
	}
	return r.grammar(), nil
}

// goal returns the number of the goal for a symbol in a frame over a span.
func (r *restriction) goal(s symbol, f *frame, start, end int32) int32 {
	r.budget.Spend(int(end - start))
	id, isNew := r.runIDs.Intern(r.wordIDs[start:end])
	if isNew {
		r.runs = append(r.runs, run{start, end})
	}
	return r.goals.ID(goal{r.instance(s, f), r.runs[id]})
}

func (r *restriction) yields(s symbol, f *frame, start, end int32) bool {
	return r.instance(s, f).spans.has(start, end)
}

func (r *restriction) waysOf(g goal) (ways []way) {
	add := func(rule *binarized.Rule, operands ...int32) {
		r.budget.Spend(waySteps)
		ways = append(ways, way{rule, operands})
	}
	for _, id := range r.g.RulesOf(g.symbol) {
		rule := &r.g.Rules[id]
		r.budget.Spend(1 + int(g.end-g.start))
		switch rule.Op {
		case binarized.Word, binarized.Epsilon:
			add(rule) // its symbol has no other rule
		case binarized.Parameter:
			r.addDemand(g.frame, demand{rule.Index, g.run})
			add(rule)
		case binarized.Concat:
			for split := g.start; split <= g.end; split++ {
				if r.yields(rule.Left, g.frame, g.start, split) && r.yields(rule.Right, g.frame, split, g.end) {
					add(rule, r.goal(rule.Left, g.frame, g.start, split), r.goal(rule.Right, g.frame, split, g.end))
				}
			}
		case binarized.Call:
			callee := r.calleeFrame(g.instance, rule)
			if r.yields(rule.Left, callee, g.start, g.end) {
				r.addCaller(callee, caller{g.frame, rule.Index})
				add(rule, r.goal(rule.Left, callee, g.start, g.end))
			}
		default:
			if r.yields(rule.Left, g.frame, g.start, g.end) {
				add(rule, r.goal(rule.Left, g.frame, g.start, g.end))
			}
		}
	}
	return ways
}

func (r *restriction) usage(f *frame) *usage {
	if r.usages[f] == nil {
		r.usages[f] = &usage{}
	}
	return r.usages[f]
}

// addDemand makes each caller of a frame meet a demand, and addCaller the reverse.
func (r *restriction) addDemand(f *frame, d demand) {
	u := r.usage(f)
	_, isNew := u.demands.Intern(d)
	if isNew {
		for _, c := range u.callers.Keys() {
			r.argument(c, d)
		}
	}
}

func (r *restriction) addCaller(f *frame, c caller) {
	u := r.usage(f)
	_, isNew := u.callers.Intern(c)
	if isNew {
		for _, d := range u.demands.Keys() {
			r.argument(c, d)
		}
	}
}

// argument returns the goal by which a caller meets a demand.
func (r *restriction) argument(c caller, d demand) int32 {
	return r.goal(r.g.Arguments[c.arguments][d.argument], c.frame, d.start, d.end)
}
