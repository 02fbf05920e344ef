package grammar

import (
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// Check returns what is wrong with a TreeGrammar, beyond what Parse found in
// its text: its terminals, its class and form, and its useless rules. Warnings
// that the grammar allows are left out. If the text is "", as for a constructed
// grammar, there are no fixes.
func Check(g *Grammar, text string) []source.Diagnostic {
	if g.isMachine() {
		return nil
	}
	c := &checker{g: g, text: text, reported: map[source.Code]int{}}
	c.checkTerminals()
	c.checkClasses()
	c.checkUsefulness()
	source.Sort(c.diagnostics)
	return c.diagnostics
}

// A checker collects the diagnostics of a grammar. Each check_*.go file has one
// group of its checks.
type checker struct {
	g           *Grammar
	text        string
	diagnostics []source.Diagnostic
	reported    map[source.Code]int // how many of each code
}

// report adds d, with the fixes that the function gives unless it is nil.
func (c *checker) report(d source.Diagnostic, fixes func() []source.Fix) {
	if d.Severity != source.Error && slices.Contains(c.g.Allow, d.Code) {
		return
	}
	// A fix can take a pass over the file, so in a huge one only the first few
	// diagnostics of each code get theirs.
	const fewest, fixWork = 5, 20 << 20
	c.reported[d.Code]++
	withFixes := max(fewest, fixWork/(len(c.text)+1))
	if c.text != "" && c.reported[d.Code] <= withFixes {
		if fixes != nil {
			d.Fixes = fixes()
		}
		if d.Severity == source.Warning {
			d.Fixes = append(d.Fixes, AllowFix(c.g, c.text, d.Code))
		}
	}
	c.diagnostics = append(c.diagnostics, d)
}

// AllowFix returns the fix that silences the warnings with that code.
func AllowFix(g *Grammar, text string, code source.Code) source.Fix {
	return source.Fix{Title: "Add @allow " + string(code), Edits: AddDirective(g, text, "allow", string(code))}
}

func related(at source.Span, message string) []source.Related {
	return []source.Related{{Span: at, Message: message}}
}

// brief returns the rule for a message.
func (r *Rule) brief() string { return brief(r.Left.String()) + " -> " + brief(r.Right.String()) }
