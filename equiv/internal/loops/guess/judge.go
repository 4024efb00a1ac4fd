package guess

import (
	"slices"

	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// Worth says how closely a shape's quantities are tied to an application.
type Worth int

// The degrees of worth.
const (
	Unrelated Worth = iota
	InProduct       // they give its product with a variable, or their products give it
	InSum           // they give it linearly
	Conserved       // it stays equal to a Given quantity
)

// Judge tells which applications of functions are worth a place in a shape.
type Judge struct {
	machine   *Machine
	vars      []smt.Int
	samples   [][]value.Int
	known     basis
	quadratic basis // known, and the products of two factors
	factors   []column
	givens    []column
	taken     []column // the applications that were accepted
}

const (
	judgeSamples = 24 // beyond one for each quantity
	judgeHeight  = 20
)

// NewJudge returns a judge of how terms relate to the shape's quantities, in the samples where a condition holds.
func NewJudge(m *Machine, shape Shape, samples [][]value.Int, when smt.Bool) *Judge {
	j := &Judge{machine: m, vars: shape.Vars}
	var rows [][]value.Int
	for _, sample := range samples {
		if m.Set(shape.Vars, sample); len(rows) == judgeSamples+len(shape.Quantities) || !m.Holds(when) {
			continue
		}
		var row []value.Int
		for _, q := range shape.Quantities {
			row = append(row, m.Value(q.Int))
		}
		if !m.Spoilt() && m.Height() < judgeHeight && !slices.ContainsFunc(sample, func(v value.Int) bool { return v.BitLen() > 60 }) {
			j.samples, rows = append(j.samples, sample), append(rows, row)
		}
	}
	j.known = basis{samples: len(rows)}.with(ones(len(rows)))
	for i, c := range columnsOf(rows, len(shape.Quantities)) {
		if _, independent := j.known.add(c); independent && shape.Quantities[i].Op() == smt.OpVar {
			j.factors = append(j.factors, c)
		} else if shape.Quantities[i].Role == Given {
			j.givens = append(j.givens, c)
		}
	}
	j.quadratic = j.known
	for i, factor := range j.factors {
		for _, other := range j.factors[:i] {
			j.quadratic = j.quadratic.with(factor.times(other))
		}
	}
	return j
}

// columns returns the values of terms in the samples, or nil if one is too costly.
func (j *Judge) columns(terms []smt.Int) []column {
	var rows [][]value.Int
	for _, sample := range j.samples {
		j.machine.Set(j.vars, sample)
		if rows = append(rows, j.machine.Values(terms)); j.machine.Spoilt() {
			return nil
		}
	}
	return columnsOf(rows, len(terms))
}

// Fingerprint returns a text that is the same for lists of terms that agree in the samples.
func (j *Judge) Fingerprint(terms []smt.Int) string {
	var values []value.Int
	for _, sample := range j.samples[:min(len(j.samples), 2*spare)] {
		j.machine.Set(j.vars, sample)
		values = append(values, j.machine.Values(terms)...)
	}
	return Key(values)
}

// Worth is Unrelated for an application that hardly varies, or that tells nothing beyond its arguments and those taken.
func (j *Judge) Worth(application smt.Int) Worth {
	if j.known.rank()+spare > len(j.samples) {
		return Unrelated
	}
	columns := j.columns(append([]smt.Int{application}, smt.Ints(application.Args())...))
	if columns == nil || len(slices.Compact(slices.Sorted(slices.Values(columns[0])))) < 4 {
		return Unrelated
	}
	c := columns[0]
	trivial := basis{samples: len(c)}.with(ones(len(c))).with(columns[1:]...).with(j.taken...)
	switch {
	case trivial.spans(c):
		return Unrelated
	case slices.ContainsFunc(j.givens, func(given column) bool { return slices.Equal(given, c) }):
		return Conserved
	case trivial.with(j.givens...).spans(c):
		return Unrelated
	case j.known.spans(c):
		return InSum
	case slices.ContainsFunc(j.factors, func(factor column) bool { return j.known.with(c).spans(c.times(factor)) }):
		return InProduct
	case j.quadratic.rank()+spare <= len(c) && j.quadratic.spans(c):
		return InProduct
	}
	return Unrelated
}

// Take notes that some applications have their place.
func (j *Judge) Take(applications []smt.Int) { j.taken = append(j.taken, j.columns(applications)...) }
