package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// This file has the rows on XML and JSON, in which both sides read the same file.

// mimeDatabase is a real document with attributes, text in many scripts and a DTD.
const mimeDatabase = "/usr/share/mime/packages/freedesktop.org.xml"

// These Node programs only read a file and parse it, as a whole or line by line.
const (
	parseJSON      = `JSON.parse(require("fs").readFileSync(process.argv[1], "utf8")); console.log("parsed")`
	parseJSONLines = `for (const line of require("fs").readFileSync(process.argv[1], "utf8").split("\n")) line && JSON.parse(line); console.log("parsed")`
)

// A dataFile is a file of some trees with their grammar.
type dataFile struct {
	name, extension string
	text, grammar   string
	trees           int
	// lastLabel is near the end of the text, and the grammar does not allow it misspelt.
	lastLabel string
}

// checkOf writes a document and its grammar. It returns the document's path, and a
// check that must accept it, having seen that one with a mistake is rejected.
func (b *bench) checkOf(d dataFile) (path string, ours func() time.Duration) {
	name := "documents/d" + d.extension
	b.write("documents/treespine.toml", "[[fixtures]]\nfiles = \"d.*\"\ngrammar = \"g.tg\"\n")
	b.write("documents/g.tg", d.grammar)
	last := strings.LastIndex(d.text, d.lastLabel) + len(d.lastLabel)
	run(1, "rejected", b.binary, "check", b.write(name, d.text[:last]+"x"+d.text[last:]))()
	path = b.write(name, d.text)
	return path, b.checks(d.trees, path)
}

func (d dataFile) work() string {
	return fmt.Sprintf("`check` of %s, %s", d.name, show(memory(len(d.text))))
}

func (b *bench) xmlDocuments() {
	nodes := asXML(expression(newRand(), 1_000_000))
	b.againstXmllint(dataFile{"a million nodes in XML", ".xml", nodes, expressions, 1, "<one"}, expressionSchema)

	mime, err := os.ReadFile(mimeDatabase)
	if err != nil {
		skipped("`check` of the shared MIME database", mimeDatabase+" is absent")
		return
	}
	b.againstXmllint(dataFile{"the shared MIME database", ".xml", string(mime), mimeGrammar, 1, "<glob"}, mimeSchema)

	// Starting the process takes much of the time for so small a file.
	from := bytes.Index(mime, []byte("<mime-type "))
	to := bytes.LastIndex(mime, []byte("</mime-info>"))
	larger := string(mime[:from]) + strings.Repeat(string(mime[from:to]), 10) + string(mime[to:])
	b.againstXmllint(dataFile{"that with its types ten times over", ".xml", larger, mimeGrammar, 1, "<glob"}, mimeSchema)
}

func (b *bench) againstXmllint(d dataFile, schema string) {
	if _, err := exec.LookPath("xmllint"); err != nil {
		skipped(d.work(), "xmllint is not installed")
		return
	}
	path, ours := b.checkOf(d)
	theirs := run(0, "validates", "xmllint", "--noout", "--stream", "--relaxng", b.write("documents/g.rng", schema), path)
	ds := medians(11, ours, theirs)
	faster(d.work(), ds[0], "`xmllint --stream --relaxng`", ds[1], 3)
}

func (b *bench) jsonDocuments() {
	nodes := asJSON(expression(newRand(), 1_000_000))
	b.againstNode(dataFile{"a million nodes in JSON", ".json", nodes, expressionRecords, 1, `"one`}, parseJSON)

	statements := esprimaStatements()
	if len(statements) == 0 {
		skipped("`check` of ESTree", "../shared/data/esprima is absent")
		return
	}
	const copies = 50
	for _, c := range []struct {
		name  string
		style jsonStyle
	}{
		{"Esprima's trees as one ESTree program", jsonStyle{}},
		{"that with each tag last", jsonStyle{tagLast: true}},
		{"that indented", jsonStyle{indent: "  "}},
	} {
		text := c.style.text(program(statements, copies))
		b.againstNode(dataFile{c.name, ".json", text, estreeGrammar, 1, `"Identifier`}, parseJSON)
	}
	var lines strings.Builder
	for i := range statements {
		lines.WriteString(jsonStyle{}.text(program(statements[i:i+1], 1)) + "\n")
	}
	text := strings.Repeat(lines.String(), copies)
	b.againstNode(dataFile{"its statements as JSON Lines", ".jsonl", text, estreeGrammar, copies * len(statements), `"Identifier`}, parseJSONLines)
}

func (b *bench) againstNode(d dataFile, script string) {
	if _, err := exec.LookPath("node"); err != nil {
		skipped(d.work(), "Node is not installed")
		return
	}
	path, ours := b.checkOf(d)
	ds := medians(7, ours, run(0, "parsed", "node", "-e", script, path))
	faster(d.work(), ds[0], "Node, which only reads and parses it", ds[1], 2)
}

// A largeDocument is one line of numbered entries, whose keys and strings all differ.
type largeDocument struct {
	notation, grammar          string
	start, entry, between, end string
}

var largeDocuments = []largeDocument{
	{
		notation: "XML",
		grammar:  `Log -> log(/entry-[0-9]+/{"@id": <string /[0-9a-f]+/>}(note(<string /Entry .*/>))*)`,
		start:    "<log>",
		entry:    `<entry-%[1]d id="%[1]x"><note>Entry %[1]d, of some millions in one document</note></entry-%[1]d>`,
		end:      "</log>",
	},
	{
		notation: "JSON",
		grammar:  `Log -> object(/entry-[0-9]+/(Entry{id: <integer>, note: <string /Entry .*/>})*)`,
		start:    "{",
		entry:    `"entry-%[1]d":{"id":%[1]d,"note":"Entry %[1]d, of some millions in one document","type":"Entry"}`,
		between:  ",",
		end:      "}",
	},
}

func (b *bench) documentMemory() {
	for _, d := range largeDocuments {
		work := "Peak memory of `check` on one " + d.notation + " document of 1 GB, with millions of different labels"
		if runtime.GOOS != "linux" {
			skipped(work, "it needs Linux")
			continue
		}
		b.write("documents/treespine.toml", "[[fixtures]]\nfiles = \"d.*\"\ngrammar = \"g.tg\"\n")
		b.write("documents/g.tg", d.grammar)
		path := filepath.Join(b.dir, "documents", "d."+strings.ToLower(d.notation))
		d.writeTo(path, 1e9)
		under(work, b.peakOfCheck(1, path), 100e6)
		check(os.Remove(path))
	}
}

func (d largeDocument) writeTo(path string, size int) {
	f := must(os.Create(path))
	part := []byte(d.start)
	for i := 0; size > 0; i++ {
		if i > 0 {
			part = append(part, d.between...)
		}
		part = fmt.Appendf(part, d.entry, i)
		if len(part) > 1<<20 {
			size -= must(f.Write(part))
			part = part[:0]
		}
	}
	must(io.WriteString(f, d.end))
	check(f.Close())
}

// peakOfCheck returns the peak memory of a check that must accept so many trees.
func (b *bench) peakOfCheck(trees int, path string) (peak memory) {
	// The figure that wait reports would include this process's own peak.
	var output strings.Builder
	cmd := exec.Command(b.binary, "check", "--format", "json", path)
	cmd.Stdout = &output
	check(cmd.Start())
	for now := memoryOf(cmd.Process.Pid, "VmHWM"); now > 0; now = memoryOf(cmd.Process.Pid, "VmHWM") {
		peak = now
		time.Sleep(5 * time.Millisecond)
	}
	check(cmd.Wait())
	expect(strings.Contains(output.String(), fmt.Sprintf(`"trees":%d,`, trees)), "want %d trees: %s", trees, &output)
	return peak
}
