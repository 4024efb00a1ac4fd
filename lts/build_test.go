package lts_test

import (
	"slices"
	"testing"

	"semeq/lts"
)

func TestUnionMatchesLabelsByText(t *testing.T) {
	a := lts.FromTransitions(1, []lts.Transition{{1, "b", 0}, {0, "a", 2}, {1, "a", 1}}...)
	b := lts.FromTransitions(0, []lts.Transition{{0, "c", 1}, {0, "a", 0}, {0, "tau", 1}}...)
	a.Cut, b.Cut = []lts.State{2}, []lts.State{1}
	a.Labels = slices.Grow(a.Labels, 4)
	union := lts.Union(a, b)
	if err := union.Validate(); err != nil {
		t.Fatal(err)
	}
	want := []lts.Transition{{0, "a", 2}, {1, "b", 0}, {1, "a", 1}, {3, "c", 4}, {3, "a", 3}, {3, "", 4}}
	if !slices.Equal(transitionsOf(union), want) || union.Initial != 1 || union.States() != 5 ||
		!slices.Equal(union.Cut, []lts.State{2, 4}) || !slices.Equal(union.Labels, []string{"tau", "b", "a", "c"}) {
		t.Errorf("got %+v", union)
	}
	if spare := a.Labels[:4][3]; spare != "" {
		t.Errorf("Union wrote %q into the memory of its argument", spare)
	}
}

func TestValidateRefusesBrokenSystems(t *testing.T) {
	for name, damage := range map[string]func(*lts.System){
		"initial state": func(s *lts.System) { s.Initial = 3 },
		"no labels":     func(s *lts.System) { s.Labels = nil },
		"lost edge":     func(s *lts.System) { s.Edges = s.Edges[:1] },
		"index":         func(s *lts.System) { s.First[1] = 3 },
		"target":        func(s *lts.System) { s.Edges[0].To = 3 },
		"label":         func(s *lts.System) { s.Edges[0].Label = 2 },
		"cut":           func(s *lts.System) { s.Cut = []lts.State{0} },
	} {
		system := lts.FromTransitions(0, []lts.Transition{{0, "a", 1}, {1, "a", 2}}...)
		if damage(system); system.Validate() == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
