package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"semeq/bisim"
	"semeq/internal/suggest"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts/explore"
)

func (a *app) ltsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lts PROG",
		Short: "Write the transition system of a program from a state",
		Long: `Write the transition system of a program from a state, as .aut, DOT or SVG.
If a limit cuts the system short, nothing is written and the exit code is 3.`,
		Example: `  semeq lts -e 'x := 1 || x := x + 2' --state x=5
  semeq lts examples/peterson.while --watch c --reduce branching -o peterson.svg
  semeq lts examples/peterson.while --count`,
	}
	inline, run, output := addInlineFlag(cmd), addRunFlags(cmd, 0), addSystemOutput(cmd)
	view := viewFlags{addStateFlag(cmd), addObserveFlag(cmd), addWatchFlag(cmd)}
	var relation string
	addChoiceFlag(cmd, &relation, "reduce", "write the quotient by this `RELATION`", bisimilarities...)
	count := cmd.Flags().Bool("count", false, "print only the numbers of states and transitions")
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if err := checkOutput(output.path, output.format); err != nil {
			return err
		}
		program, err := a.onlyProgram(inline, files)
		if err != nil {
			return err
		}
		state, options, err := view.read(program)
		if err != nil {
			return err
		}
		if options.Fine = run.options().Fine; relation != "" && relation != string(bisim.Strong) {
			options.Reduce = explore.Inert
		}
		explorer, err := explore.New(program, options)
		if err != nil {
			return err
		}
		ctx, cancel := withTimeout(cmd.Context(), run.timeout)
		defer cancel()
		bar := a.startProgress("exploring", -1)
		defer bar.stop()
		explorer.OnProgress(bar.set)
		search := explorer.Build
		if *count && relation == "" {
			search = explorer.Count
		}
		result, err := search(ctx, state, run.limits)
		if err == nil {
			err = quotient(ctx, &result, bisim.Relation(relation))
		}
		switch bar.stop(); {
		case err != nil:
			return err
		case *count:
			return a.write(output.path, func(w io.Writer) error {
				_, err := fmt.Fprintf(w, "states: %d\ntransitions: %d\n", result.States, result.Transitions)
				return err
			})
		}
		return a.writeSystem(ctx, output, result.System)
	}
	return cmd
}

// quotient reduces a whole system by a relation, if there is one, and refuses a cut system.
func quotient(ctx context.Context, result *explore.Result, relation bisim.Relation) (err error) {
	if result.Cut != "" {
		return result.Cut
	}
	if relation == "" {
		return nil
	}
	if result.System, err = bisim.Reduce(ctx, result.System, relation); err == nil {
		result.States, result.Transitions = result.System.States(), result.System.Transitions()
	}
	return err
}

// viewFlags say from which state a program starts, and what of it is seen.
type viewFlags struct{ state, observe, watch *textFlag }

func addStateFlag(cmd *cobra.Command) *textFlag {
	return addTextFlag(cmd, "state", "start from this `STATE`, as in x=1,y=-2; other variables are 0")
}

func addObserveFlag(cmd *cobra.Command) *textFlag {
	return addTextFlag(cmd, "observe", "the `VARS` whose final values count, as in x,y (default all)")
}

func addWatchFlag(cmd *cobra.Command) *textFlag {
	return addTextFlag(cmd, "watch", "the `VARS` whose changes on the way count too")
}

func (f viewFlags) parse() (state value.State, observe, watch []string, err error) {
	state, stateErr := f.state.state()
	observe, observeErr := f.observe.names()
	watch, watchErr := f.watch.names()
	return state, observe, watch, cmp.Or(stateErr, observeErr, watchErr)
}

// read parses the flags, which may name only the program's own variables.
func (f viewFlags) read(program *syntax.Program) (state value.State, options explore.Options, err error) {
	if state, options.Observe, options.Watch, err = f.parse(); err != nil {
		return nil, options, err
	}
	return state, options, cmp.Or(
		freeIn(program, f.state.name, state.Names()), freeIn(program, f.observe.name, options.Observe), freeIn(program, f.watch.name, options.Watch))
}

// freeIn returns an error if a flag names what is no free variable of the program.
func freeIn(program *syntax.Program, flag string, names []string) error {
	for _, name := range names {
		if _, found := slices.BinarySearch(program.Free, name); !found {
			return fmt.Errorf("%s names %s, which is not a free variable of the program%s", flag, name, suggest.Question(name, program.Free))
		}
	}
	return nil
}
