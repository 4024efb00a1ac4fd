package gen_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"semeq/gen"
	"semeq/lts"
)

func TestSystemsAndTheirShrinksAreValid(t *testing.T) {
	options := gen.SystemOptions{States: 6, Labels: []string{"tau", "x"}, Cuts: true}
	shrinker := gen.Systems(options)(gopter.DefaultGenParameters()).Shrinker
	cuts := 0
	for n := range 300 {
		system := gen.System(options, 1, n)
		if !reflect.DeepEqual(system, gen.System(options, 1, n)) || system.States() > options.States {
			t.Fatalf("system %d is too large, or differs when drawn again: %+v", n, system)
		}
		cuts += len(system.Cut)
		for i, candidate := range append([]any{system}, shrinker(system).All()...) {
			smaller := candidate.(*lts.System)
			if err := smaller.Validate(); err != nil {
				t.Fatalf("%+v: %v", smaller, err)
			}
			if i > 0 && smaller.States()+smaller.Transitions() >= system.States()+system.Transitions() {
				t.Fatalf("%+v is not smaller than %+v", smaller, system)
			}
		}
	}
	if cuts == 0 {
		t.Error("no state was cut")
	}
}

func TestSystemsShrinkToTheCause(t *testing.T) {
	lacksB := prop.ForAll(func(s *lts.System) bool {
		return !slices.ContainsFunc(s.Edges, func(e lts.Edge) bool { return s.Labels[e.Label] == "b" })
	}, gen.Systems(gen.SystemOptions{States: 30}))
	result := lacksB.Check(gopter.DefaultTestParametersWithSeed(1))
	if result.Passed() {
		t.Fatal("no system has the label b")
	}
	if least := result.Args[0].Arg.(*lts.System); least.Transitions() != 1 || least.States() > 3 {
		t.Errorf("shrunk only to %+v", least)
	}
}
