package symbolic

import (
	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// The configurations of symbolic runs.
type (
	// Config has a polynomial for each variable.
	Config = control.Config[poly.Poly]
	// Thread is a thread of a Config.
	Thread = control.Thread[poly.Poly]
)

// Start returns a program's first configuration, in which each global is the ring's variable of its name.
func Start(ring *poly.Ring, p *control.Program) *Config {
	c := control.Start[poly.Poly](p)
	for i, v := range p.Globals {
		c.Globals()[i] = ring.Var(v.Name).Poly()
	}
	return c
}

// StoreOf returns the variables as a thread sees them.
func StoreOf(c *Config, t *Thread) Store {
	return Store{func(ref *syntax.Ref) poly.Poly { return *c.Slot(t, c.Var(ref)) }, c.Globals()}
}

// Move is a step that a thread can take.
type Move struct {
	Thread int // its index among the running ones
	Node   *flow.Node
	To     *flow.Node // Node itself if an Action goes on
	Value  poly.Poly  // what an Assign stores
}

// Moves appends the steps of the i-th running thread, t.
func (r *Region) Moves(moves []Move, c *Config, t *Thread, i int) []Move {
	n := t.At()
	add := func(possible bool, to *flow.Node, v poly.Poly) {
		if possible {
			moves = append(moves, Move{i, n, to, v})
		}
	}
	switch n.Kind {
	case flow.Assign:
		for _, v := range r.Values(n.Value, StoreOf(c, t)) {
			add(true, n.Next, v)
		}
	case flow.Test:
		truths := r.Truths(n.Cond, StoreOf(c, t))
		add(truths.True, n.Next, poly.Poly{})
		add(truths.False, n.Alt, poly.Poly{})
	default:
		add(n.Kind != flow.Abort, n.Next, poly.Poly{})
		add(n.Kind == flow.Choice, n.Alt, poly.Poly{})
		add(n.Kind == flow.Action, n, poly.Poly{})
	}
	return moves
}

// Visible reports whether m changes a watched variable.
func (r *Region) Visible(c *Config, t *Thread, m Move) bool {
	return m.Node.Kind == flow.Assign && c.Watched(m.Node.Target) && r.Holds(facts.Equal(m.Value, *c.Slot(t, m.Node.Target)).Not())
}
