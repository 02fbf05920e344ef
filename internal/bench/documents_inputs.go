package main

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree"
)

// expressionRecords is the language of expressions, as asJSON writes it.
const expressionRecords = `Int  -> zero{} | one{} | /add|mul/{left: Int, right: Int} | neg{operand: Int} | if{test: Bool, then: Int, else: Int}
Bool -> true{} | false{} | less{left: Int, right: Int} | not{operand: Bool}
`

// keysByRank names the children of an expression.
var keysByRank = [][]string{nil, {"operand"}, {"left", "right"}, {"test", "then", "else"}}

// asJSON writes each node of an expression as an object.
func asJSON(t *tree.Tree) string {
	var b strings.Builder
	var write func(n tree.Node)
	write = func(n tree.Node) {
		b.WriteString(`{"type":"` + t.Label(n) + `"`)
		keys := keysByRank[t.Rank(n)]
		for c := range t.Children(n) {
			b.WriteString(`,"` + keys[0] + `":`)
			keys = keys[1:]
			write(c)
		}
		b.WriteString("}")
	}
	write(tree.Root)
	return b.String()
}

// A jsonValue is an object or a list with its parts in order, or else a scalar.
type jsonValue struct {
	key   string // of a member
	text  string // a scalar, or an opening bracket
	parts []jsonValue
}

func readValue(d *json.Decoder) jsonValue {
	token := must(d.Token())
	opener, ok := token.(json.Delim)
	if !ok {
		return jsonValue{text: string(must(json.Marshal(token)))}
	}
	v := jsonValue{text: opener.String()}
	for d.More() {
		var key string
		if opener == '{' {
			key = must(d.Token()).(string)
		}
		part := readValue(d)
		part.key = key
		v.parts = append(v.parts, part)
	}
	must(d.Token())
	return v
}

// esprimaStatements returns the statements of Esprima's trees, apart from JSX.
func esprimaStatements() (statements []jsonValue) {
	for _, folder := range []string{"declaration", "expression", "statement"} {
		_ = filepath.WalkDir(filepath.Join("..", "shared", "data", "esprima", folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".json") {
				return err // the row is skipped
			}
			f := must(os.Open(path))
			defer f.Close()
			for _, member := range readValue(json.NewDecoder(f)).parts {
				if member.key == "body" {
					statements = append(statements, member.parts...)
				}
			}
			return nil
		})
	}
	return statements
}

func program(statements []jsonValue, copies int) jsonValue {
	tag := jsonValue{key: "type", text: `"Program"`}
	body := jsonValue{key: "body", text: "[", parts: slices.Repeat(statements, copies)}
	return jsonValue{text: "{", parts: []jsonValue{tag, body}}
}

// A jsonStyle is a way to write values. The zero value has no white space.
type jsonStyle struct {
	tagLast bool
	indent  string
}

func (s jsonStyle) text(v jsonValue) string {
	var b strings.Builder
	s.write(&b, v, 0)
	return b.String()
}

func (s jsonStyle) write(b *strings.Builder, v jsonValue, depth int) {
	b.WriteString(v.text)
	closer, hasParts := map[string]string{"{": "}", "[": "]"}[v.text]
	if !hasParts {
		return
	}
	parts := v.parts
	if s.tagLast && len(parts) > 0 && parts[0].key == "type" {
		parts = slices.Concat(parts[1:], parts[:1])
	}
	for i, part := range parts {
		if i > 0 {
			b.WriteString(",")
		}
		s.newLine(b, depth+1)
		if v.text == "{" {
			b.WriteString(`"` + part.key + `":`)
		}
		if v.text == "{" && s.indent != "" {
			b.WriteString(" ")
		}
		s.write(b, part, depth+1)
	}
	if len(parts) > 0 {
		s.newLine(b, depth)
	}
	b.WriteString(closer)
}

func (s jsonStyle) newLine(b *strings.Builder, depth int) {
	if s.indent != "" {
		b.WriteString("\n" + strings.Repeat(s.indent, depth))
	}
}
