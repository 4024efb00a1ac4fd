package algebra

import (
	"math/rand/v2"
	"testing"
	"time"

	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

var vars = []smt.Int{smt.IntVar("x"), smt.IntVar("y"), smt.IntVar("z")}

func randomNumber(random *rand.Rand, depth int) smt.Int {
	switch kind := random.IntN(8); {
	case depth == 0 && kind < 3:
		return smt.Of(random.Int64N(7) - 3)
	case depth == 0:
		return vars[random.IntN(len(vars))]
	case kind == 0:
		return smt.Ite(randomFormula(random, 0), randomNumber(random, depth-1), randomNumber(random, depth-1))
	default:
		op := []func(x, y smt.Int) smt.Int{smt.Add, smt.Sub, smt.Add, smt.Mul, smt.Mul, smt.Quo, smt.Rem}[kind-1]
		return op(randomNumber(random, random.IntN(depth)), randomNumber(random, random.IntN(depth)))
	}
}

func randomFormula(random *rand.Rand, depth int) smt.Bool {
	if depth < 2 || random.IntN(4) > 0 {
		compare := []func(x, y smt.Int) smt.Bool{smt.Eq, smt.Eq, smt.Ne, smt.Le, smt.Lt}[random.IntN(5)]
		return compare(randomNumber(random, random.IntN(depth+1)), randomNumber(random, depth))
	}
	return smt.Or(randomFormula(random, depth-1), smt.Not(randomFormula(random, depth-1)))
}

func eachPoint(visit func(holds func(...smt.Bool) bool)) {
	for i := range int64(6 * 6 * 6) {
		model := smt.Model{vars[0].Term: value.Of(i%6 - 2), vars[1].Term: value.Of(i/6%6 - 3), vars[2].Term: value.Of(i/36 - 2)}
		visit(func(facts ...smt.Bool) bool { return valueIn(model, smt.And(facts...).Term) == smt.True.Term })
	}
}

func TestRewritingKeepsTruthWhereTheHypothesesHold(t *testing.T) {
	random, met := rand.New(rand.NewPCG(1, 1)), 0
	for range 250 {
		hypotheses, goal := []smt.Bool{randomFormula(random, 1), randomFormula(random, 2), randomFormula(random, 1)}, randomFormula(random, 2)
		s := NewRing(t.Context()).newScope()
		s.assume(hypotheses)
		rewritten := s.divided(s.formula(goal), s.rules())
		eachPoint(func(holds func(...smt.Bool) bool) {
			if !holds(hypotheses...) {
				return
			}
			if met++; s.absurd || !holds(s.facts()...) || holds(goal) != holds(rewritten) {
				t.Fatalf("rewriting is wrong for\n%s", smt.Script(append(hypotheses, goal)...))
			}
		})
	}
	if met == 0 {
		t.Error("no hypotheses held")
	}
}

func TestTruthsAreTrue(t *testing.T) {
	random, told := rand.New(rand.NewPCG(1, 2)), 0
	for range 40 {
		ring := NewRing(t.Context())
		formulas := []smt.Bool{ring.Normal(randomFormula(random, 2)), ring.Normal(randomFormula(random, 2))}
		truths := append(ring.truths(formulas), ring.multiples(formulas)...)
		told += len(truths)
		eachPoint(func(holds func(...smt.Bool) bool) {
			if !holds(truths...) {
				t.Fatalf("a falsehood was told of\n%s", smt.Script(formulas...))
			}
		})
	}
	if told == 0 {
		t.Error("no truth was told")
	}
}

func TestImplications(t *testing.T) {
	session := smttest.Solver(t, "auto").Start()
	defer session.Close()
	formula := func(text string) smt.Bool {
		cond, err := syntax.ParseCondition("test", text)
		if err != nil {
			t.Fatal(err)
		}
		outcomes, _ := smt.Truths(cond, smt.ByName) // a condition has no effect
		return outcomes.True
	}
	for _, c := range []struct {
		hypotheses, goal string
		holds            bool
	}{
		{"4 * s = i * i * (i + 1) * (i + 1) and j = i + 1", "4 * (s + j * j * j) = j * j * (j + 1) * (j + 1)", true},
		{"4 * s = i * i * (i + 1) * (i + 1) and j = i + 1", "4 * (s + j * j) = j * j * (j + 1) * (j + 1)", false},
		{"a = q * b + r and 0 <= r and r < b and 0 <= a", "q = a / b and r = a % b", true},
		{"a = q * b + r and 0 <= r and r < b", "q = a / b", false},
		{"i < n and 0 <= j and j < m", "i * m + j < n * m", true},
		{"i < n and j < m", "i * m + j < n * m", false},
		{"x * y = 0", "x = 0", false},
	} {
		prover := NewProver(t.Context(), session)
		prover.Patience = time.Second
		if got := prover.Implies([]smt.Bool{formula(c.hypotheses)}, formula(c.goal)); got != c.holds || prover.Err() != nil {
			t.Errorf("from %s, %s: got %v, %v", c.hypotheses, c.goal, got, prover.Err())
		}
	}
}
