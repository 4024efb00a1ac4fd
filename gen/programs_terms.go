package gen

import (
	"math/big"

	"semeq/lang/syntax"
	"semeq/lang/value"
)

// storable draws an expression to assign, which stays in a bounded range if it may run for ever.
func (d *drawer) storable(at place) syntax.Expr {
	if !at.endless || d.wild {
		return d.expression(at, 2)
	}
	return choose(d, []option[syntax.Expr]{
		{4, true, func() syntax.Expr { return d.leaf(at) }},
		{1, true, func() syntax.Expr { return &syntax.Neg{X: d.variable(at)} }},
		{4, d.may(Division), func() syntax.Expr {
			return &syntax.Binary{Op: syntax.Rem, X: d.expression(at, 1), Y: number(2 + d.IntN(3))}
		}},
		{1, d.may(Amb), func() syntax.Expr { return &syntax.Binary{Op: syntax.Amb, X: d.leaf(at), Y: d.storable(at)} }},
		{1, d.may(Effects), func() syntax.Expr { return &syntax.Do{Body: d.simple(at.behindBarrier()), Result: d.leaf(at)} }},
	})
}

func (d *drawer) expression(at place, depth int) syntax.Expr {
	if depth == 0 {
		return d.leaf(at)
	}
	part := func() syntax.Expr { return d.expression(at, depth-1) }
	binary := func(ops ...syntax.Op) func() syntax.Expr {
		return func() syntax.Expr { return &syntax.Binary{Op: pick(d, ops...), X: part(), Y: part()} }
	}
	return choose(d, []option[syntax.Expr]{
		{16, true, func() syntax.Expr { return d.leaf(at) }},
		{10, true, binary(syntax.Add, syntax.Sub)},
		{1, true, func() syntax.Expr { return &syntax.Neg{X: part()} }},
		{1, true, func() syntax.Expr { return &syntax.Binary{Op: syntax.Mul, X: d.constant(), Y: part()} }},
		{2, !at.repeated || d.wild, binary(syntax.Mul)},
		{1, d.may(Division), binary(syntax.Quo, syntax.Rem)},
		{2, d.may(Division), func() syntax.Expr {
			return &syntax.Binary{Op: pick(d, syntax.Quo, syntax.Rem), X: part(), Y: number(pick(d, 2, 2, 3, -2))}
		}},
		{2, d.may(Amb), binary(syntax.Amb)},
		{2, d.may(Effects), func() syntax.Expr {
			return &syntax.Do{Body: d.statement(at.behindBarrier(), pick(d, 1, 1, 1, 2)), Result: part()}
		}},
	})
}

func (d *drawer) leaf(at place) syntax.Expr {
	if d.IntN(5) < 3 {
		return d.variable(at)
	}
	return d.constant()
}

func (d *drawer) variable(at place) *syntax.Ref { return &syntax.Ref{Name: pick(d, at.vars...)} }

func (d *drawer) constant() syntax.Expr {
	if !d.may(HugeNumbers) || !d.oneIn(24) {
		return number(pick(d, 0, 0, 1, 1, 1, 2, 2, 3, 5, -1, -2))
	}
	// Faults gather where machine words end.
	power := value.OfBig(new(big.Int).Lsh(big.NewInt(1), pick[uint](d, 31, 32, 62, 63, 63, 64, 100)))
	huge := &syntax.Num{Value: power.Add(value.Of(d.Int64N(3) - 1))}
	return pick[syntax.Expr](d, huge, huge, &syntax.Neg{X: huge})
}

func number(n int) syntax.Expr {
	if n < 0 {
		return &syntax.Neg{X: number(-n)}
	}
	return &syntax.Num{Value: value.Of(int64(n))}
}

func (d *drawer) condition(at place, depth int) syntax.Cond {
	return choose(d, []option[syntax.Cond]{
		{14, true, func() syntax.Cond {
			op := pick(d, syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge)
			if d.oneIn(2) {
				return &syntax.Compare{Op: op, X: d.variable(at), Y: d.leaf(at)}
			}
			return &syntax.Compare{Op: op, X: d.expression(at, 1), Y: d.expression(at, 1)}
		}},
		{1, true, func() syntax.Cond { return &syntax.Bool{Value: d.oneIn(2)} }},
		{1, depth > 0, func() syntax.Cond { return &syntax.Not{X: d.condition(at, depth-1)} }},
		{4, depth > 0, func() syntax.Cond {
			op := pick(d, syntax.And, syntax.Or, syntax.AndThen, syntax.OrElse)
			return &syntax.Logic{Op: op, X: d.condition(at, depth-1), Y: d.condition(at, depth-1)}
		}},
	})
}
