package loops

import (
	"slices"
	"strings"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
)

// speller writes terms in the language's syntax, with f(x).y for a function's result.
type speller struct{ ring *algebra.Ring }

const maxSpelled = 400 // parts of a term, counted as a tree

func (s speller) conjunction(facts []smt.Bool) string {
	var parts []string
	facts = smt.Conjuncts(facts...)
	for _, fact := range facts {
		parts = append(parts, s.condition(fact, len(facts) > 1))
	}
	if len(parts) == 0 {
		return "true"
	}
	return strings.Join(parts, " and ")
}

func treeSize(t smt.Term) int {
	sizes := map[smt.Term]int{}
	for _, part := range smt.Parts(t) {
		sizes[part] = 1
		for _, arg := range part.Args() {
			sizes[part] = min(sizes[part]+sizes[arg], maxSpelled)
		}
	}
	return sizes[t]
}

// condition brackets a disjunction if it is to stand in a conjunction.
func (s speller) condition(b smt.Bool, conjoined bool) string {
	if treeSize(b.Term) == maxSpelled {
		return "…"
	}
	atom, holds := b, b.Op() != smt.OpNot
	if !holds {
		atom = smt.Not(b)
	}
	switch op, args := atom.Op(), atom.Args(); op {
	case smt.OpTrue:
		return "true"
	case smt.OpFalse:
		return "false"
	case smt.OpAnd, smt.OpOr:
		x, y := smt.Bool{Term: args[0]}, smt.Bool{Term: args[1]}
		if !holds {
			x, y = smt.Not(x), smt.Not(y)
		}
		if (op == smt.OpAnd) == holds {
			return s.condition(x, true) + " and " + s.condition(y, true)
		}
		return bracket(s.condition(x, false)+" or "+s.condition(y, false), conjoined)
	}
	if parts := smt.Parts(b.Term); has(b.Term, smt.OpIte) { // the language has no conditional value
		slices.Reverse(parts) // the outermost first
		ite := parts[slices.IndexFunc(parts, func(t smt.Term) bool { return t.Op() == smt.OpIte })]
		arm := func(i int) smt.Bool { return smt.Substitution{ite: ite.Args()[i]}.Bool(b) }
		if c := (smt.Bool{Term: ite.Args()[0]}); len(parts) < maxSpelled/10 {
			return s.condition(smt.Or(smt.And(c, arm(1)), smt.And(smt.Not(c), arm(2))), conjoined)
		}
	}
	return s.comparison(atom, holds)
}

func bracket(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

// comparison puts each term on the side where it is positive.
func (s speller) comparison(atom smt.Bool, holds bool) string {
	args := smt.Ints(atom.Args())
	difference, op := s.ring.Poly(args[0]).Minus(s.ring.Poly(args[1])), " = "
	switch {
	case atom.Op() == smt.OpEq && !holds:
		op = " != "
	case atom.Op() == smt.OpLe:
		if op = " <= "; !holds {
			difference = poly.Of(1).Minus(difference)
		}
		if difference.Const.Equal(poly.Of(1).Const) {
			difference, op = difference.Minus(poly.Of(1)), " < "
		}
	}
	var left poly.Poly
	for _, t := range difference.Terms {
		if t.Coef.Sign() > 0 {
			left.Terms = append(left.Terms, t)
		}
	}
	if left.IsConst() {
		left.Const = difference.Const
	}
	return s.polynomial(left) + op + s.polynomial(left.Minus(difference))
}

func (s speller) number(x smt.Int) string { return s.polynomial(s.ring.Poly(x)) }

func (s speller) polynomial(p poly.Poly) string {
	var added, taken []string
	add := func(sign int, text string) {
		if sign > 0 {
			added = append(added, text)
		} else if sign < 0 {
			taken = append(taken, text)
		}
	}
	for _, t := range p.Terms {
		add(t.Coef.Sign(), s.product(s.ring.Term(t.Mono.Poly().Times(t.Coef.Abs())), false))
	}
	add(p.Const.Sign(), p.Const.Abs().String())
	switch {
	case len(added) > 0:
		return strings.Join(append([]string{strings.Join(added, " + ")}, taken...), " - ")
	case len(taken) > 0:
		return "-" + strings.Join(taken, " - ")
	}
	return "0"
}

// product brackets all but a single factor if it is to stand to the right of an operator.
func (s speller) product(x smt.Int, tight bool) string {
	args := smt.Ints(x.Args())
	switch x.Op() {
	case smt.OpVar, smt.OpNum:
		return x.Name()
	case smt.OpMul:
		return bracket(s.product(args[0], false)+" * "+s.product(args[1], args[1].Op() != smt.OpMul || has(args[1].Term, smt.OpQuo, smt.OpRem)), tight)
	case smt.OpQuo:
		return bracket(s.product(args[0], false)+" / "+s.product(args[1], true), tight)
	case smt.OpRem:
		return bracket(s.product(args[0], false)+" % "+s.product(args[1], true), tight)
	case smt.OpIte:
		return "(if " + s.condition(smt.Bool(args[0]), false) + " then " + s.number(args[1]) + " else " + s.number(args[2]) + ")"
	case smt.OpApply:
		function, result, _ := strings.Cut(x.Name(), ".")
		return function + "(" + s.numbers(args) + ")." + result
	}
	return "(" + s.number(x) + ")"
}

func (s speller) numbers(xs []smt.Int) string {
	texts := make([]string, len(xs))
	for i, x := range xs {
		texts[i] = s.number(x)
	}
	return strings.Join(texts, ", ")
}
