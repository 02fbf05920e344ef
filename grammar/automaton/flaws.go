package automaton

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
)

// flaws holds, for each property, the rules that break it.
type flaws map[grammar.Property][]machine.Flaw

func (f flaws) add(p grammar.Property, flaw machine.Flaw) { f[p] = append(f[p], flaw) }

// addRule records that r breaks p. The reason follows the rule's text.
func (f flaws) addRule(p grammar.Property, r *grammar.Rule, reason string) {
	f.add(p, machine.Flaw{Rule: r, At: r.Span, Reason: r.String() + " " + reason})
}

func (f flaws) is(p grammar.Property) bool { return len(f[p]) == 0 }

var machineProperties = []grammar.Property{
	grammar.Linear,
	grammar.Monadic,
	grammar.Regular,
	grammar.Deterministic,
	grammar.RealTime,
}

func (f flaws) properties() map[grammar.Property]bool {
	is := map[grammar.Property]bool{}
	for _, p := range machineProperties {
		is[p] = f.is(p)
	}
	return is
}

func (f flaws) require(l *loader) {
	for _, p := range machineProperties {
		l.Require(p, f[p])
	}
}
