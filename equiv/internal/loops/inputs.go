package loops

import (
	"slices"
	"time"

	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

const (
	inputCount   = 240
	maxInputs    = 400
	solvedInputs = 16
)

// draw returns values for some variables: mostly small and positive, so that
// loops go round and end, but also negative, huge, or near the programs' constants.
func (s *search) draw(count int) []value.Int {
	values, style := make([]value.Int, count), s.random.IntN(10)
	for i := range values {
		switch kind := s.random.IntN(12); {
		case style < 3:
			values[i] = value.Of(1 + s.random.Int64N(14))
		case style == 3 && kind < 4 || style > 6 && kind < 8 && s.hints.shrinks:
			values[i] = value.Of(s.random.Int64N(1<<s.random.IntN(63)) * (1 - 2*int64(kind%4/3)))
		case style == 4 && kind < 6:
			values[i] = value.Of(s.random.Int64N(70))
		case kind >= 9 && style < 7 && len(s.hints.constants) > 0:
			values[i] = s.hints.constants[s.random.IntN(len(s.hints.constants))].Add(value.Of(s.random.Int64N(13) - 6 + s.random.Int64N(30)*int64(kind/11)))
		case kind%3 == 0:
			values[i] = value.Of(s.random.Int64N(7) - 2)
		default:
			values[i] = value.Of(s.random.Int64N(33) - 9)
		}
	}
	return values
}

// findInputs draws initial states that the assumption allows. The solver adds
// one for each way out of the start, and more if the assumption is narrow.
func (s *search) findInputs() {
	for range 4 * inputCount {
		if len(s.starts) < inputCount {
			s.addInput(s.draw(len(s.Inputs)))
		}
	}
	for _, side := range s.Sides {
		for _, edge := range side.Start.Options[0] {
			if len(s.Functions()) == 0 && !slices.ContainsFunc(s.starts, func(t trace) bool { return s.holdsAt(t.inputs, edge.When) }) {
				s.solveInput(edge.When)
			}
		}
	}
	for i := 0; i < solvedInputs && len(s.starts) < inputCount/4 && s.Assume != smt.True; i++ {
		var pins []smt.Bool
		for j, v := range s.draw(len(s.Inputs)) {
			if i > 0 && s.random.IntN(2) == 0 {
				pins = append(pins, smt.Eq(s.Inputs[j], smt.Num(v)))
			}
		}
		s.solveInput(pins...)
	}
	for i := 0; i < 20*inputCount && len(s.starts) > 0 && len(s.starts) < inputCount; i++ {
		s.addInput(s.vary(s.starts[s.random.IntN(len(s.starts))].inputs))
	}
	for side := range s.Sides {
		s.favourRareLoops(side)
	}
	s.random.Shuffle(len(s.starts), func(i, j int) { s.starts[i], s.starts[j] = s.starts[j], s.starts[i] })
}

// favourRareLoops adds inputs like those that go round a loop that few do.
func (s *search) favourRareLoops(side int) {
	const enough, rounds = 50, 3
	rounding := map[*model.Place][]trace{}
	note := func(t trace) map[*model.Place]int {
		visits := map[*model.Place]int{}
		for state, i := t.states[side], 0; state != nil && !state.At.Ended() && i < 2*movesPerRun; i++ {
			if visits[state.At]++; visits[state.At] == rounds {
				rounding[state.At] = append(rounding[state.At], t)
			}
			state = s.machine.Step(state, s.random.IntN(len(state.At.Options)))
		}
		return visits
	}
	for _, t := range s.starts {
		note(t)
	}
	for _, place := range s.Sides[side].Places {
		for try := 0; try < inputCount && len(rounding[place]) > 0 && len(rounding[place]) < enough && len(s.starts) < maxInputs; try++ {
			known := len(s.starts)
			if s.addInput(s.vary(rounding[place][s.random.IntN(len(rounding[place]))].inputs)); len(s.starts) > known && note(s.starts[known])[place] < rounds {
				s.starts = s.starts[:known]
			}
		}
	}
}

// vary redraws or doubles some values, and shifts others by one amount, which keeps them equal if they were.
func (s *search) vary(values []value.Int) []value.Int {
	varied, shift := s.draw(len(values)), value.Of(s.random.Int64N(9)-3)
	for i := range varied {
		switch s.random.IntN(6) {
		case 4:
			varied[i] = values[i].Add(values[i]).Add(shift)
		case 0, 1:
			varied[i] = values[i]
		case 2, 3:
			varied[i] = values[i].Add(shift)
		}
	}
	return varied
}

func (s *search) holdsAt(inputs []value.Int, b smt.Bool) bool {
	s.machine.Set(s.Inputs, inputs)
	return s.machine.Holds(b)
}

func (s *search) solveInput(wanted ...smt.Bool) {
	// A fault of the solver comes up again in the proof, which reports it.
	answer, _ := s.session.Check(s.ctx, 100*time.Millisecond, append(wanted, s.Assume)...)
	if answer.Status == smt.Sat {
		inputs := valuesIn(answer.Model, s.Inputs)
		s.addInput(inputs)
		for range 8 {
			s.addInput(s.vary(inputs))
		}
	}
}

func valuesIn(model smt.Model, vars []smt.Int) []value.Int {
	values := make([]value.Int, len(vars))
	for i, v := range vars {
		values[i] = model[v.Term]
	}
	return values
}

func (s *search) addInput(inputs []value.Int) {
	if name := guess.Key(inputs); !s.drawn[name] && s.holdsAt(inputs, s.Assume) {
		s.drawn[name] = true
		s.starts = append(s.starts, trace{inputs, [2]*guess.State{{At: s.Sides[0].Start, Values: inputs}, {At: s.Sides[1].Start, Values: inputs}}})
	}
}

const maxSuspects = 12

// suspect notes an initial state from which a proof failed.
func (s *search) suspect(inputs []value.Int) {
	state := value.State{}
	for i, name := range s.Names {
		state[name] = inputs[i]
	}
	known := slices.ContainsFunc(s.suspects, func(other value.State) bool { return other.Compare(state) == 0 })
	if !known && len(s.suspects) < maxSuspects && s.holdsAt(inputs, s.Assume) {
		s.suspects = append(s.suspects, state)
	}
}
