package provers

import (
	"slices"
	"strings"
	"testing"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts/explore"
)

// undecided returns a small state from which the explorer, given the traps, cannot finish a system.
func undecided(t *testing.T, text string, solver *smt.Solver) value.State {
	program := parse(t, text)
	traps, err := Traps(t.Context(), program, nil, false, solver)
	if err != nil {
		t.Fatal(err)
	}
	e := newExplorer(t, program, explore.Options{Traps: traps, Reduce: explore.Inert})
	for _, state := range smallStates(program.Free, 3) {
		if result, err := e.Build(t.Context(), state, oracleLimits); err != nil || result.Cut != "" {
			return state
		}
	}
	return nil
}

func TestTrapsCatchEveryEndlessRun(t *testing.T) {
	for _, text := range []string{
		"while x != 0 do x := x - 1",
		"while x > 0 do x := x + 1",
		"while true do x := x * x",
		"while x > 1 do x := x * x",
		"while x != 0 do x := -2 * x",
		"while x != 101 do x := x + 2",
		"while x % 2 = 1 do x := x + 2",
		"while i * i != n do i := i + 1",
		"while i < n do s := s + i",
		"while i < n do i := i * 2",
		"while x > 0 do (x := x + y; y := y + 1)",
		"while r >= b do (r := r - b; q := q + 1)",
		"p := 1; while p <= n do (p := p * b; k := k + 1)",
		"y := 1; while not (x = 1) do (y := y * x; x := x - 1)",
		"while a != b do if a > b then a := a - b else b := b - a",
		"repeat x := x - 1; y := y / x until x = 2",
		"while x != 0 do (x := x - 1 or x := x - 2)",
		"while x != 0 do (x := x - 1 || y := y + 1)",
		"while i != n do (j := 0; while j < i do j := j + 1; i := i + 1)",
		"while i < n do (j := 0; while j < n do (j := j + 1; s := s + 1))",
		"begin var k := n; while k != 0 do begin var t := k; k := t - 1; s := s + 10 / t end end",
		"begin proc p is (x := x + 1; call p); call p end",
		"begin proc p is if n = 0 then r := 1 else begin var k := n; n := n - 1; call p; r := r * k end; call p end",
		"begin proc e is if n != 0 then (n := n - 1; call o); proc o is if n != 0 then (n := n - 1; call e); call e end",
	} {
		if state := undecided(t, text, nil); state != nil {
			t.Errorf("%s: no trap catches the run from %v", text, state)
		}
	}
}

func TestTrapBehindARareTest(t *testing.T) {
	g := claim{left: "while 7 * x = 3 * y + 500001 and y > 1000 do z := z + 1", right: "z := z"}.goal(t)
	suspects := nonTermination(t.Context(), g).Suspects
	if len(suspects) != 1 || !satisfies(t.Context(), suspects[0], g.Left.Body.(*syntax.While).Cond) {
		t.Errorf("got the suspects %v", suspects)
	}
}

func TestSolverChecksNonlinearTraps(t *testing.T) {
	const text = "while x > 0 do (x := x + (y - z) * (y - z); y := y + z; z := 3 - y)"
	if undecided(t, text, nil) == nil {
		t.Fatal("the loop needs no solver")
	}
	if state := undecided(t, text, smttest.Solver(t, "z3")); state != nil {
		t.Errorf("no trap catches the run from %v", state)
	}
}

func TestNoTrapWhereRunsEndBlockOrShow(t *testing.T) {
	for text, watch := range map[string][]string{
		"while x < 1000000 do x := x + 1":                              nil,
		"while true do (x := x + 1; if x * x > 1000000000 then break)": nil,
		"while true do (x := x + 1 or stop)":                           nil,
		"while true do (x := x + 1 or abort)":                          nil,
		"while true do x := x + 1":                                     {"x"},
	} {
		if traps, err := Traps(t.Context(), parse(t, text), watch, false, nil); len(traps) > 0 || err != nil {
			t.Errorf("%s: got %d traps, error %v", text, len(traps), err)
		}
	}
}

func TestCampaignOnTraps(t *testing.T) {
	random, found := newRandom(5), 0
	for range rounds(300) {
		program := mutate(random, mutate(random, randomProgram(random, 8, pick(random, languages))))
		options := explore.Options{Fine: random.IntN(4) == 0, Watch: strings.Fields(pick(random, []string{"", "", "x"}))}
		traps, err := Traps(t.Context(), program, options.Watch, options.Fine, nil)
		if err != nil {
			t.Fatal(err)
		}
		found += len(traps)
		for _, state := range smallStates(campaignVars, 3) {
			if len(traps) > 0 && escapes(t, program, state, options, traps) {
				t.Fatalf("a run of %s from %v with %+v leaves a trap", syntax.String(program.Body), state, options)
			}
		}
	}
	if t.Logf("%d traps", found); found == 0 {
		t.Error("the campaign found no trap")
	}
}

// escapes reports whether the reference semantics can end, block or take a visible step once in a trap.
func escapes(t *testing.T, program *syntax.Program, state value.State, options explore.Options, traps []explore.Trap) bool {
	machine, start := smallstep.New(t.Context(), program, state, semantics.Options{Fine: options.Fine, Limits: semantics.Limits{States: 150, IntBits: 512}})
	graph, err := machine.Explore(start, smallstep.Shortcut{})
	if err != nil {
		t.Fatal(err)
	}
	meter, trapped := eval.NewMeter(t.Context(), semantics.Limits{}.OrDefaults()), []int{}
	for i, n := range graph.Nodes {
		for _, trap := range traps {
			deciding := slices.ContainsFunc(n.Edges, func(e smallstep.Edge) bool {
				return e.Stmt == trap.Stmt && e.Thread == "" && (e.Rule == "call" || strings.HasPrefix(e.Rule, "while"))
			})
			if !deciding || options.Fine && control.Has[*syntax.Par](program.Body) { // there a test may be out of date
				continue
			}
			if truths, _ := meter.Truths(trap.Cond, n.Value); truths.True {
				trapped = append(trapped, i)
			}
		}
	}
	for i := 0; i < len(trapped); i++ {
		n := graph.Nodes[trapped[i]]
		if n.Final() || n.Blocked() {
			return true
		}
		for _, e := range n.Edges {
			if slices.Contains(options.Watch, e.Changed) {
				return true
			}
			if !slices.Contains(trapped, e.Target) {
				trapped = append(trapped, e.Target)
			}
		}
	}
	return false
}
