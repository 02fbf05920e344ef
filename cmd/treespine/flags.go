package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
)

// controls are the flags and commands that the messages of package analysis advise.
var controls = analysis.Controls{
	Grammar:     "--grammar",
	FileSize:    "--max-file-size",
	Diagnostics: "--max-diagnostics",
	Outputs:     "--limit",
	ToChomsky:   "treespine convert --to chomsky",

	UpdateBaseline: "treespine check --update-baseline",
}

// choiceFlag adds a flag that takes one of some words, which shells can
// complete. The value it starts with is the default.
func choiceFlag(cmd *cobra.Command, value *string, name, usage string, words ...string) {
	cmd.Flags().Var(choice{value, words}, name, usage+": "+strings.Join(words, ", "))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// wordsOf returns names of any type as choiceFlag takes them.
func wordsOf[S ~string](names []S) []string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return words
}

// A choice is the value of a choiceFlag.
type choice struct {
	value *string
	words []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("expected one of %s", strings.Join(c.words, ", "))
	}
	*c.value = word
	return nil
}

// grammarFlag adds --grammar, which names the grammar of every fixture.
func grammarFlag(cmd *cobra.Command, a *app, usage string) {
	arg := cmd.Flags().StringP("grammar", "g", "", usage)
	cmd.PreRunE = func(*cobra.Command, []string) error {
		switch *arg {
		case "":
			return nil
		case "-":
			a.options.Grammar = a.absolute(stdinName)
		default:
			a.options.Grammar = a.absolute(*arg)
		}
		_, err := a.file(*arg)
		return err
	}
}

type sizeFlag struct{ *analysis.Size }

func (f sizeFlag) Set(text string) error { return f.UnmarshalText([]byte(text)) }
func (f sizeFlag) Type() string          { return "size" }
