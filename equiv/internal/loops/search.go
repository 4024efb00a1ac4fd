package loops

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/internal/graph"
	"semeq/lang/value"
)

// search looks for a certificate of one claim.
type search struct {
	cert.Claim
	cert.Theory
	*model.Pair
	ctx     context.Context
	session *smt.Session
	prover  *algebra.Prover
	machine *guess.Machine
	random  *rand.Rand
	hints   *hints

	untried   []layout
	tried     [polynomialByCases + 1][]layout
	starts    []trace
	drawn     map[string]bool
	returning map[*model.Function][][]value.Int
	demands   map[*cert.Point]smt.Bool
	shown     map[smt.Bool]bool // the implications that were proved
	statuses  []smt.Int         // of the applications that invariants have used
	suspects  []value.State
	refuted   bool // a run showed the claim to be false
}

func newSearch(ctx context.Context, claim cert.Claim, session *smt.Session) *search {
	s := &search{
		Claim: claim, Theory: cert.Theory{Pair: claim.Pair}, Pair: claim.Pair, ctx: ctx, session: session,
		prover: algebra.NewProver(ctx, session), machine: guess.NewMachine(claim.Pair, work.New(ctx, math.MaxInt)),
		random: rand.New(rand.NewPCG(1, 1)), drawn: map[string]bool{}, returning: map[*model.Function][][]value.Int{},
		demands: map[*cert.Point]smt.Bool{}, shown: map[smt.Bool]bool{},
	}
	s.hints = newHints(claim.Pair, s.prover.Ring)
	s.findInputs()
	return s
}

func (s *search) going() bool { return !s.refuted && !s.prover.Stopped() }

func (s *search) doubt(o cert.Obligation) *algebra.Doubt { return s.sift(o, 0) }

func (s *search) sift(o cert.Obligation, guesses int) *algebra.Doubt {
	implication := smt.Implies(smt.And(o.Hypotheses...), smt.And(o.Goals...))
	if s.shown[implication] {
		return nil
	}
	doubt := s.prover.Sift(o.Hypotheses, o.Goals, guesses)
	s.shown[implication] = doubt == nil
	return doubt
}

func (s *search) implies(known []smt.Bool, goal smt.Bool) bool {
	return s.going() && s.doubt(cert.Obligation{Hypotheses: s.Enrich(known, goal), Goals: []smt.Bool{goal}}) == nil
}

// first makes the attempts that most often succeed, and returns a certificate or nil.
func (s *search) first() *cert.Certificate {
	if len(s.Functions()) > 0 {
		return s.withLemmas()
	}
	if proof := s.try(layout{}, linear); proof != nil || !s.going() {
		return proof
	}
	if s.untried = s.layouts(); len(s.untried) == 0 {
		return nil
	}
	best := s.untried[0]
	for rich := linear; rich <= polynomial; rich++ {
		if proof := s.try(best, rich); proof != nil {
			return proof
		}
	}
	if whole, changed := s.unrolled(best, true); changed {
		if proof := s.attempt(whole, linear); proof != nil {
			return proof
		}
	}
	for _, l := range s.untried[:min(5, len(s.untried))] {
		if proof := s.try(l, linear); proof != nil {
			return proof
		}
	}
	return nil
}

// second tries the best layouts with every kind of guess.
func (s *search) second() *cert.Certificate { return s.tryLayouts(s.untried[:min(2, len(s.untried))]) }

// last makes the attempts that are left.
func (s *search) last() *cert.Certificate { return s.tryLayouts(s.untried) }

// try makes an attempt, unless it was made before.
func (s *search) try(l layout, rich richness) *cert.Certificate {
	if !s.going() || slices.ContainsFunc(s.tried[rich], func(known layout) bool { return known.habit == l.habit && maps.Equal(known.plans, l.plans) }) {
		return nil
	}
	s.tried[rich] = append(s.tried[rich], l)
	l, _ = s.unrolled(l, false)
	return s.attempt(l, rich)
}

const richLayouts = 3 // get guesses by cases

// tryLayouts tries richer guesses on the first layouts before it tries the last ones.
func (s *search) tryLayouts(layouts []layout) *cert.Certificate {
	delay := [...]int{linearByCases: 1, polynomialByCases: 2}
	for turn := range len(layouts) + delay[polynomialByCases] {
		for rich, lag := range delay {
			if i := turn - lag; i >= 0 && i < len(layouts) && (lag == 0 || i < richLayouts) {
				if proof := s.try(layouts[i], richness(rich)); proof != nil {
					return proof
				}
			}
		}
	}
	return nil
}

// withLemmas learns about the functions in stages, and tries the product after each.
func (s *search) withLemmas() *cert.Certificate {
	left, right := s.Sides[0].Functions, s.Sides[1].Functions
	relate := func(rich richness) {
		if len(left) > 0 && len(right) > 0 {
			s.summarise(left, right, rich, nil)
			s.summarise(right, left, rich, nil)
		}
	}
	describe := func(rich richness) {
		for _, group := range slices.Backward(graph.Components(s.Functions(), callees)) {
			s.summarise(group, nil, rich, nil)
		}
		s.findDomains()
	}
	type stage struct {
		depth int
		learn func(richness)
		rich  richness
	}
	stages := []stage{
		{1, describe, linear}, {1, relate, linear}, {1, describe, polynomial}, {1, relate, polynomial}, {2, relate, linear},
		{1, s.relateToItself, polynomial}, {2, describe, linear}, {4, relate, linear},
	}
	if len(left) > 1 || len(right) > 1 { // with so many ways to relate them, closed forms are the cheaper hope
		stages[1], stages[2] = stages[2], stages[1]
	}
	if height := s.tallestCall(); height <= maxUnfolding {
		stages = slices.Insert(stages, 0, stage{height, func(richness) {}, linear})
	}
	if s.untried = s.layouts(); len(s.untried) == 0 {
		return nil
	}
	knew := [2]int{-1, 0}
	for _, stage := range stages {
		s.Depth = stage.depth
		if stage.learn(stage.rich); len(s.Lemmas) == knew[0] && s.Depth <= knew[1] {
			continue
		}
		knew, s.tried = [2]int{len(s.Lemmas), s.Depth}, [polynomialByCases + 1][]layout{}
		for rich := linear; rich <= polynomial; rich++ {
			if proof := s.try(s.untried[0], rich); proof != nil || !s.going() {
				return proof
			}
		}
	}
	s.Depth, s.tried = 1, [polynomialByCases + 1][]layout{}
	return nil
}

const maxUnfolding = 12

// tallestCall returns how deep the calls at the start went, in any run.
func (s *search) tallestCall() (height int) {
	for _, start := range s.starts {
		s.machine.Set(s.Inputs, start.inputs)
		for _, edge := range slices.Concat(s.Sides[0].Start.Options[0], s.Sides[1].Start.Options[0]) {
			s.machine.Holds(edge.When)
		}
		if height = max(height, s.machine.Height()); s.machine.Spoilt() || height > maxUnfolding {
			return maxUnfolding + 1
		}
	}
	return max(height, 1)
}
