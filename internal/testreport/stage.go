package main

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A stage is one make target, with what its output has said so far.
type stage struct {
	target string
	echo   io.Writer
	took   time.Duration // zero if it was not run
	err    error

	passed, failed int
	skipped        map[string]string   // the reason for each test
	output         map[string][]string // of the Go tests that are still running
}

func newStage(target string, echo io.Writer) *stage {
	return &stage{target: target, echo: echo, skipped: map[string]string{}, output: map[string][]string{}}
}

// How the Neovim and Node runners count their tests. Tree-sitter marks each one.
var (
	passedCount = regexp.MustCompile(`^(?:(\d+) passed, |ℹ pass (\d+))`)
	failedCount = regexp.MustCompile(`^(?:\d+ passed, (\d+) failed|ℹ fail (\d+))`)
	skippedTest = regexp.MustCompile(`^skipped (\w+): (.*)`)
)

func (s *stage) read(line string) {
	var event goEvent
	if json.Unmarshal([]byte(line), &event) == nil && event.Action != "" {
		s.readGo(event)
		return
	}
	fmt.Fprint(s.echo, line)
	s.passed += numberIn(passedCount, line) + strings.Count(line, "✓")
	s.failed += numberIn(failedCount, line) + strings.Count(line, "✗")
	if found := skippedTest.FindStringSubmatch(line); found != nil {
		s.skipped[found[1]] = found[2]
	}
}

func numberIn(pattern *regexp.Regexp, line string) int {
	found := pattern.FindStringSubmatch(line)
	if found == nil {
		return 0
	}
	n, _ := strconv.Atoi(found[1] + found[2])
	return n
}

// A goEvent is one line of go test -json.
type goEvent struct{ Action, Package, Test, Output string }

// logLine is what a test printed, after its file and line.
var logLine = regexp.MustCompile(`^\s+\S+\.go:\d+: (.*)`)

// readGo counts a Go test, and echoes what go test would print without -json.
func (s *stage) readGo(e goEvent) {
	if e.Test == "" {
		if e.Output != "PASS\n" && !strings.HasSuffix(e.Output, "[no test files]\n") {
			fmt.Fprint(s.echo, e.Output)
		}
		if e.Action == "fail" {
			s.echoUnfinished(e.Package)
		}
		return
	}
	name := testName(e.Package, e.Test)
	switch e.Action {
	case "output":
		if !strings.HasPrefix(e.Output, "=== ") {
			s.output[name] = append(s.output[name], e.Output)
		}
		return
	case "pass":
		s.passed++
	case "fail":
		s.failed++
		fmt.Fprint(s.echo, strings.Join(s.output[name], ""))
	case "skip":
		s.skipped[name] = "no reason is given"
		for _, line := range s.output[name] {
			if found := logLine.FindStringSubmatch(line); found != nil {
				s.skipped[name] = found[1]
			}
		}
	default:
		return
	}
	delete(s.output, name)
}

func testName(pkg, test string) string {
	return strings.TrimPrefix(pkg, "github.com/treespine/treespine/") + " " + test
}

// echoUnfinished prints the output of tests that a crash or a time-out cut short.
func (s *stage) echoUnfinished(pkg string) {
	for _, name := range slices.Sorted(maps.Keys(s.output)) {
		if strings.HasPrefix(name, testName(pkg, "")) {
			fmt.Fprintf(s.echo, "--- UNFINISHED: %s\n%s", name, strings.Join(s.output[name], ""))
			delete(s.output, name)
		}
	}
}

func summarize(w io.Writer, stages []*stage) {
	fmt.Fprintln(w, "\n== summary")
	var passed, failed, skipped int
	for _, s := range stages {
		fmt.Fprintf(w, "%-14s %s\n", s.target, s.outcome())
		for _, name := range slices.Sorted(maps.Keys(s.skipped)) {
			fmt.Fprintf(w, "  skipped %s: %s\n", name, s.skipped[name])
		}
		passed += s.passed
		failed += s.failed
		skipped += len(s.skipped)
		if s.err != nil && s.failed == 0 {
			failed++ // lint, a build or a set-up
		}
	}
	fmt.Fprintf(w, "%d passed, %d failed, %d skipped\n", passed, failed, skipped)
}

func (s *stage) outcome() string {
	took := s.took.Round(time.Second)
	switch {
	case s.took == 0:
		return "not run, since an earlier stage failed"
	case s.err != nil:
		return fmt.Sprintf("FAILED after %v", took)
	case s.passed == 0:
		return fmt.Sprintf("ok in %v", took)
	}
	return fmt.Sprintf("ok in %v, %d tests", took, s.passed)
}
