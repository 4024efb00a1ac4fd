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
	graph, err := explore(ctx, program, state, options)
	if err != nil {
		return semantics.Outcomes{}, err
	}
	return graph.Outcomes(), nil
}

func explore(ctx context.Context, program *syntax.Program, state value.State, options semantics.Options) (*Graph, error) {
	m, start := New(ctx, program, state, options)
	return m.Explore(start, Shortcut{Pass: onlyStep})
}

func onlyStep(steps []Step) int {
	if len(steps) == 1 {
		return 0
	}
	return -1
}
