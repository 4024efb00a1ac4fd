package provers

import (
	"context"
	"strconv"
	"time"

	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/traps"
	"semeq/equiv/internal/work"
	"semeq/lang/syntax"
	"semeq/lts/explore"
)

const (
	trapWork = 1_200_000
	// The solver gets half the time that is left, and one query a fifth of that.
	trapShare, trapQueryShare = 2, 5
	maxTrapSolverTime         = 5 * time.Second
)

// Traps returns checked sets of states from which a loop or a call of program
// runs for ever, silently and without blocking. The solver may be nil. If it
// breaks, the error comes with the traps that were checked all the same.
func Traps(ctx context.Context, program *syntax.Program, watch []string, fine bool, solver *smt.Solver) (found []explore.Trap, err error) {
	var oracle traps.Oracle
	if solver != nil {
		session := solver.Start()
		defer session.Close()
		left := min(timeLeft(ctx)/trapShare, maxTrapSolverTime)
		limit := left / trapQueryShare
		oracle = func(ring *poly.Ring, set []facts.Fact) bool {
			if err != nil || left <= 0 {
				return false
			}
			var answer smt.Answer
			began := time.Now()
			answer, err = session.Check(ctx, limit, formula(ring, set))
			left -= time.Since(began)
			return answer.Status == smt.Unsat
		}
	}
	found = traps.Find(work.New(ctx, trapWork), program, watch, fine, oracle)
	return found, err
}

// formula returns the conjunction of some facts.
func formula(ring *poly.Ring, set []facts.Fact) smt.Bool {
	terms := map[poly.Mono]smt.Int{}
	var sum func(poly.Poly) smt.Int
	monomial := func(m poly.Mono) smt.Int {
		switch shape := ring.Shape(m); shape.Kind {
		case poly.Quotient:
			return smt.Quo(sum(shape.X), sum(shape.Y))
		case poly.Opaque:
			return smt.Mul(sum(shape.X), sum(shape.Y))
		case poly.Product:
			return smt.Mul(sum(shape.Factors[0].Poly()), sum(ring.Product(shape.Factors[1:]).Poly()))
		}
		return smt.IntVar(strconv.Itoa(int(m)))
	}
	sum = func(p poly.Poly) smt.Int {
		total := smt.Num(p.Const)
		for _, t := range p.Terms {
			if _, known := terms[t.Mono]; !known {
				terms[t.Mono] = monomial(t.Mono)
			}
			total = smt.Add(total, smt.Mul(smt.Num(t.Coef), terms[t.Mono]))
		}
		return total
	}
	compare := map[facts.Sign]func(x, y smt.Int) smt.Bool{facts.NotNegative: smt.Le, facts.Zero: smt.Eq, facts.NotZero: smt.Ne}
	var all []smt.Bool
	for _, f := range set {
		all = append(all, compare[f.Sign](smt.Of(0), sum(f.P)))
	}
	return smt.And(all...)
}
