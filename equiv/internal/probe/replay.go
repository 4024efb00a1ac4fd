package probe

import (
	"cmp"
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lang/value"
	"semeq/lts"
	"semeq/lts/explore"
)

// Replayed is a comparison from one state by the reference semantics alone.
type Replayed struct {
	Answer  bisim.Answer
	Limit   semantics.Limit // what left it undecided
	State   value.State
	Replays [2]explore.Replay
	// Systems were compared. Each is its replay's, except that states past the
	// end of that one are a chain for the lead steps that the two do not share.
	Systems [2]*lts.System
	Shared  int64 // lead steps
	Reduced bool
	// Question is the one that was asked of Systems, unless the relation is on outcomes.
	Question bisim.Question
}

// smallSystem bounds the replays that are cheap, and small enough to be shown with every step.
var smallSystem = semantics.Limits{States: 2000, Steps: 20_000}

// Replay compares the programs from a state by the reference semantics, and keeps
// every step where that is cheap. A program that the explorer finishes within enough
// is replayed to its end. Another gets growing budgets, since a little of it may decide.
func (p Pair) Replay(ctx context.Context, state value.State, relation goal.Relation, enough, limits semantics.Limits) (*Replayed, error) {
	const growth = 16
	v, budget := viewFor(p[0].goal, relation), smallSystem
	r := &Replayed{State: state, Question: question(relation, p[0].goal.Refines, limits)}
	err := r.fill(ctx, p, relation, explore.None, [2]semantics.Limits{Within(budget, limits), Within(budget, limits)})
	if err != nil || r.Answer != bisim.Undecided && r.Limit == "" {
		return r, err
	}
	explored, err := p.explore(ctx, state, v, enough)
	if err != nil {
		return nil, err
	}
	r.Reduced, r.Replays = true, [2]explore.Replay{}
	for budget.Steps += int64(len(p[0].Text) + len(p[1].Text)); ; budget.States, budget.Steps = budget.States*growth, budget.Steps*growth {
		budgets := [2]semantics.Limits{limits, limits}
		for i, result := range explored.results {
			if result.Cut != "" {
				budgets[i] = Within(budget, limits)
			}
		}
		err := r.fill(ctx, p, relation, v.reduction(), budgets)
		spent := budgets == [2]semantics.Limits{limits, limits}
		if err != nil || r.Answer != bisim.Undecided || spent || r.Limit != semantics.LimitStates && r.Limit != semantics.LimitSteps {
			return r, err
		}
	}
}

// Within returns a budget with none of its limits above the ceiling's. A zero field takes the ceiling's value.
func Within(budget, ceiling semantics.Limits) semantics.Limits {
	ceiling.Steps = min(cmp.Or(budget.Steps, ceiling.Steps), ceiling.Steps)
	ceiling.States = min(cmp.Or(budget.States, ceiling.States), ceiling.States)
	ceiling.Memory = min(cmp.Or(budget.Memory, ceiling.Memory), ceiling.Memory)
	return ceiling
}

func (p *Program) replay(ctx context.Context, state value.State, v view, reduce explore.Reduction, limits semantics.Limits) (explore.Replay, error) {
	explorer, giveBack, err := p.borrow(v)
	if err != nil {
		return explore.Replay{}, err
	}
	defer giveBack()
	return explorer.Replay(ctx, state, limits, reduce)
}

// fill replays each program that is not whole yet, both at once, and compares them.
func (r *Replayed) fill(ctx context.Context, p Pair, relation goal.Relation, reduce explore.Reduction, budgets [2]semantics.Limits) error {
	var group errgroup.Group
	for i, program := range p {
		if graph := r.Replays[i].Graph; graph == nil || graph.Cut != "" {
			group.Go(func() (err error) {
				r.Replays[i], err = program.replay(ctx, r.State, viewFor(program.goal, relation), reduce, budgets[i])
				return err
			})
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	left, right := r.Replays[0], r.Replays[1]
	limits := budgets[0]
	limits.States = max(limits.States, budgets[1].States)
	c, err := compare(ctx, [2]*lts.System{left.System, right.System}, [2]int64{left.Lead, right.Lead}, relation, r.Question.Refines, limits)
	if err != nil && semantics.LimitOf(err) == "" {
		return err
	}
	r.Answer, r.Systems, r.Shared = c.answer, c.systems, c.shared
	if r.Limit = cmp.Or(semantics.LimitOf(err), left.Graph.Cut, right.Graph.Cut); r.Answer == bisim.Undecided {
		r.Limit = cmp.Or(r.Limit, c.limit)
	}
	return nil
}

// Confirm replays a difference that Decide found within enough. It is undecided if a limit gets in the way.
func (p Pair) Confirm(ctx context.Context, state value.State, relation goal.Relation, enough, limits semantics.Limits) (*Replayed, error) {
	r, err := p.Replay(ctx, state, relation, enough, limits)
	if err == nil && r.Answer == bisim.Related {
		err = fmt.Errorf("%w: from {%s}, the explorer finds a difference under %s and the reference semantics does not", ErrConflict, state, relation)
	}
	return r, err
}
