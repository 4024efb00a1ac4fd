package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"semeq/internal/words"
	"semeq/lang/continuation"
	"semeq/lang/denotational"
	"semeq/lang/natural"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/reports/runs"
)

var runWriters = map[string]func(io.Writer, runs.Report) error{"text": runs.WriteText, "json": runs.WriteJSON, "latex": runs.WriteLaTeX}

func (a *app) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run PROG",
		Short: "Run a program from a state, and show every outcome",
		Long: `Run a program from a state, and show its final states, whether it can block, and
whether it can run forever. If a limit cuts the run short, the exit code is 3.`,
		Example: `  semeq run -e 'y := 1; while x > 1 do (y := y * x; x := x - 1)' --state x=3
  semeq run -e 'x := x + 1 || x := x + 1' --steps fine --trace
  semeq run -e 'z := x; x := y; y := z' --state x=5,y=7 --tree --format latex`,
	}
	inline, limits, state := addInlineFlag(cmd), addRunFlags(cmd, 30*time.Second), addStateFlag(cmd)
	view, format := runView{semantics: runs.Small, most: 200}, "text"
	addChoiceFlag(cmd, &view.semantics, "semantics", "the `KIND` of semantics", runs.Small, runs.Natural, runs.Denotational, runs.Continuation)
	addChoiceFlag(cmd, &format, "format", "the `FORMAT` of the output", "text", "json", "latex")
	addCountFlag(cmd, &view.most, "show", "show at most `N` steps, judgements or final states")
	cmd.Flags().BoolVar(&view.trace, "trace", false, "show one run: its steps, approximants or continuations")
	cmd.Flags().BoolVar(&view.tree, "tree", false, "show a derivation tree of the natural semantics")
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if err := view.settle(cmd.Flags().Changed("semantics"), format); err != nil {
			return err
		}
		program, err := a.onlyProgram(inline, files)
		if err != nil {
			return err
		}
		initial, err := state.state()
		if err == nil {
			err = freeIn(program, state.name, initial.Names())
		}
		if err != nil {
			return err
		}
		options := limits.options()
		if options.Fine && view.semantics != runs.Small {
			a.warn("note: --steps is ignored: only the small-step semantics has steps")
		}
		ctx, cancel := withTimeout(cmd.Context(), limits.timeout)
		defer cancel()
		report := view.report(program, initial.On(program.Free))
		if view.trace {
			err = traceProgram(ctx, &report, program, options)
		} else {
			report.Outcomes, err = runProgram(ctx, report, program, options)
		}
		if err != nil || report.Cut == semantics.Interrupted {
			return err
		}
		if report.Cut != "" {
			a.exit = exitUnsettled
		}
		return a.write("", func(w io.Writer) error { return runWriters[format](w, report) })
	}
	return cmd
}

// runView is the flags that say what to show of a run.
type runView struct {
	semantics   string
	trace, tree bool
	most        int
}

// settle works out what the flags imply. A tree is the trace of the natural semantics.
func (v *runView) settle(semanticsGiven bool, format string) error {
	if v.tree && !semanticsGiven {
		v.semantics = runs.Natural
	}
	if v.tree && v.semantics != runs.Natural {
		return errors.New("--tree needs --semantics natural; the others have --trace")
	}
	v.trace = v.trace || v.tree || format == "latex" && v.semantics == runs.Natural
	limit := 100_000
	if v.semantics == runs.Natural {
		limit = 4_000 // each level of a tree is indented further
	}
	if v.trace && v.most > limit {
		return fmt.Errorf("--show is at most %s here", words.Number(limit))
	}
	return nil
}

func (v *runView) report(program *syntax.Program, state value.State) runs.Report {
	const mostValues = 1_000_000 // in all the states that are shown
	return runs.Report{Semantics: v.semantics, State: state, MostShown: min(v.most, max(mostValues/max(len(program.Free), 1), 1))}
}

func runProgram(ctx context.Context, r runs.Report, program *syntax.Program, options semantics.Options) (semantics.Outcomes, error) {
	switch r.Semantics {
	case runs.Natural:
		return natural.Run(ctx, program, r.State, options.Limits)
	case runs.Denotational:
		return denotational.Run(ctx, program, r.State, options.Limits)
	case runs.Continuation:
		return continuation.Run(ctx, program, r.State, options.Limits)
	}
	return smallstep.Run(ctx, program, r.State, options)
}

func traceProgram(ctx context.Context, r *runs.Report, program *syntax.Program, options semantics.Options) error {
	switch r.Semantics {
	case runs.Natural:
		derivation, err := natural.Derive(ctx, program, r.State, options.Limits, r.MostShown)
		r.Run, r.Tree = derivation.Run, derivation.Tree
		return err
	case runs.Denotational:
		approximation, err := denotational.Trace(ctx, program, r.State, options.Limits, r.MostShown)
		r.Run, r.Uses = approximation.Run, approximation.Uses
		return err
	case runs.Continuation:
		passage, err := continuation.Trace(ctx, program, r.State, options.Limits, r.MostShown)
		r.Run, r.Points = passage.Run, passage.Points
		return err
	}
	sequence, err := smallstep.Trace(ctx, program, r.State, options, r.MostShown)
	r.Run, r.Sequence = sequence.Run, &sequence
	return err
}
