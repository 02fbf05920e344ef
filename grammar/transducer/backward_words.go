package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

func (m *Transducer) isGeneralWalker() bool {
	return m.walker != nil && !m.walker.Describe().Properties["restricted"]
}

// checkReversible refuses the transducers whose inputs cannot be listed by their costs.
func (m *Transducer) checkReversible() error {
	if m.readsWords() {
		r := notContextFree(m.usefulRules())
		switch {
		case r == nil:
		case len(r.out) > 1:
			return refusal(r, "gives %d translations, and only a scheme with one can be run backward", len(r.out))
		default:
			return refusal(r, "copies a translation, so this scheme cannot be run backward")
		}
	}
	if !m.isGeneralWalker() {
		return nil
	}
	for _, r := range m.walker.Rules {
		if m.walkRules[r].cost != int64(len(wordsOf(r)))*costUnit {
			return refusal(m.walkRules[r], "has a cost of its own, and only a restricted walker can be run backward with those")
		}
	}
	return nil
}

// backwardFromWords returns the stage that lists the inputs for a string of words:
// as trees, or as their yields.
func (m *Transducer) backwardFromWords(givesWords bool) stage {
	list := func(s *treeStore, from phrase, yield func(Output) bool) error {
		if !from.isWords {
			err := operand.Tree(from.tree)
			if err != nil || from.tree.Len() > 1 {
				return err
			}
			from.words = splitWords(from.tree.Label(tree.Root))
		}
		if m.isGeneralWalker() {
			return m.listWalkedInputs(s, from.words, yield)
		}
		return m.listParsedInputs(s, from.words, givesWords, yield)
	}
	return stage{takesWords: true, list: list}
}

// listParsedInputs parses the words by the output sides of the rules.
func (m *Transducer) listParsedInputs(s *treeStore, words []string, givesWords bool, yield func(Output) bool) error {
	m, err := m.grouped(s.budget)
	if err != nil {
		return err
	}
	writers := map[*rule]*rule{}
	f := m.newRuleGrammar(outputPieces).forest(s.budget, words, func(r *rule) *rule {
		if writers[r] == nil {
			writers[r] = inputWriterFor(r, givesWords)
		}
		return writers[r]
	})
	if f != nil {
		f.givesYields = givesWords
	}
	return listInputs(s, f, yield)
}

// inputWriterFor returns the rule that writes what a bottom-up rule reads. Its cost
// counts the node, or else only a word.
func inputWriterFor(r *rule, countsWords bool) *rule {
	if r.left.anyTree {
		return passOn
	}
	writer := nodeWriter(r.left.symbol)
	writer.cost = saturatingTimes(r.cost, sizeScale)
	if !countsWords || writer.out[0].isWord() {
		writer.cost = saturatingAdd(writer.cost, 1)
	}
	return writer
}

// listWalkedInputs lists the trees on which a general walker can write the words,
// smallest first. Without @cost, each such walk costs the number of words.
func (m *Transducer) listWalkedInputs(s *treeStore, words []string, yield func(Output) bool) error {
	g := m.walkerWriting(s.budget, words)
	if err := s.budget.Err(backwardTask); err != nil {
		return err
	}
	w, _ := walking.Load(g, "")
	core, err := w.Core(s.budget)
	if err != nil {
		return err
	}
	for input, err := range generate.Cheapest(s.budget, core, "") {
		if err != nil {
			return err
		}
		if !yield(Output{store: s, value: s.add(input), cost: int64(len(words)) * costUnit}) {
			break
		}
	}
	return nil
}

// walkerWriting returns a walking automaton that accepts where m can write the words.
// Each of its states is one of m, with the number of words written so far.
func (m *Transducer) walkerWriting(b *budget.Budget, words []string) *grammar.Grammar {
	type progress struct {
		state   int32
		written int
	}
	var states container.Interner[progress]
	stateTerm := func(p progress, args ...*grammar.Term) *grammar.Term {
		return grammar.NewTerm(grammar.State, fmt.Sprint("q", states.ID(p)), args...)
	}
	g := &grammar.Grammar{Kind: grammar.WalkingAutomaton, Terminals: m.walker.Symbols}
	g.Start = []*grammar.Term{stateTerm(progress{m.walker.Start, 0})}
	g.Final = []*grammar.Term{stateTerm(progress{m.walker.Final, len(words)})}
	for i := int32(0); int(i) < states.Len() && b.Spend(len(m.walker.Rules)); i++ {
		from := states.Key(i)
		for _, r := range m.walker.Rules {
			if r.From != from.state {
				continue
			}
			written := wordsOf(r)
			to := progress{r.To, from.written + len(written)}
			if to.written <= len(words) && slices.Equal(written, words[from.written:to.written]) && b.Spend(machine.RuleCost) {
				left := stateTerm(from, terminal(r.Label))
				g.Rules = append(g.Rules, &grammar.Rule{Left: left, Right: stateTerm(to, moveTerm(r.Move))})
			}
		}
	}
	return g
}

// UnwrittenWord returns the index of the first word that no rule of m writes. It
// returns -1 if there is none, or m writes trees.
func (m *Transducer) UnwrittenWord(words []string) int {
	if m == nil || !m.writesWords() {
		return -1
	}
	written := writtenSymbols(m.rules)
	for r := range m.walkRules {
		for _, word := range wordsOf(r) {
			written[symbol{word, 0}] = true
		}
	}
	return slices.IndexFunc(words, func(word string) bool { return !written[symbol{word, 0}] })
}
