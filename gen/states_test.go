package gen

import (
	"slices"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

func spaceOf(t *testing.T, assume, program string) *Space {
	t.Helper()
	cond, err := syntax.ParseCondition("", assume)
	if err != nil {
		t.Fatal(err)
	}
	p, err := syntax.Parse("", program)
	if err != nil {
		t.Fatal(err)
	}
	return NewSpace(t.Context(), StateOptions{Vars: p.Free, Assume: cond, Hints: []syntax.Node{p.Body}})
}

func TestBoxHoldsEveryAllowedState(t *testing.T) {
	meter, narrowed := eval.NewMeter(t.Context(), semantics.Limits{}), 0
	for n := range 3000 {
		cond := syntax.Cond(&syntax.Bool{Value: true})
		for k := range 1 + n%4 {
			next, err := syntax.ParseCondition("", []string{"x >= -3 and y <= 4", "x / y < x % 3 or x * y = 6", "x <= 5 and y > -4"}[(n+k)%3])
			if err != nil {
				t.Fatal(err)
			}
			if (n/4+k)%2 == 0 {
				next = Condition(ProgramOptions{Vars: []string{"x", "y"}, Without: HugeNumbers}, int64(k), n)
			}
			cond = &syntax.Logic{Op: syntax.And, X: cond, Y: next}
		}
		b := boxOf(cond)
		if b == nil || b["x"].bounded() {
			narrowed++
		}
		for i := range int64(17 * 17) {
			state := value.State{"x": value.Of(i/17 - 8), "y": value.Of(i%17 - 8)}
			truths, err := meter.Truths(cond, eval.InState(state))
			if err != nil || truths.True && (b == nil || !b["x"].contains(state["x"]) || !b["y"].contains(state["y"])) {
				t.Fatalf("%s holds in %s, which is outside its box (%v)", syntax.String(cond), state, err)
			}
		}
	}
	if narrowed < 300 {
		t.Errorf("only %d boxes were bounded", narrowed)
	}
}

func TestFiniteSpaces(t *testing.T) {
	for assume, want := range map[string]int{
		"1 <= x and x <= 30":                     30,
		"x = 3 or x = -2":                        2,
		"x >= 0 and y >= 0 and x + y <= 3":       10,
		"not (x < -2 or x > 1) and y = 2 * x":    4,
		"x > 5 and x < 5":                        0,
		"false":                                  0,
		"x >= -1 and x <= 1 and 1 / x < 2":       2,
		"x >= 100 and x <= 102 and y = x - 1000": 3,
	} {
		s := spaceOf(t, assume, "skip")
		states, err := s.All()
		if !s.Finite(1000) || err != nil || len(states) != want {
			t.Errorf("%s: finite %v, with %v, %v; want %d states", assume, s.Finite(1000), states, err, want)
		}
	}
	for _, assume := range []string{"x >= 0", "x = y", "x = 1 or y = 1", "0 <= x and x <= 1000"} {
		if spaceOf(t, assume, "skip").Finite(1000) {
			t.Errorf("%s is taken for a small box", assume)
		}
	}
}

func TestNarrowAssumptionsAreMet(t *testing.T) {
	for _, assume := range []string{"x + y = 100000 and z > 3 * x", "x = n and y = m", "x % 1000 = 7", "x > 1000000000000", "x * x = y and x > 50"} {
		s := spaceOf(t, assume, "skip")
		states := s.Sample(1, 400)
		if len(states) < 20 || slices.ContainsFunc(states, func(state value.State) bool { return !s.allows(state) }) {
			t.Errorf("%s: got %v", assume, states)
		}
	}
}

func TestSampleGoesFromSmallToHuge(t *testing.T) {
	const program = "if x = 4711 and y + 15 = -800 then x := y"
	s := spaceOf(t, "true", program)
	states := s.Sample(1, 1000)
	if got := states[0].String() + " " + states[1].String() + " " + states[2].String(); got != "x=0,y=0 x=1,y=0 x=-1,y=0" {
		t.Errorf("the sample starts with %s", got)
	}
	if first := slices.IndexFunc(states, func(state value.State) bool { return !s.Small(state) }); first != 21*21 {
		t.Errorf("%d small states come first, want all 441", first)
	}
	if !slices.ContainsFunc(states, func(state value.State) bool { return state.String() == "x=4711,y=-815" }) {
		t.Error("no state passes the program's test")
	}
	if !slices.ContainsFunc(states, func(state value.State) bool { return state["x"].BitLen() > 64 }) {
		t.Error("no state has a huge value")
	}
	again := spaceOf(t, "true", program).Sample(1, 1000)
	if !slices.EqualFunc(states, again, func(a, b value.State) bool { return a.Compare(b) == 0 }) {
		t.Error("one seed gave two samples")
	}
}

func TestGopterShrinksToTheSmallestState(t *testing.T) {
	s := spaceOf(t, "x >= y", "z := x")
	holds := prop.ForAll(func(state value.State) bool {
		x, _ := state["x"].Rem(value.Of(7))
		return !x.Equal(value.Of(3)) || state["y"].Cmp(value.Of(100)) <= 0
	}, s.Gen())
	parameters := gopter.DefaultTestParametersWithSeed(1)
	parameters.MinSuccessfulTests = 5000
	if result := holds.Check(parameters); len(result.Args) != 1 || result.Args[0].Arg.(value.State).String() != "x=101,y=101,z=0" {
		t.Errorf("got %v: %v", result.Status, result.Args)
	}
}
