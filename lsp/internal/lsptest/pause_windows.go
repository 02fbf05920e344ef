package lsptest

// WhilePaused only calls f, as Windows has no signal that stops a process.
func (c *Client) WhilePaused(f func()) { f() }
