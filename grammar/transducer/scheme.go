package transducer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// A translation scheme is kept as a bottom-up transducer of its parse trees, whose
// outputs yield the translations (Momouchi's Theorem 6.1). Each nonterminal is a state
// that holds its translations. After those come the states that read one word each,
// and hold nothing.

const translatingTask = "translating this sentence"

// sentenceForest returns the runs of a scheme on all the parse trees of a sentence.
func (m *Transducer) sentenceForest(b *budget.Budget, sentence []string) (*forest, error) {
	f := m.newRuleGrammar(m.inputPieces).forest(b, sentence, func(r *rule) *rule { return r })
	if f == nil {
		return nil, b.Err(translatingTask)
	}
	f.givesYields = true
	return f, nil
}

// inputPieces returns the words and nonterminals that a rule of a scheme reads.
func (m *Transducer) inputPieces(r *rule) (pieces []piece) {
	for i, c := range r.calls {
		word, isWord := m.wordOf(c.state)
		if !isWord {
			pieces = append(pieces, piece{nonterminal: c.state, call: i})
		} else if word != emptyWord {
			pieces = append(pieces, piece{word: word, nonterminal: none})
		}
	}
	return pieces
}

// wordOf returns the word that a state of a scheme reads, unless it is a nonterminal.
func (m *Transducer) wordOf(q int32) (word string, isWord bool) {
	if m.states[q].width > 0 {
		return "", false
	}
	return m.states[q].rules[0].left.label, true
}

// productions returns the rules of a scheme that are written in its file.
func (m *Transducer) productions() []*rule {
	return slices.DeleteFunc(slices.Clone(m.rules), func(r *rule) bool { return r.source == nil })
}

// parseTreeGrammar returns the grammar of a scheme's parse trees, with the scheme's costs.
func (m *Transducer) parseTreeGrammar(*budget.Budget) (*grammar.Grammar, error) {
	core, _ := machine.NewCore(grammarSymbols(m.inputAlphabet()))
	nonterminal := func(q int32) *grammar.Term { return grammar.NewTerm(grammar.Nonterminal, m.states[q].name) }
	for _, q := range m.entryStates() {
		core.Start = append(core.Start, nonterminal(q))
	}
	hasCosts := cost.Given(m.grammar)
	for _, r := range m.productions() {
		node := terminal(r.left.label)
		for _, c := range r.calls {
			child := nonterminal(c.state)
			if word, isWord := m.wordOf(c.state); isWord {
				child = terminal(word)
			}
			node.Args = append(node.Args, child)
		}
		made := &grammar.Rule{Left: nonterminal(r.state), Right: node, Origin: r.source}
		if hasCosts {
			made.Cost = costtext.Float(r.cost)
			made.HasCost = true
		}
		core.Rules = append(core.Rules, made)
	}
	return core, nil
}

// whyNoParseTree says why t is none, given its first node that fits no rule, or tree.None.
func (m *Transducer) whyNoParseTree(t *tree.Tree, stuck tree.Node) string {
	label := words.Label(t.Label(max(stuck, tree.Root)))
	switch {
	case stuck == tree.None:
		return fmt.Sprintf("the root is %s, and a parse tree has %s there", label, m.stateList(m.entryStates()))
	case t.Size(stuck) == 1:
		return fmt.Sprintf("no rule reads the word %s", label)
	}
	var children []string
	for c := range t.Children(stuck) {
		children = append(children, words.Label(t.Label(c)))
	}
	return fmt.Sprintf("no rule of %s reads %s", label, words.Cut(strings.Join(children, " ")))
}

// schemeDescription uses the classes of Aho and Ullman. In a plain scheme the one translation
// of a rule has each nonterminal once, and in a simple one they also keep their order.
func (m *Transducer) schemeDescription() grammar.Description {
	rules := m.productions()
	is := map[grammar.Property]bool{
		grammar.Regular:       true,
		grammar.RealTime:      true,
		grammar.Deterministic: len(m.conflicts(nil)) == 0 && len(m.entryStates()) == 1,
		grammar.Linear:        !slices.ContainsFunc(rules, (*rule).copiesTree),
		grammar.Monadic:       !slices.ContainsFunc(rules, func(r *rule) bool { return len(r.out) > 1 }),
		deleting:              slices.ContainsFunc(eachPart(rules), m.dropsNonterminal),
	}
	reorders := func(r *rule) bool {
		calls := slices.DeleteFunc(outputPieces(r), func(p piece) bool { return p.nonterminal == none })
		return !slices.IsSortedFunc(calls, func(a, b piece) int { return a.call - b.call })
	}
	class := string(m.grammar.Kind)
	if !is[grammar.Linear] || !is[grammar.Monadic] || is[deleting] {
		class = "generalized " + class
	} else if !slices.ContainsFunc(rules, reorders) {
		class = "simple " + class
	}
	const work = "linear time for a parse tree, and Earley's algorithm for a sentence"
	return grammar.Description{Class: class, Cost: work, Properties: is}
}

// copiesTree reports whether two holes of r stand for the same tree.
func (r *rule) copiesTree() (copies bool) {
	seen := make([]partSet, len(r.calls))
	for _, out := range r.out {
		out.walk(func(t *template) {
			if t.hole {
				copies = copies || seen[t.call].has(t.part)
				seen[t.call] |= 1 << t.part
			}
		})
	}
	return copies
}

func (m *Transducer) dropsNonterminal(r *rule) bool {
	for i, n := range r.uses() {
		if n == 0 && m.states[r.calls[i].state].width > 0 {
			return true
		}
	}
	return false
}
