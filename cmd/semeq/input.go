package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"semeq/internal/source"
	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/syntax"
	"semeq/lts"
)

// inlineFlag is -e. It notes how many file arguments came before each text, so
// that `check a.while -e skip` and `check -e skip a.while` keep their order.
type inlineFlag struct {
	cmd         *cobra.Command
	texts       []string
	filesBefore []int
}

func addInlineFlag(cmd *cobra.Command) *inlineFlag {
	f := &inlineFlag{cmd: cmd}
	cmd.Flags().VarP(f, "expr", "e", "a program given as `TEXT`, in place of a file")
	return f
}

func (f *inlineFlag) Set(text string) error {
	f.texts, f.filesBefore = append(f.texts, text), append(f.filesBefore, f.cmd.Flags().NArg())
	return nil
}

func (f *inlineFlag) String() string { return "" }
func (f *inlineFlag) Type() string   { return "string" }

// open opens the files and inline texts in the order they were given. There must be
// one for each name, which is what messages call an inline text in that place.
func (a *app) open(inline *inlineFlag, files []string, names ...string) ([]*source.Input, error) {
	if got := len(files) + len(inline.texts); got != len(names) {
		return nil, fmt.Errorf("%s takes %s, as a file, `-` or -e TEXT, and got %d\nSee `%s --help`",
			inline.cmd.Name(), words.Count(len(names), "program"), got, inline.cmd.CommandPath())
	}
	inputs, nextText := make([]*source.Input, len(names)), 0
	for i, name := range names {
		if nextText < len(inline.texts) && inline.filesBefore[nextText] <= i-nextText {
			inputs[i] = source.Of(name, strings.NewReader(inline.texts[nextText]))
			nextText++
			continue
		}
		var err error
		if inputs[i], err = a.openFile(inline.cmd.Context(), files[i-nextText]); err != nil {
			source.Close(inputs...)
			return nil, err
		}
	}
	return inputs, nil
}

func (a *app) openFile(ctx context.Context, path string) (*source.Input, error) {
	if path == "-" {
		if a.stdinTaken {
			return nil, errors.New("standard input can stand for only one file")
		}
		a.stdinTaken = true
		return source.Of("<stdin>", interruptible(ctx, a.stdin)), nil
	}
	in, err := source.Open(path)
	if err != nil && strings.Contains(path, ":=") {
		err = fmt.Errorf("%w\nTo give a program as text, put -e before it", err)
	}
	return in, err
}

// interruptible returns a reader of r that stops waiting when ctx ends.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	out, in := io.Pipe()
	context.AfterFunc(ctx, func() { in.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(in, r)
		in.CloseWithError(err)
	}()
	return out
}

// parse reads the input as a program, and prints its warnings.
func (a *app) parse(in *source.Input, parser func(file, text string) (*syntax.Program, error)) (*syntax.Program, error) {
	program, err := in.Program(parser)
	if err != nil {
		return nil, err
	}
	for _, warning := range program.Warnings {
		a.warn(warning.Error())
	}
	return program, nil
}

// onlyProgram reads the one program that a command takes.
func (a *app) onlyProgram(inline *inlineFlag, files []string) (*syntax.Program, error) {
	inputs, err := a.open(inline, files, "program")
	if err != nil {
		return nil, err
	}
	defer source.Close(inputs...)
	return a.parse(inputs[0], syntax.Parse)
}

// readSystem reads the input as an .aut file, and prints the reader's notes.
func (a *app) readSystem(ctx context.Context, in *source.Input, silent []string) (*lts.System, error) {
	system, notes, err := lts.ReadAut(ctx, in.Name, in, lts.AutOptions{Silent: silent})
	for _, note := range notes {
		a.warn("note: " + note)
	}
	return system, err
}

// readFile returns the bytes of a file or of standard input, and what to call it.
func (a *app) readFile(ctx context.Context, path string, limit int) (name string, data []byte, err error) {
	in, err := a.openFile(ctx, path)
	if err != nil {
		return "", nil, err
	}
	defer source.Close(in)
	data, err = textfile.ReadAtMost(in.Name, in, limit)
	return in.Name, data, err
}
