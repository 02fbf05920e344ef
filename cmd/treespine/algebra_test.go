package main

import (
	"context"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/treespine/treespine/internal/testenv"
)

// largePairs are automata from abstract regular tree model checking, with
// libvata's answers.
var largePairs = []struct {
	small, large string
	included     bool
}{
	{"A837", "A700", true}, {"A387", "A315", true}, {"A491", "A447", true},
	{"A400", "A695", true}, {"A1003", "A980", true}, {"A980", "A1003", true},
	{"A723", "A676", false}, {"A320", "A532", false}, {"A837", "A447", false},
}

// vataAlgorithms go from the likeliest to win a no to the likeliest to win a yes.
var vataAlgorithms = []string{
	"dir=up", "dir=up,sim=yes", "dir=down,sim=yes,rec=yes,optC=yes", "dir=down,sim=yes,rec=yes", "dir=down,sim=yes",
}

// A timing is the first line that a process printed, and what it took.
type timing struct {
	answer    string
	cpu, wall time.Duration
}

func timeProcess(ctx context.Context, folder, name string, args ...string) timing {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = folder
	start := time.Now()
	out, _ := cmd.Output() // a no has status 1, and a failure has no answer
	answer, _, _ := strings.Cut(string(out), "\n")
	if cmd.ProcessState == nil {
		return timing{}
	}
	return timing{answer, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), time.Since(start)}
}

// subsetOfLargePairs checks the answers, and returns the processes' CPU time.
func subsetOfLargePairs(t testing.TB) (cpu time.Duration) {
	folder := testenv.Shared(t, "data", "artmc")
	for _, p := range largePairs {
		got := timeProcess(t.Context(), folder, "treespine", "subset", p.small, p.large)
		if want := map[bool]string{true: "yes", false: "no"}[p.included]; got.answer != want {
			t.Errorf("subset %s %s: got %q; want %s", p.small, p.large, got.answer, want)
		}
		cpu += got.cpu
	}
	return cpu
}

func TestSubsetOfLargePairs(t *testing.T) {
	t.Parallel()
	subsetOfLargePairs(t)
}

// vataOnLargePairs returns the CPU time of libvata's best algorithm for each
// pair. One that has clearly lost is stopped.
func vataOnLargePairs(b *testing.B) (cpu time.Duration) {
	folder := testenv.Shared(b, "data", "artmc")
	for _, p := range largePairs {
		algorithms, want := slices.Clone(vataAlgorithms), "0"
		if p.included {
			slices.Reverse(algorithms)
			want = "1"
		}
		best := timing{cpu: time.Minute, wall: time.Minute}
		for _, options := range algorithms {
			ctx, cancel := context.WithTimeout(b.Context(), best.wall*3/2)
			if got := timeProcess(ctx, folder, "vata", "-o", options, "incl", p.small, p.large); got.answer == want && got.cpu < best.cpu {
				best = got
			}
			cancel()
		}
		if best.answer != want {
			b.Fatalf("vata gives no right answer for %s and %s", p.small, p.large)
		}
		cpu += best.cpu
	}
	return cpu
}

// BenchmarkSubset times whole processes, and compares them with libvata's if
// vata is on PATH.
func BenchmarkSubset(b *testing.B) {
	var total time.Duration
	for b.Loop() {
		total += subsetOfLargePairs(b)
	}
	ours := total.Seconds() / float64(b.N)
	b.ReportMetric(ours, "cpu-s")
	if _, err := exec.LookPath("vata"); err == nil {
		theirs := vataOnLargePairs(b).Seconds()
		b.ReportMetric(theirs, "vata-cpu-s")
		b.ReportMetric(ours/theirs, "of-vata")
	}
}
