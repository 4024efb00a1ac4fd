package explore

import (
	"slices"

	"semeq/internal/flow"
)

// usage records where each variable is read and written. The analyses that
// build on it only ever save states, so each gives up, on the safe side, when
// the allowance runs out; that keeps them linear in the size of the program.
type usage struct {
	*flow.Graph
	reads, writes [][]*flow.Node // by variable
	allowance     int
}

func newUsage(g *flow.Graph) *usage {
	u := &usage{Graph: g, reads: make([][]*flow.Node, len(g.Vars)), writes: make([][]*flow.Node, len(g.Vars))}
	u.allowance = 1<<18 + 16*len(g.Nodes)
	for _, n := range g.Nodes {
		g.Reads(n, func(v *flow.Var) {
			if uses := u.reads[v.ID]; len(uses) == 0 || uses[len(uses)-1] != n {
				u.reads[v.ID] = append(uses, n)
			}
		})
		if n.Kind == flow.Assign {
			u.writes[n.Target.ID] = append(u.writes[n.Target.ID], n)
		}
	}
	return u
}

func (u *usage) mentions(v *flow.Var) []*flow.Node {
	return slices.Concat(u.reads[v.ID], u.writes[v.ID])
}

// reaching returns the routines that run one of the nodes, themselves or through
// those they start. It does not go past owner, which has its own copy of the variable in question.
func (u *usage) reaching(nodes []*flow.Node, owner *flow.Routine) map[*flow.Routine]bool {
	routines := map[*flow.Routine]bool{}
	for queue := slices.Clone(nodes); len(queue) > 0; queue = queue[1:] {
		if r := queue[0].Routine; r != owner && !routines[r] {
			routines[r] = true
			queue = append(queue, r.Sites...)
		}
		u.allowance--
	}
	return routines
}

// recursive marks, by ID, the routines that may be started while they run, and perhaps a few more.
func recursive(g *flow.Graph) []bool {
	marked, waiting := make([]bool, len(g.Routines)), make([]int, len(g.Routines))
	for _, r := range g.Routines {
		marked[r.ID], waiting[r.ID] = true, len(r.Sites)
	}
	for queue := []*flow.Routine{g.Main}; len(queue) > 0; queue = queue[1:] {
		marked[queue[0].ID] = false
		for _, n := range queue[0].Nodes {
			for _, r := range n.Starts() {
				if waiting[r.ID]--; waiting[r.ID] == 0 {
					queue = append(queue, r)
				}
			}
		}
	}
	return marked
}
