package refine

import (
	"runtime"

	"semeq/lts"
)

// In a large graph most time goes to waiting for memory, and a loop that
// branches on what it loads waits for one load at a time. The functions here
// load what a batch of states will need, in loops that do not branch on it, so
// that the loads overlap. They change nothing.

const (
	batchSize = 128
	// cachedStates is the size of a graph that stays in the cache anyway.
	cachedStates = 1 << 16
)

// nextBatch returns the first few states.
func nextBatch(states []lts.State) []lts.State { return states[:min(len(states), batchSize)] }

func worthWarming(states int, batch []lts.State) bool { return len(batch) > 2 && states > cachedStates }

// warm loads values[state] for each state.
func warm(values []uint32, batch []lts.State) {
	if !worthWarming(len(values), batch) {
		return
	}
	sum := uint32(0)
	for _, state := range batch {
		sum += values[state]
	}
	runtime.KeepAlive(sum)
}

// warmOut loads the edges of each state, and the class of each target.
func (g *graph) warmOut(batch []lts.State, class []uint32) {
	if !worthWarming(g.states(), batch) {
		return
	}
	warm(g.first, batch)
	sum := uint32(0)
	for _, state := range batch {
		if at := int(g.first[state]); at < len(g.edges) {
			sum += g.edges[at].To
		}
	}
	for _, state := range batch {
		for _, e := range g.out(state) {
			sum += class[e.To]
		}
	}
	runtime.KeepAlive(sum)
}

// warm loads the sources of each state.
func (s *sources) warm(batch []lts.State) {
	if !worthWarming(len(s.first)/2, batch) {
		return
	}
	sum := uint32(0)
	for _, state := range batch {
		sum += s.first[2*state]
	}
	for _, state := range batch {
		if at := int(s.first[2*state]); at < len(s.from) {
			sum += s.from[at]
		}
	}
	runtime.KeepAlive(sum)
}

// warmMarks loads what it takes to mark the sources of each state.
func (p *partition) warmMarks(batch []lts.State, s *sources) {
	if !worthWarming(len(p.block), batch) {
		return
	}
	s.warm(batch)
	sum := uint32(0)
	for _, state := range batch {
		for _, from := range s.from[s.first[2*state]:s.first[2*state+2]] {
			sum += p.block[from] + p.members[p.position[from]]
		}
	}
	runtime.KeepAlive(sum)
}
