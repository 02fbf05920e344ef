package analysis

import (
	"path/filepath"
	"regexp"
	"strings"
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
	case ".tree", ".trees", ".ptb", ".mrg", ".psd":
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
const (
	fixtureSign = `[{\[<]|\((?:[^*]|$)|(?i:@(?:grammar|reject|notation|marked)\b)`
	grammarSign = `(?i:@(?:kind|terminals|require|allow|final)\b)|Ops\s+\S+\s*:|Transitions\s*$|(?:->|→)\s+[^\s(]|` +
		`(?:"[^"\n]*"|[^"\n])*?[^\s(,"][ \t]*(?:->|→|::=)`
)

// kindOf tells a file by its name, or else by how its text starts.
func kindOf(path, text string) FileKind {
	if kind := KindByName(path); kind != UnknownFile {
		return kind
	}
	fixture, grammar := regexp.MustCompile(`^(?:`+fixtureSign+`)`), regexp.MustCompile(`^(?:`+grammarSign+`)`)
	for line := range strings.FieldsFuncSeq(text[:min(len(text), headSize)], isLineBreak) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "//"):
		case fixture.MatchString(line):
			return FixtureFile
		case grammar.MatchString(line):
			return GrammarFile
		}
	}
	return FixtureFile
}

func isLineBreak(r rune) bool { return r == '\n' || r == '\r' }
