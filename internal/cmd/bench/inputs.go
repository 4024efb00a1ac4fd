package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"semeq/internal/family"
	"semeq/internal/textfile"
	"semeq/lts"
)

// prepareCommand makes the benchmark write one input and exit. That is the work
// of a child, because Linux starts a child's peak memory at that of its parent.
const prepareCommand = "prepare-input"

// input is a plain .aut file whose silent label is tau, which every tool reads.
type input struct {
	name, path string
	size
	generated bool
}

type size struct{ states, transitions int }

// familyInput returns a family's member of about n states.
func (b *bench) familyInput(name string, n int) (input, error) {
	return b.prepared(input{name: name, path: filepath.Join(b.dir, fmt.Sprintf("%s-%d.aut", name, n)), generated: true}, name, n)
}

// inputs returns the user's files, and then the families.
func (b *bench) inputs() (all []input, err error) {
	for i, file := range b.files {
		name := strings.TrimSuffix(strings.TrimSuffix(filepath.Base(file), ".gz"), ".aut")
		in, err := b.prepared(input{name: name, path: filepath.Join(b.dir, fmt.Sprintf("%d-%s.aut", i, name))}, file, 0)
		if err != nil {
			return nil, err
		}
		all = append(all, in)
	}
	for _, f := range family.All {
		in, err := b.familyInput(f.Name, b.states)
		if err != nil {
			return nil, err
		}
		all = append(all, in)
	}
	return all, nil
}

func (b *bench) prepared(in input, source string, n int) (_ input, err error) {
	if in.size, err = sizeOf(in.path); err == nil {
		return in, nil
	}
	self, err := os.Executable()
	if err == nil {
		_, err = b.output("", self, prepareCommand, source, strconv.Itoa(n), in.path)
	}
	if err == nil {
		in.size, err = sizeOf(in.path)
	}
	return in, err
}

// prepare writes a family's member of about so many states, or with "0" the system in a file.
func prepare(ctx context.Context, source, states, path string) error {
	n, err := strconv.Atoi(states)
	if err != nil {
		return err
	}
	var system *lts.System
	if i := slices.IndexFunc(family.All, func(f family.Family) bool { return f.Name == source }); i >= 0 && n > 0 {
		system = family.All[i].System(n)
	} else {
		file, err := os.Open(source)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		if system, _, err = lts.ReadAut(ctx, source, file, lts.AutOptions{}); err != nil {
			return err
		}
	}
	return textfile.Write(path, func(w io.Writer) error { return lts.WriteAut(ctx, w, system) })
}

// sizeOf reads the header of an .aut file.
func sizeOf(path string) (s size, err error) {
	file, err := os.Open(path)
	if err != nil {
		return s, err
	}
	defer func() { _ = file.Close() }()
	header, _ := bufio.NewReader(file).ReadString('\n') // a fault shows as a bad header
	if _, err := fmt.Sscanf(strings.ReplaceAll(header, " ", ""), "des(%d,%d,%d)", new(int), &s.transitions, &s.states); err != nil {
		return s, fmt.Errorf("the header of %s: %w", path, err)
	}
	return s, nil
}
