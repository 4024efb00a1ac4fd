package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/source"
	"semeq/internal/textfile"
	"semeq/lang/syntax"
	"semeq/reports"
)

var batchFormats = []string{"table", "json", "junit", "csv", "markdown", "html"}

func (a *app) batchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "batch SUITE.yaml... | batch --reference FILE ANSWER...",
		Short: "Check suites of pairs, or many answers against one solution",
		Long: `Check the cases of YAML suites, or compare files and folders with one reference,
which is the right side of each pair. The flags of check are the defaults of the
cases, and the limits on time and memory are for each case.

The exit code is 2 if a case is an error, else 1 if a verdict contradicts what
was expected, else 3 if one is unsettled, else 0.`,
		Example: `  semeq batch suites/core.yaml --accept tested
  semeq batch --reference examples/factorial.while examples/answers --observe y --assume 'x >= 1' -o grades.html
  semeq batch suites/proofs.yaml --shard 2/4 -o part2.json`,
		Args: cobra.MinimumNArgs(1),
	}
	question, output, silent := addQuestionFlags(cmd), addReportOutput(cmd, batchFormats...), addTauFlag(cmd)
	reference := cmd.Flags().String("reference", "", "compare each file, and each in a folder, with this `FILE`")
	pictures := cmd.Flags().Bool("pictures", false, "keep the drawings in the JSON, for an HTML report made by merge")
	var run suite.Options
	cmd.Flags().Var(&parsedFlag{set: func(text string) error { return parseShard(text, &run) }}, "shard", "run only part `I/N` of the cases, with I from 1")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		options, err := question.options()
		if err = errors.Join(err, output.settle()); err != nil {
			return err
		}
		run.Jobs, run.AcceptTested, run.Silent = cmp.Or(question.jobs, runtime.GOMAXPROCS(0)), question.accept != "", *silent
		options.Picture, options.Limits.Memory = *pictures || output.format == "html", question.expectRuns(run.Jobs)
		var cases []suite.Case
		if *reference == "" {
			cases = a.loadSuites(cmd.Context(), paths, options)
		} else if cases, err = a.answersTo(*reference, paths, options); err != nil {
			return err
		}
		expectGarbage()
		shards := max(run.Shards, 1)
		bar := a.startProgress("checking", max((len(cases)+shards-max(run.Shard, 1))/shards, 1))
		run.Progress = bar.set
		report, err := suite.Run(cmd.Context(), cases, run)
		if bar.stop(); err != nil {
			return err
		}
		for _, o := range report.Cases {
			if o.Verdict == suite.Error {
				a.warn(aboutCase(o))
			}
		}
		return a.report(report, output)
	}
	return cmd
}

// aboutCase returns a case's error with its name, unless that is a file which the error names itself.
func aboutCase(o suite.Outcome) string {
	name, isFile := textfile.Printable(o.Name), o.Suite == "" || o.Suite == o.Name
	if first, _, _ := strings.Cut(o.Error, "\n"); isFile && strings.Contains(first, name) {
		return o.Error
	}
	return "In " + name + ": " + o.Error
}

func parseShard(text string, run *suite.Options) error {
	index, count, _ := strings.Cut(text, "/")
	var indexErr, countErr error
	run.Shard, indexErr = strconv.Atoi(index)
	run.Shards, countErr = strconv.Atoi(count)
	if indexErr != nil || countErr != nil || run.Shard < 1 || run.Shard > run.Shards {
		return errors.New("it takes I/N with I from 1 to N, as in 1/4")
	}
	return nil
}

func (a *app) loadSuites(ctx context.Context, paths []string, defaults equiv.Options) (all []suite.Case) {
	for _, path := range paths {
		cases, err := a.loadSuite(ctx, path, defaults)
		if err != nil && (extension(path) == "while" || isFolder(path)) {
			err = errors.New(textfile.Printable(path) + " is not a suite; to compare programs with one solution, use --reference")
		}
		if err != nil {
			cases = []suite.Case{suite.Unreadable(path, err)}
		}
		all = append(all, cases...)
	}
	return all
}

func (a *app) loadSuite(ctx context.Context, path string, defaults equiv.Options) ([]suite.Case, error) {
	name, data, err := a.readFile(ctx, path, suite.MaxBytes)
	if err != nil {
		return nil, err
	}
	return suite.Parse(name, data, defaults)
}

// answersTo returns the cases for some answers. A fault in the reference would be one in every case, so it is an error.
func (a *app) answersTo(reference string, paths []string, options equiv.Options) ([]suite.Case, error) {
	in, err := source.OpenRegular(reference)
	if err != nil {
		return nil, err
	}
	defer source.Close(in)
	if !in.IsSystem() {
		if _, err := a.parse(in, syntax.Parse); err != nil {
			return nil, err
		}
	}
	files, err := a.expand(paths)
	if own, fault := os.Stat(reference); fault == nil {
		files = slices.DeleteFunc(files, func(path string) bool {
			info, fault := os.Stat(path)
			return fault == nil && os.SameFile(info, own) && !slices.Contains(paths, path)
		})
	}
	if err == nil && len(files) == 0 {
		err = errors.New("there are no answers beside the reference")
	}
	return suite.Against(reference, files, options), err
}

// expand lists the files in folders, and says which it leaves out.
func (a *app) expand(paths []string) ([]string, error) {
	files, skipped, err := source.Expand(paths)
	for _, path := range skipped {
		a.warn("note: skipped " + path + ", which by its name is no program")
	}
	return files, err
}

// report writes a batch's report, and sets the exit code.
func (a *app) report(report *suite.Report, output *reportOutput) error {
	a.exit = [...]int{suite.Passed: exitOK, suite.Unsettled: exitUnsettled, suite.Failed: exitDifferent, suite.Broken: exitBadInput}[report.Worst()]
	render := map[string]func(io.Writer, *suite.Report) error{
		"table": func(w io.Writer, r *suite.Report) error { return reports.Table(w, r, a.terminal(output.path)) },
		"json":  reports.JSON, "junit": reports.JUnit, "csv": reports.CSV, "markdown": reports.Markdown, "html": reports.HTML,
	}[output.format]
	err := a.write(output.path, func(w io.Writer) error { return render(w, report) })
	if err == nil && !isStdout(output.path) {
		a.warn(reports.Summary(report))
	}
	return err
}
