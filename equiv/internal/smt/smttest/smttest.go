// Package smttest finds a solver for tests that need one.
package smttest

import (
	"os"
	"testing"

	"semeq/equiv/internal/smt"
)

// Solver returns the solver that choice names: auto, z3 or cvc5. Without one it
// skips the test, except in CI, where a skipped proof would go unnoticed.
func Solver(t testing.TB, choice string) *smt.Solver {
	t.Helper()
	solver, err := smt.Find(choice)
	switch {
	case err == nil && solver != nil:
	case os.Getenv("CI") == "true":
		t.Fatalf("CI needs a solver (%s) on PATH", choice)
	default:
		t.Skipf("no solver (%s) on PATH", choice)
	}
	return solver
}
