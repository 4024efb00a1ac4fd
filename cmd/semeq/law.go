package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"semeq/equiv"
	"semeq/lang/syntax"
)

func (a *app) lawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "law LEFT RIGHT",
		Short: "Prove or refute a law with metavariables",
		Long: `Prove or refute a law. Its two sides are given as text. A bare name where a
statement or a condition is expected (S, S1, b) stands for any one. A law that
fails is shown on its smallest instance. --tests counts instances.`,
		Example: `  semeq law 'S; skip' 'S'
  semeq law 'while b do S' 'if b then (S; while b do S) else skip'
  semeq law 'S or abort' 'S' --relation natural`,
	}
	inline, question, output := addInlineFlag(cmd), addQuestionFlags(cmd), addReportOutput(cmd, "text", "json", "html")
	cmd.RunE = func(cmd *cobra.Command, texts []string) error {
		options, err := question.options()
		if err = errors.Join(err, output.settle()); err != nil {
			return err
		}
		for i, text := range inline.texts {
			texts = slices.Insert(texts, inline.filesBefore[i]+i, text)
		}
		if len(texts) != 2 {
			return fmt.Errorf("law takes two sides, each as one quoted text, and got %d\nSee `%s --help`", len(texts), cmd.CommandPath())
		}
		left, leftErr := syntax.ParseSchema("left", texts[0])
		right, rightErr := syntax.ParseSchema("right", texts[1])
		if err := errors.Join(leftErr, rightErr); err != nil {
			return err
		}
		expectGarbage()
		bar := a.startProgress("trying states", -1)
		options.Progress, options.Picture = bar.set, output.format == "html"
		result, err := equiv.Law(cmd.Context(), left, right, options)
		if bar.stop(); err != nil {
			return err
		}
		return a.answer(cmd.Context(), []*equiv.Result{result}, question, output)
	}
	return cmd
}
