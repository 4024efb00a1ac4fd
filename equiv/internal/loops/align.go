package loops

import (
	"cmp"
	"maps"
	"slices"

	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// This file looks for good layouts. A layout is good if, at most of the steps of
// some runs, many linear equalities tie one side's state to the other's. Finding
// an alignment from runs is due to Churchill, Padon, Sharma and Aiken (2019).

const (
	scoreRuns  = 36
	maxScores  = 150
	maxLayouts = 10
)

type scored struct {
	layout
	score int
	pairs []places
}

func (s *search) score(l layout) scored {
	v := s.survey(newProduct(s.Claim, l), scoreRuns)
	score := 0
	for _, point := range v.points {
		if point.At[0].Kind != model.Start {
			score += v.steps[point] * s.ties(point.At, v.samples(point, 16+2*len(s.varsAt(point.At))))
		}
	}
	// Runs that are cut off take more steps under a wider ratio, so the score is for each step.
	steps := 1
	for _, n := range v.steps {
		steps += n
	}
	if len(v.failures) > 0 { // some options are mismatched
		return scored{l, v.agreement - len(v.failures) - 1<<30, v.pairs}
	}
	score = score * 1000 / steps
	for _, p := range l.plans { // a plan must earn its complexity
		if p.exception != (smt.Bool{}) || p.ratio[0]*p.ratio[1] == 0 && p.ratio[0]+p.ratio[1] > 1 {
			score -= score / 8
		}
	}
	return scored{l, score, v.pairs}
}

// ties counts the equalities between the two sides' variables, and their quotients.
func (s *search) ties(at places, samples [][]value.Int) int {
	var sides [2][]smt.Int
	for side, place := range at {
		sides[side] = place.Live
		for _, v := range s.hints.values {
			if v.Op() == smt.OpQuo && s.hints.over(v.Term, place.Live) && len(sides[side]) < len(place.Live)+3 {
				sides[side] = append(slices.Clip(sides[side]), v)
			}
		}
	}
	vars, terms := s.varsAt(at), slices.Concat(s.Inputs, sides[0], sides[1])
	for i := 0; i < len(samples) && len(terms) > len(vars); i++ {
		s.machine.Set(vars, samples[i])
		samples[i] = s.machine.Values(terms)
	}
	return guess.Shared(samples, len(s.Inputs), len(sides[0]))
}

func (l layout) equal(other layout) bool {
	return l.habit == other.habit && maps.Equal(l.plans, other.plans)
}

func (l layout) with(at places, p plan) layout {
	plans := map[places]plan{at: p}
	for other, known := range l.plans {
		if other != at {
			plans[other] = known
		}
	}
	return layout{l.habit, plans}
}

// layouts returns layouts to try, the most promising first. From each habit it
// changes one plan at a time while that raises the score.
func (s *search) layouts() []layout {
	var peaks, others []scored
	for _, h := range []habit{deeperFirst, lockstep, leftFirst} {
		best := s.score(layout{habit: h})
		if slices.ContainsFunc(peaks, func(known scored) bool { return s.sameLayout(known, best) }) {
			continue
		}
		peaks = append(peaks, best)
		if s.Chooses() { // with the options mismatched, any other change may seem to help
			best = s.climb(best, &others, func(from, to plan) bool { return from.ratio == to.ratio })
		}
		if h != leftFirst {
			best = s.climb(best, &others, func(_, _ plan) bool { return true })
		}
		peaks = append(peaks, best)
	}
	byScore := func(a, b scored) int { return cmp.Compare(b.score, a.score) }
	slices.SortStableFunc(peaks, byScore)
	slices.SortStableFunc(others, byScore)
	var chosen []scored
	var layouts []layout
	for _, next := range append(peaks, others...) {
		known := slices.ContainsFunc(chosen, func(known scored) bool { return s.sameLayout(known, next) })
		if !known && next.score >= 0 && len(chosen) < maxLayouts {
			chosen, layouts = append(chosen, next), append(layouts, next.layout)
		}
	}
	return layouts
}

// climb makes the allowed changes that raise the score, and adds every layout that it scores to seen.
func (s *search) climb(best scored, seen *[]scored, allowed func(from, to plan) bool) scored {
	for improved, limit := true, len(*seen)+maxScores; improved; {
		improved = false
		for i := 0; i < len(best.pairs) && len(*seen) < limit && s.going(); i++ {
			from, at := newProduct(s.Claim, best.layout), best.pairs[i]
			for _, p := range from.alternatives(at, s.hints.strides) {
				if !allowed(from.plan(at), p) {
					continue
				}
				next := s.score(from.with(at, p))
				if *seen = append(*seen, next); next.score > best.score+max(best.score/12, 0) {
					best, improved = next, true
				}
			}
		}
	}
	return best
}

// sameLayout reports whether two layouts move alike wherever their runs went.
func (s *search) sameLayout(a, b scored) bool {
	x, y := newProduct(s.Claim, a.layout), newProduct(s.Claim, b.layout)
	return !slices.ContainsFunc(slices.Concat(a.pairs, b.pairs), func(at places) bool { return x.plan(at) != y.plan(at) })
}

// The most rounds that are unrolled where one side moves alone, and in a layout that unrolls all it can.
const (
	shortTail = 8
	longTail  = 32
)

// unrolled passes through the loops that never went round often, which then need no invariant.
func (s *search) unrolled(l layout, all bool) (unrolled layout, changed bool) {
	p := newProduct(s.Claim, l)
	v := s.survey(p, maxInputs)
	unrolled = layout{l.habit, maps.Clone(l.plans)}
	for _, at := range v.pairs {
		plan, stays := p.plan(at), v.stays[at]
		longest := slices.Max(stays)
		shorter := len(slices.DeleteFunc(stays, func(stay int) bool { return stay == longest }))
		often := 12*(len(stays)-shorter) > len(stays) // else the longest stay is only the luck of the inputs
		short := longest <= shortTail && slices.Contains(plan.ratio[:], 0) && often
		affordable := longest*(sizeOf(at[0])+sizeOf(at[1])) <= 2*maxPlaceSize
		if simple(at[0]) && simple(at[1]) && affordable && plan.exception == (smt.Bool{}) && (short || all && longest <= longTail && (often || !s.hints.shrinks)) {
			plan.unroll = longest
			unrolled, changed = unrolled.with(at, plan), changed || !short
		}
	}
	return unrolled, changed
}
