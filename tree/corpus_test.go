package tree

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
)

var corpusTests = []readTest{
	{"corpus", "===\nOne\n===\n\na(b)\n\n---\n\n(call\n  function: (id) ; why\n(args))\n\n====\nTwo\n====\n// x\n@y\n---\n; first\n(module)\n", Corpus, "call(function:(id), args)\nmodule"},
	{"corpus with dashes in its source", "===\r\nOne\r\n===\r\n---\r\nx\r\n-----\r\ny\r\n-----\r\n(a)\r\n", Corpus, "a"},
	{"corpus with suffixes", "===|||\nOne\n===|||\n===\nnot a case\n===\n-------\n---|||\n(a)\n===|||\nTwo\n===|||\n---|||\n(b)", Corpus, "a\nb"},
	{"corpus with attributes", "===\nA\n:skip\n===\n---\n(a)\n===\nB\n:error\n===\n---\n===\nC\n\n:cst\n===\n---\n0:0 - 1:0 c\n===\nD\n:platform(linux)\n===\n---\n(d)", Corpus, "d"},
	{"corpus with error nodes", "===\nA\n===\n---\n(a (ERROR))\n===\nB\n===\n---\n(b (MISSING \";\"))\n===\nC\n===\n---\n(c (UNEXPECTED ')'))\n===\nD\n===\nERROR\n---\n; no (ERROR)\n(d (ERRORS))", Corpus, "d(ERRORS)"},
	{"corpus errors", "===\nA\n===\n---\n(a (b)\n===\nB\n===\n---\n(b))\n===\nC\n===\nx\n===\nD\n===\n---\n(d)", Corpus,
		"«(» the ( of a is never closed: expected )\n«)» expected the next case, found a ) that closes nothing\nd"},
	{"leaves of =", "===\na\n===\nb", Term, "===\na\n===\nb"},
}

func TestCorpusScopesAndConversion(t *testing.T) {
	const text = "Tests of calls.\n\n===\nOne\n:language(tsx)\n===\nf()\n---\n(call name: (id))\n\n===\nTwo\n===\n---\n(module)\n"
	f := ReadFile(text, Options{Path: "test/corpus/calls.txt"})
	if len(f.Entries) != 2 || f.Entries[0].Language != "tsx" || f.Entries[1].Language != "" {
		t.Fatalf("got %s", dumpFile(f))
	}
	if got := checkFormat(t, f); got != text {
		t.Errorf("formatting gives %q", got)
	}
	const want = "// One\ncall(name:(id))\n\n// Two\nmodule\n"
	got, err := f.Convert(Term)
	if got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestPublicCorpora(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data/tree-sitter"), "*/test/corpus/*.txt"))
	trees := 0
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		f := ReadFile(string(data), Options{Path: path})
		if f.Notation != Corpus || len(f.Diagnostics()) > 0 {
			t.Errorf("%s is in %s notation, with %v", path, f.Notation, f.Diagnostics())
		}
		checkSpans(t, f)
		checkStream(t, f, 500)
		trees += len(f.Entries)
	}
	if trees != 186 {
		t.Errorf("got %d trees, want 186", trees)
	}
}
