package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func TestWriteFileKeepsModeAndLinks(t *testing.T) {
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(file, []byte("old"), 0o600), os.Symlink(file, link), WriteFile(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(file)
	info, _ := os.Stat(file)
	entries, _ := os.ReadDir(dir)
	if string(data) != "new" || info.Mode() != 0o600 || len(entries) != 2 || entries[1].Type() != fs.ModeSymlink {
		t.Errorf("got %q with mode %v, among %v", data, info.Mode(), entries)
	}
	if err := errors.Join(os.Chmod(file, 0o400), WriteFile(file, nil)); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("writing a read-only file gives %v", err)
	}
}
