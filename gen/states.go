package gen

import (
	"maps"
	"math/big"
	"math/rand"

	"github.com/leanovate/gopter"
	ggen "github.com/leanovate/gopter/gen"

	"semeq/lang/value"
)

// Sample returns up to n distinct states: the smallest in order, then random
// small ones, then ones that the hints suggest, then wide and huge ones.
func (s *Space) Sample(seed int64, n int) []value.State {
	const triesPerState = 8
	var states []value.State
	seen := map[string]bool{}
	keep := func(state value.State) {
		if key := state.Key(s.vars); !seen[key] {
			seen[key], states = true, append(states, maps.Clone(state))
		}
	}
	smallest, tries := max(n*45/100, 1), 0
	if len(s.vars) > 2 { // then the smallest states are mostly zeros
		smallest = max(n/5, 1)
	}
	for state := range s.bySize(smallReach) {
		if tries++; len(states) == smallest || tries > triesPerState*smallest || s.ended() {
			break
		}
		if s.allows(state) {
			keep(state)
		}
	}
	params := &gopter.GenParameters{Rng: rand.New(rand.NewSource(seed))}
	for _, phase := range s.phases() {
		goal := min(len(states)+(n*phase.percent+99)/100, n)
		if phase.small {
			goal = min(n/2+1, n)
		}
		// Repeats mean that the phase has little more to give, and misses that the assumption is narrow.
		for repeats, misses := 0, 0; len(states) < goal && repeats < 32+n/16 && misses < 64+n/2 && !s.ended(); {
			drawn, ok := phase.states(params).Retrieve()
			if before := len(states); !ok {
				misses++
			} else if keep(drawn.(value.State)); len(states) == before {
				repeats++
			}
		}
	}
	return states
}

type phase struct {
	states  gopter.Gen
	percent int
	small   bool // it fills up the first half of the sample
}

func (s *Space) phases() []phase {
	tiny, small := ints(2), ints(smallReach)
	constant := small
	if len(s.hints.constants) > 0 {
		constant = nearOneOf(s.hints.constants)
	}
	wide := ggen.OneGenOf(ints(40), ints(40), ints(300), ints(3000), ints(1_000_000))
	huge := ggen.OneGenOf(nearOneOf(powersOfTwo(31, 32, 62, 63, 64, 128)), ints(1<<62))
	return []phase{
		{states: s.states(mostly(small, tiny), false), small: true},
		{states: s.states(mostly(constant, small), false), percent: 16},
		{states: s.states(mostly(small, constant), true), percent: 16},
		{states: s.states(mostly(wide, small), false), percent: 12},
		{states: s.states(mostly(huge, small), false), percent: 6},
	}
}

// Gen returns a generator of the space's states, as value.State, with Smaller as its shrinker.
func (s *Space) Gen() gopter.Gen {
	var all []gopter.Gen
	for _, phase := range s.phases() {
		all = append(all, phase.states)
	}
	return ggen.OneGenOf(all...)
}

// states generates states from a generator of values. A value that is out of
// bounds is folded back, and the state is steered into the assumption: sieving
// alone would starve on a narrow one.
func (s *Space) states(values gopter.Gen, followTests bool) gopter.Gen {
	return func(params *gopter.GenParameters) *gopter.GenResult {
		const repairs = 3
		random, state := params.Rng, make(value.State, len(s.vars))
		for i, name := range s.vars {
			v := values(params).Result.(value.Int)
			if i > 0 && random.Intn(8) == 0 {
				v = state[s.vars[random.Intn(i)]]
			}
			state[name] = s.box[name].fold(v)
		}
		for n := 1 + random.Intn(3); followTests && len(s.hints.tests) > 0 && n > 0; n-- {
			s.steer(state, s.hints.tests[random.Intn(len(s.hints.tests))], random.Intn(3) > 0, random)
		}
		for n := 0; n < repairs && !s.allows(state); n++ {
			s.steer(state, s.assume, true, random)
		}
		result := gopter.NewGenResult(state, s.shrinker)
		result.Sieve = func(drawn any) bool { return s.allows(drawn.(value.State)) }
		return result
	}
}

// fold returns v if it is in a, and otherwise a value of a that is as near to its anchor as v is to 0.
func (a interval) fold(v value.Int) value.Int {
	if a.contains(v) {
		return v
	}
	offset := v.Abs()
	if a.bounded() {
		offset, _ = offset.Rem(a.high.Sub(*a.low).Add(value.Of(1)))
	}
	if a.low == nil || a.high != nil && a.high.Sign() < 0 {
		return a.high.Sub(offset)
	}
	return a.low.Add(offset)
}

// ints generates a value.Int within ±reach.
func ints(reach int64) gopter.Gen {
	numbers := ggen.Int64Range(-reach, reach)
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(value.Of(numbers(params).Result.(int64)), gopter.NoShrinker)
	}
}

// nearOneOf generates the given numbers, their negations and their neighbours.
func nearOneOf(numbers []value.Int) gopter.Gen {
	return func(params *gopter.GenParameters) *gopter.GenResult {
		v := numbers[params.Rng.Intn(len(numbers))]
		if params.Rng.Intn(4) == 0 {
			v = v.Neg()
		}
		offsets := [...]int64{0, 0, 1, -1}
		return gopter.NewGenResult(v.Add(value.Of(offsets[params.Rng.Intn(len(offsets))])), gopter.NoShrinker)
	}
}

func mostly(often, sometimes gopter.Gen) gopter.Gen {
	return ggen.Weighted([]ggen.WeightedGen{{Weight: 2, Gen: often}, {Weight: 1, Gen: sometimes}})
}

func powersOfTwo(exponents ...uint) (powers []value.Int) {
	for _, e := range exponents {
		powers = append(powers, value.OfBig(new(big.Int).Lsh(big.NewInt(1), e)))
	}
	return powers
}
