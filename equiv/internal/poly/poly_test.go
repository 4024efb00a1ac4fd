package poly

import (
	"math/rand/v2"
	"testing"

	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

// sample is a polynomial with its value at one point.
type sample struct {
	Poly
	value value.Int
}

func combine(r *Ring, op int, p, q sample) sample {
	quotient, defined := p.value.Quo(q.value)
	remainder, _ := p.value.Rem(q.value)
	switch {
	case op == 0 && defined:
		return sample{r.Quo(p.Poly, q.Poly), quotient}
	case op == 1 && defined:
		return sample{r.Rem(p.Poly, q.Poly), remainder}
	case op == 2 || op == 3:
		return sample{r.Mul(p.Poly, q.Poly), p.value.Mul(q.value)}
	case op == 4:
		return sample{r.Add(p.Poly, q.Neg()), p.value.Sub(q.value)}
	}
	return sample{r.Add(p.Poly, q.Poly), p.value.Add(q.value)}
}

func TestNormalFormsKeepValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		r, point := NewRing(work.New(t.Context(), 1<<30)), map[Mono]Poly{}
		var samples []sample
		for _, name := range []string{"x", "y", "z"} {
			n, k := value.Of(random.Int64N(15)-7), value.Of(random.Int64N(9)-4)
			point[r.Var(name)], samples = Num(n), append(samples, sample{r.Var(name).Poly(), n}, sample{Num(k), k})
		}
		at := r.Substitution(point)
		for range 25 {
			s := combine(r, random.IntN(6), samples[random.IntN(len(samples))], samples[random.IntN(len(samples))])
			if got := at.Apply(s.Poly); !got.Equal(Num(s.value)) {
				t.Fatalf("%v has the value %v, want %v", s.Poly, got, s.value)
			}
			samples = append(samples, s)
		}
	}
}

func TestEqualExpressionsHaveOneForm(t *testing.T) {
	r := NewRing(work.New(t.Context(), 1<<30))
	x, y := r.Var("x").Poly(), r.Var("y").Poly()
	for name, pair := range map[string][2]Poly{
		"(x+y)(x-y)":    {r.Mul(x.Plus(y), x.Minus(y)), r.Mul(x, x).Minus(r.Mul(y, y))},
		"x*y/y":         {r.Quo(r.Mul(x, y), y), x},
		"-x/y":          {r.Quo(x.Neg(), y), r.Quo(x, y.Neg())},
		"(x+x)/4":       {r.Quo(x.Plus(x), Of(4)), r.Quo(x, Of(2))},
		"x/y*y + x % y": {r.Mul(r.Quo(x, y), y).Plus(r.Rem(x, y)), x},
	} {
		if !pair[0].Equal(pair[1]) {
			t.Errorf("%s: %v and %v differ", name, pair[0], pair[1])
		}
	}
}

func TestRepeatedSquaringStaysSmall(t *testing.T) {
	r := NewRing(work.New(t.Context(), 1<<30))
	for _, p := range []Poly{Of(3), r.Var("x").Poly().Plus(r.Var("y").Poly())} {
		for range 200 {
			if p = r.Mul(p, p); len(p.Terms) > maxTerms || p.bits() > 2*maxBits {
				t.Fatalf("a square has %d terms of %d bits", len(p.Terms), p.bits())
			}
		}
	}
}
