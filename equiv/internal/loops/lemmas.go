package loops

import (
	"slices"

	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/internal/graph"
	"semeq/lang/value"
)

// This file finds lemmas about recursive functions. A summary may apply a
// function of the other side, as in "where f(n) returns, g(n) returns the same",
// which makes it a mutual summary (Hawblitzel, Kawaguchi, Lahiri and Rebêlo, 2013).

const (
	callSamples  = 200
	sampleHeight = 60
)

// calls returns arguments at which f soon returns.
func (s *search) calls(f *model.Function) [][]value.Int {
	if known, has := s.returning[f]; has {
		return known
	}
	var samples [][]value.Int
	seen := map[string]bool{}
	for try, failures := 0, 0; try < 3*callSamples && len(samples) < callSamples && failures < callSamples; try++ {
		args := s.draw(len(f.Params))
		if try%3 == 0 && len(samples) > 0 {
			args = s.vary(samples[s.random.IntN(len(samples))])
		}
		if seen[guess.Key(args)] {
			continue
		}
		seen[guess.Key(args)] = true
		if s.returnsSoon(f, args) {
			samples = append(samples, args)
		} else {
			failures++
		}
	}
	s.returning[f] = samples
	return samples
}

func (s *search) returnsSoon(f *model.Function, args []value.Int) bool {
	s.machine.Set(f.Params, args)
	return s.machine.Holds(f.Returns(f.Params)) && s.machine.Height() <= sampleHeight
}

func results(f *model.Function, args []smt.Int) (applied []smt.Int) {
	for result := range f.Results {
		applied = append(applied, f.Apply(result, args))
	}
	return applied
}

// summaryShape says what to guess of f. With partners, it asks only how f's results relate to theirs.
func (s *search) summaryShape(f *model.Function, partners []*model.Function, rich richness) guess.Shape {
	shape, samples := s.hints.shape(f.Params, rich), s.calls(f)
	shape.Plain, shape.Cases = nil, s.cases(f.Params, samples)
	add := func(terms ...smt.Int) {
		for _, term := range terms {
			shape.Quantities = append(shape.Quantities, guess.Quantity{Int: term})
		}
	}
	add(f.Params...)
	add(results(f, f.Params)...)
	if partners == nil {
		shape.Quantities = shape.Quantities[:len(f.Params)]
		for _, v := range s.computed(f.Params, samples) {
			if v.Op() == smt.OpQuo || v.Op() == smt.OpRem {
				shape.Quantities = append(shape.Quantities, guess.Quantity{Int: v, Role: guess.Summand})
			}
		}
		for _, result := range results(f, f.Params) {
			shape.Quantities = append(shape.Quantities, guess.Quantity{Int: result, Role: guess.Solved})
			shape.Forms = append(shape.Forms, guess.Form{Int: result, Near: s.hints.constants})
			for _, param := range f.Params {
				if s.hints.tested(param) {
					shape.Forms = append(shape.Forms, guess.Form{Int: smt.Sub(result, param)})
				}
			}
		}
		return shape
	}
	arguments := append(slices.Clone(f.Params), smt.Of(0), smt.Of(1))
	if partners[0] == f {
		slices.Reverse(arguments)
	}
	related, when := s.applications(request{shape, samples, partners, arguments, nil}, shape.Cases[:min(len(shape.Cases), 4)])
	if len(related) > 0 {
		shape.Cases = slices.DeleteFunc(shape.Cases, func(c smt.Bool) bool { return c != when })
	}
	if g := partners[0]; len(related) == 0 && len(partners) == 1 && g != f && len(g.Params) == len(f.Params) {
		related = quantitiesOf(g, f.Params, func(smt.Int) bool { return false })
	}
	if len(related) == 0 {
		return guess.Shape{Vars: f.Params}
	}
	shape.Quantities, shape.Forms = shape.Quantities[:len(f.Params)], nil
	shape.Polynomial = shape.Polynomial && slices.ContainsFunc(related, func(q guess.Quantity) bool { return q.Role == guess.Factor })
	shape.Quantities = append(shape.Quantities, related...)
	add(results(f, f.Params)...)
	return shape
}

// summarise adds a lemma with what it can prove of the summaries that it guesses for one side.
// The induction is on the ranks, if there are any.
func (s *search) summarise(functions, partners []*model.Function, rich richness, ranks map[*model.Function][]smt.Int) {
	lemma := cert.Lemma{Depth: s.Depth, Ranks: ranks, Summaries: map[*model.Function][]smt.Bool{}}
	guesses := map[*model.Function]*guess.Guess{}
	for _, f := range functions {
		guesses[f] = guess.NewGuess(s.machine, s.summaryShape(f, partners, rich), s.calls(f))
		lemma.Summaries[f] = s.unproved(f, guesses[f])
	}
	doubts := s.prover.Doubts
	for turn, proved := 0, 0; proved < len(functions); turn++ {
		if turn == maxWeakenings || s.prover.Doubts > doubts+maxDoubts || !s.going() {
			return
		}
		f := functions[turn%len(functions)]
		doubt, before := s.sift(s.Summary(lemma, f), len(lemma.Summaries[f])), lemma.Summaries[f]
		if proved++; doubt == nil {
			continue
		}
		if args := valuesIn(doubt.Model, f.Params); s.returnsSoon(f, args) {
			guesses[f].Observe(args)
		}
		if slices.Equal(before, s.unproved(f, guesses[f])) {
			for _, i := range doubt.Goals {
				guesses[f].Ban(before[i])
			}
		}
		proved, lemma.Summaries[f] = 0, s.unproved(f, guesses[f])
	}
	if slices.ContainsFunc(functions, func(f *model.Function) bool { return len(lemma.Summaries[f]) > 0 }) {
		s.Lemmas = append(s.Lemmas, lemma)
	}
}

// relateToItself looks for summaries such as f(n, a) = a * f(n, 1) of the functions that have a rank.
func (s *search) relateToItself(rich richness) {
	for _, lemma := range s.Lemmas {
		for _, f := range s.Functions() {
			if _, ranked := lemma.Domains[f]; ranked && len(f.Params) > 1 && len(lemma.Ranks[f]) > 0 {
				s.summarise([]*model.Function{f}, []*model.Function{f}, rich, lemma.Ranks)
			}
		}
	}
}

// unproved returns the facts of a guess that no lemma states yet.
func (s *search) unproved(f *model.Function, g *guess.Guess) []smt.Bool {
	return slices.DeleteFunc(g.Facts(), func(fact smt.Bool) bool {
		return s.prover.Normal(fact) == smt.True || slices.ContainsFunc(s.Lemmas, func(l cert.Lemma) bool { return slices.Contains(l.Summaries[f], fact) })
	})
}

func callees(f *model.Function) (called []*model.Function) {
	for _, call := range f.Calls {
		called = append(called, call.Callee)
	}
	return called
}

// findDomains adds, for each group of functions that call each other, a lemma on where they return.
func (s *search) findDomains() {
	for _, group := range slices.Backward(graph.Components(s.Functions(), callees)) {
		if slices.ContainsFunc(s.Lemmas, func(l cert.Lemma) bool { _, has := l.Domains[group[0]]; return has }) {
			continue
		}
		for _, domain := range s.domains(group) {
			if s.proveDomain(group, domain) {
				break
			}
		}
	}
}

// domains returns conditions that no sample shows to be too wide, the widest first.
func (s *search) domains(group []*model.Function) []smt.Bool {
	f := group[0]
	var necessary, natural []smt.Bool
	for _, lemma := range s.Lemmas {
		for _, summary := range lemma.Summaries[f] {
			if !has(summary.Term, smt.OpApply) && !s.implies(nil, summary) {
				necessary = append(necessary, summary)
			}
		}
	}
	domains := []smt.Bool{smt.And(necessary...)}
	for _, test := range s.hints.tests {
		if test.Op() == smt.OpLe && s.hints.over(test.Term, f.Params) && len(domains) < maxCases {
			domains = append(domains, smt.Not(test), test)
		}
	}
	for _, param := range f.Params {
		if s.hints.tested(param) {
			natural = append(natural, smt.Le(smt.Of(0), param))
		}
	}
	return appendNew(nil, slices.Concat(domains[:1], []smt.Bool{smt.And(natural...)}, natural, domains[1:])...)
}

func (s *search) proveDomain(group []*model.Function, domain smt.Bool) bool {
	lemma := cert.Lemma{Depth: s.Depth, Domains: map[*model.Function]smt.Bool{}}
	var falls []descent[*model.Function]
	for _, f := range group {
		if lemma.Domains[f] = smt.True; s.hints.over(domain.Term, f.Params) {
			lemma.Domains[f] = domain
		}
		for _, call := range f.Calls {
			if slices.Contains(group, call.Callee) {
				known := []smt.Bool{lemma.Domains[f], call.When}
				falls = append(falls, descent[*model.Function]{f, call.Callee, f.Params, known, smt.Bind(call.Callee.Params, call.Args)})
			}
		}
	}
	for _, call := range falls {
		if !s.implies(call.known, call.after.Bool(lemma.Domains[call.to])) {
			return false
		}
	}
	var found bool
	if lemma.Ranks, found = findRanks(s, falls); !found {
		return false
	}
	for _, f := range group {
		if s.doubt(s.Domain(lemma, f)) != nil {
			return false
		}
	}
	s.Lemmas = append(s.Lemmas, lemma)
	return true
}
