//go:build unix && !linux && !darwin

package safewrite

// Extended attributes are kept on Linux and macOS only.
func copyExtendedAttributes(_, _ string) error { return nil }
