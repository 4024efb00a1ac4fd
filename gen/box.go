package gen

import (
	"maps"
	"slices"

	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Interval propagation (as in the HC4 algorithm of Benhamou and others). The box
// always contains every state that satisfies the assumption: where it is finite,
// trying all of it is a proof, so each rule may only err towards a wider box.

// interval is a range of integers. A nil end is unbounded.
type interval struct{ low, high *value.Int }

func point(v value.Int) interval { return interval{&v, &v} }

func (a interval) bounded() bool { return a.low != nil && a.high != nil }
func (a interval) empty() bool   { return a.bounded() && a.low.Cmp(*a.high) > 0 }

func (a interval) contains(v value.Int) bool {
	return (a.low == nil || a.low.Cmp(v) <= 0) && (a.high == nil || v.Cmp(*a.high) <= 0)
}

// anchor returns the value nearest to 0.
func (a interval) anchor() value.Int {
	switch {
	case a.low != nil && a.low.Sign() > 0:
		return *a.low
	case a.high != nil && a.high.Sign() < 0:
		return *a.high
	}
	return value.Int{}
}

func both(x, y *value.Int, op func(x, y value.Int) value.Int) *value.Int {
	if x == nil || y == nil {
		return nil
	}
	return new(op(*x, *y))
}

func either(x, y *value.Int, op func(x, y value.Int) value.Int) *value.Int {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	}
	return both(x, y, op)
}

func least(x, y value.Int) value.Int    { return slices.MinFunc([]value.Int{x, y}, value.Int.Cmp) }
func greatest(x, y value.Int) value.Int { return slices.MaxFunc([]value.Int{x, y}, value.Int.Cmp) }

func (a interval) meet(b interval) interval {
	return interval{either(a.low, b.low, greatest), either(a.high, b.high, least)}
}

func (a interval) hull(b interval) interval {
	return interval{both(a.low, b.low, least), both(a.high, b.high, greatest)}
}

func (a interval) plus(b interval) interval {
	return interval{both(a.low, b.low, value.Int.Add), both(a.high, b.high, value.Int.Add)}
}

func (a interval) minus(b interval) interval {
	return interval{both(a.low, b.high, value.Int.Sub), both(a.high, b.low, value.Int.Sub)}
}

func (a interval) negated() interval { return point(value.Int{}).minus(a) }

func (a interval) times(b interval) interval {
	const mostBits = 256
	if !a.bounded() || !b.bounded() || max(a.low.BitLen(), a.high.BitLen(), b.low.BitLen(), b.high.BitLen()) > mostBits {
		return interval{}
	}
	return point(a.low.Mul(*b.low)).hull(point(a.low.Mul(*b.high))).hull(point(a.high.Mul(*b.low))).hull(point(a.high.Mul(*b.high)))
}

// symmetric returns the numbers that are no larger in size than some number of a.
func (a interval) symmetric() interval { return a.hull(a.negated()) }

// box gives each variable an interval; one that is left out is unbounded. A nil box is empty.
type box map[string]interval

// boxOf returns a box that contains every state that satisfies cond.
func boxOf(cond syntax.Cond) box {
	const rounds = 8 // each carries a bound one variable further
	n, b := narrower{fuel: 1 << 20}, box{}
	for i := 0; i < rounds && b != nil && cond != nil; i++ {
		b = n.cond(b, cond, true)
	}
	return b
}

type narrower struct{ fuel int }

// cond narrows b, in place, to where c can have the wanted value.
func (n *narrower) cond(b box, c syntax.Cond, want bool) box {
	if n.fuel--; b == nil || n.fuel < 0 {
		return b
	}
	switch c := c.(type) {
	case *syntax.Bool:
		if c.Value != want {
			return nil
		}
	case *syntax.Not:
		return n.cond(b, c.X, !want)
	case *syntax.Compare:
		return n.compare(b, c.X, comparisonFor(c.Op, want), c.Y)
	case *syntax.Logic:
		if isConjunction(c) == want {
			return n.cond(n.cond(b, c.X, want), c.Y, want)
		}
		n.fuel -= len(b)
		second := n.cond(maps.Clone(b), c.Y, want)
		return hullOf(n.cond(b, c.X, want), second)
	}
	return b
}

func isConjunction(c *syntax.Logic) bool { return c.Op == syntax.And || c.Op == syntax.AndThen }

var opposites = map[syntax.Op]syntax.Op{
	syntax.Eq: syntax.Ne, syntax.Ne: syntax.Eq, syntax.Lt: syntax.Ge, syntax.Ge: syntax.Lt, syntax.Gt: syntax.Le, syntax.Le: syntax.Gt,
}

// comparisonFor returns the comparison that holds when op has the wanted value.
func comparisonFor(op syntax.Op, want bool) syntax.Op {
	if want {
		return op
	}
	return opposites[op]
}

func hullOf(a, b box) box {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	for name, values := range a {
		a[name] = values.hull(b[name])
	}
	return a
}

// differences are the values of x - y for which x op y holds. != allows any.
var differences = map[syntax.Op]interval{
	syntax.Eq: point(value.Int{}),
	syntax.Lt: {high: new(value.Of(-1))}, syntax.Le: {high: new(value.Int{})},
	syntax.Gt: {low: new(value.Of(1))}, syntax.Ge: {low: new(value.Int{})},
}

func (n *narrower) compare(b box, x syntax.Expr, op syntax.Op, y syntax.Expr) box {
	return n.expr(b, &syntax.Binary{Op: syntax.Sub, X: x, Y: y}, differences[op])
}

// expr narrows b, in place, to where e can have a value in allowed.
func (n *narrower) expr(b box, e syntax.Expr, allowed interval) box {
	if b == nil || n.fuel < 0 {
		return b
	}
	if allowed = allowed.meet(n.values(b, e)); allowed.empty() {
		return nil
	}
	switch e := e.(type) {
	case *syntax.Ref:
		b[e.Name] = allowed
	case *syntax.Neg:
		return n.expr(b, e.X, allowed.negated())
	case *syntax.Binary:
		return n.operands(b, e, allowed)
	}
	return b
}

func (n *narrower) operands(b box, e *syntax.Binary, allowed interval) box {
	x, y := n.values(b, e.X), n.values(b, e.Y)
	switch e.Op {
	case syntax.Add:
		return n.expr(n.expr(b, e.X, allowed.minus(y)), e.Y, allowed.minus(x))
	case syntax.Sub:
		return n.expr(n.expr(b, e.X, allowed.plus(y)), e.Y, x.minus(allowed))
	case syntax.Mul: // a factor is no larger than the product, unless the other is 0
		if !y.contains(value.Int{}) {
			b = n.expr(b, e.X, allowed.symmetric())
		}
		if !x.contains(value.Int{}) {
			b = n.expr(b, e.Y, allowed.symmetric())
		}
	}
	return b
}

// values returns an interval that contains every value that e has in b.
func (n *narrower) values(b box, e syntax.Expr) interval {
	n.fuel--
	switch e := e.(type) {
	case *syntax.Num:
		return point(e.Value)
	case *syntax.Ref:
		return b[e.Name]
	case *syntax.Neg:
		return n.values(b, e.X).negated()
	case *syntax.Binary:
		switch x, y := n.values(b, e.X), n.values(b, e.Y); e.Op {
		case syntax.Add:
			return x.plus(y)
		case syntax.Sub:
			return x.minus(y)
		case syntax.Mul:
			return x.times(y)
		case syntax.Quo:
			return x.symmetric()
		case syntax.Rem:
			return x.symmetric().meet(y.symmetric())
		}
	}
	return interval{}
}
