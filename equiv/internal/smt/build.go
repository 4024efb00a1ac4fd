package smt

import (
	"slices"

	"semeq/lang/value"
)

// The constructors fold constants and drop units, so a condition that is
// plainly true or false is == True or == False.

// The two truth values.
var (
	True  = formula(OpTrue)
	False = formula(OpFalse)
)

var zero, one = Of(0), Of(1)

// maxFoldBits keeps repeated squaring of constants from filling memory.
const maxFoldBits = 1 << 12

// IntVar returns the integer variable of that name.
func IntVar(name string) Int { return Int{intern(node{op: OpVar, text: name})} }

// BoolVar returns the Boolean variable of that name.
func BoolVar(name string) Bool { return Bool{intern(node{op: OpVar, truth: true, text: name})} }

// Apply returns the value at args of a function of which the solver knows
// nothing. A name must always be given the same number of arguments.
func Apply(name string, args ...Int) Int {
	var list Term
	for _, arg := range slices.Backward(args) {
		list = intern(node{op: opList, args: [3]Term{arg.Term, list}})
	}
	return Int{intern(node{op: OpApply, text: name, args: [3]Term{1: list}})}
}

// Num returns n as a term.
func Num(n value.Int) Int { return Int{intern(node{op: OpNum, text: n.String()})} }

// Of returns n as a term.
func Of(n int64) Int { return Num(value.Of(n)) }

// Truth returns b as a term.
func Truth(b bool) Bool {
	if b {
		return True
	}
	return False
}

// Compute applies one of the operators from OpAdd to OpRem to two numbers.
func Compute(op Op, a, b value.Int) value.Int {
	switch op {
	case OpAdd:
		return a.Add(b)
	case OpSub:
		return a.Sub(b)
	case OpMul:
		return a.Mul(b)
	case OpQuo:
		quotient, _ := a.Quo(b)
		return quotient
	}
	if remainder, defined := a.Rem(b); defined {
		return remainder
	}
	return a
}

func constants(x, y Int) (a, b value.Int, both bool) {
	if x.Op() != OpNum || y.Op() != OpNum {
		return a, b, false
	}
	a, _ = x.Const()
	b, _ = y.Const()
	return a, b, true
}

func arithmetic(op Op, x, y Int) Int {
	if a, b, both := constants(x, y); both && a.BitLen()+b.BitLen() <= maxFoldBits {
		return Num(Compute(op, a, b))
	}
	return number(op, x.Term, y.Term)
}

// Add returns x + y.
func Add(x, y Int) Int {
	switch zero {
	case x:
		return y
	case y:
		return x
	}
	return arithmetic(OpAdd, x, y)
}

// Sub returns x - y.
func Sub(x, y Int) Int {
	switch y {
	case zero:
		return x
	case x:
		return zero
	}
	return arithmetic(OpSub, x, y)
}

// Neg returns -x.
func Neg(x Int) Int { return Sub(zero, x) }

// Mul returns x * y.
func Mul(x, y Int) Int {
	switch {
	case x == zero || y == one:
		return x
	case y == zero || x == one:
		return y
	}
	return arithmetic(OpMul, x, y)
}

// Quo returns x / y truncated toward zero, and 0 where y is 0. That the
// language blocks there is the business of Values and Truths.
func Quo(x, y Int) Int { return arithmetic(OpQuo, x, y) }

// Rem returns x - y * Quo(x, y), which has the sign of x.
func Rem(x, y Int) Int { return arithmetic(OpRem, x, y) }

// Ite returns x where c holds, and y elsewhere.
func Ite(c Bool, x, y Int) Int {
	switch {
	case c == True || x == y:
		return x
	case c == False:
		return y
	}
	return number(OpIte, c.Term, x.Term, y.Term)
}

// Eq returns x = y.
func Eq(x, y Int) Bool {
	if _, _, both := constants(x, y); both || x == y {
		return Truth(x == y)
	}
	return formula(OpEq, x.Term, y.Term)
}

// Le returns x ≤ y.
func Le(x, y Int) Bool {
	if a, b, both := constants(x, y); both || x == y {
		return Truth(a.Cmp(b) <= 0)
	}
	return formula(OpLe, x.Term, y.Term)
}

// Ne returns x ≠ y.
func Ne(x, y Int) Bool { return Not(Eq(x, y)) }

// Lt returns x < y.
func Lt(x, y Int) Bool { return Not(Le(y, x)) }

// Not returns the negation of b.
func Not(b Bool) Bool {
	switch b.Op() {
	case OpTrue, OpFalse:
		return Truth(b == False)
	case OpNot:
		return Bool{b.Args()[0]}
	}
	return formula(OpNot, b.Term)
}

// And returns the conjunction of bs.
func And(bs ...Bool) Bool { return connect(OpAnd, True, bs) }

// Or returns the disjunction of bs.
func Or(bs ...Bool) Bool { return connect(OpOr, False, bs) }

// Implies returns "if a then b".
func Implies(a, b Bool) Bool { return Or(Not(a), b) }

// Iff returns "a exactly when b".
func Iff(a, b Bool) Bool { return And(Implies(a, b), Implies(b, a)) }

func connect(op Op, unit Bool, bs []Bool) Bool {
	switch len(bs) {
	case 0:
		return unit
	case 1:
		return bs[0]
	}
	x, y := connect(op, unit, bs[:len(bs)/2]), connect(op, unit, bs[len(bs)/2:])
	switch absorbing := Not(unit); {
	case x == unit || x == y:
		return y
	case y == unit:
		return x
	case x == absorbing || y == absorbing || negates(x, y) || negates(y, x):
		return absorbing
	}
	return formula(op, x.Term, y.Term)
}

func negates(x, y Bool) bool { return x.Op() == OpNot && x.Args()[0] == y.Term }
