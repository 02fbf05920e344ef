package main

import (
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/spf13/cobra"
)

// withWildcards makes a command expand * and ? in its arguments on Windows,
// whose shells leave that to each program.
func withWildcards(cmd *cobra.Command) *cobra.Command {
	if runtime.GOOS != "windows" {
		return cmd
	}
	check, run := cmd.Args, cmd.RunE
	if check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error { return check(cmd, expandWildcards(args)) }
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return run(cmd, expandWildcards(args)) }
	return cmd
}

// literalBrackets hides what is special in a glob and ordinary in a Windows name.
var literalBrackets = strings.NewReplacer("[", "[[]", "{", "[{]", "}", "[}]")

// expandWildcards leaves a pattern that matches nothing, for the error to name.
func expandWildcards(args []string) []string {
	var expanded []string
	for _, arg := range args {
		var names []string
		volume := filepath.VolumeName(arg) // it may hold a ?, as in \\?\C:
		if rest := arg[len(volume):]; strings.ContainsAny(rest, "*?") {
			names, _ = doublestar.FilepathGlob(volume+literalBrackets.Replace(rest), doublestar.WithCaseInsensitive())
			slices.Sort(names)
		}
		if len(names) == 0 {
			names = []string{arg}
		}
		expanded = append(expanded, names...)
	}
	return expanded
}
