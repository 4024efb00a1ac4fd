package explore

import (
	"semeq/internal/eval"
	"semeq/internal/flow"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// machine takes single steps on a vector, exactly and in every case. The fast
// paths in settle.go and search.go do the same for simple instructions.
type machine struct {
	*code
	vector
	pool    *pool
	meter   *eval.Meter
	running []*thread // scratch, as are the next three
	options []move
	numbers []value.Int
	lifted  []value.Int
}

// move is one of the steps that an instruction can take.
type move struct {
	edge  *edge
	value value.Int // that an assignment gives
}

func (m *machine) at(t *thread) *instr { return t.code[m.words[t.pc]] }

// start puts the machine in the first configuration from a state.
func (m *machine) start(state value.State) {
	m.fit(m.code)
	m.keepOnly(0)
	for slot, name := range m.names {
		m.set(slot, state[name])
	}
	m.follow(m.main, &m.units[0].entry)
}

// threadsRunning returns the threads that are neither waiting for others nor done.
// The list is good until the next call.
func (m *machine) threadsRunning() ([]*thread, error) {
	m.running = m.running[:0]
	if m.collect(m.main); len(m.running) > m.meter.Limits.Threads {
		return nil, semantics.LimitThreads
	}
	return m.running, nil
}

func (m *machine) collect(t *thread) {
	for in := m.at(t); in != nil && in != m.final; in = m.at(t) {
		if in.kind != flow.Fork {
			m.running = append(m.running, t)
			return
		}
		m.collect(in.started[0].thread)
		t = in.started[1].thread
	}
}

// moves returns the steps of an instruction. The list is good until the next call.
func (m *machine) moves(in *instr) ([]move, error) {
	moves := m.options[:0]
	switch in.kind {
	case flow.Assign:
		values, err := m.values(in)
		if err != nil {
			return nil, err
		}
		for _, v := range values {
			moves = append(moves, move{&in.next, v})
		}
	case flow.Test:
		truths, err := m.truths(in)
		if err != nil {
			return nil, err
		}
		if truths.True {
			moves = append(moves, move{edge: &in.next})
		}
		if truths.False {
			moves = append(moves, move{edge: &in.alt})
		}
	case flow.Choice:
		moves = append(moves, move{edge: &in.next}, move{edge: &in.alt})
	case flow.Skip, flow.Call, flow.Stop:
		moves = append(moves, move{edge: &in.next})
	}
	m.options = moves
	return moves, nil
}

func (m *machine) values(in *instr) (_ []value.Int, err error) {
	if n := in.number(m.words); n != wide {
		m.numbers = append(m.numbers[:0], value.Of(n))
	} else {
		m.numbers, err = m.meter.Numbers(m.numbers[:0], in.node.Value, m.reader(in))
	}
	return m.numbers, err
}

func (m *machine) truths(in *instr) (eval.Truths, error) {
	if t := in.truth(m.words); t != unsure {
		return eval.Truths{True: t == yes, False: t == no}, nil
	}
	return m.meter.Truths(in.node.Cond, m.reader(in))
}

func (m *machine) reader(in *instr) eval.Reader {
	return func(ref *syntax.Ref) value.Int { return m.get(m.slotOf(in.unit, ref)) }
}

// visible reports whether a move changes a watched variable.
func (m *machine) visible(in *instr, mv move) bool {
	return in.watched && !m.get(in.target).Equal(mv.value)
}

// trapped reports whether the only move of the only thread is known never to come to an end.
func (m *machine) trapped(in *instr, mv move) bool {
	return mv.edge == &in.next && in.traps != nil && anyHolds(m.meter, in.traps, m.reader(in))
}

// spinForever replaces the configuration by the one that only steps to itself.
func (m *machine) spinForever() {
	m.keepOnly(0)
	m.words[m.main.pc] = m.main.spin.pc
}

func (m *machine) finish() {
	m.keepOnly(len(m.names))
	m.words[m.main.pc] = m.final.pc
}

func (m *machine) take(t *thread, in *instr, mv move) {
	switch in.kind {
	case flow.Stop:
		m.finish()
	case flow.Call:
		m.call(t, in)
	case flow.Assign:
		m.set(in.target, mv.value)
		fallthrough
	default:
		m.follow(t, mv.edge)
	}
}

// follow moves a thread along an edge, and on through whatever takes no step.
func (m *machine) follow(t *thread, e *edge) {
	for {
		for _, slot := range e.dead {
			m.words[slot] = 0
		}
		in := e.to
		m.words[t.pc] = in.pc
		switch in.kind {
		case flow.Fork:
			m.link(in)
			m.fit(m.code)
			m.follow(in.started[0].thread, &in.started[0].entry)
			t, e = in.started[1].thread, &in.started[1].entry
		case flow.Return:
			if t, e = m.leave(t); t == nil {
				return
			}
		default:
			return
		}
	}
}

// A stack holds two kinds of entry. A positive number is the pc of a call to
// return from. A negative one is -1 - the ID of a unit, on top of its saved slots.

// leave ends a routine, and returns the thread that goes on and its way, if any does.
func (m *machine) leave(t *thread) (*thread, *edge) {
	for !m.stackIsEmpty(t) {
		entry, _ := m.pop(t, m.pool).Int64()
		if entry > 0 {
			return t, &t.code[entry].next
		}
		u := m.units[-1-entry]
		for slot := u.first + len(u.own) - 1; slot >= u.first; slot-- {
			m.set(slot, m.pop(t, m.pool))
		}
	}
	m.words[t.pc] = 0
	switch {
	case t == m.main:
		m.finish()
	case m.words[t.sibling.pc] == 0:
		return t.parent, &m.at(t.parent).next
	}
	return nil, nil
}

func (m *machine) call(t *thread, in *instr) {
	m.link(in)
	m.fit(m.code)
	callee, tail := in.started[0], in.next.to.kind == flow.Return
	if !tail {
		m.push(t, value.Of(in.pc))
	}
	if own := m.words[callee.first : callee.first+len(callee.own)]; len(own) > 0 && m.recursive[callee.routine.ID] {
		if !tail || !m.restoredOnReturn(t, callee) {
			for i := range own {
				m.push(t, m.get(callee.first+i))
			}
			m.push(t, value.Of(int64(-1-callee.id)))
		}
		clear(own)
	}
	m.follow(t, &callee.entry)
}

// restoredOnReturn reports whether u's slots will be restored before any caller
// goes on. Their present values need no saving then, so tail calls leave nothing behind.
func (m *machine) restoredOnReturn(t *thread, u *unit) (found bool) {
	lifted := m.lifted[:0]
	for !found && !m.stackIsEmpty(t) {
		lifted = append(lifted, m.pop(t, m.pool))
		entry, _ := lifted[len(lifted)-1].Int64()
		if entry > 0 {
			break
		}
		saved := m.units[-1-entry]
		found = saved == u
		for range len(saved.own) {
			lifted = append(lifted, m.pop(t, m.pool))
		}
	}
	for i := len(lifted) - 1; i >= 0; i-- {
		m.push(t, lifted[i])
	}
	m.lifted = lifted
	return found
}
