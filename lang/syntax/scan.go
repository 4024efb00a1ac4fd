package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const endOfText rune = -1

// cursor is a place in the text. It never rests on an invisible character.
type cursor struct {
	offset    int
	line, col int32
	r         rune // folded
	size      int
}

type scanner struct {
	Source
	cursor
	tokens   []token
	comments []comment
}

func scan(src Source) ([]token, []comment) {
	s := &scanner{Source: src, cursor: cursor{line: 1}}
	s.advance()
	for s.skipSpace(); s.r != endOfText; s.skipSpace() {
		if len(s.tokens) == maxTokens {
			s.fail(s.pos(), fmt.Sprintf("the program is too long: the limit is %d words and symbols", maxTokens), "")
		}
		if len(s.tokens) == cap(s.tokens) && s.offset > 1<<12 { // growing by steps would copy a long program many times
			expected := len(s.tokens) + len(s.tokens)*(len(s.Text)-s.offset)/s.offset
			s.tokens = slices.Grow(s.tokens, min(expected+expected/16, maxTokens)+1-len(s.tokens))
		}
		start := s.cursor
		k, text := s.token()
		s.tokens = append(s.tokens, token{k, text, start.line, start.col})
	}
	// A missing ending is reported where the code ends, not on a blank last line.
	end := token{kind: tokEnd, line: 1, col: 1}
	if n := len(s.tokens); n > 0 {
		last := s.tokens[n-1]
		end.line, end.col = last.line, last.col+int32(utf8.RuneCountInString(last.text))
	}
	return append(s.tokens, end), s.comments
}

func (c cursor) pos() Pos { return Pos{int(c.line), int(c.col)} }

func (s *scanner) advance() {
	for {
		if s.size == 1 && s.r == '\n' {
			s.line, s.col = s.line+1, 0
		}
		s.offset += s.size
		s.col++
		if s.offset == len(s.Text) {
			s.r, s.size = endOfText, 0
			return
		}
		s.r, s.size = utf8.DecodeRuneInString(s.Text[s.offset:])
		if !invisible(s.r) {
			s.r = fold(s.r)
			return
		}
	}
}

func (s *scanner) peek() rune {
	here := s.cursor
	s.advance()
	next := s.r
	s.cursor = here
	return next
}

func (s *scanner) skipSpace() {
	for {
		switch {
		case s.r == ' ' || '\t' <= s.r && s.r <= '\r':
			s.advance()
		case s.r == '#' || s.r == '/' && (s.peek() == '/' || s.peek() == '*'):
			s.comment()
		default:
			return
		}
	}
}

func (s *scanner) comment() {
	start := s.cursor
	if s.r == '/' && s.peek() == '*' {
		s.advance()
		for s.advance(); s.r != '*' || s.peek() != '/'; s.advance() {
			if s.r == endOfText {
				s.fail(start.pos(), "this comment is never closed", "End it with `*/`.")
			}
		}
		s.advance()
		s.advance()
	} else {
		for s.r != '\n' && s.r != '\v' && s.r != '\f' && s.r != endOfText { // slides break lines with \v, and PDFs pages with \f
			s.advance()
		}
	}
	trailing := len(s.tokens) > 0 && s.tokens[len(s.tokens)-1].line == start.line
	s.comments = append(s.comments, comment{start.pos(), s.Text[start.offset:s.offset], trailing})
}

func (s *scanner) token() (kind, string) {
	switch {
	case isDigit(s.r):
		return tokNumber, s.number()
	case startsName(s.r):
		word := s.word()
		if k := keywordKind(word); k != "" {
			return k, word
		}
		return tokName, word
	}
	return s.symbol()
}

func (s *scanner) take(text *strings.Builder, wanted func(rune) bool) {
	for ; wanted(s.r); s.advance() {
		text.WriteRune(s.r)
	}
}

func (s *scanner) number() string {
	start := s.pos()
	var digits strings.Builder
	s.take(&digits, isDigit)
	if digits.Len() > maxDigits {
		s.fail(start, fmt.Sprintf("this number is too long: the limit is %d digits", maxDigits), "")
	}
	if s.r == '.' && isDigit(s.peek()) {
		s.fail(start, "numbers are integers, so they have no decimal point", "Scale the values, or divide with `/`, which truncates.")
	}
	if here := s.cursor; startsName(s.r) {
		// "x>0do" is plain enough, but "2x" is a product or a bad name.
		if word := s.word(); keywordKind(word) == "" {
			s.fail(start, "a number runs into a name", fmt.Sprintf("To multiply, write `%s * %s`. Numbers are decimal, and a name cannot start with a digit.", clip(digits.String(), 20), clip(word, 20)))
		}
		s.cursor = here
	}
	return digits.String()
}

// word reads a name. NFKC makes accents, ligatures and the italic letters of a
// PDF the same as the typed ones.
func (s *scanner) word() string {
	start := s.pos()
	var text strings.Builder
	s.take(&text, continuesName)
	word := norm.NFKC.String(text.String())
	if first, _ := utf8.DecodeRuneInString(word); !startsName(first) ||
		strings.ContainsFunc(word, func(r rune) bool { return !continuesName(fold(r)) }) {
		s.fail(start, "this name has a character that is not a plain letter", "")
	}
	for ; s.r == '\'' || s.r == '″'; s.advance() {
		word += "'"
		if s.r == '″' {
			word += "'"
		}
	}
	return word
}

func (s *scanner) symbol() (kind, string) {
	start := s.cursor
	first := s.r
	s.advance()
	for first == ':' && s.r == ' ' && s.peek() == '=' { // typeset := often comes out as ": ="
		s.advance()
	}
	k := symbols[string([]rune{first, s.r})]
	if k != "" {
		s.advance()
	} else if k = symbols[string(first)]; k == "" {
		s.fail(start.pos(), fmt.Sprintf("unexpected character %q", first), characterHint(first))
	}
	return k, s.Text[start.offset:s.offset]
}
