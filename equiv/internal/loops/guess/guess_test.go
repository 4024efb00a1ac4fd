package guess

import (
	"math"
	"slices"
	"testing"

	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

func TestGuessesHoldAndOnlyWeaken(t *testing.T) {
	i, k, s := smt.IntVar("i"), smt.IntVar("k"), smt.IntVar("s")
	shape := Shape{
		Vars: []smt.Int{i, k, s}, Quantities: []Quantity{{Int: i}, {Int: k}, {Int: s}}, Polynomial: true,
		Forms: []Form{{Int: i}, {Int: k}},
	}
	sample := func(i, k, s int64) []value.Int { return []value.Int{value.Of(i), value.Of(k), value.Of(s)} }
	var samples [][]value.Int
	for n := range int64(200) {
		i, k := n%20, 3*(n/20)-11
		samples = append(samples, sample(i, k, k*i*(i-1)/2))
	}
	m := NewMachine(nil, work.New(t.Context(), math.MaxInt))
	g := NewGuess(m, shape, samples)
	allows := func(values []value.Int) bool {
		m.Set(shape.Vars, values)
		return m.Holds(smt.And(g.Facts()...))
	}
	if slices.ContainsFunc(samples, func(values []value.Int) bool { return !allows(values) }) || !allows(sample(100, 1, 4950)) {
		t.Fatalf("too strong:\n%s", smt.Script(g.Facts()...))
	}
	offCurve, negative, offStride := sample(100, 1, 4951), sample(-1, 1, 1), sample(2, 2, 2)
	for _, odd := range [][]value.Int{negative, offStride, offCurve} {
		if allows(odd) {
			t.Errorf("%v is allowed by\n%s", odd, smt.Script(g.Facts()...))
		}
		if g.Observe(odd); !allows(odd) || !allows(samples[7]) {
			t.Errorf("%v was not taken in", odd)
		}
	}
	for len(g.Facts()) > 0 {
		banned := g.Facts()[0]
		if g.Ban(banned); slices.Contains(g.Facts(), banned) {
			t.Fatalf("a ban was ignored:\n%s", smt.Script(banned))
		}
	}
}
