package verdict

import (
	"strings"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// translatedSentence decides @sentence WORDS => WORDS under a transducer.
func (d *Decider) translatedSentence(c *Case) Outcome {
	o := d.sentence(c)
	if o.Verdict != Accept {
		return o
	}
	words, _ := c.Tree.Words()
	want, _ := c.Output.Words()
	holds, cheapest, unique, err := language.CompareSentence(d.Budget(), c.Language, c.Start, words, want)
	switch {
	case err != nil:
		return Undecided(c, err)
	case holds:
		return o
	}
	o.Verdict = Reject
	if !c.Reject {
		o.Diagnostics = []source.Diagnostic{wrongTranslation(c, cheapest, unique)}
	}
	return o
}

// wrongTranslation blames the first expected word that the cheapest translation lacks,
// or the last one if the translation goes on after it.
func wrongTranslation(c *Case, cheapest []string, unique bool) source.Diagnostic {
	want, spans := c.Output.Words()
	arrow := c.Output.LabelSpan(tree.Root)
	at := arrow
	for i, word := range want {
		at = spans[i]
		if i == len(cheapest) || cheapest[i] != word {
			break
		}
	}
	text := spellWords(cheapest)
	shown := source.Clip(text, OutputWidth)
	if text == "" {
		shown = "empty"
	}
	if !unique {
		return source.Errorf(at, source.WrongOutput, "this is none of the translations; the cheapest is %s", shown)
	}
	d := source.Errorf(at, source.WrongOutput, "the translation is %s", shown)
	edit := source.Edit{
		Span: source.Span{Start: arrow.End, End: c.Output.Span(tree.Root).End},
		Text: strings.TrimSuffix(" "+text, " "),
	}
	d.Fixes = []source.Fix{{Title: writeActualOutput, Edits: []source.Edit{edit}}}
	return d
}

// Translation returns a cheapest translation of a sentence that a transducer accepts,
// as a fixture writes it, and whether it is known to be the only one.
func Translation(b *budget.Budget, c *Case) (text string, unique bool, err error) {
	words, _ := c.Tree.Words()
	// Either the empty sentence is a translation, or the comparison names another.
	_, cheapest, unique, err := language.CompareSentence(b, c.Language, c.Start, words, nil)
	return spellWords(cheapest), unique, err
}

// ActualOutputEdits returns the edits that mend a case's wrong output, if it has just
// one that is right. Otherwise it returns nil.
func (d *Decider) ActualOutputEdits(c *Case) []source.Edit {
	if c.Tree.IsSentence() {
		for _, wrong := range d.Decide(c, Repaired).Diagnostics {
			if wrong.Code == source.WrongOutput && len(wrong.Fixes) > 0 {
				return wrong.Fixes[0].Edits
			}
		}
		return nil
	}
	compared, err := Transducer(c).Compare(d.Budget(), c.Tree, c.Output)
	if err != nil || compared.Holds || !compared.Unique {
		return nil
	}
	return OutputEdits(d.Budget(), c, compared.Nearest)
}
