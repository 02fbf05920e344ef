package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
)

// A Parse is a tree whose yield is the words of a @sentence.
type Parse = verdict.Parse

// CheapestParse returns nil unless a case is a sentence that has a parse. It is kept
// until the sentence or its grammar changes.
func CheapestParse(ctx context.Context, f *Fixture, c Case) *Parse {
	return fixture.NewDecider(ctx, f).CheapestParse(&c)
}

// SecondParse returns the next parse of a sentence that has a cheapest one, or nil
// if that is the only one. An error means that this is not known.
func SecondParse(b *budget.Budget, c Case) (*Parse, error) { return verdict.SecondParse(b, &c) }

// Translation returns a cheapest translation of a sentence that a transducer accepts,
// and whether it is known to be the only one.
func Translation(b *budget.Budget, c Case) (text string, unique bool, err error) {
	return verdict.Translation(b, &c)
}

// WhyNotAccepted says why a case is rejected or undecided, even if it has @reject.
// It is empty if the case is accepted, or has no tree or no grammar.
func WhyNotAccepted(ctx context.Context, f *Fixture, c Case) (Verdict, string) {
	o := fixture.NewDecider(ctx, f).Explained(c, verdict.Located)
	if len(o.Diagnostics) == 0 {
		return o.Verdict, ""
	}
	return o.Verdict, o.Diagnostics[0].Message
}
