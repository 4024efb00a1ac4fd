package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"semeq/gen"
	"semeq/internal/words"
	"semeq/lang/syntax"
)

func (a *app) genCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gen",
		Short: "Print seeded random programs",
		Long: `Print well-formed random programs, one to a line. The same flags give the same
programs, and a larger --count only adds more.`,
		Example: `  semeq gen --count 5 --size 6 --vars a,b --without par,abort
  semeq gen --seed 7 --size 20 | semeq fmt -`,
		Args: cobra.NoArgs,
	}
	count, options := 1, gen.ProgramOptions{Size: 10}
	seed := cmd.Flags().Int64("seed", 1, "the `N` that picks the programs")
	addCountFlag(cmd, &count, "count", "print `N` programs")
	addCountFlag(cmd, &options.Size, "size", "put up to about `N` statements in each")
	vars := addTextFlag(cmd, "vars", "the free `VARS` that may occur (default x,y,z)")
	without := cmd.Flags().StringSlice("without", nil, "leave out these `CONSTRUCTS`: "+strings.Join(gen.ConstructNames(), ", "))
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if options.Size > gen.MaxProgramSize {
			return fmt.Errorf("--size is at most %s", words.Number(gen.MaxProgramSize))
		}
		if options.Without, err = gen.ParseConstructs(*without); err != nil {
			return err
		}
		if options.Vars, err = vars.names(); err != nil {
			return err
		}
		if err := checkGenVars(options.Vars); err != nil {
			return err
		}
		return a.write("", func(w io.Writer) (err error) {
			for n := 0; n < count && err == nil && cmd.Context().Err() == nil; n++ {
				_, err = fmt.Fprintln(w, gen.Program(options, *seed, n).Text)
			}
			return err
		})
	}
	return cmd
}

// checkGenVars refuses what the generator would silently pass over.
func checkGenVars(names []string) error {
	if names != nil && len(names) == 0 {
		return errors.New("--vars needs at least one name")
	}
	for _, name := range names {
		if _, err := syntax.Parse("", "_ := "+name); err != nil {
			return fmt.Errorf("--vars names %s, which is a keyword in a program that does not assign to it", name)
		}
	}
	return nil
}
