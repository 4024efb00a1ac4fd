package symbolic

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// maxSplits is how often one region may be split. A loop whose count depends on the input gets there soon.
const maxSplits = 160

// Options say which system to build.
type Options struct {
	// Prune leaves out the steps of a configuration that can never end.
	Prune bool
	// Reduce takes a thread's private step without trying the other threads first.
	// The result is branching bisimilar to the whole system, and agrees with it on divergence.
	Reduce bool
	// Traps are, by loop or call, conditions under which it runs silently for ever.
	Traps map[syntax.Stmt][]syntax.Cond
	// Cut, if not nil, is asked after each step whether to leave the rest of the run to the caller.
	Cut func(Arrival) bool
	// Tracked, if not nil, holds the only variables that count for Arrival.Changed.
	Tracked map[*flow.Var]bool
	// Waits adds a label wherever only metavariables can step, since there the program blocks if they all do.
	Waits bool
}

// Arrival is a configuration just after a step.
type Arrival struct {
	*Config
	Thread  *Thread // the one that moved, or nil if that has ended
	Changed bool    // some live variable has been given a new value since the start
}

// explorer builds one system. Only a configuration that may be met again is looked up.
type explorer struct {
	*Region
	Options
	*System
	numbers map[string]int
	open    []pending
	key     []byte
	moves   []Move
}

type pending struct {
	state   int
	config  *Config
	changed bool
}

// Explore returns the system of a choice between configurations, which it uses
// up. It returns nil if the system cannot be completed.
func (r *Region) Explore(options Options, starts ...*Config) *System {
	e := &explorer{Region: r, Options: options, System: newSystem(), numbers: map[string]int{}}
	if len(starts) == 1 {
		e.initial = e.place(starts[0], false)
	} else {
		e.initial = e.newState()
		for _, c := range starts {
			e.addEdge(e.initial, silent, e.place(c, false))
		}
	}
	for len(e.open) > 0 {
		next := e.open[len(e.open)-1]
		e.open = e.open[:len(e.open)-1]
		if !e.expand(next) || !r.Ring.Budget.Spend(6) || r.splits > maxSplits {
			return nil
		}
	}
	return e.System
}

// place returns the state of c.
func (e *explorer) place(c *Config, changed bool) int {
	if !e.mayRecur(c) {
		return e.admit(c, changed)
	}
	e.key = e.AppendKey(e.key[:0], c)
	if changed && e.Cut != nil {
		e.key = append(e.key, 1)
	}
	state, known := e.numbers[string(e.key)]
	if !known {
		state = e.admit(c, changed)
		e.numbers[string(e.key)] = state
	}
	return state
}

func (e *explorer) admit(c *Config, changed bool) int {
	e.open = append(e.open, pending{e.newState(), c, changed})
	return len(e.edges) - 1
}

// AppendKey appends bytes that identify c, but for its dead variables.
func (r *Region) AppendKey(key []byte, c *Config) []byte {
	key = c.AppendPlace(key)
	for _, cell := range c.Cells() {
		*cell.Value = r.Normal(*cell.Value)
		key = cell.Value.AppendKey(key)
	}
	r.Ring.Budget.Spend(8 + c.Size() + len(key)/8)
	return key
}

// mayRecur reports whether c may close a cycle, or is about to branch.
func (e *explorer) mayRecur(c *Config) bool {
	running := c.Running()
	if len(running) != 1 {
		return len(running) > 1
	}
	n := running[0].At()
	return n.Decides || c.Branches(n) || c.Repeats(n) && n.Next.Kind == flow.Return
}

func (e *explorer) expand(from pending) bool {
	c := from.config
	running := c.Running()
	switch {
	case c.Ended():
		exit := Label{Tag: exitTag}
		for _, v := range c.Observed {
			exit.Values = append(exit.Values, c.Globals()[v.ID])
		}
		e.addEdge(from.state, e.newLabel(exit), sink)
		return true
	case e.Prune && c.Doomed():
		return true
	case len(running) == 1 && e.trapped(c, running[0]):
		e.addEdge(from.state, silent, from.state)
		return true
	}
	moves := e.movesOf(c, running)
	if e.Waits && len(moves) > 0 && !slices.ContainsFunc(moves, func(m Move) bool { return m.Node.Kind != flow.Action }) {
		e.addEdge(from.state, e.newLabel(waiting(c, running)), sink)
	}
	for i, m := range moves {
		next, t := c, running[m.Thread]
		if m.Node.Kind == flow.Action && runsTwice(running, t) {
			return false
		}
		if i < len(moves)-1 {
			if next = c.Clone(); !e.Ring.Budget.Spend(c.Size()) {
				return false
			}
			t = next.Running()[m.Thread]
		}
		e.follow(from, m, next, t)
	}
	return true
}

func (e *explorer) trapped(c *Config, t *Thread) bool {
	stale := c.Fine && c.Forks // the test may have read a value that another thread has changed since
	return !stale && c.Repeats(t.At()) && slices.ContainsFunc(e.Traps[t.At().Source], func(trap syntax.Cond) bool {
		return e.Truths(trap, StoreOf(c, t)).True
	})
}

func (e *explorer) movesOf(c *Config, running []*Thread) []Move {
	if e.Reduce && len(running) > 1 {
		for i, t := range running {
			// Every cycle has a node that repeats, so no thread is put off for ever.
			if n := t.At(); c.Private(n) && !c.Repeats(n) {
				if e.moves = e.Moves(e.moves[:0], c, t, i); len(e.moves) == 1 {
					return e.moves
				}
			}
		}
	}
	e.moves = e.moves[:0]
	for i, t := range running {
		e.moves = e.Moves(e.moves, c, t, i)
	}
	return e.moves
}

// follow adds the edge for a step of t, which changes c.
func (e *explorer) follow(from pending, m Move, c *Config, t *Thread) {
	if m.Node.Kind == flow.Action {
		e.addEdge(from.state, e.newLabel(e.act(m, c, t)), sink)
		return
	}
	label, changed := silent, from.changed
	if e.Visible(c, t, m) {
		label = e.newLabel(Label{Tag: m.Node.Target.Name + "=", Values: []poly.Poly{m.Value}})
	}
	writes := e.Cut != nil && m.Node.Kind == flow.Assign && (e.Tracked == nil || e.Tracked[m.Node.Target]) &&
		(!c.IsLive(m.Node.Target) || !m.Value.Equal(e.Normal(*c.Slot(t, m.Node.Target))))
	c.Step(t, m.To, m.Value)
	if e.Cut == nil || c.Ended() || e.Prune && c.Doomed() {
		e.addEdge(from.state, label, e.place(c, changed))
		return
	}
	if changed = changed || writes && c.IsLive(m.Node.Target); !slices.Contains(c.Running(), t) {
		t = nil
	}
	if !e.Cut(Arrival{c, t, changed}) {
		e.addEdge(from.state, label, e.place(c, changed))
		return
	}
	leaf := e.newState()
	e.addEdge(from.state, label, leaf)
	e.addEdge(leaf, e.newLabel(Label{Tag: cutTag, Next: c}), sink)
}
