package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const repository = "../.."

// TestDocs runs the examples in the README and the manual. Each page has a
// scratch folder that starts with examples/ in it. A fenced block marked
// file=NAME writes that file. In a console block, a shell runs each line that
// starts with "$ ", which must print the lines after it; "..." skips lines.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need a shell")
	}
	pages, _ := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	readme, _ := filepath.Glob(filepath.Join(repository, "README.md"))
	for _, page := range append(readme, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			testPage(t, page)
		})
	}
}

var (
	fencedBlock = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	fileName    = regexp.MustCompile(`\bfile=(\S+)`)
	commandLine = regexp.MustCompile(`(?m)^\$ `)
)

func testPage(t *testing.T, page string) {
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(repository, "examples"))); err != nil {
		t.Fatal(err)
	}
	text := readFile(t, page)
	updated := fencedBlock.ReplaceAllStringFunc(text, func(block string) string {
		parts := fencedBlock.FindStringSubmatch(block)
		info, body := parts[1], parts[2]
		if name := fileName.FindStringSubmatch(info); name != nil {
			writeFile(t, filepath.Join(folder, name[1]), body)
		} else if info == "console" {
			body = runSession(t, folder, body)
		}
		return "```" + info + "\n" + body + "```"
	})
	if *update && updated != text {
		writeFile(t, page, updated)
	}
}

// runSession returns the session as it should be written.
func runSession(t *testing.T, folder, session string) string {
	steps := commandLine.Split(session, -1)
	for i, step := range steps[1:] {
		command, want, _ := strings.Cut(step, "\n")
		if !runnable(command) {
			t.Errorf("a console block is run, and this is not an example of treespine; use an sh block:\n$ %s", command)
			continue
		}
		got := runShell(t, folder, command)
		if outputMatches(slices.Collect(strings.Lines(want)), slices.Collect(strings.Lines(got))) {
			continue
		}
		steps[i+1] = command + "\n" + got
		if !*update {
			t.Errorf("$ %s\nprinted:\n%s\nbut the page says (-update rewrites it):\n%s", command, got, want)
		}
	}
	return strings.Join(steps, "$ ")
}

func runnable(command string) bool {
	program, _, _ := strings.Cut(command, " ")
	return slices.Contains([]string{"treespine", "echo", "printf", "cat", "head", "cd"}, program) || strings.HasPrefix(command, goRun)
}

const goRun = "go run ./cmd/treespine"

// runShell returns both streams together, as a terminal would show them.
func runShell(t *testing.T, folder, command string) string {
	var out bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "sh", "-c", strings.Replace(command, goRun, "treespine", 1))
	cmd.Dir, cmd.Stdout, cmd.Stderr = folder, &out, &out
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String()
}

func outputMatches(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case strings.TrimSpace(want[0]) == "...":
		return outputMatches(want[1:], got) || len(got) > 0 && outputMatches(want, got[1:])
	case len(got) == 0:
		return strings.TrimSpace(strings.Join(want, "")) == "" // a blank line may set off the next command
	}
	return want[0] == got[0] && outputMatches(want[1:], got[1:])
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// An example of a code is output that shows it, which TestDocs holds to be true.
func TestEveryCodeHasAnExample(t *testing.T) {
	page := readFile(t, filepath.Join(repository, "docs", "diagnostics.md"))
	codes := regexp.MustCompile(`Code = "(.*)"`).FindAllStringSubmatch(readFile(t, filepath.Join(repository, "tree", "source", "code.go")), -1)
	if len(codes) == 0 {
		t.Fatal("found no codes")
	}
	for _, code := range codes {
		if !slices.ContainsFunc(fencedBlock.FindAllStringSubmatch(page, -1), func(block []string) bool {
			return block[1] == "console" && strings.Contains(block[2], "["+code[1]+"]: ")
		}) {
			t.Errorf("docs/diagnostics.md has no example of %s", code[1])
		}
	}
}

func TestEveryCommandIsInTheManual(t *testing.T) {
	page := readFile(t, filepath.Join(repository, "docs", "commands.md"))
	for _, cmd := range newRootCommand(new(app)).Commands() {
		if !regexp.MustCompile("`(treespine )?" + cmd.Name() + "[ `]").MatchString(page) {
			t.Errorf("docs/commands.md does not mention %s", cmd.Name())
		}
	}
}
