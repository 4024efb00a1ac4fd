// Package loops proves pairs of programs that have loops or recursion.
package loops

import (
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
)

// Methods returns this package's methods, cheapest first.
func Methods(*smt.Solver) []goal.Method { return nil }
