package smt

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"semeq/lang/value"
)

// Bounds on one reply, so that a solver that floods costs little.
const (
	maxReplyBytes = 4 << 20
	maxReplyDepth = 500
	maxDigits     = 100_000
)

var (
	errLongReply  = errors.New("its reply is too long")
	errDeepReply  = errors.New("its reply is nested too deeply")
	errUnbalanced = errors.New("its reply has a stray bracket")
)

// sexpr is an S-expression. Strings and quoted symbols are atoms, without their quotes.
type sexpr struct {
	atom   string
	list   []sexpr
	isList bool
}

// headed reports whether e is a list of that length that starts with the atom head.
func (e sexpr) headed(head string, length int) bool {
	return len(e.list) == length && e.list[0].atom == head
}

// integer reads a numeral, or the negation of one.
func (e sexpr) integer() (value.Int, bool) {
	digits, sign := e.atom, ""
	if e.headed("-", 2) {
		digits, sign = e.list[1].atom, "-"
	}
	if len(digits) > maxDigits || strings.Trim(digits, "0123456789") != "" {
		return value.Int{}, false
	}
	n, err := value.ParseInt(sign + digits)
	return n, err == nil
}

// replyReader reads what a solver prints, one S-expression at a time.
type replyReader struct {
	in   *bufio.Reader
	left int // bytes that the current reply may still take
}

func newReplyReader(in io.Reader) *replyReader { return &replyReader{in: bufio.NewReader(in)} }

func (r *replyReader) next() (sexpr, error) {
	r.left = maxReplyBytes
	var open [][]sexpr
	for {
		c, err := r.significantByte()
		var e sexpr
		switch {
		case err != nil:
		case c == '(' && len(open) == maxReplyDepth:
			err = errDeepReply
		case c == '(':
			open = append(open, nil)
			continue
		case c == ')' && len(open) == 0:
			err = errUnbalanced
		case c == ')':
			e, open = sexpr{list: open[len(open)-1], isList: true}, open[:len(open)-1]
		case c == '"' || c == '|':
			e.atom, err = r.quoted(c)
		default:
			e.atom, err = r.symbol(c)
		}
		if err != nil || len(open) == 0 {
			return e, err
		}
		open[len(open)-1] = append(open[len(open)-1], e)
	}
}

func (r *replyReader) readByte() (byte, error) {
	if r.left--; r.left < 0 {
		return 0, errLongReply
	}
	return r.in.ReadByte()
}

const blanks = " \t\r\n"

func (r *replyReader) significantByte() (byte, error) {
	for inComment := false; ; {
		c, err := r.readByte()
		inComment = c == ';' || inComment && c != '\n'
		if err != nil || !inComment && strings.IndexByte(blanks, c) < 0 {
			return c, err
		}
	}
}

func (r *replyReader) symbol(first byte) (string, error) {
	for text := []byte{first}; ; {
		c, err := r.readByte()
		if err != nil {
			return "", err
		}
		if strings.IndexByte(blanks+`()";|`, c) >= 0 {
			return string(text), r.in.UnreadByte()
		}
		text = append(text, c)
	}
}

// quoted reads up to the closing quote. Within a string, "" stands for one quote.
func (r *replyReader) quoted(quote byte) (string, error) {
	for text := []byte{}; ; {
		c, err := r.readByte()
		if err == nil && c == quote {
			if c, err = r.readByte(); err == nil && (c != '"' || quote != '"') {
				return string(text), r.in.UnreadByte()
			}
		}
		if err != nil {
			return "", err
		}
		text = append(text, c)
	}
}
