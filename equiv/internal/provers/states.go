package provers

import (
	"context"
	"slices"
	"time"

	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/symbolic"
	"semeq/equiv/internal/work"
	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

const (
	stateWork       = 400_000
	workPerState    = 2_000
	stateQueryLimit = time.Second
)

// States returns up to n states over vars that satisfy assume, small ones first.
// Variables that assume does not mention are 0. all says that no other values
// of its variables satisfy it. The solver may be nil.
func States(ctx context.Context, solver *smt.Solver, assume syntax.Cond, vars []string, n int) (states []value.State, all bool, err error) {
	states, all = symbolic.States(work.New(ctx, stateWork+workPerState*n), assume, n)
	states = slices.DeleteFunc(states, func(s value.State) bool { return !satisfies(ctx, s, assume) })
	if all = all && ctx.Err() == nil; !all && len(states) < n && solver != nil {
		states, all, err = solvedStates(ctx, solver, assume, states, n)
	}
	slices.SortStableFunc(states, func(s, t value.State) int { return radius(s).Cmp(radius(t)) })
	all, states = all && len(states) <= n, states[:min(n, len(states))]
	for i, state := range states {
		states[i] = state.On(slices.Concat(vars, state.Names()))
	}
	return states, all, err
}

// radius returns the largest absolute value in s.
func radius(s value.State) (r value.Int) {
	for _, v := range s {
		if v.Abs().Cmp(r) > 0 {
			r = v.Abs()
		}
	}
	return r
}

func satisfies(ctx context.Context, s value.State, assume syntax.Cond) bool {
	truths, err := eval.NewMeter(ctx, semantics.Limits{}.OrDefaults()).Truths(assume, eval.InState(s))
	return err == nil && truths.True
}

// solvedStates adds to the known states. It empties a box around 0, and then the next box that holds a state.
func solvedStates(ctx context.Context, solver *smt.Solver, assume syntax.Cond, states []value.State, n int) ([]value.State, bool, error) {
	allowed, err := smt.Truths(assume, smt.ByName)
	if err != nil {
		return nil, false, err
	}
	session := solver.Start()
	defer session.Close()
	names, fresh, bound := syntax.FreeNames(assume), allowed.True, value.Of(1)
	for _, known := range states {
		fresh = smt.And(fresh, smt.Not(exactly(known)))
	}
	for len(states) < n {
		answer, err := session.Check(ctx, stateQueryLimit, fresh, box(names, bound))
		if err == nil && answer.Status != smt.Sat {
			if answer, err = session.Check(ctx, stateQueryLimit, fresh); answer.Status == smt.Sat {
				answer.Model, err = smaller(ctx, session, fresh, names, answer.Model)
				bound = radius(stateOf(answer.Model, names)).Add(value.Of(2))
			}
		}
		state := stateOf(answer.Model, names)
		if err != nil || answer.Status != smt.Sat || !satisfies(ctx, state, assume) {
			return states, err == nil && answer.Status == smt.Unsat, err
		}
		states, fresh = append(states, state), smt.And(fresh, smt.Not(exactly(state)))
	}
	answer, err := session.Check(ctx, stateQueryLimit, fresh)
	return states, answer.Status == smt.Unsat, err
}

// smaller bisects for a model of fact that is nearer to 0, for as long as the solver answers quickly.
func smaller(ctx context.Context, session *smt.Session, fact smt.Bool, names []string, model smt.Model) (smt.Model, error) {
	const rounds, limit = 24, 200 * time.Millisecond
	var low value.Int
	for range rounds {
		high := radius(stateOf(model, names))
		if low.Cmp(high) >= 0 {
			break
		}
		middle, _ := low.Add(high).Quo(value.Of(2))
		answer, err := session.Check(ctx, limit, fact, box(names, middle))
		switch answer.Status {
		case smt.Sat:
			model = answer.Model
		case smt.Unsat:
			low = middle.Add(value.Of(1))
		default:
			return model, err
		}
	}
	return model, nil
}

func stateOf(model smt.Model, names []string) value.State {
	state := make(value.State, len(names))
	for _, name := range names {
		state[name] = model[smt.IntVar(name).Term]
	}
	return state
}

func box(names []string, bound value.Int) smt.Bool {
	var sides []smt.Bool
	for _, name := range names {
		sides = append(sides, smt.Le(smt.Num(bound.Neg()), smt.IntVar(name)), smt.Le(smt.IntVar(name), smt.Num(bound)))
	}
	return smt.And(sides...)
}

func exactly(s value.State) smt.Bool {
	var values []smt.Bool
	for _, name := range s.Names() {
		values = append(values, smt.Eq(smt.IntVar(name), smt.Num(s[name])))
	}
	return smt.And(values...)
}
