package loops

import (
	"cmp"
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
	vars := slices.Concat(s.hints.inputs, own(at[0]), own(at[1]))
	shape := s.hints.shape(vars, rich)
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
	var running []smt.Int
	for _, place := range at {
		if !place.Ended() {
			running = append(running, own(place)...)
		}
	}
	add(guess.Factor, running...)
	for _, place := range at {
		if place.Ended() {
			add(guess.FactorIfFree, own(place)...)
		}
	}
	for _, v := range computed {
		if !s.hints.over(v.Term, s.Inputs) && (rich > linear || v.Op() == smt.OpQuo) && !has(v.Term, smt.OpIte, smt.OpApply) && has(v.Term, smt.OpQuo, smt.OpRem) {
			add(guess.Summand, v)
		}
	}
	if at[0].Kind == model.Hung || at[1].Kind == model.Hung {
		for _, status := range s.statuses {
			if s.hints.over(status.Term, shape.Vars) {
				shape.Untestable = append(shape.Untestable, smt.Ne(status, smt.Of(1)))
			}
		}
	} else if rich > linear {
		for _, x := range s.applications(shape, samples, s.Functions(), slices.Concat(running, s.hints.inputs), []smt.Bool{smt.True}) {
			if _, result := s.Function(x.Term); result == model.Status {
				s.statuses = appendNew(s.statuses, x)
			}
			add(guess.Factor, x)
		}
	}
	s.addDifferences(&shape, at, running, rich)
	if rich == byCases {
		shape.Cases = s.cases(shape.Vars, samples)
	}
	return shape
}

// computed returns the programs' own values that are over vars and can be had in the samples.
func (s *search) computed(vars []smt.Int, samples [][]value.Int) (values []smt.Int) {
	for _, rigid := range []bool{true, false} {
		count := 0
		for _, v := range s.hints.values {
			if count == maxValues || !s.hints.over(v.Term, vars) || s.hints.over(v.Term, s.Inputs) != rigid {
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

// Bounds on the search for applications.
const (
	maxArgumentLists = 400
	maxApplications  = 3
)

// applications returns results of the functions, at arguments made from vars,
// that the shape's quantities are tied to in one of the cases.
func (s *search) applications(shape guess.Shape, samples [][]value.Int, functions []*model.Function, vars []smt.Int, cases []smt.Bool) (found []smt.Int) {
	for _, when := range cases {
		if len(found) > 0 || len(functions) == 0 {
			break
		}
		judge := guess.NewJudge(s.machine, shape, samples, when)
		for _, f := range functions {
			found = append(found, s.bestApplications(judge, shape, f, vars)...)
		}
	}
	return found
}

func (s *search) bestApplications(judge *guess.Judge, shape guess.Shape, f *model.Function, vars []smt.Int) (found []smt.Int) {
	var lists [][]smt.Int
	var worths []int
	seen := map[string]bool{}
	for _, q := range shape.Quantities {
		if applied, _ := s.Function(q.Term); q.Op() == smt.OpApply && applied == f {
			seen[judge.Fingerprint(smt.Ints(q.Args()))] = true
		}
	}
	for _, args := range argumentLists(len(f.Params), vars) {
		worth, name := 0, judge.Fingerprint(args)
		for result := 0; result < len(f.Results) && !seen[name] && s.going(); result++ {
			worth += judge.Worth(f.Apply(result, args))
		}
		if seen[name] = true; worth > 0 {
			at, _ := slices.BinarySearchFunc(worths, worth, func(known, sought int) int { return cmp.Or(sought-known, -1) })
			lists, worths = slices.Insert(lists, at, args), slices.Insert(worths, at, worth)
		}
	}
	for i, args := range lists[:min(len(lists), maxApplications)] {
		for result := model.Status; result < len(f.Results) && worths[i] == worths[0]; result++ {
			found = append(found, f.Apply(result, args))
		}
	}
	return found
}

// argumentLists returns lists of distinct variables, 0s and 1s, and then those in which one argument is shifted or is a difference.
func argumentLists(length int, vars []smt.Int) [][]smt.Int {
	lists := [][]smt.Int{nil}
	for range length {
		var longer [][]smt.Int
		for _, list := range lists {
			for _, arg := range append(slices.Clip(vars), smt.Of(0), smt.Of(1)) {
				if (arg.Op() == smt.OpNum || !slices.Contains(list, arg)) && len(longer) < maxArgumentLists {
					longer = append(longer, append(slices.Clip(list), arg))
				}
			}
		}
		lists = longer
	}
	plain := lists
	for _, by := range append([]smt.Int{smt.Of(0)}, vars...) {
		for _, list := range plain {
			for i, arg := range list {
				for _, shift := range []int64{0, 1, -1} {
					if arg.Op() == smt.OpVar && arg != by && len(lists) < maxArgumentLists {
						lists = append(lists, slices.Replace(slices.Clone(list), i, i+1, smt.Add(smt.Sub(arg, by), smt.Of(shift))))
					}
				}
			}
		}
	}
	return lists
}
