package hml

import (
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// region works on sets of states, in time that depends on the set and not on the system.
type region struct {
	system *lts.System
	budget *budget.Budget
	in     []bool   // all false between calls
	first  []uint32 // of each state's silent predecessors in links; 0 ends a list
	links  []link
}

type link struct {
	state lts.State
	next  uint32
}

func newRegion(b *budget.Budget, system *lts.System) region {
	return region{system: system, budget: b, in: make([]bool, system.States()), first: make([]uint32, system.States())}
}

// add appends a state to a set that is being built, unless it is there.
func (r *region) add(states []lts.State, state lts.State) []lts.State {
	if r.in[state] {
		return states
	}
	r.in[state] = true
	return append(states, state)
}

func (r *region) finish(states []lts.State) []lts.State {
	for _, state := range states {
		r.in[state] = false
	}
	return states
}

func (r *region) addAll(from []lts.State) []lts.State {
	states := make([]lts.State, 0, len(from))
	for _, state := range from {
		states = r.add(states, state)
	}
	return states
}

func (r *region) distinct(states []lts.State) []lts.State { return r.finish(r.addAll(states)) }

// closure returns all that some states reach by zero or more silent steps.
func (r *region) closure(from []lts.State) []lts.State {
	states := r.addAll(from)
	for i := 0; i < len(states) && r.budget.Work(1+len(r.system.Out(states[i]))); i++ {
		for _, e := range r.system.Out(states[i]) {
			if e.Label == lts.Tau {
				states = r.add(states, e.To)
			}
		}
	}
	return r.finish(states)
}

// settle applies a monotone rule to a silently closed set until no value changes.
// The rule may read the values of a state and of its silent successors.
func (r *region) settle(states []lts.State, values []Value, rule func(lts.State) Value) {
	r.linkPredecessors(states)
	queue := r.addAll(states)
	slices.Reverse(queue)
	for ; len(queue) > 0 && r.budget.Work(1+len(r.system.Out(queue[0]))); queue = queue[1:] {
		state := queue[0]
		r.in[state] = false
		if value := rule(state); value != values[state] {
			values[state] = value
			for at := r.first[state]; at != 0; at = r.links[at].next {
				queue = r.add(queue, r.links[at].state)
			}
		}
	}
	r.finish(queue)
}

func (r *region) linkPredecessors(states []lts.State) {
	r.links = append(r.links[:0], link{})
	for _, state := range states {
		r.first[state] = 0
	}
	for i := 0; i < len(states) && r.budget.Work(1); i++ {
		for _, e := range r.system.Out(states[i]) {
			if e.Label == lts.Tau {
				r.links = append(r.links, link{states[i], r.first[e.To]})
				r.first[e.To] = uint32(len(r.links) - 1)
			}
		}
	}
}
