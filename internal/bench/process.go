package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// run times a whole process, whose exit status and output must be as given.
func run(status int, output string, command ...string) func() time.Duration {
	return func() time.Duration {
		cmd := exec.Command(command[0], command[1:]...)
		var got []byte
		took := timed(func() { got, _ = cmd.CombinedOutput() })
		expect(cmd.ProcessState.ExitCode() == status && strings.Contains(string(got), output),
			"%v: want status %d and %q, got %v:\n%.2000s", command, status, output, cmd.ProcessState, got)
		return took
	}
}

// checks times a check that must accept so many trees.
func (b *bench) checks(trees int, path string, prefix ...string) func() time.Duration {
	return run(0, fmt.Sprintf(`"trees":%d,`, trees), append(prefix, b.binary, "check", "--strict", "--format", "json", path)...)
}

func countParentheses(path string) {
	f := must(os.Open(path))
	buffer := make([]byte, 128<<10)
	count := 0
	for {
		n, err := f.Read(buffer)
		count += bytes.Count(buffer[:n], []byte("(")) + bytes.Count(buffer[:n], []byte(")"))
		if err != nil {
			fmt.Println(count, "parentheses")
			return
		}
	}
}

func (b *bench) throughput() {
	b.write("large/g.tg", expressions)
	schema := b.write("large/g.rng", expressionSchema)
	large := expression(newRand(), 3_000_000)
	small := corpus(newRand(), 150_000, 20)
	for _, c := range []struct {
		name, terms, xml string
		trees            int
	}{
		{"a 3-million-node tree", asTerms(large), asXML(large), 1},
		{"150,000 trees of about 20 nodes", asTerms(small...), "<program>" + asXML(small...) + "</program>", len(small)},
	} {
		// The last leaf is at the end of the file, so a check that stops early fails this.
		last := max(strings.LastIndex(c.terms, "one"), strings.LastIndex(c.terms, "zero"))
		run(1, "rejected", b.binary, "check", b.write("large/g.tree", c.terms[:last]+"x"+c.terms[last:]))()

		terms := b.write("large/g.tree", c.terms)
		xml := b.write("large/g.xml", c.xml)
		work := "`check` of " + c.name
		ours := b.checks(c.trees, terms)
		if _, err := exec.LookPath("xmllint"); err != nil {
			skipped(work, "xmllint is not installed")
		} else {
			ds := medians(7, ours, run(0, "validates", "xmllint", "--noout", "--stream", "--relaxng", schema, xml))
			faster(work+" in term notation", ds[0], "`xmllint --stream --relaxng` on the same trees as XML", ds[1], 4)
		}
		ds := medians(7, ours, run(0, "parentheses", must(os.Executable()), "-count", terms))
		grows("The same", ds[0], "A process that counts the parentheses", ds[1], 0)
	}
}

// fixtures writes a grammar and that many small files beside it.
func (b *bench) fixtures(folder string, files, treesEach int) string {
	rng := newRand()
	for i := range files {
		b.write(fmt.Sprintf("%s/%03d/%d.tree", folder, i/100, i), asTerms(corpus(rng, treesEach, 20)...)+"neg(one)\n")
	}
	b.write(folder+"/treespine.toml", "[[fixtures]]\nfiles = \"**/*.tree\"\ngrammar = \"g.tg\"\n")
	return filepath.Dir(b.write(folder+"/g.tg", expressions))
}

func (b *bench) cores() {
	const work, files, treesEach = "`check` of 10,000 files of 50 trees on two cores", 10_000, 49
	if _, err := exec.LookPath("taskset"); err != nil || runtime.NumCPU() < 2 {
		skipped(work, "it needs taskset and two cores")
		return
	}
	dir := b.fixtures("many", files, treesEach)
	trees := files * (treesEach + 1)
	// A virtual core that has been idle is slow to come back, so each side has five runs in a row.
	on := func(cores string) func() time.Duration {
		return func() time.Duration { return medians(5, b.checks(trees, dir, "taskset", "-c", cores))[0] }
	}
	// Two processes share nothing, so they show how much the machine's second core can give.
	apart := func() time.Duration {
		var both sync.WaitGroup
		var took [2]time.Duration
		for core := range took {
			both.Go(func() { took[core] = on(strconv.Itoa(core))() })
		}
		both.Wait()
		return (took[0] + took[1]) / 4
	}
	ds := medians(5, on("0,1"), on("0"), apart)
	faster(work, ds[0], "One core", ds[1], 1.7)
	faster("The machine's own gain: two such checks at once, on a core each; half their time", ds[2], "One core", ds[1], 0)
}

// memoryOf reads a figure from a process's status, or returns 0.
func memoryOf(pid int, field string) memory {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), field+":")
	var kilobytes memory
	_, _ = fmt.Sscan(rest, &kilobytes)
	return kilobytes << 10
}

func (b *bench) corpusMemory() {
	const work, treesEach = "Peak memory of `check` on a 1 GB corpus", 100_000
	if runtime.GOOS != "linux" {
		skipped(work, "it needs Linux")
		return
	}
	b.write("corpus/g.tg", expressions)
	part := asTerms(corpus(newRand(), treesEach, 20)...)
	path := b.write("corpus/g.tree", "")
	trees := 0
	f := must(os.OpenFile(path, os.O_WRONLY, 0))
	defer os.Remove(path)
	for size := 0; size < 1e9; size, trees = size+len(part), trees+treesEach {
		must(io.WriteString(f, part))
	}
	check(f.Close())
	under(work, b.peakOfCheck(trees, path), 100e6)
}
