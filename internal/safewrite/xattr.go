//go:build linux || darwin

package safewrite

import (
	"strings"

	"golang.org/x/sys/unix"
)

// maxAttributeSize is Linux's limit for a value, and for the list of names.
const maxAttributeSize = 64 << 10

// copyExtendedAttributes also copies Linux's access control lists, which are
// kept among them.
func copyExtendedAttributes(from, to string) error {
	buffer := make([]byte, maxAttributeSize)
	size, err := unix.Listxattr(from, buffer)
	if err != nil {
		return nil // the file system has none
	}
	for name := range strings.FieldsFuncSeq(string(buffer[:size]), func(r rune) bool { return r == 0 }) {
		size, err := unix.Getxattr(from, name, buffer)
		if err != nil {
			return err
		}
		if err := unix.Setxattr(to, name, buffer[:size], 0); err != nil {
			return err
		}
	}
	return nil
}
