package loops

import (
	"context"
	"math"
	"math/rand/v2"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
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

	starts    []trace
	drawn     map[string]bool
	returning map[*model.Function][][]value.Int
	demands   map[*cert.Point]smt.Bool
	shown     map[smt.Bool]bool // the implications that were proved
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

func (s *search) doubt(o cert.Obligation) *algebra.Doubt {
	implication := smt.Implies(smt.And(o.Hypotheses...), smt.And(o.Goals...))
	if s.shown[implication] {
		return nil
	}
	doubt := s.prover.Doubt(o.Hypotheses, o.Goals...)
	s.shown[implication] = doubt == nil
	return doubt
}

func (s *search) implies(known []smt.Bool, goal smt.Bool) bool {
	return s.doubt(cert.Obligation{Hypotheses: s.Enrich(known, goal), Goals: []smt.Bool{goal}}) == nil
}

// find returns a certificate, or nil.
func (s *search) find() *cert.Certificate {
	if len(s.Functions()) > 0 {
		return s.findWithLemmas()
	}
	plain, _ := s.unrolled(layout{}, false)
	if proof := s.attempt(plain, linear); proof != nil || !s.going() {
		return proof
	}
	return s.tryLayouts(s.layouts(), byCases)
}

// tryLayouts tries richer guesses on the first layouts before it tries the last ones.
func (s *search) tryLayouts(layouts []layout, richest richness) *cert.Certificate {
	delay := [...]int{linear: 0, polynomial: 0, byCases: 2}
	for turn := 0; turn < len(layouts)+delay[byCases]; turn++ {
		for rich := linear; rich <= richest && s.going(); rich++ {
			i := turn - delay[rich]
			if i < 0 || i >= len(layouts) || rich == byCases && i > 2 {
				continue
			}
			l, _ := s.unrolled(layouts[i], false)
			if proof := s.attempt(l, rich); proof != nil {
				return proof
			}
			if whole, changed := s.unrolled(layouts[i], true); changed && i == 0 && rich == linear {
				if proof := s.attempt(whole, linear); proof != nil {
					return proof
				}
			}
		}
	}
	return nil
}

// findWithLemmas learns about the functions in stages, and tries the product after each.
func (s *search) findWithLemmas() *cert.Certificate {
	left, right := s.Sides[0].Functions, s.Sides[1].Functions
	relate := func(rich richness) {
		if len(left) > 0 && len(right) > 0 {
			s.summarise(left, right, rich)
			s.summarise(right, left, rich)
		}
	}
	describe := func(rich richness) {
		s.summarise(left, nil, rich)
		s.summarise(right, nil, rich)
		s.findDomains()
	}
	stages := []struct {
		depth int
		learn func(richness)
		rich  richness
	}{
		{1, relate, linear}, {1, describe, linear}, {2, relate, linear}, {1, describe, polynomial}, {2, relate, polynomial},
		{2, describe, linear}, {4, relate, linear}, {8, func(richness) {}, linear},
	}
	layouts := s.layouts()
	for _, stage := range stages {
		s.Depth = stage.depth
		stage.learn(stage.rich)
		if proof := s.tryLayouts(layouts[:min(1, len(layouts))], polynomial); proof != nil || !s.going() {
			return proof
		}
	}
	s.Depth = 2
	return s.tryLayouts(layouts, byCases)
}
