package compat

import (
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
)

var record = flag.String("record", "", "write this `folder` of testdata from the working tree")

// releases returns the folders to compare with, or the one to write.
func releases(t *testing.T) []string {
	if *record != "" {
		return []string{filepath.Join("testdata", *record)}
	}
	folders, _ := filepath.Glob(filepath.Join("testdata", "v*"))
	if len(folders) == 0 {
		t.Fatal("no release is recorded")
	}
	return folders
}

// goCommand runs the go program at the module's root.
func goCommand(t *testing.T, args ...string) string {
	t.Helper()
	dependOnSources(t)
	var log strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Dir = testenv.Root(t)
	cmd.Stderr = &log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &log)
	}
	return string(out)
}

// dependOnSources lists the module's folders. The test cache notes that, and so
// runs the test again when a file changes that only a child process reads.
func dependOnSources(t *testing.T) {
	err := filepath.WalkDir(testenv.Root(t), func(_ string, e fs.DirEntry, err error) error {
		if err == nil && slices.Contains([]string{".git", ".tools", "node_modules"}, e.Name()) && e.IsDir() {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestProgramBehavesAsReleased(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the recorded commands need a shell")
	}
	bin := t.TempDir()
	goCommand(t, "build", "-o", bin, "./cmd/treespine")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, release := range releases(t) {
		t.Run(filepath.Base(release)+"/surface", func(t *testing.T) { testSurface(t, filepath.Join(release, "surface.txt")) })
		archives, _ := filepath.Glob(filepath.Join(release, "*.txtar"))
		for _, archive := range archives {
			t.Run(filepath.Base(release)+"/"+filepath.Base(archive), func(t *testing.T) { testFrozenFiles(t, archive) })
		}
	}
}

// requireFacts fails for each recorded fact that does not hold.
func requireFacts(t *testing.T, about, recorded string, facts []string) {
	t.Helper()
	for line := range strings.Lines(recorded) {
		if fact := strings.TrimSpace(line); fact != "" && !slices.Contains(facts, fact) {
			t.Errorf("%s: this held in the release, and does not here: %s", about, fact)
		}
	}
}

func asLines(facts []string) string {
	slices.Sort(facts)
	return strings.Join(slices.Compact(facts), "\n") + "\n"
}

// jsonFacts gives the path and type of each value.
func jsonFacts(path string, value any) []string {
	var facts []string
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			facts = append(facts, jsonFacts(path+"."+key, member)...)
		}
	case []any:
		facts = append(facts, path+" is a list")
		for _, element := range value {
			facts = append(facts, jsonFacts(path+"[]", element)...)
		}
	case nil:
	default:
		facts = append(facts, fmt.Sprintf("%s is a %T", path, value))
	}
	return facts
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func decode(t *testing.T, data []byte, into any) {
	t.Helper()
	if err := json.Unmarshal(data, into); err != nil {
		t.Fatal(err)
	}
}
