package compat

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
)

func testSurface(t *testing.T, path string) {
	facts := commandLineFacts(t)
	facts = append(facts, extensionFacts(t)...)
	facts = append(facts, serverFacts(t)...)
	if *record != "" {
		writeFile(t, path, []byte(asLines(facts)))
		return
	}
	requireFacts(t, "surface", string(readFile(t, path)), facts)
}

func treespine(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "treespine", args...).Output()
	if err != nil {
		t.Fatalf("treespine %s: %v", strings.Join(args, " "), err)
	}
	return string(out)
}

// completions returns the words that a shell would offer after some arguments.
func completions(t *testing.T, args ...string) []string {
	var words []string
	for line := range strings.Lines(treespine(t, append(append([]string{"__complete"}, args...), "")...)) {
		if !strings.HasPrefix(line, ":") {
			words = append(words, strings.Fields(line)[0])
		}
	}
	return words
}

// flagLine matches a flag in a command's help: its letter, name, value and default.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \w+)?  .*?(\(default .*\))?$`)

func commandLineFacts(t *testing.T) []string {
	var facts []string
	for _, found := range flagLine.FindAllStringSubmatch(treespine(t, "--help"), -1) {
		facts = append(facts, "flag "+found[2])
	}
	for _, command := range completions(t) {
		facts = append(facts, "command "+command)
		for _, found := range flagLine.FindAllStringSubmatch(treespine(t, command, "--help"), -1) {
			letter, name, value, byDefault := found[1], found[2], found[3], found[4]
			flag := "flag " + command + " " + name
			if value == "" {
				facts = append(facts, flag)
			} else {
				facts = append(facts, flag+" takes a value")
			}
			if letter != "" {
				facts = append(facts, flag+" is also "+letter)
			}
			if byDefault != "" {
				facts = append(facts, flag+" "+byDefault)
			}
			if value == " name" {
				for _, word := range completions(t, command, name) {
					facts = append(facts, flag+" takes "+word)
				}
			}
		}
	}
	return facts
}

// extensionFacts reads the VS Code extension's settings, commands and languages.
func extensionFacts(t *testing.T) []string {
	var manifest struct {
		Contributes struct {
			Commands  []struct{ Command string }
			Languages []struct {
				ID         string
				Extensions []string
			}
			Configuration struct {
				Properties map[string]struct {
					Type string
					Enum []string
				}
			}
		}
	}
	decode(t, readFile(t, filepath.Join(testenv.Root(t), "editors", "vscode", "package.json")), &manifest)
	var facts []string
	for _, c := range manifest.Contributes.Commands {
		facts = append(facts, "editor command "+c.Command)
	}
	for _, language := range manifest.Contributes.Languages {
		for _, extension := range language.Extensions {
			facts = append(facts, fmt.Sprintf("language %s has %s", language.ID, extension))
		}
	}
	for name, setting := range manifest.Contributes.Configuration.Properties {
		facts = append(facts, fmt.Sprintf("setting %s is a %s", name, setting.Type))
		for _, word := range setting.Enum {
			facts = append(facts, fmt.Sprintf("setting %s takes %s", name, word))
		}
	}
	return facts
}
