package poly

import (
	"bytes"
	"encoding/binary"
	"slices"

	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

// Beyond these sizes a result stays an opaque product, so each operation takes bounded time.
const (
	maxTerms  = 96
	maxDegree = 32
	maxBits   = 4096
)

// Mono numbers a monomial of a Ring. Its parts have smaller numbers.
type Mono int32

// Kind says how a monomial is built.
type Kind uint8

// The kinds. All but Product are atoms.
const (
	Variable Kind = iota
	Quotient      // X / Y, truncated
	Opaque        // X * Y, not multiplied out
	Product       // of Factors
)

// Shape is what a monomial stands for.
type Shape struct {
	Kind    Kind
	Name    string
	X, Y    Poly
	Factors []Mono // sorted atoms; an atom has only itself
}

// Ring numbers the monomials of polynomials that may be combined.
type Ring struct {
	Budget   *work.Budget
	shapes   []Shape
	numbers  map[string]Mono
	products map[[2]Mono]Mono
}

// NewRing returns a ring that charges its work to budget. Its results stay right when that is spent.
func NewRing(budget *work.Budget) *Ring {
	return &Ring{Budget: budget, numbers: map[string]Mono{}, products: map[[2]Mono]Mono{}}
}

// Shape returns what m stands for.
func (r *Ring) Shape(m Mono) *Shape { return &r.shapes[m] }

func (r *Ring) number(key []byte, shape Shape) Mono {
	r.Budget.Spend(2 + len(key)/16)
	m, known := r.numbers[string(key)]
	if !known {
		m = Mono(len(r.shapes))
		if shape.Kind != Product {
			shape.Factors = []Mono{m}
		}
		r.numbers[string(key)], r.shapes = m, append(r.shapes, shape)
	}
	return m
}

// Var returns the variable of that name.
func (r *Ring) Var(name string) Mono {
	return r.number(append([]byte{byte(Variable)}, name...), Shape{Name: name})
}

func (r *Ring) atom(kind Kind, x, y Poly) Poly {
	return r.number(y.AppendKey(x.AppendKey([]byte{byte(kind)})), Shape{Kind: kind, X: x, Y: y}).Poly()
}

// Product returns the monomial with one or more sorted atoms as its factors.
func (r *Ring) Product(factors []Mono) Mono {
	if len(factors) == 1 {
		return factors[0]
	}
	key := []byte{byte(Product)}
	for _, f := range factors {
		key = binary.AppendUvarint(key, uint64(f))
	}
	return r.number(key, Shape{Kind: Product, Factors: factors})
}

// Add returns p + q.
func (r *Ring) Add(p, q Poly) Poly {
	sum := p.Plus(q)
	r.Budget.Spend(sum.Weight())
	if len(sum.Terms) > maxTerms {
		return r.atom(Opaque, sum, Of(1))
	}
	return sum
}

// Mul returns p * q.
func (r *Ring) Mul(p, q Poly) Poly {
	r.Budget.Spend(p.Weight() + q.Weight())
	if len(p.Terms)*len(q.Terms) > 2*maxTerms || p.bits()+q.bits() > maxBits || r.degree(p)+r.degree(q) > maxDegree {
		if bytes.Compare(p.AppendKey(nil), q.AppendKey(nil)) > 0 {
			p, q = q, p
		}
		return r.atom(Opaque, p, q)
	}
	product := q.Times(p.Const).PlusTimes(q.Const, Poly{Terms: p.Terms})
	for _, s := range p.Terms {
		row := make([]Term, len(q.Terms))
		for i, t := range q.Terms {
			row[i] = Term{r.times(s.Mono, t.Mono), t.Coef}
		}
		slices.SortFunc(row, func(s, t Term) int { return int(s.Mono - t.Mono) })
		product = product.PlusTimes(s.Coef, Poly{Terms: row})
		r.Budget.Spend(len(product.Terms))
	}
	return r.Add(product, Poly{})
}

func (r *Ring) times(m, n Mono) Mono {
	product, known := r.products[[2]Mono{m, n}]
	if !known {
		factors := slices.Concat(r.shapes[m].Factors, r.shapes[n].Factors)
		slices.Sort(factors)
		product = r.Product(factors)
		r.products[[2]Mono{m, n}] = product
	}
	return product
}

func (r *Ring) degree(p Poly) (degree int) {
	for _, t := range p.Terms {
		degree = max(degree, len(r.shapes[t.Mono].Factors))
	}
	return degree
}

// Rem returns p % q. Like Quo, it means nothing where q is 0.
func (r *Ring) Rem(p, q Poly) Poly { return r.Add(p, r.Mul(q, r.Quo(p, q)).Neg()) }

// Quo returns p / q, truncated. The result means nothing where q is 0.
func (r *Ring) Quo(p, q Poly) Poly {
	r.Budget.Spend(p.Weight() * q.Weight())
	a, x := primitive(p)
	b, y := primitive(q)
	if a.Sign() == 0 || b.Sign() == 0 {
		return Poly{}
	}
	if x.Equal(y) {
		quotient, _ := a.Quo(b)
		return Num(quotient)
	}
	// Truncation is symmetric, so signs and common factors can be taken out.
	sign, common := value.Of(int64(a.Sign()*b.Sign())), gcd(a, b)
	p, q = x.Times(Floor(a.Abs(), common)), y.Times(Floor(b.Abs(), common))
	if quotient, exact := r.exactly(p, q); exact {
		return quotient.Times(sign)
	}
	return r.atom(Quotient, p, q).Times(sign)
}

// primitive writes p as k * q, where q has no common factor and starts with a positive coefficient.
func primitive(p Poly) (k value.Int, q Poly) {
	if p.IsConst() {
		return p.Const, Of(1)
	}
	if k = gcd(p.Content(), p.Const); p.Terms[0].Coef.Sign() < 0 {
		k = k.Neg()
	}
	return k, p.Over(k)
}

// exactly divides p by q, if q is 1 or an atom that is a factor of every term.
func (r *Ring) exactly(p, q Poly) (quotient Poly, exact bool) {
	if q.Equal(Of(1)) {
		return p, true
	}
	if q.IsConst() || !q.Equal(q.Terms[0].Mono.Poly()) || p.Const.Sign() != 0 {
		return quotient, false
	}
	for _, t := range p.Terms {
		factors := r.shapes[t.Mono].Factors
		at := slices.Index(factors, q.Terms[0].Mono)
		if at < 0 {
			return quotient, false
		}
		rest := Of(1)
		if len(factors) > 1 {
			rest = r.Product(slices.Concat(factors[:at], factors[at+1:])).Poly()
		}
		quotient = quotient.PlusTimes(t.Coef, rest)
	}
	return quotient, true
}
