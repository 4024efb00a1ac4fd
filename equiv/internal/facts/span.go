package facts

import (
	"cmp"
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/lang/value"
)

// bound is an integer, or an infinity with the sign of infinite.
type bound struct {
	n        value.Int
	infinite int
}

func (a bound) finite() bool { return a.infinite == 0 }

func (a bound) sign() int { return cmp.Or(a.infinite, a.n.Sign()) }

func (a bound) compare(b bound) int { return cmp.Or(a.infinite-b.infinite, a.n.Cmp(b.n)) }

func (a bound) times(b bound) bound {
	if a.finite() && b.finite() {
		return bound{n: a.n.Mul(b.n)}
	}
	return bound{infinite: a.sign() * b.sign()}
}

// interval is the integers from low to high.
type interval struct{ low, high bound }

var everything = interval{bound{infinite: -1}, bound{infinite: 1}}

func (i interval) empty() bool { return i.low.compare(i.high) > 0 }

func (i interval) point() bool { return i.low.compare(i.high) == 0 }

func (i interval) within(j interval) interval {
	if j.low.compare(i.low) > 0 {
		i.low = j.low
	}
	if j.high.compare(i.high) < 0 {
		i.high = j.high
	}
	return i
}

func (i interval) times(j interval) interval {
	corners := []bound{i.low.times(j.low), i.low.times(j.high), i.high.times(j.low), i.high.times(j.high)}
	return interval{slices.MinFunc(corners, bound.compare), slices.MaxFunc(corners, bound.compare)}
}

// margins returns polynomials that are not negative exactly where p lies in i.
func (i interval) margins(p poly.Poly) (margins []poly.Poly) {
	if i.low.finite() {
		margins = append(margins, p.Minus(poly.Num(i.low.n)))
	}
	if i.high.finite() {
		margins = append(margins, poly.Num(i.high.n).Minus(p))
	}
	return margins
}

// span says which values a form may have.
type span struct {
	form poly.Poly // without a constant or a common factor; its first coefficient is positive
	interval
	holes []value.Int
}

// spanOf restates a fact that is not plain. Dividing by the common factor rounds bounds inward.
func spanOf(f Fact) span {
	p := f.P.Over(f.P.Content())
	s, edge := span{form: poly.Poly{Terms: p.Terms}, interval: everything}, bound{n: p.Const.Neg()}
	flipped := p.Terms[0].Coef.Sign() < 0
	if flipped {
		s.form, edge.n = s.form.Neg(), p.Const
	}
	switch {
	case f.Sign == Zero:
		s.interval = interval{edge, edge}
	case f.Sign == NotZero:
		s.holes = []value.Int{edge.n}
	case flipped:
		s.high = edge
	default:
		s.low = edge
	}
	return s
}

// meet returns what two spans of one form allow together. Its holes lie strictly inside it.
func (s span) meet(t span) span {
	s.interval = s.within(t.interval)
	if len(s.holes)+len(t.holes) == 0 {
		return s
	}
	holes := slices.Concat(s.holes, t.holes)
	slices.SortFunc(holes, value.Int.Cmp)
	holes = slices.CompactFunc(holes, value.Int.Equal)
	for ; len(holes) > 0 && s.low.finite() && holes[0].Cmp(s.low.n) <= 0; holes = holes[1:] {
		if holes[0].Equal(s.low.n) {
			s.low.n = s.low.n.Add(one)
		}
	}
	for ; len(holes) > 0 && s.high.finite() && holes[len(holes)-1].Cmp(s.high.n) >= 0; holes = holes[:len(holes)-1] {
		if holes[len(holes)-1].Equal(s.high.n) {
			s.high.n = s.high.n.Sub(one)
		}
	}
	s.holes = holes
	return s
}

func (s span) appendFacts(facts []Fact) []Fact {
	if s.point() {
		return append(facts, Equal(s.form, poly.Num(s.low.n)))
	}
	for _, margin := range s.margins(s.form) {
		facts = append(facts, Fact{P: margin})
	}
	for _, hole := range s.holes {
		facts = append(facts, Equal(s.form, poly.Num(hole)).Not())
	}
	return facts
}
