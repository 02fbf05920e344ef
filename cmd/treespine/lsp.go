package main

import (
	"errors"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/treespine/treespine/lsp"
)

func newLSPCommand(a *app) *cobra.Command {
	var verbose bool
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server",
		Long: `Run the language server on standard input and output. An editor starts it.
The log goes to standard error.`,
		Example: `  treespine lsp
  treespine lsp --verbose --max-message-size 1GB`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			level := zap.WarnLevel
			if verbose {
				level = zap.DebugLevel
			}
			encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
			logger := zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(a.rawErrOut)), level))
			err := lsp.Serve(cmd.Context(), a.in, a.rawOut, lsp.Options{Version: programVersion(), Logger: logger, Workspace: a.options})
			if errors.Is(err, lsp.ErrNoShutdown) {
				return errNo
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", true, "use standard input and output, the only transport")
	cmd.Flags().BoolVar(&verbose, "verbose", false, "log each message, and how long it took")
	cmd.Flags().Var(sizeFlag{&a.options.Limits.MessageSize}, "max-message-size", "refuse a larger message from the editor")
	return cmd
}
