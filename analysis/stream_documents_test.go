package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

func TestADocumentMayExceedTheFileSizeLimit(t *testing.T) {
	const items = 40_000
	for _, c := range []struct{ name, grammar, start, item, wrong, end string }{
		{"d.json", "S -> [T{a: <number>}*]", "[", `{"a":1,"type":"T"},`, `{"type":"T","a":null},`, `{"a":1,"type":"T"}]`},
		{"d.xml", "S -> list(item(<string>)*)", "<list>", "<item>text</item>", "<item><null/></item>", "</list>"},
	} {
		folder := t.TempDir()
		write := func(name, text string) string {
			path := filepath.Join(folder, name)
			if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			return path
		}
		many := strings.Repeat(c.item, items)
		valid := c.start + many + c.end + "\n"
		small := c.start + c.wrong + c.end + "\n"
		grammar := write("g.tg", c.grammar)
		path := write(c.name, "@grammar g.tg\n"+valid+c.start+many+c.wrong+many+c.end+"\n"+small+valid)

		s := NewWorkspace(Options{Limits: Limits{FileSize: 256 << 10}}).Snapshot()
		var r *Report
		if err := s.Check(t.Context(), s.Walk(t.Context(), []string{path}).Targets, nil, func(only *Report) { r = only }); err != nil {
			t.Fatal(err)
		}
		if r.Trees != 4 || r.Errors != 2 || r.Undecided != 0 {
			t.Fatalf("%s has %d trees: %v", c.name, r.Trees, r.Diagnostics)
		}
		d := r.Diagnostics[0]
		at := r.Place("", d.Span.Start)
		if d.Code != source.Rejected || at.Line != 3 || !strings.HasPrefix(at.After, "null") || !strings.Contains(d.Message, "larger than 256KB") {
			t.Errorf("%s: %v is at line %d, before %.20q", c.name, d, at.Line, at.After)
		}

		l, err := s.Language(grammar)
		if err != nil {
			t.Fatal(err)
		}
		var verdicts []string
		_, err = s.Match(t.Context(), path, l, Auto, func(v Verdict) { verdicts = append(verdicts, v.String()) })
		if err != nil || !slices.Equal(verdicts, []string{"accept", "reject", "reject", "accept"}) {
			t.Errorf("%s: %v, %v", c.name, verdicts, err)
		}
	}
}
