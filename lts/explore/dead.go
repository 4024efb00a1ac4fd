package explore

import (
	"slices"

	"semeq/internal/flow"
)

// Dead variables. A variable is dead on an edge if every run from there writes
// it before reading it. Setting it to 0 there merges configurations that are
// strongly bisimilar, so it keeps every relation.

// deaths lists the variables that die on each node's Next and Alt edge.
type deaths [][2][]*flow.Var

// findDeaths looks at every local variable, and at the free ones for which hidden is true.
func (u *usage) findDeaths(hidden func(*flow.Var) bool) deaths {
	found := make(deaths, len(u.Nodes))
	before := make([][]*flow.Node, len(u.Nodes))
	for _, n := range u.Nodes {
		for _, next := range n.Successors() {
			before[next.ID] = append(before[next.ID], n)
		}
	}
	for _, v := range slices.Backward(u.Vars) { // locals first: they matter more
		if u.allowance < 0 {
			break
		}
		if v.Owner == nil && !hidden(v) {
			continue
		}
		home := u.home(v)
		live := u.liveAt(v, home, before)
		if home != u.Main && live[home.Entry] {
			continue // its value outlasts the thread
		}
		for _, n := range u.writes[v.ID] {
			if n.Routine == home && !live[n] {
				found.add(v, n, live)
			}
		}
		for n := range live {
			found.add(v, n, live)
		}
	}
	return found
}

func (d deaths) add(v *flow.Var, n *flow.Node, live map[*flow.Node]bool) {
	for way, next := range n.Successors() {
		if !live[next] {
			d[n.ID][way] = append(d[n.ID][way], v)
		}
	}
}

// home returns the routine in which to track v. A free variable that one thread
// alone mentions is as good as local to it, if that thread never runs twice at once.
func (u *usage) home(v *flow.Var) *flow.Routine {
	if v.Owner != nil {
		return v.Owner
	}
	nodes := u.mentions(v)
	if len(nodes) == 0 || slices.ContainsFunc(nodes, func(n *flow.Node) bool { return n.Routine != nodes[0].Routine }) {
		return u.Main
	}
	for r := nodes[0].Routine; r != nil; r = r.Outer {
		if u.allowance--; r.Proc != nil {
			return u.Main
		}
	}
	return nodes[0].Routine
}

// liveAt returns the nodes of home before which v is live. Starting a routine
// that mentions v counts as reading it.
func (u *usage) liveAt(v *flow.Var, home *flow.Routine, before [][]*flow.Node) map[*flow.Node]bool {
	queue := slices.Clone(u.reads[v.ID])
	for r := range u.reaching(u.mentions(v), home) {
		queue = append(queue, r.Sites...)
	}
	live := map[*flow.Node]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if u.allowance--; n.Routine != home || live[n] {
			continue
		}
		live[n] = true
		for _, earlier := range before[n.ID] {
			if earlier.Target != v {
				queue = append(queue, earlier)
			}
		}
	}
	return live
}
