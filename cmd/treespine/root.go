package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/tree/source"
)

// A task is a heading in the help, with the commands under it.
type task struct {
	title    string
	commands []newCommand
}

type newCommand func(*app) *cobra.Command

// helpTask is the title under which cobra's own commands stand.
const helpTask = "Set up an editor or a shell, and get help"

// tasks has every subcommand, in the order in which help lists them.
var tasks = []task{
	{"Check, search and show trees", []newCommand{
		newCheckCommand,
		newMatchCommand,
		newFindCommand,
		newExplainCommand,
		newParseCommand,
		newDrawCommand,
	}},
	{"Start from trees that you have", []newCommand{
		newInitCommand,
		newInferCommand,
		newTrainCommand,
		newOutliersCommand,
	}},
	{"Look at a file, or rewrite it", []newCommand{
		newInfoCommand,
		newUnambiguousCommand,
		newGenerateCommand,
		newFmtCommand,
		newConvertCommand,
	}},
	{"Run transducers", []newCommand{
		newApplyCommand,
		newComposeCommand,
		newTypecheckCommand,
	}},
	{"Compare and combine languages", []newCommand{
		newEqualCommand,
		newSubsetCommand,
		newUnionCommand,
		newIntersectCommand,
		newSubtractCommand,
		newComplementCommand,
		newMinimizeCommand,
	}},
	{helpTask, []newCommand{
		newLSPCommand,
		newCodesCommand,
	}},
}

// version is set by the linker for a release.
var version string

func programVersion() string {
	built := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		built = info.Main.Version
	}
	return cmp.Or(version, built, "(devel)")
}

func newRootCommand(a *app) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "treespine",
		Short: "Check trees against tree grammars, automata and transducers",
		Long: `Treespine checks trees against tree grammars, automata and transducers.

A file named - is standard input. The exit status is 0 for fine or yes, 1 for
errors found or no, and 2 if the command could not run or could not decide.`,
		Example: `  treespine check examples
  treespine explain examples/nested.tg examples/nested.tree
  echo 'cons(true, nil)' | treespine match examples/lists.tg -`,
		Version:           programVersion(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(*cobra.Command, []string) error { return a.checkFlags() },
	}
	root.SetIn(a.in)
	root.SetOut(a.out)
	root.SetErr(a.errOut)
	root.SetVersionTemplate("treespine {{.Version}}\n")
	root.SetFlagErrorFunc(flagError)

	flags := root.PersistentFlags()
	limits := &a.options.Limits
	flags.StringVar(&a.options.Encoding, "encoding", "", "read files that are not Unicode in this `encoding`, such as shift_jis")
	flags.StringVar(&a.options.Tag, "tag", "", "the member of a JSON object, by its `key`, that names the node (default type, else kind)")
	flags.Int64Var(&limits.Work, "max-work", 0, "answer unknown after this many `steps` on one question")
	flags.Var(sizeFlag{&limits.FileSize}, "max-file-size", "refuse to hold a larger file in memory")
	flags.IntVar(&limits.Nesting, "max-nesting", 0, "refuse a rule that is nested to a greater `depth`")
	flags.IntVar(&limits.Diagnostics, "max-diagnostics", 0, "only count a file's findings after this `number`")

	for _, t := range tasks {
		root.AddGroup(&cobra.Group{ID: t.title, Title: t.title + ":"})
		for _, newCommand := range t.commands {
			cmd := withWildcards(withUsage(newCommand(a)))
			cmd.GroupID = t.title
			root.AddCommand(cmd)
		}
	}
	root.SetHelpCommandGroupID(helpTask)
	root.SetCompletionCommandGroupID(helpTask)
	return root
}

func (a *app) checkFlags() error {
	if l := a.options.Limits; l.Work < 0 || l.Nesting < 0 || l.Diagnostics < 0 {
		return errors.New("a limit cannot be negative")
	}
	if _, _, err := source.Decode(nil, a.options.Encoding); err != nil {
		return fmt.Errorf("--encoding: %w", err)
	}
	return nil
}
