package bisim

import (
	"context"
	"fmt"

	"semeq/bisim/internal/refine"
	"semeq/lts"
)

// Classes returns the class of each state under a bisimilarity. Classes are
// numbered from 0, in the order of their first states. A cut state counts as
// having a visible loop that no other state has, so states share a class only
// if they are related whatever lies beyond the cuts.
//
// It needs memory in proportion to the system, under every relation.
func Classes(ctx context.Context, system *lts.System, relation Relation) ([]uint32, error) {
	mode, err := refinementOf(system, relation)
	if err != nil {
		return nil, err
	}
	return refine.Classes(ctx, system, mode)
}

// Reduce returns the quotient of the reachable part of a system under a
// bisimilarity. Its states are numbered breadth first from the initial state 0,
// and it shares the system's labels. Under the relations that preserve
// divergence, a silent loop marks each class in which a run can stay for ever.
func Reduce(ctx context.Context, system *lts.System, relation Relation) (*lts.System, error) {
	mode, err := refinementOf(system, relation)
	if err != nil {
		return nil, err
	}
	return refine.Reduce(ctx, system, mode)
}

// refinementOf checks the arguments of Classes and Reduce.
func refinementOf(system *lts.System, relation Relation) (refine.Mode, error) {
	if !relation.IsBisimilarity() {
		return refine.Mode{}, fmt.Errorf("%q is not a bisimilarity, so it has no quotient", relation)
	}
	return refine.Mode{
		Silent:     relation != Strong,
		Weak:       relation == Weak || relation == WeakDiv,
		Divergence: relation == BranchingDiv || relation == WeakDiv,
	}, system.Validate()
}
