package sentence

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// A Rejection says why no tree yields a sentence.
type Rejection struct {
	// Word is the index of the word at fault. It is the number of words if the sentence
	// ends too soon, and -1 if no one place is at fault.
	Word    int
	Message string
	// Near has words that could be meant instead of an unknown one, best first.
	Near []string
}

// maxNear is how many words are suggested for an unknown one.
const maxNear = 3

// Explain says why Parse finds no tree for a sentence: it names the first unknown word,
// or else the first that no sentence of the language has after those before it. If the
// budget runs out, the message is a general one.
func (p *Parser) Explain(b *budget.Budget, sentence []string) Rejection {
	general := Rejection{Word: -1, Message: "no tree of the grammar has these words as its leaves"}
	whole, err := p.wholeLanguage(b)
	if err != nil {
		return general
	}
	e := explainer{stage: whole, grammar: p.grammar, budget: b, sentence: sentence, in: whole.lexicon.Input(b, sentence)}
	if !b.Spend(0) {
		return general
	}
	if unknown := e.in.FirstUnknown(); unknown >= 0 {
		return e.unknownWord(unknown)
	}
	rejection := e.deadEnd()
	if !b.Spend(0) {
		return general
	}
	return rejection
}

// An explainer looks for the fault in one sentence.
type explainer struct {
	*stage
	grammar  *grammar.Grammar
	budget   *budget.Budget
	sentence []string
	in       binarized.Input
}

// beginning returns the input for all the sentences that begin with so many of the words.
func (e explainer) beginning(length int) binarized.Input {
	return binarized.Input{Symbols: e.in.Symbols[:length], Rest: e.lexicon.Symbols()}
}

func (e explainer) unknownWord(at int) Rejection {
	near := source.Nearest(e.sentence[at], e.lexicon.Words())
	r := Rejection{Word: at, Message: "unknown word " + showWord(e.sentence[at]), Near: near[:min(len(near), maxNear)]}
	if len(near) > 0 {
		var shown []string
		for _, word := range r.Near {
			shown = append(shown, showWord(word))
		}
		r.Message += "; did you mean " + prose.Or(shown) + "?"
	}
	return r
}

// deadEnd describes the end of the longest beginning that some sentence has.
func (e explainer) deadEnd() Rejection {
	length := len(e.sentence)
	at := sort.Search(length+1, func(n int) bool { return !e.Accepts(e.budget, e.beginning(n)) }) - 1
	if at < 0 {
		return Rejection{Word: -1, Message: "the grammar has no trees, and so no sentences"}
	}
	expected := e.expected(at)
	switch {
	case length == 0:
		return Rejection{Message: fmt.Sprintf("expected %s, but the sentence is empty", expected)}
	case at == 0:
		return Rejection{Message: fmt.Sprintf("expected %s at the start, found %s", expected, showWord(e.sentence[0]))}
	}
	message := fmt.Sprintf("expected %s after %s, ", expected, showWord(e.sentence[at-1]))
	if at == length {
		return Rejection{Word: at, Message: message + "but the sentence ends"}
	}
	return Rejection{Word: at, Message: message + "found " + showWord(e.sentence[at])}
}

// expected lists what can follow the first words of the sentence.
func (e explainer) expected(length int) string {
	var names []string
	for _, s := range e.Next(e.budget, e.beginning(length)) {
		names = append(names, showLabel(e.lexicon.Label(s).Term))
	}
	names = byClass(e.grammar, names)
	if e.Accepts(e.budget, binarized.Input{Symbols: e.in.Symbols[:length]}) {
		names = slices.Insert(names, 0, "the end of the sentence")
	}
	return words.Or(names)
}

// showWord puts a word in quotes, which set it apart from the words of the message.
func showWord(word string) string {
	label := words.Label(word)
	if strings.Contains(label, `"`) {
		return label
	}
	return `"` + label + `"`
}

func showLabel(t *grammar.Term) string {
	switch t.Op {
	case grammar.Terminal:
		return showWord(t.Name)
	case grammar.Any:
		return "any word"
	}
	return words.Head(t)
}
