package refine

import (
	"math/bits"

	"semeq/internal/flat"
	"semeq/lts"
)

// partition is the refinable partition of Valmari and Lehtinen, "Efficient
// minimization of DFAs with partial transition functions" (2008).
//
// Invariant: the states of each block lie together in members, the marked ones first.
type partition struct {
	block    []uint32
	position []uint32 // of each state in members
	members  []lts.State
	spans    []span
}

// span says that a block is members[begin:end], of which members[begin:unmarked] are marked.
type span struct{ begin, unmarked, end uint32 }

func (s span) size() uint32 { return s.end - s.begin }

// newPartition takes over the block of each state. Sizes are those of the blocks.
func newPartition(block, sizes []uint32) partition {
	n := len(block)
	p := partition{block, flat.Make[uint32](n), flat.Make[lts.State](n), room[span](n)}
	begin := uint32(0)
	for _, size := range sizes {
		p.spans = append(p.spans, span{begin, begin, begin})
		begin += size
	}
	for state, b := range block {
		p.put(lts.State(state), p.spans[b].end)
		p.spans[b].end++
	}
	return p
}

func (p *partition) put(state lts.State, at uint32) { p.members[at], p.position[state] = state, at }

func (p *partition) membersOf(block uint32) []lts.State {
	return p.members[p.spans[block].begin:p.spans[block].end]
}

// mark marks a state, unless it is alone, and reports whether it is the first in its block.
func (p *partition) mark(state lts.State) (first bool) {
	s := &p.spans[p.block[state]]
	if s.size() == 1 {
		return false
	}
	at := p.position[state]
	if at < s.unmarked {
		return false
	}
	p.put(p.members[s.unmarked], at)
	p.put(state, s.unmarked)
	s.unmarked++
	return s.unmarked == s.begin+1
}

// addBlock makes a new block of members[begin:end].
func (p *partition) addBlock(begin, end uint32) uint32 {
	block := uint32(len(p.spans))
	p.spans = append(p.spans, span{begin, begin, end})
	for _, state := range p.members[begin:end] {
		p.block[state] = block
	}
	return block
}

// agenda holds blocks by level. It gives the lowest level first, and the newest block of a level.
type agenda struct {
	levels   [33][]uint32
	occupied uint64
}

func (a *agenda) push(block uint32, level uint8) {
	a.levels[level] = append(a.levels[level], block)
	a.occupied |= 1 << level
}

func (a *agenda) isEmpty() bool { return a.occupied == 0 }

func (a *agenda) pop() (block uint32, level uint8) {
	level = uint8(bits.TrailingZeros64(a.occupied))
	last := len(a.levels[level]) - 1
	block, a.levels[level] = a.levels[level][last], a.levels[level][:last]
	if last == 0 {
		a.occupied &^= 1 << level
	}
	return block, level
}
