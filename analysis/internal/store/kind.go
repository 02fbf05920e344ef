package store

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/internal/lookalike"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
)

// A FileKind says how a file is read.
type FileKind uint8

// The kinds of file. A GrammarFile may hold a machine.
const (
	UnknownFile FileKind = iota
	GrammarFile
	FixtureFile
	ConfigFile
)

// GrammarExtensions make a file a grammar by its name alone.
var GrammarExtensions = []string{".tg", ".cftg"}

// KindByName returns the kind that a file's name shows, if any.
func KindByName(path string) FileKind {
	if slices.Contains(GrammarExtensions, strings.ToLower(filepath.Ext(path))) {
		return GrammarFile
	}
	if tree.IsFixtureName(path) {
		return FixtureFile
	}
	if filepath.Base(path) == config.Name {
		return ConfigFile
	}
	return UnknownFile
}

// HeadSize is how much of a file is read to tell what it is.
const HeadSize = 64 << 10

// Signs of each kind, which the first line that has one settles.
var (
	fixtureSign = lineStarting(`[{\[<]|\((?:[^*]|$)|(?i:@(?:grammar|reject|notation|marked)\b)`)
	grammarSign = lineStarting(`(?i:@(?:kind|terminals|require|allow|final)\b)|Ops\s+\S+\s*:|Transitions\s*$|(?:->|→)\s+[^\s(]|` +
		`(?:"[^"\n]*"|[^"\n])*?[^\s(,"][ \t]*(?:->|→|::=)|(?:[^\s("]*\.)?"[^"\n]*"[ \t]*->`)
	// Timbuk's lists can be of any length, and their lines can look like trees.
	timbukSection = lineStarting(`(?:Ops|Automaton|States|Final)(?:\s|$)`)
)

func lineStarting(pattern string) func() *regexp.Regexp {
	return lazyregexp.New(`(?m)^(?:` + pattern + `)`)
}

// KindOf tells a file by its name, or else by how its text starts.
func KindOf(path, text string) FileKind {
	if kind := KindByName(path); kind != UnknownFile {
		return kind
	}
	head := text[:min(len(text), HeadSize)]
	if foreign.IsSchema(head) || strings.EqualFold(filepath.Ext(path), ".asdl") {
		return GrammarFile
	}
	kind := kindByLines(head, text)
	if kind == FixtureFile {
		return kind // checking it finds any other format
	}
	// The remarks of a treebank, and the words of other formats, can hold arrows.
	mayBeTimbuk := strings.HasPrefix(space.Trim(head), "(*") || timbukSection().MatchString(head)
	if !mayBeTimbuk && tree.Detect(head, path) == tree.Bracket {
		return FixtureFile
	}
	guess, found := lookalike.AsTrees(head, path)
	if found && guess.Holds == lookalike.Trees && !StartsWithRule(head) {
		return FixtureFile
	}
	return kind
}

func kindByLines(head, text string) FileKind {
	isTimbuk := sync.OnceValue(func() bool { return strings.Contains(text, "Transitions") })
	for line := range strings.FieldsFuncSeq(head, space.IsLineEnd) {
		line = space.Trim(line)
		switch {
		case strings.HasPrefix(line, "//"):
		case fixtureSign().MatchString(line):
			return FixtureFile
		case timbukSection().MatchString(line) && isTimbuk(), grammarSign().MatchString(line):
			return GrammarFile
		}
	}
	return FixtureFile
}

// StartsWithRule reports whether the first line that is no comment shows a
// grammar file, however mistyped the rest is.
func StartsWithRule(text string) bool {
	for line := range strings.FieldsFuncSeq(text, space.IsLineEnd) {
		line = space.Trim(line)
		if line != "" && !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "# ") && line[0] != '%' {
			return line[0] == '@' || grammarSign().MatchString(line) || timbukSection().MatchString(line)
		}
	}
	return false
}
