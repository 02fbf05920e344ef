package transducer

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/regular"
)

// Describe implements grammar.Machine. It leaves out "total" and "deterministic"
// if they are too costly to decide.
func (m *Transducer) Describe() grammar.Description {
	if m == nil {
		return grammar.Description{}
	}
	return m.describe()
}

// The properties of transducers that @require does not have.
const (
	deleting grammar.Property = "deleting"
	extended grammar.Property = "extended"
	total    grammar.Property = "total"
)

func (m *Transducer) description() grammar.Description {
	if m.readsWords() {
		return m.schemeDescription()
	}
	var d grammar.Description
	if m.walker != nil {
		d = m.walker.Describe()
		d.Properties = maps.Clone(d.Properties)
	} else {
		d = m.treeDescription(budget.New(context.Background(), budget.Default))
	}
	if is, err := m.isTotal(machine.QuickBudget(len(m.grammar.Rules))); err == nil {
		d.Properties[total] = is
	}
	return d
}

// isTotal reports whether the domain has every tree over the input symbols.
func (m *Transducer) isTotal(b *budget.Budget) (bool, error) {
	core, err := m.Core(b)
	if err != nil {
		return false, err
	}
	missing, err := regular.Difference(b, everyTree(m.inputAlphabet()), core)
	return missing == nil, err
}

// treeDescription describes a top-down or bottom-up transducer.
func (m *Transducer) treeDescription(b *budget.Budget) grammar.Description {
	isWide := slices.ContainsFunc(m.states, func(s state) bool { return s.width > 1 })
	is := map[grammar.Property]bool{
		grammar.Linear:   !slices.ContainsFunc(m.rules, func(r *rule) bool { return r.copied() != nil }),
		grammar.RealTime: !slices.ContainsFunc(m.rules, (*rule).isEpsilon),
		grammar.Monadic:  !isWide,
		grammar.Regular:  true,
		deleting:         slices.ContainsFunc(m.rules, func(r *rule) bool { return r.dropped() != nil }),
		extended:         isWide || slices.ContainsFunc(m.rules, (*rule).isDeep),
	}
	var class []string
	choosesStart := m.grammar.Kind != grammar.BottomUpTransducer && len(m.entryStates()) > 1
	chooses := choosesStart || len(m.conflicts(b)) > 0
	if chooses || b.Spend(0) {
		is[grammar.Deterministic] = !chooses
		class = append(class, machine.Determinism(!chooses))
	}
	if is[grammar.Linear] {
		class = append(class, "linear")
	} else {
		class = append(class, "copying")
	}
	for _, p := range []grammar.Property{deleting, extended} {
		if is[p] {
			class = append(class, string(p))
		}
	}
	return grammar.Description{
		Class:      strings.Join(append(class, string(m.grammar.Kind)), " "),
		Cost:       "linear time: each state runs at most once at a node, and copies are shared",
		Properties: is,
	}
}

// inputAlphabet returns the symbols that the rules read, and those declared
// that no rule writes.
func (m *Transducer) inputAlphabet() []symbol {
	read := map[symbol]bool{}
	for _, s := range m.grammar.Terminals {
		read[symbol{s.Name, s.Rank}] = true
	}
	if m.walker != nil || m.isConstructed {
		return sortedSymbols(read)
	}
	for _, s := range m.outputAlphabet() {
		delete(read, s)
	}
	for _, r := range m.rules {
		r.left.walk(func(p *pattern) {
			if !p.anyTree && p.rank != anyRank {
				read[p.symbol] = true
			}
		})
	}
	return sortedSymbols(read)
}

func (m *Transducer) outputAlphabet() []symbol { return sortedSymbols(writtenSymbols(m.rules)) }

func writtenSymbols(rules []*rule) map[symbol]bool {
	written := map[symbol]bool{}
	for _, r := range rules {
		for _, out := range r.out {
			out.walk(func(t *template) {
				if !t.hole {
					written[symbol{t.label, len(t.children)}] = true
				}
			})
		}
	}
	return written
}

func sortedSymbols(set map[symbol]bool) []symbol {
	return slices.SortedFunc(maps.Keys(set), func(a, b symbol) int {
		return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.rank, b.rank))
	})
}
