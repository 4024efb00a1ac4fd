package smt_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

var x, y, z = smt.IntVar("x"), smt.IntVar("y"), smt.IntVar("z")

// eachSolver runs test on whatever solver is the default, and on cvc5 too where it is installed.
func eachSolver(t *testing.T, test func(*testing.T, *smt.Solver, *smt.Session)) {
	solvers := []*smt.Solver{smttest.Solver(t, "auto")}
	if second, err := smt.Find("cvc5"); err == nil && solvers[0].Name() != "cvc5" {
		solvers = append(solvers, second)
	}
	for _, solver := range solvers {
		t.Run(solver.Name(), func(t *testing.T) {
			session := solver.Start()
			defer session.Close()
			test(t, solver, session)
		})
	}
}

func expect(t *testing.T, s *smt.Session, want smt.Status, facts ...smt.Bool) smt.Model {
	t.Helper()
	answer, err := s.Check(t.Context(), time.Minute, facts...)
	if err != nil || answer.Status != want {
		t.Fatalf("status %d, error %v; want status %d for\n%s", answer.Status, err, want, smt.Script(facts...))
	}
	return answer.Model
}

func TestModelsAndIndependentQueries(t *testing.T) {
	eachSolver(t, func(t *testing.T, _ *smt.Solver, s *smt.Session) {
		huge, _ := value.ParseInt("-123456789012345678901234567890")
		odd, flag := smt.IntVar("é |\")\n(assert false)"), smt.BoolVar("x")
		model := expect(t, s, smt.Sat, smt.Eq(odd, smt.Num(huge)), flag, smt.Eq(x, smt.Of(7)))
		if !model[odd.Term].Equal(huge) || model[flag.Term].String() != "1" || model[x.Term].String() != "7" {
			t.Errorf("model %v", model)
		}
		expect(t, s, smt.Unsat, smt.Lt(x, y), smt.Lt(y, x))
		expect(t, s, smt.Sat, smt.Eq(x, smt.Of(8)))
	})
}

func TestDivisionTruncates(t *testing.T) {
	eachSolver(t, func(t *testing.T, _ *smt.Solver, s *smt.Session) {
		for _, c := range [][4]int64{{7, 2, 3, 1}, {-7, 2, -3, -1}, {7, -2, -3, 1}, {-7, -2, 3, -1}, {-7, 0, 0, -7}} {
			a, b, q, r := smt.Of(c[0]), smt.Of(c[1]), smt.Of(c[2]), smt.Of(c[3])
			if smt.Quo(a, b) != q || smt.Rem(a, b) != r {
				t.Errorf("folding %v", c)
			}
			expect(t, s, smt.Unsat, smt.Eq(x, a), smt.Eq(y, b), smt.Or(smt.Ne(smt.Quo(x, y), q), smt.Ne(smt.Rem(x, y), r)))
		}
	})
}

func TestHardQueryIsUnknownAndSessionGoesOn(t *testing.T) {
	cube := func(n smt.Int) smt.Int { return smt.Mul(n, smt.Mul(n, n)) }
	eachSolver(t, func(t *testing.T, _ *smt.Solver, s *smt.Session) {
		answer, err := s.Check(t.Context(), 50*time.Millisecond, smt.Eq(smt.Add(cube(x), smt.Add(cube(y), cube(z))), smt.Of(33)))
		if err != nil || answer.Status != smt.Unknown {
			t.Errorf("got %v, %v", answer, err)
		}
		expect(t, s, smt.Unsat, smt.Lt(x, y), smt.Lt(y, x))
	})
}

func TestScriptsStandAloneAndShare(t *testing.T) {
	doubledIsOne := func(times int) string {
		sum := smt.IntVar("new\nline")
		for range times {
			sum = smt.Add(sum, sum)
		}
		return smt.Script(smt.Eq(sum, smt.Of(1)), smt.Le(smt.Quo(x, smt.Of(-2)), y))
	}
	if size := len(doubledIsOne(200)); size > 20_000 {
		t.Fatalf("the script has %d bytes", size)
	}
	script := doubledIsOne(8) // cvc5 flattens a sum, however it is shared
	eachSolver(t, func(t *testing.T, solver *smt.Solver, _ *smt.Session) {
		cmd := exec.Command(solver.Name(), map[string]string{"z3": "-in", "cvc5": "--lang=smt2"}[solver.Name()])
		cmd.Stdin = strings.NewReader(script)
		if out, err := cmd.CombinedOutput(); err != nil || strings.TrimSpace(string(out)) != "unsat" {
			t.Errorf("got %q, %v", out, err)
		}
	})
}

func TestTranslationAgreesWithEval(t *testing.T) {
	operands := []string{"x / y > 0", "y % x = -1", "x <= -y", "(x amb 1 / y) * 2 >= (0 amb x - y)", "not x != 1", "x + 1 < y", "false"}
	for _, left := range operands {
		for _, right := range operands {
			for _, op := range []string{"and", "or", "&&", "||"} {
				program, err := syntax.Parse("", "if ("+left+") "+op+" ("+right+") then skip")
				if err != nil {
					t.Fatal(err)
				}
				for i := range int64(25) {
					compareTruths(t, program.Body.(*syntax.If).Cond, value.State{"x": value.Of(i/5 - 2), "y": value.Of(i%5 - 2)})
				}
			}
		}
	}
}

func compareTruths(t *testing.T, cond syntax.Cond, state value.State) {
	want, err := eval.NewMeter(t.Context(), semantics.Limits{}).Truths(cond, eval.InState(state))
	if err != nil {
		t.Fatal(err)
	}
	got, err := smt.Truths(cond, func(ref *syntax.Ref) smt.Int { return smt.Num(state[ref.Name]) })
	if err != nil || got != (smt.Outcomes{True: smt.Truth(want.True), False: smt.Truth(want.False)}) {
		t.Fatalf("%s at %s: want %+v (error %v)", syntax.String(cond), state, want, err)
	}
}

func TestUntranslatableTerms(t *testing.T) {
	many := strings.Join(slices.Repeat([]string{"(0 amb x)"}, 30), " + ")
	for _, text := range []string{"x := do skip result 1", "x := " + many} {
		program, err := syntax.Parse("", text)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := smt.Values(program.Body.(*syntax.Assign).Value, smt.ByName); err == nil {
			t.Errorf("%s was translated", text)
		}
	}
}

func TestFunctionsAreCongruentAndOtherwiseFree(t *testing.T) {
	eachSolver(t, func(t *testing.T, _ *smt.Solver, s *smt.Session) {
		differ := smt.Ne(smt.Apply("f", x, y), smt.Apply("f", y, x))
		expect(t, s, smt.Sat, differ, smt.Eq(smt.Apply("g"), z))
		expect(t, s, smt.Unsat, differ, smt.Eq(x, y))
	})
}

func TestSubstitutionIsSimultaneousAndFolds(t *testing.T) {
	s := smt.Bind([]smt.Int{x, y, z}, []smt.Int{y, x, smt.Of(3)})
	got := s.Int(smt.Ite(smt.Lt(z, smt.Of(4)), smt.Apply("f", x, smt.Sub(y, smt.Mul(z, z))), x))
	if got != smt.Apply("f", y, smt.Sub(x, smt.Of(9))) {
		t.Errorf("got\n%s", smt.Script(smt.Eq(got, z)))
	}
}

func TestHornClauses(t *testing.T) {
	solver := smttest.Solver(t, "z3")
	at := func(x, y smt.Int) *smt.Atom { return &smt.Atom{Args: []smt.Int{x, y}} }
	solve := func(bad smt.Bool) smt.Solution {
		return solver.Solve(t.Context(), time.Minute, [][]smt.Int{{x, y}}, []smt.Clause{
			{Facts: []smt.Bool{smt.Le(smt.Of(5), x)}, Conclusion: at(x, smt.Of(0))},
			{Premise: at(x, y), Facts: []smt.Bool{smt.Lt(y, x)}, Conclusion: at(x, smt.Add(y, smt.Of(1)))},
			{Premise: at(x, y), Facts: []smt.Bool{bad}},
		})
	}
	session := solver.Start()
	defer session.Close()
	invariant := solve(smt.Lt(x, y)).Predicates[0]
	expect(t, session, smt.Unsat, invariant, smt.Lt(x, y))
	expect(t, session, smt.Unsat, smt.Not(invariant), smt.Le(smt.Of(5), x), smt.Eq(y, smt.Of(0)))
	if refuted := solve(smt.Eq(smt.Add(x, y), smt.Of(5))); refuted.Predicates != nil || len(refuted.Derived) == 0 || refuted.Derived[0][0].String() != "5" {
		t.Errorf("got %+v", refuted)
	}
}
