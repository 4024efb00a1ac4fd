package model_test

import (
	"errors"
	"testing"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/model"
	"semeq/lang/syntax"
)

func TestRecursionThroughAThreadIsDeclinedWhateverFollows(t *testing.T) {
	for _, rest := range []string{"", "; y := y + 1", "; y := y + k", "; k := 1", "; if k = 0 then skip"} {
		text := "begin var k := 1; proc f is if x > 0 then (x := x - 1; (call f || skip)" + rest + "); call f end"
		program, err := syntax.Parse("test", text)
		if err != nil {
			t.Fatal(err)
		}
		g := &goal.Goal{Left: program, Right: program, Relation: goal.Weak, Vars: vars, Observe: vars}
		if _, err := model.Build(t.Context(), g, [2]bool{}); !errors.Is(err, model.ErrDeclined) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
