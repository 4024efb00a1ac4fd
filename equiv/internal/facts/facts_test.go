package facts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

const radius = 4

// randomFacts returns facts about x and y that keep them within the radius. Every divisor is said not to be 0 before it is used.
func randomFacts(random *rand.Rand, ring *poly.Ring, x, y poly.Poly) (all []Fact) {
	for _, v := range []poly.Poly{x, y, x.Neg(), y.Neg()} {
		all = append(all, AtMost(v, poly.Of(radius)))
	}
	small := func() value.Int { return value.Of(random.Int64N(9) - 4) }
	linear := func() poly.Poly { return poly.Num(small()).PlusTimes(small(), x).PlusTimes(small(), y) }
	for range 1 + random.IntN(4) {
		p, divisor := linear(), []poly.Poly{linear(), poly.Num(small())}[random.IntN(2)]
		switch random.IntN(7) {
		case 3:
			p = ring.Rem(ring.Mul(p, linear()), poly.Of(2+random.Int64N(2))).Plus(poly.Num(small()))
		case 0:
			p = p.Plus(ring.Mul(linear(), linear()))
		case 1:
			all, p = append(all, Fact{divisor, NotZero}), p.Plus(ring.Quo(linear(), divisor))
		case 2:
			all, p = append(all, Fact{divisor, NotZero}), ring.Rem(p, divisor).Plus(poly.Num(small()))
		}
		all = append(all, Fact{p, []Sign{NotNegative, NotNegative, Zero, NotZero}[random.IntN(4)]})
	}
	return all
}

func TestSetsAgreeWithEveryPoint(t *testing.T) {
	random, empty, shown := rand.New(rand.NewPCG(1, 1)), 0, 0
	for range 500 {
		ring := poly.NewRing(work.New(t.Context(), 1<<30))
		x, y := ring.Var("x"), ring.Var("y")
		all := randomFacts(random, ring, x.Poly(), y.Poly())
		var want, got []string
		for i := range int64((2*radius + 1) * (2*radius + 1)) {
			a, b := poly.Of(i/(2*radius+1)-radius), poly.Of(i%(2*radius+1)-radius)
			at := ring.Substitution(map[poly.Mono]poly.Poly{x: a, y: b})
			if !slices.ContainsFunc(all, func(f Fact) bool { holds, _ := (Fact{at.Apply(f.P), f.Sign}).Plain(); return !holds }) {
				want = append(want, a.Const.String()+","+b.Const.String())
			}
		}
		set := All(ring).With(all...)
		complete := set.Points([]poly.Mono{x, y}, func(point []value.Int) bool {
			got = append(got, point[0].String()+","+point[1].String())
			return true
		})
		slices.Sort(want)
		if slices.Sort(got); !complete || !slices.Equal(got, want) || set.Empty() && len(want) > 0 {
			t.Fatalf("%v has the points %v; got %v, complete %v, empty %v", all, want, got, complete, set.Empty())
		}
		if len(want) == 0 {
			empty++
		}
		if set.Empty() {
			shown++
		}
	}
	if shown*2 < empty {
		t.Errorf("only %d of %d empty sets were shown to be", shown, empty)
	}
}

func TestImplies(t *testing.T) {
	ring := poly.NewRing(work.New(t.Context(), 1<<30))
	x, y, z := ring.Var("x").Poly(), ring.Var("y").Poly(), ring.Var("z").Poly()
	zero, two := poly.Of(0), poly.Of(2)
	for name, c := range map[string]struct {
		given []Fact
		then  Fact
		want  bool
	}{
		"order is transitive":      {[]Fact{AtMost(x, y), AtMost(y, z)}, AtMost(x, z), true},
		"but not strict":           {[]Fact{AtMost(x, y), AtMost(y, z)}, Equal(x, z).Not(), false},
		"a cycle is an equality":   {[]Fact{AtMost(x, y), AtMost(y, z), AtMost(z, x)}, Equal(x, y), true},
		"even is not odd":          {[]Fact{Equal(x, y.Plus(y))}, Equal(x, z.Plus(z).Plus(poly.Of(1))).Not(), true},
		"x * (x + 1) is even":      {nil, Equal(ring.Rem(ring.Mul(x, x).Plus(x), two), zero), true},
		"x * (y + 1) need not be":  {nil, Equal(ring.Rem(ring.Mul(x, y).Plus(x), two), zero), false},
		"squares grow":             {[]Fact{AtMost(two, x)}, AtMost(x.Plus(x), ring.Mul(x, x)), true},
		"a remainder has a sign":   {[]Fact{AtMost(zero, x)}, AtMost(zero, ring.Rem(x, two)), true},
		"which may be negative":    {nil, AtMost(zero, ring.Rem(x, two)), false},
		"and is below the divisor": {[]Fact{AtMost(two, y)}, AtMost(y, ring.Rem(x, y)).Not(), true},
	} {
		if got := All(ring).With(c.given...).Implies(c.then); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
