package lts

import (
	"slices"

	"semeq/internal/flat"
)

// Transition is a step with its label as text. The label "tau" is silent.
type Transition struct {
	From  State
	Label string
	To    State
}

// FromTransitions returns the system with the given transitions, in their
// order. Its states run up to the largest that is mentioned.
func FromTransitions(initial State, transitions ...Transition) *System {
	labels, last := newLabelTable(), initial
	runs, edges := make([]run, len(transitions)), make([]Edge, len(transitions))
	for i, t := range transitions {
		runs[i], edges[i] = run{t.From, 1}, Edge{labels.add([]byte(t.Label)), t.To}
		last = max(last, t.From, t.To)
	}
	system := &System{Initial: initial, Labels: labels.names()}
	system.First, system.Edges = groupBySource(int(last)+1, [][]run{runs}, edges)
	return system
}

// run says that the next edges of a list leave one state.
type run struct {
	from  State
	edges uint32
}

// groupBySource is a stable counting sort of edges, whose sources the runs give
// in order. Edges that are sorted already stay where they are.
func groupBySource(states int, runs [][]run, edges []Edge) (first []uint32, sorted []Edge) {
	first = flat.Make[uint32](states + 1)
	ascending, previous := true, State(0)
	for _, some := range runs {
		for _, r := range some {
			first[r.from+1] += r.edges
			ascending, previous = ascending && r.from >= previous, r.from
		}
	}
	for state := range states {
		first[state+1] += first[state]
	}
	if ascending {
		return first, edges
	}
	sorted = flat.Make[Edge](len(edges))
	for _, some := range runs {
		for _, r := range some {
			copy(sorted[first[r.from]:], edges[:r.edges])
			first[r.from] += r.edges
			edges = edges[r.edges:]
		}
	}
	copy(first[1:], first) // each entry has moved on to the start of the next state
	first[0] = 0
	return first, sorted
}

// Union returns two valid systems side by side, with labels matched by their
// text. The states of b follow those of a, the labels of a keep their numbers,
// edges keep their order, and the initial state is that of a.
func Union(a, b *System) *System {
	shift, offset := State(a.States()), uint32(len(a.Edges))
	union := &System{
		Initial: a.Initial,
		First:   flat.Make[uint32](len(a.First) + b.States()),
		Edges:   flat.Make[Edge](len(a.Edges) + len(b.Edges)),
		Cut:     slices.Concat(a.Cut, b.Cut),
	}
	var renamed []Label
	union.Labels, renamed = mergeLabels(a.Labels, b.Labels)
	copy(union.First, a.First)
	copy(union.Edges, a.Edges)
	for state, first := range b.First {
		union.First[int(shift)+state] = offset + first
	}
	for i, e := range b.Edges {
		union.Edges[len(a.Edges)+i] = Edge{renamed[e.Label], shift + e.To}
	}
	for i := range b.Cut {
		union.Cut[len(a.Cut)+i] += shift
	}
	return union
}

// mergeLabels returns a followed by what only b has, and the place of each of b's labels there.
func mergeLabels(a, b []string) (merged []string, renamed []Label) {
	merged, renamed = slices.Clip(a), make([]Label, len(b))
	places := make(map[string]Label, len(a))
	for label := len(a) - 1; label >= 0; label-- {
		places[a[label]] = Label(label)
	}
	for label, name := range b {
		place, known := places[name]
		if !known {
			place, merged = Label(len(merged)), append(merged, name)
		}
		renamed[label] = place
	}
	return merged, renamed
}
