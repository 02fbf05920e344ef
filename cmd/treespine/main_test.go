package main

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/testenv"
)

// invoke runs the program in this process, and returns both streams as one.
func invoke(t *testing.T, args ...string) (output string, status int) {
	var out bytes.Buffer
	status = run(t.Context(), args, strings.NewReader(""), &out, &out)
	return out.String(), status
}

func TestExamplesAndSharedCasesPass(t *testing.T) {
	for _, args := range [][]string{{"check", "--strict"}, {"fmt", "--check"}} {
		if out, status := invoke(t, append(args, filepath.Join(repository, "examples"))...); status != 0 {
			t.Errorf("%s: status %d\n%s", args, status, out)
		}
	}
	if out, status := invoke(t, "check", testenv.Shared(t, "cases")); status != 0 {
		t.Errorf("status %d\n%s", status, out)
	}
}

func TestTreebank(t *testing.T) {
	gum := testenv.Shared(t, "data", "gum")
	grammar := filepath.Join(gum, "academic.tg")
	if out, _ := invoke(t, "check", "--grammar", grammar, filepath.Join(gum, "academic")); out != "13 files, 456 trees: 0 errors, 0 warnings\n" {
		t.Errorf("academic: %s", out)
	}
	court, _ := filepath.Glob(filepath.Join(gum, "court", "*"))
	if out, _ := invoke(t, append([]string{"match", grammar}, court...)...); out != readFile(t, filepath.Join(gum, "court-verdicts.txt")) {
		t.Error("the verdicts on court differ")
	}
}

func TestExtremeInputsGetAShortAnswer(t *testing.T) {
	const million, chain = 1_000_000, "S -> a(S) | e"
	path := func(n int, leaf string) string { return strings.Repeat("a(", n) + leaf + strings.Repeat(")", n) }
	var counter strings.Builder // reading upwards, it must remember the last 40 labels
	for i := range 40 {
		fmt.Fprintf(&counter, "N%d -> a(N%d) | b(N%[2]d)\n", i, i+1)
	}
	counter.WriteString("N40 -> a(T)\nT -> a(T) | b(T) | e\n")

	for _, c := range []struct {
		name, grammar, trees, command string
		status                        int
		says                          string
	}{
		{"deep", chain, path(million, "e"), "check G T", 0, "1 tree: 0 errors"},
		{"deep and rejected", chain, path(million, "x"), "check G T", 1, ":1:2000001: error[rejected]"},
		{"deep, explained", chain, path(million/10, "e"), "explain G T", 0, "more; --limit shows them"},
		{"wide", "S -> f(a*)", "f(" + strings.Repeat("a, ", million) + "b)", "check G T", 1, "child 1000001"},
		{"unclosed tree", chain, strings.Repeat("a(", million), "check G T", 1, "never closed"},
		{"unclosed rule", "S -> " + strings.Repeat("a(", million), "e", "check G", 1, "never closed"},
		{"errors in trees", chain, strings.Repeat("a(,)\n", 50_000), "check T", 1, "50000 errors"},
		{"errors in rules", strings.Repeat("S -> f(,)\n", 50_000), "e", "check G", 1, "49900 more"},
		{"rejections", chain, strings.Repeat("a(x)\n", 50_000), "check T", 1, "49500 rejected"},
		{"nested rule", "S -> " + path(100_000, "e"), "e", "check G", 2, "--max-nesting"},
		{"nested rule, allowed", "S -> " + path(2000, "e"), path(2000, "e"), "match --max-nesting 2001 G T", 0, "accept"},
		{"ambiguous", "S -> A(e)\nA(x) -> a(A(a(x))) | a(A(a(a(x)))) | a(x)", path(200_001, "e"), "check --max-work 2000000 G T", 2, "--max-work"},
		{"exploding", counter.String(), "e", "convert --to bottom-up --deterministic --max-work 2000000 G", 2, "--max-work"},
		{"large grammar", chain, "e", "check --max-file-size 10 G", 2, "larger than 10B; raise the limit with --max-file-size"},
		{"large tree", chain, path(million/2, "e"), "check --max-file-size 200KB T", 2, "error[limit]: a tree or line"},
		{"large stream", chain, strings.Repeat("a(e)\n", million/10), "check --max-file-size 200KB T", 0, "100000 trees"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			base := filepath.Join(t.TempDir(), "x")
			writeFile(t, base+".tg", c.grammar)
			writeFile(t, base+".tree", c.trees)
			args := strings.Fields(c.command)
			for i, arg := range args {
				if ext, ok := map[string]string{"G": ".tg", "T": ".tree"}[arg]; ok {
					args[i] = base + ext
				}
			}
			if out, status := invoke(t, args...); status != c.status || !strings.Contains(out, c.says) || len(out) > 300_000 {
				t.Errorf("status %d and %d bytes, want %d and %q:\n%.1000s", status, len(out), c.status, c.says, out)
			}
		})
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("x", 300)
	for _, c := range []struct {
		before, span, after string
		line                string
		from, width         int
	}{
		{"f(", "abc", ")", "f(abc)", 2, 3},
		{"\tf(\t", "a", "", "    f(    a", 10, 1},
		{"木(🌍, e\u0301, ", "森林", ")", "木(🌍, e\u0301, 森林)", 10, 4},
		{"\x1b[2J", "a", "", "\uFFFD[2Ja", 4, 1},
		{"f(a", "", "", "f(a", 3, 1},
		{long, "a", long, "…" + long[:39] + "a" + long[:58] + "…", 40, 1},
		{"f(", long, "", "f(" + long[:97] + "…", 2, 98},
	} {
		place := analysis.Place{Column: len([]rune(c.before)) + 1, Before: c.before, After: c.span + c.after}
		if line, from, width := excerpt(place, len(c.span)); line != c.line || from != c.from || width != c.width {
			t.Errorf("got %q, %d, %d; want %q, %d, %d", line, from, width, c.line, c.from, c.width)
		}
	}
}
