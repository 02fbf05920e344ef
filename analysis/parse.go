package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/check"
)

// Parsing sentences.
type (
	// A Parsing says how to parse each line of a file as a sentence.
	Parsing = check.Parsing
	// A ParsedLine is the answer for one line.
	ParsedLine = check.ParsedLine
	// A ParsedTree is a tree as it is printed, with its cost.
	ParsedTree = check.ParsedTree
)

// ParseLines parses the lines of a file on all cores, and hands over the answers in
// order. The report says why lines were rejected or left undecided.
func (s *Snapshot) ParseLines(ctx context.Context, path string, p Parsing, use func(ParsedLine)) (*Report, error) {
	return check.ParseLines(ctx, s.view, path, p, use)
}
