package drawing

import (
	"math"
	"strings"

	"golang.org/x/text/width"

	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/reports/internal/layout"
)

// The measures of the monospaced font in CSS, rounded up.
const (
	cellWidth  = 7.3
	lineHeight = 14.0
)

// block is lines of printable text.
type block []string

// wrap breaks text into at most the given number of lines, after a comma or a
// space where there is one. It shows where it leaves the rest out.
func wrap(text string, columns, lines int) (b block) {
	rest := []rune(textfile.Printable(text))
	for len(rest) > columns && len(b) < lines-1 {
		line := string(rest[:columns])
		if at := strings.LastIndexAny(line, ", "); at > 0 {
			line = line[:at+1]
		}
		b, rest = append(b, line), rest[len([]rune(line)):]
	}
	return append(b, words.Shorten(string(rest), columns))
}

func (b block) size() layout.Size {
	widest := 0
	for _, line := range b {
		cells := 0
		for _, r := range line {
			cells++
			if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
				cells++
			}
		}
		widest = max(widest, cells)
	}
	return layout.Size{W: 2 * math.Ceil(float64(widest)*cellWidth/2), H: float64(len(b)) * lineHeight}
}
