package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"go.lsp.dev/uri"
)

// A keystroke is a key or a paste at an offset from some place, and the code of the
// diagnostic that must follow.
type keystroke struct {
	offset, removed int
	text, code      string
}

// keystrokePause is that of a fast typist.
const keystrokePause = 50 * time.Millisecond

// typing is what a user does to a leaf "one". It passes through every kind of state.
var typing = []keystroke{
	{2, 1, "", "rejected"},     // on
	{0, 2, "zero", ""},         // zero
	{0, 0, "neg(", "syntax"},   // neg(zero
	{8, 0, ")", ""},            // neg(zero)
	{4, 4, "true", "rejected"}, // neg(true)
	{0, len("neg(true)"), "one", ""},
}

// somewhere returns the position of a random occurrence of part.
func somewhere(rng *rand.Rand, text, part string) position {
	from := rng.IntN(len(text) * 9 / 10)
	at := from + strings.Index(text[from:], part)
	return position{strings.Count(text[:at], "\n"), at - strings.LastIndexByte(text[:at], '\n') - 1}
}

// retype goes through some keystrokes, and returns how long each diagnosis took.
func (c *client) retype(path string, at position, keys []keystroke, pause time.Duration) (ds []time.Duration) {
	for _, key := range keys {
		ds = append(ds, c.published(path, key.code, c.edit(path, at.plus(key.offset), key.removed, key.text)))
		time.Sleep(pause)
	}
	return ds
}

// opening returns how long a new server takes to open a file and check it.
func (b *bench) opening(dir, path, text string, rounds int) time.Duration {
	return medians(rounds, func() time.Duration {
		c := b.serve(dir)
		defer c.quit()
		return c.open(path, text)
	})[0]
}

func (b *bench) editing() {
	dir := filepath.Dir(b.write("edit/g.tg", expressions))
	for _, f := range []struct{ name, text string }{
		{"20,000 trees", asTerms(corpus(newRand(), 20_000, 50)...)},
		{"one balanced tree", asTerms(expression(newRand(), 1_000_000))},
	} {
		path := b.write("edit/g.tree", f.text)
		rng := newRand()
		opening := b.opening(dir, path, f.text, 5)

		c := b.serve(dir)
		c.open(path, f.text)
		var edits []time.Duration
		for range 30 {
			edits = append(edits, c.retype(path, somewhere(rng, f.text, "one"), typing, keystrokePause)...)
		}
		faster("An edit to its diagnostics, 95th percentile, in a million nodes as "+f.name, percentile(edits, 95), "Opening the file", opening, 10)
		under("The same", percentile(edits, 95), 16*time.Millisecond)

		for _, r := range []struct{ name, method, at, answer string }{
			{"Hover", "hover", "one", "produced by"},
			{"Completion of a label", "completion", "one", "mul"},
			{"Completion of a new child", "completion", ", one", "["},
			{"Semantic tokens", "semanticTokens/full", "one", "data"},
		} {
			under(r.name+" there", medians(21, func() time.Duration {
				result, took := c.call("textDocument/"+r.method, object{"textDocument": document(path), "position": somewhere(rng, f.text, r.at).plus(1)})
				expect(strings.Contains(result, r.answer), "%s: %.200s", r.method, result)
				return took
			})[0], 50*time.Millisecond)
		}
		under("Completion after an unclosed parenthesis there", medians(21, func() time.Duration {
			at := somewhere(rng, f.text, "one")
			start := c.edit(path, at, len("one"), "neg(")
			result, _ := c.call("textDocument/completion", object{"textDocument": document(path), "position": at.plus(len("neg("))})
			took := time.Since(start)
			expect(strings.Contains(result, "mul"), "completion: %.200s", result)
			c.published(path, "", c.edit(path, at, len("neg("), "one"))
			return took
		})[0], 50*time.Millisecond)
		c.quit()
	}
}

// workspace measures an edit that makes one tree in each of 1,000 files fail.
func (b *bench) workspace() {
	const files = 1000
	dir := b.fixtures("bound", files, 49)
	grammar := filepath.Join(dir, "g.tg")
	fixture := filepath.Join(dir, "009", "999.tree")
	// Only the last tree of each file has neg at its root.
	broken := strings.Replace(expressions, "Program -> Int |", "Program -> add(Int, Int) | mul(Int, Int) | if(Bool, Int, Int) |", 1)

	c := b.serve(dir)
	defer c.quit()
	c.open(grammar, expressions)
	c.open(fixture, string(must(os.ReadFile(fixture))))
	var hovers []time.Duration
	save := func(old, text string, failing bool) time.Duration {
		line := func(s string) string { return s[:strings.IndexByte(s, '\n')] }
		check(os.WriteFile(grammar, []byte(text), 0o666))
		start := c.edit(grammar, position{}, len(line(old)), line(text))
		c.send("textDocument/didSave", object{"textDocument": document(grammar)})
		asked := c.ask("textDocument/hover", object{"textDocument": document(fixture), "position": position{}})
		done, answered := map[uri.URI]bool{}, false
		last := c.await(func(m message) bool {
			if m.ID != nil {
				hovers = append(hovers, m.arrived.Sub(asked))
				answered = true
			} else if strings.HasSuffix(string(m.Params.URI), ".tree") && len(m.Params.Diagnostics) > 0 == failing {
				expect(len(done) > 0 || m.Params.URI == uri.File(fixture), "a closed file came before the open one")
				done[m.Params.URI] = true
			}
			return len(done) == files && answered
		})
		time.Sleep(500 * time.Millisecond) // for the server to go idle
		return last.arrived.Sub(start)
	}
	ds := medians(5,
		func() time.Duration { return save(expressions, broken, true) },
		run(1, fmt.Sprintf(`"errors":%d,`, files), b.binary, "check", "--format", "json", dir),
		func() time.Duration { return save(broken, expressions, false) },
		b.checks(files*50, dir))
	faster("A grammar edit that breaks 1,000 bound files, the open one first", ds[0], "A cold `check` of them", ds[1], 1)
	faster("The edit that mends them", ds[2], "A cold `check` of them", ds[3], 1)
	under("The slowest hover meanwhile", percentile(hovers, 100), 50*time.Millisecond)
}

func (b *bench) serverMemory() {
	const work = "The server's memory after 100,000 edits"
	if runtime.GOOS != "linux" {
		skipped(work, "it needs Linux")
		return
	}
	text := asTerms(corpus(newRand(), 200, 50)...)
	rng := newRand()
	c := b.serve(filepath.Dir(b.write("leaks/g.tg", expressions)))
	path := b.write("leaks/g.tree", text)
	defer c.quit()
	c.open(path, text)
	after := func(edits int) memory {
		for c.versions[path] < edits {
			c.retype(path, somewhere(rng, text, "one"), typing, 0)
		}
		return memoryOf(c.cmd.Process.Pid, "VmRSS")
	}
	early := after(1000)
	grows(work, after(100_000), "After 1,000", early, 1.5)
}
