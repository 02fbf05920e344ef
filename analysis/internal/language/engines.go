package language

import (
	"context"
	"errors"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree"
)

// Core returns a TreeGrammar for the language: the grammar itself, or one
// built from the machine.
func (l *Language) Core(b *budget.Budget) (*grammar.Grammar, error) {
	switch {
	case IsGrammar(l):
		return l.Grammar, nil
	case l.Machine == nil:
		return nil, errUnusable
	}
	return l.core.Try(func() (*grammar.Grammar, error) {
		if err := l.tooCostly.Load(); err != nil {
			return nil, err // or each of a thousand trees would spend a whole budget to learn it
		}
		g, err := l.Machine.Core(b)
		if exceeded, ok := errors.AsType[*budget.Exceeded](err); ok && exceeded.Limit >= l.limits.Work {
			l.tooCostly.Store(exceeded)
		}
		return g, err
	})
}

// Recognizer returns the recognizer of the core grammar.
func (l *Language) Recognizer(b *budget.Budget) (*recognize.Recognizer, error) {
	return l.recognizer.Try(func() (*recognize.Recognizer, error) {
		g, err := l.Core(b)
		if err != nil {
			return nil, err
		}
		return recognize.Compile(g), nil
	})
}

// Match reports whether t is in the language of start, or of the file's own
// start if that is empty. An error means that the answer is unknown.
func (l *Language) Match(b *budget.Budget, t *tree.Tree, start string) (bool, error) {
	if RunsDirectly(l) && start == "" {
		run, err := l.Machine.Run(b, t)
		return err == nil && run.Accepted, err
	}
	r, err := l.Recognizer(b)
	if err != nil {
		return false, err
	}
	return r.Match(b, t, start)
}

// Repairer returns the repairer of the core grammar, or nil if that is not
// linear and monadic or cannot be built.
func (l *Language) Repairer(b *budget.Budget) *repair.Repairer {
	g, err := l.Core(b)
	if err != nil {
		return nil
	}
	return l.repairer.Get(func() *repair.Repairer {
		if l.Foreign || IsInferred(l) {
			return repair.NewWithoutNames(g)
		}
		return repair.New(g)
	})
}

// IsInferred reports whether the language is a grammar that infer or init wrote,
// by the comment that they begin it with.
func IsInferred(l *Language) bool {
	if len(l.Grammar.Comments) == 0 {
		return false
	}
	first := l.Grammar.Comments[0]
	return strings.HasPrefix(l.Text[first.Start:first.End], "// Inferred from ")
}

// Transducer returns the file's transducer, or nil if it holds anything else.
func (l *Language) Transducer() *transducer.Transducer {
	m, _ := l.Machine.(*transducer.Transducer)
	return m
}

// CKY returns Kawaharada and Fujiyoshi's recognizer for the language.
func CKY(b *budget.Budget, l *Language) (*recognize.CKYRecognizer, error) {
	return l.cky.Try(func() (*recognize.CKYRecognizer, error) {
		g, err := l.Core(b)
		if err != nil {
			return nil, err
		}
		return recognize.CKY(b, g)
	})
}

// NewBudget returns the work that the limits of l's file allow for one question.
func NewBudget(ctx context.Context, l *Language) *budget.Budget {
	return budget.New(ctx, l.limits.Work)
}
