package compat

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// testFrozenFiles unpacks an archive, and runs the commands in its comment. Each
// starts with "$ ", and is followed by the facts about its result.
func testFrozenFiles(t *testing.T, path string) {
	archive := txtar.Parse(readFile(t, path))
	folder := t.TempDir()
	for _, f := range archive.Files {
		writeFile(t, filepath.Join(folder, f.Name), f.Data)
	}
	steps := regexp.MustCompile(`(?m)^\$ `).Split(string(archive.Comment), -1)
	for i := 1; i < len(steps); i++ {
		command, recorded, _ := strings.Cut(steps[i], "\n")
		facts := commandFacts(t, folder, command)
		if *record == "" {
			requireFacts(t, command, recorded, facts)
		}
		steps[i] = command + "\n" + asLines(facts) + "\n"
	}
	if *record != "" {
		archive.Comment = []byte(strings.Join(steps, "$ "))
		writeFile(t, path, txtar.Format(archive))
	}
}

var (
	verdictLine    = regexp.MustCompile(`^(accept|reject|unknown|yes|no)\b`)
	diagnosticLine = regexp.MustCompile(`(?m)^(\S+?):\d+:\d+: (\w+\[[a-z-]+\]): `)
	summaryLine    = regexp.MustCompile(`(?m)^\d+ files?, \d+ trees?`)
)

// commandFacts are what a program may rely on: the status, verdicts, codes and
// JSON keys. The words of a message and the node that it blames may improve.
func commandFacts(t *testing.T, folder, command string) []string {
	var out, log strings.Builder
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir = folder
	cmd.Stdout = &out
	cmd.Stderr = &log
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	facts := []string{fmt.Sprint("status ", cmd.ProcessState.ExitCode())}
	for i, line := range strings.Split(out.String(), "\n") {
		if verdict := verdictLine.FindString(line); verdict != "" && verdict != "unknown" {
			facts = append(facts, fmt.Sprintf("line %d: %s", i+1, verdict))
		}
	}
	for _, found := range diagnosticLine.FindAllStringSubmatch(out.String()+log.String(), -1) {
		facts = append(facts, found[1]+" has "+found[2])
	}
	facts = append(facts, summaryLine.FindAllString(out.String(), -1)...)
	var value any
	if strings.Contains(command, "--format") && json.Unmarshal([]byte(out.String()), &value) == nil {
		facts = append(facts, jsonFacts("json", value)...)
	}
	return facts
}
