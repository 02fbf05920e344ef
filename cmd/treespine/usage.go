package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// withUsage makes a wrong number of arguments say which are missing or extra.
func withUsage(cmd *cobra.Command) *cobra.Command {
	check := cmd.Args
	if check == nil {
		return cmd
	}
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if check(cmd, args) == nil {
			return nil
		}
		for n := range args {
			if check(cmd, args[:n]) == nil && check(cmd, args[:n+1]) != nil {
				return usageError(cmd, fmt.Errorf("unexpected argument %s", printable(args[n])))
			}
		}
		return usageError(cmd, fmt.Errorf("missing %s", strings.Join(operandNames(cmd)[len(args):], " and ")))
	}
	return cmd
}

// operandNames returns the arguments that a command's usage line requires.
func operandNames(cmd *cobra.Command) []string {
	words := strings.Fields(regexp.MustCompile(`\[.*?\]|--\w+ \w+`).ReplaceAllString(cmd.Use, ""))
	return slices.DeleteFunc(words[1:], func(word string) bool { return word == "..." })
}

// flagError says what a flag takes, without the name of the function that failed.
func flagError(cmd *cobra.Command, err error) error {
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		reason := bad.Unwrap().Error()
		switch {
		case errors.Is(err, strconv.ErrRange):
			reason = "the number is too large"
		case bad.GetFlag().Value.Type() == "bool":
			reason = "expected true or false"
		case errors.Is(err, strconv.ErrSyntax):
			reason = "expected a whole number"
		}
		err = fmt.Errorf("--%s %s: %s", bad.GetFlag().Name, printable(bad.GetValue()), reason)
	}
	return usageError(cmd, err)
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s\nSee '%s --help'", err, cmd.UseLine(), cmd.CommandPath())
}
