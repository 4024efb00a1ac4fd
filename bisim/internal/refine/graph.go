package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

// graph is a system as the algorithms need it.
//
// Invariant: an edge with the silent label leads to a higher state, so there is
// no silent cycle, and counting down visits silent successors first.
//
// Labels from diverges up are marks, on edges to a last, extra state. The first
// marks a state that stands for a silent cycle. Each of the others marks one cut state.
type graph struct {
	first    []uint32
	edges    []lts.Edge
	silent   lts.Label // lts.Tau, or none if every step counts
	diverges lts.Label
	labels   int // marks included
}

func (g *graph) states() int { return len(g.first) - 1 }

func (g *graph) out(state lts.State) []lts.Edge { return g.edges[g.first[state]:g.first[state+1]] }

// newGraph returns the graph of a system, and the place of each state in it.
// If the system keeps the invariant as it is, they share memory and place is nil.
func newGraph(m *meter, system *lts.System, mode Mode) (g *graph, place []lts.State, err error) {
	g = &graph{
		first: system.First, edges: system.Edges, silent: none,
		diverges: lts.Label(len(system.Labels)), labels: len(system.Labels) + 1 + len(system.Cut),
	}
	if mode.Silent {
		g.silent = lts.Tau
	}
	if len(system.Cut) == 0 && (!mode.Silent || g.silentStepsAscend()) {
		return g, nil, nil
	}
	place, count, err := silentComponents(m, g)
	if err != nil {
		return nil, nil, err
	}
	g, err = g.collapse(m, place, count, system.Cut, mode.Divergence)
	return g, place, err
}

func (g *graph) silentStepsAscend() bool {
	for state := range lts.State(g.states()) {
		for _, e := range g.out(state) {
			if e.Label == g.silent && e.To <= state {
				return false
			}
		}
	}
	return true
}

// hasSilentStep reports whether a silent step leads from one class to another.
func (g *graph) hasSilentStep(c classes) bool {
	for state := range lts.State(g.states()) {
		for _, e := range g.out(state) {
			if e.Label == g.silent && c.of[e.To] != c.of[state] {
				return true
			}
		}
	}
	return false
}

// collapse makes one state of each of count silent components, and adds the marks.
func (g *graph) collapse(m *meter, place []lts.State, count int, cut []lts.State, divergence bool) (*graph, error) {
	sink := lts.State(count)
	ends, cyclic := flat.Make[uint32](count+2), make([]bool, count)
	for state, at := range place {
		out := g.out(lts.State(state))
		kept := len(out)
		for _, e := range out {
			if e.Label == g.silent && place[e.To] == at {
				kept--
			}
		}
		if divergence && kept < len(out) && !cyclic[at] {
			cyclic[at] = true
			kept++
		}
		ends[at] += uint32(kept)
		if err := m.spend(1 + len(out)); err != nil {
			return nil, err
		}
	}
	for _, state := range cut {
		ends[place[state]]++
	}
	// Each component's edges are filled in from its end, which leaves its start in ends.
	edges := flat.Make[lts.Edge](int(accumulate(ends)))
	add := func(from lts.State, e lts.Edge) {
		ends[from]--
		edges[ends[from]] = e
	}
	for state, at := range place {
		out := g.out(lts.State(state))
		for i := len(out) - 1; i >= 0; i-- {
			if e := (lts.Edge{Label: out[i].Label, To: place[out[i].To]}); e.Label != g.silent || e.To != at {
				add(at, e)
			}
		}
		if err := m.spend(1 + len(out)); err != nil {
			return nil, err
		}
	}
	for at, marked := range cyclic {
		if marked {
			add(lts.State(at), lts.Edge{Label: g.diverges, To: sink})
		}
	}
	for i, state := range cut {
		add(place[state], lts.Edge{Label: g.diverges + 1 + lts.Label(i), To: sink})
	}
	return &graph{ends, edges, g.silent, g.diverges, g.labels}, nil
}
