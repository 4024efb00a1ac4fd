package provers

import (
	"slices"
	"strings"
	"testing"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts"
	"semeq/lts/explore"
)

// The oracle decides a goal from single states, by building both whole systems.

var oracleLimits = semantics.Limits{States: 400, Steps: 20_000, IntBits: 512}

// smallStates lists every state with values from -radius to radius.
func smallStates(vars []string, radius int64) []value.State {
	states := []value.State{{}}
	for _, name := range vars {
		var longer []value.State
		for _, s := range states {
			for n := -radius; n <= radius; n++ {
				longer = append(longer, s.On(vars))
				longer[len(longer)-1][name] = value.Of(n)
			}
		}
		states = longer
	}
	return states
}

type oracle struct {
	t           *testing.T
	goal        *goal.Goal
	left, right *explore.Explorer
}

func newExplorer(t *testing.T, program *syntax.Program, options explore.Options) *explore.Explorer {
	t.Helper()
	e, err := explore.New(program, options)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func newOracle(t *testing.T, g *goal.Goal) oracle {
	options := explore.Options{Fine: g.Fine, Observe: append([]string{}, g.Observe...)}
	if !g.Relation.OnOutcomes() {
		options.Watch = g.Watch
	}
	return oracle{t, g, newExplorer(t, g.Left, options), newExplorer(t, g.Right, options)}
}

func (o oracle) system(e *explore.Explorer, state value.State) *lts.System {
	result, err := e.Build(o.t.Context(), state, oracleLimits)
	if err != nil {
		o.t.Fatal(err)
	}
	return result.System
}

func (o oracle) answer(state value.State) bisim.Answer {
	if o.goal.Assume != nil && !satisfies(o.t.Context(), state, o.goal.Assume) {
		return bisim.Related
	}
	left, right := o.system(o.left, state), o.system(o.right, state)
	if len(left.Cut)+len(right.Cut) > 0 {
		return bisim.Undecided
	}
	if !o.goal.Relation.OnOutcomes() {
		answer, err := bisim.Compare(o.t.Context(), left, right, bisim.Question{Relation: bisim.Relation(o.goal.Relation), Refines: o.goal.Refines})
		if err != nil {
			o.t.Fatal(err)
		}
		return answer
	}
	l, r := endings(left, o.goal.Relation == goal.Total), endings(right, o.goal.Relation == goal.Total)
	if slices.Equal(l, r) || o.goal.Refines && slices.Equal(sorted(l, r), r) || o.goal.Relation == goal.Partial && min(len(l), len(r)) == 0 {
		return bisim.Related
	}
	return bisim.Unrelated
}

// endings lists a system's exits, and if total is set, whether it can block or run for ever.
func endings(s *lts.System, total bool) (found []string) {
	const open, closed = 1, 2
	marks := make([]int, s.States())
	var visit func(lts.State)
	visit = func(state lts.State) {
		if marks[state] = open; total && len(s.Out(state)) == 0 {
			found = append(found, "blocks")
		}
		for _, e := range s.Out(state) {
			switch {
			case strings.HasPrefix(s.Labels[e.Label], "exit("):
				found = append(found, s.Labels[e.Label])
			case marks[e.To] == 0:
				visit(e.To)
			case marks[e.To] == open && total:
				found = append(found, "diverges")
			}
		}
		marks[state] = closed
	}
	visit(s.Initial)
	return sorted(found)
}

// refutation returns a state from which the goal fails, or nil.
func (o oracle) refutation(states []value.State) value.State {
	for _, state := range states {
		if o.answer(state) == bisim.Unrelated {
			return state
		}
	}
	return nil
}
