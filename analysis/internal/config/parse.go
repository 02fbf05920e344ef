package config

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"
	"github.com/bmatcuk/doublestar/v4"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Parse reads what it can of a treespine.toml, and reports the rest.
func Parse(path, text string) *File {
	p := parser{&File{Path: path}}
	text = plainSpacing(text)
	var top map[string]any
	if _, err := toml.Decode(text, &top); err != nil {
		p.syntaxError(text, err)
		return p.File
	}
	l := &p.Limits
	p.table(top, locateTOML(text), map[string]func(setting){
		"fixtures":         p.fixtures,
		"baseline":         p.baseline,
		"encoding":         p.namedEncoding,
		"style":            func(s setting) { p.Style = p.namedStyle(s) },
		"max-work":         func(s setting) { l.Work = p.count(s) },
		"max-nesting":      func(s setting) { l.Nesting = int(min(p.count(s), math.MaxInt32)) },
		"max-diagnostics":  func(s setting) { l.Diagnostics = int(min(p.count(s), math.MaxInt32)) },
		"max-file-size":    func(s setting) { l.FileSize = p.size(s) },
		"max-message-size": func(s setting) { l.MessageSize = p.size(s) },
	})
	return p.File
}

// A parser fills a File from the values of a TOML text.
type parser struct{ *File }

// A setting is one key of treespine.toml with its value, or with one item of
// its list, and where that is written.
type setting struct {
	name  string
	value any
	place *tomlPlace
}

// item returns the setting for one item of a list.
func (s setting) item(index int, value any) setting {
	return setting{s.name, value, s.place.item(index)}
}

func (p *parser) errorf(at source.Span, format string, args ...any) {
	p.Diagnostics = append(p.Diagnostics, source.Errorf(at, source.Config, format, args...))
}

func (p *parser) syntaxError(text string, err error) {
	var at source.Span
	message := err.Error()
	if e, ok := errors.AsType[toml.ParseError](err); ok {
		at.Start = min(max(e.Position.Start, 0), len(text))
		at.End = min(at.Start+max(e.Position.Len, 0), len(text))
		message = e.Message
	}
	// The reader blames the character before a control character.
	isForbidden := func(r rune) bool { return unicode.IsControl(r) && !space.Is(r) }
	if i := strings.IndexFunc(text[at.Start:], isForbidden); i >= 0 && strings.Contains(message, "control characters") {
		at = source.Span{Start: i, End: i + 1}.Shift(at.Start)
	}
	p.Diagnostics = append(p.Diagnostics, source.Errorf(at, source.Syntax, "%s", message))
}

// table hands each key of a table to its reader. It reports whether all of them
// had one.
func (p *parser) table(values map[string]any, place *tomlPlace, readers map[string]func(setting)) bool {
	known := true
	for _, name := range slices.Sorted(maps.Keys(values)) {
		s := setting{name, values[name], place.field(name)}
		if read := readers[name]; read != nil {
			read(s)
		} else {
			p.unknownKey(s, slices.Sorted(maps.Keys(readers)))
			known = false
		}
	}
	return known
}

func (p *parser) unknownKey(s setting, keys []string) {
	at := s.place.key
	d := source.Errorf(at, source.Config, "unknown key %q; the keys here are %s", s.name, strings.Join(keys, ", "))
	if strings.HasPrefix(s.name, "max-") && slices.Contains(keys, "files") {
		d.Message = fmt.Sprintf("%q is inside a [[fixtures]] table; limits go above the first table", s.name)
	} else if s.name == "baseline" {
		d.Message = `"baseline" is inside a [[fixtures]] table; it goes above the first table`
	} else if near := source.Nearest(s.name, keys); len(near) > 0 {
		d.Message = fmt.Sprintf("unknown key %q; did you mean %q?", s.name, near[0])
		d.Fixes = []source.Fix{{Title: "Replace with " + near[0], Edits: []source.Edit{{Span: at, Text: near[0]}}}}
	}
	p.Diagnostics = append(p.Diagnostics, d)
}

// text returns a setting's string, which is empty after an error.
func (p *parser) text(s setting) Located {
	text, _ := s.value.(string)
	if text == "" {
		p.errorf(s.place.key, "%s takes a string in quotes, not an empty one", s.name)
		return Located{}
	}
	return Located{text, s.place.value}
}

func (p *parser) count(s setting) int64 {
	n, _ := s.value.(int64)
	if f, ok := s.value.(float64); ok && f == math.Trunc(f) && f < math.MaxInt64 {
		n = int64(f)
	}
	if n <= 0 {
		p.errorf(s.place.key, "%s takes a whole number above 0", s.name)
	}
	return max(n, 0)
}

func (p *parser) size(s setting) (size Size) {
	if err := size.UnmarshalText(fmt.Append(nil, s.value)); err != nil {
		p.errorf(s.place.key, "%s: %v", s.name, err)
	}
	return size
}

func (p *parser) namedEncoding(s setting) {
	name := p.text(s)
	if _, _, err := source.Decode(nil, name.Value); err != nil {
		p.errorf(name.Span, "%v", err)
		return
	}
	p.Encoding = name.Value
}

func (p *parser) baseline(s setting) {
	p.Baseline = p.text(s)
	if p.Baseline.Value != "" {
		p.Baseline.Value = files.Resolve(filepath.Dir(p.Path), p.Baseline.Value)
	}
}

func (p *parser) fixtures(s setting) {
	tables, ok := tablesOf(s.value)
	if !ok {
		p.errorf(s.place.key, "fixtures is a list of tables; start each with [[fixtures]]")
		return
	}
	for i, table := range tables {
		p.fixtureTable(table, s.place.item(i))
	}
}

// tablesOf returns a list of tables, written with headers or inline.
func tablesOf(value any) (tables []map[string]any, ok bool) {
	inline, isInline := value.([]any)
	if !isInline {
		tables, ok = value.([]map[string]any)
		return tables, ok
	}
	for _, item := range inline {
		table, isTable := item.(map[string]any)
		if !isTable {
			return nil, false
		}
		tables = append(tables, table)
	}
	return tables, true
}

func (p *parser) fixtureTable(values map[string]any, place *tomlPlace) {
	var t Table
	known := p.table(values, place, map[string]func(setting){
		"files":    func(s setting) { t.Globs = p.globs(s) },
		"grammar":  func(s setting) { t.Grammar = p.text(s) },
		"start":    func(s setting) { t.Start = p.text(s) },
		"notation": func(s setting) { t.Notation = p.namedNotation(s) },
		"tag":      func(s setting) { t.Tag = p.text(s).Value },
		"style":    func(s setting) { t.Style = p.namedStyle(s) },
	})
	for _, key := range []string{"files", "grammar"} {
		if known && values[key] == nil { // an unknown key is likely the missing one
			p.errorf(place.key, "this [[fixtures]] table has no %s, so it binds nothing", key)
		}
	}
	if t.Grammar.Value != "" {
		t.Grammar.Value = files.Resolve(filepath.Dir(p.Path), t.Grammar.Value)
	}
	p.Tables = append(p.Tables, t)
}

// globs reads one glob, or a list of them.
func (p *parser) globs(s setting) (globs []Located) {
	items := []setting{s}
	if values, isList := s.value.([]any); isList {
		items = nil
		for i, value := range values {
			items = append(items, s.item(i, value))
		}
	}
	for _, item := range items {
		glob := p.text(item)
		switch {
		case glob.Value == "":
		case !doublestar.ValidatePattern(glob.Value):
			p.errorf(glob.Span, "%q is not a glob: a [ or { is not closed", glob.Value)
		default:
			globs = append(globs, Located{path.Clean(glob.Value), glob.Span})
		}
	}
	return globs
}

func (p *parser) namedNotation(s setting) tree.Notation {
	name := p.text(s)
	notation, ok := tree.NotationNamed(name.Value)
	if !ok && name.Value != "" {
		p.errorf(name.Span, "%q is not a notation; expected %s", name.Value, prose.Or(tree.Notations()))
		return ""
	}
	return notation
}

func (p *parser) namedStyle(s setting) tree.Style {
	name := p.text(s)
	style := tree.Style(strings.ToLower(name.Value))
	if style != "" && !slices.Contains(tree.Styles(), style) {
		p.errorf(name.Span, "%q is not a style; expected %s", name.Value, prose.Or(tree.Styles()))
		return ""
	}
	return style
}
