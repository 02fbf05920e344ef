package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

// findings are the diagnostics of each file that has any, one to a string.
type findings map[string][]string

type printedPlace struct {
	File                             string
	Line, Column, EndLine, EndColumn uint32
}

func placeOf(c *lsptest.Client, l protocol.Location) printedPlace {
	start := l.Range.Start
	end := l.Range.End
	return printedPlace{c.Name(l.URI), start.Line + 1, start.Character + 1, end.Line + 1, end.Character + 1}
}

// printedByCheck runs the check command in a folder.
func printedByCheck(t *testing.T, folder string, args ...string) findings {
	cmd := lsptest.Command(t, append([]string{"check", "--format", "json"}, args...)...)
	cmd.Dir = folder
	output, _ := cmd.Output() // its status is that of the verdicts
	var result struct {
		Diagnostics []struct {
			printedPlace
			Severity, Code, Message string
			Related                 []struct {
				printedPlace
				Message string
			}
		}
	}
	must(t, json.Unmarshal(output, &result))
	printed := findings{}
	for _, d := range result.Diagnostics {
		line := fmt.Sprintln(d.printedPlace, d.Severity, d.Code, d.Message)
		for _, related := range d.Related {
			line += fmt.Sprintln(related.printedPlace, related.Message)
		}
		printed[d.File] = append(printed[d.File], line)
	}
	return printed
}

func shownByEditor(c *lsptest.Client) findings {
	names := map[protocol.DiagnosticSeverity]string{1: "error", 2: "warning", 3: "note"}
	shown := findings{}
	for name, diagnostics := range c.Shown() {
		for _, d := range diagnostics {
			line := fmt.Sprintln(placeOf(c, protocol.Location{URI: c.URI(name), Range: d.Range}), names[d.Severity], d.Code, d.Message)
			for _, related := range d.RelatedInformation {
				line += fmt.Sprintln(placeOf(c, related.Location), related.Message)
			}
			shown[name] = append(shown[name], line)
		}
	}
	return shown
}

// difference describes the files of which the editor shows something else.
func difference(shown, want findings) string {
	var text strings.Builder
	all := maps.Clone(shown)
	maps.Copy(all, want)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if !slices.Equal(shown[name], want[name]) {
			fmt.Fprintf(&text, "\n%s shows\n%s\nand check prints\n%s", name, shown[name], want[name])
		}
	}
	return text.String()
}

// An agreement holds an editor to the check command.
type agreement struct {
	*lsptest.Client
	t    *testing.T
	open []string // the bound files that are open
	last findings
}

func (a *agreement) openAs(name string, language protocol.LanguageKind) {
	a.OpenAs(name, language, a.Text(name))
	a.open = append(a.open, name)
}

func (a *agreement) close(name string) {
	a.Close(name)
	a.open = slices.DeleteFunc(a.open, func(other string) bool { return other == name })
}

// expected returns what check prints of the closed files, and what it would print
// of the open ones if they were saved.
func (a *agreement) expected() findings {
	want := printedByCheck(a.t, a.Dir)
	saved := a.t.TempDir()
	must(a.t, os.CopyFS(saved, os.DirFS(a.Dir)))
	for _, name := range a.open {
		must(a.t, os.WriteFile(filepath.Join(saved, name), []byte(a.Text(name)), 0o666))
	}
	ifSaved := printedByCheck(a.t, saved, append([]string{"."}, a.open...)...)
	for _, name := range a.open {
		delete(want, name)
		if ifSaved[name] != nil {
			want[name] = ifSaved[name]
		}
	}
	return want
}

// after waits for the editor to agree, after a step that changes what is wrong.
func (a *agreement) after(step string) {
	a.t.Helper()
	want := a.expected()
	if difference(a.last, want) == "" {
		a.t.Fatalf("%s changes nothing, so it tests nothing", step)
	}
	a.last = want
	a.Await(
		func() bool { return difference(shownByEditor(a.Client), want) == "" },
		func() string { return "agreement after " + step + difference(shownByEditor(a.Client), want) })
}

func TestEditorShowsWhatCheckPrints(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile("testdata/agreement.txt")
	must(t, err)
	files := map[string]string{
		"lists/latin.tree":       "cons(caf\xe9, nil)\r\n",
		"lists/undecodable.tree": "nil\n\xff\xfe\x00(",
		"lists/picture.psd":      "8BPS\x00\x01\x00\x00",
	}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
	}
	// Check counts columns in characters.
	a := &agreement{Client: lsptest.Start(t, lsptest.Config{Files: files, Encoding: "utf-32"}), t: t, last: findings{}}
	a.after("starting")
	for name := range files {
		if (strings.Contains(name, "closed") || strings.Contains(name, "open") || strings.HasSuffix(name, ".toml")) && a.last[name] == nil {
			t.Errorf("nothing is wrong with %s", name)
		}
	}

	a.OpenAs("package.json", "json", a.Text("package.json"))
	a.openAs("data/open.json", "json")
	a.openAs("data/open.xml", "xml")
	a.openAs("python/open.dump", "plaintext")
	a.openAs("python/sums.asdl", "plaintext")
	a.openAs("sitter/test/corpus/open.txt", "plaintext")
	a.openAs("sitter/src/grammar.json", "json")
	a.openAs("lists/open.tree", "treefixture")
	a.openAs("checks/open.tree", "treefixture")
	a.openAs("lists/lists.tg", "treegrammar")
	a.openAs("treespine.toml", "toml")
	a.Replace("data/open.json", "Namr", "Name")
	a.Replace("data/open.xml", "<Name", "<Name id='🌍' ")
	a.Replace("sitter/test/corpus/open.txt", "(number)", "(number) (sum)")
	a.after("typing in fixtures")

	a.Replace("lists/lists.tg", "false", "false | maybe | odd")
	a.after("typing in a grammar")
	a.Save("lists/lists.tg")
	a.after("saving it")

	a.Replace("python/sums.asdl", "int value", "nothing value")
	a.Replace("sitter/src/grammar.json", `"name": "number"`, `"name": "numbr"`)
	a.after("breaking two schemas")
	a.Replace("python/sums.asdl", "nothing value", "string value")
	a.Save("python/sums.asdl")
	a.close("sitter/src/grammar.json")
	a.after("saving one and discarding the other")

	a.Replace("treespine.toml", "notaton", "notation")
	a.Replace("treespine.toml", `"data/*.json"`, `"**/*.json"`)
	a.Save("treespine.toml")
	a.open = append(a.open, "package.json")
	a.after("binding more files")

	a.Replace("treespine.toml", `"**/*.json"`, `"data/c*.json"`)
	a.Save("treespine.toml")
	a.open = slices.DeleteFunc(a.open, func(name string) bool { return strings.HasSuffix(name, ".json") })
	a.after("binding fewer")

	a.Write("data/first.none", "odd")
	a.Write("new/deep/t.tree", "@grammar ../../calls.tg\ny")
	a.Write("nested/treespine.toml", "[[fixtures]]\nfiles = '*.tree'\ngrammar = 'gone.tg'\n")
	must(t, os.Remove(a.Path("data/closed.xml")))
	must(t, os.Rename(a.Path("machines"), a.Path("moved")))
	a.after("changes on disk")

	a.Write("checks/treespine.toml", "baseline = 'known.txt'")
	a.after("mending a configuration")
	printedByCheck(t, a.Dir, "--update-baseline", "checks")
	a.after("recording a baseline")

	a.Write(".gitignore", "moved/\n")
	a.after("ignoring other files")

	for _, name := range slices.Clone(a.open) {
		a.close(name)
	}
	a.after("closing every file")
}
