package smt

import (
	"maps"
	"slices"
)

// readTerm reads a term of linear integer arithmetic that has no quantifier.
func readTerm(e sexpr, names map[string]Term) (Term, bool) {
	if n, numeral := e.integer(); numeral {
		return Num(n).Term, true
	}
	switch {
	case e.atom == "true" || e.atom == "false":
		return Truth(e.atom == "true").Term, true
	case len(e.list) < 2:
		t, known := names[e.atom]
		return t, known && !e.isList
	case e.headed("let", 3):
		return readLet(e, names)
	}
	args := make([]Term, len(e.list)-1)
	for i, arg := range e.list[1:] {
		var ok bool
		if args[i], ok = readTerm(arg, names); !ok {
			return Term{}, false
		}
	}
	switch operator := e.list[0].atom; {
	case !slices.ContainsFunc(args, Term.IsBool):
		return readArithmetic(operator, Ints(args))
	case !slices.ContainsFunc(args, func(t Term) bool { return !t.IsBool() }):
		return readLogic(operator, args)
	}
	return Term{}, false
}

func readLet(e sexpr, names map[string]Term) (Term, bool) {
	inner := maps.Clone(names)
	for _, binding := range e.list[1].list {
		if len(binding.list) != 2 {
			return Term{}, false
		}
		var ok bool
		if inner[binding.list[0].atom], ok = readTerm(binding.list[1], names); !ok {
			return Term{}, false
		}
	}
	return readTerm(e.list[2], inner)
}

func readArithmetic(operator string, args []Int) (Term, bool) {
	if operator == "-" && len(args) == 1 {
		return Neg(args[0]).Term, true
	}
	if combine, known := map[string]func(x, y Int) Int{"+": Add, "-": Sub, "*": Mul}[operator]; known {
		for _, arg := range args[1:] {
			args[0] = combine(args[0], arg)
		}
		return args[0].Term, true
	}
	if len(args) != 2 {
		return Term{}, false
	}
	x, y := args[0], args[1]
	t, known := map[string]Term{
		"=": Eq(x, y).Term, "<=": Le(x, y).Term, ">=": Le(y, x).Term, "<": Lt(x, y).Term, ">": Lt(y, x).Term,
		"mod": Rem(Add(Rem(x, y), y), y).Term, // for a positive y
	}[operator]
	return t, known
}

func readLogic(operator string, args []Term) (Term, bool) {
	bs := make([]Bool, len(args))
	for i, arg := range args {
		bs[i] = Bool{arg}
	}
	switch {
	case operator == "and":
		return And(bs...).Term, true
	case operator == "or":
		return Or(bs...).Term, true
	case operator == "not" && len(bs) == 1:
		return Not(bs[0]).Term, true
	case operator == "=" && len(bs) == 2:
		return Iff(bs[0], bs[1]).Term, true
	}
	return Term{}, false
}
