package model_test

import (
	"math"
	"slices"
	"testing"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/gen"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts/explore"
)

var vars = []string{"x", "y", "z"}

// finals lists the observed final states of the left side, and whether the list is whole.
func finals(m *guess.Machine, side *model.Side, inputs []value.Int) (found []string, whole bool) {
	states, seen := []*guess.State{{At: side.Start, Values: inputs}}, map[*model.Place][]string{}
	for i := 0; i < len(states); i++ {
		s := states[i]
		if s == nil || i > 2000 {
			return nil, false
		}
		if slices.Contains(seen[s.At], guess.Key(s.Values)) {
			continue
		}
		if seen[s.At] = append(seen[s.At], guess.Key(s.Values)); s.At.Kind == model.Exit {
			m.Set(slices.Concat(side.Start.Live, s.At.Live), slices.Concat(inputs, s.Values))
			found = append(found, guess.Key(m.Values(side.Observed)))
		}
		for option := range s.At.Options {
			states = append(states, m.Step(s, option))
		}
	}
	return slices.Sorted(slices.Values(found)), true
}

func TestModelsEndAsTheirProgramsDo(t *testing.T) {
	compared, functions := 0, 0
	for n := range 900 {
		without := []gen.Constructs{0, gen.Parallel, gen.Nondeterminism | gen.Stop}[n%3]
		program := gen.Program(gen.ProgramOptions{Size: 14, Vars: vars, Without: without}, 1, n)
		g := &goal.Goal{Left: program, Right: program, Relation: goal.Natural, Vars: vars, Observe: vars[:2], Fine: n%5 == 0}
		pair, err := model.Build(t.Context(), g, [2]bool{n%2 == 0})
		if err != nil {
			continue
		}
		explorer, err := explore.New(program, explore.Options{Fine: g.Fine, Observe: g.Observe})
		if err != nil {
			t.Fatal(err)
		}
		machine := guess.NewMachine(pair, work.New(t.Context(), math.MaxInt))
		for i := range int64(12) {
			state := value.State{"x": value.Of(i%4 - 1), "y": value.Of(i%3 - 1), "z": value.Of(i % 5)}
			got, whole := finals(machine, pair.Sides[0], []value.Int{state["x"], state["y"], state["z"]})
			result, err := explorer.Count(t.Context(), state, semantics.Limits{States: 2000, IntBits: 256})
			if !whole || err != nil || result.Cut != "" {
				continue
			}
			var want []string
			for _, final := range result.Finals {
				want = append(want, guess.Key([]value.Int{final["x"], final["y"]}))
			}
			if slices.Sort(want); !slices.Equal(got, slices.Compact(want)) {
				t.Fatalf("from %s, %s ends in %v, and its model in %v", state, syntax.String(program.Body), want, got)
			}
			compared, functions = compared+1, functions+len(pair.Sides[0].Functions)
		}
	}
	if compared < 1000 || functions < 100 {
		t.Errorf("only %d runs and %d functions were compared", compared, functions)
	}
}

func TestWhatHasNoFaithfulModelIsDeclined(t *testing.T) {
	const recursion = "begin proc f is if x > 0 then (x := x - 1; call f; "
	for _, c := range []struct {
		program  string
		relation goal.Relation
		declined bool
	}{
		{"x := 1 || y := 1", goal.BranchingDiv, false},
		{"x := 1 || y := 1", goal.Strong, true},
		{"x := 1 || y := x", goal.Natural, true},
		{"x := 1 || stop", goal.Natural, true},
		{"x := 1 || z := 1", goal.Weak, true}, // z is watched
		{"x := 1 || z := 1", goal.Natural, false},
		{"abort || while true do skip", goal.Weak, false},
		{"abort || while true do skip", goal.Total, true},
		{"x := 1 amb 2 || y := 1 amb 2", goal.Total, false},
		{"x := 1 amb 2 || y := 1 amb 2", goal.Weak, true},
		{"z := 1 amb 2", goal.Weak, true},
		{recursion + "y := 1 / y); call f end", goal.Weak, false},
		{recursion + "y := 1 amb 2); call f end", goal.Natural, true},
		{recursion + "if y = 0 then stop); call f end", goal.Natural, true},
		{recursion + "z := z + 1); call f end", goal.Weak, true},
	} {
		program, err := syntax.Parse("test", c.program)
		if err != nil {
			t.Fatal(err)
		}
		g := &goal.Goal{Left: program, Right: program, Relation: c.relation, Vars: vars, Observe: vars, Watch: vars[2:]}
		if pair, err := model.Build(t.Context(), g, [2]bool{}); (err != nil) != c.declined || err == nil && pair.Assume != smt.True {
			t.Errorf("%s under %s: %v", c.program, c.relation, err)
		}
	}
}
