package continuation

import (
	"slices"
	"strings"
	"testing"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

func TestTheContinuationAtSkip(t *testing.T) {
	for text, want := range map[string]string{
		"skip":                                   "",
		"(skip; x := 1); x := 2; x := 3":         "x := 1 ▸ x := 2; x := 3",
		"repeat skip until true":                 "until true",
		"x := (2 + 3) * -(do skip result 4) + y": "result 4 ▸ -□ ▸ 5 * □ ▸ □ + y ▸ x := □",

		"if not (do skip result 1) = 2 then stop":                               "result 1 ▸ □ = 2 ▸ not □ ▸ if □ then stop else skip",
		"begin proc p is skip; begin var t := 7; call p; x := t end end":        "restore t=7 ▸ x := t",
		"begin proc p is skip; begin var t := 7; call p end end":                "",
		"begin proc p is if x < 20 then (x := x + 1; call p; stop); call p end": strings.Repeat("stop ▸ ", 8) + "…",
	} {
		program, err := syntax.Parse("p", text)
		if err != nil {
			t.Fatal(err)
		}
		passage, err := Trace(t.Context(), program, nil, semantics.Limits{}, 100)
		at := slices.IndexFunc(passage.Points, func(p Point) bool { return syntax.String(p.Stmt) == "skip" })
		if err != nil || at < 0 {
			t.Fatalf("%s does not reach skip: %v", text, err)
		}
		parts := passage.Points[at].Then
		if passage.Points[at].Further {
			parts = append(parts, "…")
		}
		if got := strings.Join(parts, " ▸ "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
