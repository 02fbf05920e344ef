//go:build unix

package lsptest

import "syscall"

// WhilePaused stops the server for the length of f, as a busy machine might.
func (c *Client) WhilePaused(f func()) {
	c.t.Helper()
	c.must(c.cmd.Process.Signal(syscall.SIGSTOP))
	defer func() { c.must(c.cmd.Process.Signal(syscall.SIGCONT)) }()
	f()
}
