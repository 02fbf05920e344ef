package recognize

import (
	"cmp"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/internal/states"
)

// This file chooses a recognizer's engine, and the rules that it runs on.

// runOn makes the engine for some rules.
func (r *Recognizer) runOn(rules *grammar.Grammar) *Recognizer {
	r.rules = rules
	class := simplify.ClassOf(rules)
	r.regular = class == simplify.Regular
	if class <= simplify.LinearMonadic {
		r.tables = states.NewPool(rules)
	} else {
		r.general = sync.OnceValue(func() *generalProgram { return newGeneralProgram(rules) })
	}
	return r
}

// runOnSimplified makes the engine for the simplest form of some written rules.
func (r *Recognizer) runOnSimplified(rules *grammar.Grammar) {
	simplified, written := simplify.ForMessages(rules, r.roots)
	r.runOn(simplified)
	if simplified != written {
		r.asWritten = sync.OnceValue(func() *Recognizer { return r.withoutEngine().runOn(written) })
	}
	if r.tables == nil || r.regular {
		return
	}
	r.asRegular = sync.OnceValue(func() *Recognizer {
		regular := simplify.AsRegular(simplified, r.roots)
		if regular == nil {
			return nil
		}
		return r.withoutEngine().runOn(regular)
	})
}

func (r *Recognizer) withoutEngine() *Recognizer {
	return &Recognizer{grammar: r.grammar, validStarts: r.validStarts, roots: r.roots, onlyRoots: r.onlyRoots}
}

// For returns a recognizer whose charts are good only for start, and so cost
// nothing for the rules that it does not lead to. That may be r itself.
func (r *Recognizer) For(start string) *Recognizer {
	if r.regular || r.onlyRoots || r.checkStart(start) != nil {
		return r
	}
	known, ok := r.byStart.Load(start)
	if !ok {
		known, _ = r.byStart.LoadOrStore(start, sync.OnceValue(func() *Recognizer { return r.restrictedTo(start) }))
	}
	return known.(func() *Recognizer)()
}

func (r *Recognizer) restrictedTo(start string) *Recognizer {
	part := r.withoutEngine()
	part.onlyRoots = true
	part.roots = nil
	for _, name := range r.startNames(start) {
		part.roots = append(part.roots, grammar.NewTerm(grammar.Nonterminal, name))
	}
	reachable := *r.grammar
	reachable.Rules = r.grammar.Reachable(part.roots...)
	if r.tables != nil && len(reachable.Rules) == len(r.grammar.Rules) {
		return r
	}
	part.runOnSimplified(&reachable)
	return part
}

// forVerdicts returns the fastest recognizer that says whether start derives a tree.
func (r *Recognizer) forVerdicts(start string) *Recognizer {
	r = r.For(start)
	if r.asRegular != nil {
		return cmp.Or(r.asRegular(), r)
	}
	return r
}

// Describe names the engine for the start symbols, and its bound.
func (r *Recognizer) Describe() string {
	if r.err != nil {
		return "no engine: " + r.err.Error()
	}
	class := simplify.ClassOf(r.forVerdicts("").rules)
	if class < simplify.ClassOf(r.grammar.Language()) {
		return costOfClass[class] + ", once the rules are simplified"
	}
	return costOfClass[class]
}

var costOfClass = [...]string{
	simplify.Regular:       "state engine: linear time, one look-up for each node",
	simplify.LinearMonadic: "state engine: usually linear time, cubic at worst",
	simplify.Linear:        "demand engine and argument sets: polynomial time, of a degree that grows with the number of parameters",
	simplify.General:       "demand engine and argument sets: exponential time at worst, so it may answer unknown",
}

// Has reports whether the rules that the engine runs on for the start symbols have
// a property. They are simplified, so they may have one that the written rules lack.
func (r *Recognizer) Has(p grammar.Property) bool {
	return r.err == nil && r.forVerdicts("").rules.Is(p)
}
