package explore

import (
	"math"
	"math/bits"

	"semeq/lang/syntax"
)

// Terms compiled to closures over machine words. A closure gives up, by
// returning wide or unsure, at anything unusual: a large number, a division by
// zero, an amb. The machine then evaluates the term exactly. So a closure is
// right whenever it does not give up, and that is all it has to be.

// wide stands in a slot whose value is not within ±2^62.
const wide = math.MinInt64

func fitsWord(n int64) bool { return uint64(n+(1<<62-1)) < 1<<63-1 }

func narrowed(n int64) int64 {
	if fitsWord(n) {
		return n
	}
	return wide
}

type truth uint8

const (
	no truth = iota
	yes
	unsure
)

type (
	numberFunc func(words []int64) int64
	truthFunc  func(words []int64) truth
)

// termCompiler compiles the terms of one instruction.
type termCompiler struct {
	slot func(*syntax.Ref) int
	size int // operators so far
}

func literal(e syntax.Expr) (int64, bool) {
	if num, ok := e.(*syntax.Num); ok {
		n, small := num.Value.Int64()
		return n, small && fitsWord(n)
	}
	return 0, false
}

func (c *termCompiler) number(e syntax.Expr) numberFunc {
	if k, ok := literal(e); ok {
		return func([]int64) int64 { return k }
	}
	switch e := e.(type) {
	case *syntax.Ref:
		slot := c.slot(e)
		return func(w []int64) int64 { return w[slot] }
	case *syntax.Neg:
		c.size++
		x := c.number(e.X)
		return func(w []int64) int64 { return -x(w) } // -wide is wide
	case *syntax.Binary:
		c.size++
		if f := c.withLiteral(e); f != nil {
			return f
		}
		return arithmetic(e.Op, c.number(e.X), c.number(e.Y))
	}
	return giveUp
}

func giveUp([]int64) int64 { return wide }

// withLiteral compiles the commonest shapes with fewer calls, and returns nil for the others.
func (c *termCompiler) withLiteral(e *syntax.Binary) numberFunc {
	k, ok := literal(e.Y)
	ref, isRef := e.X.(*syntax.Ref)
	switch {
	case ok && isRef && (e.Op == syntax.Add || e.Op == syntax.Sub):
		slot := c.slot(ref)
		if e.Op == syntax.Sub {
			k = -k
		}
		return func(w []int64) int64 { return narrowed(w[slot] + k) } // wide + k does not fit
	case ok && k != 0 && e.Op == syntax.Rem:
		x := c.number(e.X)
		return func(w []int64) int64 { return remainder(x(w), k) }
	}
	return nil
}

func arithmetic(op syntax.Op, x, y numberFunc) numberFunc {
	switch op {
	case syntax.Add:
		return func(w []int64) int64 { return sum(x(w), y(w)) }
	case syntax.Sub:
		return func(w []int64) int64 { return sum(x(w), -y(w)) }
	case syntax.Mul:
		return func(w []int64) int64 { return product(x(w), y(w)) }
	case syntax.Quo:
		return func(w []int64) int64 { return quotient(x(w), y(w)) }
	case syntax.Rem:
		return func(w []int64) int64 { return remainder(x(w), y(w)) }
	}
	return giveUp
}

func sum(a, b int64) int64 {
	if a == wide || b == wide {
		return wide
	}
	return narrowed(a + b)
}

func product(a, b int64) int64 {
	if bits.Len64(uint64(max(a, -a)))+bits.Len64(uint64(max(b, -b))) > 62 {
		return wide
	}
	return a * b
}

func quotient(a, b int64) int64 {
	if a == wide || b == wide || b == 0 {
		return wide
	}
	return a / b
}

func remainder(a, b int64) int64 {
	if a == wide || b == wide || b == 0 {
		return wide
	}
	return a % b
}

func (c *termCompiler) truth(b syntax.Cond) truthFunc {
	c.size++
	switch b := b.(type) {
	case *syntax.Bool:
		answer := truthOf(b.Value)
		return func([]int64) truth { return answer }
	case *syntax.Not:
		x := c.truth(b.X)
		return func(w []int64) truth { return [...]truth{yes, no, unsure}[x(w)] }
	case *syntax.Compare:
		return c.compare(b)
	case *syntax.Logic:
		return logic(b.Op, c.truth(b.X), c.truth(b.Y))
	}
	return func([]int64) truth { return unsure }
}

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// ordering is a comparison's answer when its left side is less, equal and greater.
type ordering [3]truth

var orderings = map[syntax.Op]ordering{
	syntax.Eq: {no, yes, no}, syntax.Ne: {yes, no, yes},
	syntax.Lt: {yes, no, no}, syntax.Le: {yes, yes, no},
	syntax.Gt: {no, no, yes}, syntax.Ge: {no, yes, yes},
}

func (o *ordering) of(a, b int64) truth {
	switch {
	case a == wide || b == wide:
		return unsure
	case a < b:
		return o[0]
	case a == b:
		return o[1]
	}
	return o[2]
}

func (c *termCompiler) compare(b *syntax.Compare) truthFunc {
	order := new(orderings[b.Op])
	k, isLiteral := literal(b.Y)
	if ref, ok := b.X.(*syntax.Ref); ok && isLiteral {
		slot := c.slot(ref)
		return func(w []int64) truth { return order.of(w[slot], k) }
	}
	x, y := c.number(b.X), c.number(b.Y)
	return func(w []int64) truth { return order.of(x(w), y(w)) }
}

func logic(op syntax.Op, x, y truthFunc) truthFunc {
	decisive := truthOf(op == syntax.Or || op == syntax.OrElse)
	strict := op == syntax.And || op == syntax.Or
	return func(w []int64) truth {
		left := x(w)
		switch {
		case left == unsure:
			return unsure
		case left != decisive:
			return y(w)
		case strict && y(w) == unsure:
			return unsure
		}
		return decisive
	}
}
