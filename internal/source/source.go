// Package source opens what is to be compared, and tells programs from transition systems.
package source

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"

	"semeq/internal/textfile"
	"semeq/lang/syntax"
	"semeq/lts"
)

// Input is a file, a stream or a text, opened and not yet read.
type Input struct {
	Name string
	*bufio.Reader
	file *os.File // nil unless it must be closed
}

// Of returns the input that reads r.
func Of(name string, r io.Reader) *Input { return &Input{Name: name, Reader: bufio.NewReader(r)} }

// Open opens a file.
func Open(path string) (*Input, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, textfile.Fault("read", path, err)
	}
	return &Input{Name: path, Reader: bufio.NewReader(file), file: file}, nil
}

// Close closes the inputs' files.
func Close(inputs ...*Input) {
	for _, in := range inputs {
		if in != nil && in.file != nil {
			_ = in.file.Close() // it was only read
		}
	}
}

// IsSystem reports whether the input is an .aut file, by its name or its first bytes.
func (in *Input) IsSystem() bool {
	head, _ := in.Peek(in.Size()) // a fault shows when the input is read
	name := strings.TrimSuffix(strings.ToLower(in.Name), ".gz")
	return strings.HasSuffix(name, ".aut") || lts.LooksLikeAut(head)
}

// AreSystems reports whether two inputs are transition systems. It is an error if only one is.
func AreSystems(left, right *Input) (bool, error) {
	system, program := left, right
	if right.IsSystem() {
		system, program = right, left
	}
	if system.IsSystem() && !program.IsSystem() {
		return false, fmt.Errorf("%s is a transition system and %s is a program, so they cannot be compared\n"+
			"Write the program's system from one state with `semeq lts`, and compare the two .aut files", system.Name, program.Name)
	}
	return system.IsSystem(), nil
}

// Program reads the input with syntax.Parse or syntax.ParseSchema.
func (in *Input) Program(parse func(file, text string) (*syntax.Program, error)) (*syntax.Program, error) {
	if in.IsSystem() {
		return nil, fmt.Errorf("%s is a transition system, and a program is needed here", in.Name)
	}
	text, err := textfile.ReadAtMost(in.Name, in, syntax.MaxSourceBytes)
	if err != nil {
		return nil, err
	}
	return parse(in.Name, string(text))
}
