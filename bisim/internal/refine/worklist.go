package refine

import (
	"math/bits"
	"slices"

	"semeq/lts"
)

// worklist finishes what the sweeps began. It signs again only the states that
// have a step to a state that moved, and the largest part of a block does not
// move (Martens and Laveaux, TACAS 2026).
//
// Invariant: a state is marked if it has an edge, other than a silent one inside
// its block, to a state that moved since its own block was last split. The states of a
// block that cannot reach a marked one silently agree on their steps, and
// differ from all that can.
type worklist struct {
	*meter
	signer *signer
	partition
	sources sources
	dirty   agenda // the blocks that have marked states
	// waste is, for each block, the logarithm of the work per moved state when
	// it was last split. Wasteful blocks wait: otherwise states with very many
	// edges would be signed again each time that one successor moves.
	waste   []uint8
	scratch []lts.State
}

// refineDirty splits the signer's blocks until they are stable. The states of the blocks from firstNew up have just moved.
func refineDirty(m *meter, s *signer, sizes []uint32, firstNew int) (found classes, err error) {
	w := worklist{meter: m, signer: s, partition: newPartition(s.block, sizes), waste: make([]uint8, s.states())}
	want := make([]wanted, s.states())
	for state, block := range s.block {
		if sizes[block] > 1 {
			want[state] = allEdges
		}
	}
	if w.sources, err = newSources(m, s.graph, want, false); err != nil {
		return found, err
	}
	w.scratch = room[lts.State](s.states())
	err = w.markSources(firstNew)
	for err == nil && !w.dirty.isEmpty() {
		block, _ := w.dirty.pop()
		err = w.split(block)
	}
	return classes{w.block, len(w.spans)}, err
}

// markSources marks the states with an edge into the blocks from firstNew up.
func (w *worklist) markSources(firstNew int) error {
	moved := w.scratch[:0] // a copy, since marking reorders members
	for block := firstNew; block < len(w.spans); block++ {
		moved = append(moved, w.membersOf(uint32(block))...)
	}
	for i, state := range moved {
		if i%batchSize == 0 {
			w.warmMarks(nextBatch(moved[i:]), &w.sources)
		}
		silent := w.sources.silent(state)
		for _, from := range silent {
			if w.block[from] != w.block[state] && w.mark(from) {
				w.schedule(w.block[from])
			}
		}
		begin, end := w.sources.visibleRange(state)
		for _, from := range w.sources.from[begin:end] {
			if w.mark(from) {
				w.schedule(w.block[from])
			}
		}
		if err := w.spend(1 + len(silent) + int(end-begin)); err != nil {
			return err
		}
	}
	return nil
}

func (w *worklist) schedule(block uint32) { w.dirty.push(block, w.waste[block]) }

// split cuts a block by the signatures of its marked states.
func (w *worklist) split(block uint32) error {
	workBefore, firstNew := w.work, len(w.spans)
	marked, err := w.closeMarks(block)
	if err != nil {
		return err
	}
	if err := w.signer.sign(w.meter, marked, min(len(marked), 256)); err != nil {
		return err
	}
	moved := w.separate(block, marked)
	w.waste[block] = uint8(min(bits.Len(uint(w.work-workBefore)/uint(64*(moved+1))), 32))
	return w.markSources(firstNew)
}

// closeMarks also marks the states that reach a marked one by silent steps
// inside the block. It returns all marked states, silent successors first.
func (w *worklist) closeMarks(block uint32) ([]lts.State, error) {
	s, ordered := &w.spans[block], true
	w.sources.warm(nextBatch(w.members[s.begin:s.unmarked]))
	for at := s.begin; at < s.unmarked && w.signer.silent != none; at++ {
		silent := w.sources.silent(w.members[at])
		for _, from := range silent {
			if w.block[from] == block {
				w.mark(from)
				ordered = ordered && w.position[from] > at
			}
		}
		if err := w.spend(len(silent)); err != nil {
			return nil, err
		}
	}
	marked := append(w.scratch[:0], w.members[s.begin:s.unmarked]...)
	if !ordered {
		slices.Sort(marked)
		slices.Reverse(marked)
	}
	return marked, nil
}

// separate makes a block of each part but the largest, and returns how many states moved.
func (w *worklist) separate(block uint32, marked []lts.State) (moved uint32) {
	whole, sizes, part := w.spans[block], w.signer.sizes, w.signer.part
	sizes[untouched] = whole.end - whole.unmarked
	largest := slices.Index(sizes, slices.Max(sizes))
	moved = whole.size() - sizes[largest]

	// A counting sort of the marked states, after which each cursor is at the end of its part.
	cursors, begin := sizes, whole.begin
	for p := 1; p < len(sizes); p++ {
		cursors[p], begin = begin, begin+sizes[p]
	}
	for _, state := range marked {
		w.put(state, cursors[part[state]])
		cursors[part[state]]++
		part[state] = untouched
	}
	cursors[untouched], begin = whole.end, whole.begin
	for i := range cursors {
		p := i + 1
		if p == len(cursors) {
			p = untouched
		}
		if end := cursors[p]; p == largest {
			w.spans[block] = span{begin, begin, end}
		} else if begin < end {
			w.addBlock(begin, end)
		}
		begin = cursors[p]
	}
	return moved
}
