package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"semeq/equiv"
	"semeq/internal/source"
	"semeq/lang/syntax"
	"semeq/reports"
)

func (a *app) classesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "classes PROG...",
		Short: "Group programs into equivalence classes",
		Long: `Group programs, given as files, folders or -e TEXT, into equivalence classes,
with states that tell each class from the others. --timeout is for each pair.

The exit code is 2 if a file cannot be read, else 3 if a grouping is only tested
or two classes could not be told apart, else 0.`,
		Example: `  semeq classes examples/answers --observe y --assume 'x >= 1'
  semeq classes -e 'y := 2 * x' -e 'y := x + x' -e 'y := x * x'`,
	}
	inline, question, output := addInlineFlag(cmd), addQuestionFlags(cmd), addReportOutput(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		options, err := question.options()
		if err = errors.Join(err, output.settle()); err != nil {
			return err
		}
		files, err := a.expand(paths)
		if err != nil {
			return err
		}
		var all gathered
		for _, path := range files {
			in, err := source.OpenRegular(path)
			all.add(a, path, in, err)
		}
		for i, text := range inline.texts {
			name := fmt.Sprintf("program %d", i+1)
			all.add(a, name, source.Of(name, strings.NewReader(text)), nil)
		}
		options.Limits.Memory = question.expectRuns(cmp.Or(question.jobs, runtime.GOMAXPROCS(0)))
		expectGarbage()
		bar := a.startProgress("grouping", max(len(all.programs), 1))
		options.Progress = bar.set
		grouping, err := equiv.Classes(cmd.Context(), all.programs, options)
		if bar.stop(); err != nil {
			return err
		}
		for _, class := range grouping.Classes {
			if a.exit = max(a.exit, question.exitCode(class.Verdict)); len(class.Undecided) > 0 {
				a.exit = exitUnsettled
			}
		}
		if len(all.unread) > 0 {
			a.exit = exitBadInput
		}
		return a.write(output.path, func(w io.Writer) error {
			if output.format == "json" {
				return reports.ClassesJSON(w, grouping, all.unread)
			}
			return reports.Classes(w, grouping, all.unread)
		})
	}
	return cmd
}

// gathered is the programs that could be read, and the files that could not.
type gathered struct {
	programs []*syntax.Program
	unread   []reports.Unread
}

// add reads an input, unless opening it gave an error.
func (g *gathered) add(a *app, name string, in *source.Input, err error) {
	var program *syntax.Program
	if err == nil {
		defer source.Close(in)
		program, err = a.parse(in, syntax.Parse)
	}
	if err != nil {
		a.warn(err.Error())
		g.unread = append(g.unread, reports.Unread{Name: name, Error: err.Error()})
		return
	}
	g.programs = append(g.programs, program)
}
