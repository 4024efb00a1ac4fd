package lts

import "slices"

// Transition is a step with its label as text. The label "tau" is silent.
type Transition struct {
	From  State
	Label string
	To    State
}

// FromTransitions returns the system with the given transitions, in their
// order. Its states run up to the largest that is mentioned.
func FromTransitions(initial State, transitions ...Transition) *System {
	labels := newLabelTable()
	last := initial
	for _, t := range transitions {
		last = max(last, t.From, t.To)
	}
	sources, edges := make([]State, len(transitions)), make([]Edge, len(transitions))
	for i, t := range transitions {
		sources[i], edges[i] = t.From, Edge{labels.add(t.Label), t.To}
	}
	system := &System{Initial: initial, Labels: labels.names}
	system.First, system.Edges = groupBySource(int(last)+1, sources, edges)
	return system
}

// groupBySource is a stable counting sort of edges by their sources.
func groupBySource(states int, sources []State, edges []Edge) (first []uint32, sorted []Edge) {
	first = make([]uint32, states+2)
	for _, from := range sources {
		first[int(from)+2]++
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	sorted = make([]Edge, len(edges))
	for i, from := range sources {
		sorted[first[from+1]] = edges[i]
		first[from+1]++
	}
	return first[:states+1], sorted
}

// Union returns the two systems side by side, with labels matched by their
// text. The states of b follow those of a, edges keep their order, and the
// initial state is that of a.
func Union(a, b *System) *System {
	shift, offset := State(a.States()), uint32(len(a.Edges))
	union := &System{
		Initial: a.Initial,
		Labels:  a.Labels,
		First:   append(make([]uint32, 0, len(a.First)+b.States()), a.First...),
		Edges:   slices.Concat(a.Edges, b.Edges),
		Cut:     slices.Concat(a.Cut, b.Cut),
	}
	for state := range b.States() {
		union.First = append(union.First, offset+b.First[state+1])
	}
	for i := range b.Cut {
		union.Cut[len(a.Cut)+i] += shift
	}
	var renamed []Label
	union.Labels, renamed = mergeLabels(a.Labels, b.Labels)
	for i, e := range b.Edges {
		union.Edges[len(a.Edges)+i] = Edge{renamed[e.Label], e.To + shift}
	}
	return union
}

// mergeLabels returns a followed by what only b has, and the place of each of b's labels there.
func mergeLabels(a, b []string) (merged []string, renamed []Label) {
	table := newLabelTable()
	for _, name := range a {
		table.add(name)
	}
	renamed = make([]Label, len(b))
	for i, name := range b {
		renamed[i] = table.add(name)
	}
	return table.names, renamed
}
