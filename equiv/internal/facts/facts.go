// Package facts keeps conjunctions of comparisons between polynomials, and
// decides simple questions about them without a solver.
//
// Every answer errs on one side only: a Set that is called empty has no integer
// point, and one that is not may still have none. A quotient may occur in a fact
// only if its divisor is not 0 anywhere in the set.
package facts

import (
	"maps"
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/lang/value"
)

// Sign is what a Fact says of its polynomial.
type Sign uint8

// The signs.
const (
	NotNegative Sign = iota
	Zero
	NotZero
)

// Fact compares a polynomial with 0.
type Fact struct {
	P    poly.Poly
	Sign Sign
}

var one = value.Of(1)

// AtMost returns p ≤ q.
func AtMost(p, q poly.Poly) Fact { return Fact{q.Minus(p), NotNegative} }

// Equal returns p = q.
func Equal(p, q poly.Poly) Fact { return Fact{p.Minus(q), Zero} }

// Not returns the negation of f.
func (f Fact) Not() Fact {
	switch f.Sign {
	case Zero:
		return Fact{f.P, NotZero}
	case NotZero:
		return Fact{f.P, Zero}
	}
	return AtMost(f.P, poly.Of(-1))
}

// AppendKey appends bytes that identify f.
func (f Fact) AppendKey(key []byte) []byte { return f.P.AppendKey(append(key, byte(f.Sign))) }

// Plain returns the truth of f, and whether its form alone shows it.
func (f Fact) Plain() (holds, plain bool) {
	switch sign := f.P.Const.Sign(); {
	case f.Sign == NotNegative:
		return sign >= 0, f.P.IsConst()
	case f.P.IsConst():
		return (sign == 0) == (f.Sign == Zero), true
	}
	return f.Sign == NotZero, !poly.Divides(f.P.Content(), f.P.Const)
}

// Set is the integer points that satisfy some facts.
type Set struct {
	ring   *poly.Ring
	empty  bool
	spans  []span                  // with distinct forms, free of solved variables
	solved map[poly.Mono]poly.Poly // values free of solved variables; replaced, never changed
	normal poly.Substitution
}

// All returns the set of all points.
func All(ring *poly.Ring) *Set { return &Set{ring: ring} }

// With returns the part of s where the facts hold.
func (s *Set) With(facts ...Fact) *Set {
	part := *s
	part.spans = slices.Clone(s.spans)
	s.ring.Budget.Spend(4 + len(s.spans))
	for _, f := range facts {
		part.add(f)
	}
	return &part
}

// Normal returns a polynomial that equals p throughout s, with the known equalities put in.
func (s *Set) Normal(p poly.Poly) poly.Poly { return s.normal.Apply(p) }

// Evident returns the truth of f throughout s, and whether a look at one span shows it.
func (s *Set) Evident(f Fact) (holds, evident bool) {
	f.P = s.Normal(f.P)
	if holds, plain := f.Plain(); plain {
		return holds, true
	}
	yes := spanOf(f)
	at := s.find(yes.form)
	switch {
	case at < 0:
		return false, false
	case s.spans[at].meet(yes).empty():
		return false, true
	}
	return true, s.spans[at].meet(spanOf(f.Not())).empty()
}

// Implies reports whether f is shown to hold throughout s.
func (s *Set) Implies(f Fact) bool {
	if holds, evident := s.Evident(f); evident {
		return holds || s.empty
	}
	return s.With(f.Not()).Empty()
}

// Facts returns facts that define s: first its bounds, then its solved equalities.
func (s *Set) Facts() (bounds, solved []Fact) {
	if s.empty {
		return []Fact{{P: poly.Of(-1)}}, nil
	}
	for _, span := range s.spans {
		bounds = span.appendFacts(bounds)
	}
	for _, v := range slices.Sorted(maps.Keys(s.solved)) {
		solved = append(solved, Equal(v.Poly(), s.solved[v]))
	}
	return bounds, solved
}

func (s *Set) find(form poly.Poly) int {
	s.ring.Budget.Spend(4 + len(s.spans)/4 + form.Weight())
	for i := range s.spans {
		if s.spans[i].form.SameTerms(form) {
			return i
		}
	}
	return -1
}

func (s *Set) add(f Fact) {
	f.P = s.Normal(f.P)
	if holds, plain := f.Plain(); plain || s.empty {
		s.empty = s.empty || !holds
		return
	}
	next := spanOf(f)
	at := s.find(next.form)
	if at < 0 {
		at, s.spans = len(s.spans), append(s.spans, next)
	}
	next = s.spans[at].meet(next)
	s.spans[at], s.empty = next, next.empty()
	if next.point() {
		s.solve(next.form.Minus(poly.Num(next.low.n)))
	}
}

// solve uses zero = 0 to remove a variable, the newest one that can be.
func (s *Set) solve(zero poly.Poly) {
	for _, t := range slices.Backward(zero.Terms) {
		if s.ring.Shape(t.Mono).Kind != poly.Variable || !t.Coef.Abs().Equal(one) {
			continue
		}
		image := t.Mono.Poly().PlusTimes(t.Coef.Neg(), zero)
		if !slices.Contains(s.ring.Parts(image), t.Mono) {
			s.replace(t.Mono, image)
			return
		}
	}
}

func (s *Set) replace(v poly.Mono, image poly.Poly) {
	solved := map[poly.Mono]poly.Poly{v: image}
	step := s.ring.Substitution(solved)
	for _, earlier := range slices.Sorted(maps.Keys(s.solved)) {
		solved[earlier] = step.Apply(s.solved[earlier])
	}
	s.solved, s.normal = solved, s.ring.Substitution(solved)
	var changed []Fact
	s.spans = slices.DeleteFunc(s.spans, func(span span) bool {
		stale := !step.Apply(span.form).Equal(span.form)
		if stale {
			changed = span.appendFacts(changed)
		}
		return stale
	})
	for _, f := range changed {
		s.add(f)
	}
}
