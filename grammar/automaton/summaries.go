package automaton

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

// A head is what a machine with a stack chooses its rule by.
type head struct{ state, top int32 }

// A goal is a state with a word on top of the stack. Its exits are the states
// in which a run can be when it has popped that word.
type goal struct{ state, word int32 }

// dropped is the exit of a run that never pops the word, but discards it.
const dropped = -1

// A wordNode is a word that is not empty. Words are numbered, and share suffixes.
type wordNode struct{ top, rest, length int32 }

const emptyWord = -1

// summaries finds the goals that a machine with a stack can meet, and their
// exits, by saturation. All constructions on such machines start from these.
type summaries struct {
	b *budget.Budget
	// expand is called once for each goal of one symbol. It passes the goals of
	// that head's rules to inherit.
	expand func(id int32, at head)

	words container.Interner[wordNode]
	goals container.Interner[goal]
	facts []goalFacts
	exits container.Interner[exit]
}

type goalFacts struct {
	exits      []int32
	inheritors []int32 // goals that have all the exits of this one
	longer     []int32 // longer goals that begin with this one
}

// An exit is a state in which a run can be when it has popped the word of a
// goal.
type exit struct{ goal, state int32 }

// goal returns the number of the goal for a state and a word.
func (s *summaries) goal(state int32, word []int32) int32 {
	s.b.Spend(len(word))
	rest := int32(emptyWord)
	for i, z := range slices.Backward(word) {
		rest = s.words.ID(wordNode{z, rest, int32(len(word) - i)})
	}
	return s.number(goal{state, rest})
}

func (s *summaries) number(g goal) int32 {
	id, isNew := s.goals.Intern(g)
	if isNew {
		s.b.Spend(machine.TermCost)
		s.facts = append(s.facts, goalFacts{})
	}
	return id
}

func (s *summaries) length(id int32) int32 {
	if word := s.goals.Key(id).word; word != emptyWord {
		return s.words.Key(word).length
	}
	return 0
}

func (s *summaries) head(id int32) head {
	g := s.goals.Key(id)
	return head{g.state, s.words.Key(g.word).top}
}

// first returns the goal of popping only the first symbol of a goal.
func (s *summaries) first(id int32) int32 {
	at := s.head(id)
	return s.goal(at.state, []int32{at.top})
}

// rest returns what is left of a goal once its first symbol is popped.
func (s *summaries) rest(id, state int32) int32 {
	return s.number(goal{state, s.words.Key(s.goals.Key(id).word).rest})
}

func (s *summaries) has(id, state int32) bool { return s.exits.Has(exit{id, state}) }

func (s *summaries) addExit(id, state int32) {
	if s.b.Spend(4) && !s.has(id, state) {
		s.b.Spend(machine.TermCost)
		s.exits.ID(exit{id, state})
	}
}

// inherit gives the inheritor every exit of another goal.
func (s *summaries) inherit(inheritor, from int32) {
	if !s.b.Spend(4) {
		return
	}
	s.facts[from].inheritors = append(s.facts[from].inheritors, inheritor)
	for _, state := range s.facts[from].exits {
		s.addExit(inheritor, state)
	}
}

// afterFirstSymbol goes on with a long goal whose first symbol has this exit.
func (s *summaries) afterFirstSymbol(id, state int32) {
	if state == dropped {
		s.addExit(id, dropped)
	} else {
		s.inherit(id, s.rest(id, state))
	}
}

// solve runs until nothing new is found, or the budget is spent.
func (s *summaries) solve() {
	var goals, exits int32 // how many of each have been dealt with
	for s.b.Spend(1) {
		switch {
		case int(exits) < s.exits.Len():
			s.propagate(s.exits.Key(exits))
			exits++
		case int(goals) < len(s.facts):
			s.begin(goals)
			goals++
		default:
			return
		}
	}
}

// propagate passes a new exit on to the goals that depend on it.
func (s *summaries) propagate(e exit) {
	s.facts[e.goal].exits = append(s.facts[e.goal].exits, e.state)
	for _, inheritor := range s.facts[e.goal].inheritors {
		s.addExit(inheritor, e.state)
	}
	for _, long := range s.facts[e.goal].longer {
		s.afterFirstSymbol(long, e.state)
	}
}

// begin says what the exits of a new goal come from.
func (s *summaries) begin(id int32) {
	switch s.length(id) {
	case 0:
		s.addExit(id, s.goals.Key(id).state)
	case 1:
		s.expand(id, s.head(id))
	default:
		first := s.first(id)
		s.facts[first].longer = append(s.facts[first].longer, id)
		for _, state := range s.facts[first].exits {
			s.afterFirstSymbol(id, state)
		}
	}
}
