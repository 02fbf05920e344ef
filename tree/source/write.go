package source

import "github.com/treespine/treespine/internal/safewrite"

// WriteFile replaces the content of the file at path, so that a failure loses
// nothing. It keeps the file's owner, mode and hard links, writes through
// symbolic links, and refuses a read-only file.
func WriteFile(path string, data []byte) error { return safewrite.File(path, data) }
