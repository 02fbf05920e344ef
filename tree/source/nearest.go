package source

import (
	"cmp"
	"slices"
	"strings"
)

// longestTypo is the length, in bytes, past which a name is no typed word.
const longestTypo = 200

// Nearest returns the names that name may be a misspelling of, best first. It
// never returns name itself.
func Nearest(name string, among []string) []string {
	if len(name) > longestTypo {
		return nil
	}
	type candidate struct {
		name     string
		distance int
	}
	var near []candidate
	folded := []rune(strings.ToLower(name))
	for _, other := range among {
		if other == name || len(other) > longestTypo {
			continue
		}
		runes := []rune(strings.ToLower(other))
		// A third of the longer name may differ, so a is not near b.
		limit := min(max(len(folded), len(runes))/3, 3)
		if max(len(folded)-len(runes), len(runes)-len(folded)) > limit {
			continue
		}
		if d := editDistance(folded, runes); d <= limit {
			near = append(near, candidate{other, d})
		}
	}
	slices.SortFunc(near, func(a, b candidate) int {
		return cmp.Or(a.distance-b.distance, strings.Compare(a.name, b.name))
	})
	var names []string
	for _, c := range slices.Compact(near) {
		names = append(names, c.name)
	}
	return names
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b []rune) int {
	width := len(b) + 1
	// The last three rows of the table, for a[:i-1], a[:i] and a[:i+1].
	older := make([]int, width)
	old := make([]int, width)
	row := make([]int, width)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		reused := older
		older = old
		old = row
		row = reused
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
