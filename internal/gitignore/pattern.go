package gitignore

import (
	"fmt"
	"os"
	"strings"
)

// A pattern is one line of a file in the format of gitignore(5).
type pattern struct {
	file string // as messages name it
	line int
	text string

	negated     bool
	foldersOnly bool
	anchored    bool // it matches the path from its file's folder, and not a name at any depth
	depth       int  // of that folder
	segments    []segment
}

func (p *pattern) String() string { return fmt.Sprintf("%s:%d: %s", p.file, p.line, p.text) }

// readPatterns reads a pattern file whose folder is depth levels below the root.
func readPatterns(path, shownAs string, depth int) []*pattern {
	data, _ := os.ReadFile(path) // like git, go on without one that cannot be read
	text := strings.TrimPrefix(string(data), "\ufeff")
	var patterns []*pattern
	for i, line := range strings.Split(text, "\n") {
		line = trimTrailingSpaces(strings.TrimSuffix(line, "\r"))
		if line == "" || line[0] == '#' {
			continue
		}
		p := &pattern{file: shownAs, line: i + 1, text: line, depth: depth}
		if p.parse() {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// trimTrailingSpaces keeps a space that a backslash escapes.
func trimTrailingSpaces(line string) string {
	end := 0
	for i := 0; i < len(line); i++ {
		if line[i] == ' ' {
			continue
		}
		if line[i] == '\\' {
			i++
		}
		end = min(i+1, len(line))
	}
	return line[:end]
}

// parse reports whether the text is well formed. One that is not matches nothing.
func (p *pattern) parse() (ok bool) {
	glob := p.text
	glob, p.negated = strings.CutPrefix(glob, "!")
	glob, p.foldersOnly = strings.CutSuffix(glob, "/")
	p.anchored = strings.Contains(glob, "/")
	p.segments, ok = parseGlob(strings.TrimPrefix(glob, "/"))
	return ok
}

// matches takes the names on the path from the root to an entry.
func (p *pattern) matches(names []string, foldCase bool) bool {
	if p.anchored {
		return matchPath(p.segments, names[p.depth:], foldCase)
	}
	return matchPath(p.segments, names[len(names)-1:], foldCase)
}
