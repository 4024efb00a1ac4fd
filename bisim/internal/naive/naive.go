// Package naive computes the five bisimilarities straight from their
// definitions, as greatest fixpoints on pairs of states. It is slow, and exists
// for tests to hold the fast algorithms against.
package naive

import (
	"slices"
	"strings"

	"semeq/lts"
)

// Related returns, for every two states, whether a bisimilarity relates them:
// "strong", "branching", "branching-div", "weak" or "weak-div". A cut state
// counts as having a loop with a label of its own.
//
// Divergence is explicit, as in mCRL2: if one state can run silently for ever
// among states that are related to it, so can the other. On a finite system that
// is the plain relation once each state on a silent cycle has a visible loop.
func Related(system *lts.System, relation string) [][]bool {
	relation, divergence := strings.CutSuffix(relation, "-div")
	g := newGraph(system, divergence)
	answers := map[string]func(p lts.State, e lts.Edge, q lts.State) bool{
		"strong": g.answersStrongly, "branching": g.answersBranching, "weak": g.answersWeakly,
	}[relation]
	follows := func(p, q lts.State) bool {
		return !slices.ContainsFunc(g.out[p], func(e lts.Edge) bool { return !answers(p, e, q) })
	}
	for changed := true; changed; {
		changed = false
		for p := range lts.State(len(g.out)) {
			for q := range p {
				if g.related[p][q] && (!follows(p, q) || !follows(q, p)) {
					g.related[p][q], g.related[q][p], changed = false, false, true
				}
			}
		}
	}
	return g.related
}

type graph struct {
	out     [][]lts.Edge
	silent  [][]lts.State // what each state reaches by zero or more silent steps
	related [][]bool
}

func newGraph(system *lts.System, divergence bool) *graph {
	g := &graph{}
	for p := range lts.State(system.States()) {
		g.out = append(g.out, slices.Clone(system.Out(p)))
		g.silent = append(g.silent, silentlyReached(system, p))
		g.related = append(g.related, slices.Repeat([]bool{true}, system.States()))
	}
	diverges := lts.Label(len(system.Labels))
	for p := range lts.State(system.States()) {
		returns := func(e lts.Edge) bool { return e.Label == lts.Tau && slices.Contains(g.silent[e.To], p) }
		if divergence && slices.ContainsFunc(g.out[p], returns) {
			g.out[p] = append(g.out[p], lts.Edge{Label: diverges, To: p})
		}
	}
	for _, p := range system.Cut {
		g.out[p] = []lts.Edge{{Label: diverges + 1 + p, To: p}}
	}
	return g
}

func silentlyReached(system *lts.System, from lts.State) []lts.State {
	reached := []lts.State{from}
	for i := 0; i < len(reached); i++ {
		for _, e := range system.Out(reached[i]) {
			if e.Label == lts.Tau && !slices.Contains(reached, e.To) {
				reached = append(reached, e.To)
			}
		}
	}
	return reached
}

// answersStrongly reports whether q has a step like e, to a related state.
func (g *graph) answersStrongly(_ lts.State, e lts.Edge, q lts.State) bool {
	return slices.ContainsFunc(g.out[q], func(f lts.Edge) bool { return f.Label == e.Label && g.related[e.To][f.To] })
}

// answersBranching lets q stay for a silent e, or first move silently to a state still related to p.
func (g *graph) answersBranching(p lts.State, e lts.Edge, q lts.State) bool {
	return e.Label == lts.Tau && g.related[e.To][q] ||
		slices.ContainsFunc(g.silent[q], func(r lts.State) bool { return g.related[p][r] && g.answersStrongly(p, e, r) })
}

// answersWeakly lets q move silently before and after its step, which it leaves out for a silent e.
func (g *graph) answersWeakly(_ lts.State, e lts.Edge, q lts.State) bool {
	settles := func(from lts.State) bool {
		return slices.ContainsFunc(g.silent[from], func(r lts.State) bool { return g.related[e.To][r] })
	}
	if e.Label == lts.Tau {
		return settles(q)
	}
	return slices.ContainsFunc(g.silent[q], func(r lts.State) bool {
		return slices.ContainsFunc(g.out[r], func(f lts.Edge) bool { return f.Label == e.Label && settles(f.To) })
	})
}
