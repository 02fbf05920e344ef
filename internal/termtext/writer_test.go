package termtext

import "testing"

func TestWriterPunctuates(t *testing.T) {
	var w Writer
	w.Open("f")
	w.Open("g")
	w.Leaf("a")
	w.Close()
	w.Leaf("b")
	w.Open("h")
	w.Leaf("c")
	w.Leaf("…")
	w.Close()
	w.Close()
	const want = "f(g(a), b, h(c, …))"
	if w.String() != want || w.Len() != len(want) {
		t.Errorf("got %s, of %d bytes; want %s", w.String(), w.Len(), want)
	}
}
