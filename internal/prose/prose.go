// Package prose puts lists into the words of a message.
package prose

import "strings"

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
