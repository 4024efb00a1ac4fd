package loops

import (
	"slices"

	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/internal/graph"
)

// This file finds lexicographic ranks one part at a time (after Alias, Darte,
// Feautrier and Gonnord, 2010): a measure that nothing raises removes the steps
// that lower it, and a node's place in what is left removes those on no cycle.

// descent is a step along which a rank must fall.
type descent[N comparable] struct {
	from, to N
	vars     []smt.Int
	known    []smt.Bool
	after    smt.Substitution
}

func (d descent[N]) lowers(measure smt.Int) smt.Bool {
	return cert.Falls([]smt.Int{measure}, []smt.Int{d.after.Int(measure)})
}

const (
	maxRankParts = 5
	maxMeasures  = 60
)

func findRanks[N comparable](s *search, steps []descent[N]) (ranks map[N][]smt.Int, found bool) {
	ranks = map[N][]smt.Int{}
	var nodes []N
	for _, step := range steps {
		nodes = appendNew(nodes, step.from, step.to)
	}
	if len(graph.Cycles(nodes, successorsBy(steps))) > 0 {
		steps = slices.DeleteFunc(steps, func(step descent[N]) bool { return s.implies(step.known, smt.False) })
	}
	for range maxRankParts {
		components := graph.Components(nodes, successorsBy(steps))
		var left []descent[N]
		for i, component := range components {
			inner := slices.DeleteFunc(slices.Clone(steps), func(step descent[N]) bool {
				return !slices.Contains(component, step.from) || !slices.Contains(component, step.to)
			})
			measure := smt.Of(0)
			if len(inner) > 0 {
				if measure, inner, found = findMeasure(s, inner); !found {
					return nil, false
				}
			}
			left = append(left, inner...)
			for _, n := range component {
				ranks[n] = append(ranks[n], smt.Of(int64(len(components)-i)), measure)
			}
		}
		if steps = left; len(steps) == 0 {
			return ranks, true
		}
	}
	return nil, false
}

func successorsBy[N comparable](steps []descent[N]) func(N) []N {
	successors := map[N][]N{}
	for _, step := range steps {
		successors[step.from] = append(successors[step.from], step.to)
	}
	return func(n N) []N { return successors[n] }
}

// findMeasure returns a measure that no step raises, and what is left of the steps where it does not fall.
func findMeasure[N comparable](s *search, steps []descent[N]) (measure smt.Int, left []descent[N], found bool) {
	var steady []smt.Int
	for _, measures := range s.measures(steps[0].vars) {
		for _, step := range steps {
			measures = s.provable(step.known, measures, func(m smt.Int) smt.Bool { return smt.Le(step.after.Int(m), m) })
		}
		for _, step := range steps {
			if falling := s.provable(step.known, measures, step.lowers); len(falling) > 0 {
				m := falling[0]
				return m, slices.DeleteFunc(steps, func(step descent[N]) bool { return s.implies(step.known, step.lowers(m)) }), true
			}
		}
		steady = append(steady, measures...)
	}
	if measure, found = fitMeasure(s, steps); found {
		return measure, nil, true
	}
	for _, m := range steady {
		if slices.ContainsFunc(steps, func(step descent[N]) bool { return !s.implies(step.known, smt.Not(step.lowers(m))) }) {
			for _, step := range steps {
				step.known = append(slices.Clip(step.known), smt.Not(step.lowers(m)))
				left = append(left, step)
			}
			return m, left, true
		}
	}
	return measure, nil, false
}

// provable returns the terms of which a claim follows from what is known.
func (s *search) provable(known []smt.Bool, terms []smt.Int, claim func(smt.Int) smt.Bool) []smt.Int {
	terms = slices.Clone(terms)
	for len(terms) > 0 && s.going() {
		goals := make([]smt.Bool, len(terms))
		for i, t := range terms {
			goals[i] = claim(t)
		}
		doubt := s.prover.Sift(s.Enrich(known, goals...), goals, len(goals))
		if doubt == nil {
			return terms
		}
		for _, i := range slices.Backward(doubt.Goals) {
			terms = slices.Delete(terms, i, i+1)
		}
	}
	return nil
}

// measures returns candidates in rounds: how far each test is from flipping; then variables,
// distances, and the heights of the calls that a loop mirrors; then sums.
func (s *search) measures(vars []smt.Int) (rounds [3][]smt.Int) {
	abs := func(x smt.Int) smt.Int { return smt.Ite(smt.Le(smt.Of(0), x), x, smt.Neg(x)) }
	add := func(round int, measures ...smt.Int) {
		if len(rounds[round]) < maxMeasures {
			rounds[round] = appendNew(rounds[round], measures...)
		}
	}
	var gaps []smt.Int
	for _, test := range s.hints.tests {
		if sides := smt.Ints(test.Args()); s.hints.over(test.Term, vars) && !has(test.Term, smt.OpRem) {
			gap := smt.Sub(sides[0], sides[1])
			add(0, smt.Add(gap, smt.Of(1)), smt.Sub(smt.Of(1), gap))
			if test.Op() == smt.OpEq {
				add(1, abs(gap))
			}
			gaps = append(gaps, gap, smt.Neg(gap))
		}
	}
	for _, v := range vars {
		add(1, v, smt.Neg(v), abs(v))
	}
	for _, status := range s.statuses {
		if f, _ := s.Function(status.Term); s.hints.over(status.Term, vars) {
			add(1, f.Apply(model.Height, smt.Ints(status.Args())))
		}
	}
	for i, v := range vars {
		for _, w := range vars[:i] {
			add(2, smt.Add(v, w), smt.Sub(v, w), smt.Sub(w, v))
		}
	}
	for i, gap := range gaps {
		for _, other := range gaps[:i&^1] {
			add(2, smt.Add(smt.Add(gap, other), smt.Of(2)))
		}
	}
	return rounds
}
