package game

// The approximants of a bisimilarity, by signature refinement that keeps its
// history. Martens and Groote (CONCUR 2023) get formulas of least depth from them.
//
// Invariant: after k rounds, two states share a block exactly if the defender
// survives k rounds from them. The largest part of a block keeps its number
// (Hopcroft), so a state changes its number O(log n) times, and a round looks
// only at states with a move to one that has just done so.

import (
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

type block struct {
	start, end uint32 // in Levels.members
	touched    uint32 // so many members at the start have a new signature
	parent     uint32
	born       uint32 // the round that split it from its parent
}

// Levels tells for how many rounds two states are alike. It takes cut states for blocked.
type Levels struct {
	*Arena
	budget    *budget.Budget
	reverse   *lts.System
	rising    []lts.State // each after its silent successors
	height    []uint32    // of each state in rising
	round     uint32
	blocks    []block
	blockOf   []uint32
	members   []lts.State
	place     []uint32    // of each state in members
	moved     []lts.State // states that the last round gave a new block
	signature [][]move    // each state's moves, with blocks for states
	silent    [][]move    // its silent moves alone, if the matching is weak
	scratch   []move
}

// Separate refines a symmetric game until it tells a pair apart, for at most so many rounds.
func (a *Arena) Separate(b *budget.Budget, p Pair, rounds int) (levels *Levels, apart bool, err error) {
	l := newLevels(b, a)
	l.refineUntil(func() bool { return l.rank(p) != unranked || int(l.round) >= rounds })
	return l, b.Err() == nil && l.rank(p) != unranked, b.Err()
}

func newLevels(b *budget.Budget, a *Arena) *Levels {
	n := a.States()
	l := &Levels{
		Arena: a, budget: b, reverse: a.reversed(), blocks: []block{{end: uint32(n)}},
		blockOf: make([]uint32, n), members: make([]lts.State, n), signature: make([][]move, n),
	}
	for state := range l.members {
		l.members[state] = lts.State(state)
	}
	l.place, l.moved = slices.Clone(l.members), slices.Clone(l.members)
	if a.Matching != Strong {
		l.rising, l.height = l.silentOrder()
	}
	if a.Matching == Weak {
		l.silent = make([][]move, n)
	}
	return l
}

func (l *Levels) rank(p Pair) uint32 {
	rank := uint32(unranked)
	for a, b := l.blockOf[p.First], l.blockOf[p.Second]; a != b; a = l.blocks[a].parent {
		if l.blocks[a].born < l.blocks[b].born {
			a, b = b, a
		}
		rank = l.blocks[a].born
	}
	return rank
}

func (l *Levels) block(state lts.State, rounds uint32) uint32 {
	b := l.blockOf[state]
	for l.blocks[b].born > rounds {
		b = l.blocks[b].parent
	}
	return b
}

func (l *Levels) refineUntil(done func() bool) {
	for len(l.moved) > 0 && !done() && l.budget.Work(1) {
		l.round++
		var touched []uint32
		for _, state := range l.updateSignatures() {
			if l.touch(state) {
				touched = append(touched, l.blockOf[state])
			}
		}
		l.moved = l.moved[:0]
		for _, b := range touched {
			l.split(b)
		}
	}
}

// touch moves a state to the front of its block, and reports whether it is the first there.
func (l *Levels) touch(state lts.State) bool {
	b := &l.blocks[l.blockOf[state]]
	front, from := b.start+b.touched, l.place[state]
	l.put(l.members[front], from)
	l.put(state, front)
	b.touched++
	return b.touched == 1
}

func (l *Levels) put(state lts.State, place uint32) { l.members[place], l.place[state] = state, place }

// split cuts a block into parts of one signature. The members that were not touched
// are one part, since every new signature names a block that theirs does not.
func (l *Levels) split(number uint32) {
	old := l.blocks[number]
	l.blocks[number].touched = 0
	if old.end-old.start == 1 || l.budget.Err() != nil {
		return
	}
	bounds := l.sortBySignature(old.start, old.touched)
	if old.start+old.touched < old.end {
		bounds = append(bounds, old.end-old.start)
	}
	largest := 0
	for i := range len(bounds) - 1 {
		if bounds[i+1]-bounds[i] > bounds[largest+1]-bounds[largest] {
			largest = i
		}
	}
	for i := range len(bounds) - 1 {
		start, end := old.start+bounds[i], old.start+bounds[i+1]
		if i == largest {
			l.blocks[number].start, l.blocks[number].end = start, end
			continue
		}
		for _, state := range l.members[start:end] {
			l.blockOf[state], l.moved = uint32(len(l.blocks)), append(l.moved, state)
		}
		l.blocks = append(l.blocks, block{start: start, end: end, parent: number, born: l.round})
	}
}

// sortBySignature brings equal signatures together among some members, and returns the bounds of the runs.
func (l *Levels) sortBySignature(start, count uint32) (bounds []uint32) {
	if count == 1 {
		return []uint32{0, 1}
	}
	var signatures numbering[move]
	states, parts := l.members[start:start+count], make([]uint32, count)
	for i, state := range states {
		if !l.budget.Work(1 + len(l.signature[state])) {
			return []uint32{0, count}
		}
		parts[i], _ = signatures.number(l.signature[state])
	}
	bounds, sorted := group(len(signatures.lists), func(add func(key, item uint32)) {
		for i, state := range states {
			add(parts[i], state)
		}
	})
	for i, state := range sorted {
		l.put(state, start+uint32(i))
	}
	return bounds
}
