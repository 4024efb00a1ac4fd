package model

import (
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/internal/flow"
	"semeq/internal/graph"
	"semeq/lang/syntax"
)

// This file decides how each routine is run. One whose recursion is all in tail
// position is inlined, and so becomes a loop. In any other cycle of calls, the
// routines at which a depth-first search closes a cycle become functions, and
// the rest are inlined. No routine is then active twice within one activation
// of a function, so each variable needs only one slot.

// effects is what a routine and its callees can do, as seen by its caller.
type effects struct {
	reads, writes                 varSet
	chooses, blocks, stops, shows bool
}

func (b *builder) classifyRoutines() {
	routines := b.graph.Routines
	b.effects = make([]effects, len(routines))
	for changed := true; changed && b.alive(); {
		changed = false
		for _, r := range slices.Backward(routines) {
			before := b.effects[r.ID]
			b.effects[r.ID] = b.effectsOf(r)
			changed = changed || before != b.effects[r.ID]
		}
	}
	b.recursive = map[*flow.Routine]bool{}
	closers := graph.BackEdgeTargets(b.graph.Main, callees)
	for _, group := range graph.Components(routines, callees) {
		for _, r := range group {
			b.recursive[r] = closers[r] && b.needsStack(group)
		}
	}
}

func callees(r *flow.Routine) []*flow.Routine {
	var started []*flow.Routine
	for _, n := range r.Nodes {
		started = append(started, n.Starts()...)
	}
	return started
}

// needsStack reports whether a call within a cycle of routines leaves work behind.
func (b *builder) needsStack(group []*flow.Routine) bool {
	needs := false
	for _, r := range group {
		if r.Proc == nil { // recursion through a ∥, whose site is no call
			b.declined = true
			return true
		}
		for _, site := range r.Sites {
			needs = needs || slices.Contains(group, site.Routine) && b.after(site).Kind != flow.Return
		}
	}
	return needs
}

func (b *builder) effectsOf(r *flow.Routine) effects {
	var e effects
	for _, n := range r.Nodes {
		b.graph.Reads(n, func(v *flow.Var) { e.reads = e.reads.with(v.ID) })
		if n.Kind == flow.Assign {
			e.writes = e.writes.with(n.Target.ID)
		}
		e.chooses = e.chooses || n.Chooses()
		e.blocks = e.blocks || n.Kind == flow.Abort || mayBeUndefined(n)
		e.stops = e.stops || n.Kind == flow.Stop
		e.shows = e.shows || b.shows(n)
		for _, started := range n.Starts() {
			inner := b.effects[started.ID]
			e = effects{
				e.reads.union(inner.reads), e.writes.union(inner.writes),
				e.chooses || inner.chooses, e.blocks || inner.blocks, e.stops || inner.stops, e.shows || inner.shows,
			}
		}
	}
	for _, v := range r.Own {
		e.reads, e.writes = e.reads.without(v.ID), e.writes.without(v.ID)
	}
	if b.timed() {
		e.writes = e.writes.with(b.clock())
	}
	return e
}

func mayBeUndefined(n *flow.Node) bool {
	found := false
	if term := n.Term(); term != nil {
		syntax.Walk(term, func(part syntax.Node) bool {
			if e, ok := part.(*syntax.Binary); ok && (e.Op == syntax.Quo || e.Op == syntax.Rem) {
				divisor, literal := e.Y.(*syntax.Num)
				found = found || !literal || divisor.Value.Sign() == 0
			}
			return !found
		})
	}
	return found
}

// shows reports whether n assigns to a variable that the relation watches.
func (b *builder) shows(n *flow.Node) bool {
	return n.Kind == flow.Assign && n.Target.Decl == nil && !b.goal.Relation.OnOutcomes() && slices.Contains(b.goal.Watch, n.Target.Name)
}

// isFunction reports whether a routine is determined by its arguments, and is seen only in its results.
func (b *builder) isFunction(r *flow.Routine) bool {
	e := b.effects[r.ID]
	return !e.chooses && !e.stops && !e.shows
}

// runsInTurn reports whether the relation cannot tell a ∥ from its two threads
// in sequence. The threads must not disturb each other or be seen on their way.
// A thread that blocks would hide that the other runs for ever, and a sequence
// fixes the order of two threads' choices.
func (b *builder) runsInTurn(fork *flow.Node) bool {
	x, y := b.effects[fork.Branches[0].ID], b.effects[fork.Branches[1].ID]
	relation := b.goal.Relation
	switch {
	case b.timed() || x.stops || y.stops || x.shows || y.shows:
		return false
	case x.writes.meets(y.reads.union(y.writes)) || y.writes.meets(x.reads):
		return false
	case (x.blocks || y.blocks) && !Blind(relation):
		return false
	}
	return !x.chooses || !y.chooses || relation == goal.Total || goal.WeakTrace.Implies(relation)
}
