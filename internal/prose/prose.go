// Package prose puts lists and numbers into the words of a message.
package prose

import (
	"strconv"
	"strings"
)

// Count returns a number with a noun that takes s in the plural: "1 tree", "2 trees".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Or returns the words as alternatives: "a", "a or b", "a, b or c".
func Or[S ~string](words []S) string {
	var list strings.Builder
	for i, word := range words {
		switch i {
		case 0:
		case len(words) - 1:
			list.WriteString(" or ")
		default:
			list.WriteString(", ")
		}
		list.WriteString(string(word))
	}
	return list.String()
}
