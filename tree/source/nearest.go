package source

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
	"unicode"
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
	letters := lettersOf(folded)
	var runes []rune
	var table distanceTable
	for _, other := range among {
		if other == name || len(other) > longestTypo {
			continue
		}
		runes = runes[:0]
		for _, r := range other {
			runes = append(runes, unicode.ToLower(r))
		}
		// A third of the longer name may differ, so a is not near b.
		limit := min(max(len(folded), len(runes))/3, 3)
		if max(len(folded)-len(runes), len(runes)-len(folded)) > limit {
			continue
		}
		// Each letter that only one of them has takes an edit.
		otherLetters := lettersOf(runes)
		if max(bits.OnesCount64(letters&^otherLetters), bits.OnesCount64(otherLetters&^letters)) > limit {
			continue
		}
		if d := table.editDistance(folded, runes); d <= limit {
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

// lettersOf returns the set of the runes in a name. Some runes share a bit.
func lettersOf(name []rune) (set uint64) {
	for _, r := range name {
		set |= 1 << (uint32(r) % 61)
	}
	return set
}

// A distanceTable is the memory for one edit distance after another.
type distanceTable struct{ cells []int }

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func (t *distanceTable) editDistance(a, b []rune) int {
	width := len(b) + 1
	// The last three rows of the table, for a[:i-1], a[:i] and a[:i+1].
	t.cells = slices.Grow(t.cells, 3*width)
	older := t.cells[:width]
	old := t.cells[width : 2*width]
	row := t.cells[2*width : 3*width]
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
