// Package smt puts questions about integers to Z3 or cvc5, run as a child
// process that speaks SMT-LIB 2.
//
// Build terms with the constructors, or translate a program's own with Values
// and Truths; Find a Solver; Start a Session; and Check whether some facts can
// hold together. Only a well-formed `unsat` is evidence. A variable's name never
// reaches the solver, so it may be any text.
package smt

import (
	"unique"

	"semeq/lang/value"
)

// Term is an immutable formula or number. Terms that are built alike are ==,
// so they can be map keys, and a shared part is stored and sent once.
type Term struct{ handle unique.Handle[node] }

// Int is a term that stands for an integer. The zero value is no term.
type Int struct{ Term }

// Bool is a term that stands for a truth value. The zero value is no term.
type Bool struct{ Term }

type node struct {
	op    Op
	truth bool   // it is a Bool
	text  string // a variable's or a function's name, or a number's digits
	args  [3]Term
}

// Op says how a term is built.
type Op uint8

// The operators. The other constructors are written in terms of these.
const (
	OpVar Op = iota
	OpNum
	OpTrue
	OpFalse
	OpAdd
	OpSub
	OpMul
	OpQuo
	OpRem
	OpIte
	OpEq
	OpLe
	OpNot
	OpAnd
	OpOr
	OpApply
	opList // the arguments of an OpApply, as the first and the rest
)

func intern(n node) Term { return Term{unique.Make(n)} }

func number(op Op, args ...Term) Int {
	n := node{op: op}
	copy(n.args[:], args)
	return Int{intern(n)}
}

func formula(op Op, args ...Term) Bool {
	n := node{op: op, truth: true}
	copy(n.args[:], args)
	return Bool{intern(n)}
}

// Op returns t's outermost operator.
func (t Term) Op() Op { return t.handle.Value().op }

// IsBool reports whether t stands for a truth value.
func (t Term) IsBool() bool { return t.handle.Value().truth }

// Name returns the name of a variable, or of the function that is applied.
func (t Term) Name() string { return t.handle.Value().text }

// Args returns the operands of t.
func (t Term) Args() []Term {
	args := t.handle.Value().args
	if t.Op() == OpApply {
		var list []Term
		for ; args[1] != (Term{}); args = args[1].handle.Value().args {
			list = append(list, args[1].handle.Value().args[0])
		}
		return list
	}
	count := 0
	for count < len(args) && args[count] != (Term{}) {
		count++
	}
	return args[:count]
}

// Const returns the number that t is, if it is a literal.
func (t Term) Const() (value.Int, bool) {
	n := t.handle.Value()
	if n.op != OpNum {
		return value.Int{}, false
	}
	literal, err := value.ParseInt(n.text)
	return literal, err == nil
}

// Parts lists the roots and all their parts, each once and after its operands.
func Parts(roots ...Term) []Term {
	type visit struct {
		Term
		leaving bool
	}
	var order []Term
	var stack []visit
	enter := func(terms []Term) {
		for i := len(terms) - 1; i >= 0; i-- {
			stack = append(stack, visit{Term: terms[i]})
		}
	}
	seen := map[Term]bool{}
	for enter(roots); len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if top.leaving {
			order = append(order, top.Term)
		} else if !seen[top.Term] {
			seen[top.Term] = true
			stack = append(stack, visit{top.Term, true})
			enter(top.Args())
		}
	}
	return order
}

// Terms forgets that some terms are formulas, or numbers.
func Terms[T Int | Bool](typed []T) []Term {
	terms := make([]Term, len(typed))
	for i, t := range typed {
		terms[i] = Int(t).Term
	}
	return terms
}
