package smt

import (
	"errors"

	"semeq/lang/syntax"
)

// This file is the symbolic twin of package eval, and is tested against it.

// ErrUntranslatable is the error for a term with an effect or a metavariable,
// or with more ways to choose among its ambs than are worth listing.
var ErrUntranslatable = errors.New("the term cannot be put to a solver")

const maxCases = 64

// Reader gives the current value of a variable.
type Reader func(*syntax.Ref) Int

// ByName reads each variable as the IntVar of its name.
func ByName(ref *syntax.Ref) Int { return IntVar(ref.Name) }

// Case is a value that an expression has where When holds.
type Case struct {
	When  Bool
	Value Int
}

// Values returns the values of e: exactly one Case unless e uses amb. Where no
// Case applies, e is undefined.
func Values(e syntax.Expr, read Reader) ([]Case, error) {
	switch e := e.(type) {
	case *syntax.Num:
		return []Case{{True, Num(e.Value)}}, nil
	case *syntax.Ref:
		return []Case{{True, read(e)}}, nil
	case *syntax.Neg:
		cases, err := Values(e.X, read)
		for i := range cases {
			cases[i].Value = Neg(cases[i].Value)
		}
		return cases, err
	case *syntax.Binary:
		xs, ys, err := operands(e.X, e.Y, read)
		if err != nil {
			return nil, err
		}
		return combine(e.Op, xs, ys), nil
	}
	return nil, ErrUntranslatable
}

func operands(x, y syntax.Expr, read Reader) (xs, ys []Case, err error) {
	if xs, err = Values(x, read); err == nil {
		ys, err = Values(y, read)
	}
	if err == nil && len(xs)*len(ys) > maxCases {
		err = ErrUntranslatable
	}
	return xs, ys, err
}

var operators = map[syntax.Op]func(x, y Int) Int{
	syntax.Add: Add, syntax.Sub: Sub, syntax.Mul: Mul, syntax.Quo: Quo, syntax.Rem: Rem,
}

func combine(op syntax.Op, xs, ys []Case) []Case {
	if op == syntax.Amb {
		return append(xs, ys...)
	}
	var cases []Case
	for _, x := range xs {
		for _, y := range ys {
			defined := And(x.When, y.When)
			if op == syntax.Quo || op == syntax.Rem {
				defined = And(defined, Ne(y.Value, zero))
			}
			cases = append(cases, Case{defined, operators[op](x.Value, y.Value)})
		}
	}
	return cases
}

// Outcomes says where a condition can be true and where it can be false. It is
// undefined where neither holds, and both can hold only through amb.
type Outcomes struct{ True, False Bool }

// Defined returns where the condition has a value.
func (o Outcomes) Defined() Bool { return Or(o.True, o.False) }

// Truths returns the values of b.
func Truths(b syntax.Cond, read Reader) (Outcomes, error) {
	switch b := b.(type) {
	case *syntax.Bool:
		return Outcomes{Truth(b.Value), Truth(!b.Value)}, nil
	case *syntax.Not:
		x, err := Truths(b.X, read)
		return Outcomes{x.False, x.True}, err
	case *syntax.Compare:
		return comparison(b, read)
	case *syntax.Logic:
		return logic(b, read)
	}
	return Outcomes{}, ErrUntranslatable
}

func comparison(b *syntax.Compare, read Reader) (Outcomes, error) {
	xs, ys, err := operands(b.X, b.Y, read)
	if err != nil {
		return Outcomes{}, err
	}
	o := Outcomes{False, False}
	for _, x := range xs {
		for _, y := range ys {
			defined, holds := And(x.When, y.When), compare(b.Op, x.Value, y.Value)
			o = Outcomes{Or(o.True, And(defined, holds)), Or(o.False, And(defined, Not(holds)))}
		}
	}
	return o, nil
}

func compare(op syntax.Op, x, y Int) Bool {
	switch op {
	case syntax.Eq:
		return Eq(x, y)
	case syntax.Ne:
		return Ne(x, y)
	case syntax.Lt:
		return Lt(x, y)
	case syntax.Le:
		return Le(x, y)
	case syntax.Gt:
		return Lt(y, x)
	}
	return Le(y, x)
}

func logic(b *syntax.Logic, read Reader) (Outcomes, error) {
	x, err := Truths(b.X, read)
	if err != nil {
		return x, err
	}
	y, err := Truths(b.Y, read)
	if err != nil {
		return y, err
	}
	strict := b.Op == syntax.And || b.Op == syntax.Or
	if b.Op == syntax.And || b.Op == syntax.AndThen {
		return conjunction(x, y, strict), nil
	}
	dual := conjunction(Outcomes{x.False, x.True}, Outcomes{y.False, y.True}, strict)
	return Outcomes{dual.False, dual.True}, nil
}

func conjunction(x, y Outcomes, strict bool) Outcomes {
	both := And(x.True, y.True)
	if x.False == Not(x.True) && y.False == Not(y.True) {
		return Outcomes{both, Not(both)} // keeps "always defined" plain to see
	}
	decidedByX := x.False
	if strict {
		decidedByX = And(x.False, y.Defined())
	}
	return Outcomes{both, Or(decidedByX, And(x.True, y.False))}
}
