package tree

import (
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// benchFiles hold about a million nodes each.
func benchFiles(run func(name, text string)) {
	small := "cons(" + balanced(4) + ", pair(" + balanced(3) + ", true, false))"
	bracket, _ := ReadFile(small, Options{}).Entries[0].Tree.Format(Root, Bracket)
	run("one tree", balanced(19))
	run("corpus", strings.Repeat(small+"\n", 20_000))
	run("bracket corpus", strings.Repeat(bracket+"\n", 20_000))
}

func BenchmarkReader(b *testing.B) {
	benchFiles(func(name, text string) {
		b.Run(name, func(b *testing.B) {
			nodes := 0
			for b.Loop() {
				for r := NewReader(source.NewReader(strings.NewReader(text), ""), Options{}); r.Next(); {
					nodes += r.Entry().Tree.Len()
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(nodes), "ns/node")
		})
	})
}

func BenchmarkEdit(b *testing.B) {
	benchFiles(func(name, text string) {
		b.Run(name+"/open", func(b *testing.B) {
			for b.Loop() {
				ReadFile(text, Options{})
			}
		})
		at := len(text)/2 + strings.Index(text[len(text)/2:], "a)")
		for kind, key := range [...]string{"x", "b ", "g(", "a)"} {
			b.Run(name+"/"+[...]string{"label", "child", "unclosed", "surplus"}[kind], func(b *testing.B) {
				f := ReadFile(text, Options{})
				edits := [2]source.Edit{insertion(at, key), {Span: source.Span{Start: at, End: at + len(key)}}}
				for i := 0; b.Loop(); i++ {
					f, _ = f.Edit(edits[i%2])
				}
			})
		}
	})
}
