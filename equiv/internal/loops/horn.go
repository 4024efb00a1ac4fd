package loops

import (
	"slices"
	"strconv"
	"time"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/smt"
)

// This file leaves to the solver's Horn engine what guessing misses, such as an
// inequality with large coefficients (Bjørner, Gurfinkel, McMillan and
// Rybalchenko, 2015). The engine starts from the guesses that are inductive.

const hornLimit = 700 * time.Millisecond

func (s *search) byHornClauses() *cert.Certificate {
	depth := s.Depth
	defer func() { s.Depth = depth }()
	s.Depth = 0 // the engine gets the lemmas, but is lost in unfoldings
	for _, l := range s.favourites() {
		a := s.newAttempt(l, linear)
		a.lenient = true
		if s.going() && a.begin() && a.isLinear() && a.weaken() && a.strengthen() && a.rank() {
			return a.proof
		}
	}
	return nil
}

func (a *attempt) isLinear() bool {
	return !slices.ContainsFunc(a.paths, func(path cert.Path) bool {
		step := a.proof.Step(a.Claim, path)
		return !algebra.Linear(slices.Concat(step.Hypotheses, step.Goals)...)
	})
}

// strengthen adds the engine's invariants, and reports whether every step then holds.
func (a *attempt) strengthen() bool {
	points := a.pointsOf(a.proof)
	params := make([][]smt.Int, len(points))
	for i, point := range points {
		params[i] = appendNew(nil, a.varsAt(point.At)...)
	}
	atom := func(point *cert.Point, values smt.Substitution) *smt.Atom {
		if i := slices.Index(points, point); i >= 0 {
			return &smt.Atom{Predicate: i, Args: values.Ints(params[i])}
		}
		return nil
	}
	var clauses []smt.Clause
	for _, path := range a.paths {
		premise, known, after := atom(path.From, smt.Substitution{}), a.proof.Step(a.Claim, path).Hypotheses, path.After()
		if conclusion := atom(path.To, after); conclusion != nil {
			clauses = append(clauses, plain(smt.Clause{Premise: premise, Facts: known, Conclusion: conclusion}))
		}
		clauses = append(clauses, plain(smt.Clause{Premise: premise, Facts: append(known, smt.Not(after.Bool(a.Demand(path.To))))}))
	}
	solution := a.session.Solver().Solve(a.ctx, hornLimit, params, clauses)
	for _, args := range solution.Derived {
		if len(args) >= len(a.Inputs) {
			a.suspects = a.suspects[:min(len(a.suspects), maxSuspects-1)] // this one is more than a hunch
			a.suspect(args[:len(a.Inputs)])
		}
	}
	for i, invariant := range solution.Predicates {
		a.proof.Invariants[points[i]] = append(a.proof.Invariants[points[i]], smt.Conjuncts(invariant)...)
	}
	return solution.Predicates != nil && !slices.ContainsFunc(a.paths, func(path cert.Path) bool { return a.doubt(a.proof.Step(a.Claim, path)) != nil })
}

// plain names what the engine does not take: each application, and each quotient and remainder, which it also defines.
func plain(c smt.Clause) smt.Clause {
	roots := smt.Terms(c.Facts)
	if c.Conclusion != nil {
		roots = append(roots, smt.Terms(c.Conclusion.Args)...)
	}
	names := smt.Substitution{}
	for _, t := range smt.Parts(roots...) {
		if t.Op() == smt.OpApply {
			names[t] = smt.IntVar("application " + strconv.Itoa(len(names))).Term
		}
		if args := smt.Ints(t.Args()); (t.Op() == smt.OpQuo || t.Op() == smt.OpRem) && names[t] == (smt.Term{}) {
			c.Facts = append(slices.Clip(c.Facts), algebra.Division(args[0], args[1]))
			for _, result := range []smt.Int{smt.Quo(args[0], args[1]), smt.Rem(args[0], args[1])} {
				names[result.Term] = smt.IntVar("division " + strconv.Itoa(len(names))).Term
			}
		}
	}
	if c.Facts = names.Bools(c.Facts); c.Conclusion != nil {
		c.Conclusion.Args = names.Ints(c.Conclusion.Args)
	}
	return c
}
