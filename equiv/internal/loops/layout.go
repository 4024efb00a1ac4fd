package loops

import (
	"slices"

	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/model"
)

// places is where the two sides stand.
type places = [2]*model.Place

// plan says how the product moves while it is at one pair of places.
type plan struct {
	ratio  [2]int // the steps that each side takes in one round
	peel   int    // the steps that the left takes first, or the right if negative
	unroll int    // the rounds that are passed through before one gets an invariant
	match  int    // which of the matchings answers choices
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
	at    places
	moves int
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
	peeled, round := max(plan.peel, -plan.peel), max(plan.ratio[0], plan.ratio[1])
	anchor := peeled + plan.unroll*round
	moving := [2]bool{plan.peel > 0, plan.peel < 0}
	if ph.moves >= peeled {
		step := (ph.moves - peeled) % round
		moving = [2]bool{step < plan.ratio[0], step < plan.ratio[1]}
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
			return p.point(phase{at, anchor})
		}
		return p.point(phase{at, ph.moves + 1})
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
func (p *product) alternatives(at places) (plans []plan) {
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
		for _, ratio := range [][2]int{{2, 1}, {3, 1}, {4, 1}, {5, 1}, {8, 1}, {3, 2}} {
			plans = append(plans, plan{ratio: ratio, peel: present.peel}, plan{ratio: [2]int{ratio[1], ratio[0]}, peel: present.peel})
		}
		for _, peel := range []int{1, -1, 2, -2, 3, -3, 4, -4} {
			plans = append(plans, plan{ratio: [2]int{max(1, present.ratio[0]), max(1, present.ratio[1])}, peel: peel})
		}
	}
	if simple(at[0]) && simple(at[1]) && present.ratio[0]+present.ratio[1] == 1 { // a flag that flips is constant at every other round
		plans = append(plans, plan{ratio: [2]int{2 * present.ratio[0], 2 * present.ratio[1]}})
	}
	return slices.DeleteFunc(plans, func(other plan) bool { return other == present })
}
