package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/source"
	"semeq/internal/textfile"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/reports"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check LEFT RIGHT",
		Short: "Compare two programs, or two .aut files",
		Long: `Compare two programs from every initial state, or two .aut files.
Each side is a file, - for standard input, or -e TEXT. For .aut files there is
a time limit only if --timeout is given.

The exit code is 0 for equivalent, 1 for different, 3 for tested or unknown,
and 2 for bad usage or input.`,
		Example: `  semeq check examples/factorial.while examples/factorial-wrong.while --assume 'x >= 1'
  semeq check -e 'x := 1 or abort' -e 'x := 1' --relation all
  semeq check examples/buffer.aut examples/buffer-spec.aut --relation branching
  semeq check old.while new.while --observe y -o report.html`,
	}
	inline, question, output := addInlineFlag(cmd), addQuestionFlags(cmd, allRelations), addReportOutput(cmd, "text", "json", "html")
	silent := addTauFlag(cmd)
	smtFolder := cmd.Flags().String("emit-smt", "", "write a proof's obligations into `DIR`, for another solver to check")
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		options, err := question.options()
		if err = errors.Join(err, output.settle()); err != nil {
			return err
		}
		options.Picture, options.Obligations = output.format == "html", *smtFolder != ""
		inputs, err := a.open(inline, files, "left", "right")
		if err != nil {
			return err
		}
		defer source.Close(inputs...)
		var results []*equiv.Result
		switch systems, mixed := source.AreSystems(inputs[0], inputs[1]); {
		case mixed != nil:
			err = mixed
		case systems:
			if question.expectRuns(4); !cmd.Flags().Changed("timeout") {
				options.Timeout = 0
			}
			results, err = a.checkSystems(cmd.Context(), inputs, *silent, options)
		case *silent != nil:
			err = errors.New("--tau is for .aut files; in a program, every step that --watch does not show is silent")
		default:
			results, err = a.checkPrograms(cmd.Context(), inputs, options)
		}
		if err == nil && options.Obligations {
			err = a.emitObligations(*smtFolder, results)
		}
		if err != nil {
			return err
		}
		return a.answer(cmd.Context(), results, question, output)
	}
	return cmd
}

func (a *app) checkPrograms(ctx context.Context, inputs []*source.Input, options equiv.Options) ([]*equiv.Result, error) {
	start := time.Now()
	expectGarbage()
	left, leftErr := a.parse(inputs[0], syntax.Parse)
	right, rightErr := a.parse(inputs[1], syntax.Parse)
	if err := errors.Join(leftErr, rightErr); err != nil {
		return nil, err
	}
	bar := a.startProgress("trying states", -1)
	defer bar.stop()
	if options.Progress, options.Timeout = bar.set, timeLeft(options.Timeout, start); options.Relation == allRelations {
		return equiv.CheckAll(ctx, left, right, options)
	}
	result, err := equiv.Check(ctx, left, right, options)
	return []*equiv.Result{result}, err
}

func (a *app) checkSystems(ctx context.Context, inputs []*source.Input, silent []string, options equiv.Options) ([]*equiv.Result, error) {
	ctx, cancel := withTimeout(ctx, options.Timeout)
	defer cancel()
	var systems [2]equiv.System
	for i, in := range inputs {
		system, err := a.readSystem(ctx, in, silent)
		if limit := semantics.LimitOf(err); limit != "" {
			return []*equiv.Result{equiv.NotRead(options, limit)}, nil
		} else if err != nil {
			return nil, err
		}
		systems[i] = equiv.System{Name: in.Name, System: system}
	}
	bar := a.startProgress("comparing", -1)
	defer bar.stop()
	if options.Relation == allRelations {
		return equiv.CheckAllSystems(ctx, systems[0], systems[1], options)
	}
	result, err := equiv.CheckSystems(ctx, systems[0], systems[1], options)
	return []*equiv.Result{result}, err
}

// answer writes the results for one pair, and sets the exit code. After an interrupt there is no answer.
func (a *app) answer(ctx context.Context, results []*equiv.Result, question *questionFlags, output *reportOutput) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	overall := equiv.Overall(results)
	a.exit = question.exitCode(overall.Verdict)
	return a.write(output.path, func(w io.Writer) error {
		switch several := question.relation == allRelations; {
		case output.format == "html":
			report := &suite.Report{Schema: suite.Schema}
			for _, r := range results {
				report.Cases = append(report.Cases, suite.Outcome{Name: string(r.Relation), Result: *r})
			}
			return reports.HTML(w, report)
		case output.format == "json" && several:
			return reports.SpectrumJSON(w, results)
		case output.format == "json":
			return reports.ResultJSON(w, overall)
		case several:
			return reports.Spectrum(w, results, a.terminal(output.path))
		}
		return reports.Text(w, overall, a.terminal(output.path))
	})
}

// emitObligations writes each obligation of the results' proofs to a file of its own.
func (a *app) emitObligations(folder string, results []*equiv.Result) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return textfile.Fault("make", folder, err)
	}
	written := map[string]bool{}
	for _, r := range results {
		if r.Proof == nil {
			continue
		}
		for _, o := range r.Proof.Obligations {
			if written[o.Script] {
				continue
			}
			written[o.Script] = true
			path := filepath.Join(folder, fmt.Sprintf("%03d-%s.smt2", len(written), o.Name))
			if err := a.write(path, func(w io.Writer) error { _, err := io.WriteString(w, o.Script); return err }); err != nil {
				return err
			}
		}
	}
	if len(written) == 0 {
		a.warn("note: nothing was written to " + folder + ", since no proof rests on the solver")
	}
	return nil
}
