package editor

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Completion and hover in treespine.toml. They go by lines, because a half-typed
// file is no TOML.

// A configKey is a key of treespine.toml.
type configKey struct {
	name    string
	example string // a value, as it is written
	meaning string
}

// configTables has the keys of each table. Those above the first header are under "".
var configTables = map[string][]configKey{
	"": {
		{"encoding", `"shift_jis"`, "the encoding of the files that are not Unicode"},
		{"style", `"compact"`, "how trees are laid out when they are formatted"},
		{"baseline", `"baseline.txt"`, "the file that records the known findings of @forbid and @warn"},
		{"max-work", "200_000_000", "the steps after which a verdict is unknown"},
		{"max-file-size", `"64MB"`, "the largest file that is held in memory"},
		{"max-nesting", "1000", "the greatest depth of a rule"},
		{"max-diagnostics", "500", "the errors that are shown for one file"},
		{"max-message-size", `"256MB"`, "the largest message from an editor"},
	},
	"fixtures": {
		{"files", `"**/*.json"`, "a glob for the fixtures, or a list of globs; ** crosses folders"},
		{"grammar", `"grammar.tg"`, "the grammar or schema of these files"},
		{"start", `"Start"`, "the nonterminal to check them against"},
		{"notation", `"json"`, "their notation, where the first tree does not show it"},
		{"tag", `"type"`, "the member of a JSON object that names the node"},
		{"style", `"compact"`, "how these trees are laid out when they are formatted"},
	},
}

// configHeaders are the tables that a file may have, each with its required keys.
var configHeaders = []struct {
	name, meaning string
	required      []string
}{
	{"fixtures", "binds files to a grammar", []string{"files", "grammar"}},
}

var (
	headerLine  = lazyregexp.New(`^\s*\[\[?\s*([\w-]+)\s*\]`)
	keyLine     = lazyregexp.New(`^\s*([\w-]+)\s*=`)
	beforeKey   = lazyregexp.New(`^\s*(\[{0,2}[\w-]*)$`)
	restOfKey   = lazyregexp.New(`^[\w-]*\]{0,2}`)
	beforeValue = lazyregexp.New(`^\s*([\w-]+)\s*=\s*(["']?)([^"']*)$`)
)

// A configCursor is a place in a treespine.toml.
type configCursor struct {
	offset        int
	before, after string   // its line
	table         string   // the name in the last header above it
	given         []string // the keys on that table's other lines
}

func (f *File) configCursorAt(offset int) configCursor {
	lines := f.document.Lines()
	line := lines.Span(lines.Position(offset, source.Bytes).Line)
	text := f.document.Text
	offset = min(offset, line.End)
	c := configCursor{offset: offset, before: text[line.Start:offset], after: text[offset:line.End]}
	for above := range strings.Lines(text[:line.Start]) {
		header := headerLine().FindStringSubmatch(above)
		if header != nil {
			c.table = header[1]
			c.given = nil
		}
		c.noteKey(above)
	}
	for below := range strings.Lines(text[line.End:]) {
		if headerLine().MatchString(below) {
			break
		}
		c.noteKey(below)
	}
	return c
}

func (c *configCursor) noteKey(line string) {
	key := keyLine().FindStringSubmatch(line)
	if key != nil {
		c.given = append(c.given, key[1])
	}
}

func (f *File) completeConfig(offset int) []Completion {
	c := f.configCursorAt(offset)
	value := beforeValue().FindStringSubmatch(c.before)
	if value != nil {
		return f.completeConfigValue(c, value[1], value[2], value[3])
	}
	key := beforeKey().FindStringSubmatch(c.before)
	if key == nil {
		return nil
	}
	typed := key[1]
	span := source.Span{Start: c.offset - len(typed), End: c.offset + len(restOfKey().FindString(c.after))}
	hasValue := keyLine().MatchString(c.before + c.after)
	var found []Completion
	for _, k := range configTables[c.table] {
		if strings.HasPrefix(typed, "[") || slices.Contains(c.given, k.name) {
			continue
		}
		completion := Completion{Label: k.name, Role: Key, Detail: k.meaning, Span: span, Text: k.name}
		if !hasValue {
			completion.Full = k.assignment()
		}
		found = append(found, completion)
	}
	if hasValue {
		return found
	}
	return append(found, headerCompletions(span)...)
}

// assignment returns the key with a placeholder for its value.
func (k configKey) assignment() []Piece {
	value := strings.Trim(k.example, `"`)
	if value == k.example {
		return []Piece{{Text: k.name + " = "}, {value, true}}
	}
	return []Piece{{Text: k.name + ` = "`}, {value, true}, {Text: `"`}}
}

func headerCompletions(span source.Span) (found []Completion) {
	for _, h := range configHeaders {
		text := "[[" + h.name + "]]"
		full := []Piece{{Text: text}}
		for _, k := range configTables[h.name] {
			if slices.Contains(h.required, k.name) {
				full = append(full, Piece{Text: "\n"})
				full = append(full, k.assignment()...)
			}
		}
		found = append(found, Completion{Label: text, Role: Keyword, Detail: h.meaning, Span: span, Text: text, Full: full})
	}
	return found
}

// completeConfigValue completes the value of a key, of which the opening quote
// and some text may have been typed.
func (f *File) completeConfigValue(c configCursor, key, quote, typed string) (found []Completion) {
	span := source.Span{Start: c.offset - len(typed), End: c.offset}
	rest, _, isClosed := strings.Cut(c.after, quote)
	if isClosed {
		span.End += len(rest)
	}
	values, role := f.configValues(key)
	for _, value := range values {
		text := value
		if quote == "" {
			text = strconv.Quote(value)
		} else if !isClosed {
			text += quote
		}
		found = append(found, Completion{Label: value, Role: role, Span: span, Text: text})
	}
	return found[:min(len(found), maxItems)]
}

// configValues returns the values that a key can take, if they can be listed.
func (f *File) configValues(key string) (values []string, role Role) {
	switch key {
	case "notation":
		return namesOf(tree.Notations()), Keyword
	case "style":
		return namesOf(tree.Styles()), Keyword
	case "grammar":
		for _, path := range f.snapshot.Files(f.ctx) {
			name, err := filepath.Rel(filepath.Dir(f.document.Path), path)
			if err == nil && analysis.KindByName(path) == analysis.GrammarFile {
				values = append(values, filepath.ToSlash(name))
			}
		}
	}
	return values, Path
}

func namesOf[T any](all []T) (names []string) {
	for _, one := range all {
		names = append(names, fmt.Sprint(one))
	}
	return names
}

// hoverConfig says what the key at an offset means.
func (f *File) hoverConfig(offset int) *Hover {
	c := f.configCursorAt(offset)
	at := keyLine().FindStringSubmatchIndex(c.before + c.after)
	if at == nil {
		return nil
	}
	h := &Hover{Span: source.Span{Start: at[2], End: at[3]}.Shift(c.offset - len(c.before))}
	for _, k := range configTables[c.table] {
		if k.name == f.slice(h.Span) && h.Span.Contains(offset) {
			h.add(k.name, "%s", k.meaning)
			h.add("example", "%s = %s", k.name, k.example)
			return h
		}
	}
	return nil
}
