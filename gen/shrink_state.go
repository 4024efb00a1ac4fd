package gen

import (
	"iter"
	"maps"
	"slices"

	"github.com/leanovate/gopter"

	"semeq/lang/value"
)

// CompareStates orders states from the simplest: by the sum of their values' sizes, then by how many are negative.
func CompareStates(a, b value.State) int { return weight(a).Cmp(weight(b)) }

func weight(state value.State) (sum value.Int) {
	var negatives int64
	for _, v := range state {
		if sum = sum.Add(v.Abs()); v.Sign() < 0 {
			negatives++
		}
	}
	return sum.Mul(value.Of(1 << 24)).Add(value.Of(negatives))
}

// Smaller yields states of the space that are simpler than the given one, the boldest changes first.
func (s *Space) Smaller(state value.State) iter.Seq[value.State] {
	return func(yield func(value.State) bool) {
		offer := func(change value.State) bool {
			if CompareStates(change, state.On(change.Names())) >= 0 {
				return true
			}
			next := maps.Clone(state)
			maps.Copy(next, change)
			return !s.ended() && (!s.allows(next) || yield(next))
		}
		loose := slices.DeleteFunc(slices.Clone(s.vars), func(name string) bool { return state[name].Equal(s.box[name].anchor()) })
		for _, changes := range []func(value.State, []string, func(value.State) bool) bool{s.inGroups, s.oneByOne, s.inPairs, s.fromBelow} {
			if !changes(state, loose, offer) {
				return
			}
		}
	}
}

func (s *Space) shrinker(failing any) gopter.Shrink {
	smaller := slices.Collect(s.Smaller(failing.(value.State)))
	return func() (next any, ok bool) {
		if ok = len(smaller) > 0; ok {
			next, smaller = smaller[0], smaller[1:]
		}
		return next, ok
	}
}

// inGroups resets all variables, then each half of them, and so on down to single ones.
func (s *Space) inGroups(_ value.State, names []string, offer func(value.State) bool) bool {
	for size := len(names); size > 0; size /= 2 {
		for group := range slices.Chunk(names, size) {
			change := value.State{}
			for _, name := range group {
				change[name] = s.box[name].anchor()
			}
			if !offer(change) {
				return false
			}
		}
	}
	return true
}

// oneByOne flips a variable's sign, or moves it part of the way to its anchor.
func (s *Space) oneByOne(state value.State, names []string, offer func(value.State) bool) bool {
	for _, name := range names {
		v, anchor := state[name], s.box[name].anchor()
		if !offer(value.State{name: anchor.Add(value.Of(1))}) || !offer(value.State{name: anchor.Sub(value.Of(1))}) || !offer(value.State{name: v.Neg()}) {
			return false
		}
		for step := range halvings(v.Sub(anchor)) {
			if !offer(value.State{name: v.Sub(step)}) {
				return false
			}
		}
	}
	return true
}

// inPairs moves two variables together, which keeps their difference, their sum or their ratio.
func (s *Space) inPairs(state value.State, names []string, offer func(value.State) bool) bool {
	const mostNames = 8
	names = names[:min(len(names), mostNames)]
	for i, x := range names {
		for _, y := range names[i+1:] {
			if !offer(value.State{x: half(state[x]), y: half(state[y])}) {
				return false
			}
			for step := range halvings(state[x].Sub(s.box[x].anchor())) {
				if !offer(value.State{x: state[x].Sub(step), y: state[y].Sub(step)}) || !offer(value.State{x: state[x].Sub(step), y: state[y].Add(step)}) {
					return false
				}
			}
		}
	}
	return true
}

// fromBelow tries a variable's least values in turn, for failures that halving steps over.
func (s *Space) fromBelow(state value.State, names []string, offer func(value.State) bool) bool {
	const reach = 1024
	for _, name := range names {
		anchor := s.box[name].anchor()
		for n := int64(2); n <= reach && value.Of(n).Cmp(state[name].Sub(anchor).Abs()) < 0; n++ {
			if !offer(value.State{name: anchor.Add(value.Of(n))}) || !offer(value.State{name: anchor.Sub(value.Of(n))}) {
				return false
			}
		}
	}
	return true
}

func half(v value.Int) value.Int {
	h, _ := v.Quo(value.Of(2))
	return h
}

// halvings yields v, v/2, v/4 and so on, down to ±1.
func halvings(v value.Int) iter.Seq[value.Int] {
	return func(yield func(value.Int) bool) {
		for step := v; step.Sign() != 0 && yield(step); {
			step = half(step)
		}
	}
}
