// Package loops proves pairs of programs that have loops or recursion.
//
// It makes a model of the pair, aligns the two sides into a product, guesses
// invariants and summaries from runs, and weakens them until they are inductive.
// Only packages model, cert and algebra are trusted: this one searches, and
// whatever it finds must pass cert.Check. See docs/loops.md.
package loops

import (
	"context"
	"time"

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
	finding, err := prove(ctx, g, session)
	if finding.Proof != nil || err != nil || g.Refines || g.Relation == goal.Partial || !model.Linear(g.Relation) {
		return finding, err
	}
	return byRefinements(ctx, g, session, finding)
}

// byRefinements proves that each side refines the other, which lets either side pick among its options.
func byRefinements(ctx context.Context, g *goal.Goal, session *smt.Session, failure goal.Finding) (goal.Finding, error) {
	if pair := modelOf(ctx, g, [2]bool{}); pair == nil || !pair.Chooses() {
		return failure, nil
	}
	proof, half := &goal.Proof{Reason: "Each program refines the other."}, *g
	half.Refines = true
	for i, heading := range []string{"left refines right; ", "with the two swapped, left refines right; "} {
		finding, err := prove(ctx, &half, session)
		if finding.Proof == nil {
			return goal.Finding{Suspects: append(failure.Suspects, finding.Suspects...)}, err
		}
		for _, line := range finding.Proof.Invariants {
			proof.Invariants = append(proof.Invariants, heading+line)
		}
		for _, o := range finding.Proof.Obligations {
			proof.Obligations = append(proof.Obligations, goal.Obligation{Name: sideNames[i] + "-" + o.Name, Script: o.Script})
		}
		half.Left, half.Right = half.Right, half.Left
	}
	return goal.Finding{Proof: proof}, nil
}

// prove searches the product of the loops, then models in which loops are functions, and then goes back to the product.
func prove(ctx context.Context, g *goal.Goal, session *smt.Session) (goal.Finding, error) {
	pair := modelOf(ctx, g, [2]bool{})
	if pair == nil {
		return goal.Finding{}, nil
	}
	s := newSearch(ctx, cert.NewClaim(pair, g), session)
	searching := func(find func() *cert.Certificate) func() (goal.Finding, error) {
		return func() (goal.Finding, error) { return s.conclude(ctx, find()) }
	}
	left, right := countLoops(pair.Sides[0]), countLoops(pair.Sides[1])
	outlining := func(worthwhile bool, outlined [2]bool) func() (goal.Finding, error) {
		return func() (goal.Finding, error) {
			if !worthwhile || !s.going() {
				return goal.Finding{}, nil
			}
			return proveOutlined(ctx, g, session, outlined)
		}
	}
	for _, phase := range []func() (goal.Finding, error){
		searching(s.first), searching(s.favouritesWith(polynomial, linearByCases)), outlining(left+right > 2, [2]bool{true, true}),
		searching(s.byHornClauses), searching(s.favouritesWith(polynomialByCases)), outlining(left*right == 0 && left+right == 2, [2]bool{true, true}),
		outlining(left*right > 0, [2]bool{true, false}), outlining(left*right > 0, [2]bool{false, true}), searching(s.last),
	} {
		if finding, err := phase(); finding.Proof != nil || err != nil {
			return finding, err
		}
	}
	return goal.Finding{Suspects: s.suspects}, nil
}

// modelOf returns nil for a goal that has no model, or one that is too large.
func modelOf(ctx context.Context, g *goal.Goal, outlined [2]bool) *model.Pair {
	pair, err := model.Build(ctx, g, outlined)
	if err != nil || tooLarge(pair.Sides[0]) || tooLarge(pair.Sides[1]) {
		return nil
	}
	return pair
}

func countLoops(side *model.Side) (loops int) {
	for _, place := range side.Places {
		if place.Kind == model.Loop {
			loops++
		}
	}
	return loops
}

// proveOutlined takes at most half of the time that is left.
func proveOutlined(ctx context.Context, g *goal.Goal, session *smt.Session, outlined [2]bool) (goal.Finding, error) {
	pair := modelOf(ctx, g, outlined)
	if pair == nil || len(pair.Sides[0].Functions)+len(pair.Sides[1].Functions) == 0 {
		return goal.Finding{}, nil
	}
	turn := ctx
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		turn, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	s := newSearch(turn, cert.NewClaim(pair, g), session)
	return s.conclude(ctx, s.first())
}

// conclude is the only way to a proof.
func (s *search) conclude(ctx context.Context, c *cert.Certificate) (goal.Finding, error) {
	if c == nil {
		return goal.Finding{}, s.prover.Err()
	}
	s.prune(c)
	checker := algebra.NewProver(ctx, s.session)
	checker.Patience *= 5 // the search has had these answers, but the machine may be busier now
	if obligations, rejection := cert.Check(s.Claim, c, checker); rejection == nil {
		return goal.Finding{Proof: s.explain(c, obligations)}, nil
	}
	return goal.Finding{}, checker.Err()
}
