package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

const (
	// A sweep pays if it moves at least one in so many of the states it signs.
	payingShare = 8
	// Setting up the worklist costs about as much as so many sweeps.
	idleSweeps = 2
)

// sweep signs all states and splits all blocks, over and over while that pays,
// as in Blom and Orzan, "Distributed branching bisimulation reduction of state
// spaces" (2003). It reads edges in order and needs no list of predecessors.
// The largest part of a block keeps its number, so a state moves at most log n
// times and there are O(log n) sweeps.
//
// It returns the size of each block, and the first block that the last sweep made.
//
// Invariant: the states of a block agree on their steps, if each block from
// firstNew up is read as the block it came from.
func sweep(m *meter, s *signer) (sizes []uint32, firstNew int, err error) {
	n := s.states()
	active := flat.Make[lts.State](n) // the states that are not alone in their blocks
	for i := range active {
		active[i] = lts.State(n - 1 - i)
	}
	sizes = append(room[uint32](n), uint32(n))
	largest := flat.Make[uint32](n) // the largest part of each block
	for idle, blocks := 0, 1; idle < idleSweeps; {
		if err := s.sign(m, active, min(len(active), 64*blocks)); err != nil {
			return nil, 0, err
		}
		firstNew = len(sizes)
		clear(largest[:firstNew])
		for part := 1; part < len(s.sizes); part++ {
			if best := &largest[s.table.entries[part].block]; s.sizes[part] > s.sizes[*best] {
				*best = uint32(part)
			}
		}
		moved := 0
		blocks = len(s.sizes)
		for part := 1; part < len(s.sizes); part++ {
			if block, size := &s.table.entries[part].block, s.sizes[part]; largest[*block] == uint32(part) {
				sizes[*block] = size
			} else {
				*block, sizes, moved = uint32(len(sizes)), append(sizes, size), moved+int(size)
			}
		}
		if moved == 0 {
			break
		}
		if moved*payingShare < len(active) {
			idle++
		}
		still := active[:0]
		for _, state := range active {
			part := s.part[state]
			s.block[state], s.part[state] = s.table.entries[part].block, untouched
			if s.sizes[part] > 1 {
				still = append(still, state)
			}
		}
		active = still
	}
	return sizes, firstNew, nil
}
