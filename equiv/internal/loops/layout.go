package loops

import (
	"slices"

	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
)

// places is where the two sides stand.
type places = [2]*model.Place

// plan says how the product moves while it is at one pair of places.
type plan struct {
	ratio  [2]int // the steps that each side takes in one round
	peel   int    // the steps that the left takes first, or the right if negative
	unroll int    // the rounds that are passed through before one gets an invariant
	match  int    // which of the matchings answers choices
	// In a round that starts where the exception holds, the steps are those of its own ratio.
	exception      smt.Bool
	exceptionRatio [2]int
}

var (
	together = plan{ratio: [2]int{1, 1}}
	alone    = [2]plan{{ratio: [2]int{1, 0}}, {ratio: [2]int{0, 1}}}
)

// habit gives the plan for two loops that have none of their own.
type habit uint8

const (
	deeperFirst habit = iota // an inner loop ends before an outer loop of the other side goes on
	lockstep
	leftFirst
)

// layout is a way to align two programs.
type layout struct {
	habit habit
	plans map[places]plan
}

// product builds the points of a layout as they are asked for.
type product struct {
	cert.Claim
	layout
	start  *cert.Point
	points map[phase]*cert.Point
}

// phase counts the moves since the product came to a pair of places.
type phase struct {
	at          places
	moves       int
	exceptional bool
}

func newProduct(claim cert.Claim, l layout) *product {
	p := &product{Claim: claim, layout: l, points: map[phase]*cert.Point{}}
	p.start = p.point(phase{at: places{claim.Sides[0].Start, claim.Sides[1].Start}})
	return p
}

func (p *product) plan(at places) plan {
	if own, has := p.plans[at]; has {
		return own
	}
	waits := func(place *model.Place) bool { return place.Ended() || place.Kind == model.Event }
	left, right := at[0], at[1]
	switch {
	case left.Kind == right.Kind && left.Kind != model.Loop:
		return together
	case waits(left):
		return alone[1]
	case waits(right):
		return alone[0]
	case left.Kind == model.Choice && chooses(p.Sides[1]):
		return alone[1]
	case right.Kind == model.Choice && chooses(p.Sides[0]) || p.habit == leftFirst:
		return alone[0]
	case p.habit == lockstep || left.Depth == right.Depth:
		return together
	case left.Depth > right.Depth:
		return alone[0]
	}
	return alone[1]
}

func chooses(side *model.Side) bool {
	return slices.ContainsFunc(side.Places, func(p *model.Place) bool { return p.Kind == model.Choice })
}

// point lays out the peeled steps, then the unrolled rounds, then the round that repeats.
func (p *product) point(ph phase) *cert.Point {
	if known := p.points[ph]; known != nil {
		return known
	}
	plan := p.plan(ph.at)
	if ph.exceptional {
		plan.ratio = plan.exceptionRatio
	}
	peeled, round := max(plan.peel, -plan.peel), max(plan.ratio[0], plan.ratio[1])
	anchor := peeled + plan.unroll*round
	moving := [2]bool{plan.peel > 0, plan.peel < 0}
	if ph.moves >= peeled {
		// The slower side moves last, so a round is whole when that side leaves its loop.
		left := round - (ph.moves-peeled)%round
		moving = [2]bool{left <= plan.ratio[0], left <= plan.ratio[1]}
	}
	point := &cert.Point{At: ph.at, Passing: ph.moves != anchor}
	if !p.Settled(ph.at) {
		point.Moves = p.matchings(ph.at, moving)[plan.match]
	}
	point.Next = func(at places) *cert.Point {
		switch {
		case at != ph.at:
			return p.point(phase{at: at})
		case ph.moves+1 == anchor+round:
			return p.point(phase{at: at, moves: anchor})
		}
		return p.point(phase{at, ph.moves + 1, ph.exceptional})
	}
	if plan.exception != (smt.Bool{}) && ph.moves == anchor && !ph.exceptional {
		point.Case, point.InCase = plan.exception, p.point(phase{ph.at, anchor, true})
	}
	p.points[ph] = point
	return point
}

const maxMatchings = 40

// matchings lists ways to answer each option of the side that has more, or in a refinement of the left. The first keeps their order.
func (p *product) matchings(at places, moving [2]bool) (all [][]cert.Move) {
	options := [2][]int{{cert.Stay}, {cert.Stay}}
	for side, place := range at {
		if moving[side] {
			options[side] = make([]int, len(place.Options))
			for i := range options[side] {
				options[side][i] = i
			}
		}
	}
	asks := 0
	if len(options[1]) > len(options[0]) && !p.Refines {
		asks = 1
	}
	answers := options[1-asks]
	var extend func(moves []cert.Move, used map[int]int)
	extend = func(moves []cert.Move, used map[int]int) {
		left := len(options[asks]) - len(moves)
		if !p.Refines && len(answers)-len(used) > left {
			return
		}
		if left == 0 {
			all = append(all, slices.Clone(moves))
		}
		for i := 0; i < len(answers) && left > 0 && len(all) < maxMatchings; i++ {
			var move cert.Move
			move[asks], move[1-asks] = options[asks][len(moves)], answers[(len(moves)+i)%len(answers)]
			used[move[1-asks]]++
			extend(append(moves, move), used)
			if used[move[1-asks]]--; used[move[1-asks]] == 0 {
				delete(used, move[1-asks])
			}
		}
	}
	extend(nil, map[int]int{})
	return all
}

// simple reports whether a side either goes round one innermost loop or waits. Only there may a plan pass through points.
func simple(place *model.Place) bool { return place.Innermost || place.Ended() }

// alternatives returns the plans that differ in one respect from the present one.
func (p *product) alternatives(at places, strides []int) (plans []plan) {
	present := p.plan(at)
	for _, base := range []plan{together, alone[0], alone[1]} {
		moving := [2]bool{base.ratio[0] > 0, base.ratio[1] > 0}
		stuck := func(side int) bool {
			return moving[side] && (at[side].Ended() || at[side].Kind == model.Event) || at[side].Kind == model.Start
		}
		for base.match = 0; !stuck(0) && !stuck(1) && base.match < len(p.matchings(at, moving)); base.match++ {
			plans = append(plans, base)
		}
	}
	if at[0].Innermost && at[1].Innermost {
		ratios := [][2]int{{2, 1}, {3, 1}, {4, 1}, {3, 2}}
		for _, stride := range strides {
			ratios = append(ratios, [2]int{stride, 1})
		}
		for _, ratio := range ratios {
			plans = append(plans, plan{ratio: ratio, peel: present.peel}, plan{ratio: [2]int{ratio[1], ratio[0]}, peel: present.peel})
		}
		for _, peel := range []int{1, -1, 2, -2, 3, -3, 4, -4} {
			plans = append(plans, plan{ratio: [2]int{max(1, present.ratio[0]), max(1, present.ratio[1])}, peel: peel})
		}
		plans = append(plans, exceptions(at)...)
	}
	if simple(at[0]) && simple(at[1]) && present.ratio[0]+present.ratio[1] == 1 { // a flag that flips is constant at every other round
		plans = append(plans, plan{ratio: [2]int{2 * present.ratio[0], 2 * present.ratio[1]}})
	}
	return slices.DeleteFunc(plans, func(other plan) bool { return other == present })
}

// exceptions returns plans for lockstep in which one side takes an extra round where a test in its body says so.
func exceptions(at places) (plans []plan) {
	for side, place := range at {
		var tests []smt.Bool
		for _, edge := range place.Options[0] {
			for _, part := range smt.Parts(smt.Terms(edge.Values)...) {
				if part.Op() == smt.OpIte && edge.To == place && len(tests) < 2 && small(part.Args()[0]) {
					tests = appendNew(tests, smt.Bool{Term: part.Args()[0]})
				}
			}
		}
		for _, test := range tests {
			for _, ratio := range [][2]int{{1, 0}, {2, 1}} {
				ratio = [2]int{ratio[side], ratio[1-side]}
				plans = append(plans, plan{ratio: together.ratio, exception: test, exceptionRatio: ratio}, plan{ratio: together.ratio, exception: smt.Not(test), exceptionRatio: ratio})
			}
		}
	}
	return plans
}
