// Package provers holds the proof methods that need no loop invariant, and the
// analyses that help testing: endless runs, and states that fit an assumption.
// docs/proofs.md says why each is sound.
package provers

import (
	"context"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/lang/syntax"
)

// Symbolic returns the methods that need no solver, cheapest first. Each has a
// bound on its work that does not depend on the clock.
func Symbolic() []goal.Method { return []goal.Method{sameText{}} }

// WithSolver returns the methods that put their questions to a solver.
func WithSolver(*smt.Solver) []goal.Method { return nil }

// sameText proves a program related to itself.
type sameText struct{}

func (sameText) Name() string { return "same-program" }

func (sameText) Attempt(_ context.Context, g *goal.Goal) (goal.Finding, error) {
	if syntax.String(g.Left.Body) != syntax.String(g.Right.Body) {
		return goal.Finding{}, nil
	}
	return proved("The two programs are the same, apart from layout and spelling."), nil
}

func proved(reason string) goal.Finding { return goal.Finding{Proof: &goal.Proof{Reason: reason}} }
