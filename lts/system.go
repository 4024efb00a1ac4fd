// Package lts holds labelled transition systems in flat arrays, and reads and
// writes them in the .aut format.
package lts

import (
	"errors"
	"fmt"
)

// State numbers a state, from 0.
type State = uint32

// Label is an index into a system's Labels.
type Label = uint32

// Tau is the silent label.
const Tau Label = 0

// Edge is a transition without its source.
type Edge struct {
	Label Label
	To    State
}

// System is a labelled transition system. Functions that take one never change it.
type System struct {
	Initial State
	Labels  []string // distinct; Labels[Tau] is "tau"
	First   []uint32 // the edges of state s are Edges[First[s]:First[s+1]]
	Edges   []Edge
	// Cut lists the states whose steps are unknown, because a limit ended the
	// exploration there. They have no edges, and are neither blocked nor divergent.
	Cut []State
}

// States returns the number of states.
func (s *System) States() int { return max(len(s.First)-1, 0) }

// Transitions returns the number of transitions.
func (s *System) Transitions() int { return len(s.Edges) }

// Out returns the edges that leave a state.
func (s *System) Out(state State) []Edge { return s.Edges[s.First[state]:s.First[state+1]] }

// Validate returns an error if s breaks the rules of its fields.
func (s *System) Validate() error {
	states := s.States()
	switch {
	case int(s.Initial) >= states:
		return fmt.Errorf("the initial state %d is not one of the system's %d states", s.Initial, states)
	case len(s.Labels) == 0:
		return errors.New("the system lacks the silent label")
	case s.First[0] != 0 || int(s.First[states]) != len(s.Edges):
		return errors.New("the system's index does not span its edges")
	}
	for state := range states {
		if s.First[state] > s.First[state+1] {
			return fmt.Errorf("the edges of state %d end before they start", state)
		}
	}
	for _, e := range s.Edges {
		if int(e.To) >= states || int(e.Label) >= len(s.Labels) {
			return fmt.Errorf("an edge with label %d to state %d is out of range", e.Label, e.To)
		}
	}
	for _, state := range s.Cut {
		if int(state) >= states || len(s.Out(state)) > 0 {
			return fmt.Errorf("the cut state %d is out of range or has edges", state)
		}
	}
	return nil
}
