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

// rules takes first the equalities in which an atom stands alone, since removing that is a substitution.
func (s *scope) rules() (rules []rule) {
	var zeros []poly.Poly
	for _, form := range s.forms {
		if span := s.spans[form]; span.fixed() {
			zeros = append(zeros, s.poly(form).Minus(poly.Num(*span.low)))
		}
	}
	for len(zeros) > 0 && !s.Budget.Spent() {
		at := max(0, slices.IndexFunc(zeros, func(p poly.Poly) bool { return s.alone(p) >= 0 }))
		if p := zeros[at]; !p.IsConst() {
			rules = append(rules, rule{p, s.leadOf(p)})
		}
		zeros = slices.Delete(zeros, at, at+1)
		for i, p := range zeros {
			zeros[i] = s.remainder(p, rules)
		}
	}
	return rules
}

// alone returns the index of a term of p that is an atom which no other term has, or -1.
func (s *scope) alone(p poly.Poly) int {
	for i, t := range slices.Backward(p.Terms) {
		usesIt := func(other poly.Term) bool {
			return other.Mono != t.Mono && slices.Contains(s.Shape(other.Mono).Factors, t.Mono)
		}
		if len(s.Shape(t.Mono).Factors) == 1 && !slices.ContainsFunc(p.Terms, usesIt) {
			return i
		}
	}
	return -1
}

func (s *scope) leadOf(p poly.Poly) poly.Term {
	if i := s.alone(p); i >= 0 {
		return p.Terms[i]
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
