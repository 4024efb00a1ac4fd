package hml

import (
	"slices"

	"semeq/lts"
)

// Move is a path that a modality allows.
type Move struct {
	Path     []lts.Edge
	Via, End lts.State // where Guard and Then are judged; the same if it ends without a step
	Stays    bool      // it ends without a step
	Choices  int       // states in which such a move can end; with 0 there is no move
}

// trail is a path, as its last edge and the trail before it.
type trail struct {
	edge   lts.Edge
	before int32 // -1 for the empty path
}

// mover searches the moves of one node from one state, breadth first.
type mover struct {
	*Checked
	node   *Node
	trails []trail

	best  Value
	last  int // the best move's trail
	stays bool
	ends  []lts.State
}

// BestMove returns a shortest of the moves for a node that make it truest. Where the
// node holds, that is the fastest attack, and where it fails, the most stubborn reply.
func (c *Checked) BestMove(node int32, from lts.State) Move {
	m := mover{Checked: c, node: &c.formula[node], best: False, trails: []trail{{lts.Edge{To: from}, -1}}}
	if m.node.Op != Step {
		m.extendSilently(0)
	}
	if m.node.Op == Diverge {
		return m.bestLoop()
	}
	before := len(m.trails)
	for i := 0; m.node.mayStay() && i < before; i++ {
		m.considerStay(i)
	}
	if !m.node.mayStay() || len(m.node.Guard) > 0 {
		m.addSteps(before)
	}
	if len(m.ends) == 0 {
		return Move{}
	}
	move := Move{Path: m.path(m.last), End: m.end(m.last), Via: m.end(m.last), Stays: m.stays, Choices: len(c.region.distinct(m.ends))}
	if !m.stays {
		move.Via = m.end(int(m.trails[m.last].before))
	}
	return move
}

func (m *mover) end(trail int) lts.State { return m.trails[trail].edge.To }

// extendSilently adds a trail to each state that the trails from start on reach silently.
func (m *mover) extendSilently(start int) {
	var seen []lts.State
	for i := start; i < len(m.trails); i++ {
		seen = m.region.add(seen, m.end(i))
	}
	for i := start; i < len(m.trails) && m.budget.Work(1); i++ {
		for _, e := range m.system.Out(m.end(i)) {
			if e.Label == lts.Tau && !m.region.in[e.To] {
				seen, m.trails = m.region.add(seen, e.To), append(m.trails, trail{e, int32(i)})
			}
		}
	}
	m.region.finish(seen)
}

// considerStay skips a silent path whose end fails the guard alone, since a play
// cannot go back to before a last step that was not made.
func (m *mover) considerStay(trail int) {
	guard, then := m.all(m.node.Guard, m.end(trail)), m.all(m.node.Then, m.end(trail))
	if trail == 0 || guard > Unknown || then < Unknown {
		m.consider(trail, min(guard, then), true)
	}
}

func (m *mover) addSteps(before int) {
	label := m.label(m.node)
	for i := range before {
		for _, e := range m.system.Out(m.end(i)) {
			if e.Label == label {
				m.trails = append(m.trails, trail{e, int32(i)})
			}
		}
	}
	if m.node.Op == Weak {
		m.extendSilently(before)
	}
	for i := before; i < len(m.trails); i++ {
		via := m.end(int(m.trails[i].before))
		m.consider(i, min(m.all(m.node.Guard, via), m.all(m.node.Then, m.end(i))), false)
	}
}

func (m *mover) consider(trail int, value Value, stays bool) {
	if m.ends = append(m.ends, m.end(trail)); value > m.best {
		m.best, m.last, m.stays = value, trail, stays
	}
}

func (m *mover) path(last int) (path []lts.Edge) {
	for t := m.trails[last]; t.before >= 0; t = m.trails[t.before] {
		path = append(path, t.edge)
	}
	slices.Reverse(path)
	return path
}

// bestLoop returns a silent path whose last edge leads back to a state on it.
// Its Choices are the states from which a silent run can go on for ever.
func (m *mover) bestLoop() Move {
	states := make([]lts.State, len(m.trails))
	for i := range states {
		states[i] = m.end(i)
	}
	m.evaluateThen(m.node, states)
	for i, state := range states {
		if m.then[state] > False {
			m.consider(i, m.then[state], false)
		}
	}
	if len(m.ends) == 0 || m.best == Unknown || m.budget.Err() != nil {
		return Move{}
	}
	path, at := m.path(m.last), m.end(m.last)
	var seen []lts.State
	for !m.region.in[at] {
		seen = m.region.add(seen, at)
		e := m.nextInLoop(at)
		path, at = append(path, e), e.To
	}
	m.region.finish(seen)
	return Move{Path: path, Via: at, End: at, Choices: len(m.ends)}
}

// nextInLoop returns a silent edge that keeps the best value, and closes the loop if one does.
func (m *mover) nextInLoop(from lts.State) (next lts.Edge) {
	for _, e := range slices.Backward(m.system.Out(from)) {
		if e.Label == lts.Tau && m.then[e.To] >= m.best {
			if next = e; m.region.in[e.To] {
				break
			}
		}
	}
	return next
}
