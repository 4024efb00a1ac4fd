package provers

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"semeq/equiv/internal/goal"
	"semeq/lang/value"
)

// provedBy lists the methods without a solver that prove a claim.
func provedBy(t testing.TB, c claim) (names []string) {
	for _, m := range Symbolic() {
		if attempt(t, m, c.goal(t)).Proof != nil {
			names = append(names, m.Name())
		}
	}
	return names
}

const (
	countdown = "while x > 0 do (x := x - 1; s := s + x)"
	mutex     = "f := 0; g := 0; t := 0; (" +
		"(while true do (f := 1; t := 1; while g = 1 and t = 1 do skip; c := c + 1; c := c - 1; f := 0)) || " +
		"(while true do (g := 1; t := 0; while f = 1 and t = 0 do skip; c := c + 1; c := c - 1; g := 0)))"
)

var provable = map[string][]claim{
	"same-program": {
		{left: "begin var t := x; proc p is y := t; call p end", right: "begin var u := x; proc q is y := u; call q end", relation: goal.Strong},
		{left: "((" + countdown + ") || y := x) || skip", right: "skip || y := x || (" + countdown + ")", relation: goal.Strong},
	},
	"symbolic-execution": {
		{left: "y := (x + 1) * (x - 1)", right: "y := x * x - 1", relation: goal.Strong},
		{left: "t := x; x := y; y := t", right: "x := x + y; y := x - y; x := x - y", observe: "x y"},
		{left: "y := x * z / z", right: "y := x", assume: "z > 0"},
		{left: "if x < y and y < z and z < x + 2 then r := 1", right: "r := r"},
		{left: "if x % 2 = 0 then r := 1 else r := 0", right: "if (x + 4) % 2 != 0 then r := 0 else r := 1"},
		{left: "y := x * (x + 1) / 2 + x + 1", right: "y := (x + 1) * (x + 2) / 2"},
		{left: "if x * x < 0 then r := 1", right: "r := r"},
		{left: "y := x * x", right: "y := x", assume: "0 <= x and x <= 1"},
		{left: "y := 0; i := 0; while i < 500 do (y := y + x; i := i + 1)", right: "y := 500 * x", observe: "y"},
		{left: "x := x + 1 || x := x + 1", right: "x := x + 1 or x := x + 2", relation: goal.Natural, fine: true},
		{left: "x := y", right: "x := y amb z", relation: goal.WeakSim, refines: true, watch: "x"},
		{left: mutex, right: "while true do (c := 1; c := 0)", relation: goal.Branching, watch: "c", assume: "c = 0"},
		{left: "while true do x := x + 1", right: "abort"},
	},
	"control-flow": {
		{left: countdown, right: "if x > 0 then repeat x := x - 1; s := x + s until x <= 0", relation: goal.BranchingDiv},
		{left: countdown, right: "while 0 < x do (s := s + x - 1; x := x - 1)", relation: goal.Strong},
		{left: "y := y + 1; " + countdown, right: countdown + "; y := y + 1"},
		{left: countdown, right: "begin proc p is if x > 0 then begin var t := x - 1; s := s + t; x := t; call p end; call p end", watch: "s"},
		{left: "while x > 0 do (t := a * b; x := x - t)", right: "t := a * b; while x > 0 do x := x - t", observe: "x"},
		{left: "while x > 0 do if f > 0 then x := x - 1 else x := x / 2", right: "if f > 0 then while x > 0 do x := x - 1 else while x > 0 do x := x / 2"},
		{left: "while i < n do (if i * i > k then break; i := i + 1)", right: "d := 0; while d = 0 and i < n do if i * i > k then d := 1 else i := i + 1", observe: "i"},
		{left: "(" + countdown + ") || x := x + x", right: "x := 2 * x || (" + countdown + "; skip)"},
		{left: "while x > 0 do x := x - 1", right: "while x > 0 do (x := x - 1 or x := x - y)", relation: goal.Total, refines: true},
	},
	"non-termination": {
		{left: "while x > 0 do x := x + 1", right: "while x > 0 do skip", relation: goal.Strong},
		{left: "while x > 0 do y := y + 1", right: "if x > 0 then abort"},
		{left: "begin proc p is (x := x + 1; call p; y := 1); call p end", right: "while true do skip", relation: goal.Total},
	},
	"congruence": {
		{left: "begin proc p is if n > 0 then (n := n - 1; call p; r := r + r); call p end", right: "begin proc q is if n <= 0 then skip else (n := n - 1; call q; r := 2 * r); call q end"},
		{left: "while y > 0 do (i := 0; while i < 3 do (y := y - x; i := i + 1); if y = 5 then break)", right: "while y > 0 do (y := y - 3 * x; i := 3; if y = 5 then break)"},
	},
}

func TestEachMethodProves(t *testing.T) {
	for name, claims := range provable {
		for _, c := range claims {
			if names := provedBy(t, c); !slices.Contains(names, name) {
				t.Errorf("%s does not prove %+v; these do: %v", name, c, names)
			}
		}
	}
}

func TestNoMethodProvesWhatIsFalse(t *testing.T) {
	for _, c := range []claim{
		{left: "y := x / x", right: "y := 1"},
		{left: "y := x / 2 * 2", right: "y := x - x % 2 * (x % 2)"},
		{left: "y := 1", right: "y := 1 + 0", assume: "x < x"},
		{left: "(x := 1; x := x + 1) || x := 5", right: "x := 2 || x := 5"},
		{left: "begin proc p is (x := 1; x := x + 1); (call p || x := 5) end", right: "begin proc p is x := 2; (call p || x := 5) end"},
		{left: "t := 1; " + countdown + "; s := t", right: "t := 2; " + countdown + "; s := t", observe: "s"},
		{left: "while x > 0 do (x := x - 1; break)", right: "while x > 0 do (x := x - 1; skip)"},
		{left: "(if x = 0 then break); while x > 0 do (if x = 1 then break; x := x - 1); y := 1", right: "(if x = 0 then stop); while x > 0 do (if x = 1 then stop; x := x - 1); y := 1"},
		{left: "(x := 1; stop); " + countdown, right: "x := 1; " + countdown},
		{left: "begin proc p is stop; call p; abort end", right: "begin proc p is stop; abort; call p end"},
		{left: "y := 1 or (y := 2; abort)", right: "y := 1 or y := 2", relation: goal.Partial},
		{left: "while true do x := x + 1", right: "abort", relation: goal.WeakDiv},
		{left: "while true do x := x + 1", right: "abort", watch: "x"},
		{left: "while x < 100000 do x := x + 1", right: "while x < 100000 do skip"},
		{left: "y := x + x || x := 1", right: "y := 2 * x || x := 1", fine: true},
		{left: "(skip; skip; abort); x := 1", right: "stop; x := 1", relation: goal.Trace, refines: true},
		{left: "(while x > 0 do (skip; skip; abort)); abort", right: "(while x > 0 do break); abort", relation: goal.Sim, refines: true},
		{left: "(while x > 0 do (break or (skip; skip; abort))); abort", right: "(while x > 0 do (break or abort)); abort", relation: goal.Trace},
		{left: "if (do skip; skip result 1 / 0) = 0 then abort else abort", right: "if true then abort else abort", relation: goal.Sim, refines: true},
		{left: "if b and (do skip result 1) = 1 then skip", right: "if not not b and (do skip result 1) = 1 then skip", relation: goal.Strong},
	} {
		if names := provedBy(t, c); names != nil {
			t.Errorf("%v proved %+v", names, c)
		}
	}
}

// A law comes with the finest relations under which it holds while x is watched.
// It must be proved under just the relations that follow from those.
func TestLaws(t *testing.T) {
	type under = []goal.Relation
	strong, inert := under{goal.Strong}, under{goal.BranchingDiv}
	for law, finest := range map[string]under{
		"S; skip == S":                                 inert,
		"skip; S == S":                                 inert,
		"abort; S == abort":                            strong,
		"S; abort == abort":                            {goal.Natural},
		"(S; T); U == S; (T; U)":                       strong,
		"S; T == T; S":                                 nil,
		"S; S == S":                                    nil,
		"x := 1; S == S; x := 1":                       nil,
		"S or T == T or S":                             strong,
		"S or S == S":                                  inert,
		"S or abort == S":                              {goal.WeakSim},
		"(S or T) or U == S or (T or U)":               {goal.Total, goal.WeakSim},
		"(S or T); U == (S; U) or (T; U)":              strong,
		"S; (T or U) == (S; T) or (S; U)":              {goal.Total, goal.WeakTrace},
		"(S || T) || U == S || (U || T)":               strong,
		"S || skip == S":                               inert,
		"S || abort == S; abort":                       strong,
		"(S or T) || U == (S || U) or (T || U)":        {goal.Total, goal.WeakTrace},
		"S || T == (S; T) or (T; S)":                   nil,
		"if b then S else S == S":                      inert,
		"if b then S else T == if not b then T else S": strong,
		"if b then (if c then S else T) else T == if b and c then S else T": inert,
		"(if b then S else T); U == if b then (S; U) else (T; U)":           strong,
		"U; (if b then S else T) == if b then (U; S) else (U; T)":           nil,
		"while b do S == if b then (S; while b do S) else skip":             inert,
		"while b do S == if b then repeat S until not b":                    inert,
		"repeat S until b == S; while not b do S":                           strong,
		"while b do while b do S == while b do S":                           inert,
		"while b do S; while b do S == while b do S":                        inert,
		"while b and c do S; while b do S == while b do S":                  inert,
		"while b do (S; if b then S) == while b do S":                       inert,
		"while b do (S; S) == while b do S":                                 nil,
		"while false do S == skip":                                          strong,
		"while true do S == abort":                                          {goal.Natural},
		"while b do skip == if b then abort":                                {goal.Branching},
		"while true do (if b then S else break) == while b do S":            inert,
		"begin proc p is if b then (S; call p); call p end == while b do S": inert,
		"begin var x := 0; S end == begin var y := 0; S end":                nil,
	} {
		left, right, _ := strings.Cut(law, "==")
		for _, relation := range relations {
			holds := slices.ContainsFunc(finest, func(r goal.Relation) bool { return r.Implies(relation) })
			if names := provedBy(t, claim{left: left, right: right, relation: relation, watch: "x"}); holds != (names != nil) {
				t.Errorf("%s under %s: proved by %v", law, relation, names)
			}
		}
	}
}

func TestLawsOfRefinement(t *testing.T) {
	for _, c := range []claim{
		{left: "S", right: "S or T", relation: goal.Total},
		{left: "abort", right: "S", relation: goal.Natural},
		{left: "if b then S else T", right: "S or T", relation: goal.Sim},
		{left: "while b do S", right: "while b do (S or T)", relation: goal.WeakSim, watch: "x"},
		{left: "(S; T) or (S; U)", right: "S; (T or U)", relation: goal.WeakSim, watch: "x"},
		{left: "(S; T) or (T; S)", right: "S || T", relation: goal.Natural},
		{left: "(S || T); (U || V)", right: "(S; U) || (T; V)", relation: goal.Trace},
	} {
		if c.refines = true; provedBy(t, c) == nil {
			t.Errorf("no method proves %+v", c)
		}
		if c.left, c.right = c.right, c.left; provedBy(t, c) != nil {
			t.Errorf("%v proved %+v", provedBy(t, c), c)
		}
	}
}

func TestExecutionSolvesForRareInputs(t *testing.T) {
	for test, want := range map[string]string{
		"5 * x + 3 * y = 40015 and x - y = 3": "x=5003,y=5000",
		"x * x * x = -1000000000":             "x=-1000",
		"x / 1000 = 77 and x % 1000 = 5":      "x=77005",
	} {
		suspects := execution(t.Context(), claim{left: "if " + test + " then r := 1 else r := 0", right: "r := 0"}.goal(t)).Suspects
		if !slices.ContainsFunc(suspects, func(s value.State) bool { return s.String() == want }) {
			t.Errorf("%s: got %v, want %s", test, suspects, want)
		}
	}
}

// longPair returns two programs of n statements that differ in a few places.
func longPair(n int) claim {
	var left, right strings.Builder
	for i := range n {
		x, y := fmt.Sprint("v", i%50), fmt.Sprint("v", (7*i+3)%50)
		statement := []string{"%s := %s * 3 + 1;\n", "if %[1]s < %[2]s then %[1]s := %[2]s - %[1]s;\n", "while %[1]s > %[2]s do %[1]s := %[1]s / 2;\n"}[i%3]
		fmt.Fprintf(&left, statement, x, y)
		fmt.Fprintf(&right, statement, x, y)
		if i%(n/4) == n/8 {
			left.WriteString("v1 := v1 + v2; v3 := 2 * v1;\n")
			right.WriteString("v3 := 2 * v2 + 2 * v1; v1 := v2 + v1;\n")
		}
	}
	return claim{left: left.String(), right: right.String()}
}

func TestLongPrograms(t *testing.T) {
	if byParts(t.Context(), longPair(10_000).goal(t)).Proof == nil {
		t.Error("no proof")
	}
}

func TestEndedContextProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, m := range Symbolic() {
		if finding, err := m.Attempt(ctx, provable[m.Name()][0].goal(t)); finding.Proof != nil || err != nil {
			t.Errorf("%s: got %+v and error %v", m.Name(), finding, err)
		}
	}
}

func BenchmarkLongPrograms(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		g := longPair(n).goal(b)
		for _, m := range Symbolic() {
			b.Run(fmt.Sprint(m.Name(), "/", n), func(b *testing.B) {
				for b.Loop() {
					attempt(b, m, g)
				}
			})
		}
	}
}
