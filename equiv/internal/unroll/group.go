package unroll

import (
	"math"
	"slices"
	"strings"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/smt"
	"semeq/internal/flow"
)

// group is configurations whose conditions exclude one another, one for each
// place. The one that is furthest behind runs first, so that branches meet where
// they join. The order changes only how large the formula gets.
type group struct {
	*builder
	members []*member // the furthest behind comes last
}

type member struct {
	when   smt.Bool
	config *config
	steps  smt.Int // so far, if the pair is timed
	place  string
	rank   []int
}

func (b *builder) newGroup() *group { return &group{builder: b} }

func (g *group) take() *member {
	m := g.members[len(g.members)-1]
	g.members = g.members[:len(g.members)-1]
	return m
}

func (g *group) add(when smt.Bool, c *config, steps smt.Int) {
	if when == smt.False {
		return
	}
	m := &member{when, c, steps, string(c.AppendPlace(nil)), g.rank(c)}
	g.budget.Spend(costOfTerm + 2*len(m.place))
	at, found := slices.BinarySearchFunc(g.members, m, func(a, b *member) int {
		if order := slices.Compare(b.rank, a.rank); order != 0 {
			return order
		}
		return strings.Compare(a.place, b.place)
	})
	if !found {
		g.members = slices.Insert(g.members, at, m)
		return
	}
	old := g.members[at]
	var choosesNew smt.Bool
	old.when, choosesNew = either(old.when, when)
	old.steps = smt.Ite(choosesNew, steps, old.steps)
	cells := c.Cells()
	for i, cell := range old.config.Cells() {
		switch value, unset := *cells[i].Value, (smt.Int{}); {
		case *cell.Value == unset:
			*cell.Value = value
		case value != unset && value != *cell.Value:
			*cell.Value = smt.Ite(choosesNew, value, *cell.Value)
			g.budget.Spend(costOfTerm)
		}
	}
	g.budget.Spend(2 * c.Size())
}

// either returns "a or b", and a condition that equals b wherever exactly one of them holds.
// Both come out short for the two ways through one test.
func either(a, b smt.Bool) (some, second smt.Bool) {
	if a.Op() == smt.OpAnd && b.Op() == smt.OpAnd {
		x, y := a.Args(), b.Args()
		if test := (smt.Bool{Term: y[1]}); x[0] == y[0] && x[1] == smt.Not(test).Term {
			return smt.Bool{Term: x[0]}, test
		}
	}
	return smt.Or(a, b), b
}

func (g *group) rank(c *config) (rank []int) {
	if c.Ended() {
		return []int{math.MaxInt}
	}
	for _, t := range c.Running() {
		for i := range t.Depth() {
			rank = append(rank, 2*g.ranks[t.Place(i).ID])
		}
		rank[len(rank)-1]++ // a call under way is behind one that has returned
	}
	return rank
}

// rankNodes orders each routine's nodes so that a branch comes before its join,
// and a loop's body before its test.
func rankNodes(p *control.Program) []int {
	ranks, seen, next := make([]int, len(p.Nodes)), make([]bool, len(p.Nodes)), len(p.Nodes)
	var visit func(n *flow.Node)
	visit = func(n *flow.Node) {
		if n == nil || seen[n.ID] {
			return
		}
		seen[n.ID] = true
		if visit(n.Alt); !n.Decides {
			visit(n.Next)
		}
		if ranks[n.ID], next = next, next-1; n.Decides {
			visit(n.Next)
		}
	}
	for _, r := range p.Routines {
		visit(r.Entry)
	}
	return ranks
}
