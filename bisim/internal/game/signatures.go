package game

import (
	"cmp"
	"slices"

	"semeq/lts"
)

// updateSignatures renews the signatures that name a state which has moved, and returns their owners.
func (l *Levels) updateSignatures() []lts.State {
	seen := l.moved
	if l.Matching == Weak {
		seen = l.upstream(slices.Clone(seen))
		l.renew(seen, l.silent, l.addSilentMoves)
	}
	var stale []lts.State
	if l.Matching != Strong || l.round == 1 {
		stale = slices.Clone(seen)
	}
	for _, state := range seen {
		for _, e := range l.reverse.Out(state) {
			stale = append(stale, e.To)
		}
	}
	stale = l.upstream(stale)
	l.renew(stale, l.signature, l.addMoves)
	return stale
}

// upstream returns the states whose moves may pass through some states, each after its silent successors.
func (l *Levels) upstream(states []lts.State) []lts.State {
	if l.Matching == Strong {
		l.marks.clear()
		return slices.DeleteFunc(states, func(state lts.State) bool { return !l.marks.add(state) })
	}
	states = l.closure(l.budget, l.reverse, states)
	if len(states) > len(l.rising)/16 { // picking them out is then faster than sorting
		return slices.DeleteFunc(slices.Clone(l.rising), func(state lts.State) bool { return !l.marks.has(state) })
	}
	slices.SortFunc(states, func(s, t lts.State) int { return cmp.Compare(l.height[s], l.height[t]) })
	return states
}

// renew gives each state its own moves, and those that its silent successors have in the table.
func (l *Levels) renew(states []lts.State, table [][]move, addOwn func([]move, lts.State) []move) {
	for _, state := range states {
		moves := addOwn(l.scratch[:0], state)
		for _, e := range l.steps(state, lts.Tau) {
			if l.Matching != Strong && e.To != state && l.budget.Fits(moveBytes*len(moves)) {
				moves = append(moves, table[e.To]...)
			}
		}
		if l.scratch = moves; !l.budget.Work(1 + len(moves)) {
			return
		}
		moves = sortMoves(moves)
		l.budget.Keep(moveBytes * (len(moves) - len(table[state])))
		table[state] = append(table[state][:0], moves...)
	}
}

func (l *Levels) addSilentMoves(moves []move, state lts.State) []move {
	return append(moves, stay(lts.Tau, l.blockOf[state]))
}

func (l *Levels) addMoves(moves []move, state lts.State) []move {
	if l.Matching != Strong {
		moves = l.addSilentMoves(moves, state)
	}
	if l.diverges(state) {
		moves = append(moves, stay(forever, l.blockOf[state]))
	}
	for _, e := range l.Out(state) {
		if l.Matching != Weak {
			moves = append(moves, l.step(l.blockOf[state], lts.Edge{Label: e.Label, To: l.blockOf[e.To]}))
		} else if e.Label != lts.Tau && l.budget.Fits(moveBytes*len(moves)) {
			for _, end := range l.silent[e.To] {
				moves = append(moves, stay(e.Label, end.to))
			}
		}
	}
	return moves
}

func (l *Levels) silentOrder() (ready []lts.State, height []uint32) {
	height, below := make([]uint32, l.States()), make([]int, l.States())
	for state := range lts.State(l.States()) {
		if below[state] = len(l.steps(state, lts.Tau)); l.diverges(state) {
			below[state]--
		}
		if below[state] == 0 {
			ready = append(ready, state)
		}
	}
	for i := 0; i < len(ready) && l.budget.Work(1); i++ {
		height[ready[i]] = uint32(i)
		for _, e := range l.reverse.Out(ready[i]) {
			if e.Label == lts.Tau && e.To != ready[i] {
				if below[e.To]--; below[e.To] == 0 {
					ready = append(ready, e.To)
				}
			}
		}
	}
	return ready, height
}
