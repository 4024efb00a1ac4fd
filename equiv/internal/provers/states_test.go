package provers

import (
	"fmt"
	"testing"

	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
)

func wantStates(t *testing.T, solver *smt.Solver, assume string, n int, want string) {
	t.Helper()
	states, all, err := States(t.Context(), solver, parseCond(t, assume), []string{"x", "y"}, n)
	if got := fmt.Sprint(states, all); got != want || err != nil {
		t.Errorf("%s: got %s and error %v, want %s", assume, got, err, want)
	}
}

func TestStatesWithoutSolver(t *testing.T) {
	wantStates(t, nil, "x > 1000000", 2, "[x=1000001,y=0 x=1000002,y=0] false")
	wantStates(t, nil, "x = 500 or x = -7", 2, "[x=-7,y=0 x=500,y=0] true")
	wantStates(t, nil, "x = 500 or x = -7", 1, "[x=-7,y=0] false")
	wantStates(t, nil, "3 * x + 7 * y = 1000003 and x - y = 1001", 5, "[x=100701,y=99700] true")
	wantStates(t, nil, "x * x = 1522756 and x > 0", 5, "[x=1234,y=0] true")
	wantStates(t, nil, "x % 1000 = 999", 2, "[x=999,y=0 x=1999,y=0] false")
	wantStates(t, nil, "x > y and y > x", 5, "[] true")
	wantStates(t, nil, "2 * x = 2 * y + 1", 5, "[] true")
	wantStates(t, nil, "x / 0 = 0", 5, "[] true")
}

func TestStatesWithSolver(t *testing.T) {
	const square = "x * x + y * y + 1 <= 2 * x * y"
	wantStates(t, nil, square, 5, "[] false")
	wantStates(t, smttest.Solver(t, "z3"), square, 5, "[] true")
	wantStates(t, smttest.Solver(t, "z3"), square+" or x = 40 and y = 2", 5, "[x=40,y=2] true")
}

func TestSolverListsSmallStatesFirst(t *testing.T) {
	states, all, err := solvedStates(t.Context(), smttest.Solver(t, "auto"), parseCond(t, "x % 1000 = 999"), nil, 2)
	if got := fmt.Sprint(states, all); got != "[x=999 x=1999] false" || err != nil {
		t.Errorf("got %s and error %v", got, err)
	}
}
