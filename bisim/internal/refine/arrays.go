package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

// nones returns n copies of none.
func nones(n int) []uint32 {
	values := flat.Make[uint32](n)
	for i := range values {
		values[i] = none
	}
	return values
}

// accumulate turns counts into running totals, and returns the last.
func accumulate(counts []uint32) (total uint32) {
	for i, count := range counts {
		total += count
		counts[i] = total
	}
	return total
}

// room returns an empty slice that can take n values.
func room[T any](n int) []T { return flat.Make[T](n)[:0] }

// stateSet has one bit for each state, so that it stays in the cache.
type stateSet []uint64

func newStateSet(states int) stateSet { return make(stateSet, (states+63)/64) }

func (s stateSet) has(state lts.State) bool { return s[state/64]>>(state%64)&1 != 0 }

func (s stateSet) add(state lts.State) { s[state/64] |= 1 << (state % 64) }

func (s stateSet) remove(state lts.State) { s[state/64] &^= 1 << (state % 64) }
