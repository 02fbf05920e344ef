// Bench measures treespine against its speed targets, and prints the table of
// docs/performance.md. It generates its inputs, checks every verdict, and takes
// both sides of each ratio in the same run.
//
//	go run ./internal/bench [-only regexp] BINARY
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

// A bench is one run.
type bench struct {
	binary, dir string
}

var suites = []struct {
	name string
	run  func(*bench)
}{
	{"throughput", (*bench).throughput},
	{"xml", (*bench).xmlDocuments},
	{"json", (*bench).jsonDocuments},
	{"find", (*bench).find},
	{"parse", (*bench).parsing},
	{"accuracy", (*bench).accuracy},
	{"engines", (*bench).engines},
	{"unknown", (*bench).unknown},
	{"editing", (*bench).editing},
	{"typing", (*bench).largeEdits},
	{"rules", (*bench).grammarEditing},
	{"workspace", (*bench).workspace},
	{"whole", (*bench).wholeWorkspace},
	{"cores", (*bench).cores},
	{"corpus", (*bench).corpusMemory},
	{"gigabyte", (*bench).documentMemory},
	{"leaks", (*bench).serverMemory},
	{"loading", (*bench).loading},
}

func main() {
	only := flag.String("only", "", "run the suites whose names match this `regexp`")
	count := flag.String("count", "", "only count the parentheses in this `file`, as a baseline")
	flag.Parse()
	log.SetFlags(0)
	if *count != "" {
		countParentheses(*count)
		return
	}
	if flag.NArg() != 1 {
		log.Fatal("usage: bench [-only regexp] BINARY")
	}
	b := &bench{binary: must(filepath.Abs(flag.Arg(0))), dir: must(os.MkdirTemp("", "treespine-bench"))}
	defer os.RemoveAll(b.dir)
	fmt.Println("| Work | Took | Against | Which took | Result | Target | Met |\n|---|---|---|---|---|---|---|")
	for _, s := range suites {
		if regexp.MustCompile(*only).MatchString(s.name) {
			s.run(b)
		}
	}
}

// must panics instead of exiting, so that the inputs are still removed.
func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func expect(holds bool, format string, args ...any) {
	if !holds {
		panic(fmt.Sprintf(format, args...))
	}
}

// A row compares one measurement with another.
type row struct {
	work, took, against, tookToo, result, target string
	met                                          bool
}

func (r row) print() {
	met := map[bool]string{true: "yes", false: "**no**"}[r.met]
	if r.target == "" {
		met = ""
	}
	fmt.Printf("| %s | %s | %s | %s | %s | %s | %s |\n", r.work, r.took, r.against, r.tookToo, r.result, r.target, met)
}

// faster reports a time that should be at least target times shorter than other.
func faster(work string, ours time.Duration, against string, other time.Duration, target float64) {
	ratio := float64(other) / float64(ours)
	r := row{work, show(ours), against, show(other), times(ratio) + " as fast", times(target), ratio >= target}
	if target == 0 {
		r.target = ""
	}
	r.print()
}

// grows reports a quantity that should be at most target times other.
func grows[T time.Duration | memory](work string, ours T, against string, other T, target float64) {
	ratio := float64(ours) / float64(other)
	r := row{work, show(ours), against, show(other), times(ratio) + " as much", "at most " + times(target), ratio <= target}
	if target == 0 {
		r.target = ""
	}
	r.print()
}

// under reports a quantity that should stay below a limit.
func under[T time.Duration | memory](work string, ours, limit T) {
	row{work: work, took: show(ours), target: "under " + show(limit), met: ours < limit}.print()
}

func skipped(work, why string) { row{work: work, result: "skipped: " + why}.print() }

// memory is in bytes.
type memory int64

func show(quantity any) string {
	if d, ok := quantity.(time.Duration); ok {
		return digits(d.Seconds()*1000) + " ms"
	}
	return digits(float64(quantity.(memory))/1e6) + " MB"
}

func times(ratio float64) string { return digits(ratio) + "×" }

// digits rounds to three significant digits, or to a whole number.
func digits(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

func timed(f func()) time.Duration {
	start := time.Now()
	f()
	return time.Since(start)
}

// medians runs the functions in turn several times, so that they share any
// noise, and returns the median time of each.
func medians(rounds int, fs ...func() time.Duration) (ds []time.Duration) {
	samples := make([][]time.Duration, len(fs))
	for range rounds {
		for i, f := range fs {
			samples[i] = append(samples[i], f())
		}
	}
	for _, s := range samples {
		ds = append(ds, percentile(s, 50))
	}
	return ds
}

func percentile(ds []time.Duration, p int) time.Duration {
	return slices.Sorted(slices.Values(ds))[(len(ds)-1)*p/100]
}
