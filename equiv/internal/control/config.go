package control

import (
	"encoding/binary"
	"slices"

	"semeq/internal/flow"
)

// Config is a configuration whose variables hold values of type V.
// Invariant: no running thread is at a Fork or a Return, which take no step.
type Config[V any] struct {
	*Program
	shared []V        // the globals, then the main routine's own variables
	root   *Thread[V] // nil once the program has ended
}

// Thread is a stack of routines, which runs unless it waits for its branches.
type Thread[V any] struct {
	// Begun says that the thread is part of the way through the Action that it is at.
	Begun    bool
	frames   []frame[V]
	parent   *Thread[V]
	branches [2]*Thread[V] // nil once they have ended
}

type frame[V any] struct {
	routine *flow.Routine
	at      *flow.Node // where it goes on; nil if that is unknown, which ends the run
	own     []V
}

// Start returns the first configuration. Every variable has the zero V.
func Start[V any](p *Program) *Config[V] { return At[V](p, p.Main.Entry) }

// At returns a configuration with one thread, at n. Nothing is known of who started
// n's routine, so the run ends when that returns. Every variable has the zero V.
func At[V any](p *Program, n *flow.Node) *Config[V] {
	c := &Config[V]{Program: p, shared: make([]V, len(p.Globals)+len(p.Main.Own)), root: &Thread[V]{}}
	for r := n.Routine; r != nil; r = r.Outer {
		c.root.frames = append(c.root.frames, frame[V]{routine: r})
		if r != p.Main {
			c.root.top().own = make([]V, len(r.Own))
		}
	}
	slices.Reverse(c.root.frames)
	c.root.top().at = n
	c.settle(c.root)
	return c
}

func enter[V any](r *flow.Routine) frame[V] { return frame[V]{r, r.Entry, make([]V, len(r.Own))} }

func (t *Thread[V]) top() *frame[V] { return &t.frames[len(t.frames)-1] }

// At returns the node that t runs next.
func (t *Thread[V]) At() *flow.Node { return t.top().at }

// Depth returns the height of t's stack.
func (t *Thread[V]) Depth() int { return len(t.frames) }

// Place returns where the i-th routine on t's stack goes on, counting from the bottom.
func (t *Thread[V]) Place(i int) *flow.Node { return t.frames[i].at }

func (t *Thread[V]) waits() bool { return t.branches != [2]*Thread[V]{} }

// each visits t and the threads below it, from left to right.
func (t *Thread[V]) each(visit func(*Thread[V])) {
	if t != nil {
		visit(t)
		t.branches[0].each(visit)
		t.branches[1].each(visit)
	}
}

// Ended reports whether c is final.
func (c *Config[V]) Ended() bool { return c.root == nil }

// Root returns the thread that began the run, or nil if that has ended.
func (c *Config[V]) Root() *Thread[V] { return c.root }

// Alone reports whether the root is the only thread.
func (c *Config[V]) Alone() bool { return c.root != nil && !c.root.waits() }

// Running lists the threads that may step, from left to right.
func (c *Config[V]) Running() (running []*Thread[V]) {
	c.root.each(func(t *Thread[V]) {
		if !t.waits() {
			running = append(running, t)
		}
	})
	return running
}

// Globals returns the values of the globals, which the caller may change.
func (c *Config[V]) Globals() []V { return c.shared[:len(c.Program.Globals)] }

// Slot returns the copy of v that t means, or nil if it has none. Procedures
// are not values, so under static scope that is the newest copy on its stack.
func (c *Config[V]) Slot(t *Thread[V], v *flow.Var) *V {
	if v.Owner == nil || v.Owner == c.Main {
		return &c.shared[c.slots[v.ID]]
	}
	for ; t != nil; t = t.parent {
		for i := len(t.frames) - 1; i >= 0; i-- {
			if t.frames[i].routine == v.Owner {
				return &t.frames[i].own[c.slots[v.ID]]
			}
		}
	}
	return nil
}

// Step makes t take its node's step, on to one of the node's successors. An
// Assign stores value. An Action may also stay where it is.
func (c *Config[V]) Step(t *Thread[V], to *flow.Node, value V) {
	n := t.At()
	t.top().at, t.Begun = to, n.Kind == flow.Action && to == n
	switch n.Kind {
	case flow.Stop:
		c.root = nil
		return
	case flow.Assign:
		*c.Slot(t, n.Target) = value
	case flow.Call:
		t.call(n.Callee)
	}
	c.settle(t)
}

// call first drops the routines that have nothing left to do, unless the callee can see their variables.
func (t *Thread[V]) call(callee *flow.Routine) {
	for len(t.frames) > 1 && t.At() != nil && t.At().Kind == flow.Return && !encloses(t.top().routine, callee) {
		t.frames = t.frames[:len(t.frames)-1]
	}
	t.frames = append(t.frames, enter[V](callee))
}

func encloses(outer, r *flow.Routine) bool {
	for r = r.Outer; r != nil && r != outer; {
		r = r.Outer
	}
	return r != nil
}

func (c *Config[V]) settle(t *Thread[V]) {
	for t != nil && !t.waits() {
		switch n := t.At(); {
		case n == nil:
			c.root, t = nil, nil
		case n.Kind == flow.Fork:
			t.top().at = n.Next
			for i, r := range n.Branches { // a branch takes at least one step, so it cannot end here
				t.branches[i] = &Thread[V]{parent: t, frames: []frame[V]{enter[V](r)}}
				c.settle(t.branches[i])
			}
		case n.Kind != flow.Return:
			return
		case len(t.frames) > 1:
			t.frames = t.frames[:len(t.frames)-1]
		case t.parent == nil:
			c.root, t = nil, nil
		default:
			t.parent.branches[slices.Index(t.parent.branches[:], t)] = nil
			t = t.parent
		}
	}
}

// Clone returns a copy of c that shares nothing changeable with it.
func (c *Config[V]) Clone() *Config[V] {
	return &Config[V]{c.Program, slices.Clone(c.shared), c.root.clone(nil)}
}

func (t *Thread[V]) clone(parent *Thread[V]) *Thread[V] {
	if t == nil {
		return nil
	}
	twin := &Thread[V]{Begun: t.Begun, frames: slices.Clone(t.frames), parent: parent}
	for i := range twin.frames {
		twin.frames[i].own = slices.Clone(twin.frames[i].own)
	}
	twin.branches = [2]*Thread[V]{t.branches[0].clone(twin), t.branches[1].clone(twin)}
	return twin
}

// Size is about the work of copying c.
func (c *Config[V]) Size() int {
	size := 4 + len(c.shared)
	c.root.each(func(t *Thread[V]) {
		for _, f := range t.frames {
			size += 2 + len(f.own)
		}
	})
	return size
}

// Frames counts the routines that are under way, in all threads.
func (c *Config[V]) Frames() (frames int) {
	c.root.each(func(t *Thread[V]) { frames += len(t.frames) })
	return frames
}

// AppendPlace appends bytes that identify c but for its values, and that are no prefix of another's.
func (c *Config[V]) AppendPlace(key []byte) []byte { return c.root.appendPlace(key) }

func (t *Thread[V]) appendPlace(key []byte) []byte {
	if t == nil {
		return append(key, 0)
	}
	header := 2 * len(t.frames)
	if t.Begun {
		header++
	}
	key = binary.AppendUvarint(key, uint64(header))
	for _, f := range t.frames {
		if f.at == nil {
			key = binary.AppendVarint(key, int64(-1-f.routine.ID))
		} else {
			key = binary.AppendVarint(key, int64(f.at.ID))
		}
	}
	return t.branches[1].appendPlace(t.branches[0].appendPlace(key))
}

// Cell is a copy of a variable.
type Cell[V any] struct {
	Var   *flow.Var
	Value *V
}

// Cells lists the variables whose values may still matter. Configurations at the
// same place list the same variables in the same order.
func (c *Config[V]) Cells() (cells []Cell[V]) {
	live := make(varSet, c.words)
	if c.Ended() {
		for _, v := range c.Observed {
			live.add(v)
		}
	}
	c.root.each(func(t *Thread[V]) {
		for _, f := range t.frames {
			if f.at != nil && c.sets != nil {
				live.addAll(c.at(f.at))
			}
		}
	})
	add := func(vars []*flow.Var, values []V) {
		for i, v := range vars {
			if c.sets == nil || live.has(v) || c.alwaysLive(v) {
				cells = append(cells, Cell[V]{v, &values[i]})
			}
		}
	}
	add(c.Program.Globals, c.shared)
	add(c.Main.Own, c.shared[len(c.Program.Globals):])
	c.root.each(func(t *Thread[V]) {
		for _, f := range t.frames {
			add(f.routine.Own[:len(f.own)], f.own)
		}
	})
	return cells
}

// IsLive reports whether the value of some copy of v may still matter to a run that has not ended.
func (c *Config[V]) IsLive(v *flow.Var) (live bool) {
	c.root.each(func(t *Thread[V]) {
		live = live || slices.ContainsFunc(t.frames, func(f frame[V]) bool { return f.at != nil && c.Live(f.at, v) })
	})
	return live
}

// Doomed reports whether the graph alone shows that no run from c ends.
func (c *Config[V]) Doomed() bool {
	if !c.deadEnds {
		return false
	}
	returns, stops := true, false
	c.root.each(func(t *Thread[V]) {
		for _, f := range t.frames {
			if f.at != nil {
				returns, stops = returns && c.returns[f.at.ID], stops || c.stops[f.at.ID]
			}
		}
	})
	return !returns && !stops
}
