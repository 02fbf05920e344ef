package analysis

import (
	"context"
	"errors"

	"github.com/treespine/treespine/analysis/internal/check"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/internal/machines"
)

type (
	// Applied holds the results of an Application for one tree or sentence.
	Applied = check.Applied
	// An AppliedResult is one of those, as it is printed, with its cost.
	AppliedResult = check.AppliedResult
)

// ApplyEach is Apply with the cost of each result. It also takes a file with a sentence
// on each line, if the application takes sentences and the file is not named as a tree file.
func (s *Snapshot) ApplyEach(ctx context.Context, path string, a Application, use func(Applied)) (*Report, error) {
	return check.ApplyEach(ctx, s.view, path, a, use)
}

// Compose returns the file of one transducer for two in turn, and says how that falls
// short, if it does. If a rule prevents it, the error is a [*transducer.Obstacle].
func Compose(b *budget.Budget, first, second *Language) (string, *transducer.Composition, error) {
	for _, l := range []*Language{first, second} {
		if l == nil || !l.Usable() || l.Transducer() == nil {
			return "", nil, errors.New("only transducers without errors can be composed")
		}
	}
	return machines.Compose(b, first.Transducer(), second.Transducer())
}

// LostCosts returns a rule of a transducer whose @cost the conversion of that name cannot keep, or nil.
func LostCosts(l *Language, conversion string) *transducer.Obstacle {
	return machines.LostCosts(language.Model(l), conversion)
}
