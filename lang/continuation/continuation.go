// Package continuation is the continuation semantics, after C. Strachey and
// C. P. Wadsworth, "Continuations" (1974): a statement is given the meaning of
// the rest of the program, and stop and break simply go on with another one. The
// definition is in clauses.go. It covers all but `||`.
package continuation

import (
	"context"

	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Run returns the answers of a program from a state. Diverges means that a
// continuation is applied to the same state again.
func Run(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits) (semantics.Outcomes, error) {
	return query(program, state, limits).Outcomes(ctx, define(nil))
}

// Passage is the outcomes of a program, with the points that one run passes.
type Passage struct {
	semantics.Run
	Points []Point
}

// Trace is Run with the first points of one run, at most most of them.
func Trace(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits, most int) (Passage, error) {
	q := query(program, state, limits)
	run, choices, err := q.Pick(ctx, define(nil))
	if err != nil {
		return Passage{}, err
	}
	l := &log{most: most}
	run.Shortened = !q.Replay(ctx, define(l), choices)
	return Passage{run, l.points}, nil
}

func query(program *syntax.Program, state value.State, limits semantics.Limits) search.Query {
	return search.Query{Semantics: "continuation", Program: program, State: state, Limits: limits}
}

func define(l *log) search.Definition {
	return func(m *search.Machine, body syntax.Stmt, s search.State, halt *search.Cont) {
		c := &clauses{Machine: m, halt: halt, log: l}
		m.Go(c.of(body, environment{exit: halt}, halt), s)
	}
}
