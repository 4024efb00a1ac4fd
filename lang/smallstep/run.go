package smallstep

import (
	"context"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Run returns every outcome of a program from a state. It keeps only the
// configurations where a run can branch.
func Run(ctx context.Context, program *syntax.Program, state value.State, options semantics.Options) (semantics.Outcomes, error) {
	m, start := New(ctx, program, state, options)
	graph, err := m.Explore(start, Shortcut{Pass: onlyStep})
	if err != nil {
		return semantics.Outcomes{}, err
	}
	return graph.Outcomes(), nil
}

func onlyStep(steps []Step) int {
	if len(steps) == 1 {
		return 0
	}
	return -1
}
