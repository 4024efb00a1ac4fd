package refine

import "semeq/internal/flat"

// filled returns n copies of a value.
func filled(n int, value uint32) []uint32 {
	values := flat.Make[uint32](n)
	for i := range values {
		values[i] = value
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
