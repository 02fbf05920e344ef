package grammar

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/tree/source"
)

// labelTerm returns the leaf for a name, a quoted name or a regexp. Every name
// starts as a Terminal.
func labelTerm(text string, at source.Span) *Term {
	t := new(Term)
	t.setLabel(text, at)
	return t
}

// setLabel makes t, which is empty, what labelTerm returns.
func (t *Term) setLabel(text string, at source.Span) {
	t.Name = text[at.Start:at.End]
	t.Span = at
	t.NameSpan = at
	switch {
	case t.Name == "_":
		t.Op = Any
	case t.Name[0] == '"':
		t.Name, _ = unquote(t.Name)
		t.Quoted = true
	case t.Name[0] == '/':
		t.Op = Regexp
		t.Name = slashUnescaper.Replace(t.Name[1 : len(t.Name)-1])
	}
	if strings.ContainsFunc(t.Name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		t.Name = norm.NFC.String(t.Name)
	}
}

var slashUnescaper = strings.NewReplacer(`\\`, `\\`, `\/`, `/`)

func unquote(quoted string) (name string, ok bool) {
	if !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1], true
	}
	err := json.Unmarshal([]byte(strings.ReplaceAll(quoted, "\t", `\t`)), &name)
	return name, err == nil
}
