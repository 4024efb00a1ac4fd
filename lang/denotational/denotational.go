// Package denotational is the direct-style denotational semantics, after Scott
// and Strachey: a statement means a function from states to sets of results,
// built from the meanings of its parts, and loops and recursion are least fixed
// points. The definition is in clauses.go. It covers all but `||`.
package denotational

import (
	"context"

	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Run applies the meaning of a program to a state. That is ⊥ if there is no final
// state and nothing was cut. Blocks and Diverges say where a ⊥ came from: abort or
// an undefined value, or a fixed point that is needed at the same state again.
func Run(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits) (semantics.Outcomes, error) {
	return query(program, state, limits).Outcomes(ctx, define(nil))
}

// Approximation is the outcomes of a program, with the fixed points that one run uses.
type Approximation struct {
	semantics.Run
	Uses []*Use // in the order in which they begin
}

// Trace is Run with the first uses of fixed points, at most most of them.
func Trace(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits, most int) (Approximation, error) {
	q := query(program, state, limits)
	run, choices, err := q.Pick(ctx, define(nil))
	if err != nil {
		return Approximation{}, err
	}
	l := &log{most: most}
	run.Shortened = !q.Replay(ctx, define(l), choices) || l.shortened
	return Approximation{run, l.uses}, nil
}

func query(program *syntax.Program, state value.State, limits semantics.Limits) search.Query {
	return search.Query{Semantics: "denotational", Program: program, State: state, Limits: limits}
}

func define(l *log) search.Definition {
	return func(m *search.Machine, body syntax.Stmt, s search.State, halt *search.Cont) {
		d := &domain{Machine: m, firstOfBlock: map[*syntax.ProcDecl]*syntax.ProcDecl{}, log: l}
		syntax.Walk(body, func(n syntax.Node) bool {
			if block, ok := n.(*syntax.Block); ok {
				for _, p := range block.Procs {
					d.firstOfBlock[p] = block.Procs[0]
				}
			}
			return true
		})
		d.of(body, nil)(s, halt)
	}
}
