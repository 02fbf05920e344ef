package analysis

import (
	"os"
	"path/filepath"
	"testing"
)

func TestRealPathsAgreeWithEvalSymlinks(t *testing.T) {
	p := newProject(t, "real/a.tg", "", "real/sub/b.tg", "")
	for link, target := range map[string]string{"folder": "real", "real/sub/up.tg": "../a.tg", "broken": "nowhere", "loop": "loop"} {
		if err := os.Symlink(target, p.path(link)); err != nil {
			t.Skip("there are no symbolic links here:", err)
		}
	}
	known := realPaths{}
	for name, folder := range map[string]string{
		"real/a.tg": "real", "folder": "real", "folder/sub/b.tg": "real/sub", "folder/sub/up.tg": "real",
		"folder/later/c.tg": "real", "broken": "", "broken/c.tg": "", "loop": "",
	} {
		if want, _ := filepath.EvalSymlinks(p.path(name)); known.of(p.path(name)).path != want {
			t.Errorf("%s is %v, want %s", name, known.of(p.path(name)), want)
		}
		if got := known.existingFolder(p.path(name)); got != p.path(folder) {
			t.Errorf("%s is watched in %s, want %s", name, got, p.path(folder))
		}
	}
}
