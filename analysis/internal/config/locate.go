package config

import (
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// The TOML reader gives values, but not where they are written. This file finds
// that, in a text which the reader has accepted.

// A tomlPlace is where a value and its parts are written.
type tomlPlace struct {
	key    source.Span // without quotes; for an item of a list, its header or its start
	value  source.Span // for a string, without quotes
	fields map[string]*tomlPlace
	items  []*tomlPlace
}

// field returns the place of a table's key. One that is not written gets the
// table's own place.
func (p *tomlPlace) field(name string) *tomlPlace {
	if field := p.fields[name]; field != nil {
		return field
	}
	return &tomlPlace{key: p.key, value: p.key}
}

// item is field for the items of a list.
func (p *tomlPlace) item(index int) *tomlPlace {
	if index < len(p.items) {
		return p.items[index]
	}
	return &tomlPlace{key: p.key, value: p.key}
}

const (
	tomlComment = `#[^\r\n]*`
	tomlString  = `"""(?s:[^\\]|\\.)*?"{3,5}|'''(?s:.)*?'{3,5}|"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*'`
)

// tomlToken matches a comment, a string, a sign, or a bare key or value. A number
// or a date may be several tokens.
var tomlToken = lazyregexp.New(tomlComment + `|` + tomlString + `|[\[\]{},=.\n]|[^\s\[\]{},=.#"']+`)

// plainSpacing turns the line ends and wide spaces that TOML forbids into those
// that it allows. Strings and offsets stay as they are.
func plainSpacing(text string) string {
	lines := strings.Split(text, "\r\n")
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, "\r", "\n")
	}
	token := regexp.MustCompile(tomlComment + `|` + tomlString + `|[^\t\n\r -~]`)
	return token.ReplaceAllStringFunc(strings.Join(lines, "\r\n"), func(found string) string {
		if space.Trim(found) == "" {
			return strings.Repeat(" ", len(found))
		}
		return found
	})
}

// A tomlLocator walks the tokens of a valid TOML text.
type tomlLocator struct {
	text   string
	tokens []source.Span // those yet to be passed, without comments
}

// locateTOML returns the place of the top table.
func locateTOML(text string) *tomlPlace {
	l := tomlLocator{text: text}
	for _, match := range tomlToken().FindAllStringIndex(text, -1) {
		if text[match[0]] != '#' {
			l.tokens = append(l.tokens, source.Span{Start: match[0], End: match[1]})
		}
	}
	top := &tomlPlace{}
	table := top
	for len(l.tokens) > 0 {
		switch {
		case l.accept("\n"), l.accept("]"):
		case l.accept("["):
			table = l.header(top)
		default:
			l.keyValue(table)
		}
	}
	return top
}

// peek returns the text of the next token, or "" after the last.
func (l *tomlLocator) peek() string {
	if len(l.tokens) == 0 {
		return ""
	}
	return l.text[l.tokens[0].Start:l.tokens[0].End]
}

// take passes the next token, and returns its span without quotes.
func (l *tomlLocator) take() source.Span {
	token := l.peek()
	if token == "" {
		return source.Span{}
	}
	at := l.tokens[0]
	l.tokens = l.tokens[1:]
	quotes := 0
	if strings.HasPrefix(token, `"""`) || strings.HasPrefix(token, "'''") {
		quotes = 3
	} else if token[0] == '"' || token[0] == '\'' {
		quotes = 1
	}
	return source.Span{Start: at.Start + quotes, End: at.End - quotes}
}

// accept passes the next token if it is that sign.
func (l *tomlLocator) accept(sign string) bool {
	if l.peek() != sign {
		return false
	}
	l.take()
	return true
}

// header reads what follows the [ of a header, and returns the table that it starts.
func (l *tomlLocator) header(top *tomlPlace) *tomlPlace {
	isList := l.accept("[")
	table, at := l.dottedKey(top)
	if !isList {
		return table
	}
	item := &tomlPlace{key: at, value: at}
	table.items = append(table.items, item)
	return item
}

// dottedKey reads a key such as a."b".c. It returns the place that the key names
// below a table, and where its last part is written this time.
func (l *tomlLocator) dottedKey(table *tomlPlace) (*tomlPlace, source.Span) {
	for {
		name := keyName(l.peek())
		at := l.take()
		if table.fields == nil {
			table.fields = map[string]*tomlPlace{}
		}
		if table.fields[name] == nil {
			table.fields[name] = &tomlPlace{key: at, value: at}
		}
		table = table.fields[name]
		if !l.accept(".") {
			return table, at
		}
		if len(table.items) > 0 {
			table = table.items[len(table.items)-1]
		}
	}
}

// keyName returns the name that one part of a key stands for.
func keyName(written string) string {
	var quoted struct{ Name string }
	if !strings.ContainsAny(written, `"'`) || toml.Unmarshal([]byte("Name = "+written), &quoted) != nil {
		return written
	}
	return quoted.Name
}

func (l *tomlLocator) keyValue(table *tomlPlace) {
	place, _ := l.dottedKey(table)
	l.accept("=")
	l.value(place)
}

func (l *tomlLocator) value(place *tomlPlace) {
	first := l.peek()
	place.value = l.take()
	switch first {
	case "[":
		for l.hasPartBefore("]") {
			item := &tomlPlace{}
			l.value(item)
			item.key = item.value
			place.items = append(place.items, item)
		}
	case "{":
		for l.hasPartBefore("}") {
			l.keyValue(place)
		}
	default:
		for !strings.Contains(",]}\n", l.peek()) {
			place.value.End = l.take().End
		}
	}
}

// hasPartBefore passes separators, and then the closer if it is next. It reports
// whether a part of the list or table comes first.
func (l *tomlLocator) hasPartBefore(closer string) bool {
	for l.peek() == "," || l.peek() == "\n" {
		l.take()
	}
	return len(l.tokens) > 0 && !l.accept(closer)
}
