package project

import (
	"context"
	"errors"
	"slices"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/infer"
	"github.com/treespine/treespine/grammar/recognize"
)

// An Extension is a grammar file that has been widened for some examples.
type Extension struct {
	Text string
	// Admitted counts the trees marked @reject that it accepts, and did not before.
	Admitted int
	// Slips has the labels that are new to it, and almost surely mistyped.
	Slips []Outlier
}

// Extend returns the text of a grammar file, widened just enough to accept the examples.
func Extend(ctx context.Context, v *store.View, l *language.Language, x *Examples) (Extension, error) {
	if l.Foreign || l.Grammar.Kind != grammar.TreeGrammar {
		return Extension{}, errors.New("only a grammar file can be widened; treespine convert --to grammar makes one of this")
	}
	if x.Len() == 0 {
		return Extension{}, errors.New("there are no trees to widen the grammar for")
	}
	b := v.Budget(ctx, l.Path)
	nesting := v.Limits(l.Path).Nesting
	text, err := infer.Extend(b, l.Text, nesting, x.goals)
	if err != nil {
		return Extension{}, err
	}
	wider, _ := grammar.ParseLimited(text, nesting)
	r := recognize.Compile(wider)
	result := Extension{Text: text}
	if text != l.Text {
		isOld := map[string]bool{}
		for t := range l.Grammar.Names() {
			isOld[t.Name] = true
		}
		result.Slips = slices.DeleteFunc(x.Slips(), func(o Outlier) bool { return isOld[o.label] })
	}
	for _, goal := range x.rejected {
		// A tree that either grammar cannot decide is not counted.
		isAccepted, _ := r.Match(b, goal.Tree, goal.Start)
		wasAccepted, err := l.Match(b, goal.Tree, goal.Start)
		if isAccepted && !wasAccepted && err == nil {
			result.Admitted++
		}
	}
	return result, nil
}
