// Package game plays the comparison games on the joint quotient of two systems.
// An attacker moves in one system, and a defender must match the move in the other.
//
// A cut state may help the defender and never helps the attacker, so a win for
// the attacker holds for every continuation.
package game

import (
	"cmp"
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// Matching says what counts as a move.
type Matching int

// The matchings.
const (
	Strong    Matching = iota // one step
	Weak                      // one visible step or none, with silent steps around it
	Branching                 // the same without silent steps after it; the state before it counts too
)

// Rules define a game.
type Rules struct {
	Matching   Matching
	Symmetric  bool // the attacker may change sides, as in a bisimulation
	Divergence bool // running silently for ever is a move
}

// Pair is a position. Unless the game is symmetric, the attacker moves from First.
type Pair struct{ First, Second lts.State }

// Arena is a quotient, with each state's edges sorted by label and target.
// Unless the matching is strong, its only silent cycles are loops, which mark divergence.
type Arena struct {
	lts.System
	Rules
	open  []bool      // states in which a cut may give the defender any reply; nil without cuts
	twin  []lts.State // see PairUp
	marks *marks
}

// NewArena returns the quotient of a system by its classes: those of strong
// bisimilarity for a strong matching, and else those of branching bisimilarity,
// with divergence if the rules have it.
func NewArena(b *budget.Budget, system *lts.System, class []uint32, rules Rules) (*Arena, error) {
	classes := int(slices.Max(class)) + 1
	a := &Arena{Rules: rules, marks: &marks{at: make([]uint32, classes)}}
	a.Labels, a.First, a.Edges = system.Labels, make([]uint32, classes+1), make([]lts.Edge, 0, classes)
	first, members := group(classes, func(add func(key, item uint32)) {
		for state, c := range class {
			add(c, lts.State(state))
		}
	})
	for c := range uint32(classes) {
		if !a.addClass(b, system, class, members[first[c]:first[c+1]]) {
			return nil, b.Err()
		}
		a.First[c+1] = uint32(len(a.Edges))
	}
	if len(system.Cut) > 0 {
		a.addCuts(b, system.Cut, class)
	}
	return a, b.Err()
}

// addClass appends the edges of one class. A member without inert steps has
// them all. If there is none, the class can diverge.
func (a *Arena) addClass(b *budget.Budget, system *lts.System, class []uint32, members []lts.State) bool {
	self := lts.Edge{Label: lts.Tau, To: class[members[0]]}
	inert := func(e lts.Edge) bool { return a.Matching != Strong && e.Label == lts.Tau && class[e.To] == self.To }
	start := len(a.Edges)
	for _, state := range members {
		out := system.Out(state)
		if !b.Work(1 + len(out)) {
			return false
		}
		bottom := !slices.ContainsFunc(out, inert)
		if bottom {
			a.Edges = a.Edges[:start]
		}
		for _, e := range out {
			if !inert(e) || a.Divergence {
				a.Edges = append(a.Edges, lts.Edge{Label: e.Label, To: class[e.To]})
			}
		}
		if bottom {
			break
		}
	}
	a.Edges = a.Edges[:start+len(sortEdges(a.Edges[start:]))]
	return true
}

func (a *Arena) addCuts(b *budget.Budget, cut []lts.State, class []uint32) {
	for _, state := range cut {
		a.Cut = append(a.Cut, class[state])
	}
	open := a.Cut
	if a.Matching != Strong {
		open = a.closure(b, a.reversed(), slices.Clone(a.Cut))
	}
	a.open = make([]bool, a.States())
	for _, state := range open {
		a.open[state] = true
	}
}

func (a *Arena) isOpen(state lts.State) bool { return a.open != nil && a.open[state] }

func (a *Arena) isSilent(label lts.Label) bool { return label == lts.Tau && a.Matching != Strong }

// Deterministic reports whether a trace leads to one state at most. Then traces decide every game.
func (a *Arena) Deterministic() bool {
	for state := range lts.State(a.States()) {
		out := a.Out(state)
		for i, e := range out {
			if a.isSilent(e.Label) || i > 0 && out[i-1].Label == e.Label {
				return false
			}
		}
	}
	return true
}

// ReachesCut reports whether some run from a state ends in a cut state.
func (a *Arena) ReachesCut(from lts.State) bool {
	if a.open == nil {
		return false
	}
	a.marks.clear()
	a.marks.add(from)
	for reached := []lts.State{from}; len(reached) > 0; reached = reached[1:] {
		if a.open[reached[0]] {
			return true
		}
		for _, e := range a.Out(reached[0]) {
			if a.marks.add(e.To) {
				reached = append(reached, e.To)
			}
		}
	}
	return false
}

// closure drops the repeats from states, and adds all that they reach silently
// in graph, which is the arena or its reverse.
func (a *Arena) closure(b *budget.Budget, graph *lts.System, states []lts.State) []lts.State {
	a.marks.clear()
	states = slices.DeleteFunc(states, func(state lts.State) bool { return !a.marks.add(state) })
	for i := 0; i < len(states); i++ {
		out := graph.Out(states[i])
		if !b.Work(1 + len(out)) {
			break
		}
		for _, e := range out {
			if e.Label == lts.Tau && a.marks.add(e.To) {
				states = append(states, e.To)
			}
		}
	}
	return states
}

// reversed returns the arena with its edges turned round, and no longer sorted.
func (a *Arena) reversed() *lts.System {
	first, edges := group(a.States(), func(add func(key uint32, item lts.Edge)) {
		for state := range lts.State(a.States()) {
			for _, e := range a.Out(state) {
				add(e.To, lts.Edge{Label: e.Label, To: state})
			}
		}
	})
	return &lts.System{First: first, Edges: edges}
}

func compareEdges(e, f lts.Edge) int {
	return cmp.Compare(uint64(e.Label)<<32|uint64(e.To), uint64(f.Label)<<32|uint64(f.To))
}

// sortEdges sorts edges in place and drops repeats.
func sortEdges(edges []lts.Edge) []lts.Edge {
	slices.SortFunc(edges, compareEdges)
	return slices.Compact(edges)
}

// span returns where the edges with a label lie among sorted edges.
func span(edges []lts.Edge, label lts.Label) (from, to int) {
	from, _ = slices.BinarySearchFunc(edges, lts.Edge{Label: label}, compareEdges)
	to, _ = slices.BinarySearchFunc(edges, lts.Edge{Label: label + 1}, compareEdges)
	return from, to
}

func (a *Arena) steps(state lts.State, label lts.Label) []lts.Edge {
	from, to := span(a.Out(state), label)
	return a.Out(state)[from:to]
}

func (a *Arena) hasStep(state lts.State, e lts.Edge) bool {
	_, found := slices.BinarySearchFunc(a.Out(state), e, compareEdges)
	return found
}
