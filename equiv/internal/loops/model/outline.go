package model

import (
	"slices"

	"semeq/internal/flow"
	"semeq/internal/graph"
)

// outlineLoops makes a tail-recursive function of each loop that has one way in
// and one way out, and that a function can stand for. A proof can then speak of
// what the whole loop computes, wherever and in whatever order it is run.
func (b *builder) outlineLoops(steps []*step) {
	for _, loop := range graph.Cycles(steps, successors) {
		if (b.outlined || loop[0].body != b.main) && !b.timed() && b.alive() && b.outline(loop) {
			b.outlineLoops(loop)
		}
	}
}

func (b *builder) outline(loop []*step) bool {
	head, outer, inside := loop[0], loop[0].body, map[*step]bool{}
	for _, s := range loop {
		inside[s] = true
	}
	exit, single := exitOf(loop, inside)
	entersMidway := func(s *step) bool {
		return !inside[s] && slices.ContainsFunc(s.next, func(next *step) bool { return inside[next] && next != head })
	}
	if !single || slices.ContainsFunc(loop, b.isNoFunction) || slices.ContainsFunc(b.steps, entersMidway) || inside[outer.entry] && outer.entry != head {
		return false
	}
	inner := &body{name: "loop", entry: head}
	inner.end = b.newStep(&step{stack: stack{body: inner}})
	first := b.newStep(&step{stack: stack{body: outer}, callee: inner, next: []*step{exit}})
	again := b.newStep(&step{stack: stack{body: inner}, callee: inner, next: []*step{inner.end}})
	inner.sites, b.bodies = []*step{first}, append(b.bodies, inner)
	if outer.entry == head {
		outer.entry = first
	}
	for _, s := range b.steps {
		for i, next := range s.next {
			switch {
			case next == head && inside[s]:
				s.next[i] = again
			case next == head:
				s.next[i] = first
			case inside[s] && !inside[next]:
				s.next[i] = inner.end
			}
		}
	}
	for _, s := range loop {
		if s.body = inner; s.callee != nil {
			inner.writes = inner.writes.union(s.callee.writes)
		} else if s.node.Kind == flow.Assign {
			inner.writes = inner.writes.with(s.node.Target.ID)
		}
	}
	return true
}

// exitOf returns the one step that follows a loop, leaving out breaks.
func exitOf(loop []*step, inside map[*step]bool) (exit *step, single bool) {
	for _, s := range loop {
		for _, next := range s.next {
			if inside[next] {
				continue
			}
			for next.node != nil && next.node.Kind == flow.Skip { // every cycle has a test or a call
				next = next.next[0]
			}
			if exit != nil && exit != next {
				return nil, false
			}
			exit = next
		}
	}
	return exit, exit != nil
}

func (b *builder) isNoFunction(s *step) bool {
	return s.shown != nil || s.chooses() || s.node != nil && mayBeUndefined(s.node) && !Blind(b.goal.Relation)
}
