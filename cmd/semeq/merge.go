package main

import (
	"github.com/spf13/cobra"

	"semeq/equiv/suite"
)

func (a *app) mergeCommand() *cobra.Command {
	const maxReportBytes = 512 << 20
	cmd := &cobra.Command{
		Use:   "merge REPORT.json...",
		Short: "Join the shards of a batch into one report",
		Long: `Join the JSON reports of all shards of one batch into the report that a run
without --shard gives, with its exit code. Missing, doubled, partial or
mismatched shards are refused. One whole report is just written in another format.`,
		Example: `  semeq merge part1.json part2.json part3.json -o report.html
  semeq merge report.json --format markdown`,
		Args: cobra.MinimumNArgs(1),
	}
	output := addReportOutput(cmd, batchFormats...)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if err := output.settle(); err != nil {
			return err
		}
		shards := make([]*suite.Report, len(paths))
		for i, path := range paths {
			name, data, err := a.readFile(cmd.Context(), path, maxReportBytes)
			if err != nil {
				return err
			}
			if shards[i], err = suite.ParseReport(name, data); err != nil {
				return err
			}
		}
		merged, err := suite.Merge(paths, shards)
		if err != nil {
			return err
		}
		return a.report(merged, output)
	}
	return cmd
}
