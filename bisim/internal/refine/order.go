package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

// Both searches take their roots from the last state down. Most steps lead to
// higher states, so stacks stay shallow and neighbours stay together.

// silentComponents numbers the strongly connected components of g's silent
// steps, so that a silent step between two of them leads to the higher. It is
// Pearce's one-array form of Tarjan's algorithm (Information Processing Letters, 2016).
//
// Invariant: rank is 0 for a state not yet seen; for an open state, the least
// depth of an open state it is known to reach; and for a finished one, its
// component, counted down from the number of states and so above every depth.
func silentComponents(m *meter, g *graph) (component []uint32, count int, err error) {
	type frame struct{ state, edge, depth uint32 }
	rank := flat.Make[uint32](g.states())
	depth, next := uint32(0), uint32(len(rank))
	path, waiting := make([]frame, 0, 32), make([]lts.State, 0, 32)
	enter := func(state lts.State) {
		depth++
		rank[state], path = depth, append(path, frame{state, g.first[state], depth})
	}
	for root := len(rank) - 1; root >= 0; root-- {
		if rank[root] == 0 {
			enter(lts.State(root))
		}
	search:
		for len(path) > 0 {
			top := &path[len(path)-1]
			for end := g.first[top.state+1]; top.edge < end; top.edge++ {
				if e := g.edges[top.edge]; e.Label == g.silent {
					if rank[e.To] == 0 {
						enter(e.To)
						continue search
					}
					rank[top.state] = min(rank[top.state], rank[e.To])
				}
			}
			if err := m.spend(1 + len(g.out(top.state))); err != nil {
				return nil, 0, err
			}
			path, waiting = path[:len(path)-1], append(waiting, top.state)
			if rank[top.state] == top.depth {
				for len(waiting) > 0 && rank[waiting[len(waiting)-1]] >= top.depth {
					rank[waiting[len(waiting)-1]], waiting = next, waiting[:len(waiting)-1]
					depth--
				}
				next--
			}
		}
	}
	for state := range rank {
		rank[state] -= next + 1
	}
	return rank, len(rank) - int(next), nil
}

// successorsFirst returns the states, each after all that it can reach, or nil if g has a cycle.
func (g *graph) successorsFirst(m *meter) ([]lts.State, error) {
	const unseen, open, done = 0, 1, 2
	type frame struct{ state, edge uint32 }
	status := make([]uint8, g.states())
	var order []lts.State
	path := make([]frame, 0, 32)
	for root := len(status) - 1; root >= 0; root-- {
		if status[root] == unseen {
			status[root], path = open, append(path, frame{lts.State(root), g.first[root]})
		}
	search:
		for len(path) > 0 {
			top := &path[len(path)-1]
			for end := g.first[top.state+1]; top.edge < end; top.edge++ {
				switch to := g.edges[top.edge].To; status[to] {
				case open:
					return nil, nil
				case unseen:
					status[to], path = open, append(path, frame{to, g.first[to]})
					continue search
				}
			}
			if err := m.spend(1 + len(g.out(top.state))); err != nil {
				return nil, err
			}
			if order == nil {
				order = room[lts.State](len(status))
			}
			status[top.state], order, path = done, append(order, top.state), path[:len(path)-1]
		}
	}
	return order, nil
}
