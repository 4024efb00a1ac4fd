package algebra

import (
	"cmp"
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
)

// This file uses the equalities that could not be substituted, such as
// 2s = i² + i. It divides a goal by them as in a Gröbner basis, without
// completing the basis. A non-zero multiple of the goal then differs from the
// remainder by multiples of polynomials that are 0.

const maxDivisions = 200

// rule is a polynomial that is 0, and the term of it that division removes.
type rule struct {
	zero poly.Poly
	lead poly.Term
}

func (s *scope) rules() (rules []rule) {
	for _, form := range s.forms {
		if span := s.spans[form]; span.fixed() {
			if p := s.remainder(s.poly(form).Minus(poly.Num(*span.low)), rules); !p.IsConst() {
				rules = append(rules, rule{p, s.leadOf(p)})
			}
		}
	}
	return rules
}

// leadOf prefers an atom that stands alone, since removing it is a substitution.
func (s *scope) leadOf(p poly.Poly) poly.Term {
	for _, t := range slices.Backward(p.Terms) {
		usesIt := func(other poly.Term) bool {
			return other.Mono != t.Mono && slices.Contains(s.Shape(other.Mono).Factors, t.Mono)
		}
		if len(s.Shape(t.Mono).Factors) == 1 && !slices.ContainsFunc(p.Terms, usesIt) {
			return t
		}
	}
	return slices.MaxFunc(p.Terms, func(a, b poly.Term) int {
		x, y := s.Shape(a.Mono).Factors, s.Shape(b.Mono).Factors
		return cmp.Or(len(x)-len(y), slices.Compare(x, y))
	})
}

func (s *scope) remainder(p poly.Poly, rules []rule) poly.Poly {
	for divisions, changed := 0, true; changed && divisions < maxDivisions; {
		changed = false
		for _, r := range rules {
			for _, t := range p.Terms {
				if cofactor, divides := s.cofactor(t.Mono, r.lead.Mono); divides {
					p = p.Times(r.lead.Coef).PlusTimes(t.Coef.Neg(), s.Mul(cofactor, r.zero))
					if content := p.Content(); !p.IsConst() && poly.Divides(content, p.Const) {
						p = p.Over(content)
					}
					divisions, changed = divisions+1, true
					break
				}
			}
		}
	}
	return p
}

func (s *scope) cofactor(m, divisor poly.Mono) (poly.Poly, bool) {
	rest := slices.Clone(s.Shape(m).Factors)
	for _, factor := range s.Shape(divisor).Factors {
		at := slices.Index(rest, factor)
		if at < 0 {
			return poly.Poly{}, false
		}
		rest = slices.Delete(rest, at, at+1)
	}
	if len(rest) == 0 {
		return poly.Of(1), true
	}
	return s.Product(rest).Poly(), true
}

// divided returns a normal formula with True for each equality that the rules show.
func (s *scope) divided(b smt.Bool, rules []rule) smt.Bool {
	shown := smt.Substitution{}
	for _, t := range smt.Parts(b.Term) {
		if t.Op() == smt.OpEq && len(rules) > 0 {
			sides := smt.Ints(t.Args())
			if s.remainder(s.poly(sides[0]).Minus(s.poly(sides[1])), rules).Equal(poly.Num(zero)) {
				shown[t] = smt.True.Term
			}
		}
	}
	return shown.Bool(b)
}
