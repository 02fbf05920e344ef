package walk

import (
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
)

// add lists a target, unless its file is listed already to the same effect.
func (w *walker) add(t Target, real string) {
	if t.Kind == store.ConfigFile {
		real = w.view.ConfigID(t.Path)
	}
	first, listed := w.first[real]
	if !listed {
		w.first[real] = len(w.Targets)
		if len(w.Targets) == cap(w.Targets) {
			w.Targets = slices.Grow(w.Targets, len(w.Targets)) // append would copy a long list five times over
		}
		w.Targets = append(w.Targets, t)
		return
	}
	for _, i := range append([]int{first}, w.more[real]...) {
		if w.merge(&w.Targets[i], t) {
			return
		}
	}
	w.more[real] = append(w.more[real], len(w.Targets))
	w.Targets = append(w.Targets, t)
}

// merge makes one target of two names of a file, if checking both would tell no
// more than checking one. A name that finds a grammar wins over one that does not.
func (w *walker) merge(kept *Target, other Target) bool {
	if kept.Kind != other.Kind && kept.Path != other.Path {
		return false
	}
	found := kept.Found && other.Found
	if kept.Kind == store.FixtureFile && kept.Path != other.Path {
		first := bindingOf(w.view, kept.Path)
		second := bindingOf(w.view, other.Path)
		switch {
		case len(first) == 0 && len(second) > 0:
			*kept, other = other, *kept
		case len(second) > 0 && !slices.Equal(first, second):
			return false
		}
	}
	kept.Found = found
	if kept.Path != other.Path {
		w.Skip(other.Path, "it is the same file as "+files.Relative(filepath.Dir(other.Path), kept.Path))
	}
	return true
}

// A boundGrammar is a binding, in a form that can be compared between names.
type boundGrammar struct {
	file                 files.ID
	start, notation, tag string
}

// bindingOf returns the grammars that a fixture has under one of its names. It
// reads a whole file only if that starts with a directive.
func bindingOf(v *store.View, path string) (grammars []boundGrammar) {
	choices := []bind.Choice{{}}
	if fixture.MayChoose(v.Head(path)) {
		choices = fixture.Choices(v, path)
	}
	b := bind.New(v, path, nil)
	for _, choice := range choices {
		grammar, start := b.Find(choice)
		if grammar != "" {
			grammars = append(grammars, boundGrammar{v.Names.ID(grammar), start, string(b.Notation()), b.Tag()})
		}
	}
	return grammars
}
