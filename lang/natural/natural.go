// Package natural is the natural (big-step) semantics: a statement and a state
// are related to a final state by a derivation tree, after G. Kahn, "Natural
// semantics" (1987). The rules are in rules.go. It covers all but `||`.
package natural

import (
	"context"

	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Run returns the final states that have a derivation. The rules say nothing of
// other runs: Blocks means that an attempt met a statement that no rule fits,
// and Diverges that one needed itself as a premise.
func Run(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits) (semantics.Outcomes, error) {
	return query(program, state, limits).Outcomes(ctx, define(nil))
}

// Derivation is the outcomes of a program, with a tree for its first final state.
type Derivation struct {
	semantics.Run
	Tree *Tree // nil if there is no final state, or no time was left to build it
}

// Derive is Run with a tree of at most most judgements.
func Derive(ctx context.Context, program *syntax.Program, state value.State, limits semantics.Limits, most int) (Derivation, error) {
	q := query(program, state, limits)
	run, choices, err := q.Pick(ctx, define(nil))
	if err != nil || run.Ending != semantics.Ends {
		return Derivation{Run: run}, err
	}
	top := &Tree{}
	b := &builder{current: top, room: max(most, 1)}
	if !q.Replay(ctx, define(b), choices) {
		run.Shortened = true
		return Derivation{Run: run}, nil
	}
	run.Shortened = b.shortened
	return Derivation{run, top.Premises[0]}, nil
}

func query(program *syntax.Program, state value.State, limits semantics.Limits) search.Query {
	return search.Query{Semantics: "natural", Program: program, State: state, Limits: limits}
}

func define(tree *builder) search.Definition {
	return func(m *search.Machine, body syntax.Stmt, s search.State, halt *search.Cont) {
		n := &rules{tree: tree}
		n.Terms = search.Terms{Machine: m, Do: n.derive} // the body of a `do` is one more premise
		n.derive(body, s, halt)
	}
}
