package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

// untouched is the part of every state that has not been signed.
const untouched = 0

// signer cuts blocks into parts, by the signatures of their states.
//
// Invariant: bisimilar states are in the same block, and get the same part.
type signer struct {
	*graph
	block []uint32
	part  []uint32
	table signatures // numbers the parts
	sizes []uint32   // of the parts; untouched is not counted
}

// newSigner starts with all states in one block.
func newSigner(g *graph) *signer {
	n := g.states()
	return &signer{graph: g, block: flat.Make[uint32](n), part: flat.Make[uint32](n), table: newSignatures(g), sizes: room[uint32](n + 1)}
}

// sign sets the part of each of the states, and expects about so many parts.
// A state must come after those of the list that it reaches silently in its block.
func (s *signer) sign(m *meter, states []lts.State, expected int) error {
	s.table.reset(expected)
	s.table.add(none, nil)
	s.sizes = append(s.sizes[:0], 0)
	block, part, silent := s.block, s.part, s.silent
	for i, state := range states {
		if i%batchSize == 0 {
			s.warmOut(nextBatch(states[i:]), block)
		}
		out, own := s.out(state), block[state]
		steps := s.table.draft(len(out))
		for i, e := range out {
			if target := block[e.To]; e.Label == silent && target == own {
				steps[i] = newStep(inward, part[e.To])
			} else {
				steps[i] = newStep(e.Label, target)
			}
		}
		number := s.table.inductiveNumber(own, toSignature(steps))
		if int(number) == len(s.sizes) {
			s.sizes = append(s.sizes, 0)
		}
		part[state] = number
		s.sizes[number]++
		if err := m.spend(1 + len(out)); err != nil {
			return err
		}
	}
	return nil
}
