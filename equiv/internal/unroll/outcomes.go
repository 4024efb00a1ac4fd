package unroll

import (
	"slices"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
)

// outcomes says from which initial states each ending can be reached.
type outcomes struct {
	exits       []edge
	blocks, cut smt.Bool
}

func (s system) outcomes() outcomes {
	var o outcomes
	var blocks, cuts []smt.Bool
	ways := map[*state][]smt.Bool{s.initial(): {smt.True}}
	for _, from := range slices.Backward(s) {
		reached := smt.Or(ways[from]...)
		blocks, cuts = append(blocks, smt.And(reached, from.blocks)), append(cuts, smt.And(reached, from.cut))
		for _, e := range from.edges {
			if e.when = smt.And(reached, e.when); e.exit {
				o.exits = append(o.exits, e)
			} else {
				ways[e.to] = append(ways[e.to], e.when)
			}
		}
	}
	o.blocks, o.cut = smt.Or(blocks...), smt.Or(cuts...)
	return o
}

func (o outcomes) none() smt.Bool {
	return every(o.exits, func(edge) smt.Bool { return smt.False })
}

// relateOutcomes need not ask about endless runs: where nothing is cut, there are none.
func relateOutcomes(budget *work.Budget, pair *control.Pair, left, right outcomes) smt.Bool {
	within := func(narrow, wide outcomes) smt.Bool {
		holds := every(narrow.exits, func(e edge) smt.Bool {
			if !budget.Spend(costOfTerm * len(wide.exits) * (3 + 2*len(e.values))) {
				return smt.False
			}
			return some(wide.exits, func(f edge) smt.Bool { return sameVisible(e, f) })
		})
		if pair.Relation == goal.Total {
			return smt.And(holds, smt.Implies(narrow.blocks, wide.blocks))
		}
		return holds
	}
	related := within(left, right)
	if !pair.Refines {
		related = smt.And(related, within(right, left))
	}
	if pair.Relation == goal.Partial {
		return smt.Or(related, left.none(), right.none())
	}
	return related
}

// every returns where holds is true of each edge that is there.
func every(edges []edge, holds func(edge) smt.Bool) smt.Bool {
	each := make([]smt.Bool, len(edges))
	for i, e := range edges {
		each[i] = smt.Implies(e.when, holds(e))
	}
	return smt.And(each...)
}

// some returns where holds is true of an edge that is there.
func some(edges []edge, holds func(edge) smt.Bool) smt.Bool {
	each := make([]smt.Bool, len(edges))
	for i, e := range edges {
		each[i] = smt.And(e.when, holds(e))
	}
	return smt.Or(each...)
}
