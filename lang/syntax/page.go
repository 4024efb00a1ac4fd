package syntax

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// page lays out lines of code, and weaves in the comments and blank lines of the
// source. Each line says where in the source it begins; the comments before that
// place are written first.
type page struct {
	text     strings.Builder
	depth    int
	source   []string  // its lines
	comments []comment // not yet written

	lastDepth, lastLine int  // of the line being written; the second is in the source
	commented           bool // it has a comment, so it can take no other
}

func newPage(program *Program) *page {
	return &page{source: strings.Split(program.Text, "\n"), comments: program.comments}
}

var afterAll = Pos{Line: math.MaxInt32}

func (p Pos) compare(q Pos) int { return cmp.Or(p.Line-q.Line, p.Col-q.Col) }

func (p *page) write(code string) { p.text.WriteString(code) }

// newLine begins a line for the code at a place in the source.
func (p *page) newLine(at Pos) {
	p.flush(at, true)
	p.begin(at.Line)
}

// close begins the line that ends a body.
func (p *page) close(body extent) {
	p.depth++
	p.flush(body.next, body.closed)
	p.depth--
	p.begin(0)
}

// flush writes the comments before a place: all of them, or those that trail code.
func (p *page) flush(before Pos, all bool) {
	for ; len(p.comments) > 0 && p.comments[0].compare(before) < 0; p.comments = p.comments[1:] {
		c := p.comments[0]
		switch {
		case c.trailing && !p.commented && p.text.Len() > 0:
			p.write(" ")
		case c.trailing || all:
			p.begin(c.Line)
		default:
			return
		}
		p.write(strings.TrimRight(c.text, " \t"))
		p.commented = true
	}
}

// begin starts a line. If the source has a blank line above sourceLine, so does the page.
func (p *page) begin(sourceLine int) {
	const deepest = 40 // so that deep nesting does not make the text quadratic
	if p.text.Len() > 0 {
		p.write("\n")
		if sourceLine > max(p.lastLine, 1) && p.depth <= p.lastDepth && strings.TrimSpace(p.source[sourceLine-2]) == "" {
			p.write("\n")
		}
	}
	p.write(strings.Repeat("  ", min(p.depth, deepest)))
	p.lastDepth, p.lastLine, p.commented = p.depth, max(p.lastLine, sourceLine), false
}

func (p *page) hasComment(from, to Pos) bool {
	i, _ := slices.BinarySearchFunc(p.comments, from, comment.compare)
	return i < len(p.comments) && p.comments[i].compare(to) < 0
}

func (p *page) finish() string {
	p.flush(afterAll, true)
	return p.text.String() + "\n"
}
