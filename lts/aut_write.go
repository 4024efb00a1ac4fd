package lts

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"semeq/internal/words"
)

// lineBytes bounds a line without its label, and the slack that appendNumber needs.
const lineBytes = len(`(4294967295,"",4294967295)`+"\n") + 8

// WriteAut writes a system in the .aut format, as mCRL2 does. ReadAut gives back
// each label exactly, if it is told that only tau is silent. The format cannot
// hold a cut state, nor a label that is not one line of text.
func WriteAut(ctx context.Context, w io.Writer, s *System) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if len(s.Cut) > 0 {
		return errors.New("the system is cut short, and an .aut file would pass it off as whole")
	}
	quoted, longest := make([]bool, len(s.Labels)), 0
	for label, name := range s.Labels {
		if !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return r == '\n' || r == '\r' || r == 0 }) {
			return fmt.Errorf("an .aut file cannot hold the label %q", words.Shorten(name, 40))
		}
		quoted[label], longest = needsQuotes(name), max(longest, len(name))
	}
	if _, err := fmt.Fprintf(w, "des (%d,%d,%d)\n", s.Initial, s.Transitions(), s.States()); err != nil {
		return err
	}
	type piece struct {
		begin, end int // in s.Edges
		text       []byte
	}
	next, edgesPerPiece := 0, 1+4*blockBytes/(lineBytes+longest)
	return pipeline(ctx, func(p *piece) bool {
		p.begin, p.end = next, min(next+edgesPerPiece, len(s.Edges))
		next = p.end
		return next < len(s.Edges)
	}, func(p *piece) {
		p.text = appendLines(slices.Grow(p.text[:0], (p.end-p.begin)*(lineBytes+longest)), s, quoted, p.begin, p.end)
	}, func(p *piece) error {
		_, err := w.Write(p.text)
		return err
	})
}

// needsQuotes is false only for a label that has a quote in it and can stand
// bare, because mCRL2 ends a quoted label at the first quote.
func needsQuotes(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return !strings.Contains(name, `"`) || isQuote(first) || strings.ContainsFunc(name, func(r rune) bool { return r == ',' || isBlank(r) })
}

// appendLines appends the lines of s.Edges[begin:end].
func appendLines(text []byte, s *System, quoted []bool, begin, end int) []byte {
	after, _ := slices.BinarySearch(s.First, uint32(begin)+1)
	for at := begin; at < end; at++ {
		for int(s.First[after]) <= at {
			after++
		}
		e := s.Edges[at]
		text = appendNumber(append(text, '('), State(after-1))
		if quoted[e.Label] {
			text = append(append(append(text, ',', '"'), s.Labels[e.Label]...), '"', ',')
		} else {
			text = append(append(append(text, ','), s.Labels[e.Label]...), ',')
		}
		text = append(appendNumber(text, e.To), ')', '\n')
	}
	return text
}

// appendNumber appends n in decimal. It makes eight digits at once, one in each
// byte of a word, by dividing all lanes of the word with one multiplication.
func appendNumber(text []byte, n uint32) []byte {
	const eightDigits = 100_000_000
	leadingZeros := true
	if n >= eightDigits {
		text, n, leadingZeros = appendNumber(text, n/eightDigits), n%eightDigits, false
	}
	fours := uint64(n/10_000) | uint64(n%10_000)<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	digits := tens | (twos-10*tens)<<8
	skipped := 0
	if leadingZeros {
		skipped = bits.TrailingZeros64(digits|1<<56) / 8
	}
	text = binary.LittleEndian.AppendUint64(text, (digits|0x30303030_30303030)>>(8*skipped))
	return text[:len(text)-skipped]
}
