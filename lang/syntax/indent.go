package syntax

import (
	"fmt"
	"strings"
)

// This file warns where the layout of a program says one thing and the grammar another.

// bareBody holds the token indices of an `if` or `while`, and of its last body.
type bareBody struct{ head, body int }

// checkIndentation looks at the statement that follows a `;`.
func (p *parser) checkIndentation() {
	if p.bare == nil {
		return
	}
	head, body, next := p.tokens[p.bare.head], p.tokens[p.bare.body], p.tok()
	var misleading bool
	if p.startsLine(p.at) {
		misleading = p.column(next) > p.column(head) ||
			p.startsLine(p.bare.body) && p.column(next) >= p.column(body) && p.column(body) > p.indent(head)
	} else {
		misleading = p.startsLine(p.bare.body) && next.line == body.line
	}
	if misleading {
		p.warn(next, fmt.Sprintf("this statement is laid out as part of the %s on line %d, but runs after it", head.describe(), head.line),
			"A body is one statement. Put brackets round a longer one.")
	}
}

func (p *parser) checkProcIndentation(proc token) {
	if next := p.tok(); next.kind != "proc" && p.startsLine(p.at) && p.column(next) > p.column(proc) {
		p.warn(next, fmt.Sprintf("this statement is laid out as part of the procedure on line %d, but is not in it", proc.line),
			"A procedure's body is one statement. Put brackets round a longer one.")
	}
}

// checkElse looks at an `else` that belongs to the `if` at token owner.
func (p *parser) checkElse(owner int) {
	if t := p.tokens[owner]; p.startsLine(p.at) && p.startsLine(owner) && p.column(p.tok()) < p.column(t) {
		p.warn(p.tok(), fmt.Sprintf("this `else` belongs to the `if` on line %d, which is indented further", t.line),
			"If it is meant for an outer `if`, put brackets round the inner one.")
	}
}

func (p *parser) warn(t token, message, hint string) {
	if len(p.warnings) < maxWarnings {
		p.warnings = append(p.warnings, &Error{Source: p.Source, Pos: t.pos(), Message: "warning: " + message, Hint: hint})
	}
}

func (p *parser) startsLine(i int) bool { return i == 0 || p.tokens[i-1].line < p.tokens[i].line }

// before returns what stands before t on its line. Layout means nothing far to
// the right, so it stops there and stays cheap on very long lines.
func (p *parser) before(t token) string {
	const widest = 400
	if p.lines == nil {
		p.lines = strings.Split(p.Text, "\n")
	}
	return strings.TrimSuffix(clip(p.lines[t.line-1], min(int(t.col)-1, widest)), "…")
}

// column is where t appears in an editor, with tabs expanded.
func (p *parser) column(t token) int { return displayWidth(p.before(t)) }

// indent is the column at which t's line begins.
func (p *parser) indent(t token) int {
	text := p.before(t)
	code := strings.TrimLeftFunc(text, func(r rune) bool { return fold(r) == ' ' || r == '\t' })
	return displayWidth(text[:len(text)-len(code)])
}
