package inspect

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/testenv"
)

func TestSafetyNetNoticesALostToken(t *testing.T) {
	const before = "@START S // one\nS→f(a,b)|\"c d\"\n"
	for after, want := range map[string]bool{
		"@start S // one\nS -> f(a, b) | \"c d\"\n":  true,
		"@start S\nS -> f(a, b) | \"c d\"\n":         false,
		"@start S // one\nS -> f(a) | \"c d\"\n":     false,
		"@start S // one\nS -> f(a, b) | \"c  d\"\n": false,
	} {
		if got := SameTokens(before, after); got != want {
			t.Errorf("%q: got %v, want %v", after, got, want)
		}
	}
}

func TestFormatKeepsTheTokensOfPublicGrammars(t *testing.T) {
	formatted := 0
	err := filepath.WalkDir(testenv.Shared(t)+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".tg" {
			return err
		}
		data, err := os.ReadFile(path)
		if text, refused := grammar.Format(string(data), grammar.DefaultMaxNesting); refused == nil {
			formatted++
			if !SameTokens(string(data), text) {
				t.Errorf("%s loses a token", path)
			}
		}
		return err
	})
	if err != nil || formatted == 0 {
		t.Errorf("%d grammars were formatted: %v", formatted, err)
	}
}
