package facts

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/lang/value"
)

// This file turns a set into linear rows, with each monomial as an unknown.
// Every row and every choice of rows that it adds is true throughout the set.
// The rows for products are McCormick's envelopes (1976).

// Leaving out facts is sound, so these only bound the work on one question.
const (
	maxParts    = 64
	maxChoices  = 10
	maxCases    = 48
	maxResidues = 256
)

// rows are polynomials that are not negative.
type rows []poly.Poly

// choice is cases of which at least one holds.
type choice []rows

type relaxation struct {
	*Set
	rows    rows
	choices []choice
	cases   int
}

// Empty reports whether s is shown to have no point.
func (s *Set) Empty() bool {
	if s.empty || s.isBox() {
		return s.empty
	}
	r := relaxation{Set: s}
	var forms []poly.Poly
	for _, span := range slices.Backward(s.spans) { // the newest fact is the likeliest to matter
		forms, r.rows = append(forms, span.form), append(r.rows, span.margins(span.form)...)
		for _, hole := range span.holes[:min(len(span.holes), maxChoices)] {
			gap := span.form.Minus(poly.Num(hole))
			r.choices = append(r.choices, choice{{positive(gap)}, {positive(gap.Neg())}})
		}
	}
	parts := s.ring.Parts(forms...)
	for _, m := range parts[:min(len(parts), maxParts)] {
		switch shape := *s.ring.Shape(m); shape.Kind {
		case poly.Product:
			r.product(shape.Factors)
		case poly.Quotient:
			r.quotient(m.Poly(), shape.X, shape.Y)
		}
	}
	return r.refutes(r.rows, r.choices[:min(len(r.choices), maxChoices)])
}

// isBox reports whether each span bounds one variable, so that none can contradict another.
func (s *Set) isBox() bool {
	return !slices.ContainsFunc(s.spans, func(span span) bool {
		return len(span.form.Terms) > 1 || s.ring.Shape(span.form.Terms[0].Mono).Kind != poly.Variable
	})
}

func positive(p poly.Poly) poly.Poly { return p.Minus(poly.Of(1)) }

func (r *relaxation) refutes(known rows, choices []choice) bool {
	if r.cases++; r.cases > maxCases {
		return false
	}
	if contradictory(r.ring.Budget, slices.Clone(known)) {
		return true
	}
	return len(choices) > 0 && !slices.ContainsFunc(choices[0], func(more rows) bool {
		return !r.refutes(slices.Concat(known, more), choices[1:])
	})
}

// halves splits two or more factors in two, which are equal if the product is a square.
func halves(factors []poly.Mono) (x, y []poly.Mono) {
	for i, factor := range factors {
		if i%2 == 0 {
			x = append(x, factor)
		} else {
			y = append(y, factor)
		}
	}
	return x, y
}

func (r *relaxation) rangeOf(factors []poly.Mono) interval {
	known := everything
	if at := r.find(r.ring.Product(factors).Poly()); at >= 0 {
		known = r.spans[at].interval
	}
	if len(factors) == 1 {
		return known
	}
	x, y := halves(factors)
	if slices.Equal(x, y) {
		known = known.within(interval{high: everything.high})
	}
	return known.within(r.rangeOf(x).times(r.rangeOf(y)))
}

func (r *relaxation) product(factors []poly.Mono) {
	xs, ys := halves(factors)
	whole, x, y := r.ring.Product(factors).Poly(), r.ring.Product(xs).Poly(), r.ring.Product(ys).Poly()
	r.rows = append(r.rows, r.rangeOf(factors).margins(whole)...)
	if x.Equal(y) {
		r.rows = append(r.rows, whole.Minus(x), whole.Plus(x))
	}
	for _, a := range r.rangeOf(xs).margins(x) {
		for _, b := range r.rangeOf(ys).margins(y) {
			r.rows = append(r.rows, r.ring.Mul(a, b))
		}
	}
}

// alwaysDivides reports whether p is a multiple of k for all residues of its atoms, as x * (x + 1) is of 2.
func (r *relaxation) alwaysDivides(k value.Int, p poly.Poly) bool {
	modulus, fits := k.Int64()
	if !fits || modulus > maxResidues || !poly.Divides(k, p.Const) {
		return false
	}
	strides, cases := map[poly.Mono]int64{}, int64(1)
	for _, t := range p.Terms {
		for _, atom := range r.ring.Shape(t.Mono).Factors {
			if strides[atom] == 0 && cases <= maxResidues {
				strides[atom], cases = cases, cases*modulus
			}
		}
	}
	for i := range cases {
		if cases > maxResidues || !r.ring.Budget.Spend(p.Weight()) {
			return false
		}
		var sum value.Int
		for _, t := range p.Terms {
			for _, atom := range r.ring.Shape(t.Mono).Factors {
				t.Coef = t.Coef.Mul(value.Of(i / strides[atom] % modulus))
			}
			sum = sum.Add(t.Coef)
		}
		if !poly.Divides(k, sum) {
			return false
		}
	}
	return true
}

// quotient says what q = x / y means, by the signs of x and y.
func (r *relaxation) quotient(q, x, y poly.Poly) {
	remainder := x.Minus(r.ring.Mul(y, q))
	if y.IsConst() && r.alwaysDivides(y.Const, x) {
		r.rows = append(r.rows, remainder, remainder.Neg())
		return
	}
	if y.IsConst() { // and so positive, by the normal form
		r.rows = append(r.rows, positive(y.Minus(remainder)), positive(y.Plus(remainder)))
		r.choices = append(r.choices, choice{{x, remainder}, {positive(x.Neg()), remainder.Neg()}})
		return
	}
	var cases choice
	for range 2 {
		for range 2 {
			cases = append(cases, rows{x, positive(y), q, x.Minus(q), remainder, x.Minus(remainder), positive(y.Minus(remainder))})
			y, q = y.Neg(), q.Neg()
		}
		x, q, remainder = x.Neg(), q.Neg(), remainder.Neg()
	}
	r.choices = append(r.choices, cases)
}
