package denotational

import (
	"fmt"
	"strings"
	"testing"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

func parse(t *testing.T, text string) *syntax.Program {
	t.Helper()
	program, err := syntax.Parse("p", text)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestApproximants(t *testing.T) {
	for text, want := range map[string]string{
		"while false do skip; while false do skip":               "1 1",
		"while true do break":                                    "1",
		"repeat x := x + 1 until x = 3":                          "3",
		"while x < 2 do (x := x + 1; while y < 3 do y := y + 1)": "3 4 1",
		"while true do (x := x + 1; y := 1 / (3 - x))":           "none",

		// Calls side by side need the same approximant; only nesting needs a later one.
		"begin proc p is if x < 2 then (x := x + 1; call p; call p; x := x - 1); call p end": "3",
		"begin proc p is call q; proc q is skip; call p; call q end":                         "2 1",
	} {
		trace, err := Trace(t.Context(), parse(t, text), nil, semantics.Limits{}, 10)
		var got []string
		for _, use := range trace.Uses {
			if use.To == nil {
				got = append(got, "none")
			} else {
				got = append(got, fmt.Sprint(use.Approximant))
			}
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, %v; want %s", text, got, err, want)
		}
	}
}

// Fⁿ(⊥) is the loop unrolled n times, with abort for ⊥.
func TestTheApproximantIsTheFirstWithAResult(t *testing.T) {
	const test, body = "x != 1", "if x % 2 = 0 then x := x / 2 else x := 3 * x + 1"
	for x := 1; x < 10; x++ {
		start := fmt.Sprintf("x := %d; ", x)
		trace, err := Trace(t.Context(), parse(t, start+"while "+test+" do "+body), nil, semantics.Limits{}, 1)
		if err != nil {
			t.Fatal(err)
		}
		first := int(trace.Uses[0].Approximant)
		for n, results := range map[int]int{first - 1: 0, first: 1} {
			unrolled := strings.Repeat("if "+test+" then ("+body+"; ", n) + "abort" + strings.Repeat(")", n)
			if got, err := Run(t.Context(), parse(t, start+unrolled), nil, semantics.Limits{}); err != nil || len(got.Finals) != results {
				t.Errorf("from x=%d, approximant %d gives %v, %v", x, n, got.Finals, err)
			}
		}
	}
}
