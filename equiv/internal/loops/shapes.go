package loops

import (
	"slices"

	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// shapeAt says what to guess at a point of the product.
func (s *search) shapeAt(at places, samples [][]value.Int, rich richness) guess.Shape {
	own := func(place *model.Place) []smt.Int {
		return slices.DeleteFunc(slices.Clone(place.Live), func(v smt.Int) bool { return slices.Contains(s.Inputs, v) })
	}
	var running []smt.Int
	for _, place := range at {
		if !place.Ended() {
			running = append(running, own(place)...)
		}
	}
	shape := s.hints.shape(slices.Concat(s.hints.inputs, running), rich)
	shape.Vars = s.varsAt(at)
	add := func(role guess.Role, terms ...smt.Int) {
		for _, term := range terms {
			shape.Quantities = append(shape.Quantities, guess.Quantity{Int: term, Role: role})
		}
	}
	add(guess.Factor, s.hints.inputs...)
	computed := s.computed(shape.Vars, samples)
	for _, v := range computed {
		if s.hints.over(v.Term, s.Inputs) && v.Op() == smt.OpApply {
			add(guess.Given, v)
		} else if s.hints.over(v.Term, s.Inputs) {
			add(guess.Summand, v)
		}
	}
	add(guess.Factor, running...)
	for _, place := range at {
		if place.Ended() {
			add(guess.FactorIfFree, own(place)...)
		}
	}
	for _, v := range computed {
		if !s.hints.over(v.Term, s.Inputs) && (rich > linear || v.Op() == smt.OpQuo) {
			add(guess.Summand, v)
		}
	}
	if at[0].Kind == model.Hung || at[1].Kind == model.Hung { // no run shows that a call never returns
		shape.Quantities = slices.DeleteFunc(shape.Quantities, func(q guess.Quantity) bool { return q.Op() != smt.OpVar })
		for _, status := range s.statuses {
			if s.hints.over(status.Term, shape.Vars) {
				shape.Untestable = append(shape.Untestable, smt.Ne(status, smt.Of(1)))
			}
		}
	} else if rich > linear {
		arguments := slices.Concat([]smt.Int{smt.Of(0), smt.Of(1)}, slices.DeleteFunc(slices.Clone(running), func(v smt.Int) bool { return s.copies(v, shape.Vars, samples) }), s.hints.inputs)
		found, _ := s.applications(request{shape, samples, s.Functions(), arguments, s.Inputs}, nil)
		for _, q := range found {
			if _, result := s.Function(q.Term); result == model.Status {
				s.statuses = appendNew(s.statuses, q.Int)
			}
			shape.Quantities = append(shape.Quantities, q)
		}
	}
	s.addDifferences(&shape, at, running, rich)
	if rich >= linearByCases {
		shape.Cases = s.cases(shape.Vars, samples)
	}
	return shape
}

// copies reports whether v is one and the same input, or one constant, in all the samples.
func (s *search) copies(v smt.Int, vars []smt.Int, samples [][]value.Int) bool {
	at := slices.Index(vars, v)
	for input := range s.Inputs {
		if !slices.ContainsFunc(samples, func(sample []value.Int) bool { return !sample[at].Equal(sample[input]) }) {
			return true
		}
	}
	return !slices.ContainsFunc(samples, func(sample []value.Int) bool { return !sample[at].Equal(samples[0][at]) })
}

// computed returns the programs' own values that are over vars and can be had in the samples.
func (s *search) computed(vars []smt.Int, samples [][]value.Int) (values []smt.Int) {
	for _, rigid := range []bool{true, false} {
		count := 0
		for _, v := range s.hints.values {
			if count == maxValues || !s.hints.over(v.Term, vars) || s.hints.over(v.Term, s.Inputs) != rigid {
				continue
			}
			if !rigid && (has(v.Term, smt.OpIte, smt.OpApply) || v.Op() != smt.OpQuo && v.Op() != smt.OpRem) {
				continue
			}
			costly := func(sample []value.Int) bool {
				s.machine.Set(vars, sample)
				s.machine.Value(v)
				return s.machine.Spoilt()
			}
			if !slices.ContainsFunc(samples, costly) {
				values, count = append(values, v), count+1
			}
		}
	}
	return values
}

const maxCompared = 10

// addDifferences bounds how far each variable has moved from its start, and in a rich shape how far apart any two are.
func (s *search) addDifferences(shape *guess.Shape, at places, running []smt.Int, rich richness) {
	for side, place := range at {
		for _, edge := range s.Sides[side].Start.Options[0] {
			for i, v := range edge.To.Live {
				if start := edge.Values[i]; slices.Contains(place.Live, v) && !place.Ended() && !has(start.Term, smt.OpIte, smt.OpApply) {
					s.hints.addForm(shape, smt.Sub(v, start))
				}
			}
		}
	}
	if rich == linear {
		return
	}
	compared := slices.DeleteFunc(slices.Concat(running, s.hints.inputs), func(v smt.Int) bool {
		return !s.hints.tested(v)
	})
	compared = compared[:min(len(compared), maxCompared)]
	for i, v := range compared {
		for _, w := range compared[:i] {
			s.hints.addForm(shape, smt.Sub(v, w))
		}
	}
}
