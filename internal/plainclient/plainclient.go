// Package plainclient lets a test speak plain JSON to a language server. It shares
// no type with the server, and so sees keys and URIs as they are sent. A test
// begins with [Start].
package plainclient

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os/exec"
	"strconv"
	"testing"
	"time"
)

// An Object is a JSON object.
type Object = map[string]any

// A Client talks to one server. Its methods end the test if they fail.
type Client struct {
	t      testing.TB
	to     io.Writer
	from   *bufio.Reader
	lastID int
	unread []Object // notifications that came while something else was awaited
}

// Start runs a server until the test ends, or two minutes at most.
func Start(t testing.TB, program string, args ...string) *Client {
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	cmd := exec.CommandContext(ctx, program, args...)
	to, _ := cmd.StdinPipe()
	from, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		stop()
		_ = cmd.Wait() // it was killed
	})
	return &Client{t: t, to: to, from: bufio.NewReader(from)}
}

// Notify sends a notification.
func (c *Client) Notify(method string, params Object) {
	c.send(Object{"method": method, "params": params})
}

// Call sends a request, and returns its result: nil if it failed.
func (c *Client) Call(method string, params Object) any {
	c.lastID++
	c.send(Object{"id": c.lastID, "method": method, "params": params})
	id := float64(c.lastID)
	return c.next(func(m Object) bool { return m["method"] == nil && m["id"] == id })["result"]
}

// Await returns the parameters of the next notification of this method.
func (c *Client) Await(method string) Object {
	params, _ := c.next(func(m Object) bool { return m["method"] == method })["params"].(Object)
	return params
}

func (c *Client) next(wanted func(Object) bool) Object {
	for i := 0; ; i++ {
		if i == len(c.unread) {
			c.unread = append(c.unread, c.receive())
		}
		if message := c.unread[i]; wanted(message) {
			c.unread = append(c.unread[:i], c.unread[i+1:]...)
			return message
		}
	}
}

func (c *Client) send(message Object) {
	message["jsonrpc"] = "2.0"
	body, _ := json.Marshal(message)
	if _, err := fmt.Fprintf(c.to, "Content-Length: %d\r\n\r\n%s", len(body), body); err != nil {
		c.t.Fatal(err)
	}
}

func (c *Client) receive() Object {
	header, err := textproto.NewReader(c.from).ReadMIMEHeader()
	if err != nil {
		c.t.Fatalf("the server says no more: %v; unread: %v", err, c.unread)
	}
	size, _ := strconv.Atoi(header.Get("Content-Length"))
	body := make([]byte, size)
	if _, err := io.ReadFull(c.from, body); err != nil {
		c.t.Fatal(err)
	}
	var message Object
	if err := json.Unmarshal(body, &message); err != nil {
		c.t.Fatal(err)
	}
	return message
}
