package algebra

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
)

// equation says that a polynomial is 0 where a condition holds.
type equation struct {
	when smt.Bool
	zero poly.Poly
}

const maxMultiples = 60

// multiples returns truths of the form "where p is 0, so is a multiple of p". They let
// a linear solver put one side of an equality for the other within a product.
func (r *Ring) multiples(formulas []smt.Bool) (truths []smt.Bool) {
	var products []poly.Mono
	addProducts := func(p poly.Poly) {
		for _, t := range p.Terms {
			if r.Shape(t.Mono).Kind == poly.Product && !slices.Contains(products, t.Mono) {
				products = append(products, t.Mono)
			}
		}
	}
	equations := map[poly.Mono][]equation{} // by an atom that stands alone in them
	for _, t := range smt.Parts(smt.Terms(formulas)...) {
		switch args := smt.Ints(t.Args()); t.Op() {
		case smt.OpMul:
			addProducts(r.Poly(smt.Int{Term: t}))
		case smt.OpIte:
			whole, c := r.atom(smt.Int{Term: t}), smt.Bool(args[0])
			equations[whole] = []equation{{c, whole.Poly().Minus(r.Poly(args[1]))}, {smt.Not(c), whole.Poly().Minus(r.Poly(args[2]))}}
		case smt.OpEq:
			p := r.Poly(args[0]).Minus(r.Poly(args[1]))
			for _, term := range p.Terms {
				if atom, alone := r.atoms[term.Mono]; alone && atom.Op() != smt.OpIte && (atom.Op() != smt.OpVar || len(p.Terms) <= 2) {
					equations[term.Mono] = append(equations[term.Mono], equation{smt.Bool{Term: t}, p})
				}
			}
		}
	}
	highest := 0
	for _, product := range products {
		highest = max(highest, len(r.Shape(product).Factors))
	}
	for i := 0; i < len(products) && len(truths) < maxMultiples; i++ {
		factors := r.Shape(products[i]).Factors
		for _, factor := range slices.Compact(slices.Clone(factors)) {
			for _, e := range equations[factor] {
				rest, _ := r.plain.cofactor(products[i], factor)
				multiple := r.Mul(rest, e.zero)
				if truth := smt.Implies(e.when, r.plain.compare(smt.OpEq, multiple)); len(factors) <= highest && !slices.Contains(truths, truth) {
					truths = append(truths, truth)
					addProducts(multiple)
				}
			}
		}
	}
	return truths
}
