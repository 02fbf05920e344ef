package grammar

import (
	"encoding/json"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/tree/source"
)

// labelTerm returns the leaf for a name, a quoted name or a regexp. Every name
// starts as a Terminal.
func labelTerm(text string, at source.Span) *Term {
	t := &Term{Name: text[at.Start:at.End], Span: at, NameSpan: at}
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
	t.Name = norm.NFC.String(t.Name)
	return t
}

var slashUnescaper = strings.NewReplacer(`\\`, `\\`, `\/`, `/`)

func unquote(quoted string) (name string, ok bool) {
	if !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1], true
	}
	err := json.Unmarshal([]byte(strings.ReplaceAll(quoted, "\t", `\t`)), &name)
	return name, err == nil
}
