package game

// A local fixpoint over the pairs that a play can reach, after Liu and Smolka
// (ICALP 1998). The defender keeps one reply to each attack, and looks for
// another only when that one is refuted.
//
// Invariant: a position has a rank only if the attacker has a move there to
// which every reply leads to a lower rank. When no work is left, the unranked
// positions that the replies lead to form a simulation, or a bisimulation.

import (
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// Cuts says what a cut state does for the defender.
type Cuts int

// The two extremes, between which every continuation lies.
const (
	CutsHelp  Cuts = iota // it answers every attack
	CutsBlock             // it has no steps
)

type position struct {
	Pair
	rank    uint32
	lasts   uint32 // the defender is known to survive this many rounds
	watches uint32 // a list in Solver.watches; 0 ends it
	queued  bool   // it is waiting to be attacked, or has been
}

// challenge is an attack by a single step, and how far the defender has got with it.
type challenge struct {
	position uint32
	attack   move
	defender lts.State
	tried    uint32 // replies, not counting the first guess
	worst    uint32 // the highest rank that a refuted reply led to
}

// watch says that a challenge's reply leads to a position. It is stale once another reply is tried.
type watch struct{ challenge, tried, next uint32 }

// Solver finds the pairs that the attacker wins.
type Solver struct {
	moveTable
	cuts       Cuts
	likeness   *Levels // guides the first guess, in a large arena
	index      map[Pair]uint32
	positions  []position
	challenges []challenge
	watches    []watch
	starts     []uint32
	waiting    []uint32 // positions to attack
	fallen     []uint32 // ranked positions whose watches are still to be told
}

// NewSolver returns a solver that knows nothing yet. After an error it must not be asked for more.
func NewSolver(b *budget.Budget, a *Arena, cuts Cuts) *Solver {
	return &Solver{moveTable: newMoveTable(b, a), cuts: cuts, index: map[Pair]uint32{}, watches: make([]watch, 1)}
}

// Solve returns one of the pairs that the attacker wins, if there is one.
func (s *Solver) Solve(pairs []Pair) (won Pair, found bool, err error) {
	for _, p := range pairs {
		s.starts = append(s.starts, s.position(p))
		s.enqueue(s.position(p))
	}
	for s.budget.Work(1) {
		for i, at := range s.starts {
			if s.positions[at].rank != unranked {
				return pairs[i], true, nil
			}
		}
		switch {
		case len(s.fallen) > 0:
			s.tellWatches(pop(&s.fallen))
		case len(s.waiting) > 0:
			s.attack(pop(&s.waiting))
		default:
			return Pair{}, false, nil
		}
	}
	return Pair{}, false, s.budget.Err()
}

func pop(queue *[]uint32) uint32 {
	head := (*queue)[0]
	*queue = (*queue)[1:]
	return head
}

func (s *Solver) key(p Pair) Pair {
	if s.Symmetric && p.First > p.Second {
		return Pair{p.Second, p.First}
	}
	return p
}

func (s *Solver) position(p Pair) uint32 {
	p = s.key(p)
	at, known := s.index[p]
	if !known {
		at = uint32(len(s.positions))
		s.positions, s.index[p] = append(s.positions, position{Pair: p, rank: unranked}), at
		s.budget.Keep(80)
	}
	return at
}

func (s *Solver) rank(p Pair) uint32 {
	if at, known := s.index[s.key(p)]; known {
		return s.positions[at].rank
	}
	return unranked
}

// block is the state itself: a solver does not know which states agree on a number of rounds.
func (s *Solver) block(state lts.State, _ uint32) uint32 { return state }

func (s *Solver) enqueue(at uint32) {
	if !s.positions[at].queued {
		s.positions[at].queued, s.waiting = true, append(s.waiting, at)
	}
}

// sides lists the ways to attack at a position, as pairs of attacker and defender.
func (s *Solver) sides(p Pair, into *[2]Pair) []Pair {
	sides := into[:0]
	if p.First == p.Second {
		return sides
	}
	if s.cuts == CutsBlock || !s.isOpen(p.Second) {
		sides = append(sides, p)
	}
	if s.Symmetric && (s.cuts == CutsBlock || !s.isOpen(p.First)) {
		sides = append(sides, Pair{p.Second, p.First})
	}
	return sides
}

// attack makes every attack at a position, unless the defender no longer goes there.
func (s *Solver) attack(at uint32) {
	if !s.needed(at) {
		s.positions[at].queued = false
		return
	}
	for _, side := range s.sides(s.positions[at].Pair, new([2]Pair)) {
		if s.diverges(side.First) {
			s.defend(s.addChallenge(at, stay(forever, side.First), side.Second))
		}
		for _, e := range s.Out(side.First) {
			if !s.budget.Work(1) || s.positions[at].rank != unranked {
				return
			}
			s.challenge(at, side, e)
		}
	}
}

// needed reports whether a position is a start, or some reply still leads to it.
func (s *Solver) needed(at uint32) bool {
	first := &s.positions[at].watches
	for *first != 0 && !s.live(s.watches[*first]) {
		*first = s.watches[*first].next
	}
	return *first != 0 || slices.Contains(s.starts, at)
}

func (s *Solver) live(w watch) bool {
	c := &s.challenges[w.challenge]
	return c.tried == w.tried && s.positions[c.position].rank == unranked
}

// challenge attacks by one edge. The defender first guesses among its own edges,
// which in a weak game often spares it the silent closure.
func (s *Solver) challenge(at uint32, side Pair, e lts.Edge) {
	if s.hasStep(side.Second, e) || s.Matching == Weak && e == (lts.Edge{Label: lts.Tau, To: side.Second}) {
		return // the play reaches a pair of equal states
	}
	c := s.addChallenge(at, s.step(side.First, e), side.Second)
	if guess, found := s.guess(e, side.Second); !found || !s.try(c, s.step(side.Second, guess)) {
		s.defend(c)
	}
}

func (s *Solver) addChallenge(at uint32, attack move, defender lts.State) uint32 {
	s.challenges = append(s.challenges, challenge{position: at, attack: attack, defender: defender})
	s.budget.Keep(40)
	return uint32(len(s.challenges) - 1)
}

// defend moves on to the next reply that is not refuted. If there is none, the attacker wins.
func (s *Solver) defend(index uint32) {
	c := &s.challenges[index]
	for replies := s.replies(c.defender, c.attack.label); int(c.tried) < len(replies); {
		if c.tried++; !s.budget.Work(1) || s.try(index, replies[c.tried-1]) {
			return
		}
	}
	if s.budget.Err() == nil {
		s.positions[c.position].rank, s.fallen = c.worst+1, append(s.fallen, c.position)
	}
}

// try makes a reply the defender's choice, unless it is refuted already.
func (s *Solver) try(index uint32, reply move) bool {
	c := &s.challenges[index]
	if rank := replyRank(s, c.attack, reply); rank != unranked {
		c.worst = max(c.worst, rank)
		return false
	}
	ends, vias := Pair{c.attack.to, reply.to}, Pair{c.attack.via, reply.via}
	s.watch(index, ends)
	if vias != ends {
		s.watch(index, vias)
	}
	return true
}

func (s *Solver) watch(index uint32, p Pair) {
	if p.First == p.Second {
		return
	}
	at := s.position(p)
	s.watches = append(s.watches, watch{index, s.challenges[index].tried, s.positions[at].watches})
	s.positions[at].watches = uint32(len(s.watches) - 1)
	s.budget.Keep(20)
	s.enqueue(at)
}

func (s *Solver) tellWatches(at uint32) {
	for w := s.positions[at].watches; w != 0 && s.budget.Work(1); w = s.watches[w].next {
		if index := s.watches[w].challenge; s.live(s.watches[w]) {
			s.challenges[index].worst = max(s.challenges[index].worst, s.positions[at].rank)
			s.defend(index)
		}
	}
}
