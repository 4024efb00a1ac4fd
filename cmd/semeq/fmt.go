package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"semeq/internal/source"
	"semeq/internal/textfile"
	"semeq/lang/syntax"
)

func (a *app) fmtCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fmt PROG...",
		Short: "Print programs in standard form",
		Long: `Print programs in standard form: one statement to a line, standard spellings,
round brackets, and every comment. A program with an error does not stop the rest.`,
		Example: `  semeq fmt -e 'WHILE ¬(x = 1) DO y ← y × x; x ← x − 1 OD'
  semeq fmt -w answers/*.while
  semeq fmt --check examples/*.while`,
	}
	inline := addInlineFlag(cmd)
	rewrite := cmd.Flags().BoolP("write", "w", false, "replace each file with its standard form, in UTF-8")
	check := cmd.Flags().Bool("check", false, "list the programs that are not in standard form, and exit 1 if there are any")
	cmd.MarkFlagsMutuallyExclusive("write", "check")
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if *rewrite && (len(inline.texts) > 0 || slices.Contains(files, "-")) {
			return errors.New("-w replaces files, so it cannot take `-` or -e")
		}
		if len(inline.texts) > 0 || len(files) == 0 {
			inputs, err := a.open(inline, files, "program")
			if err != nil {
				return err
			}
			return a.format(inputs[0], false, *check)
		}
		var faults []error
		for _, path := range files {
			in, err := a.openFile(cmd.Context(), path)
			if err == nil {
				err = a.format(in, *rewrite, *check)
			}
			if faults = append(faults, err); cmd.Context().Err() != nil {
				break
			}
		}
		return errors.Join(faults...)
	}
	return cmd
}

// format prints, rewrites or checks one input, and closes it.
func (a *app) format(in *source.Input, rewrite, check bool) error {
	var original string
	program, err := a.parse(in, func(file, text string) (*syntax.Program, error) {
		original = text
		return syntax.Parse(file, text)
	})
	if source.Close(in); err != nil {
		return err
	}
	text, err := syntax.Format(program)
	path := ""
	switch {
	case err != nil:
		return err
	case (check || rewrite) && text == original:
		return nil
	case check:
		a.exit, text = exitDifferent, textfile.Printable(in.Name)+"\n"
	case rewrite:
		path = in.Name
	case terminalWidth(a.stdout) > 0:
		text = textfile.PrintableLines(text) // a comment can hold anything
	}
	return a.write(path, func(w io.Writer) error {
		_, err := fmt.Fprint(w, text)
		return err
	})
}
