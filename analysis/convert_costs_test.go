package analysis

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAConversionSaysIfItDropsCosts(t *testing.T) {
	const text = "S -> f(A) @cost 1 | f(B) @cost 2\nA -> a @cost 1\nB -> a @cost 3 | b @cost 1\n"
	for title, drops := range map[string]bool{"Convert to a bottom-up": false, "Convert to a deterministic bottom-up": true} {
		w := NewWorkspace(Options{})
		change, err := machineActions(t, w, filepath.Join(t.TempDir(), "g.tg"), text, title)[0].Change(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		got := change.Create[0].Text
		if strings.HasPrefix(got, "// The costs are dropped, as ") != drops || strings.Contains(got, "@cost") == drops {
			t.Errorf("%s gives\n%s", title, got)
		}
	}
}
