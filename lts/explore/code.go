package explore

import (
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// A configuration is one vector of slots: the free variables, then for each
// thread a program counter and a stack, and for each unit its local variables.
//
// A unit is a routine compiled for one thread and one enclosing unit, so that
// every variable it names has a fixed slot. Recursion saves a unit's slots on
// the stack and restores them (shallow binding). Recursion through ∥ needs ever
// more units, so units are compiled when they are first started.

// code is a program's instructions, as far as they are compiled.
type code struct {
	*analysis
	main    *thread
	final   *instr // where main rests in a final state; in the sink its counter is 0
	threads []*thread
	units   []*unit
	slots   int
	size    int // instructions
}

type thread struct {
	id              int
	pc, stack       int // slots; a thread that is not running has pc 0, and stack is 0 without calls
	code            []*instr
	spin            *instr // steps to itself for ever
	parent, sibling *thread
	units           map[unitKey]*unit
}

type unitKey struct {
	routine *flow.Routine
	outer   *unit
}

type unit struct {
	unitKey
	id     int
	thread *thread
	own    map[*flow.Var]int
	first  int // its own slots are first, first+1, …
	entry  edge
}

type instr struct {
	kind flow.Kind
	// simple means that the fast paths may run it: it is silent, has no trap, and some edge of it is direct.
	simple     bool
	inert      bool
	checkpoint bool  // every cycle passes one
	cost       int32 // in steps of the budget
	pc         int64
	target     int
	number     numberFunc
	truth      truthFunc
	next, alt  edge

	node    *flow.Node
	unit    *unit
	watched bool
	traps   []syntax.Cond
	started [2]*unit // a call's callee, or a fork's branches
}

type edge struct {
	to     *instr
	dead   []int // slots to clear
	direct bool  // it leads to a step, with no thread to start and no routine to leave
}

func newCode(a *analysis) *code {
	c := &code{analysis: a, slots: len(a.names)}
	c.main = c.newThread(nil)
	c.final = c.main.add(&instr{kind: flow.Return})
	c.unitOf(c.main, a.graph.Main, nil)
	// Compiling ahead makes the slots independent of which states were explored before.
	for i := 0; i < len(c.units) && c.size < 4096+2*len(a.graph.Nodes); i++ {
		u := c.units[i]
		first := int(u.entry.to.pc)
		for _, in := range u.thread.code[first : first+len(u.routine.Nodes)] {
			c.link(in)
		}
	}
	return c
}

func (c *code) newSlots(count int) int {
	c.slots += count
	return c.slots - count
}

func (c *code) newThread(parent *thread) *thread {
	t := &thread{id: len(c.threads), pc: c.newSlots(1), code: []*instr{nil}, parent: parent, units: map[unitKey]*unit{}}
	if c.calls {
		t.stack = c.newSlots(1)
	}
	t.spin = t.add(&instr{kind: flow.Skip, cost: 1})
	t.spin.next.to = t.spin
	c.threads = append(c.threads, t)
	return t
}

func (t *thread) add(in *instr) *instr {
	in.pc = int64(len(t.code))
	t.code = append(t.code, in)
	return in
}

// link compiles the units that an instruction starts, unless that is done.
func (c *code) link(in *instr) {
	from := in.unit
	switch {
	case in.started[0] != nil:
	case in.kind == flow.Call:
		outer := from
		for outer.routine != in.node.Callee.Outer {
			outer = outer.outer
		}
		in.started[0] = c.unitOf(from.thread, in.node.Callee, outer)
	case in.kind == flow.Fork:
		left, right := c.newThread(from.thread), c.newThread(from.thread)
		left.sibling, right.sibling = right, left
		in.started = [2]*unit{c.unitOf(left, in.node.Branches[0], from), c.unitOf(right, in.node.Branches[1], from)}
	}
}

func (c *code) unitOf(t *thread, r *flow.Routine, outer *unit) *unit {
	key := unitKey{r, outer}
	if u := t.units[key]; u != nil {
		return u
	}
	u := &unit{unitKey: key, id: len(c.units), thread: t, own: map[*flow.Var]int{}, first: c.newSlots(len(r.Own))}
	t.units[key], c.units, c.size = u, append(c.units, u), c.size+len(r.Nodes)
	for i, v := range r.Own {
		u.own[v] = u.first + i
	}
	instrs := make([]instr, len(r.Nodes))
	for i, n := range r.Nodes {
		instrs[i] = c.compile(u, n)
		t.add(&instrs[i])
		for way, next := range n.Successors() {
			e := [...]*edge{&instrs[i].next, &instrs[i].alt}[way]
			e.to = &instrs[next.ID-r.Entry.ID]
			for _, v := range c.deaths[n.ID][way] {
				e.dead = append(e.dead, c.slot(u, v))
			}
			e.direct = next.Kind != flow.Fork && next.Kind != flow.Return
		}
		instrs[i].simple = instrs[i].simple && (instrs[i].next.direct || instrs[i].alt.direct)
	}
	u.entry.to = &instrs[0]
	return u
}

func (c *code) compile(u *unit, n *flow.Node) instr {
	in := instr{kind: n.Kind, node: n, unit: u, inert: c.inert[n.ID], checkpoint: n.Decides || n.Kind == flow.Call}
	terms := termCompiler{slot: func(ref *syntax.Ref) int { return c.slotOf(u, ref) }}
	switch n.Kind {
	case flow.Assign:
		in.target, in.number, in.watched = c.slot(u, n.Target), terms.number(n.Value), c.watches(n.Target)
	case flow.Test:
		in.truth = terms.truth(n.Cond)
	}
	if in.checkpoint {
		in.traps = c.traps[n.Source]
	}
	in.cost = int32(1 + terms.size/16)
	in.simple = (n.Kind == flow.Assign || n.Kind == flow.Test || n.Kind == flow.Skip) && !in.watched && in.traps == nil
	return in
}

func (c *code) slotOf(u *unit, ref *syntax.Ref) int { return c.slot(u, c.graph.Var(ref)) }

func (c *code) slot(u *unit, v *flow.Var) int {
	if v.Owner == nil {
		return v.ID
	}
	for u.routine != v.Owner {
		u = u.outer
	}
	return u.own[v]
}
