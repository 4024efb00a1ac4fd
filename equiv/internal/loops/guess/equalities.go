package guess

import (
	"maps"
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

// monomial lists the quantities that it multiplies, in order.
type monomial []int

// space is the combinations of some monomials that were 0 in every sample so
// far. Each row ends in a monomial that no other row has.
type space struct {
	monomials []monomial
	rows      []poly.Poly // each Mono is an index of monomials
}

// everything returns the space of all affine combinations, which no sample satisfies.
func everything(quantities int) space {
	s := space{monomials: []monomial{nil}, rows: []poly.Poly{poly.Mono(0).Poly()}}
	for i := range quantities {
		s.monomials, s.rows = append(s.monomials, monomial{i}), append(s.rows, poly.Mono(i+1).Poly())
	}
	return s
}

// observe keeps the combinations that are 0 at values (Karr, 1976), and reports whether any was lost.
func (s *space) observe(values []value.Int) bool {
	pivot, pivotValue := -1, zero
	for i, row := range s.rows {
		sum := zero
		for _, t := range row.Terms {
			for _, quantity := range s.monomials[t.Mono] {
				t.Coef = t.Coef.Mul(values[quantity])
			}
			sum = sum.Add(t.Coef)
		}
		switch {
		case sum.Sign() == 0:
		case pivot < 0:
			pivot, pivotValue = i, sum
		default:
			row = row.Times(pivotValue).PlusTimes(sum.Neg(), s.rows[pivot])
			s.rows[i] = row.Over(row.Content())
		}
	}
	if pivot >= 0 {
		s.rows = slices.Delete(s.rows, pivot, pivot+1)
	}
	return pivot >= 0
}

func (s *space) lead(row poly.Poly) monomial { return s.monomials[row.Terms[len(row.Terms)-1].Mono] }

// solves reports whether some row ends in m.
func (s *space) solves(m monomial) bool {
	return slices.ContainsFunc(s.rows, func(row poly.Poly) bool { return slices.Equal(s.lead(row), m) })
}

func (s *space) equation(row poly.Poly, quantities []smt.Int) smt.Bool {
	sides := [2]smt.Int{smt.Of(0), smt.Of(0)}
	for _, t := range row.Terms {
		product, side := smt.Num(t.Coef.Abs()), 0
		for _, quantity := range s.monomials[t.Mono] {
			product = smt.Mul(product, quantities[quantity])
		}
		if t.Coef.Sign() != row.Terms[len(row.Terms)-1].Coef.Sign() {
			side = 1
		}
		sides[side] = smt.Add(sides[side], product)
	}
	return smt.Eq(sides[0], sides[1])
}

// Bounds on the search for polynomial equalities.
const (
	maxDegree    = 7
	maxMonomials = 230
	maxRelations = 8
	maxRowTerms  = 14
	maxRowBits   = 32 // of all the coefficients
)

// vanishing returns polynomials of degree 2 or more in the factors, plus
// multiples of the summands, that
// are 0 in all rows. It takes the monomials by degree and skips the multiples of
// those already expressed (Möller and Buchberger, 1982), as in the guessing of
// invariants by Sharma, Gupta, Hariharan, Aiken, Liang and Nori (2013).
func vanishing(budget *work.Budget, rows [][]value.Int, factors, summands []int, thorough bool) (s space) {
	room := min(maxMonomials, len(rows)-spare)
	if !thorough {
		room = min(room, maxMonomials/2)
	}
	if room < 3 {
		return s
	}
	rows, others := rows[:min(len(rows), room+2*spare)], rows[min(len(rows), room+2*spare):]
	columns, b := columnsOf(rows, len(rows[0])), basis{samples: len(rows)}
	var expressed []monomial
	queue := []monomial{nil}
	for _, summand := range summands {
		queue = append(queue, monomial{summand})
	}
	for ; len(queue) > 0 && len(s.monomials) < room && len(s.rows) < maxRelations && budget.Spend(len(rows)); queue = queue[1:] {
		m := queue[0]
		if slices.ContainsFunc(expressed, m.multipleOf) {
			continue
		}
		c := ones(len(rows))
		for _, quantity := range m {
			c = c.times(columns[quantity])
		}
		c = append(append(c, make(column, len(s.monomials))...), 1)
		s.monomials = append(s.monomials, m)
		if left, independent := b.add(c); !independent {
			expressed = append(expressed, m)
			s.addRow(left[len(rows):])
			continue
		}
		for _, quantity := range factors {
			if len(m) == 0 || len(m) < maxDegree && quantity <= m[0] && !slices.Contains(summands, m[0]) {
				queue = append(queue, append(monomial{quantity}, m...))
			}
		}
	}
	for _, row := range others {
		s.observe(row)
	}
	s.dropConsequences(rows)
	return s
}

// dropConsequences keeps the equalities that take away a dimension, as their gradients at some samples show.
func (s *space) dropConsequences(samples [][]value.Int) {
	var gradients [spare]basis
	kept := 0
	s.rows = slices.DeleteFunc(s.rows, func(row poly.Poly) bool {
		for i := range gradients {
			sample := samples[i*len(samples)/len(gradients)]
			gradients[i].samples = len(sample)
			gradients[i].add(s.gradient(row, sample))
		}
		before := kept
		kept = slices.MaxFunc(gradients[:], func(a, b basis) int { return a.rank() - b.rank() }).rank()
		return kept == before
	})
}

func (s *space) gradient(row poly.Poly, at []value.Int) column {
	gradient := make(column, len(at))
	for _, t := range row.Terms {
		m := s.monomials[t.Mono]
		for i, quantity := range m {
			partial := residue(t.Coef)
			for _, other := range slices.Concat(m[:i], m[i+1:]) {
				partial = times(partial, residue(at[other]))
			}
			gradient[quantity] = reduced(gradient[quantity] + partial)
		}
	}
	return gradient
}

// addRow leaves out linear equalities, which are known already, and those that
// look like an accident of the samples: they list the values of one quantity,
// have a quantity as a factor, or are long and have large coefficients.
func (s *space) addRow(residues column) {
	coefficients, small := integers(residues)
	var row poly.Poly
	uses, bits := map[int]int{}, 0
	for i, coefficient := range coefficients {
		if coefficient.Sign() != 0 {
			row.Terms, bits = append(row.Terms, poly.Term{Mono: poly.Mono(i), Coef: coefficient}), bits+coefficient.BitLen()
			for _, quantity := range slices.Compact(slices.Clone(s.monomials[i])) {
				uses[quantity]++
			}
		}
	}
	if !small || len(s.lead(row)) < 2 || len(uses) < 2 || len(row.Terms) > maxRowTerms || bits > maxRowBits {
		return
	}
	if len(s.lead(row)) == 2 || !slices.Contains(slices.Collect(maps.Values(uses)), len(row.Terms)) {
		s.rows = append(s.rows, row)
	}
}

func (m monomial) multipleOf(divisor monomial) bool {
	for _, quantity := range m {
		if len(divisor) > 0 && divisor[0] == quantity {
			divisor = divisor[1:]
		}
	}
	return len(divisor) == 0
}
