package model

import (
	"slices"

	"semeq/internal/flow"
	"semeq/internal/graph"
)

// cutLoops marks steps until every cycle has one, from the outer loops inward
// (Bourdoncle, "Efficient chaotic iteration strategies with widenings", 1993).
// Which step of a cycle is marked affects only how easy a proof is to find.
func (b *builder) cutLoops(steps []*step, depth int) (found bool) {
	for _, loop := range graph.Cycles(steps, successors) {
		if !b.alive() {
			break
		}
		for _, s := range loop {
			s.depth = depth + 1
		}
		cut := cutOf(loop)
		rest := slices.DeleteFunc(loop, func(s *step) bool { return s == cut })
		cut.cut, found = true, true
		cut.innermost = !b.cutLoops(rest, depth+1) && !slices.ContainsFunc(rest, (*step).isPlace)
	}
	return found
}

// cutOf prefers the step just after a loop's exit tests. Those tests then hold
// at the cut, and a run that skips the loop never comes there, which saves the
// invariant a case. The loop's first step is the one by which it is entered.
func cutOf(loop []*step) *step {
	inside := map[*step]bool{}
	for _, s := range loop {
		inside[s] = true
	}
	staying := func(s *step) *step {
		if s.node == nil || s.node.Kind != flow.Test || inside[s.next[0]] == inside[s.next[1]] {
			return nil
		}
		return s.next[slices.IndexFunc(s.next, func(next *step) bool { return inside[next] })]
	}
	cutsHead := func(cut *step) bool {
		onward := func(s *step) []*step {
			return slices.DeleteFunc(slices.Clone(s.next), func(next *step) bool { return next == cut || !inside[next] })
		}
		return cut == loop[0] || !slices.Contains(graph.Reachable(onward(loop[0]), onward), loop[0])
	}
	for _, s := range loop {
		if cut := staying(s); cut != nil && cutsHead(cut) {
			for cut != loop[0] && staying(cut) != nil {
				cut = staying(cut)
			}
			return cut
		}
	}
	return loop[0]
}

func (s *step) chooses() bool { return s.node != nil && s.node.Chooses() }

// isPlace reports whether loop-free code ends before s.
func (s *step) isPlace() bool { return s.cut || s.shown != nil || s.chooses() || s == s.body.end }
