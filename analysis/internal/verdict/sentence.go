package verdict

import (
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// sentence decides whether some tree of the language has the words of a @sentence.
func (d *Decider) sentence(c *Case) Outcome {
	words, _ := c.Tree.Words()
	b := d.Budget()
	parser, err := c.Language.SentenceParser(b, c.Start)
	var parses []sentence.Parse
	if err == nil {
		parses, err = parser.Parse(b, words, 1)
	}
	switch {
	case len(parses) > 0:
		return Outcome{Verdict: Accept, cheapest: &parses[0]}
	case err != nil:
		return Undecided(c, err)
	case c.Reject:
		return Outcome{Verdict: Reject}
	}
	why := sentence.Rejection{Word: -1, Message: "this sentence is rejected"}
	if d.detail > Counted {
		why = parser.Explain(d.Budget(), words)
	}
	return Outcome{Verdict: Reject, Diagnostics: []source.Diagnostic{rejectedSentence(c, why)}}
}

// rejectedSentence blames a word: the last one if the sentence ends too soon.
func rejectedSentence(c *Case, why sentence.Rejection) source.Diagnostic {
	_, spans := c.Tree.Words()
	d := source.Diagnostic{Code: source.Rejected, Message: why.Message}
	switch {
	case len(spans) == 0:
		d.Span = c.Tree.Span(tree.Root)
	case why.Word < 0:
		d.Span = source.Span{Start: spans[0].Start, End: spans[len(spans)-1].End}
	default:
		d.Span = spans[min(why.Word, len(spans)-1)]
	}
	for _, near := range why.Near {
		word := tree.QuoteWord(near)
		d.Fixes = append(d.Fixes, source.Fix{Title: "Change to " + word, Edits: []source.Edit{{Span: d.Span, Text: word}}})
	}
	// Explain asks about sentences that have their @reject already.
	if c.RejectSpan == (source.Span{}) {
		toggle := tree.Entry{Tree: c.Tree}.ToggleReject()
		d.Fixes = append(d.Fixes, source.Fix{Title: "Mark the sentence @reject", Edits: toggle})
	}
	return d
}

// Brief returns the tree or the @sentence of a case in about width characters.
func (c *Case) Brief(width int) string {
	if !c.Tree.IsSentence() {
		return c.Tree.Brief(tree.Root, width)
	}
	words, _ := c.Tree.Words()
	return source.Clip(strings.TrimSpace("@sentence "+spellWords(words)), width)
}

// spellWords returns words as a @sentence line writes them.
func spellWords(words []string) string {
	spelt := make([]string, len(words))
	for i, word := range words {
		spelt[i] = tree.QuoteWord(word)
	}
	return strings.Join(spelt, " ")
}

// A Parse is a tree whose yield is the sentence of a case.
type Parse struct {
	// Case has that tree in the place of the sentence. The tree's own spans mean nothing.
	Case
	Cost float64

	sentence *tree.Tree
}

func newParse(c *Case, found sentence.Parse) *Parse {
	scope := *c.Scope
	scope.Marked = false
	e := tree.Entry{Offset: c.Offset, End: c.End, Tree: found.Tree, Scope: &scope}
	return &Parse{NewCase(e, c.Language, c.Start, nil), found.Cost, c.Tree}
}

// Parse returns the cheapest parse of a case, given its outcome. It is nil unless the
// case is a sentence that has one.
func (o Outcome) Parse(c *Case) *Parse {
	if o.cheapest == nil {
		return nil
	}
	return newParse(c, *o.cheapest)
}

// CheapestParse is [Outcome.Parse] for a case that may not be decided yet.
func (d *Decider) CheapestParse(c *Case) *Parse {
	if !c.Tree.IsSentence() {
		return nil
	}
	return d.Decide(c, Counted).Parse(c)
}

// SecondParse returns the next parse after the cheapest, or nil if there is none.
func SecondParse(b *budget.Budget, c *Case) (*Parse, error) {
	parser, err := c.Language.SentenceParser(b, c.Start)
	if err != nil {
		return nil, err
	}
	words, _ := c.Tree.Words()
	parses, err := parser.Parse(b, words, 2)
	if len(parses) < 2 {
		return nil, err
	}
	return newParse(c, parses[1]), nil
}

// Phrases returns, for each node, where its words are in the file. One without any
// gets the place of @sentence itself.
func (p *Parse) Phrases() []source.Span {
	_, spans := p.sentence.Words()
	before := p.wordsBefore()
	phrases := make([]source.Span, p.Tree.Len())
	for n := range phrases {
		phrase := p.sentence.LabelSpan(tree.Root)
		if end := before[p.Tree.Next(tree.Node(n))]; end > before[n] {
			phrase = source.Span{Start: spans[before[n]].Start, End: spans[end-1].End}
		}
		phrases[n] = phrase.Shift(p.Offset)
	}
	return phrases
}

// LeafAt returns the leaf for the word that a cursor in the file touches, or tree.None.
func (p *Parse) LeafAt(offset int) tree.Node {
	for n, phrase := range p.Phrases() {
		if p.isWord(tree.Node(n)) && phrase.Contains(offset) {
			return tree.Node(n)
		}
	}
	return tree.None
}

func (p *Parse) isWord(n tree.Node) bool { return p.Tree.Size(n) == 1 && p.Tree.Label(n) != "ε" }

// wordsBefore counts the words before each node, and before the end.
func (p *Parse) wordsBefore() []int {
	before := make([]int, p.Tree.Len()+1)
	for n := range tree.Node(p.Tree.Len()) {
		before[n+1] = before[n]
		if p.isWord(n) {
			before[n+1]++
		}
	}
	return before
}
