package syntax

import (
	"fmt"
	"strings"

	"semeq/internal/textfile"
)

// Source is a text and the name that messages call it by.
type Source struct {
	File string
	Text string // UTF-8, with \n at the ends of lines
}

// Line returns the line with the given number, or "" if there is none.
func (s Source) Line(number int) string {
	const chunk = 4096 // counting is much quicker than splitting, and a suite may have a fault in every case
	text := s.Text
	for len(text) > chunk {
		passed := strings.Count(text[:chunk], "\n")
		if passed >= number-1 {
			break
		}
		number, text = number-passed, text[chunk:]
	}
	for line := range strings.SplitSeq(text, "\n") {
		if number--; number == 0 {
			return line
		}
	}
	return ""
}

// Error is a fault in a source text, or a warning about one.
type Error struct {
	Source
	Pos
	Message string
	Hint    string // the likely fix, if there is one
}

// Error returns "file:line:column: message", the line with a caret, and the hint.
func (e *Error) Error() string {
	text := textfile.Printable(fmt.Sprintf("%s:%s: %s", e.File, e.Pos, e.Message))
	if line := e.Source.Line(e.Pos.Line); strings.TrimSpace(line) != "" {
		text += excerpt(line, e.Col)
	}
	for hint := range strings.Lines(e.Hint) {
		text += "\n  " + textfile.Printable(strings.TrimSuffix(hint, "\n"))
	}
	return text
}

// excerpt shows the part of a line around a column, and a caret below it.
func excerpt(line string, col int) string {
	const reach = 60
	runes := []rune(strings.ReplaceAll(line, "\t", " "))
	at := min(max(col-1, 0), len(runes))
	before, after := string(runes[max(at-reach, 0):at]), string(runes[at:min(at+reach, len(runes))])
	if at > reach {
		before = "…" + before
	}
	if at+reach < len(runes) {
		after += "…"
	}
	before = textfile.Printable(before)
	return "\n    " + before + textfile.Printable(after) + "\n    " + strings.Repeat(" ", displayWidth(before)) + "^"
}

// fail abandons the pass that is reading s; catch turns that into an error.
func (s Source) fail(at Pos, message, hint string) {
	panic(&Error{Source: s, Pos: at, Message: message, Hint: hint})
}

func catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Error:
		*err = fault
	default:
		panic(fault)
	}
}
