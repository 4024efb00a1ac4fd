// Package unroll writes "these programs are related from this state" as one
// formula, by following their loops and calls to a given depth, as bounded model
// checking does (Biere and others, 1999).
//
// A program becomes an acyclic system whose edges have guards. One of its states
// stands for several configurations, of which exactly one applies whenever the
// state is reached. Only a real choice makes the system branch, so tests in a
// row do not multiply.
package unroll

import (
	"semeq/equiv/internal/control"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
)

// Formulas are about an initial state, in which each variable is the smt.IntVar of its name.
type Formulas struct {
	// Cut holds where some run of either program goes beyond the depth.
	Cut smt.Bool
	// Related holds where the programs are related. It is exact wherever Cut does not hold.
	Related smt.Bool
}

// Unroll returns the formulas for a pair without metavariables, and whether the budget was enough.
func Unroll(budget *work.Budget, pair *control.Pair, depth int) (Formulas, bool) {
	left, right := build(budget, pair, pair.Left, depth), build(budget, pair, pair.Right, depth)
	if budget.Spent() {
		return Formulas{}, false
	}
	l, r := left.outcomes(), right.outcomes()
	f := Formulas{Cut: smt.Or(l.cut, r.cut)}
	if pair.Relation.OnOutcomes() || timed(pair) {
		f.Related = relateOutcomes(budget, pair, l, r)
	} else {
		f.Related = relateSystems(budget, pair, left.initial(), right.initial())
	}
	return f, !budget.Spent()
}

// timed reports whether a relation that counts steps comes down to how the one
// run ends, and after how many steps. The count is then a term, like a variable.
func timed(pair *control.Pair) bool {
	return pair.Relation.CountsSteps() && pair.Deterministic() && !pair.Watches && !pair.Refines
}

// costOfTerm is the work of making one term.
const costOfTerm = 10

// system lists its states, each after all that it leads to.
type system []*state

func (s system) initial() *state { return s[len(s)-1] }

// state's conditions take for granted that it is reached.
type state struct {
	number      int // in its system
	edges       []edge
	blocks, cut smt.Bool
}

type edge struct {
	when   smt.Bool
	exit   bool
	silent smt.Bool
	// values are, for an exit, the steps taken and the observed values. Otherwise they say which variable changes, and to what.
	values []smt.Int
	to     *state
}

// sameVisible returns where two edges are the same visible step.
func sameVisible(e, f edge) smt.Bool {
	if e.exit != f.exit || len(e.values) != len(f.values) || e.silent == smt.True || f.silent == smt.True {
		return smt.False
	}
	same := []smt.Bool{smt.Not(e.silent), smt.Not(f.silent)}
	for i, v := range e.values {
		same = append(same, smt.Eq(v, f.values[i]))
	}
	return smt.And(same...)
}

func sameLabel(e, f edge) smt.Bool { return smt.Or(smt.And(e.silent, f.silent), sameVisible(e, f)) }
