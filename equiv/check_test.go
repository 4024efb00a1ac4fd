package equiv

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"time"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/probe"
	"semeq/equiv/internal/smt/smttest"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// ample keeps a busy machine from changing an answer.
const ample = 2 * time.Minute

func parse(t testing.TB, text string) *syntax.Program {
	t.Helper()
	program, err := syntax.Parse("program", text)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func cond(t testing.TB, text string) syntax.Cond {
	t.Helper()
	c, err := syntax.ParseCondition("assume", text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func checked(t testing.TB, left, right string, options Options) *Result {
	t.Helper()
	if options.Timeout == 0 {
		options.Timeout = ample
	}
	if options.Solver == "" {
		options.Solver = "none"
	}
	result, err := Check(t.Context(), parse(t, left), parse(t, right), options)
	if err != nil {
		t.Fatalf("%s against %s: %v", left, right, err)
	}
	return result
}

// collatz ends from every small n, and no method can prove that it always does.
const collatz = "while n > 1 do if n % 2 = 0 then n := n / 2 else n := 3 * n + 1"

// wanderer ends, so no method can call it endless, but only after more steps than any budget has.
const (
	faraway  = "4000000000000000000"
	wanderer = "a := 1; b := 1; while a * b < " + faraway + " do (a := a + 3; b := b + 2)"
)

func TestWitnessesAreSmallest(t *testing.T) {
	for test, want := range map[string]string{
		"x > 1000000":                   "r=0,x=1000001",
		"x < -70000 and y > x + 100000": "r=0,x=-70001,y=30000",
		"x % 7 = 3 and x > 100":         "r=0,x=101",
		"x * x > 5000000000":            "r=0,x=70711",
		"x > 18446744073709551616":      "r=0,x=18446744073709551617",
		"x = y and y > 500":             "r=0,x=501,y=501",
	} {
		r := checked(t, "if "+test+" then r := 1 else r := 0", "r := 0", Options{})
		if r.Verdict != Different || r.Witness.State.String() != want {
			t.Errorf("%s: got %s with %+v, want the state %s", test, r.Verdict, r.Witness, want)
		}
	}
}

func TestTheAnswerDoesNotDependOnCores(t *testing.T) {
	left, right := "i := 0; while i < x do i := i + 1; if (x * y) % 97 = 53 then z := 1", "i := 0; while i < x do i := i + 1"
	var want []byte
	for _, jobs := range []int{1, 2, 7, 1} {
		got, err := json.Marshal(checked(t, left, right, Options{Jobs: jobs, Picture: true}))
		if want == nil {
			want = got
		}
		if err != nil || string(got) != string(want) || !strings.Contains(string(got), `"different"`) {
			t.Fatalf("with %d jobs: %s, %v\nwant %s", jobs, got, err, want)
		}
	}
}

func TestACutRunIsNoEvidence(t *testing.T) {
	limits := semantics.Limits{Steps: 20_000}
	for _, relation := range Relations() {
		for _, right := range []string{"abort", "while true do skip", "a := 0; b := 0"} {
			r := checked(t, wanderer, right, Options{Relation: relation, Limits: limits})
			// What is known is that left takes many silent steps, and that right may have no final state.
			switch ends, spins := strings.HasPrefix(right, "a :="), strings.HasPrefix(right, "while"); {
			case goal.Relation(relation).CountsSteps() && !spins:
				wantVerdict(t, r, Different)
			case relation == Partial && !ends:
				wantVerdict(t, r, Equivalent)
			default:
				if wantVerdict(t, r, Unknown); r.Undecided == nil || r.Undecided.Limit != semantics.LimitSteps || r.Undecided.Side != "left" {
					t.Errorf("under %s against %s, undecided is %+v", relation, right, r.Undecided)
				}
			}
		}
	}
}

func wantVerdict(t *testing.T, r *Result, want Verdict) {
	t.Helper()
	if r.Verdict != want {
		t.Errorf("%s against %s under %s is %s by %s, want %s (%+v)", r.Left.Text, r.Right.Text, r.Relation, r.Verdict, r.Method, want, r.Undecided)
	}
}

func TestACutSystemCanStillShowADifference(t *testing.T) {
	r := checked(t, "x := 0; while 0 amb 1 = 0 do x := x + 1", "x := 0 amb 1 amb 2", Options{})
	if wantVerdict(t, r, Different); r.Witness.Left.Cut == "" || r.Witness.Reason != "left can end with x=3, and right cannot" {
		t.Errorf("got %+v", r.Witness)
	}
}

func TestADifferenceThatCannotBeReplayedIsNoVerdict(t *testing.T) {
	// The explorer packs these thousands of states into the memory. The reference semantics cannot.
	walk := "x := 0; while 0 amb 1 = 0 do x := (x + 1) % 1000; x := 0"
	r := checked(t, walk, "x := 0 amb 1", Options{Relation: Natural, Limits: semantics.Limits{Memory: 1 << 20}})
	if wantVerdict(t, r, Unknown); !strings.Contains(r.Notes[0], "checking that again reached the limit on memory") {
		t.Errorf("got %+v", r)
	}
	wantVerdict(t, checked(t, walk, "x := 0 amb 1", Options{Relation: Natural}), Different)
}

func TestHugeStatesDoNotSpoilTested(t *testing.T) {
	r := checked(t, "while k > 0 do k := k - 1; "+collatz, "if k > 0 then k := 0; if n > 1 then n := 1", Options{})
	if wantVerdict(t, r, Tested); r.States.Undecided == 0 || r.Undecided != nil || !strings.Contains(strings.Join(r.Notes, ""), "Z3") {
		t.Errorf("got %+v", r)
	}
}

func TestUndecidedStatesDoNotStarveTheSearch(t *testing.T) {
	slow := "i := 0; while i < 9000 do i := i + 1"
	r := checked(t, "if x = 9 and y = -9 then ("+slow+") else ("+wanderer+")", "i := 1", Options{Observe: []string{"i"}})
	if wantVerdict(t, r, Different); r.Witness.State.On([]string{"x", "y"}).String() != "x=9,y=-9" {
		t.Errorf("got %+v", r.Witness)
	}
}

func TestAHugeNumberOfTestsLeavesRoomToTryThem(t *testing.T) {
	options := Options{Tests: 1 << 30, Limits: semantics.Limits{Memory: 16 << 20}}
	wantVerdict(t, checked(t, "y := x + z", "y := x + z + 1", options), Different)
}

func TestEachLimitIsNamed(t *testing.T) {
	for _, c := range []struct {
		left   string
		limits semantics.Limits
		want   semantics.Limit
	}{
		{"a := 1; b := 1; while a * b < " + faraway + " do (a := a + 3 or b := b + 2)", semantics.Limits{States: 500}, semantics.LimitStates},
		{"a := 3; b := 0; while b < 99 do (a := a * a; b := b + 1)", semantics.Limits{IntBits: 999}, semantics.LimitIntBits},
		{"begin proc p is if a * b < " + faraway + " then (a := a + 3; b := b + 2; call p; skip); a := 1; b := 1; call p end", semantics.Limits{Memory: 1 << 20}, semantics.LimitMemory},
	} {
		r := checked(t, c.left, "abort", Options{Limits: c.limits})
		if wantVerdict(t, r, Unknown); r.Undecided == nil || r.Undecided.Limit != c.want {
			t.Errorf("%s: undecided is %+v, want %q", c.left, r.Undecided, string(c.want))
		}
	}
	r := checked(t, wanderer, "abort", Options{Timeout: 200 * time.Millisecond})
	if wantVerdict(t, r, Unknown); r.Undecided == nil || r.Undecided.Limit != semantics.LimitTime {
		t.Errorf("undecided is %+v, want the limit on time", r.Undecided)
	}
}

func TestAnInterruptedCheckClaimsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, options := range []Options{{}, {Assume: cond(t, "x >= 0 and x < 5")}, {State: value.State{}}} {
		r, err := Check(ctx, parse(t, "x := x + 1"), parse(t, "skip"), options)
		if err != nil || r.Verdict != Unknown || r.Undecided.Limit != semantics.Interrupted {
			t.Errorf("got %+v, %v", r, err)
		}
	}
}

func TestTryingEveryStateIsAProof(t *testing.T) {
	short := "if n > 1 then n := 1"
	for assume, want := range map[string]Verdict{
		"0 <= n and n <= 300":            Equivalent,
		"n = 27 or n = 97":               Equivalent,
		"0 <= n and n <= 9000":           Equivalent,
		"0 <= n and n <= 30 and k > n":   Tested,
		"0 <= n and n <= 30 and k > 100": Equivalent,
		"0 <= n":                         Tested,
	} {
		r := checked(t, collatz, short, Options{Assume: cond(t, assume)})
		if r.Verdict != want || want == Equivalent && r.Method != exhaustive {
			t.Errorf("assuming %s: %s by %s, want %s", assume, r.Verdict, r.Method, want)
		}
	}
	if r := checked(t, collatz, short, Options{State: value.State{"n": value.Of(27)}}); r.Verdict != Equivalent || r.Method != oneState {
		t.Errorf("from one state: %s by %s", r.Verdict, r.Method)
	}
	// The one state that differs is in a corner of the box, and nothing in the text points to it.
	r := checked(t, "c := 0; while n > 1 do (c := c + 1; if n % 2 = 0 then n := n / 2 else n := 3 * n + 1); c := c / 261", "c := 0",
		Options{Assume: cond(t, "0 <= n and n <= 9000"), Observe: []string{"c"}})
	if wantVerdict(t, r, Different); r.Witness.State["n"].String() != "6171" {
		t.Errorf("got %+v", r.Witness)
	}
}

func TestAssumptionsWithNoState(t *testing.T) {
	same := parse(t, "y := x")
	for _, assume := range []string{"false", "x > 3 and x < 3", "z > 3 and z < 3", "x >= 0 and x <= 9 and x * x = 2", "1 / 0 = 1"} {
		if _, err := Check(t.Context(), same, same, Options{Assume: cond(t, assume), Solver: "none"}); !errors.Is(err, errNoState) {
			t.Errorf("assuming %s: got %v", assume, err)
		}
	}
	odd := Options{Assume: cond(t, "x * x = 2 * y * y and x != 0"), Solver: "none"}
	if r, err := Check(t.Context(), same, same, odd); err != nil || r.Verdict != Unknown {
		t.Errorf("with no state found: got %+v, %v", r, err)
	}
	smttest.Solver(t, "auto")
	if _, err := Check(t.Context(), same, same, Options{Assume: cond(t, "x < y and y < z and z < x"), Timeout: ample}); !errors.Is(err, errNoState) {
		t.Errorf("with a solver: got %v", err)
	}
	narrow := Options{Assume: cond(t, "x % 1009 = 17 and x % 1013 = 500 and y = x / 7"), Solver: "auto"}
	wantVerdict(t, checked(t, "y := x", "skip", narrow), Different)
}

func TestBadQuestions(t *testing.T) {
	program := parse(t, "count := 1")
	for want, options := range map[string]Options{
		"did you mean count?":               {Observe: []string{"cuont"}},
		"the watched variable q":            {Watch: []string{"q"}},
		"the state's variable q":            {State: value.State{"q": {}}},
		"did you mean branching?":           {Relation: "branchng"},
		"did you mean weak-div?":            {Relation: "dpweak-bisim"},
		"weak has no one-sided form":        {Refines: true},
		"negative":                          {Tests: -1},
		"does not satisfy the assumption":   {State: value.State{}, Assume: cond(t, "count > 0")},
		"partial has no one-sided form: re": {Refines: true, Relation: Partial},
	} {
		if _, err := Check(t.Context(), program, program, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Check(t.Context(), nil, program, Options{}); err == nil {
		t.Error("a nil program was accepted")
	}
}

func TestLongRunsAreCountedExactly(t *testing.T) {
	loop := "i := 0; while i < 50000 do i := i + 1"
	wantVerdict(t, checked(t, loop+"; skip", "skip; "+loop, Options{Relation: Strong}), Equivalent)
	r := checked(t, loop+"; skip", loop, Options{Relation: Strong})
	if wantVerdict(t, r, Different); r.Witness.Reason != "left ends after 100,003 steps, but right ends after 100,002 steps" {
		t.Errorf("got %+v", r.Witness)
	}
	// Right can end after any odd number of steps, so only the parity of left's lead decides.
	odd := "i := 50000; while 0 amb 1 = 0 do skip; skip"
	wantVerdict(t, checked(t, loop+"; skip", odd, Options{Relation: Trace, Refines: true}), Equivalent)
	wantVerdict(t, checked(t, loop, odd, Options{Relation: Trace, Refines: true}), Different)
}

// fixed is a method that gives the same finding for every goal.
type fixed func() goal.Finding

func (fixed) Name() string                                                { return "fixed" }
func (f fixed) Attempt(context.Context, *goal.Goal) (goal.Finding, error) { return f(), nil }

func withMethod(t *testing.T, left, right string, method fixed) (*Result, error) {
	t.Helper()
	options := Options{Solver: "none", Timeout: ample}.orDefaults()
	g, err := options.goalFor(nil, parse(t, left), parse(t, right))
	if err != nil {
		t.Fatal(err)
	}
	q, err := newInquiry(g, options, []Relation{Weak})
	if err != nil {
		t.Fatal(err)
	}
	return only(q.answer(t.Context(), []stage{{100, func(ctx context.Context) error { return q.prove(ctx, []goal.Method{method}, 100) }}, {100, q.glance}}))
}

func TestMethodsAreNotTakenAtTheirWord(t *testing.T) {
	if r, err := withMethod(t, "y := x * x", "y := x", func() goal.Finding { return goal.Finding{Proof: &goal.Proof{}} }); !errors.Is(err, probe.ErrConflict) {
		t.Errorf("a false proof gave %+v, %v", r, err)
	}
	r, err := withMethod(t, "y := x + x", "y := 2 * x", func() goal.Finding { return goal.Finding{Suspects: []value.State{{"x": value.Of(777)}}} })
	if err != nil || r.Verdict != Tested {
		t.Errorf("a false suspect gave %+v, %v", r, err)
	}
	r, err = withMethod(t, "y := x + x", "y := 2 * x", func() goal.Finding { panic("a bug") })
	if err != nil || r.Verdict != Tested || !strings.Contains(r.Notes[0], "a bug") {
		t.Errorf("a method that panics gave %+v, %v", r, err)
	}
}

func BenchmarkSmallPair(b *testing.B) {
	for name, pair := range map[string][2]string{
		"proved":    {"z := x; x := y; y := z; z := 0", "x := x + y; y := x - y; x := x - y; z := 0"},
		"different": {"y := 1; while x > 1 do (y := y * x; x := x - 1)", "y := 1; while x > 1 do (x := x - 1; y := y * x)"},
		"tested":    {collatz, "if n > 1 then n := 1"},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				checked(b, pair[0], pair[1], Options{})
			}
		})
	}
}
