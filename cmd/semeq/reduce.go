package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"semeq/bisim"
	"semeq/internal/source"
	"semeq/lts"
)

var bisimilarities = []string{
	string(bisim.Strong), string(bisim.BranchingDiv), string(bisim.Branching), string(bisim.WeakDiv), string(bisim.Weak),
}

func (a *app) reduceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce FILE.aut",
		Short: "Reduce a transition system to its quotient",
		Long: `Reduce the reachable part of a transition system to its quotient by a bisimilarity.
The file may be gzipped, and - is standard input.`,
		Example: `  semeq reduce examples/buffer.aut --relation branching
  semeq reduce big.aut.gz --relation strong --tau internal,sync -o small.aut`,
		Args: cobra.ExactArgs(1),
	}
	relation, output, silent := string(bisim.Weak), addSystemOutput(cmd), addTauFlag(cmd)
	addChoiceFlag(cmd, &relation, "relation", "the `RELATION`", bisimilarities...)
	var timeout time.Duration
	addTimeoutFlag(cmd, &timeout, 0)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if err := checkOutput(output.path, output.format); err != nil {
			return err
		}
		ctx, cancel := withTimeout(cmd.Context(), timeout)
		defer cancel()
		in, err := a.openFile(ctx, files[0])
		if err != nil {
			return err
		}
		defer source.Close(in)
		if extension(in.Name) == "while" {
			return fmt.Errorf("%s is a program; reduce it with `semeq lts --reduce %s`", in.Name, relation)
		}
		system, err := a.readSystem(ctx, in, *silent)
		if err != nil {
			return err
		}
		bar := a.startProgress("reducing", -1)
		system, err = bisim.Reduce(ctx, system, bisim.Relation(relation))
		if bar.stop(); err != nil {
			return err
		}
		if uses(system, "i") && !uses(system, "tau") {
			a.warn("note: the quotient has a visible i and no tau; read it with --tau tau, or i is taken as silent")
		}
		return a.writeSystem(ctx, output, system)
	}
	return cmd
}

// uses reports whether a transition has the label.
func uses(system *lts.System, name string) bool {
	label := slices.Index(system.Labels, name)
	return label >= 0 && slices.ContainsFunc(system.Edges, func(e lts.Edge) bool { return int(e.Label) == label })
}

func addTauFlag(cmd *cobra.Command) *[]string {
	return cmd.Flags().StringSlice("tau", nil, "the silent `LABELS` of an .aut file (default tau, or i in a file without tau)")
}
