package equiv_test

import (
	"context"
	"fmt"

	"semeq/equiv"
	"semeq/lang/syntax"
	"semeq/lts"
)

func ExampleCheck() {
	left, _ := syntax.Parse("left", "y := x / x")
	right, _ := syntax.Parse("right", "y := 1")
	result, err := equiv.Check(context.Background(), left, right, equiv.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Verdict, "from", result.Witness.State)
	fmt.Println(result.Witness.Reason)
	// Output:
	// different from x=0,y=0
	// left blocks, but right ends with x=0, y=1
}

func ExampleLaw() {
	left, _ := syntax.ParseSchema("left", "while b do S")
	right, _ := syntax.ParseSchema("right", "if b then (S; while b do S) else skip")
	result, err := equiv.Law(context.Background(), left, right, equiv.Options{Relation: equiv.Weak})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Verdict)
	// Output: equivalent
}

func ExampleCheckSystems() {
	step := func(from lts.State, label string, to lts.State) lts.Transition {
		return lts.Transition{From: from, Label: label, To: to}
	}
	late := equiv.System{Name: "late", System: lts.FromTransitions(0, step(0, "a", 1), step(1, "b", 2), step(1, "c", 2))}
	early := equiv.System{Name: "early", System: lts.FromTransitions(0, step(0, "a", 1), step(0, "a", 2), step(1, "b", 3), step(2, "c", 3))}
	for _, relation := range []equiv.Relation{equiv.Trace, equiv.Strong} {
		result, err := equiv.CheckSystems(context.Background(), late, early, equiv.Options{Relation: relation})
		if err != nil {
			panic(err)
		}
		fmt.Println(relation, result.Verdict)
	}
	// Output:
	// trace equivalent
	// strong different
}
