package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"semeq/internal/textfile"
	"semeq/lts"
	"semeq/reports"
)

// systemOutput says where a transition system goes, and in which format.
type systemOutput struct{ path, format string }

func addSystemOutput(cmd *cobra.Command) *systemOutput {
	o := &systemOutput{}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to `FILE`: .aut, .aut.gz, .dot or .svg")
	addChoiceFlag(cmd, &o.format, "format", "the `FORMAT`, whatever the file is called", "aut", "dot", "svg")
	return o
}

func (a *app) writeSystem(ctx context.Context, o *systemOutput, system *lts.System) error {
	return a.write(o.path, func(w io.Writer) error {
		switch cmp.Or(o.format, extension(o.path)) {
		case "dot", "gv":
			return reports.DOT(w, system)
		case "svg":
			return reports.SVG(w, system)
		case "gz":
			packed := gzip.NewWriter(w)
			return cmp.Or(lts.WriteAut(ctx, packed, system), packed.Close())
		}
		if a.terminal(o.path).Width > 0 { // a label can hold anything
			return lts.WriteAut(ctx, w, withPrintableLabels(*system))
		}
		return lts.WriteAut(ctx, w, system)
	})
}

func withPrintableLabels(system lts.System) *lts.System {
	system.Labels = slices.Clone(system.Labels)
	for i, label := range system.Labels {
		system.Labels[i] = textfile.Printable(label)
	}
	return &system
}
