package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

func newTypecheckCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "typecheck TRANSDUCER INPUT OUTPUT",
		Short: "Decide whether a transducer maps valid inputs to valid outputs",
		Long: `Decide whether every output of every tree of the grammar INPUT is a tree of the
regular grammar OUTPUT. Either may have patterns, or be an automaton.

It prints yes, unknown, or no and then an input that breaks it and the invalid
output, each on a line. An input that has no output breaks nothing.`,
		Example: `  treespine typecheck examples/postfix.tg examples/infix.tg examples/stack-code.tg`,
		Args:    cobra.ExactArgs(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			err := typecheck(cmd.Context(), a, args)
			if _, ok := errors.AsType[*budget.Exceeded](err); ok {
				fmt.Fprintln(a.out, "unknown")
			}
			return err
		},
	}
}

func typecheck(ctx context.Context, a *app, args []string) error {
	m, err := a.transducer(args[0])
	if err != nil {
		return err
	}
	b := a.budget(ctx)
	var types [2]*grammar.Grammar
	for i, arg := range args[1:] {
		l, err := a.language(arg)
		if err == nil {
			types[i], err = l.Core(b)
		}
		if err != nil {
			return err
		}
	}
	found, err := m.Transducer().TypeCheck(b, types[0], types[1])
	if err != nil {
		return err
	}
	if found == nil {
		fmt.Fprintln(a.out, "yes")
		return nil
	}
	output, err := found.Output.Text(a.budget(ctx))
	if err != nil {
		output = found.Output.Brief(excerptWidth)
	}
	fmt.Fprintf(a.out, "no\n%s\n=> %s\n", found.Input, output)
	return errNo
}
