package main

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
)

// withWildcards makes a command expand * and ? in its arguments on Windows,
// whose shells leave that to each program.
func withWildcards(cmd *cobra.Command) *cobra.Command {
	if runtime.GOOS != "windows" {
		return cmd
	}
	check := cmd.Args
	run := cmd.RunE
	if check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error { return check(cmd, expandArguments(cmd, args)) }
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return run(cmd, expandArguments(cmd, args)) }
	return cmd
}

// startsWithPattern annotates a command whose first argument is a pattern of
// trees, in which * and ? are no wildcards.
const startsWithPattern = "starts-with-pattern"

func expandArguments(cmd *cobra.Command, args []string) []string {
	if cmd.Annotations[startsWithPattern] == "" || len(args) == 0 {
		return expandWildcards(args)
	}
	return append([]string{args[0]}, expandWildcards(args[1:])...)
}

// expandWildcards leaves a pattern that matches nothing, for the error to name.
func expandWildcards(args []string) []string {
	var expanded []string
	for _, arg := range args {
		paths := matchingPaths(arg)
		if len(paths) == 0 {
			paths = []string{arg}
		}
		expanded = append(expanded, paths...)
	}
	return expanded
}

// matchingPaths differs from filepath.Glob as Windows does: case does not
// matter, and [ is an ordinary character.
func matchingPaths(pattern string) []string {
	// A volume may hold a question mark, as in \\?\C:.
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return []string{pattern}
	}
	parent, name := filepath.Split(filepath.Clean(pattern))
	name = strings.ToLower(strings.ReplaceAll(name, "[", "[[]"))
	var paths []string
	for _, folder := range matchingPaths(parent) {
		entries, _ := os.ReadDir(cmp.Or(folder, ".")) // a file has none
		for _, e := range entries {
			if matches, _ := filepath.Match(name, strings.ToLower(e.Name())); matches {
				paths = append(paths, filepath.Join(folder, e.Name()))
			}
		}
	}
	return paths
}
