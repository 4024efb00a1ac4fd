package symbolic

import (
	"slices"

	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/internal/eval"
	"semeq/lang/syntax"
)

// Store gives terms their meaning.
type Store struct {
	Read func(*syntax.Ref) poly.Poly
	// Globals are what a condition metavariable depends on.
	Globals []poly.Poly
}

// Initial returns the store in which each variable is the ring's variable of its name.
func Initial(ring *poly.Ring) Store {
	return Store{Read: func(ref *syntax.Ref) poly.Poly { return ring.Var(ref.Name).Poly() }}
}

// Allows reports whether an assumption, which may be nil, is true of the initial state.
func (r *Region) Allows(assume syntax.Cond) bool {
	return assume == nil || r.Truths(assume, Initial(r.Ring)).True
}

// Values returns the values of an expression that has no effect: none if it is
// undefined, and several through amb. It means nothing once the budget is spent.
func (r *Region) Values(e syntax.Expr, store Store) []poly.Poly {
	if !r.Ring.Budget.Spend(2) {
		return nil
	}
	switch e := e.(type) {
	case *syntax.Num:
		return []poly.Poly{poly.Num(e.Value)}
	case *syntax.Ref:
		return []poly.Poly{r.Normal(store.Read(e))}
	case *syntax.Neg:
		values := r.Values(e.X, store)
		for i, v := range values {
			values[i] = v.Neg()
		}
		return values
	}
	binary := e.(*syntax.Binary)
	xs, ys := r.Values(binary.X, store), r.Values(binary.Y, store)
	if binary.Op == syntax.Amb {
		return append(xs, ys...)
	}
	var values []poly.Poly
	for _, x := range xs {
		for _, y := range ys {
			if !r.Ring.Budget.Spend(1 + len(values)) {
				return nil
			}
			if z, defined := r.apply(binary.Op, x, y); defined && !slices.ContainsFunc(values, z.Equal) {
				values = append(values, z)
			}
		}
	}
	return values
}

func (r *Region) apply(op syntax.Op, x, y poly.Poly) (z poly.Poly, defined bool) {
	switch {
	case op == syntax.Add:
		return r.Ring.Add(x, y), true
	case op == syntax.Sub:
		return r.Ring.Add(x, y.Neg()), true
	case op == syntax.Mul:
		return r.Ring.Mul(x, y), true
	case !r.Holds(facts.Fact{P: y, Sign: facts.NotZero}):
		return z, false
	case op == syntax.Quo:
		return r.Ring.Quo(x, y), true
	}
	return r.Ring.Rem(x, y), true
}

// Truths returns the values of a condition that has no effect.
func (r *Region) Truths(b syntax.Cond, store Store) (t eval.Truths) {
	switch b := b.(type) {
	case *syntax.Bool:
		return only(b.Value)
	case *syntax.Not:
		return negated(r.Truths(b.X, store))
	case *syntax.Logic:
		return r.logic(b, store)
	case *syntax.MetaCond:
		return only(r.Holds(facts.Fact{P: r.Ring.Var("?" + r.Name(Label{Tag: b.Name, Values: store.Globals})).Poly()}))
	case *syntax.Compare:
		xs, ys := r.Values(b.X, store), r.Values(b.Y, store)
		for _, x := range xs {
			for _, y := range ys {
				if !r.Ring.Budget.Spend(x.Weight() + y.Weight()) {
					return t
				}
				holds := r.Holds(comparison(b.Op, x, y))
				t.True, t.False = t.True || holds, t.False || !holds
			}
		}
	}
	return t
}

func only(truth bool) eval.Truths { return eval.Truths{True: truth, False: !truth} }

func negated(t eval.Truths) eval.Truths { return eval.Truths{True: t.False, False: t.True} }

func comparison(op syntax.Op, x, y poly.Poly) facts.Fact {
	switch op {
	case syntax.Eq:
		return facts.Equal(x, y)
	case syntax.Ne:
		return facts.Equal(x, y).Not()
	case syntax.Lt:
		return facts.AtMost(y, x).Not()
	case syntax.Le:
		return facts.AtMost(x, y)
	case syntax.Gt:
		return facts.AtMost(x, y).Not()
	}
	return facts.AtMost(y, x)
}

// logic treats a disjunction as the negation of a conjunction.
func (r *Region) logic(b *syntax.Logic, store Store) eval.Truths {
	dual := func(t eval.Truths) eval.Truths {
		if b.Op == syntax.Or || b.Op == syntax.OrElse {
			return negated(t)
		}
		return t
	}
	x := dual(r.Truths(b.X, store))
	strict := (b.Op == syntax.And || b.Op == syntax.Or) && r.divides(b.Y)
	if !x.True && (!x.False || !strict) {
		return dual(x)
	}
	y := dual(r.Truths(b.Y, store))
	return dual(eval.Truths{True: x.True && y.True, False: x.True && y.False || x.False && (!strict || y.True || y.False)})
}

// divides reports whether b might be undefined.
func (r *Region) divides(b syntax.Cond) (found bool) {
	syntax.Walk(b, func(n syntax.Node) bool {
		binary, is := n.(*syntax.Binary)
		found = found || is && (binary.Op == syntax.Quo || binary.Op == syntax.Rem)
		r.Ring.Budget.Spend(1)
		return !found
	})
	return found
}
