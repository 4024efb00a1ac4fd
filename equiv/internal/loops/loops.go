// Package loops proves pairs of programs that have loops or recursion.
//
// It makes a model of the pair, aligns the two sides into a product, guesses
// invariants and summaries from runs, and weakens them until they are inductive.
// Only packages model, cert and algebra are trusted: this one searches, and
// whatever it finds must pass cert.Check. See docs/loops.md.
package loops

import (
	"context"
	"errors"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
)

// Methods returns this package's methods, cheapest first. Without a solver there are none.
func Methods(solver *smt.Solver) []goal.Method {
	if solver == nil {
		return nil
	}
	return []goal.Method{invariants{solver}}
}

type invariants struct{ solver *smt.Solver }

func (invariants) Name() string { return "invariants" }

func (m invariants) Attempt(ctx context.Context, g *goal.Goal) (goal.Finding, error) {
	session := m.solver.Start()
	defer session.Close()
	return prove(ctx, g, session)
}

func prove(ctx context.Context, g *goal.Goal, session *smt.Session) (goal.Finding, error) {
	pair, err := model.Build(ctx, g)
	if errors.Is(err, model.ErrDeclined) {
		return goal.Finding{}, nil
	}
	s := newSearch(ctx, cert.NewClaim(pair, g), session)
	certificate := s.find()
	if certificate == nil {
		return goal.Finding{Suspects: s.suspects}, s.prover.Err()
	}
	s.prune(certificate)
	checker := algebra.NewProver(ctx, session)
	checker.Patience *= 4 // the search has had these answers, but the machine may be busier now
	if obligations, rejection := cert.Check(s.Claim, certificate, checker); rejection == nil {
		return goal.Finding{Proof: s.explain(certificate, obligations)}, nil
	}
	return goal.Finding{}, checker.Err()
}
