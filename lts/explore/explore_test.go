package explore_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts/explore"
)

func explorerOf(t testing.TB, text string, options explore.Options) *explore.Explorer {
	t.Helper()
	program, err := syntax.Parse("", text)
	if err != nil {
		t.Fatal(err)
	}
	explorer, err := explore.New(program, options)
	if err != nil {
		t.Fatal(err)
	}
	return explorer
}

func build(t testing.TB, text string, options explore.Options, limits semantics.Limits) explore.Result {
	t.Helper()
	result, err := explorerOf(t, text, options).Build(t.Context(), nil, limits)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func counters(threads int) string {
	parts := make([]string, threads)
	for i := range parts {
		parts[i] = fmt.Sprintf("(while true do (%c := (%[1]c + 1) %% 8; s := (s + %[1]c) %% 11))", 'a'+i)
	}
	return strings.Join(parts, " || ")
}

func TestSizes(t *testing.T) {
	for text, want := range map[string][2]int{
		"abort":                              {1, 0},
		"x := 1 / 0":                         {1, 0},
		"skip":                               {3, 2},
		"while true do skip":                 {2, 2},
		"x := 1 || y := 1":                   {5, 5},
		"x := 1 amb 1 amb 2":                 {4, 4},
		"begin proc p is call p; call p end": {2, 2},
		"while true do begin var t := 7; skip end": {3, 3},
		counters(2): {24 * 24 * 11, 2 * 24 * 24 * 11},
	} {
		result := build(t, text, explore.Options{}, semantics.Limits{})
		if got := [2]int{result.States, result.Transitions}; got != want || result.Cut != "" {
			t.Errorf("%s has %v states and transitions (cut %q), want %v", text, got, result.Cut, want)
		}
	}
}

func TestCountersHaveTheStatesThatSpinFinds(t *testing.T) {
	if testing.Short() {
		t.Skip("it has millions of states")
	}
	result, err := explorerOf(t, counters(4), explore.Options{}).Count(t.Context(), nil, semantics.Limits{})
	if err != nil || result.States != 3_649_536 || result.Transitions != 14_598_144 {
		t.Errorf("got %d states and %d transitions, %v", result.States, result.Transitions, err)
	}
}

func TestWordsNeverWrap(t *testing.T) {
	edges := []string{"0", "1", "3", "2147483648", "3037000500", "4611686018427387903", "4611686018427387904", "9223372036854775807", "9223372036854775808"}
	var numbers []string
	for _, n := range edges {
		numbers = append(numbers, n, "-"+n)
	}
	for _, op := range []string{"+", "-", "*", "/", "%"} {
		for _, y := range numbers {
			text := fmt.Sprintf("y := %s; a := x %s y; b := x %[2]s %[1]s; c := -(x %[2]s y) %[2]s x; if x %[2]s y < x then d := 1; if x = %[1]s then d := 2", y, op)
			program, err := syntax.Parse("", text)
			if err != nil {
				t.Fatal(err)
			}
			for _, x := range numbers {
				v, _ := value.ParseInt(x)
				agree(t, program, value.State{"x": v}, explore.Options{Watch: []string{"a", "b"}})
			}
		}
	}
}

func TestEachLimitCutsAndIsNamed(t *testing.T) {
	for _, c := range []struct {
		text   string
		limits semantics.Limits
		want   semantics.Limit
	}{
		{"while true do x := x + 1", semantics.Limits{Steps: 10_000}, semantics.LimitSteps},
		{"while true do (x := x + 1 or skip)", semantics.Limits{States: 1000}, semantics.LimitStates},
		{"x := 2; while true do x := x * x", semantics.Limits{IntBits: 4096}, semantics.LimitIntBits},
		{"begin proc p is (call p; skip); call p end", semantics.Limits{Memory: 1 << 20}, semantics.LimitMemory},
		{"skip || skip || skip", semantics.Limits{Threads: 2}, semantics.LimitThreads},
	} {
		for _, reduce := range []explore.Reduction{explore.None, explore.Lead, explore.Inert} {
			if result := build(t, c.text, explore.Options{Reduce: reduce}, c.limits); result.Cut != c.want || len(result.System.Cut) == 0 {
				t.Errorf("%s under reduction %d: cut by %q at %v, want %q", c.text, reduce, result.Cut, result.System.Cut, c.want)
			}
		}
	}
}

func TestTheEndOfTheContextCuts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := explorerOf(t, "while true do x := x + 1", explore.Options{Reduce: explore.Inert}).Build(ctx, nil, semantics.Limits{})
	if err != nil || result.Cut != semantics.Interrupted {
		t.Errorf("cut by %q, %v", result.Cut, err)
	}
}

const longLoop = "while i < 3400000 do (i := i + 1; s := s + i)"

func TestALongRunIsNotStored(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	result := build(t, longLoop, explore.Options{Reduce: explore.Lead}, semantics.Limits{States: 10})
	runtime.ReadMemStats(&after)
	if result.Cut != "" || result.Lead != 10_200_001 || result.Finals[0].String() != "i=3400000,s=5780001700000" {
		t.Errorf("got %+v", result)
	}
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 1<<20 {
		t.Errorf("ten million steps allocated %d bytes", allocated)
	}
}

func TestIndependentThreadsDoNotInterleave(t *testing.T) {
	threads := make([]string, 200)
	for i := range threads {
		threads[i] = fmt.Sprintf("(x%d := 1; sum := sum + x%[1]d * y)", i)
	}
	if result := build(t, strings.Join(threads, " || "), explore.Options{Reduce: explore.Inert}, semantics.Limits{}); result.States != 2 {
		t.Errorf("%d states, want the final one and the sink", result.States)
	}
}

func TestATrapTurnsAnEndlessRunIntoACycle(t *testing.T) {
	program, err := syntax.Parse("", "while x != 0 do x := x - 1")
	if err != nil {
		t.Fatal(err)
	}
	negative, err := syntax.ParseCondition("", "x < 0")
	if err != nil {
		t.Fatal(err)
	}
	options := explore.Options{Traps: []explore.Trap{{Stmt: program.Body, Cond: negative}}}
	for _, x := range []int64{-1, 3} {
		if !agree(t, program, value.State{"x": value.Of(x)}, options) {
			t.Errorf("the run from x=%d was cut", x)
		}
	}
}

func BenchmarkDeterministicLoop(b *testing.B) {
	var steps int64
	for b.Loop() {
		steps += build(b, longLoop, explore.Options{Reduce: explore.Inert}, semantics.Limits{}).Lead
	}
	b.ReportMetric(float64(steps)/b.Elapsed().Seconds(), "steps/s")
}

func BenchmarkReplay(b *testing.B) {
	var steps int64
	for b.Loop() {
		replay, err := explorerOf(b, longLoop, explore.Options{}).Replay(b.Context(), nil, semantics.Limits{}, explore.Lead)
		if err != nil {
			b.Fatal(err)
		}
		steps += replay.Lead
	}
	b.ReportMetric(float64(steps)/b.Elapsed().Seconds(), "steps/s")
}

func BenchmarkCounters(b *testing.B) {
	for b.Loop() {
		if _, err := explorerOf(b, counters(4), explore.Options{}).Count(b.Context(), nil, semantics.Limits{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestConnectivesOnUndefinedAndUncertainOperands(t *testing.T) {
	operands := []string{"x = 0", "x = 1", "1 / x = 0", "x amb 1 = 0"}
	for _, op := range []string{"and", "or", "&&", "||"} {
		for _, left := range operands {
			for _, right := range operands {
				program, err := syntax.Parse("", fmt.Sprintf("if not (%s %s %s) then y := 1 else y := 2; skip", left, op, right))
				if err != nil {
					t.Fatal(err)
				}
				agree(t, program, nil, explore.Options{})
			}
		}
	}
}
