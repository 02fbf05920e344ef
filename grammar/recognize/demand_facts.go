package recognize

import (
	"sort"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// A fact says that a phrase derives a node's subtree under some demands. It
// keeps its first proof, which rests on earlier facts alone.
type fact struct {
	phrase    int32
	demands   demandSet
	rule      *grammar.Rule // for a nonterminal
	from      int32         // the fact for that rule's right side, or for a call's nonterminal
	parts     int32         // the list of facts for a terminal's children or a call's demands
	ambiguous bool          // it has another proof
}

// A factLink is a cell in a list of facts. Link 0 is the empty list.
type factLink struct {
	fact, rest int32
	ambiguous  bool // another list gets as far with the same demands
}

// proofs are all the facts about one tree.
type proofs struct {
	*demandProgram
	tree  *tree.Tree
	sets  demandSets
	facts []fact
	links []factLink

	// The facts at node n are byNode[bounds[n+1]:bounds[n]], sorted by phrase.
	byNode []int32
	bounds []int32
	pruned bool // some facts were left out, because others demand less
}

// factsAt returns the facts of a phrase at a node that is finished.
func (s *proofs) factsAt(id int32, n tree.Node) []int32 {
	facts := s.byNode[s.bounds[n+1]:s.bounds[n]]
	from := sort.Search(len(facts), func(i int) bool { return s.facts[facts[i]].phrase >= id })
	facts = facts[from:]
	count := sort.Search(len(facts), func(i int) bool { return s.facts[facts[i]].phrase > id })
	return facts[:count]
}

func (s *proofs) derives(nonterminal string, n tree.Node) bool {
	_, ok := s.factAt(nonterminal, n)
	return ok
}

func (s *proofs) rejection(_ string, starts []string) Rejection {
	return s.blamer().rejection(starts)
}

func (s *proofs) blamer() *blamer {
	holds := func(phrase int32, n tree.Node) bool { return len(s.factsAt(phrase, n)) > 0 }
	return &blamer{demandProgram: s.demandProgram, tree: s.tree, holds: holds}
}

// factAt returns the fact that a nonterminal derives the subtree at n.
func (s *proofs) factAt(nonterminal string, n tree.Node) (int32, bool) {
	if id, ok := s.nonterminals[nonterminal]; ok {
		for _, f := range s.factsAt(id, n) {
			if s.facts[f].demands == noDemands {
				return f, true
			}
		}
	}
	return 0, false
}
