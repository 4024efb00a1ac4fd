package smallstep

import (
	"context"

	"semeq/lang/internal/branches"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Sequence is a derivation sequence: one run, step by step.
type Sequence struct {
	semantics.Run
	Start Config
	Steps []Step
	// Again is, for a run that goes on for ever and is shown whole, the number of
	// the step after which its last configuration was first seen.
	Again int
}

// Trace returns every outcome as Run does, and the first steps of one run, at most most of them.
func Trace(ctx context.Context, program *syntax.Program, state value.State, options semantics.Options, most int) (Sequence, error) {
	graph, err := explore(ctx, program, state, options)
	if err != nil {
		return Sequence{}, err
	}
	run, choices := graph.branches().Pick()
	ctx, cancel := branches.Grace(ctx)
	defer cancel()
	m, start := New(ctx, program, state, options)
	sequence := Sequence{Run: run, Start: start}
	sequence.Shortened = !sequence.follow(m, choices, most)
	return sequence, nil
}

// follow takes the run with the given choices, and reports whether it saw how that ends.
func (q *Sequence) follow(m *Machine, choices []int, most int) bool {
	seen := map[string]int{}
	for at := q.Start; ; at = q.Steps[len(q.Steps)-1].To {
		if q.Ending == semantics.Diverges {
			key := at.Key()
			if step, again := seen[key]; again {
				q.Again = step
				return true
			}
			seen[key] = len(q.Steps)
		}
		steps, err := m.Steps(nil, at)
		if err != nil || len(steps) == 0 {
			return err == nil
		}
		if len(q.Steps) >= most || len(steps) > 1 && len(choices) == 0 {
			return false
		}
		if len(steps) > 1 {
			steps, choices = steps[choices[0]:], choices[1:]
		}
		q.Steps = append(q.Steps, steps[0])
	}
}
