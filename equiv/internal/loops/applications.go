package loops

import (
	"slices"

	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// This file picks the applications of functions that a guess may speak of, as
// in y = fact(i - 1) at a loop, or f(n, a) = a * g(n) in a summary.

const (
	maxArgumentLists = 200
	maxApplications  = 3
)

// request says which applications to look for.
type request struct {
	shape     guess.Shape
	samples   [][]value.Int
	functions []*model.Function
	arguments []smt.Int // variables, 0 and 1, in the order of preference
	fixed     []smt.Int // an application to these alone says nothing of the state
}

// applications returns the quantities for the applications that the shape's own are tied to, always or else in one case.
func (s *search) applications(r request, cases []smt.Bool) (found []guess.Quantity, when smt.Bool) {
	for _, when = range append([]smt.Bool{smt.True}, cases...) {
		if len(r.functions) == 0 {
			break
		}
		judge := guess.NewJudge(s.machine, r.shape, r.samples, when)
		var candidates []candidate
		for _, f := range r.functions {
			lists := s.argumentLists(f, r.arguments)
			if when == smt.True {
				lists = s.withShifts(f, lists, r.arguments)
			}
			candidates = append(candidates, s.bestCandidates(judge, r, f, lists)...)
		}
		slices.SortStableFunc(candidates, func(a, b candidate) int { return int(b.worth - a.worth) })
		taken := 0
		for _, c := range candidates {
			if taken < maxApplications && worthOf(judge, c.function, c.args) == c.worth {
				found = append(found, quantitiesOf(c.function, c.args, func(x smt.Int) bool { return judge.Worth(x) == guess.InProduct })...)
				judge.Take(results(c.function, c.args))
				taken++
			}
		}
		if taken > 0 {
			break
		}
	}
	return found, when
}

type candidate struct {
	function *model.Function
	args     []smt.Int
	worth    guess.Worth
}

func worthOf(judge *guess.Judge, f *model.Function, args []smt.Int) (worth guess.Worth) {
	for _, result := range results(f, args) {
		worth += judge.Worth(result)
	}
	return worth
}

// bestCandidates returns the applications of f that have the most worth, and are new to the shape.
func (s *search) bestCandidates(judge *guess.Judge, r request, f *model.Function, lists [][]smt.Int) (best []candidate) {
	seen := map[string]bool{}
	for _, q := range r.shape.Quantities {
		if applied, _ := s.Function(q.Term); q.Op() == smt.OpApply && applied == f {
			seen[judge.Fingerprint(smt.Ints(q.Args()))] = true
		}
	}
	most := guess.InProduct
	for _, args := range lists {
		name := judge.Fingerprint(args)
		if seen[name] || !s.going() || s.hints.over(f.Returns(args).Term, r.fixed) {
			continue
		}
		seen[name] = true
		if c := (candidate{f, args, worthOf(judge, f, args)}); c.worth > most {
			best, most = []candidate{c}, c.worth
		} else if c.worth == most {
			best = append(best, c)
		}
	}
	return best
}

func quantitiesOf(f *model.Function, args []smt.Int, isFactor func(smt.Int) bool) []guess.Quantity {
	quantities := []guess.Quantity{{Int: f.Apply(model.Status, args), Role: guess.Summand}}
	for _, result := range results(f, args) {
		q := guess.Quantity{Int: result, Role: guess.Summand}
		if isFactor(result) {
			q.Role = guess.Factor
		}
		quantities = append(quantities, q)
	}
	return quantities
}

// argumentLists returns lists in which no variable is twice. A parameter that f tests gets a variable that is tested.
func (s *search) argumentLists(f *model.Function, arguments []smt.Int) [][]smt.Int {
	lists := [][]smt.Int{nil}
	for _, param := range f.Params {
		choices := slices.DeleteFunc(slices.Clone(arguments), func(arg smt.Int) bool {
			return arg.Op() == smt.OpVar && s.hints.tested(param) && !s.hints.tested(arg) && len(f.Params) > 1
		})
		if len(f.Params) > 3 && slices.Contains(choices, param) { // an input that f only reads
			choices = []smt.Int{param}
		}
		var longer [][]smt.Int
		for _, list := range lists {
			for _, arg := range choices {
				if (arg.Op() == smt.OpNum || !slices.Contains(list, arg)) && len(longer) < maxArgumentLists {
					longer = append(longer, append(slices.Clip(list), arg))
				}
			}
		}
		lists = longer
	}
	return lists
}

// withShifts adds the lists in which one tested argument is off by one, or is a difference.
func (s *search) withShifts(f *model.Function, plain [][]smt.Int, arguments []smt.Int) [][]smt.Int {
	lists := slices.Clone(plain)
	for _, by := range append([]smt.Int{smt.Of(0)}, slices.DeleteFunc(slices.Clone(arguments), func(v smt.Int) bool { return !s.hints.tested(v) })...) {
		for _, list := range plain {
			for i, arg := range list {
				for _, shift := range []int64{0, 1, -1} {
					if arg.Op() == smt.OpVar && arg != by && s.hints.tested(f.Params[i]) && len(lists) < maxArgumentLists {
						lists = append(lists, slices.Replace(slices.Clone(list), i, i+1, smt.Add(smt.Sub(arg, by), smt.Of(shift))))
					}
				}
			}
		}
	}
	return lists
}
