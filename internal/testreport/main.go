// Testreport runs the make targets that it is given, in order, until one fails.
// It ends with a count of the tests that passed, and a list of those that were
// skipped, with the reasons.
package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"time"
)

func main() {
	var stages []*stage
	failed := false
	for _, target := range os.Args[1:] {
		s := newStage(target, os.Stdout)
		stages = append(stages, s)
		if failed {
			continue
		}
		fmt.Printf("\n== %s\n", target)
		start := time.Now()
		s.err = run(s)
		s.took = time.Since(start)
		failed = s.err != nil
	}
	summarize(os.Stdout, stages)
	if failed {
		os.Exit(1)
	}
}

func run(s *stage) error {
	cmd := exec.Command("make", "--no-print-directory", s.target, "GOTESTFLAGS=-json")
	cmd.Stderr = os.Stderr
	output, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	lines := bufio.NewReader(output)
	for err == nil {
		var line string
		line, err = lines.ReadString('\n')
		s.read(line)
	}
	return cmd.Wait()
}
