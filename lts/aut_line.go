package lts

import (
	"bytes"
	"fmt"
	"math"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"semeq/internal/textfile"
	"semeq/internal/words"
)

// This file defines the lines of the format, and says what is wrong with one.
// It is not tuned: aut_block.go reads plainly written lines without it.

const (
	headerForm     = "des (initial state, transitions, states)"
	transitionForm = `(from, "label", to)`
)

// lineFault says what is wrong with a line.
type lineFault struct {
	column  int
	message string
}

// lineScanner reads one line, without its end. After a fault it reads nothing.
type lineScanner struct {
	line  []byte
	at    int
	fault *lineFault
}

// decodeRune reads UTF-8, and takes a byte that is not UTF-8 for Windows-1252.
func decodeRune(text []byte) (rune, int) {
	r, size := utf8.DecodeRune(text)
	if r == utf8.RuneError && size == 1 {
		r = fromWindows1252(text[0])
	}
	return r, size
}

func decodeLastRune(text []byte) (rune, int) {
	_, size := utf8.DecodeLastRune(text)
	return decodeRune(text[len(text)-size:])
}

// fromWindows1252 keeps the five unassigned bytes apart, as browsers do.
func fromWindows1252(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}

// isBlank accepts spaces of any width, the byte-order mark, and the Ctrl-Z with which DOS ends a file.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == 0x1a }

func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

func isDigit(b byte) bool { return b-'0' <= 9 }

func trimBlanksRight(text []byte) []byte {
	for r, size := decodeLastRune(text); isBlank(r); r, size = decodeLastRune(text) {
		text = text[:len(text)-size]
	}
	return text
}

// atEnd skips blanks, and reports whether nothing follows.
func (s *lineScanner) atEnd() bool {
	for r, size := decodeRune(s.line[s.at:]); isBlank(r); r, size = decodeRune(s.line[s.at:]) {
		s.at += size
	}
	return s.at == len(s.line)
}

func (s *lineScanner) column() int {
	return 1 + utf8.RuneCount(bytes.TrimPrefix(s.line[:s.at], []byte("\ufeff")))
}

func (s *lineScanner) fail(format string, args ...any) {
	if s.fault == nil {
		s.fault = &lineFault{s.column(), fmt.Sprintf(format, args...)}
	}
	s.at = len(s.line)
}

func (s *lineScanner) failExpecting(what string) {
	found := "the end of the line"
	if !s.atEnd() {
		found = "`" + words.Shorten(string(s.line[s.at:min(s.at+100, len(s.line))]), 20) + "`"
	}
	s.fail("expected %s, found %s", what, found)
}

// accept reads a token, in any letter case, if it comes next.
func (s *lineScanner) accept(token string) bool {
	if s.atEnd() || !bytes.EqualFold(s.line[s.at:min(s.at+len(token), len(s.line))], []byte(token)) {
		return false
	}
	s.at += len(token)
	return true
}

func (s *lineScanner) expect(token string) {
	if !s.accept(token) {
		s.failExpecting("`" + token + "`")
	}
}

func (s *lineScanner) expectEnd() {
	if s.expect(")"); !s.atEnd() {
		s.failExpecting("the end of the line")
	}
}

// number is a number and where it stands.
type number struct {
	value  int64
	digits []byte
	column int
}

func (n number) String() string { return words.Shorten(string(n.digits), 24) }

// number reads a number. One that does not fit gets a value above every limit.
func (s *lineScanner) number(what string) number {
	if s.atEnd() || !isDigit(s.line[s.at]) {
		s.failExpecting(what)
	}
	n, begin := number{column: s.column()}, s.at
	for ; s.at < len(s.line) && isDigit(s.line[s.at]); s.at++ {
		n.value = min(10*n.value+int64(s.line[s.at]-'0'), math.MaxInt64/16)
	}
	n.digits = s.line[begin:s.at]
	return n
}

// stateNumber reads a number where mCRL2 allows a distribution, as in `1 1/2 2`.
func (s *lineScanner) stateNumber(what string) number {
	n := s.number(what)
	if ahead := *s; ahead.number("").digits != nil && ahead.accept("/") {
		s.atEnd()
		s.fail("this is a probability, and probabilistic systems are not supported")
	}
	return n
}

func (s *lineScanner) checkRange(state number, states int64) {
	if s.fault == nil && state.value >= states {
		s.fault = &lineFault{state.column, fmt.Sprintf(
			"state %s is out of range: the header says %s, numbered from 0", state, words.Count(states, "state"))}
	}
}

func (s *lineScanner) checkIsText() {
	if at := bytes.IndexByte(s.line, 0); at >= 0 {
		s.at = at
		s.fail("%s", textfile.ErrBinary)
	}
}

// header is the first line of a file.
type header struct{ initial, transitions, states number }

func parseHeader(line []byte) (h header, fault *lineFault) {
	s := lineScanner{line: line}
	if s.checkIsText(); !s.accept("des") {
		s.failExpecting("the header `" + headerForm + "`")
	}
	s.expect("(")
	h.initial = s.stateNumber("the initial state")
	s.expect(",")
	h.transitions = s.number("the number of transitions")
	s.expect(",")
	h.states = s.number("the number of states")
	s.expectEnd()
	s.checkRange(h.initial, h.states.value)
	return h, s.fault
}

// rawTransition is a transition as a line gives it.
type rawTransition struct {
	from, to State
	label    []byte
}

// parseTransition reads a line that is not blank.
func parseTransition(line []byte, states int64) (rawTransition, *lineFault) {
	s := lineScanner{line: line}
	if s.checkIsText(); !s.accept("(") {
		s.failExpecting("a transition `" + transitionForm + "`")
	}
	from := s.stateNumber("the number of the source state")
	s.expect(",")
	label := s.label()
	s.expect(",")
	to := s.stateNumber("the number of the target state")
	s.expectEnd()
	s.checkRange(from, states)
	s.checkRange(to, states)
	return rawTransition{State(from.value), State(to.value), label}, s.fault
}

// label reads a label. The format has no escapes, so a quoted label reaches to
// the last quote of the line, and a bare one to the last comma.
func (s *lineScanner) label() []byte {
	s.atEnd()
	rest := s.line[s.at:]
	if r, opening := decodeRune(rest); isQuote(r) {
		for inside := rest[opening:]; len(inside) > 0; {
			r, size := decodeLastRune(inside)
			if inside = inside[:len(inside)-size]; isQuote(r) {
				s.at += opening + len(inside) + size
				return inside
			}
		}
		s.fail("the label has no closing quote")
		return nil
	}
	comma := bytes.LastIndexByte(rest, ',')
	label := trimBlanksRight(rest[:max(comma, 0)])
	if len(label) == 0 {
		s.failExpecting("a label, a comma and the target state")
	}
	s.at += len(label)
	return label
}
