// Package testenv finds what some tests need outside their own folder: the
// repository's root, and the public data beside it. Start at [Shared].
package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// startFolder is the folder of the package under test. It is read before any
// test can change the working folder.
var startFolder, _ = os.Getwd()

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	for folder := startFolder; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	t.Fatalf("no go.mod at or above %s", startFolder)
	return ""
}

// Shared returns a path in the folder "shared" beside the repository, and
// skips the test if it is absent.
func Shared(t testing.TB, elem ...string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.Join(elem...))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("no public data: ../shared/%s is absent", filepath.ToSlash(filepath.Join(elem...)))
	}
	return path
}
