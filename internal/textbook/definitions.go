package textbook

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

var (
	// definition is a line such as Q = {p, q}, or G = (N, Σ, P, S).
	definition = pattern(`^ *(([\p{Lu}\p{Greek}]_?[\pL\pN]?) *:?= *(?:\{([^{}\n]*)\}|[(⟨<][^\n]*,[^\n]*,[^\n]*[)⟩>]))[,.;]? *$`)
	// ruleSet is the braces around all the rules, with any name.
	ruleSet = pattern(`^ *((?:\S+ *:?= *)?\{\s*)[^{}]*?` + arrow + `[^{}]*?(\s*\}[,.;]?)`)
	member  = pattern(`: *[^\d ]`) // of a record
)

// The usual names of the sets that a directive gives.
var (
	finalSets    = []string{"F", "Qf", "QF", "Q_f", "Q_F", "Qa"}
	startSets    = []string{"I", "Q0", "Q₀", "Q_0", "Qi", "QI", "Q_i", "Q_I"}
	alphabetSets = []string{"Σ", "T", "F", "ℱ", "𝓕"}
)

// definitions finds a grammar or machine that is given as a tuple of sets.
func definitions(f *file) []finding {
	var w rewrite
	for m := range matches(definition, f.broken) {
		members := cut(f.broken, m[3])
		if !hasArrow(members) && !member().MatchString(members) {
			w.replace(span(m[1].Start, m[0].Start+len(strings.TrimRight(cut(f.broken, m[0]), " "))), f.definitionAs(m))
		}
	}
	for m := range matches(ruleSet, f.broken) {
		w.replace(f.withoutSpace(m[1]), "")
		w.replace(f.withoutSpace(m[2]), "")
	}
	if len(w) == 0 {
		return nil
	}
	slices.SortFunc(w, func(a, b source.Edit) int { return a.Span.Start - b.Span.Start })
	return w.finding(anError, "Write the sets as directives, comments and plain rules",
		"a grammar file defines no sets: it lists its rules, and @start or @final says the rest")
}

// withoutSpace trims a span of what is blank in the mask, which may be a comment or a rule.
func (f *file) withoutSpace(at source.Span) source.Span {
	masked := cut(f.broken, at)
	start := at.End - len(strings.TrimLeft(masked, " \n"))
	return span(start, start+len(strings.TrimSpace(masked)))
}

// definitionAs returns the directive or comment that a definition becomes.
func (f *file) definitionAs(m match) string {
	set := f.spelling(m[2])
	items := f.items(m[3])
	directive := undeclared
	switch {
	case slices.Contains(finalSets, set) && f.areTargets(items):
		directive = "final"
	case slices.Contains(startSets, set):
		directive = "start"
	case slices.Contains(alphabetSets, set):
		directive = "terminals"
	}
	line, ok := f.directiveFor(directive, items)
	if directive == undeclared || !ok {
		return "// " + f.spelling(m[1])
	}
	return line
}

var target = pattern(`(?:` + arrow + `|\) *=) *(` + name + `)`)

// areTargets reports whether some rule leads to each of the names. That tells
// F for the final states from F for the alphabet.
func (f *file) areTargets(names []string) bool {
	targets := f.targetNames()
	return !slices.ContainsFunc(names, func(name string) bool { return !targets[name] })
}

// targetNames returns the names that start a right side, also in broken rules.
func (f *file) targetNames() map[string]bool {
	targets := map[string]bool{}
	for m := range matches(target, withoutFreeText(f.text)) {
		targets[f.spelling(m[1])] = true
	}
	return targets
}
