package equiv

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"semeq/equiv/internal/probe"
	"semeq/equiv/internal/provers"
	"semeq/gen"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

const (
	defaultTests = 1000
	smallBox     = 2048    // states that are all tried from the start
	largeBox     = 100_000 // and that are all tried when no proof is found
)

var errNoState = errors.New("no state satisfies the assumption")

// domain is the initial states that an inquiry tries.
type domain struct {
	matters []string // the variables that are varied
	space   *gen.Space
	// fixed satisfies the part of the assumption that has no bearing on the variables that matter.
	fixed    value.State
	trials   []*trial
	tried    int
	complete bool // the trials stand for every state that the question allows
}

// trial is one initial state, and what is known of it for each claim.
type trial struct {
	state         value.State
	distance      value.Int // from the smallest state
	small, likely bool
	tries         []try
}

type try struct {
	probe.Answer
	next tier // the least that may get further
	made bool
}

// findStates lists the states to try. It may find none.
func (q *inquiry) findStates(ctx context.Context, programs ...*syntax.Program) error {
	g := q.goal
	if programs == nil {
		programs = []*syntax.Program{g.Left, g.Right}
	}
	if state := q.options.State; state != nil {
		q.matters, q.space = g.Vars, gen.NewSpace(ctx, gen.StateOptions{Assume: g.Assume})
		if allowed, err := q.space.Allows(state); !allowed {
			return cmp.Or(err, fmt.Errorf("the state {%s} does not satisfy the assumption", state))
		}
		q.add(state.On(g.Vars))
		q.trials[0].small, q.complete = true, true
		return nil
	}
	linked, apart, matters := splitAssumption(g.Assume, probe.Matters(g, programs...))
	if apart != nil {
		states, _, err := q.statesOf(ctx, gen.StateOptions{Assume: apart}, 64, 1)
		if len(states) == 0 {
			return err
		}
		q.fixed = states[0]
	}
	options := gen.StateOptions{Vars: matters, Assume: linked}
	for _, program := range programs {
		options.Hints = append(options.Hints, program.Body)
	}
	q.matters, q.space = matters, gen.NewSpace(ctx, options)
	const fewest, enough, allowance = 8, 32, 1 << 25
	affordable := fewest + allowance/(1+q.textSize()+64*len(g.Vars))
	const bytesPerState, bytesPerVariable = 512, 64
	fitting := fewest + int(q.ceiling().Memory/int64(bytesPerState+bytesPerVariable*len(matters)))
	states, complete, err := q.statesOf(ctx, options, cmp.Or(min(q.options.Tests, fitting), min(defaultTests, affordable)), enough)
	q.add(states...)
	q.complete = complete
	if !slices.ContainsFunc(q.trials, smallStates) { // then the smallest that the assumption allows are the small ones
		slices.SortStableFunc(q.trials, func(a, b *trial) int { return gen.CompareStates(a.state, b.state) })
		for _, t := range q.trials[:min(len(q.trials), 4)] {
			t.small, t.likely = true, true
		}
	}
	return err
}

// statesOf returns all states of a small space, or else a sample. If that has
// fewer than enough, the assumption is narrow, and the solver is asked for more.
func (q *inquiry) statesOf(ctx context.Context, options gen.StateOptions, n, enough int) (states []value.State, complete bool, err error) {
	if space := gen.NewSpace(ctx, options); space.Finite(smallBox) {
		if states, err = space.All(); err == nil && len(states) == 0 {
			err = errNoState
		}
		return states, err == nil, err
	}
	drawing, cancel := share(ctx, 20) // however many are asked for, there must be time to try them
	defer cancel()
	if states = gen.NewSpace(drawing, options).Sample(q.options.Seed, n); len(states) >= min(enough, n/2+1) || options.Assume == nil {
		return states, false, nil
	}
	part, cancel := share(ctx, 30)
	defer cancel()
	vars := syntax.FreeNames(options.Assume)
	found, all, err := provers.States(part, q.solver, options.Assume, vars, len(states)+min(enough, 8))
	switch q.noteFault("the solver", err); {
	case all && len(found) == 0 && len(states) == 0:
		return nil, false, errNoState
	case len(found) == 0:
		return states, false, nil
	case all && len(sorted(append(vars, options.Vars...))) == len(vars):
		return append(states, found...), true, nil
	}
	options.Assume = oneOf(found)
	return append(states, gen.NewSpace(ctx, options).Sample(q.options.Seed, n)...), false, nil
}

// oneOf returns the condition that holds exactly in the given states.
func oneOf(states []value.State) (either syntax.Cond) {
	for _, state := range states {
		var all syntax.Cond = &syntax.Bool{Value: true}
		for _, name := range state.Names() {
			all = join(syntax.And, all, &syntax.Compare{Op: syntax.Eq, X: &syntax.Ref{Name: name}, Y: &syntax.Num{Value: state[name]}})
		}
		either = join(syntax.Or, either, all)
	}
	return either
}

func join(op syntax.Op, x, y syntax.Cond) syntax.Cond {
	if x == nil {
		return y
	}
	return &syntax.Logic{Op: op, X: x, Y: y}
}

// splitAssumption parts the conjuncts that bear on some variables, directly or
// through others, from the rest. It returns the variables with those of the linked part.
func splitAssumption(assume syntax.Cond, vars []string) (linked, apart syntax.Cond, all []string) {
	var conjuncts []syntax.Cond
	uses := map[string][]syntax.Cond{}
	if assume != nil {
		syntax.Walk(assume, func(n syntax.Node) bool {
			if logic, ok := n.(*syntax.Logic); ok && (logic.Op == syntax.And || logic.Op == syntax.AndThen) {
				return true
			}
			conjuncts = append(conjuncts, n.(syntax.Cond))
			for _, name := range syntax.FreeNames(n) {
				uses[name] = append(uses[name], n.(syntax.Cond))
			}
			return false
		})
	}
	all, bears := slices.Clone(vars), map[syntax.Cond]bool{}
	for i := 0; i < len(all); i++ {
		for _, c := range uses[all[i]] {
			if !bears[c] {
				bears[c], all = true, append(all, syntax.FreeNames(c)...)
			}
		}
		delete(uses, all[i])
	}
	for _, c := range conjuncts {
		if bears[c] {
			linked = join(syntax.And, linked, c)
		} else {
			apart = join(syntax.And, apart, c)
		}
	}
	return linked, apart, sorted(all)
}

// add lists the states that are new.
func (q *inquiry) add(states ...value.State) {
	listed := map[string]bool{}
	for _, t := range q.trials {
		listed[t.state.Key(q.matters)] = true
	}
	for _, state := range states {
		if key := state.Key(q.matters); !listed[key] {
			listed[key] = true
			q.trials = append(q.trials, &trial{state, q.space.Distance(state), q.space.Small(state), q.space.Suggested(state), make([]try, len(q.claims))})
		}
	}
}

// inFull returns a tried state with every variable of the question.
func (q *inquiry) inFull(state value.State) value.State {
	full := state.On(q.goal.Vars)
	maps.Copy(full, q.fixed)
	return full
}
