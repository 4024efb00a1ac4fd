package explore

import "semeq/internal/flow"

// settler runs a machine through steps that need not be stored: the only step of
// the only thread, and inert steps. It holds one earlier configuration and finds
// cycles by Brent's algorithm, so a run of any length takes constant memory.
//
// It may stop anywhere, since it only moves to configurations that are
// equivalent. In particular it stops before a step that hits a limit; the search
// meets the limit again when it expands that configuration, and cuts it.
type settler struct {
	machine
	steps int64 // taken by the last settle
	fuel  int64

	mark        vector
	markIsFresh bool // the mark was set since the current thread began to run
	checkpoints int64
	hint        int
}

// settle takes steps worth at most fuel. With forcedOnly it takes none while several threads run.
func (s *settler) settle(fuel int64, forcedOnly bool) {
	s.steps, s.fuel, s.checkpoints = 0, fuel, 0
	for before := int64(-1); s.steps > before && s.fuel > 0; {
		before = s.steps
		threads, err := s.threadsRunning()
		if err != nil || forcedOnly && len(threads) > 1 {
			return
		}
		for _, t := range threads {
			if alone := len(threads) == 1; alone || s.at(t).inert {
				s.sprint(t, alone)
			}
		}
		s.spend(int64(len(threads) - 1))
	}
}

func (s *settler) spend(work int64) {
	if s.fuel -= work; s.meter.Spend(work) != nil || s.bytes > s.meter.Limits.Memory {
		s.fuel = 0
	}
}

// sprint runs one thread until it has a choice, is seen, forks or ends.
func (s *settler) sprint(t *thread, alone bool) {
	s.markIsFresh = false
	for s.fuel > 0 {
		in := s.at(t)
		if in == nil || in == t.spin || in.kind == flow.Fork || in == s.final || !alone && !in.inert {
			return
		}
		repeats, moved := s.runSimple(t, in, alone)
		if !moved && !repeats {
			if repeats = in.checkpoint && s.repeats(); !repeats && !s.stepExactly(t, in, alone) {
				return
			}
		}
		if repeats {
			s.closeCycle(t, alone)
			return
		}
	}
}

// runSimple is the inner loop: it takes a batch of steps that need only words.
func (s *settler) runSimple(t *thread, in *instr, alone bool) (repeats, moved bool) {
	const batch = 2048
	words, limit := s.words, min(s.fuel, batch)
	var work, steps int64
	for work < limit && in.simple && (alone || in.inert) {
		e := &in.next
		if in.kind == flow.Assign {
			n := in.number(words)
			if n == wide {
				break
			}
			words[in.target] = n
		} else if in.kind == flow.Test {
			answer := in.truth(words)
			if answer == no {
				e = &in.alt
			}
			if answer == unsure || !e.direct {
				break
			}
			if words[t.pc] = in.pc; in.checkpoint && s.repeats() {
				repeats = true
				break
			}
		}
		for _, slot := range e.dead {
			words[slot] = 0
		}
		work, steps, in = work+int64(in.cost), steps+1, e.to
	}
	words[t.pc] = in.pc
	s.steps += steps
	s.spend(work)
	return repeats, steps > 0
}

// stepExactly takes the instruction's step if it has just one, and that is silent.
func (s *settler) stepExactly(t *thread, in *instr, alone bool) bool {
	before := s.meter.Spent
	moves, err := s.moves(in)
	s.fuel -= s.meter.Spent - before
	if err != nil || len(moves) != 1 || s.visible(in, moves[0]) {
		return false
	}
	if alone && s.trapped(in, moves[0]) {
		s.spinForever()
	} else {
		s.take(t, in, moves[0])
	}
	s.steps++
	s.spend(int64(in.cost))
	return true
}

// repeats reports whether the configuration is the marked one. The mark moves
// up at each power of two, so it comes to lie on any cycle that the run is on.
func (s *settler) repeats() bool {
	const firstMark = 4 // most runs are too short to be worth a copy
	s.checkpoints++
	if s.checkpoints > firstMark && s.equal(&s.mark, &s.hint) {
		return true
	}
	if n := s.checkpoints; n >= firstMark && n&(n-1) == 0 {
		s.mark.copyFrom(&s.vector)
		s.markIsFresh = true
	}
	return false
}

// closeCycle deals with a run that has come back to the mark.
func (s *settler) closeCycle(t *thread, alone bool) {
	switch {
	case !s.markIsFresh: // several threads took part, so store the configuration as it is
		s.fuel = 0
	case alone:
		s.spinForever()
	default: // it loops on what no other thread can see
		s.words[t.pc] = t.spin.pc
	}
}
