package loops

import (
	"slices"

	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// trace is a state of the product.
type trace struct {
	inputs []value.Int
	states [2]*guess.State
}

func (t trace) values() []value.Int {
	return slices.Concat(t.inputs, t.states[0].Values, t.states[1].Values)
}

// varsAt returns the variables of a trace's values. An input that is live is listed twice.
func (s *search) varsAt(at places) []smt.Int { return slices.Concat(s.Inputs, at[0].Live, at[1].Live) }

// walk runs a product from a state, with random choices, and shows visit each
// point from which it moves. It reports whether every demand on the way was met.
func (s *search) walk(p *product, point *cert.Point, t trace, moves int, visit func(*cert.Point, trace)) bool {
	for ; ; moves-- {
		if point.InCase != nil {
			if s.machine.Set(s.varsAt(point.At), t.values()); s.machine.Holds(point.Case) {
				point = point.InCase
			}
		}
		if demand := s.demandAt(p, point); demand != smt.True {
			if s.machine.Set(s.varsAt(point.At), t.values()); !s.machine.Holds(demand) {
				return false
			}
		}
		if len(point.Moves) == 0 || moves == 0 {
			return true
		}
		visit(point, t)
		move := point.Moves[0]
		if len(point.Moves) > 1 {
			move = point.Moves[s.random.IntN(len(point.Moves))]
		}
		for side, option := range move {
			if option != cert.Stay {
				if t.states[side] = s.machine.Step(t.states[side], option); t.states[side] == nil {
					return true
				}
			}
		}
		point = point.Next(places{t.states[0].At, t.states[1].At})
	}
}

func (s *search) demandAt(p *product, point *cert.Point) smt.Bool {
	demand, known := s.demands[point]
	if !known {
		demand = p.Demand(point)
		s.demands[point] = demand
	}
	return demand
}

// survey is what runs of a product saw.
type survey struct {
	points    []*cert.Point // that have invariants, as they were met
	pairs     []places
	visits    map[*cert.Point][][]trace // by run
	steps     map[*cert.Point]int       // of either side, from there to the next such point
	stays     map[places][]int          // how many moves in a row were made at a pair, each time
	agreement int                       // how many values the sides had in common when they chose
	failures  [][]value.Int             // the inputs from which a demand was not met
}

const movesPerRun = 40 // for each level of nesting

// runLength allows more moves where loops are nested, and enough to pass the constants that the programs test.
func (s *search) runLength(thorough bool) int {
	depth, extra := 0, 0
	for _, place := range slices.Concat(s.Sides[0].Places, s.Sides[1].Places) {
		depth = max(depth, min(place.Depth, 3))
	}
	for _, constant := range s.hints.constants {
		if n, _ := constant.Abs().Int64(); thorough && constant.BitLen() <= 8 {
			extra = max(extra, int(n))
		}
	}
	return max(movesPerRun<<depth, movesPerRun+extra)
}

func (s *search) survey(p *product, runs int) *survey {
	v := &survey{visits: map[*cert.Point][][]trace{}, steps: map[*cert.Point]int{}, stays: map[places][]int{}}
	starts, length := s.starts, s.runLength(runs > scoreRuns)
	for len(starts) > 0 && len(starts) < runs && s.Chooses() {
		starts = slices.Concat(starts, starts)
	}
	for _, start := range starts[:min(runs, len(starts))] {
		var anchor *cert.Point
		var pair places
		seen := map[*cert.Point][]trace{}
		met := s.walk(p, p.start, start, length, func(point *cert.Point, t trace) {
			if v.stays[point.At] == nil {
				v.pairs = append(v.pairs, point.At)
			}
			if point.At != pair {
				pair, v.stays[point.At] = point.At, append(v.stays[point.At], 0)
			}
			v.stays[pair][len(v.stays[pair])-1]++
			if point.At[0].Kind == model.Choice && point.At[1].Kind == model.Choice {
				v.agreement += len(slices.DeleteFunc(slices.Clone(t.states[0].Values), func(x value.Int) bool { return !slices.ContainsFunc(t.states[1].Values, x.Equal) }))
			}
			if !point.Passing {
				anchor, seen[point] = point, append(seen[point], t)
				if v.steps[point] == 0 {
					v.points = append(v.points, point)
				}
			}
			for _, option := range point.Moves[0] {
				if option != cert.Stay {
					v.steps[anchor]++
				}
			}
		})
		for point, traces := range seen {
			v.visits[point] = append(v.visits[point], traces)
		}
		if !met {
			v.failures = append(v.failures, start.inputs)
		}
	}
	return v
}

// samples returns distinct states at a point: from every run in turn its first, its last, and others between.
func (v *survey) samples(point *cert.Point, most int) (samples [][]value.Int) {
	seen := map[string]bool{}
	for round := range 24 {
		for i, run := range v.visits[point] {
			at := []int{0, len(run) - 1, round/3 + 1, 7*round + i}[(round+i)%4]
			if len(samples) == most {
				return samples
			}
			sample := run[at%len(run)].values()
			if key := guess.Key(sample); !seen[key] {
				seen[key], samples = true, append(samples, sample)
			}
		}
	}
	return samples
}
