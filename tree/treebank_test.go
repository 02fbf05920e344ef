package tree

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
)

func TestTreebanks(t *testing.T) {
	for pattern, root := range map[string]string{"gum/academic/*.ptb": "(ROOT", "icepahc/*.psd": "( ("} {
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
			checkFormat(t, f)
			if text, err := f.Convert(Term); err != nil || summary(ReadFile(text, Options{})) != summary(f) {
				t.Errorf("%s differs in term notation: %v", path, err)
			}
		}
	}
}
