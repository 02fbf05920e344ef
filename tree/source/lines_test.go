package source

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

// checkLines compares l with a count from the start of its text.
func checkLines(t *testing.T, l *Lines) {
	t.Helper()
	text, line, columns := l.Text(), 0, checkpoint{}
	for i, r := range text + "." {
		if r == '\n' && i > 0 && text[i-1] == '\r' {
			continue
		}
		for unit, column := range columns {
			if i%7 != 0 && len(text) > 100 {
				break
			}
			want := Position{line, column}
			if got, back := l.Position(i, Unit(unit)), l.Offset(want, Unit(unit)); got != want || back != i {
				t.Fatalf("in unit %d of %.80q, offset %d gives %v and %v gives %d", unit, text, i, got, want, back)
			}
		}
		columns = checkpoint{columns[Bytes] + utf8.RuneLen(r), columns[UTF16] + utf16.RuneLen(r), columns[Characters] + 1}
		if r == '\n' || r == '\r' {
			line, columns = line+1, checkpoint{}
		}
	}
}

func TestLinesAfterRandomEdits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", "a", "é", "🌍", "\n", "\r", "\r\n", strings.Repeat("a木🌍", 200)}
	for round := range 120 {
		l := NewLines("")
		for range 12 {
			cuts := []int{rng.IntN(len(l.text) + 1), rng.IntN(len(l.text) + 1)}
			if rng.IntN(3) > 0 {
				cuts[1] = cuts[0]
			}
			for i := range cuts {
				for cuts[i] < len(l.text) && !utf8.RuneStart(l.text[cuts[i]]) {
					cuts[i]++
				}
			}
			slices.Sort(cuts)
			l = l.Edit(Edit{Span: Span{cuts[0], cuts[1]}, Text: pieces[rng.IntN(len(pieces)-min(round%4, 1))]})
			checkLines(t, l)
		}
		checkLines(t, NewLines(l.text))
	}
}

func TestLinesClamp(t *testing.T) {
	l := NewLines("a🌍\r\nb")
	for p, want := range map[Position]int{{0, 2}: 1, {0, 9}: 5, {-1, -1}: 0, {1, 5}: 8, {7, 0}: 8} {
		if got := l.Offset(p, UTF16); got != want {
			t.Errorf("%v: got %d, want %d", p, got, want)
		}
	}
	if got := l.Position(6, UTF16); got != (Position{0, 3}) {
		t.Errorf("inside CRLF: got %v", got)
	}
}

func TestLineEnd(t *testing.T) {
	for text, want := range map[string]string{"a": "\n", "a\r\nb\n": "\r\n", "a\rb": "\r", "\n\r": "\n"} {
		if got := LineEnd(text); got != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestNearest(t *testing.T) {
	among := []string{"cons", "coins", "nil", "Nil", "a", "true"}
	for name, want := range map[string][]string{"cosn": {"cons"}, "nil": {"Nil"}, "conns": {"coins", "cons"}, "b": nil, "A": {"a"}, "false": nil} {
		if got := Nearest(name, among); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
