package explore

import (
	"cmp"
	"slices"

	"semeq/internal/flat"
	"semeq/internal/flow"
	"semeq/lang/semantics"
	"semeq/lts"
)

// search is one breadth-first exploration. States are numbered as they are
// found, so the table is also the queue.
type search struct {
	*Explorer
	labels    labels
	keepEdges bool
	result    Result
	system    lts.System

	// The expanded states whose successors wait in the table's batch.
	waitingLabels []lts.Label
	waitingEnds   []int // of each state's successors
	targets       []uint32
	edges         []lts.Edge
	done          int // states whose edges are recorded
}

const batchSize = 256

func (s *search) run() error {
	for next := 0; next < s.table.count; {
		for ; next < s.table.count && len(s.waitingLabels) < batchSize; next++ {
			if err := s.expandOrCut(next); err != nil {
				s.record()
				return err
			}
		}
		s.record()
		if err := s.checkLimits(0); err != nil {
			return err
		}
		if s.progress != nil {
			s.progress(s.table.count)
		}
	}
	return nil
}

// expandOrCut leaves a state open if a limit gets in its way. Its error ends the search.
func (s *search) expandOrCut(state int) error {
	before := len(s.waitingLabels)
	err := s.expand(state)
	if err != nil {
		s.waitingLabels, s.table.batch = s.waitingLabels[:before], s.table.batch[:before*s.table.stride]
		limit := semantics.LimitOf(err)
		if limit != semantics.LimitIntBits && limit != semantics.LimitThreads { // other runs may stay within these
			return err
		}
		s.result.Cut, s.system.Cut = limit, append(s.system.Cut, lts.State(state))
	}
	s.waitingEnds = append(s.waitingEnds, len(s.waitingLabels))
	return nil
}

func (s *search) checkLimits(extra int64) error {
	const bytesPerInstr = 512
	limits := s.here.meter.Limits
	if s.table.count > min(limits.States, maxStates) || len(s.system.Edges) > maxStates {
		return semantics.LimitStates
	}
	if extra+s.table.bytes()+s.here.pool.bytes+s.labels.bytes+bytesPerInstr*int64(s.code.size-s.compiledAhead)+
		8*int64(cap(s.system.Edges))+4*int64(cap(s.system.First)) > limits.Memory {
		return semantics.LimitMemory
	}
	return nil
}

func (s *search) load(state int) {
	m, key := &s.here, s.table.key(state)
	m.fit(s.code)
	fields := s.table.fields[:len(m.words)]
	for slot := range fields {
		if word := fields[slot].get(key); word&largeMark == 0 {
			m.words[slot] = unzigzag(word)
		} else {
			m.set(slot, m.pool.decode(word))
		}
	}
}

func (s *search) expand(state int) error {
	m := &s.here
	s.load(state)
	if m.at(s.code.main) == s.code.final {
		return s.exit()
	}
	threads, err := m.threadsRunning()
	if err != nil {
		return err
	}
	work := int64(len(m.words) / 32)
	for _, t := range threads {
		in := m.at(t)
		work += int64(in.cost)
		if !in.simple || s.reduce == Inert || !s.patch(state, t, in) {
			if err := s.stepAside(t, in, len(threads) == 1); err != nil {
				return err
			}
		}
	}
	return m.meter.Spend(work)
}

// patch is the fast path: it makes the successor's key from its parent's, without a vector.
func (s *search) patch(state int, t *thread, in *instr) bool {
	e := &in.next
	var n int64
	switch in.kind {
	case flow.Assign:
		if n = in.number(s.here.words); n == wide {
			return false
		}
	case flow.Test:
		switch in.truth(s.here.words) {
		case unsure:
			return false
		case no:
			e = &in.alt
		}
		if !e.direct {
			return false
		}
	}
	s.table.begin(state)
	if in.kind == flow.Assign {
		s.table.put(in.target, zigzag(n))
	}
	for _, slot := range e.dead {
		s.table.put(slot, 0)
	}
	s.table.put(t.pc, zigzag(e.to.pc))
	s.waitingLabels = append(s.waitingLabels, lts.Tau)
	return true
}

// stepAside takes each step of one thread on a copy of the configuration.
func (s *search) stepAside(t *thread, in *instr, alone bool) error {
	m, next := &s.here, &s.next
	moves, err := m.moves(in)
	if err != nil {
		return err
	}
	for _, mv := range moves {
		label := lts.Tau
		if m.visible(in, mv) {
			label = s.labels.of(watchLabel(s.code.names[in.target], mv.value))
			m.meter.Spent += printingCost(mv.value)
		}
		next.copyFrom(&m.vector)
		next.fit(s.code)
		if alone && len(moves) == 1 && m.trapped(in, mv) {
			next.spinForever()
		} else {
			next.take(t, in, mv)
		}
		if s.reduce == Inert {
			// Half of what is left, so that one endless run does not starve the others.
			next.settle(m.meter.Left()/2, false)
		}
		if err := s.enqueue(label); err != nil {
			return err
		}
	}
	return nil
}

// enqueue puts the settler's configuration in the batch.
func (s *search) enqueue(label lts.Label) error {
	m := &s.next
	if err := s.checkLimits(2 * m.bytes); err != nil {
		return err
	}
	m.poolStacks(s.code, m.pool)
	s.table.fields = append(s.table.fields, make([]field, s.code.slots-len(s.table.fields))...)
	s.table.begin(-1)
	work := len(m.words) / 8
	for slot, word := range m.words {
		if word == wide {
			s.table.put(slot, m.pool.encode(m.large[slot]))
			work += 16 + m.large[slot].BitLen()/16
		} else if word != 0 {
			s.table.put(slot, zigzag(word))
		}
	}
	s.waitingLabels = append(s.waitingLabels, label)
	return m.meter.Spend(int64(work))
}

// exit adds the transition from a final state to the sink, whose key is blank.
func (s *search) exit() error {
	name, work := s.code.exitLabel(s.here.get)
	if err := s.here.meter.Spend(work); err != nil {
		return err
	}
	known := len(s.labels.names)
	label := s.labels.of(name)
	if len(s.labels.names) > known && len(s.result.Finals) < MaxFinals {
		const bytesPerVariable = 64
		s.result.Finals = append(s.result.Finals, s.code.observe(s.here.get))
		s.labels.bytes += bytesPerVariable * int64(len(s.code.observed))
	}
	s.table.begin(-1)
	s.waitingLabels = append(s.waitingLabels, label)
	return s.checkLimits(0)
}

// record looks the batch up, and turns it into the edges of the states that it came from.
func (s *search) record() {
	s.targets = s.table.flush(s.targets[:0])
	if s.keepEdges {
		s.system.Edges, s.system.First = flat.Grow(s.system.Edges, len(s.targets)), flat.Grow(s.system.First, len(s.waitingEnds))
	}
	start := 0
	for _, end := range s.waitingEnds {
		edges := s.edges[:0]
		for i := start; i < end; i++ {
			edges = append(edges, lts.Edge{Label: s.waitingLabels[i], To: s.targets[i]})
		}
		s.edges, start = distinct(edges), end
		if s.result.Transitions += len(s.edges); s.keepEdges {
			s.system.Edges = append(s.system.Edges, s.edges...)
			s.system.First = append(s.system.First, uint32(len(s.system.Edges)))
		}
	}
	s.done += len(s.waitingEnds)
	s.waitingLabels, s.waitingEnds = s.waitingLabels[:0], s.waitingEnds[:0]
}

// distinct drops repeated edges, in place.
func distinct(edges []lts.Edge) []lts.Edge {
	if len(edges) > 16 {
		slices.SortFunc(edges, func(a, b lts.Edge) int { return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Label, b.Label)) })
		return slices.Compact(edges)
	}
	kept := edges[:0]
	for _, e := range edges {
		if !slices.Contains(kept, e) {
			kept = append(kept, e)
		}
	}
	return kept
}

// finish marks the states that were never expanded as cut.
func (s *search) finish() {
	if s.result.States = max(s.table.count, 1); !s.keepEdges {
		return
	}
	for state := s.done; state < s.result.States; state++ {
		s.system.Cut = append(s.system.Cut, lts.State(state))
		s.system.First = append(s.system.First, uint32(len(s.system.Edges)))
	}
	s.system.Labels = s.labels.names
	s.result.System = new(s.system)
}
