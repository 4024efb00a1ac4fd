package lts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"semeq/internal/flat"
	"semeq/internal/textfile"
	"semeq/internal/words"
)

const (
	maxTransitions = 500_000_000
	maxLabelBytes  = 512 << 20 // of all distinct labels together
	// maxIsolated bounds the states that a header may claim beyond those that
	// its transitions can mention, so that memory stays in proportion to the file.
	maxIsolated = 1 << 22
)

// AutOptions say how to read an .aut file.
type AutOptions struct {
	// Silent names the silent labels. If it is empty, the silent label is tau,
	// or i in a file that has no tau. If it leaves out tau, a label tau in the
	// file is renamed "tau (visible)".
	Silent []string
}

// LooksLikeAut reports whether a file that starts with head is gzipped, or starts as an .aut file does.
func LooksLikeAut(head []byte) bool {
	if bytes.HasPrefix(head, gzipMagic) {
		return true
	}
	if encoding := textfile.UTF16(head); encoding != nil {
		head, _ = encoding.NewDecoder().Bytes(head) // what cannot be decoded does not match
	}
	s := lineScanner{line: head}
	return s.accept("des") && s.accept("(")
}

// ReadAut reads a system in the .aut format, gzipped or not. States keep their
// numbers, and the edges of a state their order. An error in the text starts
// with "name:line:column:". The notes tell the user of choices about silent labels.
//
// A Read of r that blocks is not interrupted when ctx ends.
func ReadAut(ctx context.Context, name string, r io.Reader, options AutOptions) (system *System, notes []string, err error) {
	a := &autReader{name: name, line: 1, labels: newLabelTable(), runs: make([][]run, 1)}
	if a.lines, err = newLineReader(r); err != nil {
		return nil, nil, a.readFailure(err)
	}
	if err := a.read(ctx); err != nil {
		return nil, nil, err
	}
	system = &System{Initial: State(a.initial.value), Labels: labelsAsUTF8(a.labels.names())}
	system.First, system.Edges = groupBySource(int(a.states.value), a.runs, a.edges)
	for _, note := range hide(system, options.Silent, a.hasTau) {
		notes = append(notes, textfile.Printable(name+": "+note))
	}
	return system, notes, nil
}

// autReader gathers the blocks of a file. It allocates in proportion to what it has read.
type autReader struct {
	name  string
	lines *lineReader
	line  int // the number of the first line not yet gathered
	header
	headerLine int

	labels  *labelTable
	hasTau  bool
	renamed []Label
	edges   []Edge
	runs    [][]run
}

func (a *autReader) read(ctx context.Context) error {
	first, err := a.readHeader(ctx)
	if err != nil {
		return err
	}
	err = pipeline(ctx, func(b *block) bool {
		if first != nil {
			*b, first = *first, nil
		} else {
			b.text, b.readErr = a.lines.next(b.text)
		}
		return b.readErr == nil
	}, func(b *block) { b.parse(a.states.value) }, a.gather)
	if err == nil && int64(len(a.edges)) < a.transitions.value {
		return a.errorAt(a.line-1, 1, "the file ends after %s, but the header says %s: the file is cut off, or the count is wrong",
			words.Count(len(a.edges), "transition"), words.Number(a.transitions.value))
	}
	return err
}

// readHeader reads up to the end of the header, and returns the rest of its block.
func (a *autReader) readHeader(ctx context.Context) (*block, error) {
	b := &block{}
	for b.readErr == nil {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b.text, b.readErr = a.lines.next(b.text)
		for text := unifyLineEnds(b.text); len(text) > 0; a.line++ {
			var line []byte
			if line, text, _ = bytes.Cut(text, []byte{'\n'}); !isBlankLine(line) {
				b.text, a.headerLine = text, a.line
				a.line++
				return b, a.setHeader(line)
			}
		}
	}
	if errors.Is(b.readErr, io.EOF) {
		return nil, a.errorAt(1, 1, "the file is empty; expected the header `%s`", headerForm)
	}
	return nil, a.readFailure(b.readErr)
}

func (a *autReader) setHeader(line []byte) error {
	var fault *lineFault
	switch a.header, fault = parseHeader(line); {
	case fault != nil:
		return a.errorAt(a.headerLine, fault.column, "%s", fault.message)
	case a.transitions.value > maxTransitions:
		return a.errorAt(a.headerLine, a.transitions.column, "the header claims %s transitions, and the limit is %s",
			a.transitions, words.Number(maxTransitions))
	case a.states.value > 2*a.transitions.value+maxIsolated:
		return a.errorAt(a.headerLine, a.states.column, "the header claims %s states, far more than %s can mention; the limit is %s more",
			a.states, words.Count(a.transitions.value, "transition"), words.Number(maxIsolated))
	}
	return nil
}

// gather adds the next block to the system.
func (a *autReader) gather(b *block) error {
	if room := int(a.transitions.value) - len(a.edges); len(b.edges) > room {
		return a.errorAt(a.line+b.linesBefore(room), 1, "the header says %s, and this is one more",
			words.Count(a.transitions.value, "transition"))
	}
	if a.line += b.lines; b.fault != nil {
		isLast := errors.Is(b.readErr, io.EOF) && bytes.Count(b.text, []byte{'\n'}) == b.lines+1
		if isLast && a.lines.unended && !bytes.HasSuffix(trimBlanksRight(b.text), []byte{')'}) {
			b.fault.message += "; the file may be cut off"
		}
		return a.errorAt(a.line, b.fault.column, "%s", b.fault.message)
	}
	if b.readErr != nil && !errors.Is(b.readErr, io.EOF) {
		return a.readFailure(b.readErr)
	}
	if a.renamed = b.renamed(a.renamed, a.labels); len(a.labels.text) > maxLabelBytes {
		return a.errorAt(a.line-1, 1, "the labels up to here take more than the limit of %d MiB", maxLabelBytes>>20)
	}
	a.hasTau = a.hasTau || slices.Contains(a.renamed, Tau)
	added := a.extendEdges(len(b.edges))
	for i, e := range b.edges {
		added[i] = Edge{a.renamed[e.Label], e.To}
	}
	a.keepRuns(b.runs)
	return nil
}

// keepRuns copies runs into lists of doubling size, which never have to move.
func (a *autReader) keepRuns(runs []run) {
	if last := a.runs[len(a.runs)-1]; len(last)+len(runs) > cap(last) {
		a.runs = append(a.runs, flat.Make[run](max(len(runs), 2*cap(last)))[:0])
	}
	last := &a.runs[len(a.runs)-1]
	*last = append(*last, runs...)
}

// extendEdges returns n more edges. It grows towards the header's count in
// steps that the edges read so far justify, and ends exactly there.
func (a *autReader) extendEdges(n int) []Edge {
	needed := len(a.edges) + n
	if needed > cap(a.edges) {
		size := int(a.transitions.value)
		for size > max(2*needed, 16*min(needed, 1<<20)) {
			size = (size + 1) / 2
		}
		a.edges = append(flat.Make[Edge](size)[:0], a.edges...)
	}
	a.edges = a.edges[:needed]
	return a.edges[needed-n:]
}

func (a *autReader) errorAt(line, column int, format string, args ...any) error {
	return errors.New(textfile.Printable(fmt.Sprintf("%s:%d:%d: %s", a.name, line, column, fmt.Sprintf(format, args...))))
}

func (a *autReader) readFailure(err error) error {
	if fault, ok := errors.AsType[textFault](err); ok {
		return a.errorAt(a.line, 1, "%s", fault)
	}
	return textfile.Fault("read", a.name, err)
}
