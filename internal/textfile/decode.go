// Package textfile deals with files as people save them: it decodes their
// text, shows it safely, and writes files whole or not at all.
package textfile

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ErrBinary is the error for data that is text in no known encoding.
var ErrBinary = errors.New("this is not a text file")

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode returns data as UTF-8 with \n at the ends of lines. It reads UTF-8 and
// UTF-16, with or without a byte-order mark, and takes anything else for Windows-1252.
func Decode(data []byte) (string, error) {
	source := UTF16(data)
	if source == nil {
		if data = bytes.TrimPrefix(data, []byte("\ufeff")); !utf8.Valid(data) {
			source = charmap.Windows1252
		}
	}
	if source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return "", ErrBinary
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", ErrBinary
	}
	return lineEnds.Replace(strings.TrimSuffix(string(data), "\x1a")), nil // DOS ends a file with Ctrl-Z
}

// UTF16 returns the encoding of a text that starts with head, or nil if that is not UTF-16.
func UTF16(head []byte) encoding.Encoding {
	var zeros [2]int
	head = head[:min(len(head), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// Without a mark, UTF-16 shows by the zero half of each ASCII character.
	switch quarter := len(head) / 4; {
	case bytes.HasPrefix(head, []byte{0xff, 0xfe}), zeros[1] > quarter && 8*zeros[0] < zeros[1]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(head, []byte{0xfe, 0xff}), zeros[0] > quarter && 8*zeros[1] < zeros[0]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
