package equiv

import (
	"fmt"
	"testing"

	"semeq/lang/syntax"
)

func lawOf(t *testing.T, left, right string, options Options) *Result {
	t.Helper()
	l, leftErr := syntax.ParseSchema("left", left)
	r, rightErr := syntax.ParseSchema("right", right)
	if leftErr != nil || rightErr != nil {
		t.Fatal(leftErr, rightErr)
	}
	options.Solver, options.Timeout = "none", ample
	result, err := Law(t.Context(), l, r, options)
	if err != nil {
		t.Fatalf("%s = %s: %v", left, right, err)
	}
	return result
}

func TestTextbookLaws(t *testing.T) {
	for _, c := range []struct {
		left, right  string
		holds, fails Relation
	}{
		{"S; skip", "S", Weak, Strong},
		{"(S1; S2); S3", "S1; (S2; S3)", Strong, ""},
		{"while b do S", "if b then (S; while b do S) else skip", Weak, Strong},
		{"S1 or S2", "S2 or S1", Strong, ""},
		{"S1 || S2", "S2 || S1", Strong, ""},
		{"S1; S2", "S2; S1", "", Natural},
		{"S1 || S2", "(S1; S2) or (S2; S1)", "", Natural},
		{"S or abort", "S", Natural, Weak},
		{"S; (S1 or S2)", "(S; S1) or (S; S2)", Natural, Weak},
		{"(S1 or S2) or S3", "S1 or (S2 or S3)", Natural, Weak},
		{"S; if b then S1 else S2", "if b then (S; S1) else (S; S2)", "", Natural},
		{"begin var t := 0; S end", "S", "", Natural},
		{"S; abort", "abort", Natural, Total},
	} {
		if c.holds != "" {
			wantVerdict(t, lawOf(t, c.left, c.right, Options{Relation: c.holds}), Equivalent)
		}
		if c.fails != "" {
			wantVerdict(t, lawOf(t, c.left, c.right, Options{Relation: c.fails}), Different)
		}
	}
}

func TestAFailingLawIsShrunk(t *testing.T) {
	for law, want := range map[[2]string]string{
		{"S or abort", "S"}:                  "map[S:skip]",
		{"if b then S", "S"}:                 "map[S:abort b:false]",
		{"while b do S", "repeat S until b"}: "map[S:skip b:true]",
	} {
		r := lawOf(t, law[0], law[1], Options{Seed: 3})
		if wantVerdict(t, r, Different); r.Witness != nil && len(fmt.Sprint(r.Witness.Instance)) > len(want)+1 {
			t.Errorf("%s = %s fails for %v, want no more than %s", law[0], law[1], r.Witness.Instance, want)
		}
	}
}

func TestALawThatIsNotProvedIsTested(t *testing.T) {
	r := lawOf(t, "S; "+collatz, "S; if n > 1 then n := 1", Options{Tests: 50})
	if wantVerdict(t, r, Tested); r.States.Instances != 50 {
		t.Errorf("got %+v", r.States)
	}
}
