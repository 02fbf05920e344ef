package analysis

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/tree/source"
)

// toModel returns the conversion to a kind of automaton.
func toModel(to automaton.Target, title string) Conversion {
	return Conversion{Name: string(to), Title: title, Deterministic: true, Convert: func(b *budget.Budget, l *Language, o ConvertOptions) (string, error) {
		if l.transduces() && (to == automaton.TopDown || to == automaton.BottomUp) {
			return convertTransducer(b, l, to, o)
		}
		g, err := l.inModel(b, to, o)
		if err != nil {
			return "", err
		}
		return g.String(), nil
	}}
}

func toTimbuk(b *budget.Budget, l *Language, o ConvertOptions) (string, error) {
	g, err := l.inModel(b, automaton.BottomUp, o)
	if err != nil {
		return "", err
	}
	return foreign.Timbuk(g)
}

func (l *Language) inModel(b *budget.Budget, to automaton.Target, o ConvertOptions) (*grammar.Grammar, error) {
	if l.transduces() {
		return nil, fmt.Errorf("an automaton has no outputs, and this is a %s; for its domain, convert it to a grammar first", l.Grammar.Kind)
	}
	return automaton.Convert(b, l.Grammar, l.Machine, to, o.Deterministic)
}

func (l *Language) transduces() bool { return strings.HasSuffix(string(l.Grammar.Kind), "transducer") }

// is reports whether a usable language has a property.
func (l *Language) is(p grammar.Property) bool {
	if l.Machine != nil {
		return l.Machine.Describe().Properties[p]
	}
	return l.Grammar.Is(p)
}

// A construction is an action that writes a language in another model.
type construction struct {
	to            automaton.Target
	deterministic bool
	title         string
}

// constructionsOf returns those that are sure to exist and give something new.
func constructionsOf(l *Language) []construction {
	kind, deterministic := l.Grammar.Kind, l.is(grammar.Deterministic) && l.Machine != nil
	ranked := !slices.ContainsFunc(l.Grammar.Rules, hasEndlessPattern)
	finite, linear := ranked && l.is(grammar.Regular), ranked && l.is(grammar.Linear) && l.is(grammar.Monadic)
	stacked := ranked && !finite || kind == grammar.PushdownAutomaton
	var offered []construction
	offer := func(applies bool, to automaton.Target, deterministic bool, title string) {
		if applies {
			offered = append(offered, construction{to, deterministic, title})
		}
	}
	offer(kind != grammar.TreeGrammar, automaton.TreeGrammar, false, "a tree grammar")
	offer(finite && kind != grammar.BottomUpAutomaton, automaton.BottomUp, false, "a bottom-up automaton")
	offer(finite && (kind != grammar.BottomUpAutomaton || !deterministic), automaton.BottomUp, true, "a deterministic bottom-up automaton")
	offer(finite && kind != grammar.TopDownAutomaton, automaton.TopDown, false, "a top-down automaton")
	offer(finite && kind != grammar.GradedAutomaton, automaton.Graded, false, "a graded automaton")
	offer(finite && (kind != grammar.GradedAutomaton || !deterministic), automaton.Graded, true, "a deterministic graded automaton")
	offer(finite && (kind != grammar.WalkingAutomaton || !l.is("restricted")), automaton.Walking, false, "a restricted walking automaton")
	offer(stacked && kind != grammar.PushdownAutomaton, automaton.Pushdown, false, "a pushdown automaton")
	offer(stacked && linear && (kind != grammar.PushdownAutomaton || !l.is(grammar.RealTime)), automaton.RealTime, false, "a real-time pushdown automaton")
	offer(stacked && linear, automaton.RuleLabelled, false, "a rule-labelled automaton with the same yields")
	return offered
}

func hasEndlessPattern(r *grammar.Rule) bool {
	for t := range r.Right.All() {
		if t.Op == grammar.Any || t.Op == grammar.Regexp || t.Op == grammar.Star || t.Op == grammar.Plus {
			return true
		}
	}
	return false
}

// constructionActions offer to write the language in another model, to a new
// file beside this one.
func constructionActions(q *actionQuery) (actions []Action) {
	l := q.language
	if l == nil || !l.Usable() || l.transduces() || l.Foreign && !filepath.IsAbs(l.Path) {
		return nil
	}
	for _, c := range constructionsOf(l) {
		actions = append(actions, Action{Title: "Convert to " + c.title, Kind: Source, Change: func(ctx context.Context) (Change, error) {
			text, err := Convert(q.snapshot.Budget(ctx, l.Path), l, string(c.to), ConvertOptions{Deterministic: c.deterministic})
			if err != nil {
				return Change{}, err
			}
			if !filepath.IsAbs(l.Path) { // a buffer with no folder to put a file in
				return Change{Edits: rewrite(l, text)}, nil
			}
			suffix := string(c.to)
			if c.deterministic {
				suffix = "deterministic-" + suffix
			}
			return Change{Create: []NewFile{{q.snapshot.sibling(l.Path, suffix), text}}}, nil
		}})
	}
	return actions
}

// sibling returns an unused path for a grammar that is derived from another.
func (s *Snapshot) sibling(path, suffix string) string {
	base := filepath.Join(filepath.Dir(path), stem(path)+"-"+suffix)
	name := base + ".tg"
	for n := 2; ; n++ {
		if !files.Exists(name) && s.buffer(name) == nil {
			return name
		}
		name = fmt.Sprint(base, "-", n, ".tg")
	}
}

// rewrite replaces a grammar file's text. The comments have lost their rules,
// and are kept at the top.
func rewrite(l *Language, text string) []source.Edit {
	var comments strings.Builder
	for _, c := range l.Grammar.Comments {
		comments.WriteString(l.Text[c.Start:c.End] + "\n")
	}
	text = strings.ReplaceAll(comments.String()+text, "\n", source.LineEnd(l.Text))
	return []source.Edit{{Span: source.Span{End: len(l.Text)}, Text: text}}
}

// remedies holds, for the kinds that have one, the construction that gives a
// machine of the same kind which is deterministic or real-time.
var remedies = map[source.Code]map[grammar.Kind]automaton.Target{
	source.NotDeterministic: {grammar.BottomUpAutomaton: automaton.BottomUp, grammar.GradedAutomaton: automaton.Graded},
	source.NotRealTime: {
		grammar.BottomUpAutomaton: automaton.BottomUp, grammar.TopDownAutomaton: automaton.TopDown,
		grammar.GradedAutomaton: automaton.Graded, grammar.PushdownAutomaton: automaton.RealTime,
	},
}

// requirementFixes offer to rewrite a machine so that it meets its @require.
func requirementFixes(q *actionQuery) []Action {
	l := q.language
	if l == nil || l.Foreign || l.Machine == nil || !l.is(grammar.Linear) {
		return nil
	}
	for i, d := range q.diagnostics {
		to, ok := remedies[d.Code][l.Grammar.Kind]
		if !ok {
			continue
		}
		title := "Rewrite as an equivalent " + strings.TrimPrefix(string(d.Code), "not-") + " automaton"
		return []Action{{Title: title, Fixes: &q.diagnostics[i], Change: func(ctx context.Context) (Change, error) {
			g, err := automaton.Convert(q.snapshot.Budget(ctx, l.Path), l.Grammar, l.Machine, to, l.Grammar.Requires(grammar.Deterministic))
			if err != nil {
				return Change{}, err
			}
			fixed := *g
			fixed.Require = l.Grammar.Require
			return Change{Edits: rewrite(l, fixed.String())}, nil
		}}}
	}
	return nil
}
