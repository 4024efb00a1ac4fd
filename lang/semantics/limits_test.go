package semantics_test

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

func parse(tb testing.TB, text string) *syntax.Program {
	tb.Helper()
	program, err := syntax.Parse("p", text)
	if err != nil {
		tb.Fatal(err)
	}
	return program
}

// inAll checks the outcomes of a program, from x=3, in all four semantics.
func inAll(ctx context.Context, t *testing.T, text string, limits semantics.Limits, want string) {
	t.Helper()
	program := parse(t, text)
	for name, run := range all {
		o, err := run(ctx, program, value.State{"x": value.Of(3)}, limits)
		got := fmt.Sprint(o.Finals)
		for i, holds := range []bool{o.Blocks, o.Diverges, o.Cut != ""} {
			if holds {
				got += []string{" blocks", " diverges", " cut by " + string(o.Cut)}[i]
			}
		}
		if err != nil || got != want {
			t.Errorf("%s: %.100s\n got %s, %v\nwant %s", name, text, got, err, want)
		}
	}
}

func TestKnownOutcomes(t *testing.T) {
	for text, want := range map[string]string{
		"y := 1; while ¬(x=1) do (y := y*x; x := x-1)":    "[x=1,y=6]",
		"(while true do skip) or abort or x := 1 amb 2":   "[x=1 x=2] blocks diverges",
		"while x < 5 do (skip or x := x + 1)":             "[x=5] diverges",
		"while true do x := (x + 1) % 1000":               "[] diverges",
		"x := 1 / (do skip result 0 amb 1)":               "[x=1]",
		"x := (1 amb 2) + do (skip or skip) result 10":    "[x=11 x=12]",
		"repeat (break or stop); abort until false; x:=0": "[x=0 x=3]",
		strings.Repeat("(x := 1 or x := 2); ", 100):       "[x=1 x=2]",

		"begin proc p is begin var t := x; x := 1 - x; call p end; call p end":                           "[] diverges",
		"begin proc p is (skip or skip); begin var t := 1 amb 2; call p; x := t end end":                 "[x=1 x=2]",
		"begin proc f is if x = 0 then y := 1 else y := x * do x := x - 1; call f result y; call f end":  "[x=0,y=6]",
		"begin proc e is if x > 0 then (x := x - 1; call o); proc o is (y := y + 1; call e); call e end": "[x=0,y=3]",
	} {
		inAll(t.Context(), t, text, semantics.Limits{Steps: 1_000_000}, want)
	}
}

func TestACutRunNeitherBlocksNorDiverges(t *testing.T) {
	const counting = "while true do x := x + 1"
	inAll(t.Context(), t, counting, semantics.Limits{Steps: 10_000}, "[] cut by steps")
	inAll(t.Context(), t, "("+counting+") or skip", semantics.Limits{Steps: 10_000}, "[x=3] cut by steps")
	inAll(t.Context(), t, "while true do x := x + (1 amb 2)", semantics.Limits{States: 100}, "[] cut by states")
	inAll(t.Context(), t, "(while true do x := x * x) or skip", semantics.Limits{IntBits: 100}, "[x=3] cut by integer size")
	inAll(t.Context(), t, "begin proc p is (call p; skip); call p end", semantics.Limits{Memory: 1 << 20}, "[] cut by memory")

	// The large numbers here are in no variable: each waits in an expression.
	held := "x := " + strings.Repeat("9", 10_000) + "; begin proc p is y := (x + 1) + do call p result 1; call p end"
	inAll(t.Context(), t, held, semantics.Limits{Memory: 1 << 20, Steps: 100_000}, "[] cut by memory")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	inAll(ctx, t, counting, semantics.Limits{}, "[] cut by interrupt")
}

func TestRecursionAndLoopsLeaveGosStackAlone(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for _, text := range []string{
		"begin proc p is if x < 30003 then begin var t := 1; x := x + 1; call p; y := y + t end; call p end",
		"begin proc p is if x < 30003 then y := 1 + do x := x + 1; call p result y; call p end",
		strings.Repeat("x := x + 1; y := y + 1; ", 30_000),
	} {
		inAll(t.Context(), t, text, semantics.Limits{}, "[x=30003,y=30000]")
	}
}

func TestADeterministicRunKeepsNothing(t *testing.T) {
	for _, text := range []string{"while x < 30000 do x := x + 1", "begin proc p is if x < 30000 then begin var t := x; x := t + 1; call p end; call p end"} {
		inAll(t.Context(), t, text, semantics.Limits{Memory: 8 << 10, States: 4}, "[x=30000]")
	}
}

func TestOnlySmallStepsCoverThreads(t *testing.T) {
	program := parse(t, "skip;\nif false then (skip || skip)")
	for name, run := range all {
		_, err := run(t.Context(), program, nil, semantics.Limits{})
		fault, refused := errors.AsType[*syntax.Error](err)
		if refused == (name == "small") || refused && (fault.Pos != syntax.Pos{Line: 2, Col: 21} || !strings.Contains(fault.Message, name)) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// BenchmarkStraightLine shows that reading, formatting and running take linear time.
func BenchmarkStraightLine(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		text := strings.Repeat("x := x + 1; // a comment\n", size)
		program := parse(b, text)
		measure := func(name string, work func() error) {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for b.Loop() {
					if err := work(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		measure("parse", func() error { _, err := syntax.Parse("p", text); return err })
		measure("format", func() error { _, err := syntax.Format(program); return err })
		for name, run := range all {
			measure(name, func() error { _, err := run(b.Context(), program, nil, semantics.Limits{}); return err })
		}
	}
}
