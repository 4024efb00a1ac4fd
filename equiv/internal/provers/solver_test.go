package provers

import (
	"strings"
	"testing"

	"semeq/bisim"
	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/equiv/internal/unroll"
	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

func TestSolverProves(t *testing.T) {
	methods := WithSolver(smttest.Solver(t, "auto"))
	ifs := strings.Repeat("if x % 3 = y % 2 then x := x + 7 else y := y + x; ", 40)
	uneven := strings.Repeat("if x < y then (x := x + 7; y := y - 1) else y := y + x; ", 40)
	for _, c := range []claim{
		{left: ifs + "z := x + x", right: ifs + "z := 2 * x"},
		{left: uneven + "z := x + x", right: uneven + "z := 2 * x", relation: goal.Strong},
		{left: "if x < y then (z := x or z := y) else (z := y or z := x)", right: "z := x or z := y", relation: goal.Branching},
		{left: "y := 1 / x", right: "y := 1 / x or abort", relation: goal.Total, refines: true},
		{left: "x := x + 1 || y := x", right: "y := x || x := 1 + x", relation: goal.WeakTrace, watch: "x y"},
		{left: "while x > 0 do (x := x - 1; y := y + 2)", right: "y := y + 2 * x; x := 0", assume: "0 <= x and x <= 9"},
	} {
		var proof *goal.Proof
		for i := 0; i < len(methods) && proof == nil; i++ {
			proof = attempt(t, methods[i], c.goal(t)).Proof
		}
		if proof == nil || !strings.Contains(proof.Obligations[0].Script, "(check-sat)") {
			t.Errorf("%s, under %s: got the proof %+v", c.right[max(0, len(c.right)-60):], c.relation, proof)
		}
	}
}

func TestSolverFindsRareInputs(t *testing.T) {
	methods := WithSolver(smttest.Solver(t, "auto"))
	for want, c := range map[string]claim{
		"x=31337": {left: "y := 0 / (3 * x - 94011)", right: "y := 0"},
		"x=4242":  {left: "while x + 1 = 4243 do y := y", right: "y := y"},
		"x=777":   {left: "y := 1 or (if x = 777 then abort else y := 1)", right: "y := 1"},
		"x=90":    {left: "y := 0; while x > 0 do (x := x - 1; y := y + 3); if y = 270 then y := 0", right: "y := 0; while x > 0 do (x := x - 1; y := y + 3)"},
	} {
		var suspects []value.State
		for i := 0; i < len(methods) && suspects == nil; i++ {
			suspects = attempt(t, methods[i], c.goal(t)).Suspects
		}
		if len(suspects) != 1 || suspects[0].On([]string{"x"}).String() != want {
			t.Errorf("%+v: got %v, want %s", c, suspects, want)
		}
	}
}

func at(state value.State, formula smt.Bool) smt.Bool {
	var vars, values []smt.Int
	for name, n := range state {
		vars, values = append(vars, smt.IntVar(name)), append(values, smt.Num(n))
	}
	return smt.Bind(vars, values).Bool(formula)
}

// The formulas claim to be exact, so putting in a state must give the oracle's answer either way.
func TestCampaignOnFormulas(t *testing.T) {
	random, seen := newRandom(4), map[bisim.Answer]int{}
	for range rounds(300) {
		c := randomClaim(random, randomProgram(random, 8, pick(random, languages)))
		c.assume = ""
		g := c.goal(t)
		f, whole := unroll.Unroll(work.New(t.Context(), unrollWork/20), control.NewPair(g), 3)
		if !whole {
			continue
		}
		o := newOracle(t, g)
		for _, state := range smallStates(campaignVars, 2) {
			if at(state, f.Cut) != smt.False {
				continue
			}
			answer := o.answer(state)
			if seen[answer]++; answer != bisim.Undecided && at(state, f.Related) != smt.Truth(answer == bisim.Related) {
				t.Fatalf("the formula for %+v is wrong from %v", c, state)
			}
		}
	}
	if t.Logf("%d states related, %d not", seen[bisim.Related], seen[bisim.Unrelated]); seen[bisim.Related]*seen[bisim.Unrelated] == 0 {
		t.Error("the campaign did not meet both answers")
	}
}
