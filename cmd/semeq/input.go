package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/syntax"
	"semeq/lts"
)

// input is a file, standard input or an inline text, opened and not yet read.
type input struct {
	name string
	*bufio.Reader
	file *os.File // nil unless it must be closed
}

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
func (a *app) open(inline *inlineFlag, files []string, names ...string) ([]*input, error) {
	if got := len(files) + len(inline.texts); got != len(names) {
		return nil, fmt.Errorf("%s takes %s, as a file, `-` or -e TEXT, and got %d\nSee `%s --help`",
			inline.cmd.Name(), words.Count(len(names), "program"), got, inline.cmd.CommandPath())
	}
	inputs, nextText := make([]*input, len(names)), 0
	for i, name := range names {
		if nextText < len(inline.texts) && inline.filesBefore[nextText] <= i-nextText {
			inputs[i] = &input{name: name, Reader: bufio.NewReader(strings.NewReader(inline.texts[nextText]))}
			nextText++
			continue
		}
		var err error
		if inputs[i], err = a.openFile(inline.cmd.Context(), files[i-nextText]); err != nil {
			closeAll(inputs[:i])
			return nil, err
		}
	}
	return inputs, nil
}

func (a *app) openFile(ctx context.Context, path string) (*input, error) {
	if path == "-" {
		if a.stdinTaken {
			return nil, errors.New("standard input can stand for only one file")
		}
		a.stdinTaken = true
		return &input{name: "<stdin>", Reader: bufio.NewReader(interruptible(ctx, a.stdin))}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, textfile.Fault("read", path, err)
	}
	return &input{name: path, Reader: bufio.NewReader(file), file: file}, nil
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

func closeAll(inputs []*input) {
	for _, in := range inputs {
		if in.file != nil {
			_ = in.file.Close() // it was only read
		}
	}
}

// isSystem reports whether the input is an .aut file, by its name or its first bytes.
func (in *input) isSystem() bool {
	head, _ := in.Peek(in.Size()) // a fault shows when the input is read
	name := strings.TrimSuffix(strings.ToLower(in.name), ".gz")
	return strings.HasSuffix(name, ".aut") || lts.LooksLikeAut(head)
}

// parse reads the input as a program, and prints its warnings.
func (a *app) parse(in *input, parser func(file, text string) (*syntax.Program, error)) (*syntax.Program, error) {
	if in.isSystem() {
		return nil, fmt.Errorf("%s is a transition system, and a program is needed here", in.name)
	}
	text, err := textfile.ReadAtMost(in.name, in, syntax.MaxSourceBytes)
	if err != nil {
		return nil, err
	}
	program, err := parser(in.name, string(text))
	if err != nil {
		return nil, err
	}
	a.warnOf(program)
	return program, nil
}

func (a *app) warnOf(program *syntax.Program) {
	for _, warning := range program.Warnings {
		a.warn(warning.Error())
	}
}

// onlyProgram reads the one program that a command takes.
func (a *app) onlyProgram(inline *inlineFlag, files []string) (*syntax.Program, error) {
	inputs, err := a.open(inline, files, "program")
	if err != nil {
		return nil, err
	}
	defer closeAll(inputs)
	return a.parse(inputs[0], syntax.Parse)
}

// readSystem reads the input as an .aut file, and prints the reader's notes.
func (a *app) readSystem(ctx context.Context, in *input, silent []string) (*lts.System, error) {
	system, notes, err := lts.ReadAut(ctx, in.name, in, lts.AutOptions{Silent: silent})
	for _, note := range notes {
		a.warn("note: " + note)
	}
	return system, err
}
