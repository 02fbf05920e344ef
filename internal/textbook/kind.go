package textbook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// otherKind finds a machine that has no @kind, the wrong one, or a name for it
// that only books know.
func otherKind(f *file) []finding {
	said, saysKind := directive(f.g, "kind")
	switch {
	case len(f.diagnostics) == 0, saysKind && f.broken == "":
		return nil
	case !saysKind:
		return f.missingKind()
	case !strings.HasPrefix(strings.ToLower(f.spelling(said.Span)), "@kind"):
		return nil // the parser corrects the keyword
	case f.g.Kind == grammar.TreeGrammar:
		return f.unknownKind(said)
	}
	return f.wrongKind(said)
}

func (f *file) missingKind() []finding {
	if f.broken == "" && !mayBeBottomUp(f.g.Rules) || slices.ContainsFunc(f.g.Rules, onlyInGrammars) {
		return nil
	}
	m := f.asMachine()
	kind := kindOf(m.Rules)
	if kind == "" {
		return nil
	}
	found := finding{
		at:      m.Rules[0].Group,
		message: lacksKind(kind),
		fixes:   []source.Fix{f.kindFix(m, kind)},
		needs:   anyDiagnostic,
	}
	if kind == grammar.BottomUpAutomaton && fits(grammar.BottomUpTransducer, m.Rules) {
		found.fixes = append(found.fixes, f.kindFix(m, grammar.BottomUpTransducer))
	}
	return []finding{found}
}

func lacksKind(kind grammar.Kind) string {
	return fmt.Sprintf("this looks like a %s, but without @kind it is read as a grammar", kind)
}

// onlyInGrammars holds for A -> f(B), where B has rules too. It spares a grammar
// that is being typed the second parse.
func onlyInGrammars(r *grammar.Rule) bool {
	isOther := func(t *grammar.Term) bool {
		return t.Op == grammar.Nonterminal && t.Name != r.Left.Name && isCapitalized(t.Name)
	}
	return len(r.Left.Args) == 0 && isCapitalized(r.Left.Name) && slices.ContainsFunc(r.Right.Args, isOther)
}

// mayBeBottomUp spares a valid grammar the second parse. The only machines that
// are valid grammars too are bottom-up automata.
func mayBeBottomUp(rules []*grammar.Rule) bool { return len(rules) > 0 && isBottomUpAutomaton(rules) }

var grammarName = pattern(`(?i)gramm|\b(?:rtg|cftg|cfg)\b`)

func (f *file) unknownKind(said grammar.Directive) []finding {
	isCorrected := func(d source.Diagnostic) bool { return said.Span.Contains(d.Span.Start) && len(d.Fixes) > 0 }
	if !f.hasErrorIn(said.Span) || slices.ContainsFunc(f.diagnostics, isCorrected) {
		return nil
	}
	m := f.asMachine()
	kind := kindOf(m.Rules)
	if grammarName().MatchString(f.spelling(said.Span)) {
		kind = grammar.TreeGrammar
	}
	if kind == "" {
		return nil
	}
	message := fmt.Sprintf("%s names no kind of file; this one looks like a %s", f.show(said.Span), kind)
	return []finding{{at: said.Span, message: message, fixes: []source.Fix{f.kindFix(m, kind)}}}
}

func (f *file) wrongKind(said grammar.Directive) []finding {
	m := f.asMachine()
	if len(m.Rules) < 2 || len(m.Broken) > 0 || fits(f.g.Kind, m.Rules) {
		return nil
	}
	kind := kindOf(m.Rules)
	if isGrammar(m.Rules) && !all(m.Rules, func(r *grammar.Rule) bool { return carriesSubtrees(r, nil) }) {
		kind = grammar.TreeGrammar
	}
	if kind == "" || f.mayBeSlip(kind) {
		return nil
	}
	message := fmt.Sprintf("these are the rules of a %s, not of a %s", kind, f.g.Kind)
	return []finding{{at: said.Span, message: message, fixes: []source.Fix{f.kindFix(m, kind)}}}
}

// mayBeSlip reports whether one mistyped rule can make the file look like another kind.
func (f *file) mayBeSlip(kind grammar.Kind) bool {
	return f.g.Kind == grammar.TopDownAutomaton && kind == grammar.TopDownTransducer
}

// offerTransducer adds a last fix to the errors in a top-down automaton that
// changes its trees.
func offerTransducer(f *file, diagnostics []source.Diagnostic) {
	if f.broken == "" || len(f.g.Broken) > 0 || !f.mayBeSlip(kindOf(f.g.Rules)) {
		return
	}
	fix := f.kindFix(f.g, grammar.TopDownTransducer)
	_, after := load(source.Apply(f.text, fix.Edits), f.maxNesting)
	for i, d := range diagnostics {
		if d.Severity == source.Error && !source.HasErrors(after) {
			diagnostics[i].Fixes = append(slices.Clip(d.Fixes), fix)
		}
	}
}

// asMachine parses the file as a machine, which leaves its terms as they are written.
func (f *file) asMachine() *grammar.Grammar {
	text := []byte(f.text)
	for _, d := range f.g.Directives {
		if d.Name == "kind" {
			blank(text, d.Span)
		}
	}
	// At the end, the directive moves no offset.
	m, _ := grammar.ParseLimited(string(text)+"\n@kind "+string(grammar.BottomUpAutomaton), f.maxNesting)
	m.Directives = slices.DeleteFunc(m.Directives, func(d grammar.Directive) bool { return d.Name == "kind" })
	return m
}

// kindFix makes the file m one of a kind, with a guess at each directive that it then needs.
func (f *file) kindFix(m *grammar.Grammar, kind grammar.Kind) source.Fix {
	var w rewrite
	traits := kinds.Of(kind)
	has := map[string]bool{}
	for _, d := range m.Directives {
		// The states at the root are the start states going down, and the final ones going up.
		other := map[string]string{"start": "final", "final": "start"}[d.Name]
		keyword := span(d.Span.Start, d.Span.Start+len("@"+d.Name))
		if other != "" && !traits.Takes(d.Name) && keyword.End <= d.Span.End {
			w.replace(keyword, "@"+other)
			d.Name = other
		}
		has[d.Name] = true
	}
	lines := []string{"@kind " + string(kind)}
	for _, name := range []string{"terminals", "start", "final"} {
		// A broken line may be meant as the directive, or have the state to guess.
		if guess := guessOperands(name, kind, m.Rules); guess != "" && !has[name] && len(m.Broken) == 0 {
			lines = append(lines, "@"+name+" "+guess)
		}
	}
	text := strings.Join(lines, source.LineEnd(f.text))
	verb := "Add "
	if said, saysKind := directive(f.g, "kind"); saysKind {
		verb = "Write "
		w.replace(said.Span, text)
	} else {
		heading := &grammar.Grammar{Comments: m.Comments} // so that @kind comes first
		w = append(grammar.AddDirective(heading, f.text, "kind", strings.TrimPrefix(text, "@kind ")), w...)
	}
	title := verb + strings.Join(lines, ", ")
	if bare := withoutSubtrees(m.Rules); kind == grammar.BottomUpAutomaton && len(bare) > 0 {
		title += ", and keep only the states"
		w = append(w, bare...)
	}
	return source.Fix{Title: title, Edits: w}
}

// guessOperands returns what a directive is likely to list, or "" if a kind can do without it.
func guessOperands(directive string, kind grammar.Kind, rules []*grammar.Rule) string {
	traits := kinds.Of(kind)
	switch {
	case traits.Family == kinds.Grammar || !traits.Takes(directive) || len(rules) == 0:
		return ""
	case directive == "terminals" && traits.Ranks == kinds.RanksDeclared:
		return guessRanks(rules)
	case directive == "final":
		return guessFinal(rules, !traits.Takes("start"))
	case directive != "start":
		return ""
	}
	first := rules[0].Left
	if hasStack(kind) {
		return first.Name + " " + first.Args[min(1, len(first.Args)-1)].Name
	}
	return first.Name
}

var finalName = pattern(`(?i)\A(?:q_?f|(?:q_?)?(?:fin(?:al)?|acc(?:ept)?|yes|true|ok))\z`)

// guessFinal returns a state that is named as final ones are, or else the last that
// no rule goes on from, or else the last of all.
func guessFinal(rules []*grammar.Rule, bottomUp bool) string {
	for _, r := range rules {
		if finalName().MatchString(r.Right.Name) {
			return r.Right.Name
		}
	}
	goesOn := map[string]bool{}
	if bottomUp {
		goesOn = childStates(rules)
	}
	for _, r := range rules {
		goesOn[r.Left.Name] = true
	}
	for _, r := range slices.Backward(rules) {
		if !goesOn[r.Right.Name] {
			return r.Right.Name
		}
	}
	return rules[len(rules)-1].Right.Name
}

// guessRanks gives each label of a walker as many children as it goes to.
func guessRanks(rules []*grammar.Rule) string {
	var labels container.Interner[string]
	ranks := map[string]int{}
	for _, r := range rules {
		label := r.Left.Args[0].Name
		child, _ := strconv.Atoi(r.Right.Args[0].Name) // 0 for a move to no child
		labels.Intern(label)
		ranks[label] = max(ranks[label], child)
	}
	var symbols []string
	for _, label := range labels.Keys() {
		symbols = append(symbols, grammar.Symbol{Name: label, Rank: ranks[label]}.String())
	}
	return strings.Join(symbols, " ")
}
