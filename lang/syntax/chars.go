package syntax

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// fold maps the characters that typesetting puts in place of ASCII back to it.
func fold(r rune) rune {
	switch {
	case r < unicode.MaxASCII:
		return r
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	case '₀' <= r && r <= '₉':
		return r - '₀' + '0'
	case '𝟎' <= r && r <= '𝟿': // five styles of mathematical digits
		return (r-'𝟎')%10 + '0'
	case symbolFont+'(' <= r && r <= symbolFont+'>' || symbolFont+'{' <= r && r <= symbolFont+'}' || r == symbolFont+' ' || r == symbolFont+'!':
		return r - symbolFont
	case otherForms[r] != 0:
		return otherForms[r]
	case r == '\u0085' || r == '\u2028' || r == '\u2029':
		return '\n'
	case unicode.IsSpace(r):
		return ' '
	}
	for _, group := range lookalikes {
		if strings.ContainsRune(group[1:], r) {
			return rune(group[0])
		}
	}
	return r
}

// symbolFont is where a slide's text in the Symbol font lands when it is pasted: in private use.
const symbolFont = 0xf000

var otherForms = map[rune]rune{
	symbolFont + 0xa3: '≤', symbolFont + 0xb3: '≥', symbolFont + 0xb9: '≠', symbolFont + 0xd8: '¬', symbolFont + 0xd9: '∧',
	symbolFont + 0xda: '∨', symbolFont + 0xb4: '×', symbolFont + 0xd7: '*', symbolFont + 0xac: '←', symbolFont + 0xa2: '\'',
	'￢': '¬', '⌐': '¬', '⋀': '∧', '⋁': '∨', '✕': '×', '⨯': '×',
}

// Each group is an ASCII character and its look-alikes.
var lookalikes = []string{"-−‐‑‒–—―﹣", "*∗⋅·∙⋆", "/∕⁄", "'′’‘ʼʹ´", ":∶꞉", ";\u037e", "|∣", "=꞊"}

// invisible reports whether r takes no room and means nothing, as a zero-width
// space, a soft hyphen or a byte-order mark.
func invisible(r rune) bool {
	return r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return startsName(r) || isDigit(r) || r != '\u0338' && unicode.IsMark(r)
}

// displayWidth counts the columns that text takes on a terminal.
func displayWidth(text string) int {
	columns := 0
	for _, r := range text {
		switch k := width.LookupRune(r).Kind(); {
		case r == '\t':
			columns += 8 - columns%8
		case invisible(r) || unicode.Is(unicode.Mn, r):
		case k == width.EastAsianWide || k == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// clip shortens text to about the given number of characters.
func clip(text string, most int) string {
	for at := range text {
		if most--; most < 0 {
			return text[:at] + "…"
		}
	}
	return text
}
