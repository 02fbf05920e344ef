package regular

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// The effort given to finding a smallest counterexample: before simulation,
// which a quick "no" then saves, and once some counterexample is known.
const (
	firstEffort  = 1_000
	shrinkEffort = 100_000
)

// largestCounterexample bounds the nodes of a counterexample. The smallest one
// can be exponentially larger than the grammars.
const largestCounterexample = 1_000_000

const inclusionTask = "deciding whether one language is included in the other"

// An inclusion is what the searches for one question share.
type inclusion struct {
	b               *budget.Budget
	labels          *alphabet
	direct          bool // the automata are not stepwise; see compileDirect
	g               *stepwiseGrammar
	leaves          []ruleGroup
	byLeft, byRight [][]ruleGroup
	sets            *powerset
}

// Difference returns a small tree that g derives and h does not, or nil if
// there is none. g must be linear and monadic, and h regular. Neither is
// determinized.
func Difference(b *budget.Budget, g, h *grammar.Grammar) (*tree.Tree, error) {
	g, h, err := preparePair(b, g, h)
	if err != nil {
		return nil, err
	}
	in, err := newInclusion(b, g, h)
	if err != nil {
		return nil, err
	}
	bySize := in.newSearch(true, nil)
	s := bySize
	found, ended := s.run(firstEffort)
	if !ended {
		s, found = in.decide()
	}
	if !ended && found != none {
		if smallest, _ := bySize.run(shrinkEffort); smallest != none {
			s, found = bySize, smallest
		}
	}
	if err := b.Err(inclusionTask); err != nil || found == none {
		return nil, err
	}
	return s.tree(found)
}

func newInclusion(b *budget.Budget, g, h *grammar.Grammar) (*inclusion, error) {
	labels, err := newAlphabet(b, g, h)
	if err != nil {
		return nil, err
	}
	in := &inclusion{b: b, labels: labels, direct: isBinary(g) && isBinary(h)}
	compile := compile
	if in.direct {
		compile = compileDirect
	}
	in.g = compile(b, g, labels)
	if !in.g.calls() {
		in.g.fta = *in.g.trim()
	}
	in.leaves, in.byLeft, in.byRight = in.g.ruleGroups()
	in.sets = newPowerset(b, compile(b, h, labels).withoutChains(b))
	return in, b.Err(inclusionTask)
}

// decide returns a counterexample or none, and the search that ended so.
//
// It begins by replacing each simulated state with the set that simulates it,
// so that what the two sides have in common is never explored. That can make
// up a counterexample but cannot hide one. When one rests on such states, the
// search starts again without assuming those, and in the end without any.
func (in *inclusion) decide() (*search, State) {
	const mostRetries = 32
	var assumptions []State
	if !in.g.calls() {
		assumptions = in.simulation()
	}
	for retries := 0; ; retries++ {
		if retries == mostRetries {
			assumptions = nil
		}
		s := in.newSearch(false, assumptions)
		if found, _ := s.run(unlimited); found == none || !s.retract(found) {
			return s, found
		}
	}
}

// retract drops the assumptions under a witness, and reports whether it had any.
func (s *search) retract(root State) (retracted bool) {
	below := newStateSet(len(s.witnesses))
	below.add(root)
	for i := 0; i < len(below.list); i++ {
		w := s.witnesses[below.list[i]]
		below.add(w.left)
		below.add(w.right)
		if w.symbol == assumed {
			s.assumptions[w.state], retracted = none, true
		}
	}
	return retracted
}

// A boundWitness is a witness with what fills its hole.
type boundWitness struct {
	witness  State // none closes a node
	argument *boundWitness
}

// tree writes out a witness.
func (s *search) tree(root State) (*tree.Tree, error) {
	if s.witnesses[root].size > largestCounterexample {
		return nil, fmt.Errorf("the languages differ, but the smallest tree found to show it has more than %d nodes, "+
			"too many to verify and print", largestCounterexample)
	}
	var out tree.Builder
	for stack := []boundWitness{{witness: root}}; len(stack) > 0 && s.b.Spend(4); {
		top := container.Pop(&stack)
		if top.witness == none {
			out.Close()
			continue
		}
		w := s.witnesses[top.witness]
		switch {
		case w.symbol == hole:
			stack = append(stack, *top.argument)
			continue
		case w.symbol == call:
			stack = append(stack, boundWitness{w.left, &boundWitness{w.right, top.argument}})
			continue
		case w.symbol == finish && s.labels.tellsStrings && s.witnesses[w.left].symbol >= 0:
			s.labels.writeLeaf(&out, s.witnesses[w.left].symbol)
			continue
		case w.symbol == finish:
			stack = append(stack, boundWitness{witness: none})
		case w.symbol >= 0 && s.direct:
			out.Open(s.labels.samples[w.symbol/directRanks])
			stack = append(stack, boundWitness{witness: none})
		case w.symbol >= 0:
			out.Open(s.labels.samples[w.symbol])
		}
		for _, child := range []State{w.right, w.left} {
			if child != none {
				stack = append(stack, boundWitness{child, top.argument})
			}
		}
	}
	if err := s.b.Err("writing out the tree that shows the difference"); err != nil {
		return nil, err
	}
	return out.Tree(), nil
}

// writeLeaf adds a leaf for a symbol, which is a string or must be none.
func (l *alphabet) writeLeaf(out *tree.Builder, symbol int32) {
	if class, isString := l.classOf(symbol); isString {
		out.StringLeaf(l.samples[class])
	} else {
		out.NonStringLeaf(l.samples[class])
	}
}
