package explore_test

import (
	"slices"
	"testing"

	"semeq/bisim"
	"semeq/gen"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts"
	"semeq/lts/explore"
)

var smallLimits = semantics.Limits{States: 600, Steps: 6000, IntBits: 512, Threads: 6}

func related(t *testing.T, a, b *lts.System, relation bisim.Relation) bool {
	t.Helper()
	classes, err := bisim.Classes(t.Context(), lts.Union(a, b), relation)
	if err != nil {
		t.Fatal(err)
	}
	return classes[a.Initial] == classes[a.States()+int(b.Initial)]
}

// withLead puts forced silent steps in front of a system.
func withLead(s *lts.System, lead int64) *lts.System {
	led := &lts.System{Initial: s.Initial, Labels: s.Labels, First: slices.Clone(s.First), Edges: slices.Clone(s.Edges)}
	for range lead {
		led.Edges = append(led.Edges, lts.Edge{To: led.Initial})
		led.Initial, led.First = lts.State(led.States()), append(led.First, uint32(len(led.Edges)))
	}
	return led
}

// agree holds both executors, under each reduction, to the unreduced reference. It reports whether that was whole.
func agree(t *testing.T, program *syntax.Program, state value.State, options explore.Options) bool {
	t.Helper()
	var reference *lts.System
	for _, options.Reduce = range []explore.Reduction{explore.None, explore.Lead, explore.Inert} {
		explorer, err := explore.New(program, options)
		if err != nil {
			t.Fatal(err)
		}
		replay, err := explorer.Replay(t.Context(), state, smallLimits, options.Reduce)
		if err != nil {
			t.Fatal(err)
		}
		built, err := explorer.Build(t.Context(), state, smallLimits)
		if err != nil {
			t.Fatal(err)
		}
		if options.Reduce == explore.None {
			if reference = replay.System; replay.Graph.Cut != "" {
				return false
			}
		}
		relation := bisim.Strong
		if options.Reduce == explore.Inert {
			relation = bisim.BranchingDiv
		}
		check := func(executor string, system *lts.System, lead int64, cut semantics.Limit) {
			if err := system.Validate(); err != nil || (cut != "") != (len(system.Cut) > 0) {
				t.Fatalf("the %s's system of %s is ill-formed: %v, cut %q at %v", executor, program.Text, err, cut, system.Cut)
			}
			if cut == "" && !related(t, withLead(system, lead), reference, relation) {
				t.Fatalf("the %s differs from the reference on %s from %s, with %+v", executor, program.Text, state, options)
			}
		}
		check("explorer", built.System, built.Lead, built.Cut)
		check("replay", replay.System, replay.Lead, replay.Graph.Cut)
	}
	return true
}

func variation(n int) (value.State, explore.Options) {
	state := value.State{"x": value.Of(int64(n%5 - 1)), "y": value.Of(int64(n / 5 % 3)), "z": value.Of(int64(n/15%4 - 2))}
	if n%11 == 0 {
		state["y"] = value.Of(1<<62 - 2)
	}
	return state, explore.Options{
		Fine:    n%4 == 3,
		Observe: [][]string{nil, {"x"}, {"y", "z"}}[n%3],
		Watch:   [][]string{nil, nil, nil, {"x"}, {"y", "z"}, nil, nil}[n%7],
	}
}

func TestExplorerAgreesWithReference(t *testing.T) {
	count := 2400
	if testing.Short() {
		count = 200
	}
	whole := 0
	for n := range count {
		state, options := variation(n)
		if agree(t, gen.Program(gen.ProgramOptions{Size: 6 + n%13}, 1, n), state, options) {
			whole++
		}
	}
	if whole < count/2 {
		t.Errorf("only %d of %d systems were whole", whole, count)
	}
}

// Threads that share little are where inert steps are left out most.
func TestReductionsKeepTheRelationOnLooseThreads(t *testing.T) {
	count := 600
	if testing.Short() {
		count = 60
	}
	for n := range count {
		thread := func(seed int64, vars ...string) string {
			return "(" + gen.Program(gen.ProgramOptions{Size: 5, Vars: vars}, seed, n).Text + ")"
		}
		program, err := syntax.Parse("", thread(2, "x", "a", "b")+" || "+thread(3, []string{"x", "y"}[n%2], "z", "c"))
		if err != nil {
			continue // a break may not leave a thread
		}
		state, options := variation(n)
		agree(t, program, state, options)
	}
}

func TestReductionsKeepTheRelationOnSharedSums(t *testing.T) {
	uses := []string{
		"x := x + 1", "x := y + x", "x := x - z", "x := 1 - x", "x := x + x", "x := 2 * x + 1", "x := x + 1 / z", "x := x + (1 amb 2)",
		"y := x", "z := z + 1", "(if x = 0 then y := 1)", "stop", "begin var t := 0; (t := t + 1 || t := t - y); x := x + t end",
	}
	for i, first := range uses {
		for k, second := range uses {
			program, err := syntax.Parse("", "x := x * 2; ("+first+" || ("+second+"; x := x + 3))")
			if err != nil {
				t.Fatal(err)
			}
			for _, n := range []int{0, 30, i*len(uses) + k} {
				state, options := variation(n)
				agree(t, program, state, options)
			}
		}
	}
}

func FuzzExplorerAgreesWithReference(f *testing.F) {
	for n := range 24 {
		f.Add(gen.Program(gen.ProgramOptions{Size: 12}, 4, n).Text, uint16(n))
	}
	f.Add("begin proc p is if x > 0 then begin var k := x; x := x - 1; (call p || y := y + k); z := z + k end; call p end", uint16(3))
	f.Add("begin proc p is begin var t := x; proc q is if t > 0 then (x := t - 1; call p) else y := t; call q end; call p end", uint16(4))
	f.Add("while true do (skip; skip; (x := 0 or x := 1))", uint16(0))
	f.Fuzz(func(t *testing.T, text string, n uint16) {
		if program, err := syntax.Parse("", text); err == nil && len(text) < 400 {
			state, options := variation(int(n))
			agree(t, program, state, options)
		}
	})
}
