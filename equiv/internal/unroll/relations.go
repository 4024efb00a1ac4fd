package unroll

import (
	"slices"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
)

// On acyclic systems each relation's definition is a recursion that ends, and
// nothing diverges. This file spells those recursions out as formulas.

func relateSystems(budget *work.Budget, pair *control.Pair, left, right *state) smt.Bool {
	g := &game{budget: budget, relation: pair.Relation, known: map[position]smt.Bool{}}
	within := g.related
	switch pair.Relation {
	case goal.Trace, goal.WeakTrace:
		within = func(s, t *state) smt.Bool { return g.tracesWithin(s, g.closure(crowd{{t, smt.True}})) }
	case goal.Sim, goal.WeakSim:
	default:
		g.symmetric = true
	}
	if pair.Refines || g.symmetric {
		return within(left, right)
	}
	return smt.And(within(left, right), within(right, left))
}

type game struct {
	budget    *work.Budget
	relation  goal.Relation
	symmetric bool
	known     map[position]smt.Bool
}

// position is a question about two states, and for answers the number of an edge of the first.
type position struct {
	s, t     *state
	question int
}

const (
	areRelated = -1 - iota
	isCaughtUp
)

func (g *game) memo(p position, formula func() smt.Bool) smt.Bool {
	holds, known := g.known[p]
	if !known {
		if !g.budget.Spend(8 * costOfTerm * (1 + len(p.s.edges) + len(p.t.edges))) {
			return smt.False
		}
		holds = formula()
		g.known[p] = holds
	}
	return holds
}

// given is And, but spares building the rest where the first part is false.
func given(first smt.Bool, rest func() smt.Bool) smt.Bool {
	if first == smt.False {
		return first
	}
	return smt.And(first, rest())
}

// related returns where t simulates s, or is bisimilar to it.
func (g *game) related(s, t *state) smt.Bool {
	return g.memo(position{s, t, areRelated}, func() smt.Bool {
		if g.symmetric {
			return given(g.answersAll(s, t), func() smt.Bool { return g.answersAll(t, s) })
		}
		return g.answersAll(s, t)
	})
}

func (g *game) answersAll(s, t *state) smt.Bool {
	each := make([]smt.Bool, len(s.edges))
	for i, e := range s.edges {
		each[i] = smt.Implies(e.when, g.answers(s, i, t))
	}
	return smt.And(each...)
}

// answers returns where t has an answer to the i-th edge of s.
func (g *game) answers(s *state, i int, t *state) smt.Bool {
	e := s.edges[i]
	at := func(f edge) smt.Bool {
		return given(sameLabel(e, f), func() smt.Bool { return g.related(e.to, f.to) })
	}
	return g.memo(position{s, t, i}, func() smt.Bool {
		switch g.relation {
		case goal.Strong, goal.Sim:
			return some(t.edges, at)
		case goal.Branching, goal.BranchingDiv:
			return smt.Or(given(e.silent, func() smt.Bool { return g.related(e.to, t) }), some(t.edges, func(f edge) smt.Bool {
				return smt.Or(at(f), given(f.silent, func() smt.Bool { return g.related(s, f.to) }))
			}))
		}
		return smt.Or(given(e.silent, func() smt.Bool { return g.catchesUp(e.to, t) }), some(t.edges, func(f edge) smt.Bool {
			return smt.Or(
				given(sameVisible(e, f), func() smt.Bool { return g.catchesUp(e.to, f.to) }),
				given(smt.And(smt.Not(e.silent), f.silent), func() smt.Bool { return g.answers(s, i, f.to) }))
		}))
	})
}

// catchesUp returns where t can silently reach a state that is related to s.
func (g *game) catchesUp(s, t *state) smt.Bool {
	return g.memo(position{s, t, isCaughtUp}, func() smt.Bool {
		return smt.Or(g.related(s, t), some(t.edges, func(f edge) smt.Bool {
			return given(f.silent, func() smt.Bool { return g.catchesUp(s, f.to) })
		}))
	})
}

// crowd is the states that a trace may have led to, each with where it has.
type crowd []presence

type presence struct {
	*state
	when smt.Bool
}

func (g *game) admit(c crowd, s *state, when smt.Bool) crowd {
	g.budget.Spend(4*costOfTerm + len(c)/8)
	if at := slices.IndexFunc(c, func(p presence) bool { return p.state == s }); at >= 0 {
		c[at].when = smt.Or(c[at].when, when)
	} else if when != smt.False {
		c = append(c, presence{s, when})
	}
	return c
}

// closure adds what silent steps lead to, if traces leave them out.
func (g *game) closure(open crowd) (closed crowd) {
	if g.relation == goal.Trace {
		return open
	}
	for len(open) > 0 && !g.budget.Spent() {
		slices.SortFunc(open, func(p, q presence) int { return q.number - p.number })
		first := open[0] // no other leads to it
		closed, open = append(closed, first), open[1:]
		for _, f := range first.edges {
			open = g.admit(open, f.to, smt.And(first.when, f.when, f.silent))
		}
	}
	return closed
}

// tracesWithin returns where a crowd has someone in it, and has every trace of s.
func (g *game) tracesWithin(s *state, c crowd) smt.Bool {
	var present []smt.Bool
	for _, p := range c {
		present = append(present, p.when)
	}
	if !g.budget.Spend(costOfTerm * (1 + len(c))) {
		return smt.False
	}
	return given(smt.Or(present...), func() smt.Bool {
		return every(s.edges, func(e edge) smt.Bool {
			var next crowd
			for _, p := range c {
				if g.relation == goal.WeakTrace {
					next = g.admit(next, p.state, smt.And(p.when, e.silent))
				}
				for _, f := range p.edges {
					next = g.admit(next, f.to, smt.And(p.when, f.when, sameLabel(e, f)))
				}
			}
			return g.tracesWithin(e.to, g.closure(next))
		})
	})
}
