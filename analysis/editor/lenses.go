package editor

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// maxLenses keeps a large grammar with few fixtures readable.
const maxLenses = 200

// A Lens is a remark shown above a span.
type Lens struct {
	Span  source.Span
	Title string
}

// Lenses returns a grammar's class, how its fixtures fare and what they leave
// untried; or for a fixture, its grammar and how its trees fare.
func (f *File) Lenses() []Lens {
	if f.fixture != nil {
		return f.fixtureLenses()
	}
	if f.language == nil || len(f.language.Grammar.Rules) == 0 {
		return nil
	}
	lenses := []Lens{{Title: f.language.Describe().Class}}
	if !f.language.Usable() {
		return lenses
	}
	c, err := f.snapshot.Coverage(f.ctx, f.document.Path)
	if err != nil {
		return lenses
	}
	lenses = append(lenses, Lens{Title: passText(c.Passing, c.Failing)})
	if c.Passing+c.Failing == 0 {
		return lenses
	}
	all := len(f.language.Grammar.Rules)
	lenses = append(lenses, Lens{Title: fmt.Sprintf("%d of %s used", all-len(c.Unused), prose.Count(all, "alternative"))})
	return append(lenses, unusedLenses(c.Unused)...)
}

func passText(passing, failing int) string {
	if passing+failing == 0 {
		return "no fixtures"
	}
	return fmt.Sprintf("%s: %d passing, %d failing", prose.Count(passing+failing, "fixture"), passing, failing)
}

// unusedLenses has one lens for each left side with alternatives that are unused.
func unusedLenses(unused []*grammar.Rule) (lenses []Lens) {
	for len(unused) > 0 && len(lenses) < maxLenses {
		group := unused[0].Group
		var sides []string
		for ; len(unused) > 0 && unused[0].Group == group; unused = unused[1:] {
			if len(sides) < width { // the rest would be clipped
				sides = append(sides, unused[0].Right.String())
			}
		}
		at := source.Span{Start: group.Start, End: group.Start}
		lenses = append(lenses, Lens{at, "no fixture uses " + source.Clip(strings.Join(sides, " | "), width)})
	}
	return lenses
}

// fixtureLenses has one lens for each run of trees with the same grammar.
func (f *File) fixtureLenses() (lenses []Lens) {
	var first analysis.Case
	var passing, failing int
	finish := func() {
		if l := first.Language; l != nil && len(lenses) < maxLenses {
			at := source.Span{Start: first.GrammarSpan.Start, End: first.GrammarSpan.Start}
			class := fmt.Sprintf("%s, a %s", filepath.Base(l.Path), l.Describe().Class)
			lenses = append(lenses, Lens{at, class}, Lens{at, passText(passing, failing)})
		}
	}
	for c := range f.fixture.Cases() {
		if f.ctx.Err() != nil {
			return nil
		}
		if c.Language != first.Language {
			finish()
			first = c
			passing = 0
			failing = 0
		}
		if f.fixture.Passes(f.ctx, c) {
			passing++
		} else {
			failing++
		}
	}
	finish()
	return lenses
}
