package project

import (
	"strings"
	"testing"
)

func TestGlobsTakeInLaterFiles(t *testing.T) {
	for _, c := range []struct{ wanted, others, globs string }{
		{"t/a.json t/sub/b.json c.json", "", "*.json t/**/*.json"},
		{"t/a.tree.json t/sub/b.tree.json", "t/x.failure.json", "t/**/*.tree.json"},
		{"t/a_ast.json t/b_ast.json", "t/a_tokens.json", "t/**/*_ast.json"},
		{"t/a/output.json t/b/output.json", "t/a/options.json", "t/**/output.json"},
		{"t/good/a.json", "t/bad/a.json", "t/good/*.json"},
		{"t/first_one.json", "t/settings.JSON", "t/first_one.json"},
	} {
		wanted := strings.Fields(c.wanted)
		if got := strings.Join(globsFor(wanted, strings.Fields(c.wanted+" "+c.others)), " "); got != c.globs {
			t.Errorf("%s beside %s: got %s, want %s", c.wanted, c.others, got, c.globs)
		}
	}
}
