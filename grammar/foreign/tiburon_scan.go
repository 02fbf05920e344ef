package foreign

import (
	"strings"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// tiburonLines returns the lines that hold more than a comment, or nil if text
// is not Tiburon's: a lone start state, and then rules.
func tiburonLines(text string) (lines []source.Span) {
	commented := false
	for at := space.Skip(text, 0); at < len(text); at = space.Skip(text, at) {
		line := span(at, reading.EndOfLine(text, at))
		at = line.End
		if text[line.Start] == '%' {
			commented = true
			continue
		}
		lines = append(lines, line)
		if len(lines) == 1 && !isLoneName(text[line.Start:line.End]) {
			return nil
		}
	}
	if len(lines) == 0 || len(lines) > 1 && continuesRule(text[lines[1].Start:]) {
		return nil
	}
	// A grammar file's first rule may be half typed, so ask for one more sign.
	start := firstWord(text[lines[0].Start:lines[0].End])
	for _, line := range lines[1:] {
		s := text[line.Start:line.End]
		if strings.Contains(s, "->") && (firstWord(s) == start || strings.HasPrefix(s, start+".") || strings.Contains(s, " # ")) {
			return lines
		}
	}
	if !commented {
		return nil
	}
	return lines
}

func isLoneName(line string) bool {
	word := firstWord(line)
	rest := line[space.Skip(line, len(word)):]
	return word != "" && !strings.HasPrefix(word, "//") && !strings.Contains(word, "→") && (rest == "" || rest[0] == '%')
}

// firstWord returns the name that starts s, with its quotes if it has any.
func firstWord(s string) string {
	if strings.HasPrefix(s, `"""`) {
		return `"""`
	} else if strings.HasPrefix(s, `"`) {
		if i := strings.IndexByte(s[1:], '"'); i >= 0 {
			return s[:i+2]
		}
		return ""
	}
	i := 0
	for i < len(s) && space.At(s, i) == 0 && strings.IndexByte("()%#@", s[i]) < 0 && !strings.HasPrefix(s[i:], "->") {
		i++
	}
	return s[:i]
}

// stateBeforeDot returns the state of state.tree at the start of s, or "".
func stateBeforeDot(s string) string {
	word := firstWord(s)
	if !strings.HasPrefix(word, `"`) {
		word, _, _ = strings.Cut(word, ".")
	}
	if !strings.HasPrefix(s[len(word):], ".") {
		return ""
	}
	return word
}
