package loops

import (
	"slices"
	"strconv"
	"time"

	"semeq/equiv/internal/smt"
)

const (
	maxFits      = 12
	maxFitted    = 6 // variables
	maxSlope     = 64
	fitTimeLimit = 100 * time.Millisecond
)

// fitMeasure looks for a linear measure that every step lowers. The solver
// picks coefficients that suit the steps seen so far, and each failure is one more step.
func fitMeasure[N comparable](s *search, steps []descent[N]) (measure smt.Int, found bool) {
	vars := slices.DeleteFunc(slices.Clone(steps[0].vars), func(v smt.Int) bool { return !s.hints.tested(v) })
	if len(vars) > maxFitted || len(vars) < 2 {
		return measure, false
	}
	unknowns := []smt.Int{smt.IntVar("the offset")}
	template, suits := unknowns[0], []smt.Bool(nil)
	for i, v := range vars {
		slope := smt.IntVar("slope " + strconv.Itoa(i))
		unknowns, template = append(unknowns, slope), smt.Add(template, smt.Mul(slope, v))
		suits = append(suits, smt.Le(smt.Of(-maxSlope), slope), smt.Le(slope, smt.Of(maxSlope)))
	}
	for range maxFits {
		answer, _ := s.session.Check(s.ctx, fitTimeLimit, suits...) // a fault comes up again in the proof
		if answer.Status != smt.Sat {
			break
		}
		measure = substitution(answer.Model, unknowns).Int(template)
		seen := len(suits)
		for _, step := range steps {
			if doubt := s.prover.Sift(s.Enrich(step.known), []smt.Bool{step.lowers(measure)}, 1); doubt != nil {
				wanted := step.lowers(template)
				state := slices.DeleteFunc(varsIn(wanted.Term), func(v smt.Int) bool { return slices.Contains(unknowns, v) })
				suits = append(suits, substitution(doubt.Model, state).Bool(wanted))
			}
		}
		if len(suits) == seen {
			return measure, true
		}
	}
	return measure, false
}

// substitution puts in a model's values for some variables.
func substitution(model smt.Model, vars []smt.Int) smt.Substitution {
	values := smt.Substitution{}
	for _, v := range vars {
		values[v.Term] = smt.Num(model[v.Term]).Term
	}
	return values
}
