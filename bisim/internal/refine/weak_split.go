package refine

import (
	"math/bits"

	"semeq/internal/flat"
	"semeq/lts"
)

// weakSplitter finds weak classes as Kanellakis and Smolka do ("CCS
// expressions, finite state processes, and three problems of equivalence",
// 1990), but searches backwards for the weak steps into a block instead of
// storing them. Small blocks go first, so a large one that loses a few states at
// a time is seldom searched. Time still grows with the number of weak steps,
// which is quadratic on a long silent path with a different exit at each state.
//
// Invariant: for each label and each block that is not on the agenda, either
// all states of a block have a weak step with that label into it, or none has.
type weakSplitter struct {
	*meter
	*graph
	partition
	sources sources
	pending agenda
	level   []uint8  // of each block on the agenda, or 0
	alone   stateSet // in their blocks
	crowded int      // how many states are not

	seen    stateSet
	reached []lts.State
	touched []uint32 // the blocks with marked states

	// The sources of visible edges, as a linked list for each label.
	heads  []uint32
	links  []link
	labels []lts.Label
}

type link struct{ from, next uint32 }

// splitWeakly returns the weak classes of g, and turns its marks of divergence into loops.
func splitWeakly(m *meter, g *graph) (classes, error) {
	n := g.states()
	for state := range lts.State(n) {
		for i, e := range g.out(state) {
			if e.Label == g.diverges {
				g.out(state)[i].To = state // so that only the class itself can answer it
			}
		}
	}
	w := weakSplitter{
		meter: m, graph: g, partition: newPartition(flat.Make[uint32](n), []uint32{uint32(n)}),
		level: make([]uint8, n), crowded: n, alone: newStateSet(n), seen: newStateSet(n), reached: room[lts.State](n),
		heads: nones(g.labels), links: room[link](len(g.edges)),
	}
	w.schedule(0)
	for listedFor := 4 * n; !w.pending.isEmpty() && w.crowded > 0; {
		if w.crowded <= listedFor/4 && (listedFor > n || w.crowded > 64) {
			listedFor = w.crowded
			if err := w.listSources(); err != nil {
				return classes{}, err
			}
		}
		if block, level := w.pending.pop(); w.level[block] == level {
			w.level[block] = 0
			if err := w.splitBy(block); err != nil {
				return classes{}, err
			}
		}
	}
	return classes{w.block, len(w.spans)}, nil
}

// schedule puts a block on the agenda, at the level of its size. An older entry for it lapses.
func (w *weakSplitter) schedule(block uint32) {
	if level := uint8(bits.Len32(w.spans[block].size())); w.level[block] != level {
		w.level[block] = level
		w.pending.push(block, level)
	}
}

// listSources lists only the edges that lie on a weak step of a state that is not yet alone.
func (w *weakSplitter) listSources() (err error) {
	want := make([]wanted, w.states())
	// Silent steps lead upwards, so one pass follows them all.
	for _, kind := range []wanted{allEdges, silentEdges} {
		for state := range lts.State(len(want)) {
			if !w.alone.has(state) {
				want[state] = allEdges
			}
			if want[state] != kind {
				continue
			}
			for _, e := range w.out(state) {
				if e.Label == lts.Tau {
					want[e.To] |= kind
				} else if kind == allEdges {
					want[e.To] |= silentEdges
				}
			}
		}
	}
	w.sources, err = newSources(w.meter, w.graph, want, true)
	return err
}

// splitBy splits every block by its weak steps into the given one.
func (w *weakSplitter) splitBy(block uint32) error {
	for _, state := range w.membersOf(block) {
		w.reach(state)
	}
	if err := w.reachSilently(); err != nil {
		return err
	}
	w.links, w.labels = w.links[:0], w.labels[:0]
	for _, state := range w.reached {
		begin, end := w.sources.visibleRange(state)
		for at := begin; at < end; at++ {
			label := w.sources.labels[at]
			if w.heads[label] == none {
				w.labels = append(w.labels, label)
			}
			w.links = append(w.links, link{w.sources.from[at], w.heads[label]})
			w.heads[label] = uint32(len(w.links) - 1)
		}
	}
	w.splitOffReached()
	for _, label := range w.labels {
		for at := w.heads[label]; at != none; at = w.links[at].next {
			w.reach(w.links[at].from)
		}
		w.heads[label] = none
		if err := w.reachSilently(); err != nil {
			return err
		}
		w.splitOffReached()
	}
	return nil
}

func (w *weakSplitter) reach(state lts.State) {
	if !w.seen.has(state) {
		w.seen.add(state)
		w.reached = append(w.reached, state)
	}
}

// reachSilently adds the states that can step silently to a reached one.
func (w *weakSplitter) reachSilently() error {
	for i, warmed := 0, 0; i < len(w.reached); i++ {
		if i == warmed {
			batch := nextBatch(w.reached[i:])
			w.sources.warm(batch)
			warmed += len(batch)
		}
		silent := w.sources.silent(w.reached[i])
		for _, from := range silent {
			w.reach(from)
		}
		if err := w.spend(1 + len(silent)); err != nil {
			return err
		}
	}
	return nil
}

// splitOffReached parts the reached states from the others in every block, and forgets them.
func (w *weakSplitter) splitOffReached() {
	for _, state := range w.reached {
		w.seen.remove(state)
		if !w.alone.has(state) && w.mark(state) {
			w.touched = append(w.touched, w.block[state])
		}
	}
	for _, block := range w.touched {
		s := w.spans[block]
		if s.unmarked == s.end {
			w.spans[block].unmarked = s.begin
			continue
		}
		w.spans[block].begin = s.unmarked
		for _, half := range [2]uint32{block, w.addBlock(s.begin, s.unmarked)} {
			w.schedule(half)
			if members := w.membersOf(half); len(members) == 1 {
				w.alone.add(members[0])
				w.crowded--
			}
		}
	}
	w.reached, w.touched = w.reached[:0], w.touched[:0]
}
