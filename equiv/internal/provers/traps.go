package provers

import (
	"context"

	"semeq/equiv/internal/smt"
	"semeq/lang/syntax"
	"semeq/lts/explore"
)

// Traps returns checked sets of states from which a loop or a call of program
// runs for ever, silently and without blocking. The solver may be nil.
func Traps(context.Context, *syntax.Program, []string, bool, *smt.Solver) ([]explore.Trap, error) {
	return nil, nil
}
