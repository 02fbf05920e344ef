package analysis

import (
	"path/filepath"
	"regexp"
	"strings"
	"sync"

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

// ConfigName is the name of the file that binds fixtures and sets limits.
const ConfigName = "treespine.toml"

// KindByName returns the kind that a file's name shows, if any.
func KindByName(path string) FileKind {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".tg", ".cftg":
		return GrammarFile
	}
	if tree.IsFixtureName(path) {
		return FixtureFile
	}
	if filepath.Base(path) == ConfigName {
		return ConfigFile
	}
	return UnknownFile
}

// headSize is how much of a file is read to tell what it is.
const headSize = 64 << 10

// Signs of each kind, which the first line that has one settles.
var (
	fixtureSign = lineStarting(`[{\[<]|\((?:[^*]|$)|(?i:@(?:grammar|reject|notation|marked)\b)`)
	grammarSign = lineStarting(`(?i:@(?:kind|terminals|require|allow|final)\b)|Ops\s+\S+\s*:|Transitions\s*$|(?:->|→)\s+[^\s(]|` +
		`(?:"[^"\n]*"|[^"\n])*?[^\s(,"][ \t]*(?:->|→|::=)|(?:[^\s("]*\.)?"[^"\n]*"[ \t]*->`)
	// Timbuk's lists can be of any length, and their lines can look like trees.
	timbukSection = lineStarting(`(?:Ops|Automaton|States|Final)(?:\s|$)`)
)

func lineStarting(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^(?:` + pattern + `)`) })
}

// kindOf tells a file by its name, or else by how its text starts.
func kindOf(path, text string) FileKind {
	if kind := KindByName(path); kind != UnknownFile {
		return kind
	}
	head := text[:min(len(text), headSize)]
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
	if found && guess.Holds == lookalike.Trees && !startsWithRule(head) {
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
