package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// wholeWorkspace measures the server's first check of 10,000 closed fixtures, and
// the hovers that a user asks for meanwhile.
func (b *bench) wholeWorkspace() {
	const (
		files         = 10_000
		betweenHovers = 5 * time.Millisecond
	)
	dir := b.fixtures("whole", files, 49)
	// Only the last tree of each file has neg at its root, so each gets one diagnostic.
	broken := strings.Replace(expressions, "Program -> Int |", "Program -> add(Int, Int) | mul(Int, Int) | if(Bool, Int, Int) |", 1)
	check(os.WriteFile(filepath.Join(dir, "g.tg"), []byte(broken), 0o666))
	open := filepath.Join(dir, "open.tree")

	var hovers []time.Duration
	sweep := func() time.Duration {
		start := time.Now()
		c := b.serve(dir)
		defer c.quit()
		c.open(open, "add(one, one)")
		reported := 0
		for reported < files {
			expect(time.Since(start) < 5*time.Minute, "only %d files were reported", reported)
			asked := c.ask("textDocument/hover", object{"textDocument": document(open), "position": position{}})
			answer := c.await(func(m message) bool {
				if len(m.Params.Diagnostics) > 0 && strings.HasSuffix(string(m.Params.URI), ".tree") {
					reported++
				}
				return m.ID != nil
			})
			expect(strings.Contains(string(answer.Result), "produced by"), "hover: %.200s", answer.Result)
			hovers = append(hovers, answer.arrived.Sub(asked))
			time.Sleep(betweenHovers)
		}
		return time.Since(start)
	}
	ds := medians(3, sweep, run(1, fmt.Sprintf(`"errors":%d,`, files), b.binary, "check", "--format", "json", dir))
	grows("The server's check of 10,000 failing fixtures at its start", ds[0], "A cold `check` of them", ds[1], 0)
	under("A hover meanwhile, 99th percentile", percentile(hovers, 99), 50*time.Millisecond)
	under("The slowest hover meanwhile", percentile(hovers, 100), 50*time.Millisecond)
}
