package poly

import (
	"maps"
	"slices"
)

// Substitution replaces variables by polynomials, all at once. It remembers
// its results, so a part that many polynomials share is rebuilt only once.
type Substitution struct {
	ring   *Ring
	images map[Mono]Poly
}

// Substitution returns the substitution that gives some variables the given values.
func (r *Ring) Substitution(values map[Mono]Poly) Substitution {
	r.Budget.Spend(2 * len(values))
	return Substitution{r, maps.Clone(values)}
}

// Apply returns p with the variables replaced.
func (s Substitution) Apply(p Poly) Poly {
	if len(s.images) == 0 {
		return p
	}
	s.ring.Budget.Spend(len(p.Terms))
	result := p
	for _, t := range p.Terms {
		if image := s.image(t.Mono); !image.is(t.Mono) {
			result = result.PlusTimes(t.Coef, image.Minus(t.Mono.Poly()))
			s.ring.Budget.Spend(2 * result.Weight())
		}
	}
	return result
}

func (p Poly) is(m Mono) bool {
	return len(p.Terms) == 1 && p.Terms[0].Mono == m && p.Terms[0].Coef.Equal(one) && p.Const.Sign() == 0
}

func (s Substitution) image(m Mono) Poly {
	image, known := s.images[m]
	if known {
		return image
	}
	switch shape := s.ring.shapes[m]; shape.Kind {
	case Variable:
		image = m.Poly()
	case Quotient:
		image = s.ring.Quo(s.Apply(shape.X), s.Apply(shape.Y))
	case Opaque:
		image = s.ring.Mul(s.Apply(shape.X), s.Apply(shape.Y))
	case Product:
		image = Of(1)
		for _, factor := range shape.Factors {
			image = s.ring.Mul(image, s.image(factor))
		}
	}
	s.images[m] = image
	return image
}

// Parts lists the monomials that occur in the polynomials, however deep, each once.
func (r *Ring) Parts(polys ...Poly) []Mono {
	var parts []Mono
	seen := map[Mono]bool{}
	add := func(m Mono) {
		if !seen[m] {
			seen[m], parts = true, append(parts, m)
		}
	}
	addTerms := func(p Poly) {
		r.Budget.Spend(1 + len(p.Terms))
		for _, t := range p.Terms {
			add(t.Mono)
		}
	}
	for _, p := range polys {
		addTerms(p)
	}
	for i := 0; i < len(parts); i++ {
		shape := &r.shapes[parts[i]]
		addTerms(shape.X)
		addTerms(shape.Y)
		for _, factor := range shape.Factors {
			add(factor)
		}
	}
	return parts
}

// Variables lists the variables that the polynomials depend on, in order.
func (r *Ring) Variables(polys ...Poly) []Mono {
	variables := slices.DeleteFunc(r.Parts(polys...), func(m Mono) bool { return r.shapes[m].Kind != Variable })
	slices.Sort(variables)
	return variables
}
