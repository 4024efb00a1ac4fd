package model

import (
	"context"
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/internal/flow"
)

// This file inlines calls and threads, which gives one graph of steps for the
// main program and one for each function, and finds the variables that matter.

// Bounds on a program that is worth a model.
const (
	maxSteps = 5000
	maxSlots = 1000
)

type builder struct {
	ctx      context.Context
	pair     *Pair
	goal     *goal.Goal
	graph    *flow.Graph
	suffix   string
	inputs   map[string]smt.Int
	outlined bool
	declined bool

	effects   []effects // by routine
	recursive map[*flow.Routine]bool
	steps     []*step
	stepAt    map[stack]*step
	stacks    map[stack]*stack
	main      *body
	bodies    []*body // all but main

	side  *Side
	flags varSet    // the variables that are tested, and are only ever given literals
	slots []smt.Int // by the ID of a variable; last the clock
}

// body is the main program, a recursive routine or an outlined loop, with all that is inlined in it.
type body struct {
	name       string
	routine    *flow.Routine
	writes     varSet
	entry, end *step
	sites      []*step
}

// stack is a node and what is to be done when its routine returns.
type stack struct {
	node  *flow.Node
	below *stack
	body  *body
}

// step is a node under one stack. It has no node if it ends a body, calls a loop or follows a watched assignment.
type step struct {
	stack
	next   []*step // after a Test, for true and for false
	callee *body   // of a call that is not inlined
	shown  *flow.Node
	live   varSet

	cut       bool
	depth     int
	innermost bool
	place     *Place
	function  *Function
}

func successors(s *step) []*step { return s.next }

func (b *builder) timed() bool { return b.goal.Relation.CountsSteps() }
func (b *builder) clock() int  { return len(b.graph.Vars) }

func (b *builder) alive() bool {
	b.declined = b.declined || b.ctx.Err() != nil || len(b.steps) > maxSteps
	return !b.declined
}

func (b *builder) build() *Side {
	if b.declined = len(b.graph.Nodes) > maxSteps || len(b.graph.Vars) > maxSlots; b.declined {
		return nil
	}
	b.side = &Side{Clock: smt.Of(0)}
	b.stepAt, b.stacks = map[stack]*step{}, map[stack]*stack{}
	b.classifyRoutines()
	b.main = b.newBody(b.graph.Main)
	for i := 0; i < len(b.steps) && b.alive(); i++ {
		b.link(b.steps[i])
	}
	if !b.alive() {
		return nil
	}
	b.outlineLoops(slices.Clone(b.steps))
	b.findLive()
	b.cutLoops(b.steps, 0)
	if b.summarise(); b.alive() && len(b.side.Functions) > 0 {
		b.dropUnusedParams()
	}
	return b.side
}

func (b *builder) newStep(s *step) *step {
	b.steps = append(b.steps, s)
	return s
}

func (b *builder) newBody(r *flow.Routine) *body {
	body := &body{routine: r, writes: b.effects[r.ID].writes}
	if r.Proc != nil {
		body.name = r.Proc.Name
	}
	body.end = b.newStep(&step{stack: stack{body: body}})
	body.entry = b.at(stack{node: r.Entry, body: body})
	return body
}

// at returns the first step from where s stands.
func (b *builder) at(s stack) *step {
	switch {
	case s.node.Kind == flow.Return && s.below == nil:
		return s.body.end
	case s.node.Kind == flow.Return:
		return b.at(*s.below)
	case s.node.Kind == flow.Fork:
		b.declined = b.declined || !b.runsInTurn(s.node)
		second := b.enter(s.node.Branches[1], s.moved(s.node.Next))
		return b.at(b.enter(s.node.Branches[0], second))
	case b.stepAt[s] == nil:
		b.stepAt[s] = b.newStep(&step{stack: s})
	}
	return b.stepAt[s]
}

func (s stack) moved(to *flow.Node) stack { return stack{to, s.below, s.body} }

// enter returns the start of r, which is to go on at then. A tail call leaves nothing behind.
func (b *builder) enter(r *flow.Routine, then stack) stack {
	if then.node.Kind == flow.Return {
		return then.moved(r.Entry)
	}
	if b.stacks[then] == nil {
		b.stacks[then] = &then
	}
	return stack{r.Entry, b.stacks[then], then.body}
}

func (b *builder) link(s *step) {
	n := s.node
	switch {
	case n == nil:
	case n.Kind == flow.Action:
		b.declined = true
	case n.Kind == flow.Stop:
		s.next = []*step{b.main.end}
	case n.Kind == flow.Call && !b.recursive[n.Callee]:
		s.next = []*step{b.at(b.enter(n.Callee, s.moved(b.after(n))))}
	default:
		for _, next := range n.Successors() {
			s.next = append(s.next, b.at(s.moved(next)))
		}
		if n.Kind == flow.Call {
			s.callee = b.bodyOf(n.Callee)
			s.callee.sites = append(s.callee.sites, s)
		}
		if b.shows(n) {
			b.declined = b.declined || n.Chooses() // the choice and its label would be one step
			s.next = append(s.next, b.newStep(&step{stack: stack{body: s.body}, shown: n, next: slices.Clone(s.next)}))
		}
	}
}

func (b *builder) bodyOf(r *flow.Routine) *body {
	for _, known := range b.bodies {
		if known.routine == r {
			return known
		}
	}
	b.declined = b.declined || !b.isFunction(r)
	b.side.Murky = b.side.Murky || b.effects[r.ID].blocks
	b.bodies = append(b.bodies, b.newBody(r))
	return b.bodies[len(b.bodies)-1]
}

// findLive finds at each step the variables that can affect a decision or what is observed.
func (b *builder) findLive() {
	for _, v := range b.graph.Vars {
		if v.Decl == nil && slices.Contains(b.goal.Observe, v.Name) {
			b.main.end.live = b.main.end.live.with(v.ID)
		}
	}
	for changed := true; changed && b.alive(); {
		changed = false
		for _, s := range slices.Backward(b.steps) {
			live := s.live.union(b.needs(s))
			changed, s.live = changed || live != s.live, live
		}
		for _, body := range b.bodies {
			for _, site := range body.sites {
				live := body.end.live.union(site.next[0].live.within(body.writes))
				changed, body.end.live = changed || live != body.end.live, live
			}
		}
	}
}

func (b *builder) needs(s *step) varSet {
	var live varSet
	if b.timed() {
		live = live.with(b.clock())
	}
	for _, next := range s.next {
		live = live.union(next.live)
	}
	switch n := s.node; {
	case s.shown != nil:
		return live.with(s.shown.Target.ID)
	case s.callee != nil:
		return live.minus(s.callee.writes).union(s.callee.entry.live)
	case n == nil:
		return live
	case n.Kind == flow.Assign && !live.has(n.Target.ID) && !mayBeUndefined(n):
		return live
	case n.Kind == flow.Assign && !b.shows(n):
		live = live.without(n.Target.ID)
	}
	b.graph.Reads(s.node, func(v *flow.Var) { live = live.with(v.ID) })
	return live
}
