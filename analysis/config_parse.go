package analysis

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
	"github.com/bmatcuk/doublestar/v4"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A config is a treespine.toml, as far as it could be read.
type config struct {
	path        string // empty where no file governs
	limits      Limits
	encoding    string
	sets        []fixtureSet
	diagnostics []source.Diagnostic
}

// A fixtureSet is one [[fixtures]] table.
type fixtureSet struct {
	globs    []sited
	grammar  sited // an absolute path
	start    sited
	notation tree.Notation
}

// A sited value knows where it is written.
type sited struct {
	value string
	span  source.Span
}

// parseConfig reads what it can of a treespine.toml, and reports the rest.
func parseConfig(d *Document) *config {
	p := configParser{config: &config{path: d.Path}, text: plainSpacing(d.Text)}
	var top map[string]any
	if _, err := toml.Decode(p.text, &top); err != nil {
		p.syntaxError(err)
		return p.config
	}
	l := &p.limits
	p.table(top, 0, map[string]func(setting){
		"fixtures":         p.fixtures,
		"encoding":         p.namedEncoding,
		"max-work":         func(s setting) { l.Work = p.count(s) },
		"max-nesting":      func(s setting) { l.Nesting = int(min(p.count(s), math.MaxInt32)) },
		"max-diagnostics":  func(s setting) { l.Diagnostics = int(min(p.count(s), math.MaxInt32)) },
		"max-file-size":    func(s setting) { l.FileSize = p.size(s) },
		"max-message-size": func(s setting) { l.MessageSize = p.size(s) },
	})
	return p.config
}

// plainSpacing turns the line ends and no-break spaces that TOML forbids into
// those that it allows. Strings and offsets stay as they are.
func plainSpacing(text string) string {
	token := regexp.MustCompile(`"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*'|\r\n?|\p{Zs}`)
	return token.ReplaceAllStringFunc(text, func(found string) string {
		switch {
		case found == "\r":
			return "\n"
		case strings.TrimSpace(found) == "" && found != "\r\n":
			return strings.Repeat(" ", len(found))
		}
		return found
	})
}

type configParser struct {
	*config
	text string
}

// A setting is one key with its value.
type setting struct {
	key   sited
	value any
}

func (p *configParser) errorf(at source.Span, format string, args ...any) {
	p.diagnostics = append(p.diagnostics, source.Errorf(at, source.Config, format, args...))
}

func (p *configParser) syntaxError(err error) {
	var at source.Span
	message := err.Error()
	if e, ok := errors.AsType[toml.ParseError](err); ok {
		start := min(max(e.Position.Start, 0), len(p.text))
		at, message = source.Span{Start: start, End: min(start+max(e.Position.Len, 0), len(p.text))}, e.Message
	}
	p.diagnostics = append(p.diagnostics, source.Errorf(at, source.Syntax, "%s", message))
}

// table hands each key of a table that starts at from to its reader. It
// reports whether all of them had one.
func (p *configParser) table(values map[string]any, from int, readers map[string]func(setting)) bool {
	known := true
	for _, key := range slices.Sorted(maps.Keys(values)) {
		s := setting{sited{key, p.findKey(key, from)}, values[key]}
		if read := readers[key]; read != nil {
			read(s)
		} else {
			p.unknownKey(s.key, slices.Sorted(maps.Keys(readers)))
			known = false
		}
	}
	return known
}

func (p *configParser) unknownKey(key sited, keys []string) {
	d := source.Errorf(key.span, source.Config, "unknown key %q; the keys here are %s", key.value, strings.Join(keys, ", "))
	if strings.HasPrefix(key.value, "max-") && slices.Contains(keys, "files") {
		d.Message = fmt.Sprintf("%q is inside a [[fixtures]] table; limits go above the first table", key.value)
	} else if near := source.Nearest(key.value, keys); len(near) > 0 && key.span.End > 0 {
		d.Message = fmt.Sprintf("unknown key %q; did you mean %q?", key.value, near[0])
		d.Fixes = []source.Fix{{Title: "Replace with " + near[0], Edits: []source.Edit{{Span: key.span, Text: near[0]}}}}
	}
	p.diagnostics = append(p.diagnostics, d)
}

// findKey returns where a key is next written, for which the TOML reader has
// no answer. It gives the start of the file if the spelling is unusual.
func (p *configParser) findKey(key string, from int) source.Span {
	pattern, err := regexp.Compile(`(?m)^(?:[^#\n]*?[\s{,\[])??["']?(` + regexp.QuoteMeta(key) + `)["']?[ \t]*[=.\]]`)
	if err != nil {
		return source.Span{}
	}
	if m := pattern.FindStringSubmatchIndex(p.text[from:]); m != nil {
		return source.Span{Start: from + m[2], End: from + m[3]}
	}
	return source.Span{}
}

// stringIn locates a string among a setting's values.
func (p *configParser) stringIn(s setting, value any) sited {
	text, ok := value.(string)
	if !ok || text == "" {
		p.errorf(s.key.span, "%s takes a string in quotes, not an empty one", s.key.value)
		return sited{}
	}
	from := s.key.span.End
	if i := strings.Index(p.text[from:], text); i >= 0 {
		return sited{text, source.Span{Start: from + i, End: from + i + len(text)}}
	}
	return sited{text, s.key.span}
}

func (p *configParser) count(s setting) int64 {
	n, _ := s.value.(int64)
	if f, ok := s.value.(float64); ok && f == math.Trunc(f) && f < math.MaxInt64 {
		n = int64(f)
	}
	if n <= 0 {
		p.errorf(s.key.span, "%s takes a whole number above 0", s.key.value)
	}
	return max(n, 0)
}

func (p *configParser) size(s setting) (size Size) {
	if err := size.UnmarshalText(fmt.Append(nil, s.value)); err != nil {
		p.errorf(s.key.span, "%s: %v", s.key.value, err)
	}
	return size
}

func (p *configParser) namedEncoding(s setting) {
	name := p.stringIn(s, s.value)
	if _, _, err := source.Decode(nil, name.value); err != nil {
		p.errorf(name.span, "%v", err)
		return
	}
	p.encoding = name.value
}

func (p *configParser) fixtures(s setting) {
	tables, ok := s.value.([]map[string]any)
	if inline, isArray := s.value.([]any); isArray {
		ok = true
		for _, value := range inline {
			table, isTable := value.(map[string]any)
			tables, ok = append(tables, table), ok && isTable
		}
	}
	if !ok {
		p.errorf(s.key.span, "fixtures is a list of tables; start each with [[fixtures]]")
		return
	}
	header := s.key.span
	for _, table := range tables {
		p.fixtureSet(table, header)
		if next := p.findKey("fixtures", header.End); next.End > 0 {
			header = next
		}
	}
}

func (p *configParser) fixtureSet(table map[string]any, header source.Span) {
	var set fixtureSet
	known := p.table(table, header.End, map[string]func(setting){
		"files":    func(s setting) { set.globs = p.globs(s) },
		"grammar":  func(s setting) { set.grammar = p.stringIn(s, s.value) },
		"start":    func(s setting) { set.start = p.stringIn(s, s.value) },
		"notation": func(s setting) { set.notation = p.notation(s) },
	})
	for _, key := range []string{"files", "grammar"} {
		if known && table[key] == nil { // an unknown key is likely the missing one
			p.errorf(header, "this [[fixtures]] table has no %s, so it binds nothing", key)
		}
	}
	if set.grammar.value != "" {
		set.grammar.value = resolve(filepath.Dir(p.path), set.grammar.value)
	}
	p.sets = append(p.sets, set)
}

func (p *configParser) globs(s setting) (globs []sited) {
	values, ok := s.value.([]any)
	if !ok {
		values = []any{s.value}
	}
	for _, value := range values {
		switch glob := p.stringIn(s, value); {
		case glob.value == "":
		case !doublestar.ValidatePattern(glob.value):
			p.errorf(glob.span, "%q is not a glob: a [ or { is not closed", glob.value)
		default:
			globs = append(globs, sited{path.Clean(glob.value), glob.span})
		}
	}
	return globs
}

func (p *configParser) notation(s setting) tree.Notation {
	name := p.stringIn(s, s.value)
	notation, ok := tree.NotationNamed(name.value)
	if !ok && name.value != "" {
		p.errorf(name.span, "%q is not a notation; expected term, bracket, polish, tiburon, tree-sitter, json or xml", name.value)
		return ""
	}
	return notation
}
