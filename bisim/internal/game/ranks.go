package game

import (
	"math"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// unranked is the rank of a pair that the attacker is not known to win.
const unranked = math.MaxUint32

// Ranking is a winning strategy for the attacker.
type Ranking interface {
	// rank bounds the rounds that a win takes: from a ranked pair the attacker has
	// a move to which every reply leads to a lower rank.
	rank(Pair) uint32
	// block is the same for two states only if no game of so many rounds tells them apart.
	block(state lts.State, rounds uint32) uint32
}

// replyRank returns the rank of the better pair that the attacker can go on from.
func replyRank(r Ranking, attack, reply move) uint32 {
	ends, vias := Pair{attack.to, reply.to}, Pair{attack.via, reply.via}
	if ends == vias {
		return r.rank(ends)
	}
	return min(r.rank(ends), r.rank(vias))
}

// deepestSearch bounds the recursion of Hasten.
const deepestSearch = 256

// Hasten looks for the fastest win from one of the pairs, of at most so many
// rounds, by iterative deepening. It only ever lowers ranks, so they stay valid
// even if it runs out of budget.
func (s *Solver) Hasten(b *budget.Budget, pairs []Pair, rounds int) (won Pair, found bool, err error) {
	s.budget = b
	for depth := 1; depth <= min(rounds, deepestSearch) && s.budget.Err() == nil; depth++ {
		for _, p := range pairs {
			if s.winsWithin(p, uint32(depth)) {
				return p, true, nil
			}
		}
	}
	return Pair{}, false, s.budget.Err()
}

func (s *Solver) winsWithin(p Pair, rounds uint32) bool {
	if rounds == 0 || p.First == p.Second {
		return false
	}
	at := s.position(p)
	if known := s.positions[at]; known.rank <= rounds || known.lasts >= rounds {
		return known.rank <= rounds
	}
	for _, side := range s.sides(p, new([2]Pair)) {
		for _, attack := range s.moves(side.First) {
			if s.refutesAll(attack, s.replies(side.Second, attack.label), rounds-1) {
				s.positions[at].rank = min(s.positions[at].rank, rounds)
				return true
			}
		}
	}
	s.positions[at].lasts = rounds
	return false
}

func (s *Solver) refutesAll(attack move, replies []move, rounds uint32) bool {
	for _, reply := range replies {
		if !s.budget.Work(1) {
			return false
		}
		if !s.winsWithin(Pair{attack.to, reply.to}, rounds) && !s.winsWithin(Pair{attack.via, reply.via}, rounds) {
			return false
		}
	}
	return s.budget.Err() == nil
}
