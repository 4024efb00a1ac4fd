package syntax

import (
	"semeq/lang/value"
)

// A bracket can open a number or a condition, so both are parsed by one
// precedence climber and told apart where an operator takes them.

const (
	precOr = iota + 1
	precAnd
	precNot
	precCompare
	precAmb
	precSum
	precProduct
	precUnary
)

var precedence = map[kind]int{
	"or": precOr, "||": precOr, "and": precAnd, "&&": precAnd,
	"=": precCompare, "!=": precCompare, "<": precCompare, "<=": precCompare, ">": precCompare, ">=": precCompare,
	"amb": precAmb, "+": precSum, "-": precSum, "*": precProduct, "/": precProduct, "%": precProduct,
}

func (p *parser) expression() Expr { return p.asExpr(p.operators(precAmb)) }

func (p *parser) condition() Cond { return p.asCond(p.operators(precOr)) }

// operators reads operands joined by operators that bind at least as tightly as lowest.
func (p *parser) operators(lowest int) Node {
	left := p.operand()
	for length := 0; ; length++ {
		t := p.tok()
		prec, op := precedence[t.kind], Op(t.kind)
		if prec < lowest || prec == precOr && p.statementAt(p.at+1) {
			return left
		}
		p.checkChain(length)
		if _, chained := left.(*Compare); chained && prec == precCompare {
			p.fail(t.pos(), "comparisons cannot be chained", "Write `a <= b and b <= c` for `a <= b <= c`.")
		}
		p.next()
		switch {
		case prec <= precAnd:
			left = &Logic{left.Start(), op, p.asCond(left), p.asCond(p.operators(prec + 1))}
		case prec == precCompare:
			left = &Compare{left.Start(), op, p.asExpr(left), p.asExpr(p.operators(prec + 1))}
		default:
			left = &Binary{left.Start(), op, p.asExpr(left), p.asExpr(p.operators(prec + 1))}
		}
	}
}

func (p *parser) operand() Node {
	p.enter()
	defer p.leave()
	t := p.tok()
	switch t.kind {
	case tokNumber:
		return p.number()
	case tokName:
		p.next()
		return &Ref{Pos: t.pos(), Name: t.text}
	case "true", "false":
		p.next()
		return &Bool{t.pos(), t.kind == "true"}
	case "-":
		p.next()
		return &Neg{t.pos(), p.asExpr(p.operand())}
	case "not":
		p.next()
		return &Not{t.pos(), p.asCond(p.operators(precNot))}
	case "(":
		p.next()
		inner := p.operators(precOr)
		p.closeList(t, ")")
		return inner
	case "do":
		return p.doResult()
	}
	p.fail(t.pos(), "expected an expression, found "+t.describe(), p.operandHint())
	return nil
}

func (p *parser) number() *Num {
	t := p.next()
	n, err := value.ParseInt(t.text)
	if err != nil {
		p.fail(t.pos(), err.Error(), "")
	}
	return &Num{t.pos(), n}
}

func (p *parser) doResult() Expr {
	t := p.next()
	body := p.bracketed(t, "result")
	return &Do{t.pos(), body, p.expression()}
}

func (p *parser) asExpr(n Node) Expr {
	e, ok := n.(Expr)
	if !ok {
		p.fail(n.Start(), "expected a number, found a condition", "Variables hold integers: use 1 and 0 for true and false.")
	}
	return e
}

func (p *parser) asCond(n Node) Cond {
	if ref, ok := n.(*Ref); ok && p.schema {
		return &MetaCond{ref.Pos, ref.Name}
	}
	b, ok := n.(Cond)
	if !ok {
		p.fail(n.Start(), "expected a condition, found a number", p.conditionHint(n))
	}
	return b
}

// statementAt reports whether a statement starts at a token. That tells
// `until b or x := 1` from `until b or x = 1`.
func (p *parser) statementAt(i int) bool {
	for p.tokens[i].kind == "(" {
		i++
	}
	switch p.tokens[i].kind {
	case "skip", "abort", "stop", "break", "call", "if", "while", "repeat", "begin", "{":
		return true
	}
	return p.tokens[i].kind == tokName && p.tokens[i+1].kind == ":="
}
