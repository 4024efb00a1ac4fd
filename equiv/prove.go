package equiv

import (
	"context"
	"fmt"
	"slices"
	"time"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops"
	"semeq/equiv/internal/probe"
	"semeq/equiv/internal/provers"
	"semeq/equiv/internal/smt"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts/explore"
)

func (q *inquiry) proveWithoutSolver(ctx context.Context) error {
	return q.prove(ctx, provers.Symbolic(), 100)
}

// proveWithSolver gives the search for rare inputs a short turn, and the rest of its time only if no invariant is found.
func (q *inquiry) proveWithSolver(ctx context.Context) error {
	if q.solver == nil {
		return nil
	}
	short, cancel := share(ctx, 15)
	defer cancel()
	if err := q.prove(short, provers.WithSolver(q.solver), 100); err != nil {
		return err
	}
	cutShort := short.Err() != nil
	if err := q.prove(ctx, loops.Methods(q.solver), 85); err != nil || !cutShort {
		return err
	}
	return q.prove(ctx, provers.WithSolver(q.solver), 100)
}

// prove runs methods on the open claims, finest first, within a percentage of ctx's time.
func (q *inquiry) prove(ctx context.Context, methods []goal.Method, percent int) error {
	ctx, cancel := share(ctx, percent)
	defer cancel()
	for _, c := range q.claims {
		if !c.open() || c.doubted {
			continue
		}
		turn, cancel := share(ctx, max(100/len(q.openClaims()), 50))
		err := q.proveClaim(turn, c, methods)
		if cancel(); err != nil {
			return err
		}
	}
	return nil
}

func (q *inquiry) proveClaim(ctx context.Context, c *claim, methods []goal.Method) error {
	g := q.goalOf(c)
	for _, method := range methods {
		if !c.open() || c.doubted || ended(ctx) {
			break
		}
		finding, err := guarded(ctx, func() (goal.Finding, error) { return method.Attempt(ctx, g) })
		if q.noteFault("the method "+method.Name(), err); finding.Proof != nil && err == nil {
			return q.accept(c, method.Name(), finding.Proof)
		}
		if err := q.trySuspects(finding.Suspects, method.Name()); err != nil {
			return err
		}
	}
	return nil
}

// goalOf returns a claim as a goal. With one given state, that is the assumption.
func (q *inquiry) goalOf(c *claim) *goal.Goal {
	g := *q.goal
	if g.Relation = c.relation; q.options.State != nil {
		g.Assume = oneOf([]value.State{q.options.State.On(g.Vars)})
	}
	return &g
}

// accept settles a claim and all that it implies, and then holds the proof against a spread of states.
func (q *inquiry) accept(proved *claim, method string, proof *goal.Proof) error {
	var settled []*claim
	for _, c := range q.claims {
		switch {
		case !proved.relation.Implies(c.relation) || c.proof != nil || c.doubted:
		case c.refuted != nil:
			return fmt.Errorf("%w: the method %s proved %s, but under %s the programs differ from {%s}",
				probe.ErrConflict, method, proved.relation, c.relation, c.refuted.State)
		default:
			c.method, c.proof, settled = method, proof, append(settled, c)
		}
	}
	trials := q.trials
	if q.options.Tests == 0 {
		trials = spread(trials, 32, 96)
	}
	ctx, cancel := share(q.whole, 25)
	defer cancel()
	return q.try(ctx, trials, settled, round{glimpse, everyState, patient}, randomStates)
}

// trySuspects runs the programs from the states that a method suspects.
func (q *inquiry) trySuspects(suspects []value.State, method string) error {
	var states []value.State
	for _, suspect := range suspects {
		state := suspect.On(q.matters)
		if allowed, _ := q.space.Allows(state); allowed && q.options.State == nil {
			states = append(states, state)
		}
	}
	if len(states) == 0 {
		return nil
	}
	ctx, cancel := share(q.whole, 30)
	defer cancel()
	q.add(states...)
	suspected := func(t *trial) bool {
		return slices.ContainsFunc(states, func(state value.State) bool { return state.Compare(t.state) == 0 })
	}
	for _, r := range []round{{glimpse, suspected, patient}, {brief, suspected, patient}, {long, suspected, 4}, {veryLong, suspected, 1}} {
		if err := q.try(ctx, q.trials, q.openClaims(), r, method); err != nil {
			return err
		}
		if r.tier == brief {
			if err := q.findTrapsFor(ctx, q.solver, suspected); err != nil {
				return err
			}
		}
	}
	return nil
}

// findTraps looks for runs that are provably endless, if some state is undecided. A solver's time is spent only on small ones.
func (q *inquiry) findTraps(solver *smt.Solver) func(context.Context) error {
	return func(ctx context.Context) error {
		if solver == nil {
			return q.findTrapsFor(ctx, nil, everyState)
		}
		return q.findTrapsFor(ctx, solver, smallStates)
	}
}

func (q *inquiry) findTrapsFor(ctx context.Context, solver *smt.Solver, chosen func(*trial) bool) error {
	undecided := func(t *trial) bool {
		return chosen(t) && slices.ContainsFunc(q.openClaims(), func(c *claim) bool { return t.tries[c.index].undecided() })
	}
	if q.trapped[solver] || !slices.ContainsFunc(q.trials, undecided) {
		return nil
	}
	q.trapped[solver] = true
	more := false
	for i, program := range q.pair {
		turn, cancel := share(ctx, 50*(i+1))
		q.pair[i] = program.WithTraps(func(watch []string) []explore.Trap { return q.trapsOf(turn, program.Program, watch, solver) })
		cancel()
		more = more || q.pair[i] != program
	}
	if !more {
		return nil
	}
	var again []*trial
	for _, t := range q.trials {
		if slices.ContainsFunc(t.tries, try.undecided) {
			again = append(again, t)
		}
		for i := range t.tries {
			t.tries[i].next = glimpse
		}
	}
	retry, cancel := share(q.whole, 25)
	defer cancel()
	return q.try(retry, again, q.openClaims(), round{glimpse, everyState, patient}, randomStates)
}

func (t try) undecided() bool { return t.made && t.Answer.Answer == bisim.Undecided }

func (q *inquiry) trapsOf(ctx context.Context, program *syntax.Program, watch []string, solver *smt.Solver) []explore.Trap {
	traps, err := guarded(ctx, func() ([]explore.Trap, error) { return provers.Traps(ctx, program, watch, q.goal.Fine, solver) })
	q.noteFault("the search for endless runs", err)
	return traps
}

// guarded runs a method, whose faults cost a proof and no more: a panic becomes
// an error, and a method that overstays ctx is left to finish unheard.
func guarded[T any](ctx context.Context, run func() (T, error)) (none T, _ error) {
	const grace = 300 * time.Millisecond
	type outcome struct {
		result T
		err    error
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		defer func() {
			if fault := recover(); fault != nil {
				o = outcome{err: fmt.Errorf("%w: %v", probe.ErrConflict, fault)}
			}
			done <- o
		}()
		o.result, o.err = run()
	}()
	select {
	case o := <-done:
		return o.result, o.err
	case <-ctx.Done():
	}
	select {
	case o := <-done:
		return o.result, o.err
	case <-time.After(grace):
		return none, nil
	}
}

func (q *inquiry) noteFault(who string, err error) {
	if err != nil && semantics.LimitOf(err) == "" {
		q.note(fmt.Sprintf("Without %s, which failed: %v.", who, err))
	}
}

func (q *inquiry) note(text string) {
	if !slices.Contains(q.notes, text) {
		q.notes = append(q.notes, text)
	}
}
