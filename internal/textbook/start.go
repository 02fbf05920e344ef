package textbook

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// laterStart finds a grammar that defines its parts first, and has no @start to
// say that a later rule is for the whole.
func laterStart(f *file) []finding {
	g := f.g
	if g.Kind != grammar.TreeGrammar || len(f.diagnostics) == 0 || len(g.Start) == 0 || hasDirective(g, "start") {
		return nil
	}
	first := g.Start[0]
	whole := widestUser(g, first.Name)
	if whole == nil {
		return nil
	}
	start := source.Fix{Title: "Add @start " + whole.Name, Edits: grammar.AddDirective(g, f.text, "start", whole.Name)}
	for _, d := range f.diagnostics {
		isUnreachable := d.Code == source.Unreachable && d.Span == whole.NameSpan
		hasParameters := d.Code == source.RankMismatch && d.Span == first.Span
		if !isUnreachable && !hasParameters {
			continue
		}
		problem, _, _ := strings.Cut(d.Message, ";") // without its advice
		message := problem + "; without @start, the first rule gives the start symbol"
		isAllow := func(fix source.Fix) bool { return fix.Title == grammar.AllowFix(g, f.text, d.Code).Title }
		fixes := append([]source.Fix{start}, slices.DeleteFunc(slices.Clone(d.Fixes), isAllow)...)
		return []finding{{at: d.Span, message: message, fixes: fixes, needs: anyDiagnostic, code: d.Code}}
	}
	return nil
}

// widestUser returns the left side without parameters that leads to a nonterminal,
// and to the most others. It returns nil if that is the nonterminal itself.
func widestUser(g *grammar.Grammar, part string) (widest *grammar.Term) {
	uses := map[string][]string{}
	usedBy := map[string][]string{}
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if t.Op == grammar.Nonterminal {
				uses[r.Left.Name] = append(uses[r.Left.Name], t.Name)
				usedBy[t.Name] = append(usedBy[t.Name], r.Left.Name)
			}
		}
	}
	candidates := reachable(usedBy, part)
	most := 0
	for _, r := range g.Rules {
		if !candidates[r.Left.Name] || len(r.Left.Args) > 0 {
			continue
		}
		reached := reachable(uses, r.Left.Name)
		for name := range reached {
			delete(candidates, name) // it leads to no more
		}
		if len(reached) > most {
			most = len(reached)
			widest = r.Left
		}
	}
	if widest != nil && widest.Name == part {
		return nil
	}
	return widest
}

// reachable returns the names that the edges lead to from one, and that one.
// Package hypergraph, which has the general search, is internal to grammar.
func reachable(edges map[string][]string, from string) map[string]bool {
	seen := map[string]bool{from: true}
	for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
		for _, next := range edges[queue[0]] {
			if !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return seen
}
