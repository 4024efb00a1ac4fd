// Package algebra decides implications between formulas over the integers. It
// does by hand what solvers do badly with products of variables: it multiplies
// out, substitutes equalities and splits cases, and asks the solver what is left.
//
// It is trusted. Every rewriting keeps a formula's truth wherever the
// hypotheses hold, and every new hypothesis follows from the old ones.
package algebra

import (
	"context"
	"math"
	"strconv"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

var zero, one = value.Of(0), value.Of(1)

// Ring converts between terms and polynomials. Any term that is no sum or product is an atom.
type Ring struct {
	*poly.Ring
	atoms    map[poly.Mono]smt.Int
	products map[poly.Mono]smt.Int
	monos    map[smt.Int]poly.Mono
	plain    *scope
}

// NewRing returns a ring with no atoms yet.
func NewRing(ctx context.Context) *Ring {
	r := &Ring{Ring: poly.NewRing(work.New(ctx, math.MaxInt)), atoms: map[poly.Mono]smt.Int{}, monos: map[smt.Int]poly.Mono{}}
	r.plain, r.products = r.newScope(), map[poly.Mono]smt.Int{}
	return r
}

func (r *Ring) atom(x smt.Int) poly.Mono {
	m, known := r.monos[x]
	if !known {
		m = r.Var(strconv.Itoa(len(r.atoms)))
		r.monos[x], r.atoms[m] = m, x
	}
	return m
}

// Poly returns x multiplied out.
func (r *Ring) Poly(x smt.Int) poly.Poly { return r.plain.poly(x) }

// Normal returns b with each comparison as a polynomial against a constant.
func (r *Ring) Normal(b smt.Bool) smt.Bool { return r.plain.formula(b) }

// Evident returns a test of whether a formula follows from the hypotheses by rewriting alone.
func (r *Ring) Evident(hypotheses ...smt.Bool) func(smt.Bool) bool {
	s := r.newScope()
	s.assume(hypotheses)
	return func(b smt.Bool) bool { return s.absurd || s.formula(b) == smt.True }
}

// Solutions returns the linear equalities that follow from the hypotheses, each for one variable.
func (r *Ring) Solutions(hypotheses []smt.Bool) (equalities []smt.Bool) {
	s := r.newScope()
	s.assume(hypotheses)
	for _, v := range smt.Ints(smt.Parts(smt.Terms(hypotheses)...)) {
		if _, solved := s.solved[v]; solved && Linear(smt.Eq(v, s.Term(s.poly(v)))) {
			equalities = append(equalities, smt.Eq(v, s.Term(s.poly(v))))
		}
	}
	return equalities
}

// Term returns p as a term.
func (r *Ring) Term(p poly.Poly) smt.Int {
	sum := smt.Of(0)
	for _, t := range p.Terms {
		sum = smt.Add(sum, smt.Mul(smt.Num(t.Coef), r.monomial(t.Mono)))
	}
	return smt.Add(sum, smt.Num(p.Const))
}

func (r *Ring) monomial(m poly.Mono) smt.Int {
	product, known := r.atoms[m]
	if !known {
		product, known = r.products[m]
	}
	if known {
		return product
	}
	if shape := *r.Shape(m); shape.Kind == poly.Opaque {
		product = smt.Mul(r.Term(shape.X), r.Term(shape.Y))
	} else {
		product = smt.Of(1)
		for _, factor := range shape.Factors {
			product = smt.Mul(product, r.monomial(factor))
		}
	}
	r.products[m] = product
	return product
}

func (s *scope) poly(x smt.Int) poly.Poly {
	p, known := s.polys[x]
	if !known {
		p = s.expand(x)
		s.polys[x] = p
	}
	return p
}

func (s *scope) expand(x smt.Int) poly.Poly {
	if !s.Budget.Spend(50) && x.Op() != smt.OpNum {
		return s.atom(x).Poly()
	}
	args := smt.Ints(x.Args())
	switch x.Op() {
	case smt.OpNum:
		n, _ := x.Const()
		return poly.Num(n)
	case smt.OpAdd:
		return s.Add(s.poly(args[0]), s.poly(args[1]))
	case smt.OpSub:
		return s.Add(s.poly(args[0]), s.poly(args[1]).Neg())
	case smt.OpMul:
		return s.Mul(s.poly(args[0]), s.poly(args[1]))
	case smt.OpVar:
		if definition, solved := s.solved[x]; solved {
			return s.poly(definition)
		}
	case smt.OpIte:
		return s.conditional(s.formula(smt.Bool(args[0])), args[1], args[2])
	default:
		for i, arg := range args {
			args[i] = s.Term(s.poly(arg))
		}
		x = smt.Int{Term: x.With(smt.Terms(args))}
	}
	if n, constant := x.Const(); constant {
		return poly.Num(n)
	}
	return s.atom(x).Poly()
}

// conditional keeps what both arms share outside, so that x + 1 and x + 2 differ only in a constant.
func (s *scope) conditional(c smt.Bool, yes, no smt.Int) poly.Poly {
	switch {
	case c == smt.True:
		return s.poly(yes)
	case c == smt.False:
		return s.poly(no)
	case c.Op() == smt.OpNot:
		c, yes, no = smt.Not(c), no, yes
	}
	x, y := s.poly(yes), s.poly(no)
	if x.Equal(y) {
		return x
	}
	var shared poly.Poly
	for _, t := range x.Terms {
		if y.Coef(t.Mono).Equal(t.Coef) {
			shared.Terms = append(shared.Terms, t)
		}
	}
	return shared.Plus(s.atom(smt.Ite(c, s.Term(x.Minus(shared)), s.Term(y.Minus(shared)))).Poly())
}

func (s *scope) formula(b smt.Bool) smt.Bool {
	normal, known := s.formulas[b]
	if known {
		return normal
	}
	args := b.Args()
	if b.Op() == smt.OpEq || b.Op() == smt.OpLe {
		normal = s.compare(b.Op(), s.poly(smt.Int{Term: args[0]}).Minus(s.poly(smt.Int{Term: args[1]})))
	} else {
		for i, arg := range args {
			args[i] = s.formula(smt.Bool{Term: arg}).Term
		}
		normal = smt.Bool{Term: b.With(args)}
	}
	s.formulas[b] = normal
	return normal
}

// compare returns p = 0 or p ≤ 0 as a comparison of a form with a constant. A
// form has no constant, no common factor, and a positive last coefficient.
func (s *scope) compare(op smt.Op, p poly.Poly) smt.Bool {
	switch {
	case p.IsConst():
		return smt.Truth(p.Const.Sign() == 0 || op == smt.OpLe && p.Const.Sign() < 0)
	case p.Terms[len(p.Terms)-1].Coef.Sign() > 0:
	case op == smt.OpEq:
		p = p.Neg()
	default:
		return smt.Not(s.compare(op, poly.Of(1).Minus(p)))
	}
	factor := p.Content()
	if op == smt.OpEq && !poly.Divides(factor, p.Const) {
		return smt.False
	}
	form, limit := s.Term(poly.Poly{Terms: p.Terms}.Over(factor)), poly.Floor(p.Const.Neg(), factor)
	if op == smt.OpEq {
		return s.spans[form].equals(form, limit)
	}
	return s.spans[form].atMost(form, limit)
}
