package bisim_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"semeq/bisim"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lts"
	"semeq/lts/explore"
)

func systemOfProgram(t *testing.T, text string, watch ...string) *lts.System {
	t.Helper()
	program, err := syntax.Parse("test", text)
	if err != nil {
		t.Fatal(err)
	}
	explorer, err := explore.New(program, explore.Options{Watch: watch})
	if err != nil {
		t.Fatal(err)
	}
	result, err := explorer.Build(t.Context(), nil, semantics.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return result.System
}

func TestBrokenMutualExclusionIsShownByARun(t *testing.T) {
	const thread = "(while true do (t := %[2]d; f%[1]d := 1; while f%[2]d = 1 and t = %[2]d do skip; c := c + 1; c := c - 1; f%[1]d := 0))"
	swapped := systemOfProgram(t, fmt.Sprintf(thread, 0, 1)+" || "+fmt.Sprintf(thread, 1, 0), "c")
	exclusive := systemOfProgram(t, "while true do (c := 1; c := 0)", "c")
	for _, relation := range []bisim.Relation{bisim.BranchingDiv, bisim.Branching, bisim.WeakDiv, bisim.Weak, bisim.WeakSim, bisim.WeakTrace} {
		e := explain(t, swapped, exclusive, bisim.Question{Relation: relation})
		run := e.Play[len(e.Play)-1].Attack
		if e.Formula.Text != "<<c=1>><<c=2>>true" || swapped.Labels[run[len(run)-1].Label] != "c=2" {
			t.Errorf("%s: got %+v", relation, e)
		}
	}
}

// guesser spells any word over a and b, and may show a label once the n-th letter from the end was a.
// Its subset automaton has 2^n states, and an antichain does not make that fewer.
func guesser(n lts.State, last string) *lts.System {
	var steps []lts.Transition
	for i, first := range []string{"a", "b"} {
		start := 1 + lts.State(i)*(n+1)
		steps = append(steps, lts.Transition{From: 0, Label: first, To: 0}, lts.Transition{From: 0, Label: first, To: start})
		for state := start; state < start+n; state++ {
			steps = append(steps, lts.Transition{From: state, Label: "a", To: state + 1}, lts.Transition{From: state, Label: "b", To: state + 1})
		}
		steps = append(steps, lts.Transition{From: start + n, Label: []string{last, "other"}[i], To: 2*n + 3})
	}
	return lts.FromTransitions(0, steps...)
}

func TestTracesAreDecidedWhereSubsetsExplode(t *testing.T) {
	q := bisim.Question{Relation: bisim.Trace, Memory: 1 << 20}
	left := guesser(40, "done")
	withDeadEnd := lts.FromTransitions(0, append(stepsOf(left), lts.Transition{From: 40, Label: "a", To: 99})...)
	if got := compare(t, left, withDeadEnd, q); got != bisim.Related {
		t.Errorf("similar systems: got %v", got)
	}
	right := guesser(40, "finished")
	e := explain(t, left, right, q)
	if flaw := flaw(e, left, right, q); flaw != "" || !e.MayBeShorter || e.Trace[len(e.Trace)-1] != "done" {
		t.Errorf("a label of one side: %s: %+v", flaw, e)
	}
}

// leastRounds returns how many rounds the attacker needs in a strong game that it wins, by approximants.
func leastRounds(left, right *lts.System, q bisim.Question) int {
	union := lts.Union(left, right)
	type pair [2]lts.State
	start, lost := pair{left.Initial, lts.State(left.States()) + right.Initial}, map[pair]bool{}
	rounds := 0
	for ; !lost[start] && (q.Refines || !lost[pair{start[1], start[0]}]); rounds++ {
		next := map[pair]bool{}
		for s := range lts.State(union.States()) {
			for t := range lts.State(union.States()) {
				if slices.ContainsFunc(union.Out(s), func(e lts.Edge) bool {
					return !slices.ContainsFunc(union.Out(t), func(f lts.Edge) bool { return e.Label == f.Label && !lost[pair{e.To, f.To}] })
				}) {
					next[pair{s, t}] = true
					next[pair{t, s}] = next[pair{t, s}] || q.Relation == bisim.Strong
				}
			}
		}
		lost = next
	}
	return rounds
}

func TestFormulasAreOfLeastDepthOrShortTraces(t *testing.T) {
	for n := range scaled(1000) {
		left, right := nearPair(n)
		for _, q := range []bisim.Question{{Relation: bisim.Strong}, {Relation: bisim.Sim}, {Relation: bisim.Sim, Refines: true}} {
			if compare(t, left, right, q) != bisim.Unrelated {
				continue
			}
			want := leastRounds(left, right, q)
			if trace := naiveShortestTrace(left, right, q); trace > 0 && trace <= 2*want {
				want = trace
			}
			if f := explain(t, left, right, q).Formula; f.Depth != want {
				t.Fatalf("%+v: got %+v, want depth %d\n%s\n%s", q, f, want, sketchOf(left), sketchOf(right))
			}
		}
	}
}

func TestLongSilentRunsWithManyOutcomesAreExplained(t *testing.T) {
	left := systemOfProgram(t, "while x < 1500 do (x := x + 1 or stop)")
	right := systemOfProgram(t, "while x < 1500 do (x := x + 1 or (stop or (x := x + 1; stop)))")
	for _, relation := range []bisim.Relation{bisim.Weak, bisim.Branching} {
		if e := explain(t, left, right, bisim.Question{Relation: relation}); e.Formula.LeftOut || len(e.Formula.Text) > 200 {
			t.Errorf("%s: got %+v", relation, e.Formula)
		}
	}
}

func TestScarceMemoryNeverSpoilsEvidence(t *testing.T) {
	leftOut := 0
	for n := range scaled(500) {
		left, right := nearPair(n)
		for _, q := range questions {
			if q.Memory = int64(1 + 13*n%4000); compare(t, left, right, q) != bisim.Unrelated {
				continue
			}
			if e := explain(t, left, right, q); e.Formula.LeftOut {
				leftOut++
			} else if flaw := flaw(e, left, right, q); flaw != "" {
				t.Fatalf("%+v: %s\n%+v\n%s\n%s", q, flaw, e, sketchOf(left), sketchOf(right))
			}
		}
	}
	if leftOut == 0 {
		t.Error("memory never ran out")
	}
}

// ending is a context that ends once it has been asked so many times.
type ending struct {
	context.Context
	polls int
}

func (e *ending) Err() error {
	if e.polls--; e.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestAContextMayEndAtAnyPoint(t *testing.T) {
	depth := scaled(400)
	left, right := line("a", depth, "0 a 1; 1 b 2; 1 tau 3; 3 c 2"), line("a", depth, "0 a 1; 0 a 2; 1 b 3; 2 c 3")
	for _, q := range questions[:8] {
		for polls := 0; ; polls++ {
			ctx := &ending{t.Context(), polls}
			e, err := bisim.Explain(ctx, left, right, q)
			if ctx.polls >= 0 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%+v, ended at poll %d: got %+v, %v", q, polls, e, err)
			}
		}
	}
}
