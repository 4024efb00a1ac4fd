package refine

import (
	"math/bits"
	"slices"

	"semeq/internal/flat"
	"semeq/lts"
)

// A step is a label and the class that it leads to. A signature is a set of
// steps, sorted and without repeats.
type step uint64

// inward labels a silent step whose target has its class from the same pass.
// It sorts last.
const inward = none

func newStep(label lts.Label, class uint32) step { return step(label)<<32 | step(class) }

func (s step) label() lts.Label { return lts.Label(s >> 32) }

func (s step) class() uint32 { return uint32(s) }

// toSignature sorts steps in place and drops repeats.
func toSignature(steps []step) []step {
	if len(steps) > 24 {
		slices.Sort(steps)
		return slices.Compact(steps)
	}
	size := min(len(steps), 1)
	for _, s := range steps[size:] {
		at := size
		for at > 0 && steps[at-1] > s {
			at--
		}
		if at > 0 && steps[at-1] == s {
			continue
		}
		for i := size; i > at; i-- {
			steps[i] = steps[i-1]
		}
		steps[at] = s
		size++
	}
	return steps[:size]
}

// includes reports whether one signature has every step of another.
func includes(whole, part []step) bool {
	if len(part) > len(whole) {
		return false
	}
	for _, s := range part {
		at := 0
		if len(whole) > 16 {
			at, _ = slices.BinarySearch(whole, s)
		}
		for at < len(whole) && whole[at] < s {
			at++
		}
		if at == len(whole) || whole[at] != s {
			return false
		}
		whole = whole[at+1:]
	}
	return true
}

// signatures numbers the distinct pairs of a block and a signature, from 0 in
// the order in which they come. A hash only says where to look: pairs are
// compared in full.
type signatures struct {
	steps   []step
	entries []entry  // and one more, which says where the last ends
	slots   []uint64 // the high half of a hash, then the number plus 1
	hashed  int      // how many slots are taken
	shift   int      // a hash's top bits choose its slot

	// heir is, if it is not nil, the first signature whose newest class is the
	// given one, or 0. That one is found there and not by its hash, which spares
	// a cache miss for most states of a graph with little to merge.
	heir []uint32
}

type entry struct{ start, block uint32 }

// newSignatures has room for the signatures of all of g's states.
func newSignatures(g *graph) signatures {
	t := signatures{steps: room[step](len(g.edges)), entries: room[entry](g.states() + 2)}
	t.reset(min(g.states(), 64))
	return t
}

// reset forgets all signatures, and expects about the given number.
func (t *signatures) reset(expected int) {
	t.steps, t.entries, t.hashed = t.steps[:0], append(t.entries[:0], entry{}), 0
	t.shift = 64 - bits.Len(uint(expected+expected/2+2))
	if size := 1 << (64 - t.shift); size > cap(t.slots) {
		t.slots = flat.Make[uint64](size)
	} else {
		t.slots = t.slots[:size]
		clear(t.slots)
	}
}

// numberInOrder says that the classes in signatures are this table's own numbers, at most n.
func (t *signatures) numberInOrder(n int) { t.heir = flat.Make[uint32](n) }

func (t *signatures) count() int { return len(t.entries) - 1 }

func (t *signatures) at(number uint32) []step {
	return t.steps[t.entries[number].start:t.entries[number+1].start]
}

// draft returns space for a signature of up to n steps, where number can keep it without a copy.
func (t *signatures) draft(n int) []step { return t.steps[len(t.steps) : len(t.steps)+n] }

// add gives a new number to a signature made in the draft.
func (t *signatures) add(block uint32, signature []step) uint32 {
	number := uint32(t.count())
	t.steps = t.steps[:len(t.steps)+len(signature)]
	t.entries[number].block = block
	t.entries = append(t.entries, entry{start: uint32(len(t.steps))})
	return number
}

// number returns the number of a signature made in the draft.
func (t *signatures) number(block uint32, signature []step) uint32 {
	if t.heir != nil && len(signature) > 0 {
		newest := uint32(0)
		for _, s := range signature {
			newest = max(newest, s.class())
		}
		heir := &t.heir[newest]
		if *heir == 0 {
			*heir = t.add(block, signature)
			return *heir
		}
		if slices.Equal(t.at(*heir), signature) {
			return *heir
		}
	}
	const multiplier = 0x9e3779b97f4a7c15
	hash := uint64(block) * multiplier
	for _, s := range signature {
		hash = (bits.RotateLeft64(hash, 27) ^ uint64(s)) * multiplier
	}
	hash &^= uint64(none)
	at := hash >> t.shift
	for ; t.slots[at] != 0; at = (at + 1) & uint64(len(t.slots)-1) {
		if number := t.slots[at] ^ hash - 1; number < uint64(none) &&
			t.entries[number].block == block && slices.Equal(t.at(uint32(number)), signature) {
			return uint32(number)
		}
	}
	number := t.add(block, signature)
	t.slots[at] = hash | uint64(number+1)
	if t.hashed++; 4*t.hashed > 3*len(t.slots) {
		t.grow()
	}
	return number
}

func (t *signatures) grow() {
	old := t.slots
	t.slots, t.shift = flat.Make[uint64](4*len(old)), t.shift-2
	for _, slot := range old {
		if slot != 0 {
			at := slot >> t.shift
			for t.slots[at] != 0 {
				at = (at + 1) & uint64(len(t.slots)-1)
			}
			t.slots[at] = slot
		}
	}
}

// inductiveNumber is number, except that a state which can step silently to
// one that has all its other steps gets that one's number. Only the newest
// target can have them all. This is the inductive signature of Martens and
// Laveaux, "Faster Signature Refinement for Branching Bisimilarity
// Minimization" (TACAS 2026): it is never longer than the state's list of edges.
func (t *signatures) inductiveNumber(block uint32, signature []step) uint32 {
	if last := len(signature) - 1; last >= 0 && signature[last].label() == inward {
		if target := signature[last].class(); includes(t.at(target), signature[:last]) {
			return target
		}
	}
	return t.number(block, signature)
}
