package codeaction

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/internal/machines"
	"github.com/treespine/treespine/tree/source"
)

// automatonConversions offer to write the language in another model.
func automatonConversions(_ context.Context, q *Query) (actions []Action) {
	l := q.Language
	if l == nil || !l.Usable() || language.Transduces(l) || l.Foreign && !filepath.IsAbs(l.Path) {
		return nil
	}
	for _, offer := range machines.Offers(language.Model(l)) {
		suffix := offer.Name
		if offer.Deterministic {
			suffix = "deterministic-" + suffix
		}
		actions = append(actions, q.conversion("Convert to "+offer.Title, offer.Name, offer.Deterministic, suffix))
	}
	return actions
}

// transducerConversions offer to write a transducer's domain, and the transducer
// in another model where that is sound.
func transducerConversions(ctx context.Context, q *Query) []Action {
	l := q.Language
	if l == nil || !l.Usable() || l.Transducer() == nil || !filepath.IsAbs(l.Path) {
		return nil
	}
	actions := []Action{q.conversion("Write the domain as a tree grammar", string(automaton.TreeGrammar), false, "domain")}
	for _, offer := range machines.TransducerOffers(ctx, language.Model(l), verdict.OfferWork) {
		actions = append(actions, q.conversion("Convert to "+offer.Title, offer.Name, false, offer.Name))
	}
	return actions
}

// conversion returns the action that runs the conversion of some name, and
// writes a new file beside the grammar, whose name ends in suffix.
func (q *Query) conversion(title, name string, deterministic bool, suffix string) Action {
	l := q.Language
	change := func(ctx context.Context) (Change, error) {
		options := language.ConvertOptions{Deterministic: deterministic}
		text, err := language.Convert(q.View.Budget(ctx, l.Path), l, name, options)
		if err != nil {
			return Change{}, err
		}
		text = q.notingLostCosts(ctx, name, options, text)
		if !filepath.IsAbs(l.Path) { // a buffer with no folder to put a file in
			return replacement(l, text), nil
		}
		return creation(unusedSibling(q.View, l.Path, suffix), text), nil
	}
	return Action{Title: title, Kind: Source, Change: change}
}

// notingLostCosts returns the result of a conversion, below a comment if it lacks the
// costs that the grammar has.
func (q *Query) notingLostCosts(ctx context.Context, name string, o language.ConvertOptions, text string) string {
	why := q.Language.CostsLostIn(q.View.Budget(ctx, q.Language.Path), name, o, text)
	if why == "" {
		return text
	}
	return "// The costs are dropped, as " + why + ".\n" + text
}

// unusedSibling returns a path for a grammar that is derived from another.
func unusedSibling(v *store.View, path, suffix string) string {
	base := filepath.Join(filepath.Dir(path), files.Stem(path)+"-"+suffix)
	name := base + ".tg"
	for n := 2; v.Exists(name); n++ {
		name = fmt.Sprint(base, "-", n, ".tg")
	}
	return name
}

// replacement replaces a grammar file's text. The comments have lost their rules,
// and are kept at the top.
func replacement(l *language.Language, text string) Change {
	var comments strings.Builder
	for _, c := range l.Grammar.Comments {
		comments.WriteString(l.Text[c.Start:c.End] + "\n")
	}
	text = strings.ReplaceAll(comments.String()+text, "\n", source.LineEnd(l.Text))
	return Change{Edits: []source.Edit{{Span: source.Span{End: len(l.Text)}, Text: text}}}
}

// requirementFixes offer to rewrite a machine so that it meets its @require.
func requirementFixes(_ context.Context, q *Query) []Action {
	l := q.Language
	if l == nil || l.Foreign || l.Machine == nil || !l.Machine.Describe().Properties[grammar.Linear] {
		return nil
	}
	for i, d := range q.Diagnostics {
		to, ok := machines.Remedy(l.Grammar.Kind, d.Code)
		if !ok {
			continue
		}
		change := func(ctx context.Context) (Change, error) {
			deterministic := l.Grammar.Requires(grammar.Deterministic)
			g, err := machines.AsAutomaton(q.View.Budget(ctx, l.Path), language.Model(l), to, deterministic)
			if err != nil {
				return Change{}, err
			}
			fixed := *g
			fixed.Require = l.Grammar.Require
			text := q.notingLostCosts(ctx, string(to), language.ConvertOptions{Deterministic: deterministic}, fixed.String())
			return replacement(l, text), nil
		}
		title := "Rewrite as an equivalent " + strings.TrimPrefix(string(d.Code), "not-") + " automaton"
		return []Action{{Title: title, Fixes: &q.Diagnostics[i], Change: change}}
	}
	return nil
}
