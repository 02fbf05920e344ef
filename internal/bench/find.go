package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A search is one question, in our words and in tgrep's.
type search struct{ pattern, tgrep string }

// The searches run from one that few trees answer to one that nearly all do.
var searches = []search{
	{"VP(_*, ADVP(_*), SBAR(_*), _*)", "VP < (ADVP $. SBAR)"},
	{"VP(_*) & !..PP(_*)", "VP !<< PP"},
	{"NP(_*, PP(_*), _*)", "NP < PP"},
	{"/N.*/(_*)", "/^N/"},
}

// tgrepScript counts the matches of a query in the files of a folder, which
// have a blank line after each tree.
const tgrepScript = `import pathlib, sys
from nltk.tgrep import tgrep_compile, tgrep_positions
from nltk.tree import ParentedTree

query = tgrep_compile(sys.argv[1])
count = 0
for path in sorted(pathlib.Path(sys.argv[2]).glob("*.ptb")):
    trees = (ParentedTree.fromstring(text) for text in path.read_text().split("\n\n") if text)
    count += sum(map(len, tgrep_positions(query, trees)))
print(count)
`

// debianPython is the interpreter that Debian's python3-nltk installs for.
const debianPython = "/usr/bin/python3"

// pythonWithNLTK returns an interpreter that has NLTK, or "".
func pythonWithNLTK() string {
	for _, python := range []string{debianPython, "python3"} {
		if exec.Command(python, "-c", "import nltk.tgrep, pyparsing").Run() == nil {
			return python
		}
	}
	return ""
}

func (b *bench) find() {
	const files, treesEach = 40, 400
	rng := newRand()
	sentences := &sentenceWriter{rng: rng, words: rand.NewZipf(rng, 1.1, 2, 50_000)}
	size := 0
	for i := range files {
		text := sentences.treebank(treesEach)
		size += len(text)
		b.write(fmt.Sprintf("treebank/%02d.ptb", i), text)
	}
	folder := filepath.Dir(b.write("treebank/g.tg", treebankGrammar()))
	script := b.write("count.py", tgrepScript)
	python := pythonWithNLTK()

	for _, s := range searches {
		counted := string(must(exec.Command(b.binary, "find", "--count", s.pattern, folder).Output()))
		matches := must(strconv.Atoi(strings.TrimSpace(counted)))
		work := fmt.Sprintf("`find --count '%s'` in %s of treebank, %d matches", s.pattern, show(memory(size)), matches)
		counts := run(0, counted, b.binary, "find", "--count", s.pattern, folder)
		ds := medians(9, counts, b.lists(matches, s.pattern, folder), b.checks(files*treesEach, folder))
		if python == "" {
			skipped(work, "NLTK is not installed")
		} else {
			var theirs []byte
			took := timed(func() { theirs = must(exec.Command(python, script, s.tgrep, folder).Output()) })
			expect(strings.TrimSpace(string(theirs)) == strconv.Itoa(matches), "%s has %d matches, but tgrep counts %s", s.pattern, matches, theirs)
			faster(work, ds[0], "NLTK's `tgrep`, `"+s.tgrep+"`", took, 50)
		}
		grows("The same", ds[0], "`check`", ds[2], 2)
		grows("The same, with the matches printed", ds[1], "`check`", ds[2], 2)
	}
}

// lists times a search that must print so many lines. They go to a file, as
// reading a pipe here would take a core from the search.
func (b *bench) lists(matches int, pattern, folder string) func() time.Duration {
	return func() time.Duration {
		path := b.write("matches.txt", "")
		out := must(os.OpenFile(path, os.O_WRONLY, 0))
		cmd := exec.Command(b.binary, "find", pattern, ".")
		cmd.Dir = folder
		cmd.Stdout = out
		took := timed(func() { check(cmd.Run()) })
		check(out.Close())
		lines := bytes.Count(must(os.ReadFile(path)), []byte("\n"))
		expect(lines == matches, "%s prints %d lines, and counts %d", pattern, lines, matches)
		return took
	}
}
