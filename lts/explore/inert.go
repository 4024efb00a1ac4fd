package explore

import (
	"slices"

	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// Inert steps. A silent step that is its thread's only one, and that touches
// nothing another thread may use at the same time, commutes with every other
// step (it is confluent, after Groote and van de Pol). The configurations
// before and after it are branching bisimilar and agree on divergence, so the
// first need not be kept under any relation that ignores silent steps.
// Additions to one variable commute too, if no thread does anything else with it.

// findInert marks the inert nodes by ID.
func (u *usage) findInert(observed, watched func(*flow.Var) bool) []bool {
	inert := make([]bool, len(u.Nodes))
	if !slices.ContainsFunc(u.Nodes, func(n *flow.Node) bool { return n.Kind == flow.Fork }) {
		return inert // a thread that runs alone needs no analysis
	}
	stops := false
	for _, n := range u.Nodes {
		stops = stops || n.Kind == flow.Stop && n.Routine != u.Main
		inert[n.ID] = n.Kind != flow.Stop && n.Kind != flow.Abort && !n.Chooses()
	}
	for _, v := range u.Vars {
		var racing []*flow.Node
		switch {
		case u.shared(v) && !u.onlyAddedTo(v):
			racing = u.mentions(v)
		case watched(v), stops && observed(v): // a stop reads what is observed
			racing = u.writes[v.ID]
		}
		for _, n := range racing {
			inert[n.ID] = false
		}
	}
	return inert
}

// onlyAddedTo reports whether every use of v that may run beside another is v := v + e or the like, with no v in e.
func (u *usage) onlyAddedTo(v *flow.Var) bool {
	return u.allowance >= 0 && !slices.ContainsFunc(u.mentions(v), func(n *flow.Node) bool {
		if u.allowance--; n.Routine == u.Main || n.Routine == v.Owner { // it waits while its threads run
			return false
		}
		reads := 0
		u.Reads(n, func(read *flow.Var) {
			if read == v {
				reads++
			}
		})
		return n.Target != v || reads != 1 || !u.isSummand(v, n.Value)
	})
}

func (u *usage) isSummand(v *flow.Var, e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Ref:
		return u.Var(e) == v
	case *syntax.Binary:
		return (e.Op == syntax.Add || e.Op == syntax.Sub) && u.isSummand(v, e.X) || e.Op == syntax.Add && u.isSummand(v, e.Y)
	}
	return false
}

// shared reports whether one branch of some ∥ may write v while the other uses it.
func (u *usage) shared(v *flow.Var) bool {
	if u.allowance < 0 {
		return true
	}
	users := u.reaching(u.mentions(v), v.Owner)
	for writer := range u.reaching(u.writes[v.ID], v.Owner) {
		if writer.Proc == nil && writer != u.Main {
			if sides := writer.Sites[0].Branches; users[sides[0]] && users[sides[1]] {
				return true
			}
		}
	}
	return false
}
