package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

// acyclicClasses returns the branching classes of a graph without cycles, in
// one pass over its states, successors first. The idea is that of Dovier, Piazza
// and Policriti, "An efficient algorithm for computing bisimulation equivalence" (2004).
//
// Invariant: the states passed so far have their final classes.
func acyclicClasses(m *meter, g *graph, order []lts.State) (classes, error) {
	class, table := flat.Make[uint32](g.states()), newSignatures(g)
	table.numberInOrder(g.states())
	for _, state := range order {
		out := g.out(state)
		steps := table.draft(len(out))
		for i, e := range out {
			if e.Label == g.silent {
				e.Label = inward
			}
			steps[i] = newStep(e.Label, class[e.To])
		}
		class[state] = table.inductiveNumber(0, toSignature(steps))
		if err := m.spend(1 + len(out)); err != nil {
			return classes{}, err
		}
	}
	return classes{class, table.count()}, nil
}
