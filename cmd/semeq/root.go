package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"

	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// The exit codes.
const (
	exitOK          = 0
	exitDifferent   = 1
	exitBadInput    = 2 // and any other error
	exitUnsettled   = 3
	exitInterrupted = 130
)

// version is set by the release build.
var version string

// app is one run of the command.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	stdinTaken     bool
	exit           int // set by a command that ends without an error
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "semeq",
		Short: "Decide whether two while-programs are equivalent",
		Long: `semeq decides whether two while-programs, or two .aut files, are equivalent.

  equivalent  proved for every initial state               exit 0
  different   with a state and evidence, checked again     exit 1
  tested      no proof, and no difference found            exit 3
  unknown     likewise, but a small state was undecided    exit 3

Bad usage or input is exit 2.`,
		Example: `  semeq check -e 'y := x + x' -e 'y := 2 * x'
  semeq check solution.while answer.while --observe y --assume 'x >= 0'`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("semeq {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(
		a.checkCommand(),
		a.lawCommand(),
		a.batchCommand(),
		a.mergeCommand(),
		a.classesCommand(),
		a.runCommand(),
		a.fmtCommand(),
		a.genCommand(),
		a.ltsCommand(),
		a.reduceCommand(),
	)
	return root
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}

// execute runs a command line and returns its exit code.
func (a *app) execute(ctx context.Context, args []string) int {
	root := a.root()
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	err := root.ExecuteContext(ctx)
	limit := semantics.LimitOf(err)
	_, positioned := errors.AsType[*syntax.Error](err)
	switch {
	case ctx.Err() != nil:
		a.warn("semeq: interrupted")
		return exitInterrupted
	case err == nil:
		return a.exit
	case limit != "":
		a.warn("semeq: no answer: the work " + words.Limit(limit))
		return exitUnsettled
	case positioned:
		a.warn(err.Error())
	default:
		a.warn("semeq: " + err.Error())
	}
	return exitBadInput
}

// warn writes a message to standard error. If that fails, there is nobody left to tell.
func (a *app) warn(message string) {
	_, _ = fmt.Fprintln(a.stderr, textfile.PrintableLines(message))
}
