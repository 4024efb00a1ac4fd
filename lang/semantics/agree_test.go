package semantics_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"semeq/gen"
	"semeq/lang/continuation"
	"semeq/lang/denotational"
	"semeq/lang/natural"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

type runner func(context.Context, *syntax.Program, value.State, semantics.Limits) (semantics.Outcomes, error)

func small(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits) (semantics.Outcomes, error) {
	return smallstep.Run(ctx, program, state, semantics.Options{Limits: limits})
}

var all = map[string]runner{"small": small, "natural": natural.Run, "denotational": denotational.Run, "continuation": continuation.Run}

var tight = semantics.Limits{Steps: 20_000, States: 2000, IntBits: 1000}

// eachCase draws programs without || and a small state for each.
func eachCase(count int, visit func(*syntax.Program, value.State)) {
	if testing.Short() {
		count /= 10
	}
	for n := range count {
		program := gen.Program(gen.ProgramOptions{Size: 4 + n%16, Without: gen.Parallel}, 3, n)
		visit(program, value.State{"x": value.Of(int64(n%4 - 1)), "y": value.Of(int64(n % 3)), "z": value.Of(int64(n % 5))})
	}
}

// within reports whether all that part lists is in whole.
func within(part, whole semantics.Outcomes) bool {
	for _, final := range part.Finals {
		if _, found := slices.BinarySearchFunc(whole.Finals, final, value.State.Compare); !found {
			return false
		}
	}
	return (!part.Blocks || whole.Blocks) && (!part.Diverges || whole.Diverges)
}

// What any semantics finds, one that was not cut must find too.
func TestTheSemanticsAgree(t *testing.T) {
	cases, whole := 0, 0
	eachCase(3000, func(program *syntax.Program, state value.State) {
		found := map[string]semantics.Outcomes{}
		for name, run := range all {
			outcomes, err := run(t.Context(), program, state, tight)
			if err != nil {
				t.Fatal(err)
			}
			if found[name], cases = outcomes, cases+1; outcomes.Cut == "" {
				whole++
			}
		}
		for a, part := range found {
			for b, other := range found {
				if other.Cut == "" && !within(part, other) {
					t.Fatalf("%s from %s\n%s: %+v\n%s: %+v", program.Text, state, a, part, b, other)
				}
			}
		}
	})
	if whole < cases*9/10 {
		t.Errorf("only %d of %d runs were whole", whole, cases)
	}
}

func TestShownRunsEndAsTheyClaim(t *testing.T) {
	eachCase(600, func(program *syntax.Program, state value.State) {
		fail := func(what string) { t.Fatalf("%s from %s: %s", program.Text, state, what) }
		sequence, _ := smallstep.Trace(t.Context(), program, state, semantics.Options{Limits: tight}, 10_000)
		if sequence.Cut != "" {
			return
		}
		configs := []smallstep.Config{sequence.Start}
		for _, step := range sequence.Steps {
			configs = append(configs, step.To)
		}
		switch last := configs[len(configs)-1]; {
		case sequence.Shortened || last.Final() != (sequence.Ending == semantics.Ends):
			fail("the trace stops short")
		case last.Final() && last.State().Compare(sequence.Finals[0]) != 0:
			fail("the trace ends in " + last.State().String())
		case sequence.Ending == semantics.Diverges && (sequence.Again == len(sequence.Steps) || !last.Same(configs[sequence.Again])):
			fail("the trace does not repeat")
		}
		derivation, _ := natural.Derive(t.Context(), program, state, tight, 1+len(sequence.Steps)%50)
		if derivation.Cut == "" && (derivation.Tree != nil) != (sequence.Ending == semantics.Ends) {
			fail(fmt.Sprint("the tree is ", derivation.Tree))
		}
		if derivation.Cut == "" && derivation.Tree != nil && derivation.Tree.To.Free.Compare(sequence.Finals[0]) != 0 {
			fail("the tree ends in " + derivation.Tree.To.Free.String())
		}
	})
}
