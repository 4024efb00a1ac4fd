package loops

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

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
	if proof := s.tryAll([]layout{best}, linear, polynomial); proof != nil {
		return proof
	}
	if whole, changed := s.unrolled(best, true); changed {
		if proof := s.attempt(whole, linear); proof != nil {
			return proof
		}
	}
	return s.tryAll(s.untried[:min(4, len(s.untried))], linear)
}

// favourites returns the layout with the best score, and the one with no plan of its own.
func (s *search) favourites() []layout {
	best := s.untried[:min(1, len(s.untried))]
	if len(best) == 0 || best[0].equal(layout{}) {
		return best
	}
	return []layout{best[0], {}}
}

func (s *search) favouritesWith(riches ...richness) func() *cert.Certificate {
	return func() *cert.Certificate { return s.tryAll(s.favourites(), riches...) }
}

// last makes the attempts that are left.
func (s *search) last() *cert.Certificate {
	if proof := s.tryAll(s.untried, linear, polynomial); proof != nil {
		return proof
	}
	return s.tryAll(s.untried[:min(3, len(s.untried))], linearByCases)
}

// try makes an attempt, unless it was made before.
func (s *search) try(l layout, rich richness) *cert.Certificate {
	if !s.going() || slices.ContainsFunc(s.tried[rich], l.equal) {
		return nil
	}
	s.tried[rich] = append(s.tried[rich], l)
	l, _ = s.unrolled(l, false)
	return s.attempt(l, rich)
}

func (s *search) tryAll(layouts []layout, riches ...richness) *cert.Certificate {
	for _, rich := range riches {
		for _, l := range layouts {
			if proof := s.try(l, rich); proof != nil {
				return proof
			}
		}
	}
	return nil
}
