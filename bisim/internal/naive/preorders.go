package naive

import (
	"fmt"
	"slices"

	"semeq/lts"
)

// Simulated returns, for every two states, whether the second simulates the first.
func Simulated(system *lts.System, weak bool) [][]bool {
	g := newGraph(system, false)
	answers := g.answersStrongly
	if weak {
		answers = g.answersWeakly
	}
	for changed := true; changed; {
		changed = false
		for p := range lts.State(len(g.out)) {
			for q := range lts.State(len(g.out)) {
				if g.related[p][q] && slices.ContainsFunc(g.out[p], func(e lts.Edge) bool { return !answers(p, e, q) }) {
					g.related[p][q], changed = false, true
				}
			}
		}
	}
	return g.related
}

// ShortestMissingTrace returns the length of a shortest trace that p has and q
// lacks, or 0 if there is none. It builds the subset automata of both.
func ShortestMissingTrace(system *lts.System, p, q lts.State, weak bool) int {
	settle := func(states []lts.State) []lts.State {
		for _, state := range slices.Clone(states) {
			if weak {
				states = append(states, silentlyReached(system, state)...)
			}
		}
		slices.Sort(states)
		return slices.Compact(states)
	}
	after := func(states []lts.State, label lts.Label) (next []lts.State) {
		for _, state := range states {
			for _, e := range system.Out(state) {
				if e.Label == label && (label != lts.Tau || !weak) {
					next = append(next, e.To)
				}
			}
		}
		return settle(next)
	}
	type node struct {
		mine, yours []lts.State
		length      int
	}
	seen := map[string]bool{}
	for queue := []node{{settle([]lts.State{p}), settle([]lts.State{q}), 0}}; len(queue) > 0; queue = queue[1:] {
		for label := range lts.Label(len(system.Labels)) {
			next := node{after(queue[0].mine, label), after(queue[0].yours, label), queue[0].length + 1}
			key := fmt.Sprint(next.mine, next.yours)
			if len(next.mine) == 0 || seen[key] {
				continue
			}
			if len(next.yours) == 0 {
				return next.length
			}
			seen[key], queue = true, append(queue, next)
		}
	}
	return 0
}
