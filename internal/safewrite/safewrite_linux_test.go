package safewrite

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// requireOnly checks that a folder has just these files, all with one text.
func requireOnly(t *testing.T, text string, paths ...string) {
	t.Helper()
	for _, path := range paths {
		if data, err := os.ReadFile(path); string(data) != text {
			t.Errorf("%s has %.20q, %v; want %q", filepath.Base(path), data, err, text)
		}
	}
	if entries, _ := os.ReadDir(filepath.Dir(paths[0])); len(entries) != len(paths) {
		t.Errorf("the folder has %v", entries)
	}
}

func TestHardLinksShareTheNewText(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old text"), 0o640), os.Link("a", "b"))
	for _, text := range []string{"a text that is longer", "short", ""} {
		must(t, File("a", []byte(text)))
		requireOnly(t, text, "a", "b")
	}
}

func TestOwnerAndModeStay(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can write a file as another owner")
	}
	t.Chdir(t.TempDir())
	const mode = 0o750 | os.ModeSetgid
	must(t, os.WriteFile("a", nil, 0o600), os.Chown("a", 1234, 5678), os.Chmod("a", mode), File("a", []byte("new")))
	info, err := os.Stat("a")
	must(t, err)
	if stat := info.Sys().(*syscall.Stat_t); stat.Uid != 1234 || stat.Gid != 5678 || info.Mode() != mode {
		t.Errorf("owner %d:%d, mode %v", stat.Uid, stat.Gid, info.Mode())
	}
	requireOnly(t, "new", "a")
}

func TestExtendedAttributesStay(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", nil, 0o600))
	if err := syscall.Setxattr("a", "user.note", []byte("kept"), 0); err != nil {
		t.Skipf("no extended attributes in the temporary folder: %v", err)
	}
	must(t, File("a", []byte("new")))
	value := make([]byte, 4)
	if _, err := syscall.Getxattr("a", "user.note", value); string(value) != "kept" {
		t.Errorf("got %q, %v", value, err)
	}
}

func TestLinksToFilesNotYetMade(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("second", "first"), os.Symlink("file", "second"), File("first", []byte("new")))
	requireOnly(t, "new", "first", "second", "file")
	must(t, os.Symlink("cycle", "cycle"))
	if File("cycle", nil) == nil {
		t.Error("a cycle of links was written")
	}
}

func TestNewFileHeedsTheUmask(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o007))
	must(t, File("a", nil))
	if info, _ := os.Stat("a"); info.Mode() != 0o660 {
		t.Errorf("mode %v", info.Mode())
	}
}

// A limit on the size of files makes a write stop halfway, as a full disk does.
func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	const room = 1 << 20
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))
	defer func() { must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)) }()

	for _, names := range [][]string{{"a"}, {"a", "b"}} {
		t.Chdir(t.TempDir())
		must(t, os.WriteFile("a", []byte("old"), 0o666))
		for _, name := range names[1:] {
			must(t, os.Link("a", name))
		}
		err := File("a", bytes.Repeat([]byte("x"), 2*room))
		if err == nil || err.Error() != "write a: file too large" {
			t.Errorf("got %v", err)
		}
		requireOnly(t, "old", names...)
	}
}
