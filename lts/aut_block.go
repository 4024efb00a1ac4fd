package lts

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// block is some whole lines of a file, after its header, and what they say.
// Blocks are parsed side by side, so each has its own numbers for labels.
type block struct {
	text    []byte
	readErr error // what came with the text: nil, io.EOF or a failure

	labels labelTable
	edges  []Edge
	runs   []run
	lines  int        // that were read without a fault
	fault  *lineFault // in the next line
}

func (b *block) parse(states int64) {
	b.text = unifyLineEnds(b.text)
	b.labels.reset()
	b.fault = nil
	most := bytes.Count(b.text, []byte{'\n'})
	edges, runs, lines := slices.Grow(b.edges[:0], most), slices.Grow(b.runs[:0], most), 0
	isText := bytes.IndexByte(b.text, 0) < 0
	for text := b.text; len(text) > 0; lines++ {
		end := bytes.IndexByte(text, '\n')
		line := text[:end]
		text = text[end+1:]
		from, label, to, plain := parsePlain(line)
		if !plain || !isText || int64(max(from, to)) >= states {
			if isBlankLine(line) {
				continue
			}
			var t rawTransition
			if t, b.fault = parseTransition(line, states); b.fault != nil {
				break
			}
			from, label, to = t.from, t.label, t.to
		}
		edges = append(edges, Edge{b.labels.add(label), to})
		if last := len(runs) - 1; last >= 0 && runs[last].from == from {
			runs[last].edges++
		} else {
			runs = append(runs, run{from, 1})
		}
	}
	b.edges, b.runs, b.lines = edges, runs, lines
}

func isBlankLine(line []byte) bool { return (&lineScanner{line: line}).atEnd() }

// linesBefore counts the lines before the given edge of a parsed block.
func (b *block) linesBefore(edge int) (lines int) {
	for line := range bytes.Lines(b.text) {
		if !isBlankLine(line) {
			if edge--; edge < 0 {
				break
			}
		}
		lines++
	}
	return lines
}

// parsePlain reads a line as tools write it, with no blanks but one space after
// each comma. What it accepts, parseTransition reads in the same way.
func parsePlain(line []byte) (from State, label []byte, to State, ok bool) {
	const maxDigits = 9 // so that nothing overflows
	last := len(line) - 1
	if last < len("(0,a,0") || line[0] != '(' || line[last] != ')' {
		return 0, nil, 0, false
	}
	// The brackets stop both loops.
	begin, end := 1, last-1
	for ; isDigit(line[begin]); begin++ {
		from = 10*from + State(line[begin]-'0')
	}
	for weight := State(1); isDigit(line[end]); end, weight = end-1, 10*weight {
		to += weight * State(line[end]-'0')
	}
	if uint(begin-2) >= maxDigits || uint(last-end-2) >= maxDigits || line[begin] != ',' {
		return 0, nil, 0, false
	}
	if begin++; line[begin] == ' ' {
		begin++
	}
	if line[end] == ' ' {
		end--
	}
	if begin >= end || line[end] != ',' {
		return 0, nil, 0, false
	}
	opening, closing := line[begin], line[end-1]
	if opening == '"' {
		return from, line[begin+1 : max(end-1, begin+1)], to, closing == '"' && end-begin >= 2
	}
	return from, line[begin:end], to, min(opening, closing) > ' ' && max(opening, closing) < utf8.RuneSelf
}

// renamed returns the numbers that the block's labels have in a table, to which it adds the new ones.
func (b *block) renamed(buffer []Label, table *labelTable) []Label {
	buffer = slices.Grow(buffer[:0], b.labels.count())
	for label := range Label(b.labels.count()) {
		buffer = append(buffer, table.add(b.labels.at(label)))
	}
	return buffer
}
