package check

import (
	"errors"

	"github.com/treespine/treespine/analysis/internal/baseline"
	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// stream reads the fixture entry by entry, keeping none, and reports on it. If
// the context ends, the report is incomplete.
func (c *fixtureCheck) stream(visit func(*tree.Entry)) *report.Report {
	var reader *bind.Stream
	// Accepted trees are handed over before each wait for more, not at the end.
	reader, err := c.binder.OpenStream(c.readOptions(), func() error {
		c.countSifted(reader.Reader)
		return c.ctx.Err()
	})
	if err != nil {
		return c.findings.Unreadable(err)
	}
	defer reader.Close()
	c.window = forbid.WindowOnFile(c.binder.View, c.binder.Path)
	if reader.IsWhole {
		c.window = forbid.WindowOnText(reader.Head)
	}
	defer c.window.Close()
	if !c.refusesFormat(reader.Head) {
		err = c.readAll(reader.Reader, visit)
	}

	var r *report.Report
	if err != nil && c.ctx.Err() == nil {
		r = c.findings.Unreadable(err)
	} else {
		r = c.findings.Report(c.ctx)
	}
	r.Trees = c.trees
	r.Inputs = files.Watchable(append(c.binder.Inputs(), baseline.PathFor(c.binder.View, c.binder.Path)))
	return r
}

// readOptions says how to read the file, and what to pass over.
func (c *fixtureCheck) readOptions() tree.Options {
	options := c.binder.StreamOptions()
	if c.onSifted != nil {
		options.Sieve = c.sieveFor
	}
	return options
}

// readAll visits the entries that no sieve passes over. It returns why the text
// could not be read to its end.
func (c *fixtureCheck) readAll(r *tree.Reader, visit func(*tree.Entry)) error {
	defer c.closeSieve()
	var e tree.Entry
	for !c.isCancelled() && r.Next() {
		c.countSifted(r)
		e = r.Entry()
		if isRejectedUnread(&e) {
			c.trees++
		}
		c.binder.ExplainTooLarge(&e)
		visit(&e)
	}
	c.countSifted(r)
	if errors.Is(r.Err(), tree.ErrTooLarge) {
		v := c.binder.View
		return v.TooLarge("a tree or line of this file", v.Limits(c.binder.Path).FileSize)
	}
	if r.Err() == nil && c.ctx.Err() == nil {
		c.finish(r.Scope())
	}
	return r.Err()
}

// isRejectedUnread reports whether the sieve has rejected a tree that is too large to hold.
func isRejectedUnread(e *tree.Entry) bool { return e.Error != nil && e.Error.Code == source.Rejected }
