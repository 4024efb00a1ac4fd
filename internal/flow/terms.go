package flow

import (
	"strconv"
	"strings"

	"semeq/lang/syntax"
	"semeq/lang/value"
)

// This file emits the steps that a term takes before its statement's own step,
// and returns what is left of the term. It must match smallstep's focus.

const temporaryMark = "·"

// Temporary reports whether v is no variable of the source.
func (v *Var) Temporary() bool { return strings.HasPrefix(v.Name, temporaryMark) }

func (b *builder) temporary() *Var {
	return b.declare(&syntax.VarDecl{Name: temporaryMark + strconv.Itoa(len(b.Vars))})
}

func (b *builder) needsSteps(term syntax.Node) bool {
	found := b.effects[term]
	syntax.Walk(term, func(part syntax.Node) bool {
		if _, ok := part.(*syntax.Ref); ok && b.fine {
			found = true
		}
		return b.fine && !found
	})
	return found
}

func (b *builder) expr(e syntax.Expr) syntax.Expr {
	if !b.fine && !b.effects[e] {
		return e
	}
	switch e := e.(type) {
	case *syntax.Ref:
		return b.keep(e)
	case *syntax.Do:
		b.statement(e.Body)
		return b.expr(e.Result)
	case *syntax.Neg:
		return &syntax.Neg{Pos: e.Pos, X: b.expr(e.X)}
	case *syntax.Binary:
		if e.Op == syntax.Amb && b.effects[e] {
			t := b.temporary()
			b.branch(&Node{Kind: Choice}, func() { b.assign(t, e.X) }, func() { b.assign(t, e.Y) })
			return t.Ref()
		}
		x, y := b.operands(e.X, e.Y)
		return &syntax.Binary{Pos: e.Pos, Op: e.Op, X: x, Y: y}
	}
	return e
}

func (b *builder) operands(x, y syntax.Expr) (syntax.Expr, syntax.Expr) {
	if x = b.expr(x); b.effects[y] && !b.isValue(x) {
		x = b.keep(x)
	}
	return x, b.expr(y)
}

// keep evaluates e now, in one step.
func (b *builder) keep(e syntax.Expr) syntax.Expr {
	return b.emit(&Node{Kind: Assign, Target: b.temporary(), Value: e}).Target.Ref()
}

func (b *builder) isValue(term syntax.Node) bool {
	switch t := term.(type) {
	case *syntax.Num, *syntax.Bool:
		return true
	case *syntax.Ref:
		return b.Var(t).Temporary()
	}
	return b.keptTruths[term]
}

func (b *builder) cond(c syntax.Cond) syntax.Cond {
	if !b.fine && !b.effects[c] {
		return c
	}
	switch c := c.(type) {
	case *syntax.Not:
		return &syntax.Not{Pos: c.Pos, X: b.cond(c.X)}
	case *syntax.Compare:
		x, y := b.operands(c.X, c.Y)
		return &syntax.Compare{Pos: c.Pos, Op: c.Op, X: x, Y: y}
	case *syntax.Logic:
		return b.logic(c)
	}
	return c
}

func (b *builder) logic(c *syntax.Logic) syntax.Cond {
	x := b.cond(c.X)
	if (c.Op == syntax.AndThen || c.Op == syntax.OrElse) && b.needsSteps(c.Y) {
		t := b.temporary()
		onTrue, onFalse := c.Y, syntax.Cond(&syntax.Bool{Value: false})
		if c.Op == syntax.OrElse {
			onTrue, onFalse = &syntax.Bool{Value: true}, c.Y
		}
		b.branch(&Node{Kind: Test, Cond: x}, func() { b.keepTruth(t, b.cond(onTrue)) }, func() { b.keepTruth(t, b.cond(onFalse)) })
		return b.truthIn(t)
	}
	if b.effects[c.Y] && !b.isValue(x) {
		t := b.temporary()
		b.keepTruth(t, x)
		x = b.truthIn(t)
	}
	return &syntax.Logic{Pos: c.Pos, Op: c.Op, X: x, Y: b.cond(c.Y)}
}

// keepTruth sets t to 1 or 0: in one step if c is a value already, and otherwise in two.
func (b *builder) keepTruth(t *Var, c syntax.Cond) {
	set := func(e syntax.Expr) { b.emit(&Node{Kind: Assign, Target: t, Value: e}) }
	literal, isLiteral := c.(*syntax.Bool)
	switch {
	case isLiteral:
		set(bit(literal.Value))
	case b.keptTruths[c]:
		set(c.(*syntax.Compare).X)
	default:
		b.branch(&Node{Kind: Test, Cond: c}, func() { set(bit(true)) }, func() { set(bit(false)) })
	}
}

func (b *builder) truthIn(t *Var) syntax.Cond {
	c := &syntax.Compare{Op: syntax.Eq, X: t.Ref(), Y: bit(true)}
	b.keptTruths[c] = true
	return c
}

func bit(truth bool) syntax.Expr {
	if truth {
		return &syntax.Num{Value: value.Of(1)}
	}
	return &syntax.Num{}
}
