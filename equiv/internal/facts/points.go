package facts

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/lang/value"
)

// maxRadiusBits ends the search for points in a set that only seems to have some.
const maxRadiusBits = 160

// Variables lists the variables that s says something about.
func (s *Set) Variables() []poly.Mono {
	var polys []poly.Poly
	for _, f := range slices.Concat(s.Facts()) {
		polys = append(polys, f.P)
	}
	return s.ring.Variables(polys...)
}

// Points yields values of the variables that are not shown to lie outside s, those
// near 0 first, and reports whether it yielded them all. It halves boxes of
// growing size, and drops the halves that are empty.
func (s *Set) Points(variables []poly.Mono, yield func([]value.Int) bool) (complete bool) {
	search := search{variables: variables, point: make([]value.Int, len(variables)), yield: yield, done: value.Of(-1)}
	for search.radius.BitLen() <= maxRadiusBits {
		var walls []Fact
		for _, v := range variables {
			walls = append(walls, AtMost(poly.Num(search.radius.Neg()), v.Poly()), AtMost(v.Poly(), poly.Num(search.radius)))
		}
		if box := s.With(walls...); !box.Empty() && !search.from(box, 0) || s.ring.Budget.Spent() {
			return false
		}
		if !slices.ContainsFunc(walls, func(wall Fact) bool { return !s.Implies(wall) }) {
			return true
		}
		search.done, search.radius = search.radius, search.radius.Add(search.radius).Add(one)
	}
	return false
}

type search struct {
	variables    []poly.Mono
	point        []value.Int
	yield        func([]value.Int) bool
	done, radius value.Int // the points within done have been yielded
}

// from gives values to the variables from the i-th on, and reports whether to go on.
func (p *search) from(s *Set, i int) bool {
	if i == len(p.variables) {
		fresh := i == 0 || slices.ContainsFunc(p.point, func(n value.Int) bool { return n.Abs().Cmp(p.done) > 0 })
		return !fresh || p.yield(p.point)
	}
	if v := s.Normal(p.variables[i].Poly()); v.IsConst() {
		p.point[i] = v.Const
		return p.from(s, i+1)
	}
	return p.between(s, i, value.Int{}, p.radius) && p.between(s, i, value.Of(-1), p.radius.Neg())
}

// between tries the values of the i-th variable from near to far.
func (p *search) between(s *Set, i int, near, far value.Int) bool {
	low, high, step := near, far, one
	if near.Sign() < 0 {
		low, high, step = far, near, one.Neg()
	}
	v := p.variables[i].Poly()
	s = s.With(AtMost(poly.Num(low), v), AtMost(v, poly.Num(high)))
	switch {
	case s.ring.Budget.Spent():
		return false
	case low.Cmp(high) > 0 || s.Empty():
		return true
	case near.Equal(far):
		p.point[i] = near
		return p.from(s, i+1)
	}
	middle, _ := near.Add(far).Quo(value.Of(2))
	return p.between(s, i, near, middle) && p.between(s, i, middle.Add(step), far)
}
