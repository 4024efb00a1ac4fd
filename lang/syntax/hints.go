package syntax

import (
	"cmp"
	"fmt"
	"strings"

	"semeq/internal/suggest"
)

// This file guesses what the writer of a wrong program meant.

func characterHint(r rune) string {
	switch r {
	case '&':
		return "Write `and`, or `&&` to skip the right side."
	case '|':
		return "Write `or` for a choice or a disjunction, and `||` to run statements in parallel."
	case '[', ']':
		return "Group with `( )` or `{ }`. The language has no arrays."
	case '^', '²', '³':
		return "There is no power operator: write `x * x`."
	case '"', '“', '”', '\'':
		return "The language has integers only, no strings."
	case '.':
		return "Numbers are integers, and a program needs no full stop."
	case '…':
		return "Write out the statements that the dots stand for."
	case '\\':
		return "This looks like LaTeX: paste the typeset text, or write `and`, `or`, `not`, `<=`."
	case '\ufffd':
		return "A character was lost when the text was saved or copied: type it again."
	case '~':
		return "Negate a condition with `not`."
	}
	return ""
}

var foreignWords = map[string]string{
	"for": "There is no `for` loop: use `while`.", "elif": "Write `else if`.", "elsif": "Write `else if`.",
	"elseif": "Write `else if`.", "endif": "Close an `if` with `fi` or `end`.", "endwhile": "Close a `while` with `od` or `end`.",
	"return": "Procedures return nothing: assign the result to a variable.", "print": "There is no output: a program's result is its final state.",
	"read": "There is no input: variables start with the values of the initial state.", "mod": "The remainder is `%`.", "div": "Division is `/`.",
	"tt": "Write `true`.", "ff": "Write `false`.", "goto": "There is no `goto`: use a loop and `break`.",
	"continue": "There is no `continue`: put the rest of the body under an `if`.",
	"int":      "Variables need no declaration.", "let": "Variables need no declaration.", "procedure": "Declare a procedure with `proc p is …;`.",
}

// notAnAssignment reports a statement that starts with a name and goes on without `:=`.
func (p *parser) notAnAssignment(name token) {
	x, next, after := clip(name.text, 30), p.tok(), p.peek()
	hint := foreignWords[strings.ToLower(name.text)]
	switch {
	case hint != "":
	case next.kind == "=" || next.kind == ":" || next.kind == "<" && after.kind == "-":
		hint = fmt.Sprintf("To assign, use `:=`, as in `%s := …`.", x)
	case (next.kind == "+" || next.kind == "-") && after.kind == next.kind:
		hint = fmt.Sprintf("There is no `%s%[1]s`: write `%s := %[2]s %[1]s 1`.", next.kind, x)
	case precedence[next.kind] >= precSum && after.kind == "=":
		hint = fmt.Sprintf("There is no `%s=`: write `%s := %[2]s %[1]s …`.", next.kind, x)
	case next.kind == "(" && after.kind == ")":
		hint = fmt.Sprintf("To call a procedure, write `call %s`.", x)
	case next.kind == ",":
		hint = "Assign one variable at a time."
	case name.text == "des" && next.kind == "(":
		hint = "This looks like an .aut file, where a program is expected."
	default:
		if word := nearestKeyword(name.text); word != "" {
			hint = fmt.Sprintf("Did you mean `%s`?", word)
		}
	}
	p.fail(next.pos(), fmt.Sprintf("expected `:=` after `%s`, found %s", x, next.describe()), hint)
}

// leftoverHint explains a token that stands where a list of statements should end.
func (p *parser) leftoverHint() string {
	t := p.tok()
	if hint := foreignWords[strings.ToLower(t.text)]; hint != "" && p.peek().kind != ":=" {
		return hint
	}
	switch {
	case p.atPastedNotEqual():
		return pastedNotEqual
	case t.kind == "else":
		return "No `if` inside the same brackets is waiting for this `else`."
	case t.kind == ":=" && p.at > 0 && p.startsLine(p.at-1):
		return "The line before this one is not finished."
	case t.kind == "(" && p.at > 0 && p.tokens[p.at-1].line == t.line && endsOperand(p.tokens[p.at-1].kind) && !p.statementAt(p.at):
		return "There are no functions. To multiply, write `*`."
	case t.kind == ",":
		return "Separate statements with `;`, and write numbers without separators."
	case precedence[t.kind] == precCompare || precedence[t.kind] == precAnd:
		return "A variable holds a number, not a truth value: write `if … then x := 1 else x := 0`."
	case p.at > 0 && p.tokens[p.at-1].kind == "end" && (t.kind == "if" || t.kind == "while"):
		return "Close with `end` alone, and put `;` between statements."
	case p.statementAt(p.at):
		return "Put `;` between statements."
	}
	return ""
}

const pastedNotEqual = "`6=` is what a PDF makes of `≠`: write `!=`."

func (p *parser) atPastedNotEqual() bool { return p.tok().text == "6" && p.peek().kind == "=" }

// statementHint explains the token at index i, which should begin a statement.
func (p *parser) statementHint(i int) string {
	switch t := p.tokens[i]; {
	case p.endsList(i) || t.kind == ";":
		return "To do nothing, write `skip`."
	case t.kind == tokNumber && p.startsLine(i):
		return "If this is a line number, take it out."
	case t.kind == "*" && i > 0 && p.tokens[i-1].kind == "(", t.kind == "-" && p.tok().kind == "-", t.kind == "%":
		return "A comment starts with `//` or `#`, or stands between `/*` and `*/`."
	case t.kind == "do":
		return "A loop that tests last is `repeat … until b`."
	}
	return ""
}

// conditionHint explains the token after a number that stands where a condition should.
func (p *parser) conditionHint(number Node) string {
	t := p.tok()
	if ref, ok := number.(*Ref); ok && (ref.Name == "tt" || ref.Name == "ff") {
		return foreignWords[ref.Name]
	}
	switch {
	case p.atPastedNotEqual():
		return pastedNotEqual
	case t.kind == "not" && p.peek().kind == "=":
		return "Write `!=`, without a space."
	case t.kind == ":=":
		return "Compare with `=`; `:=` assigns."
	}
	return cmp.Or(foreignWords[t.text], "Compare it with something, as in `x != 0`.")
}

// operandHint explains a token that stands where a number or condition should start.
func (p *parser) operandHint() string {
	t, previous := p.tok(), p.tokens[max(p.at-1, 0)]
	switch {
	case t.kind == "+" && previous.kind == "+":
		return "There is no `++`: write `x + 1`."
	case t.kind == "*" && previous.kind == "*":
		return characterHint('^')
	case t.kind == "=" && previous.kind == "/":
		return "Write `!=` or `≠`."
	case t.kind == "=" && (previous.kind == "<" || previous.kind == ">"):
		return fmt.Sprintf("Write `%s=`, without a space.", previous.kind)
	case (t.kind == "<" || t.kind == ">") && previous.kind == "=":
		return fmt.Sprintf("Write `%s=`.", t.kind)
	case t.isKeyword():
		return keywordHint(t)
	}
	return ""
}

func keywordHint(t token) string {
	return fmt.Sprintf("%s is a keyword, so it cannot be used as a name.", t.describe())
}

// mixed reports two different separators in one list, with both ways to bracket them.
func (p *parser) mixed(list []Stmt, first, second token) {
	a, b, c := String(list[len(list)-2]), String(list[len(list)-1]), "…"
	ahead := *p
	ahead.at++
	_ = ahead.try(func() { c = String(ahead.statement()) }) // a broken third statement stays "…"
	a, b, c = clip(a, 40), clip(b, 40), clip(c, 40)
	one, two := separatorText(first), separatorText(second)
	p.fail(second.pos(), fmt.Sprintf("%s and %s are mixed without brackets, and books disagree on which binds tighter", first.describe(), second.describe()),
		fmt.Sprintf("Write  (%s%s%s)%s%s\nor     %[1]s%[2]s(%[3]s%[4]s%[5]s)", a, one, b, two, c))
}

// afterBareBody reports `or` or `||` that may or may not belong to a body.
func (p *parser) afterBareBody(s Stmt, separator token) {
	head := "if b then"
	if _, ok := s.(*While); ok {
		head = "while b do"
	}
	p.fail(separator.pos(), fmt.Sprintf("%s follows a body without brackets, so it is unclear whether it is part of the body", separator.describe()),
		fmt.Sprintf("Write  %s (S1%sS2)\nor     (%[1]s S1)%[2]sS2", head, separatorText(separator)))
}

func separatorText(t token) string {
	if t.kind == ";" {
		return "; "
	}
	return " " + t.text + " "
}

func nearestKeyword(word string) string {
	return suggest.Nearest(word, []string{"skip", "abort", "stop", "break", "call", "if", "while", "repeat", "begin", "else", "then", "end"})
}
