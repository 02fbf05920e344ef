package outliers

import (
	"slices"
	"strings"
	"unicode"
)

// A slip is a way in which one label can be typed for another.
type slip uint8

const (
	noSlip      slip = iota
	farSlip          // a character added or changed, by a key that is nowhere near
	droppedSlip      // one left out
	nearSlip         // the key beside it, one doubled, two swapped, or the wrong case
)

// weight is what a slip adds to a score.
func (s slip) weight() float64 { return [...]float64{farSlip: -3, droppedSlip: 0, nearSlip: 1}[s] }

// keyboard has the rows of a QWERTY keyboard. Each starts half a key right of the one above.
var keyboard = []string{"1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./"}

// areNear reports whether two characters are on one key, or on keys that touch.
func areNear(a, b rune) bool {
	a = unicode.ToLower(a)
	b = unicode.ToLower(b)
	for row, keys := range keyboard {
		column := strings.IndexRune(keys, a)
		if column < 0 {
			continue
		}
		for otherRow := max(row-1, 0); otherRow < min(row+2, len(keyboard)); otherRow++ {
			otherColumn := strings.IndexRune(keyboard[otherRow], b)
			halfKeys := 2*(otherColumn-column) + otherRow - row
			if otherColumn >= 0 && -2 <= halfKeys && halfKeys <= 2 {
				return true
			}
		}
	}
	return a == b
}

func slipBetween(typed, meant string) slip {
	if typed == meant {
		return noSlip
	}
	if strings.EqualFold(typed, meant) {
		return nearSlip
	}
	a := []rune(typed)
	b := []rune(meant)
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	restOfA := a[same:]
	restOfB := b[same:]
	switch {
	case len(a) == len(b)+1 && slices.Equal(restOfA[1:], restOfB):
		return strayKey(restOfA[0], b[max(same-1, 0):min(same+1, len(b))])
	case len(a) == len(b)-1 && slices.Equal(restOfA, restOfB[1:]):
		return droppedSlip
	case len(a) != len(b) || len(restOfA) == 0:
		return noSlip
	case slices.Equal(restOfA[1:], restOfB[1:]):
		return strayKey(restOfA[0], restOfB[:1])
	case restOfA[0] == restOfB[1] && restOfA[1] == restOfB[0] && slices.Equal(restOfA[2:], restOfB[2:]):
		return nearSlip
	}
	return noSlip
}

// strayKey returns the slip of hitting a key where one of some others was meant.
func strayKey(hit rune, meant []rune) slip {
	if slices.ContainsFunc(meant, func(r rune) bool { return areNear(hit, r) }) {
		return nearSlip
	}
	return farSlip
}
