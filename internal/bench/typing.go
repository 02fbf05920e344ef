package main

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// This file measures edits in one very large tree that is wide, or is JSON or XML.

const (
	recordGrammar = `@start Program
Program -> Program{body: [Item*]} | Item | object{...}
Item -> Call{callee: Item, arguments: [Item*]} | Sum{left: Item, right: Item} | Name{name: <string>, line?: <number>}
`
	elementGrammar = `Program -> program(Item*) | Item
Item -> call(Item*) | sum(Item, Item) | name{"@line"?: <string>}(<string>)
`
)

// typed returns typing that types some text one character at a time at an offset
// from the anchor, and deletes it again. Each character has a code in codes: - for none,
// r for a rejection, and s for a syntax error.
func typed(offset int, text, codes string) (keys []keystroke) {
	names := map[byte]string{'-': "", 'r': "rejected", 's': "syntax"}
	for i := range len(text) {
		keys = append(keys, keystroke{offset + i, 0, text[i : i+1], names[codes[i]]})
	}
	return append(keys, keystroke{offset, len(text), "", ""})
}

// pasted returns typing that puts in some text at an offset at once, and deletes it again.
func pasted(offset int, text, code string) []keystroke {
	return []keystroke{{offset, 0, text, code}, {offset, len(text), "", ""}}
}

// The anchors of these are one, {"type": "Name", "name": "one" and <name line="1">one.
var (
	termTyping = slices.Concat(typing, typed(0, "one, ", "rrr--"), pasted(0, "true, ", "rejected"), pasted(3, ")", "syntax"))
	jsonTyping = slices.Concat(
		typed(len(`{"type": "Name", "name": "one`), "ly", "--"),
		typed(len(`{"type": "Name`), "d", "r"),
		typed(len(`{"type": "Name", "name`), "s", "r"),
		typed(len(`{"type": "Name", `), `"line":1,`, "ssssssss-"),
		pasted(len(`{"type": "Name", "name": `), "[", "syntax"),
	)
	xmlTyping = slices.Concat(
		typed(len(`<name line="1">one`), "ly", "--"),
		typed(len(`<name line="1`), "0", "-"),
		typed(len(`<name line`), "s", "r"),
		typed(len(`<name`), ` a=""`, "-sssr"),
		typed(0, "<a>", "sss"),
	)
	jsonSibling = slices.Concat(pasted(0, `{"type": "Name", "name": "x"}, `, ""), pasted(0, "1, ", "rejected"))
	xmlSibling  = slices.Concat(pasted(0, "<name>x</name>", ""), pasted(0, "<a/>", "rejected"))
)

// A largeFile is a text of about a million nodes, and how it is typed in.
type largeFile struct {
	name, file, grammar string
	text                func() string
	anchor              string // the keystrokes count from where it starts
	keys                []keystroke
	label               int    // where in the anchor a label is
	offered             string // a completion there
}

func largeFiles() []largeFile {
	const jsonAnchor, xmlAnchor = `{"type": "Name", "name": "one"`, `<name line="1">one`
	jsonLabel := len(`{"type": "N`)
	return []largeFile{
		{"a million siblings", "g.tree", expressions, wideTerm, "one", termTyping, 1, "mul"},
		{"JSON, in one list", "g.json", recordGrammar, wideJSON, jsonAnchor, slices.Concat(jsonTyping, jsonSibling), jsonLabel, "Name"},
		{"JSON, nested", "g.json", recordGrammar, nestedJSON, jsonAnchor, jsonTyping, jsonLabel, "Name"},
		{"XML, in one element", "g.xml", elementGrammar, wideXML, xmlAnchor, slices.Concat(xmlTyping, xmlSibling), 2, "name"},
		{"XML, nested", "g.xml", elementGrammar, nestedXML, xmlAnchor, xmlTyping, 2, "name"},
	}
}

// lines returns so many items, each on an indented line.
func lines(count int, separator string, item func(rng *rand.Rand) string) string {
	rng := newRand()
	items := make([]string, count)
	for i := range items {
		items[i] = "\n  " + item(rng)
	}
	return strings.Join(items, separator) + "\n"
}

func word(rng *rand.Rand) string { return []string{"zero", "one"}[rng.IntN(2)] }

func jsonName(rng *rand.Rand) string { return `{"type": "Name", "name": "` + word(rng) + `"}` }

func xmlName(rng *rand.Rand) string { return `<name line="1">` + word(rng) + `</name>` }

func wideTerm() string { return "program(" + lines(1_000_000, ",", word) + ")\n" }

func wideJSON() string {
	return `{"type": "Program", "body": [` + lines(333_333, ",", jsonName) + "]}\n"
}

func wideXML() string { return "<program>" + lines(250_000, "", xmlName) + "</program>\n" }

// nested returns a balanced tree of so many leaves, with each on a line. The format
// of an inner node has a %s for each of its two children.
func nested(leaves int, format string, leaf func(rng *rand.Rand) string) string {
	rng := newRand()
	parts := strings.Split(format, "%s")
	var b strings.Builder
	var write func(leaves int)
	write = func(leaves int) {
		if leaves == 1 {
			b.WriteString("\n  " + leaf(rng))
			return
		}
		b.WriteString(parts[0])
		write(leaves / 2)
		b.WriteString(parts[1])
		write(leaves - leaves/2)
		b.WriteString(parts[2])
	}
	write(leaves)
	return b.String() + "\n"
}

// nestedJSON writes the members in another order than that of their keys, with the tag last.
func nestedJSON() string {
	return nested(166_667, `{"right": %s, "left": %s, "type": "Sum"}`, jsonName)
}

func nestedXML() string { return nested(200_000, "<sum>%s%s</sum>", xmlName) }

func (b *bench) largeEdits() {
	for _, f := range largeFiles() {
		b.editLarge(f)
	}
}

func (b *bench) editLarge(f largeFile) {
	const edits = 120
	b.write("typing/treespine.toml", fmt.Sprintf("[[fixtures]]\nfiles = [%q]\ngrammar = \"g.tg\"\n", f.file))
	dir := filepath.Dir(b.write("typing/g.tg", f.grammar))
	text := f.text()
	path := filepath.Join(dir, f.file)
	rng := newRand()
	opening := b.opening(dir, path, text, 3)

	c := b.serve(dir)
	defer c.quit()
	c.open(path, text)
	var took []time.Duration
	for len(took) < edits {
		took = append(took, c.retype(path, somewhere(rng, text, f.anchor), f.keys, keystrokePause)...)
	}
	faster("An edit to its diagnostics, 95th percentile, in a million nodes as "+f.name, percentile(took, 95), "Opening the file", opening, 10)

	var slowest time.Duration
	for method, answer := range map[string]string{"hover": "produced by", "completion": f.offered, "semanticTokens/full": ""} {
		slowest = max(slowest, medians(7, func() time.Duration {
			at := somewhere(rng, text, f.anchor).plus(f.label)
			result, took := c.call("textDocument/"+method, object{"textDocument": document(path), "position": at})
			expect(strings.Contains(result, answer), "%s: %.200s", method, result)
			return took
		})[0])
	}
	under("The slowest of hover, completion and semantic tokens there", slowest, 50*time.Millisecond)
}
