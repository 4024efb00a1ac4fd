package guess

import (
	"slices"

	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// Judge tells which applications of functions are worth a place in a shape.
type Judge struct {
	machine *Machine
	vars    []smt.Int
	samples [][]value.Int
	known   basis
	factors []column
	applied []column // the quantities that are Given
}

const judgeSamples = 48

// NewJudge returns a judge of how terms relate to the shape's quantities, in the samples where a condition holds.
func NewJudge(m *Machine, shape Shape, samples [][]value.Int, when smt.Bool) *Judge {
	j := &Judge{machine: m, vars: shape.Vars}
	var rows [][]value.Int
	for _, sample := range samples {
		m.Set(shape.Vars, sample)
		var row []value.Int
		for _, q := range shape.Quantities {
			row = append(row, m.Value(q.Int))
		}
		isSmall := !slices.ContainsFunc(sample, func(v value.Int) bool { return v.BitLen() > 60 })
		if m.Holds(when) && !m.Spoilt() && m.Height() < 25 && isSmall && len(rows) < judgeSamples {
			j.samples, rows = append(j.samples, sample), append(rows, row)
		}
	}
	j.known = basis{samples: len(rows)}.with(ones(len(rows)))
	for i, c := range columnsOf(rows, len(shape.Quantities)) {
		if _, independent := j.known.add(c); independent && shape.Quantities[i].Op() == smt.OpVar {
			j.factors = append(j.factors, c)
		} else if shape.Quantities[i].Role == Given {
			j.applied = append(j.applied, c)
		}
	}
	return j
}

// Worth returns 2 if the quantities give an application's value linearly, 1 if
// they give its product with a variable, and 0 if neither, or if its arguments and what is Given do.
func (j *Judge) Worth(application smt.Int) int {
	terms := append([]smt.Int{application}, smt.Ints(application.Args())...)
	var rows [][]value.Int
	for _, sample := range j.samples {
		j.machine.Set(j.vars, sample)
		if rows = append(rows, j.machine.Values(terms)); j.machine.Spoilt() {
			return 0
		}
	}
	if j.known.rank()+spare/2 > len(rows) {
		return 0
	}
	columns := columnsOf(rows, len(terms))
	arguments := basis{samples: len(rows)}.with(ones(len(rows))).with(columns[1:]...).with(j.applied...)
	if arguments.with(columns[0]).rank() == arguments.rank() {
		return 0
	}
	if j.known.with(columns[0]).rank() == j.known.rank() {
		return 2
	}
	for _, factor := range j.factors {
		product := columns[0].times(factor)
		with := j.known.with(columns[0])
		if with.with(product).rank() == with.rank() {
			return 1
		}
	}
	return 0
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
