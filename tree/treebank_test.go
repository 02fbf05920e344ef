package tree

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
)

func TestTreebanks(t *testing.T) {
	t.Parallel()
	for pattern, root := range map[string]string{"gum/*/*.ptb": "(ROOT", "icepahc/*.psd": "( ("} {
		paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data"), pattern))
		if len(paths) == 0 {
			t.Errorf("no file matches %s", pattern)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			f := ReadFile(string(data), Options{})
			if want := strings.Count(f.Text, root); len(f.Entries) != want || len(f.Diagnostics()) > 0 {
				t.Errorf("%s: %d trees, want %d; %v", path, len(f.Entries), want, f.Diagnostics())
			}
			checkOnlySpaceChanges(t, f, nil)
			checkRoundTrip(t, f)
			// Both are clean, but for a few lines that people have edited.
			lines := strings.Count(f.Text, "\n")
			if changed := changedGaps(f.Text, checkFormat(t, f)); changed > lines/200 {
				t.Errorf("%s: formatting changes %d gaps in %d lines", path, changed, lines)
			}
		}
	}
}
