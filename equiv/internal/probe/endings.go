package probe

import (
	"slices"
	"strings"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lts"
)

// Endings is how the runs from a state of a program's system can end. If Open
// is set, some run reaches a cut state, and more may be possible.
type Endings struct {
	Exits    map[string]lts.State // by label, the nearest final state that has it
	Blocks   bool
	Diverges bool
	Open     bool
	Blocked  lts.State // the nearest, if Blocks
	Looping  lts.State // a state on a cycle, if Diverges
}

// IsExit reports whether a label of a program's system leads from a final state to the sink.
func IsExit(label string) bool { return strings.HasPrefix(label, "exit(") }

// EndingsOf returns the endings from a state other than the sink.
func EndingsOf(s *lts.System, from lts.State) Endings {
	e := Endings{Exits: map[string]lts.State{}}
	cut, entering := make([]bool, s.States()), make([]uint32, s.States())
	for _, state := range s.Cut {
		cut[state] = true
	}
	reached := []lts.State{from}
	for i := 0; i < len(reached); i++ {
		state := reached[i]
		out := s.Out(state)
		switch {
		case cut[state]:
			e.Open = true
		case len(out) == 0 && !e.Blocks:
			e.Blocks, e.Blocked = true, state
		case len(out) == 1 && out[0].Label != lts.Tau && IsExit(s.Labels[out[0].Label]):
			if _, known := e.Exits[s.Labels[out[0].Label]]; !known {
				e.Exits[s.Labels[out[0].Label]] = state
			}
			continue
		}
		for _, edge := range out {
			if entering[edge.To]++; entering[edge.To] == 1 && edge.To != from {
				reached = append(reached, edge.To)
			}
		}
	}
	e.Looping, e.Diverges = findCycle(s, reached, entering)
	return e
}

// findCycle peels off the states that nothing leads to. Each that remains has a
// predecessor that remains, so walking backwards must come round.
func findCycle(s *lts.System, reached []lts.State, entering []uint32) (lts.State, bool) {
	var peeled []lts.State
	if entering[reached[0]] == 0 {
		peeled = append(peeled, reached[0])
	}
	for i := 0; i < len(peeled); i++ {
		for _, edge := range s.Out(peeled[i]) {
			if entering[edge.To] > 0 { // not so for the sink
				if entering[edge.To]--; entering[edge.To] == 0 {
					peeled = append(peeled, edge.To)
				}
			}
		}
	}
	first := slices.IndexFunc(reached, func(state lts.State) bool { return entering[state] > 0 })
	if first < 0 {
		return 0, false
	}
	before := make([]lts.State, s.States())
	for _, state := range slices.Backward(reached) {
		if entering[state] > 0 {
			for _, edge := range s.Out(state) {
				before[edge.To] = state
			}
		}
	}
	at := reached[first]
	for entering[at] > 0 {
		entering[at], at = 0, before[at]
	}
	return at, true
}

// Surplus is an ending that one side has, and that the other surely lacks.
type Surplus struct {
	State lts.State // a final or a blocked state, or one on a cycle
	Exit  string    // the label, for a final state
	Loops bool
}

// Beyond returns an ending of e that other cannot have. With total, blocking and running for ever count as endings.
func (e Endings) Beyond(other Endings, total bool) (_ Surplus, found bool) {
	if other.Open {
		return Surplus{}, false
	}
	return e.notAmong(other, total)
}

func (e Endings) notAmong(other Endings, total bool) (first Surplus, found bool) {
	for label, state := range e.Exits {
		if _, shared := other.Exits[label]; !shared && (!found || state < first.State) {
			first, found = Surplus{State: state, Exit: label}, true
		}
	}
	switch {
	case found || !total:
		return first, found
	case e.Blocks && !other.Blocks:
		return Surplus{State: e.Blocked}, true
	}
	return Surplus{State: e.Looping, Loops: true}, e.Diverges && !other.Diverges
}

// compareEndings decides natural, total and partial.
func compareEndings(left, right Endings, relation goal.Relation, refines bool) bisim.Answer {
	if relation == goal.Partial {
		switch {
		case len(left.Exits) == 0 && !left.Open, len(right.Exits) == 0 && !right.Open:
			return bisim.Related
		case len(left.Exits) == 0 || len(right.Exits) == 0:
			return bisim.Undecided
		}
	}
	forth := included(left, right, relation == goal.Total)
	if refines {
		return forth
	}
	switch back := included(right, left, relation == goal.Total); {
	case forth == back:
		return forth
	case forth == bisim.Unrelated || back == bisim.Unrelated:
		return bisim.Unrelated
	}
	return bisim.Undecided
}

func included(a, b Endings, total bool) bisim.Answer {
	switch _, extra := a.notAmong(b, total); {
	case extra && !b.Open:
		return bisim.Unrelated
	case !extra && !a.Open:
		return bisim.Related
	}
	return bisim.Undecided
}
