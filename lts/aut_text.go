package lts

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/transform"

	"semeq/internal/textfile"
)

const (
	blockBytes   = 128 << 10
	maxLineBytes = 16 << 20
	// Real files shrink some 5 to 30 times, and one line over and over about 500 times.
	maxExpansion  = 200
	freeExpansion = 128 << 20 // bytes that gzip data may always expand to
	// Memory goes by transitions, and gzip needs over a byte for each unless they repeat.
	maxLinesPerByte = 2
	freeLines       = 1 << 22
)

var gzipMagic = []byte{0x1f, 0x8b}

// textFault is a fault in the bytes of a file, as opposed to a failure to get them.
type textFault string

func (f textFault) Error() string { return string(f) }

// lineReader cuts a file into blocks of whole lines that end in \n.
type lineReader struct {
	text    io.Reader
	rest    []byte // the start of the next block
	unended bool   // the last line had no line end
}

// newLineReader undoes gzip and UTF-16.
func newLineReader(r io.Reader) (*lineReader, error) {
	head, r, err := peek(r)
	if err == nil && bytes.HasPrefix(head, gzipMagic) {
		head, r, err = peek(&unpacker{packed: countingReader{Reader: r}})
	}
	if encoding := textfile.UTF16(head); encoding != nil {
		r = transform.NewReader(r, encoding.NewDecoder())
	}
	return &lineReader{text: r}, err
}

// peek returns the first bytes of r, and a reader that still has them.
func peek(r io.Reader) ([]byte, io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 512)
	head, err := buffered.Peek(buffered.Size())
	if errors.Is(err, io.EOF) {
		return head, bytes.NewReader(head), nil
	}
	return head, buffered, err
}

// next returns the next block, in the space of buffer if it fits. With the last
// block comes io.EOF or another error.
func (r *lineReader) next(buffer []byte) (block []byte, err error) {
	block = append(slices.Grow(buffer[:0], blockBytes), r.rest...)
	for searched := 0; ; searched = len(block) - 1 {
		block = slices.Grow(block, max(blockBytes-len(block), len(block)/2))
		for err == nil && len(block) < cap(block) {
			var n int
			n, err = r.text.Read(block[len(block):cap(block)])
			block = block[:len(block)+n]
		}
		if errors.Is(err, io.EOF) {
			if r.unended = len(block) > 0 && !isLineEnd(block[len(block)-1]); r.unended {
				block = append(block, '\n')
			}
			return block, err
		}
		// A final \r may be half of \r\n, so it waits for the next block.
		end := len(bytes.TrimSuffix(block, []byte{'\r'}))
		for end > searched && !isLineEnd(block[end-1]) {
			end--
		}
		switch {
		case end > searched:
			r.rest = append(r.rest[:0], block[end:]...)
			return block[:end], err
		case err != nil:
			return block[:0], err
		case bytes.IndexByte(block[searched:], 0) >= 0:
			return block[:0], textFault(textfile.ErrBinary.Error())
		case len(block) > maxLineBytes:
			return block[:0], textFault(fmt.Sprintf("the line is longer than the limit of %d MiB", maxLineBytes>>20))
		}
	}
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// unifyLineEnds turns \r\n and \r into \n, in place.
func unifyLineEnds(text []byte) []byte {
	kept := text[:0]
	for {
		line, rest, found := bytes.Cut(text, []byte{'\r'})
		if len(kept) == 0 && !found {
			return text
		}
		if kept = append(kept, line...); !found {
			return kept
		}
		kept, text = append(kept, '\n'), bytes.TrimPrefix(rest, []byte{'\n'})
	}
}

// unpacker reads gzip data, and refuses data that expands as no real file does.
type unpacker struct {
	packed         countingReader
	unpacked       countingReader
	feeds, returns int64 // how many \n and \r have come; the larger counts the lines
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.unpacked.Reader == nil {
		var text *gzip.Reader
		if text, err = gzip.NewReader(bufio.NewReaderSize(&u.packed, 32<<10)); err == nil {
			u.unpacked.Reader = text
		}
	}
	if err == nil {
		n, err = u.unpacked.Read(p)
		u.feeds += int64(bytes.Count(p[:n], []byte{'\n'}))
		u.returns += int64(bytes.Count(p[:n], []byte{'\r'}))
	}
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = textFault("the gzip data is cut off")
	case corrupt || errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader):
		err = textFault("the gzip data is damaged")
	case u.unpacked.bytes > max(freeExpansion, maxExpansion*u.packed.bytes):
		err = textFault(fmt.Sprintf("the gzip data expands more than %d times; if that is meant, unpack it first", maxExpansion))
	case max(u.feeds, u.returns) > max(freeLines, maxLinesPerByte*u.packed.bytes):
		err = textFault(fmt.Sprintf("the gzip data expands to more than %d lines a byte; if that is meant, unpack it first", maxLinesPerByte))
	}
	return n, err
}

type countingReader struct {
	io.Reader
	bytes int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes += int64(n)
	return n, err
}
