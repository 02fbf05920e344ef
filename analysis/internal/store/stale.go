package store

import (
	"fmt"
	"slices"
)

// Stale returns those of some paths that are no longer on disk as the view saw them.
func (v *View) Stale(paths []string) (changed []string) {
	now := v.renewed()
	for _, path := range paths {
		moved := v.Names.Real(path) != now.Names.Real(path)
		if moved || v.documents.Has(path) && !sameText(v, now, path) {
			changed = append(changed, path)
		}
		if v.grammars.Has(path) {
			changed = append(changed, inOnlyOne(v.GrammarsIn(path).Paths, now.GrammarsIn(path).Paths)...)
		}
	}
	return changed
}

// sameText reports whether two views have the same text for a file, or the same
// reason for having none.
func sameText(a, b *View, path string) bool {
	first, firstErr := a.Document(path)
	second, secondErr := b.Document(path)
	if firstErr != nil || secondErr != nil {
		return fmt.Sprint(firstErr) == fmt.Sprint(secondErr)
	}
	return first.Text == second.Text
}

// inOnlyOne returns the paths that are in just one of two sorted lists.
func inOnlyOne(a, b []string) (paths []string) {
	for _, path := range slices.Concat(a, b) {
		_, inFirst := slices.BinarySearch(a, path)
		_, inSecond := slices.BinarySearch(b, path)
		if inFirst != inSecond {
			paths = append(paths, path)
		}
	}
	return paths
}
