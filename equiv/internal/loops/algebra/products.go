package algebra

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
)

// This file makes a question linear. Products, and quotients by variables,
// become unknowns, of which only some linear truths are told (the tangent planes
// of Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018). What follows then,
// follows; but a model may give a product a wrong value.

// Linear reports whether the formulas multiply and divide only by constants.
func Linear(formulas ...smt.Bool) bool {
	return !slices.ContainsFunc(smt.Parts(smt.Terms(formulas)...), nonlinear)
}

func nonlinear(t smt.Term) bool {
	switch t.Op() {
	case smt.OpMul:
		return t.Args()[0].Op() != smt.OpNum && t.Args()[1].Op() != smt.OpNum
	case smt.OpQuo, smt.OpRem:
		return t.Args()[1].Op() != smt.OpNum
	}
	return false
}

// linearised returns the formulas with a function of which nothing is known for each nonlinear operator.
func linearised(formulas []smt.Bool) []smt.Bool {
	unknowns := smt.Substitution{}
	for _, t := range smt.Parts(smt.Terms(formulas)...) {
		if nonlinear(t) {
			unknowns[t] = smt.Apply("operator "+strconv.Itoa(int(t.Op())), unknowns.Ints(smt.Ints(t.Args()))...).Term
		}
	}
	return unknowns.Bools(formulas)
}

const (
	maxQuotients = 8
	maxPlanes    = 90
)

// truths returns facts that hold of all integers, about the quotients and products in some normal formulas.
func (r *Ring) truths(formulas []smt.Bool) (truths []smt.Bool) {
	var quotients, divisors []smt.Int
	for _, t := range smt.Parts(smt.Terms(formulas)...) {
		if args := smt.Ints(t.Args()); nonlinear(t) && t.Op() != smt.OpMul && len(quotients) < maxQuotients {
			if q := smt.Quo(args[0], args[1]); !slices.Contains(quotients, q) {
				quotients, truths = append(quotients, q), append(truths, r.Normal(Division(args[0], args[1])))
			}
			if !slices.Contains(divisors, args[1]) {
				divisors = append(divisors, args[1])
			}
		}
	}
	factors, cofactors := r.factors(slices.Concat(formulas, truths))
	var products [][2]smt.Int // each is a factor, and the difference of two of its cofactors
	for _, y := range slices.Concat(divisors, factors) {
		others := cofactors[y]
		for _, q := range quotients {
			if q.Args()[1] == y.Term && !slices.Contains(others, q) {
				others = append(others, q)
			}
		}
		for i, u := range others {
			for _, v := range append([]smt.Int{smt.Of(0)}, others[:i]...) {
				products = append(products, [2]smt.Int{y, smt.Sub(u, v)})
			}
		}
		delete(cofactors, y)
	}
	for _, k := range []int64{0, 1, -1, 2, -2} {
		for _, product := range products[:min(len(products), maxPlanes/3)] {
			if len(truths) < maxPlanes {
				truths = append(truths, r.Normal(signOfProduct(product[0], smt.Sub(product[1], smt.Of(k)))))
			}
		}
	}
	return truths
}

// Division returns what defines the quotient and the remainder of x by y.
func Division(x, y smt.Int) smt.Bool {
	q, rem, none := smt.Quo(x, y), smt.Rem(x, y), smt.Of(0)
	within := func(limit smt.Int) smt.Bool { return smt.And(smt.Lt(rem, limit), smt.Lt(smt.Neg(limit), rem)) }
	return smt.And(smt.Eq(x, smt.Add(smt.Mul(y, q), rem)),
		smt.Implies(smt.Le(none, x), smt.Le(none, rem)), smt.Implies(smt.Le(x, none), smt.Le(rem, none)),
		smt.Implies(smt.Lt(none, y), within(y)), smt.Implies(smt.Lt(y, none), within(smt.Neg(y))))
}

func signOfProduct(x, y smt.Int) smt.Bool {
	none := smt.Of(0)
	up := func(x smt.Int) smt.Bool { return smt.Le(none, x) }
	down := func(x smt.Int) smt.Bool { return smt.Le(x, none) }
	return smt.And(
		smt.Implies(smt.Or(smt.And(up(x), up(y)), smt.And(down(x), down(y))), up(smt.Mul(x, y))),
		smt.Implies(smt.Or(smt.And(up(x), down(y)), smt.And(down(x), up(y))), down(smt.Mul(x, y))))
}

// factors returns the atoms that occur in products, and for each what it is multiplied by.
func (r *Ring) factors(formulas []smt.Bool) (atoms []smt.Int, cofactors map[smt.Int][]smt.Int) {
	cofactors = map[smt.Int][]smt.Int{}
	for _, t := range smt.Parts(smt.Terms(formulas)...) {
		if t.Op() != smt.OpMul || !nonlinear(t) {
			continue
		}
		for _, product := range r.Poly(smt.Int{Term: t}).Terms {
			for _, factor := range r.Shape(product.Mono).Factors {
				y := r.monomial(factor)
				rest, _ := r.plain.cofactor(product.Mono, factor)
				if r.Shape(product.Mono).Kind != poly.Product || slices.Contains(cofactors[y], r.Term(rest)) {
					continue
				}
				if cofactors[y] = append(cofactors[y], r.Term(rest)); len(cofactors[y]) == 1 {
					atoms = append(atoms, y)
				}
			}
		}
	}
	return atoms, cofactors
}
