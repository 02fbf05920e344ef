package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// updateOutputs rewrites the wrong outputs in the fixtures that the arguments
// stand for. What cannot be read is left for the check that follows to report.
func (c *checker) updateOutputs(ctx context.Context, args []string) (failed error) {
	if slices.Contains(args, "-") {
		return errors.New("--update rewrites files, and standard input is none")
	}
	paths := []string{c.absolute(".")}
	for i, arg := range args {
		paths = append(paths[:i], c.absolute(arg))
	}
	for _, t := range c.snapshot().Walk(ctx, paths).Targets {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if t.Kind != analysis.FixtureFile {
			continue
		}
		if err := c.updateFile(ctx, t.Path); err != nil {
			failed = errors.Join(failed, fileError(c.name(t.Path), err))
		}
	}
	return failed
}

func (c *checker) updateFile(ctx context.Context, path string) error {
	snapshot := c.snapshot()
	text, updated, err := snapshot.UpdateOutputs(ctx, path)
	if err != nil || updated == 0 {
		return ctx.Err()
	}
	d, err := snapshot.Document(path)
	if err != nil {
		return err
	}
	data, err := d.Encoding.Encode(text)
	if err == nil {
		err = source.WriteFile(path, data)
	}
	if err == nil {
		c.workspace().Changed(path)
		fmt.Fprintf(c.errOut, "updated %s in %s\n", prose.Count(updated, "output"), printable(c.name(path)))
	}
	return err
}
