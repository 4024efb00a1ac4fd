package loops

import (
	"slices"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// This file weakens guessed invariants until they are inductive. A
// counterexample to induction becomes one more sample (Reps, Sagiv and Yorsh,
// 2004), and a fact that stays in doubt is dropped (Flanagan and Leino's Houdini,
// 2001). It gives up as soon as what is left no longer meets a demand.

const (
	maxWeakenings = 120
	maxDoubts     = 2  // questions that the solver may fail to answer in one attempt
	runOn         = 24 // moves from a counterexample, to weaken more for each question
)

type attempt struct {
	*search
	product *product
	rich    richness
	proof   *cert.Certificate
	guesses map[*cert.Point]*guess.Guess
	paths   []cert.Path
	open    []bool // by path: it has to be checked
	lenient bool   // the demands are left for later
}

// attempt returns a certificate for one layout, or nil.
func (s *search) attempt(l layout, rich richness) *cert.Certificate {
	if a := s.newAttempt(l, rich); a.begin() && a.weaken() && a.rank() {
		return a.proof
	}
	return nil
}

func (s *search) newAttempt(l layout, rich richness) *attempt {
	p := newProduct(s.Claim, l)
	proof := &cert.Certificate{Theory: s.Theory, Start: p.start, Invariants: map[*cert.Point][]smt.Bool{}}
	return &attempt{search: s, product: p, rich: rich, proof: proof, guesses: map[*cert.Point]*guess.Guess{}}
}

// begin guesses from runs, and reports whether they leave hope.
func (a *attempt) begin() bool {
	v := a.survey(a.product, maxInputs)
	for _, inputs := range v.failures {
		a.suspect(inputs)
		a.refuted = !a.Chooses()
	}
	if len(v.failures) > 0 || !a.addPaths(a.product.start) {
		return false
	}
	for _, point := range v.points {
		if point != a.product.start && !a.reach(point, v.samples(point, maxInputs)) {
			return false
		}
	}
	return true
}

func (a *attempt) addPaths(from *cert.Point) bool {
	paths, err := a.Paths(from)
	a.paths, a.open = append(a.paths, paths...), append(a.open, slices.Repeat([]bool{true}, len(paths))...)
	return err == nil && a.going()
}

// reach gives a point its first invariants.
func (a *attempt) reach(point *cert.Point, samples [][]value.Int) bool {
	a.guesses[point] = guess.NewGuess(a.machine, a.shapeAt(point.At, samples, a.rich), samples)
	a.proof.Invariants[point] = a.guesses[point].Facts()
	return a.addPaths(point)
}

// next returns a path to check: one that ends the product if possible, since that may end the attempt.
func (a *attempt) next() int {
	for i, path := range a.paths {
		if a.open[i] && a.Settled(path.To.At) {
			return i
		}
	}
	return slices.Index(a.open, true)
}

func (a *attempt) weaken() bool {
	doubts := a.prover.Doubts
	for weakenings := 0; weakenings < maxWeakenings && a.prover.Doubts <= doubts+maxDoubts && a.going(); {
		i := a.next()
		if i < 0 {
			return true
		}
		step := a.proof.Step(a.Claim, a.paths[i])
		if a.lenient && step.Kind != "unreachable" {
			step.Goals[len(step.Goals)-1] = smt.True
		}
		doubt := a.sift(step, a.spare(len(step.Goals)-1))
		if a.open[i] = doubt != nil; doubt != nil {
			if weakenings++; !a.concede(a.paths[i], doubt, len(step.Goals)-1) {
				return false
			}
		}
	}
	return false
}

// spare returns how many of some guesses are not worth a nonlinear question.
func (a *attempt) spare(guesses int) int {
	if a.rich == polynomialByCases {
		return 0
	}
	return guesses
}

// concede weakens the invariants at the end of a path, and reports whether there is still hope.
func (a *attempt) concede(path cert.Path, doubt *algebra.Doubt, demand int) bool {
	before, hopeful := a.proof.Invariants[path.To], !slices.Contains(doubt.Goals, demand)
	t, genuine := a.after(path, doubt.Model)
	switch {
	case doubt.Model == nil:
	case a.guesses[path.To] == nil && !a.Settled(path.To.At) && !genuine:
		return a.reach(path.To, [][]value.Int{t.values()})
	case genuine && (hopeful || a.guesses[path.To] == nil && !a.Settled(path.To.At)):
		hopeful = a.learn(path.To, t)
	}
	if !hopeful {
		a.suspect(t.inputs)
		return false
	}
	if before != nil && slices.Equal(before, a.proof.Invariants[path.To]) {
		for _, i := range doubt.Goals {
			a.guesses[path.To].Ban(before[i])
		}
		a.refresh(path.To)
	}
	return a.guesses[path.To] != nil
}

// after returns the state at the end of a path that starts in a model, and whether the path really can start there.
func (a *attempt) after(path cert.Path, model smt.Model) (t trace, genuine bool) {
	vars := a.varsAt(path.From.At)
	a.machine.Set(vars, valuesIn(model, vars))
	t = trace{inputs: valuesIn(model, a.Inputs)}
	for side, place := range path.To.At {
		t.states[side] = &guess.State{At: place, Values: a.machine.Values(path.Values[side])}
	}
	return t, a.machine.Holds(smt.And(a.proof.Before(a.Claim, path)...))
}

// learn takes a state and those after it as samples. It reports whether they meet the demands.
func (a *attempt) learn(start *cert.Point, t trace) bool {
	var points []*cert.Point
	samples := map[*cert.Point][][]value.Int{}
	met := a.walk(a.product, start, t, runOn, func(point *cert.Point, t trace) {
		if !point.Passing {
			points, samples[point] = appendNew(points, point), append(samples[point], t.values())
		}
	})
	for _, point := range points {
		if a.guesses[point] == nil {
			if !a.reach(point, samples[point]) {
				return false
			}
			continue
		}
		for _, sample := range samples[point] {
			a.guesses[point].Observe(sample)
		}
		a.refresh(point)
	}
	return met || a.lenient
}

// refresh takes up a point's weaker guess, and opens the paths that rest on it or must show it.
func (a *attempt) refresh(point *cert.Point) {
	facts := a.guesses[point].Facts()
	if slices.Equal(facts, a.proof.Invariants[point]) {
		return
	}
	a.proof.Invariants[point] = facts
	for i, path := range a.paths {
		a.open[i] = a.open[i] || path.From == point || path.To == point
	}
}

func (a *attempt) rank() bool {
	for side := range a.proof.Ranks {
		var falls []descent[*cert.Point]
		for _, path := range a.paths {
			if moving, must := a.MustFall(path); must && moving == side && a.guesses[path.To] != nil {
				vars := slices.Concat(path.From.At[side].Live, a.hints.inputs)
				falls = append(falls, descent[*cert.Point]{path.From, path.To, vars, a.proof.Before(a.Claim, path), path.After()})
			}
		}
		var found bool
		if a.proof.Ranks[side], found = findRanks(a.search, falls); !found {
			return false
		}
	}
	return true
}
