package control

import (
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/lang/syntax"
)

// Pair is a goal, restated in the simplest terms that mean the same.
type Pair struct {
	Left, Right *Program
	Relation    goal.Relation
	Refines     bool
	Assume      syntax.Cond
	Watches     bool
}

// NewPair analyses both programs of a goal. They get the same globals.
func NewPair(g *goal.Goal) *Pair {
	view := View{Globals: slices.Concat(g.Vars, g.Observe, g.Watch), Observe: g.Observe, Watch: g.Watch}
	slices.Sort(view.Globals)
	view.Globals = slices.Compact(view.Globals)
	if HasMetavariables(g.Left) || HasMetavariables(g.Right) {
		view.Observe, view.Open = view.Globals, true
	}
	if g.Relation.OnOutcomes() {
		view.Watch = nil
	}
	view.Fine = g.Fine && (g.Relation.CountsSteps() || feelsFineSteps(g.Left) || feelsFineSteps(g.Right))
	p := &Pair{New(g.Left, view), New(g.Right, view), g.Relation, g.Refines, g.Assume, len(view.Watch) > 0}
	switch r := g.Relation; {
	case p.Watches || r.CountsSteps() || r.OnOutcomes():
	case r == goal.WeakTrace || r == goal.WeakSim || p.Deterministic() && !p.SeesDivergence():
		p.Relation = goal.Natural
	case p.Deterministic():
		p.Relation = goal.Total
	}
	return p
}

// feelsFineSteps reports whether fine steps can do more to a program than slow
// it down: let another thread in, or spread its choices over several steps.
func feelsFineSteps(program *syntax.Program) (feels bool) {
	syntax.Walk(program.Body, func(n syntax.Node) bool {
		_, forks := n.(*syntax.Par)
		binary, is := n.(*syntax.Binary)
		feels = feels || forks || is && binary.Op == syntax.Amb
		return !feels
	})
	return feels
}

// Deterministic reports whether each program has one run from each state.
func (p *Pair) Deterministic() bool { return !p.Left.Chooses && !p.Right.Chooses }

// Cycles reports whether either program has a loop or a recursion.
func (p *Pair) Cycles() bool { return p.Left.Cycles || p.Right.Cycles }

// SeesDivergence reports whether the relation can tell a silent endless run from blocking.
func (p *Pair) SeesDivergence() bool {
	return p.Relation.CountsSteps() || p.Relation.Implies(goal.Total)
}

// Prunes reports whether a configuration that can never end is as good as abort.
func (p *Pair) Prunes() bool { return !p.Watches && !p.SeesDivergence() }

// Size is the number of nodes and variables of both programs.
func (p *Pair) Size() int {
	return len(p.Left.Nodes) + len(p.Right.Nodes) + len(p.Left.Vars) + len(p.Right.Vars)
}
