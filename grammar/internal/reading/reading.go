// Package reading holds what the readers of grammar files and of other tools'
// files have in common: the limit on nesting, and pieces of messages. Each
// function stands alone.
package reading

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/tree/source"
)

const (
	// DefaultNesting is far above what people write, and keeps recursion on
	// terms cheap.
	DefaultNesting = 1000
	// safeNesting caps the limit, as Go's stack ends at a gigabyte.
	safeNesting = 250_000
)

// Nesting returns the limit that holds when a user asks for this one, or for 0.
func Nesting(asked int) int {
	if asked <= 0 {
		return DefaultNesting
	}
	return min(asked, safeNesting)
}

// TooDeep returns the error for a bracket past the limit.
func TooDeep(at source.Span, limit int) source.Diagnostic {
	d := source.Errorf(at, source.Limit, "this rule is nested more than %d deep; split it into smaller rules", limit)
	if limit < safeNesting {
		d.Message += ", or raise --max-nesting (max-nesting in treespine.toml)"
	}
	return d
}

// Brief shortens users' text for a message, and escapes it if it is not text.
func Brief(s string) string {
	const width = 60
	n := 0
	ellipsis := ""
	for i := range s {
		n++
		if n > width {
			s = s[:i]
			ellipsis = "…"
			break
		}
	}
	if !utf8.ValidString(s) || strings.ContainsFunc(s, unicode.IsControl) {
		s = strconv.Quote(s)
	}
	return s + ellipsis
}

// EndOfLine returns where the line of offset ends.
func EndOfLine(text string, offset int) int {
	if i := strings.IndexAny(text[offset:], "\r\n"); i >= 0 {
		return offset + i
	}
	return len(text)
}

// Count returns "1 child", "2 children" or "no children".
func Count(n int, one, many string) string {
	switch n {
	case 0:
		return "no " + many
	case 1:
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
