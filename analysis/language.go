package analysis

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Language is a loaded grammar, automaton or transducer, in any format.
// Goroutines may share it.
type Language struct {
	*Document
	Grammar *grammar.Grammar // never nil: what could be read, if there are errors
	Machine grammar.Machine  // nil for a TreeGrammar, and for a malformed machine
	Foreign bool             // the text is in another tool's format

	limits      Limits
	diagnostics []source.Diagnostic
	usable      bool
	core        lazy[*grammar.Grammar]
	tooCostly   atomic.Pointer[budget.Exceeded] // why there is no core
	recognizer  lazy[*recognize.Recognizer]
	paper       lazy[*recognize.CKYRecognizer]
	markable    lazy[*source.Diagnostic]
	repairer    lazy[*repair.Repairer]
	ranks       lazy[tree.RankFunc]
	starts      lazy[map[string]int]
}

// Language reads a file as a grammar or machine, whatever its name. It fails
// only if there is no text to read.
func (s *Snapshot) Language(path string) (*Language, error) {
	d, err := s.Document(path)
	if err != nil {
		return nil, err
	}
	limits := s.Limits(path)
	return d.languages.get(limits, func() *Language { return loadLanguage(d, limits) }), nil
}

// loadLanguage is the one place that tells formats and kinds apart.
func loadLanguage(d *Document, limits Limits) *Language {
	l := &Language{Document: d, limits: limits}
	var ds []source.Diagnostic
	l.Grammar, ds, l.Foreign = foreign.Read(d.Text, limits.Nesting)
	if !l.Foreign {
		l.Grammar, ds = grammar.ParseLimited(d.Text, limits.Nesting)
	}
	if l.Grammar.Kind == grammar.TreeGrammar {
		ds = append(ds, grammar.Check(l.Grammar, d.Text)...)
	} else {
		ds = append(ds, l.loadMachine()...)
	}
	for i := 0; l.Foreign && i < len(ds); i++ {
		ds[i].Fixes = nil // they are written in the syntax of grammar files
	}
	l.diagnostics = l.Grammar.Filter(ds)
	source.Sort(l.diagnostics)
	refusal := l.unsupportedGrammar()
	if refusal != nil {
		l.Grammar = &grammar.Grammar{Kind: grammar.TreeGrammar}
		l.Machine = nil
		l.Foreign = false
		l.diagnostics = []source.Diagnostic{*refusal}
	}
	l.usable = !source.HasErrors(l.diagnostics)
	return l
}

// loadMachine sets l.Machine, unless the rules are malformed.
func (l *Language) loadMachine() []source.Diagnostic {
	switch l.Grammar.Kind {
	case grammar.BottomUpAutomaton, grammar.TopDownAutomaton, grammar.PushdownAutomaton, grammar.GradedAutomaton, grammar.WalkingAutomaton:
		var ds []source.Diagnostic
		l.Machine, ds = automaton.Load(l.Grammar, l.Text)
		return ds
	default:
		return l.loadTransducer()
	}
}

// Diagnostics returns all that is wrong with the file, in reading order.
func (l *Language) Diagnostics() []source.Diagnostic { return slices.Clip(l.diagnostics) }

// Errors returns the diagnostics that keep the language from being used.
func (l *Language) Errors() []source.Diagnostic {
	return slices.DeleteFunc(slices.Clone(l.diagnostics), func(d source.Diagnostic) bool { return d.Severity != source.Error })
}

// Usable reports whether the file has no errors, so that it can decide trees.
func (l *Language) Usable() bool { return l.usable }

var errUnusable = errors.New("the grammar has errors")

// Core returns a TreeGrammar for the language: the grammar itself, or one
// built from the machine.
func (l *Language) Core(b *budget.Budget) (*grammar.Grammar, error) {
	switch {
	case l.Grammar.Kind == grammar.TreeGrammar:
		return l.Grammar, nil
	case l.Machine == nil:
		return nil, errUnusable
	}
	return l.core.try(func() (*grammar.Grammar, error) {
		if err := l.tooCostly.Load(); err != nil {
			return nil, err // or each of a thousand trees would spend a whole budget to learn it
		}
		g, err := l.Machine.Core(b)
		if e, ok := errors.AsType[*budget.Exceeded](err); ok && e.Limit >= l.limits.Work {
			l.tooCostly.Store(e)
		}
		return g, err
	})
}

// Recognizer returns the recognizer of the core grammar.
func (l *Language) Recognizer(b *budget.Budget) (*recognize.Recognizer, error) {
	return l.recognizer.try(func() (*recognize.Recognizer, error) {
		g, err := l.Core(b)
		if err != nil {
			return nil, err
		}
		return recognize.Compile(g), nil
	})
}

// direct reports whether trees are decided by running the machine.
func (l *Language) direct() bool { return l.Machine != nil && l.Machine.Direct() }

// Match reports whether t is in the language of start, or of the file's own
// start if that is empty. An error means that the answer is unknown.
func (l *Language) Match(b *budget.Budget, t *tree.Tree, start string) (bool, error) {
	if l.direct() && start == "" {
		run, err := l.Machine.Run(b, t)
		return err == nil && run.Accepted, err
	}
	r, err := l.Recognizer(b)
	if err != nil {
		return false, err
	}
	return r.Match(b, t, start)
}

// rankFunc returns the ranks that each label has in the file. Polish notation is
// read by them.
func (l *Language) rankFunc() tree.RankFunc {
	return l.ranks.get(func() tree.RankFunc {
		named := map[string][]int{}
		for _, s := range l.Grammar.Alphabet() {
			named[s.Name] = append(named[s.Name], s.Rank)
		}
		patterns := rankedPatterns(l.Grammar)
		return func(label string) []int {
			ranks := named[label]
			for _, p := range patterns {
				if i, found := slices.BinarySearch(ranks, p.rank); !found && p.matches(label) {
					ranks = slices.Insert(slices.Clone(ranks), i, p.rank)
				}
			}
			return ranks
		}
	})
}

type rankedPattern struct {
	matches func(label string) bool
	rank    int
}

// rankedPatterns returns the regular expressions with a fixed number of children.
func rankedPatterns(g *grammar.Grammar) (patterns []rankedPattern) {
	seen := map[grammar.Symbol]bool{}
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			s := grammar.Symbol{Name: t.Name, Rank: len(t.Args)}
			if t.Op == grammar.Regexp && !seen[s] && !slices.ContainsFunc(t.Args, (*grammar.Term).IsGroup) {
				seen[s] = true
				patterns = append(patterns, rankedPattern{t.Matcher(), s.Rank})
			}
		}
	}
	return patterns
}
