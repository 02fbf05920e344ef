package editor

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis"
)

// openConfig opens a treespine.toml beside a grammar. A ^ in the text is the cursor.
func openConfig(t *testing.T, text string) (f *File, cursor int) {
	t.Helper()
	folder := t.TempDir()
	path := filepath.Join(folder, analysis.ConfigName)
	w := analysis.NewWorkspace(analysis.Options{})
	w.Open(filepath.Join(folder, "sub", "g.tg"), analysis.GrammarFile, "S -> a")
	w.Open(path, analysis.ConfigFile, strings.Replace(text, "^", "", 1))
	f, err := Open(t.Context(), w.Snapshot(), path)
	if err != nil {
		t.Fatal(err)
	}
	return f, strings.Index(text, "^")
}

// The parser lists a table's keys when it meets one that is like none of them.
func TestConfigKeysAreTheParsers(t *testing.T) {
	for table, keys := range configTables {
		var names []string
		text := "zzzzzzzzzz = 1"
		if table != "" {
			text = "[[" + table + "]]\n" + text
		} else {
			for _, h := range configHeaders {
				names = append(names, h.name)
			}
		}
		for _, k := range keys {
			names = append(names, k.name)
		}
		slices.Sort(names)
		f, _ := openConfig(t, text)
		found, err := f.snapshot.Diagnostics(t.Context(), f.document.Path, analysis.Full)
		if err != nil || len(found) != 1 || !strings.HasSuffix(found[0].Message, "are "+strings.Join(names, ", ")) {
			t.Errorf("completion offers %v in the table %q, and the parser says %v, %v", names, table, found, err)
		}
	}
}

func TestCompleteConfig(t *testing.T) {
	for _, test := range []struct{ text, label, want string }{
		{"max-w^", "max-work", "max-work = 200_000_000"},
		{"max-^wrk = 5", "max-work", "max-work = 5"},
		{"[[^]]", "[[fixtures]]", "[[fixtures]]\nfiles = \"**/*.json\"\ngrammar = \"grammar.tg\""},
		{"[[fixtures]]\r\n  ^\r\n", "start", "[[fixtures]]\r\n  start = \"Start\"\r\n"},
		{"[[fixtures]]\n^\n[[fixtures]]\ntag = 'a'", "tag", "[[fixtures]]\ntag = \"type\"\n[[fixtures]]\ntag = 'a'"},
		{"[[fixtures]]\nnotation = ^", "xml", "[[fixtures]]\nnotation = \"xml\""},
		{"[[fixtures]]\nnotation = 'x^", "xml", "[[fixtures]]\nnotation = 'xml'"},
		{"[[fixtures]]\ngrammar = \"s^x\" # why", "sub/g.tg", "[[fixtures]]\ngrammar = \"sub/g.tg\" # why"},
		// These must not be offered.
		{"^", "files", ""},
		{"[[fixtures]]\n^", "max-work", ""},
		{"[[fixtures]]\n^\ntag = 'a'", "tag", ""},
		{"# ^", "max-work", ""},
	} {
		f, cursor := openConfig(t, test.text)
		got := ""
		for _, c := range f.Complete(cursor) {
			if c.Label != test.label {
				continue
			}
			inserted := c.Text
			if c.Full != nil {
				inserted = ""
			}
			for _, piece := range c.Full {
				inserted += piece.Text
			}
			got = f.document.Text[:c.Span.Start] + inserted + f.document.Text[c.Span.End:]
		}
		if got != test.want {
			t.Errorf("%s in %q gives %q, want %q", test.label, test.text, got, test.want)
		}
	}
}

func TestHoverConfig(t *testing.T) {
	f, cursor := openConfig(t, "[[fixtures]]\n st^art = 'S'")
	h := f.Hover(cursor)
	if h == nil || f.slice(h.Span) != "start" || !strings.Contains(h.Rows[0].Text, "nonterminal") {
		t.Errorf("the hover is %v", h)
	}
	if f.Hover(len(f.document.Text)-1) != nil {
		t.Error("a value has a hover")
	}
}
