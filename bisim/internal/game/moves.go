package game

import (
	"cmp"
	"math"
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// forever labels the move that runs silently into a loop, and stays there.
const forever lts.Label = math.MaxUint32 - 1

// move is what a player does in one round.
type move struct {
	label lts.Label
	to    lts.State
	via   lts.State // the state before the last step if the matching is branching, and else to
}

const moveBytes = 12

func compareMoves(m, n move) int {
	if order := compareEdges(lts.Edge{Label: m.label, To: m.to}, lts.Edge{Label: n.label, To: n.to}); order != 0 {
		return order
	}
	return cmp.Compare(m.via, n.via)
}

// sortMoves sorts moves in place and drops repeats.
func sortMoves(moves []move) []move {
	slices.SortFunc(moves, compareMoves)
	return slices.Compact(moves)
}

// stay is the move that ends in a state without a last step.
func stay(label lts.Label, state lts.State) move { return move{label, state, state} }

// step is the move whose last step is an edge.
func (a *Arena) step(from lts.State, e lts.Edge) move {
	if a.Matching == Branching {
		return move{e.Label, e.To, from}
	}
	return move{e.Label, e.To, e.To}
}

func (a *Arena) diverges(state lts.State) bool {
	return a.Divergence && a.hasStep(state, lts.Edge{Label: lts.Tau, To: state})
}

// moveTable lists the moves of the states that it is asked about, and of no others.
type moveTable struct {
	*Arena
	budget *budget.Budget
	known  map[lts.State][]move
}

func newMoveTable(b *budget.Budget, a *Arena) moveTable {
	return moveTable{a, b, map[lts.State][]move{}}
}

// moves returns the moves from a state, sorted.
func (t moveTable) moves(from lts.State) []move {
	moves, known := t.known[from]
	if !known {
		moves = t.list(from)
		t.known[from] = moves
		t.budget.Keep(64 + moveBytes*cap(moves))
		t.budget.Work(1 + len(moves))
	}
	return moves
}

// replies returns the moves from a state that match a label.
func (t moveTable) replies(from lts.State, label lts.Label) []move {
	if label == lts.Tau && t.Matching == Weak && !t.Symmetric {
		return []move{stay(lts.Tau, from)}
	}
	moves := t.moves(from)
	start, _ := slices.BinarySearchFunc(moves, move{label: label}, compareMoves)
	end, _ := slices.BinarySearchFunc(moves, move{label: label + 1}, compareMoves)
	return moves[start:end]
}

// list works out the moves from a state. A state weakly simulates all that it
// reaches silently, so in that game no move needs to end in a silent step.
func (t moveTable) list(from lts.State) (moves []move) {
	if t.Matching == Strong {
		for _, e := range t.Out(from) {
			moves = append(moves, t.step(from, e))
		}
		return moves
	}
	for _, state := range t.closure(t.budget, &t.System, []lts.State{from}) {
		if t.Symmetric {
			moves = append(moves, stay(lts.Tau, state))
		}
		if t.diverges(state) {
			moves = append(moves, stay(forever, state))
		}
		for _, e := range t.Out(state) {
			if e.Label != lts.Tau || t.Matching == Branching {
				moves = append(moves, t.step(state, e))
			}
		}
	}
	if moves = sortMoves(moves); t.Matching == Weak && t.Symmetric {
		return t.withSilentEnds(moves)
	}
	return moves
}

// withSilentEnds lets each visible move go on silently.
func (t moveTable) withSilentEnds(moves []move) (longer []move) {
	var ends []lts.State
	for i, m := range moves {
		ends = append(ends, m.to)
		if i+1 < len(moves) && moves[i+1].label == m.label {
			continue
		}
		if m.label != lts.Tau && m.label != forever {
			ends = t.closure(t.budget, &t.System, ends)
			slices.Sort(ends)
		}
		if !t.budget.Fits(moveBytes * (len(longer) + len(ends))) {
			return nil
		}
		for _, end := range ends {
			longer = append(longer, stay(m.label, end))
		}
		ends = ends[:0]
	}
	return longer
}
