// Package poly holds polynomials with integer coefficients, in normal form.
//
// Equal forms have equal values everywhere. The converse fails only for
// quotients and for products too large to multiply out, which are kept as
// opaque factors.
package poly

import (
	"encoding/binary"
	"slices"

	"semeq/lang/value"
)

// Poly is an immutable polynomial. The zero value is 0.
type Poly struct {
	Const value.Int
	Terms []Term // by increasing Mono, with no zero Coef
}

// Term is a multiple of a monomial.
type Term struct {
	Mono Mono
	Coef value.Int
}

var one, minusOne = value.Of(1), value.Of(-1)

// Num returns the constant n.
func Num(n value.Int) Poly { return Poly{Const: n} }

// Of returns the constant n.
func Of(n int64) Poly { return Num(value.Of(n)) }

// Poly returns m as a polynomial.
func (m Mono) Poly() Poly { return Poly{Terms: []Term{{m, one}}} }

// IsConst reports whether p has no monomial.
func (p Poly) IsConst() bool { return len(p.Terms) == 0 }

// Equal reports whether p and q are the same form.
func (p Poly) Equal(q Poly) bool { return p.Const.Equal(q.Const) && p.SameTerms(q) }

// SameTerms reports whether p and q differ only by a constant.
func (p Poly) SameTerms(q Poly) bool {
	return slices.EqualFunc(p.Terms, q.Terms, func(s, t Term) bool { return s.Mono == t.Mono && s.Coef.Equal(t.Coef) })
}

// Coef returns the coefficient of m in p.
func (p Poly) Coef(m Mono) value.Int {
	for _, t := range p.Terms {
		if t.Mono == m {
			return t.Coef
		}
	}
	return value.Int{}
}

// Plus returns p + q.
func (p Poly) Plus(q Poly) Poly { return p.PlusTimes(one, q) }

// Minus returns p - q.
func (p Poly) Minus(q Poly) Poly { return p.PlusTimes(minusOne, q) }

// Times returns k * p.
func (p Poly) Times(k value.Int) Poly { return Poly{}.PlusTimes(k, p) }

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Times(minusOne) }

// PlusTimes returns p + k * q.
func (p Poly) PlusTimes(k value.Int, q Poly) Poly {
	sum := Poly{Const: p.Const.Add(k.Mul(q.Const)), Terms: p.Terms}
	if q.IsConst() || k.Sign() == 0 {
		return sum
	}
	sum.Terms = make([]Term, 0, len(p.Terms)+len(q.Terms))
	rest := p.Terms
	for _, t := range q.Terms {
		for len(rest) > 0 && rest[0].Mono < t.Mono {
			sum.Terms, rest = append(sum.Terms, rest[0]), rest[1:]
		}
		t.Coef = t.Coef.Mul(k)
		if len(rest) > 0 && rest[0].Mono == t.Mono {
			t.Coef, rest = t.Coef.Add(rest[0].Coef), rest[1:]
		}
		if t.Coef.Sign() != 0 {
			sum.Terms = append(sum.Terms, t)
		}
	}
	sum.Terms = append(sum.Terms, rest...)
	return sum
}

// Content returns the greatest common divisor of the monomials' coefficients.
func (p Poly) Content() (divisor value.Int) {
	for _, t := range p.Terms {
		if divisor = gcd(divisor, t.Coef); divisor.Equal(one) {
			break
		}
	}
	return divisor
}

// Over divides every coefficient by k, which is not 0, rounding down.
func (p Poly) Over(k value.Int) Poly {
	if k.Equal(one) {
		return p
	}
	q := Poly{Const: Floor(p.Const, k), Terms: make([]Term, 0, len(p.Terms))}
	for _, t := range p.Terms {
		if t.Coef = Floor(t.Coef, k); t.Coef.Sign() != 0 {
			q.Terms = append(q.Terms, t)
		}
	}
	return q
}

// AppendKey appends bytes that identify p within its ring, and that are no prefix of another's.
func (p Poly) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(p.Terms)))
	for _, t := range p.Terms {
		key = appendNumber(binary.AppendUvarint(key, uint64(t.Mono)), t.Coef)
	}
	return appendNumber(key, p.Const)
}

func appendNumber(key []byte, n value.Int) []byte {
	if small, fits := n.Int64(); fits {
		return binary.AppendVarint(append(key, 0), small)
	}
	return n.AppendKey(key)
}

// Weight is about the work of one pass over p.
func (p Poly) Weight() int { return (1 + len(p.Terms)) * (1 + p.bits()/64) }

func (p Poly) bits() int {
	bits := p.Const.BitLen()
	for _, t := range p.Terms {
		bits = max(bits, t.Coef.BitLen())
	}
	return bits
}

// Floor returns a / b rounded down, for a b that is not 0.
func Floor(a, b value.Int) value.Int {
	quotient, _ := a.Quo(b)
	if remainder, _ := a.Rem(b); remainder.Sign()*b.Sign() < 0 {
		return quotient.Sub(one)
	}
	return quotient
}

// Divides reports whether a is a multiple of k, which is not 0.
func Divides(k, a value.Int) bool {
	remainder, _ := a.Rem(k)
	return remainder.Sign() == 0
}

func gcd(a, b value.Int) value.Int {
	if a.BitLen() > 64 && b.BitLen() > 64 {
		big := a.Big()
		return value.OfBig(big.GCD(nil, nil, big, b.Big()))
	}
	for b.Sign() != 0 {
		remainder, _ := a.Rem(b)
		a, b = b, remainder
	}
	return a.Abs()
}
