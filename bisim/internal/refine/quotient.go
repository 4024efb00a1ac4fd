package refine

import (
	"slices"

	"semeq/internal/flat"
	"semeq/lts"
)

// The last state of a class has no silent step inside the class, so it must
// answer every step of the class without help from the others. A quotient
// therefore needs only the edges of that one state.

// lastStates returns the last state of each class, and how many edges they have in all.
func lastStates(g *graph, c classes) (last []lts.State, edges int) {
	last = flat.Make[lts.State](c.count)
	for state, class := range c.of {
		last[class] = lts.State(state)
	}
	for state, class := range c.of {
		if last[class] == lts.State(state) {
			edges += len(g.out(lts.State(state)))
		}
	}
	return last, edges
}

// signature returns the steps of a state, in the space of buffer if they fit.
func (g *graph) signature(buffer []step, state lts.State, class []uint32) []step {
	buffer = buffer[:0]
	for _, e := range g.out(state) {
		buffer = append(buffer, newStep(e.Label, class[e.To]))
	}
	return toSignature(buffer)
}

// quotientGraph returns the graph of the classes. It renumbers them in the
// order of their last states, which keeps the invariant of a graph.
func quotientGraph(m *meter, g *graph, c classes) (*graph, error) {
	last, edges := lastStates(g, c)
	number, kept := flat.Make[uint32](c.count), room[lts.State](c.count)
	for state, class := range c.of {
		if last[class] == lts.State(state) {
			number[class], kept = uint32(len(kept)), append(kept, lts.State(state))
		}
	}
	for state, class := range c.of {
		c.of[state] = number[class]
	}
	q := &graph{append(room[uint32](c.count+1), 0), room[lts.Edge](edges), g.silent, g.diverges, g.labels}
	steps := make([]step, 0, 16)
	for _, state := range kept {
		steps = g.signature(steps, state, c.of)
		for _, s := range steps {
			q.edges = append(q.edges, lts.Edge{Label: s.label(), To: s.class()})
		}
		q.first = append(q.first, uint32(len(q.edges)))
		if err := m.spend(1 + len(g.out(state))); err != nil {
			return nil, err
		}
	}
	return q, nil
}

// reachableQuotient returns the system of the classes that initial reaches,
// numbered breadth first. Marks become silent loops and cuts again.
func reachableQuotient(m *meter, g *graph, c classes, initial uint32, labels []string) (*lts.System, error) {
	last, edges := lastStates(g, c)
	q := &lts.System{Labels: slices.Clip(labels), First: append(room[uint32](c.count+1), 0), Edges: room[lts.Edge](edges)}
	number, queue := nones(c.count), append(room[uint32](c.count), initial)
	number[initial] = 0
	steps, batch, targets := make([]step, 0, 16), make([]lts.State, 0, batchSize), make([]uint32, 0, batchSize)
	for q.States() < len(queue) {
		batch, targets = batch[:0], targets[:0]
		for _, class := range nextBatch(queue[q.States():]) {
			batch = append(batch, last[class])
		}
		g.warmOut(batch, c.of)
		firstEdge := len(q.Edges)
		for _, state := range batch {
			steps = g.signature(steps, state, c.of)
			for _, s := range steps {
				switch label, class := s.label(), s.class(); {
				case label < g.diverges:
					q.Edges, targets = append(q.Edges, lts.Edge{Label: label}), append(targets, class)
				case label == g.diverges:
					q.Edges, targets = append(q.Edges, lts.Edge{Label: lts.Tau}), append(targets, c.of[state])
				default:
					q.Cut = append(q.Cut, lts.State(q.States()))
				}
			}
			q.First = append(q.First, uint32(len(q.Edges)))
			if err := m.spend(1 + len(g.out(state))); err != nil {
				return nil, err
			}
		}
		warm(number, targets)
		for i, class := range targets {
			if number[class] == none {
				number[class], queue = uint32(len(queue)), append(queue, class)
			}
			q.Edges[firstEdge+i].To = number[class]
		}
	}
	q.Cut = slices.Compact(q.Cut)
	return q, nil
}
