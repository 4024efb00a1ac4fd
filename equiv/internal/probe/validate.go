package probe

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/value"
	"semeq/lts"
	"semeq/lts/explore"
)

// ErrConflict marks two parts of semeq that disagree. That is a bug, and never a verdict.
var ErrConflict = errors.New("internal error, please report it")

// checkFinals runs the reference semantics where that is cheap, and compares its final states with the explorer's.
func (p *Program) checkFinals(ctx context.Context, state value.State, result *explore.Result, limits semantics.Limits) error {
	const cheapWork, cheapText = 200, 4096
	if len(result.System.Cut) > 0 || result.Work > cheapWork || len(p.Text) > cheapText {
		return nil
	}
	limits.Steps = 2 * cheapWork
	outcomes, err := smallstep.Run(ctx, p.Program, state, semantics.Options{Fine: p.goal.Fine, Limits: limits})
	if err != nil {
		return err
	}
	reference := make([]value.State, len(outcomes.Finals))
	for i, final := range outcomes.Finals {
		reference[i] = final.On(p.goal.Observe)
	}
	if !subset(reference, result.Finals) || outcomes.Cut == "" && !subset(result.Finals, reference) {
		return fmt.Errorf("%w: from {%s}, %s ends in %v by the explorer and in %v by the reference semantics",
			ErrConflict, state, p.File, result.Finals, reference)
	}
	return nil
}

func subset(a, b []value.State) bool {
	if len(a) == 1 && len(b) == 1 {
		return sameState(a[0], b[0])
	}
	inB := make(map[string]bool, len(b))
	for _, state := range b {
		inB[state.String()] = true
	}
	return !slices.ContainsFunc(a, func(state value.State) bool { return !inB[state.String()] })
}

// sameState compares two states over the same variables.
func sameState(a, b value.State) bool {
	for name, v := range a {
		if !v.Equal(b[name]) {
			return false
		}
	}
	return true
}

// crossValidate holds an answer against the final states, which the explorer
// noted apart from the systems. Every relation but partial needs them to agree,
// and for runs without choices or watched variables weak needs no more.
func (e *exploration) crossValidate(relation goal.Relation, answer bisim.Answer) error {
	left, right := e.results[0].Finals, e.results[1].Finals
	if !e.whole() || max(len(left), len(right)) >= explore.MaxFinals {
		return nil
	}
	agree := subset(left, right) && (e.Pair[0].goal.Refines || subset(right, left))
	onlyFinalsCount := goal.Natural.Implies(relation) ||
		goal.Branching.Implies(relation) && !e.view.watches && !branches(e.results[0].System) && !branches(e.results[1].System)
	if answer == bisim.Related && !agree && relation.Implies(goal.Natural) || answer == bisim.Unrelated && agree && onlyFinalsCount {
		return fmt.Errorf("%w: from {%s}, the answer under %s does not fit the final states %v and %v", ErrConflict, e.state, relation, left, right)
	}
	return nil
}

func branches(s *lts.System) bool {
	for state := range lts.State(s.States()) {
		if len(s.Out(state)) > 1 {
			return true
		}
	}
	return false
}
