package flat

import (
	"slices"
	"testing"
)

func TestMakeGivesZeros(t *testing.T) {
	for _, n := range []int{0, 1, hugePage} {
		if values := Make[uint32](n); !slices.Equal(values, make([]uint32, n)) {
			t.Errorf("Make(%d) is not %d zeros", n, n)
		}
	}
}

func TestGrowKeepsValuesAndDoubles(t *testing.T) {
	values := []byte{1, 2, 3}
	for n, room := range map[int]int{0: 3, 1: 6, 10: 13} {
		if grown := Grow(values, n); !slices.Equal(grown, values) || cap(grown) != room {
			t.Errorf("Grow by %d gives %v, with room for %d", n, grown, cap(grown))
		}
	}
}
