// Treespine checks trees against tree grammars, automata and transducers, on
// the command line and as a language server.
//
// Start reading at run, and then at the list of commands in root.go. Each command
// has a file of its own, and app.go has what they share.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/invisible"
)

// A command returns one of these when it has printed all there is to say.
var (
	errNo        = errors.New("errors were found, or the answer is no") // status 1
	errUndecided = errors.New("could not run, or could not decide")     // status 2
)

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole program. It returns the exit status.
func run(ctx context.Context, args []string, in io.Reader, out, errOut io.Writer) int {
	a := &app{
		in:        in,
		rawOut:    out,
		rawErrOut: errOut,
		colour:    wantsColour(out),
		errColour: wantsColour(errOut),
		progress:  newProgress(errOut),
		options:   analysis.Options{Controls: controls},
	}
	a.out = bufio.NewWriterSize(a.progress.clearing(out), 64<<10)
	a.errOut = orderedLog{a.out, a.progress.clearing(errOut)}
	defer a.close()

	root := newRootCommand(a)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	err := root.ExecuteContext(ctx)
	a.progress.clear()
	if failed := a.out.Flush(); failed != nil {
		err = failed
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errNo):
		return 1
	case !errors.Is(err, errUndecided):
		fmt.Fprintf(a.errOut, "treespine: %s\n", invisible.Escape(err.Error()))
	}
	return 2
}

// An orderedLog keeps logs in order with the results that are still buffered.
type orderedLog struct {
	results *bufio.Writer
	logs    io.Writer
}

func (w orderedLog) Write(p []byte) (int, error) {
	_ = w.results.Flush() // the error stays in the buffer, for run to report
	return w.logs.Write(p)
}
