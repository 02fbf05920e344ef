package config

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// In each text, « and » enclose what the diagnostics must point at.
func TestConfigDiagnosticsAreWhereTheMistakeIs(t *testing.T) {
	const first = "[[fixtures]]\nfiles = 'a'\ngrammar = \"fixtures.tg\"\nstart = \"S\"\n"
	const second = first + "[[fixtures]]\nfiles = 'b'\ngrammar = 'g.tg'\n"
	for _, marked := range []string{
		second + "«start» = 3\n",
		second + "'«start»' = 3\n",
		second + "\"«st\\u0061rt»\" = 3\n",
		second + "# start = 1\n\t«start»\u00a0=3 # start = 2\n",
		second + "«start».name = 'S'\n",
		second + "[fixtures.«start»]\nname = 'S'\n",
		second + "notation = \"«not»\"\n",
		second + "notation = \"«n\\u006ft»\" # not\n",
		second + "notation = '''«odd»'''\n",
		second + "style = '«S»'\n",
		second + "«stars» = 'S'\n",
		first + "[[ '«fixtures»' ]]\nfiles = 'b'\n",
		first + "[[fixtures]]\ngrammar = \"\"\"\nstart = 1\n[[fixtures]] \\\"\"\" \"\"\"\nfiles = 'b'\n«start» = 3\n",
		first + "[[fixtures]]\ngrammar = 'g'\nfiles = [\n  '[a]', # '[a'\n  '«[a»',\n  «1.5»,\n  «1979-05-27 07:32:00»,\n  «[»'x'],\n]\n",
		"fixtures = [\n  {files = 'a', grammar = 'g', start = 'S'},\n  {files = 'b', grammar = 'g', «start» = 3},\n  «{»files = 'c'},\n]\n",
		"«max-work» = 0\n" + first + "«max-work» = 1\n",
		"encoding = '«g»'\n«style» = 1\n",
		"[«fixtures»]\nfiles = 'a'\n",
		"[«other»]\nmax-work = 0\n",
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			marked := strings.ReplaceAll(marked, "\n", lineEnd)
			text := strings.NewReplacer("«", "", "»", "").Replace(marked)
			var marks []source.Edit
			for _, d := range Parse(Name, text).Diagnostics {
				marks = append(marks, source.Edit{Span: d.Span, Text: "«" + text[d.Span.Start:d.Span.End] + "»"})
			}
			if got := source.Apply(text, marks); got != marked {
				t.Errorf("got  %q\nwant %q", got, marked)
			}
		}
	}
}

func TestConfigSyntaxErrorsAreOnTheirLine(t *testing.T) {
	const before = "# é木\n[[fixtures]]\nfiles = 'é'\n"
	for _, line := range []string{
		"files = 'b'", "start", "start =", "start = S", "start = 'S", `start = "S`, `start = "\q"`, "start = 'S' x", "= 1",
		"[fixtures]", "[[fixtures]", "[", "start = 01", "start = 1e", "start = 99999999999999999999", "start = 1979-13-45",
		"files.x = 1", "start = {a = 1, a = 2}", "start = [1 2]", "start = “S”", "start = \x01", "start = 'S' # \x01", "\x01",
	} {
		for _, after := range []string{"", "\n", "\n\ngrammar = 'g'\n"} {
			for _, lineEnd := range []string{"\n", "\r\n"} {
				text := strings.ReplaceAll(before+line+after, "\n", lineEnd)
				var got []string
				for _, d := range Parse(Name, text).Diagnostics {
					got = append(got, fmt.Sprint(source.NewLines(text).Position(d.Span.Start, source.Bytes).Line+1))
				}
				if strings.Join(got, " ") != "4" {
					t.Errorf("%q has errors on the lines %v, want one on line 4", text, got)
				}
			}
		}
	}
}

func FuzzConfig(f *testing.F) {
	f.Add("max-work = 5\n[[fixtures]]\nfiles = ['*.x']\ngramar = \"a\"\n")
	f.Add("fixtures = [{files = 1}, 2]\n\"a.b\".c = ''\nmax-file-size = '1 MiB'")
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range Parse("/"+Name, text).Diagnostics {
			if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) || d.Message == "" {
				t.Errorf("bad diagnostic %v", d)
			}
		}
	})
}
