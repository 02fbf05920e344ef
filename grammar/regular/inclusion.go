package regular

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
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
	leaves          []bundle
	byLeft, byRight [][]bundle
	sets            *powerset
}

// Difference returns a small tree that g derives and h does not, or nil if
// there is none. g must be linear and monadic, and h regular. Neither is
// determinized.
func Difference(b *budget.Budget, g, h *grammar.Grammar) (*tree.Tree, error) {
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
	in.leaves, in.byLeft, in.byRight = in.g.bundles()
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

// retract drops the assumptions under a finding, and reports whether it had any.
func (s *search) retract(root State) (retracted bool) {
	below := newStateSet(len(s.findings))
	below.add(root)
	for i := 0; i < len(below.list); i++ {
		f := s.findings[below.list[i]]
		below.add(f.left)
		below.add(f.right)
		if f.symbol == assumed {
			s.assumptions[f.state], retracted = none, true
		}
	}
	return retracted
}

// A closure is a finding with what fills its hole.
type closure struct {
	finding  State // none closes a node
	argument *closure
}

// tree returns the tree of a finding.
func (s *search) tree(root State) (*tree.Tree, error) {
	if s.findings[root].size > largestCounterexample {
		return nil, fmt.Errorf("the languages differ, but the smallest tree found to show it has more than %d nodes, too many to verify and print", largestCounterexample)
	}
	var out tree.Builder
	for stack := []closure{{finding: root}}; len(stack) > 0 && s.b.Spend(4); {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if top.finding == none {
			out.Close()
			continue
		}
		f := s.findings[top.finding]
		switch {
		case f.symbol == hole:
			stack = append(stack, *top.argument)
			continue
		case f.symbol == call:
			stack = append(stack, closure{f.left, &closure{f.right, top.argument}})
			continue
		case f.symbol == finish:
			stack = append(stack, closure{finding: none})
		case f.symbol >= 0 && s.direct:
			out.Open(s.labels.samples[f.symbol/directRanks])
			stack = append(stack, closure{finding: none})
		case f.symbol >= 0:
			out.Open(s.labels.samples[f.symbol])
		}
		for _, child := range []State{f.right, f.left} {
			if child != none {
				stack = append(stack, closure{child, top.argument})
			}
		}
	}
	if err := s.b.Err("writing out the tree that shows the difference"); err != nil {
		return nil, err
	}
	return out.Tree(), nil
}
