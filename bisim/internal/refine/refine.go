// Package refine finds the classes of the five bisimilarities, and quotients.
//
// A system first becomes a graph without silent cycles, whose cuts and
// divergence are ordinary edges (graph.go). If that graph has no cycle at all,
// one pass gives its strong or branching classes (acyclic.go). Otherwise one
// block of all states is split until it is stable: by sweeps over all states
// while many of them move (sweep.go), then only where something changed
// (worklist.go). Weak bisimilarity starts from the branching quotient, and has
// the same two cases (weak_acyclic.go, weak_split.go).
//
// Memory is linear in the system: the silent closure is never stored.
package refine

import (
	"context"

	"semeq/lts"
)

// Mode chooses a bisimilarity. The zero value is strong bisimilarity.
type Mode struct {
	Silent     bool // silent steps may go unanswered: branching bisimilarity
	Weak       bool // with Silent: weak bisimilarity
	Divergence bool // with Silent: divergence is preserved
}

// none stands for no state, class or label.
const none = ^uint32(0)

// Classes returns the class of each state of a valid system, numbered in the order of their first states.
func Classes(ctx context.Context, system *lts.System, mode Mode) ([]uint32, error) {
	found, err := classify(&meter{ctx: ctx}, system, mode)
	if err != nil {
		return nil, err
	}
	class, number := make([]uint32, system.States()), nones(found.count)
	next := uint32(0)
	for state := range class {
		c := found.classOf(lts.State(state))
		if number[c] == none {
			number[c] = next
			next++
		}
		class[state] = number[c]
	}
	return class, nil
}

// Reduce returns the quotient of the reachable part of a valid system.
func Reduce(ctx context.Context, system *lts.System, mode Mode) (*lts.System, error) {
	m, initial, labels := &meter{ctx: ctx}, system.Initial, system.Labels
	found, err := classify(m, system, mode)
	if err != nil {
		return nil, err
	}
	return reachableQuotient(m, found.graph, found.classes, found.classOf(initial), labels)
}

// classes partitions the states of a graph into count classes, of which none is empty.
type classes struct {
	of    []uint32
	count int
}

// classified is a graph that stands for a system, with its classes.
type classified struct {
	graph *graph
	classes
	place []lts.State // where each state of the system is in the graph; nil if under its own number
}

func (c *classified) classOf(state lts.State) uint32 {
	if c.place != nil {
		state = c.place[state]
	}
	return c.of[state]
}

func classify(m *meter, system *lts.System, mode Mode) (found classified, err error) {
	if err = m.ctx.Err(); err != nil {
		return found, err
	}
	if found.graph, found.place, err = newGraph(m, system, mode); err != nil {
		return found, err
	}
	if found.classes, err = branchingClasses(m, found.graph); err != nil || !mode.Weak || !found.graph.hasSilentStep(found.classes) {
		return found, err
	}
	if found.graph, err = quotientGraph(m, found.graph, found.classes); err != nil {
		return found, err
	}
	if found.place == nil {
		found.place = found.of
	} else {
		for state, at := range found.place {
			found.place[state] = found.of[at]
		}
	}
	found.classes, err = weakClasses(m, found.graph)
	return found, err
}

// branchingClasses gives strong bisimilarity if g has no silent label.
func branchingClasses(m *meter, g *graph) (classes, error) {
	switch order, err := g.successorsFirst(m); {
	case err != nil:
		return classes{}, err
	case order != nil:
		return acyclicClasses(m, g, order)
	}
	s := newSigner(g)
	sizes, firstNew, err := sweep(m, s)
	if err != nil || firstNew == len(sizes) {
		return classes{s.block, len(sizes)}, err
	}
	return refineDirty(m, s, sizes, firstNew)
}

func weakClasses(m *meter, g *graph) (classes, error) {
	switch order, err := g.successorsFirst(m); {
	case err != nil:
		return classes{}, err
	case order != nil:
		return acyclicWeakClasses(m, g, order)
	}
	return splitWeakly(m, g)
}
