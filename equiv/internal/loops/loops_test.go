package loops

import (
	"context"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

var gauss = pair{
	Left: "s := 0; i := 0; while i < n do (i := i + 1; s := s + i)", Right: "s := n * (n + 1) / 2", Assume: "n >= 0", Observe: []string{"s"},
}

func named(t *testing.T, name string) pair {
	pairs := suitePairs(t)
	return pairs[slices.IndexFunc(pairs, func(p pair) bool { return p.Name == name })]
}

func TestProofsSayWhy(t *testing.T) {
	solver := smttest.Solver(t, "auto")
	for _, c := range []struct {
		pair
		want []string
	}{
		{gauss, []string{"left in the loop at 1:33, right finished", "i_L + i_L * i_L = 2 * s_L", "moves alone only while"}},
		{named(t, "digits-four-at-once"), []string{"ratio 4 to 1"}},
		{named(t, "ninety-one-closed"), []string{"f_L(x_L).x_L = 91", "each call lowers"}},
		{named(t, "failed-choices-dropped"), []string{"Each program refines the other"}},
	} {
		proof := attemptWithin(t, time.Minute, solver, c.goal(t)).Proof
		if proof == nil {
			t.Fatalf("%s was not proved", c.Left)
		}
		text := proof.Reason + "\n" + strings.Join(proof.Invariants, "\n")
		for _, want := range c.want {
			if !strings.Contains(text, want) {
				t.Errorf("%q is not in\n%s", want, text)
			}
		}
	}
}

func TestSpelledFormulasReadBackTheSame(t *testing.T) {
	session := smttest.Solver(t, "auto").Start()
	defer session.Close()
	read := func(text string) smt.Bool {
		cond, err := syntax.ParseCondition("spelled", text)
		if err != nil {
			t.Fatal(err)
		}
		outcomes, _ := smt.Truths(cond, smt.ByName) // a condition has no effect
		return outcomes.True
	}
	x, y := smt.IntVar("x"), smt.IntVar("y")
	prover := algebra.NewProver(t.Context(), session)
	for _, b := range []smt.Bool{
		read("not (x < 1 or y = 2) or x - y >= -3 and (x = 0 or y != 0)"), read("3 * (x / 2) - y * (x % -4) > (x - y) / 3 * x"),
		read("0 - x - 2 * y <= 7 and -x / 2 / 3 = -1"), smt.Lt(smt.Ite(smt.Le(x, y), x, smt.Neg(y)), smt.Of(2)),
	} {
		if text := (speller{prover.Ring}).conjunction([]smt.Bool{b}); !prover.Implies(nil, smt.Iff(b, read(text))) {
			t.Errorf("%s misspells\n%s", text, smt.Script(b))
		}
	}
}

func TestEachSolverProvesAndChecksTheObligations(t *testing.T) {
	smttest.Solver(t, "auto")
	for name, arguments := range map[string][]string{"z3": {"-in", "-T:30"}, "cvc5": {"--lang=smt2", "--tlimit=30000"}} {
		solver, err := smt.Find(name)
		if err != nil {
			continue
		}
		for _, p := range []pair{gauss, named(t, "factorial-against-counting-up")} {
			proof := attemptWithin(t, time.Minute, solver, p.goal(t)).Proof
			if proof == nil || len(proof.Obligations) == 0 {
				t.Fatalf("%s gave %+v for %s", name, proof, p.Left)
			}
			for _, o := range proof.Obligations {
				cmd := exec.Command(name, arguments...)
				cmd.Stdin = strings.NewReader(o.Script)
				if out, err := cmd.Output(); strings.TrimSpace(string(out)) != "unsat" {
					t.Errorf("%s says %q, %v of %s\n%s", name, out, err, o.Name, o.Script)
				}
			}
		}
	}
}

func TestAFailedProofPointsAtARareInput(t *testing.T) {
	g := pair{Left: "i := 0; while i < n do (i := i + 1; if i = 54321 then s := s + 1)", Right: "skip", Observe: []string{"s"}}.goal(t)
	finding := attemptWithin(t, time.Minute, smttest.Solver(t, "auto"), g)
	deep := func(state value.State) bool { return state["n"].Cmp(value.Of(54321)) >= 0 }
	if finding.Proof != nil || !slices.ContainsFunc(finding.Suspects, deep) {
		t.Errorf("got %+v", finding)
	}
}

func TestNothingIsProvedWithoutTimeOrSolver(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if finding, err := Methods(smttest.Solver(t, "auto"))[0].Attempt(ctx, gauss.goal(t)); finding.Proof != nil || err != nil || Methods(nil) != nil {
		t.Errorf("got %+v, %v", finding, err)
	}
}
