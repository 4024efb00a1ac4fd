package traps

import (
	"iter"
	"math/rand/v2"
	"slices"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/internal/flow"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

const (
	seedsPerInput = 16
	maxSeeds      = 128
	solvingWork   = 40_000
	runSteps      = 120 // and three for each node
	maxRunWeight  = 3   // a relevant number this large ends a run early
)

// boxRadius is, by the number of inputs, the size up to which all their values are tried.
var boxRadius = []int64{0, 3, 3, 2, 1}

// endlessStates yields values of the inputs that runs reached without any sign
// of ending. It leaves out those that are known already.
func (s *site) endlessStates(known func(poly.Substitution) bool) iter.Seq[poly.Substitution] {
	return func(yield func(poly.Substitution) bool) {
		random := rand.New(rand.NewPCG(1, 2))
		for _, seed := range s.seeds(random) {
			c := control.At[poly.Poly](s.Program, s.head)
			s.ring.Budget.Spend(c.Size())
			for i, v := range s.inputs {
				*c.Slot(c.Root(), v) = poly.Num(seed[i])
			}
			if known(s.ring.Substitution(s.valuesIn(c))) {
				continue
			}
			state := s.run(c, random)
			if later := s.ring.Substitution(state); s.ring.Budget.Spent() || state != nil && !known(later) && !yield(later) {
				return
			}
		}
	}
}

// seeds returns values for the inputs: a whole small box if they are few, some
// at random, and one for each round, which may be taken only from rare states.
func (s *site) seeds(random *rand.Rand) (seeds [][]value.Int) {
	if len(s.inputs) < len(boxRadius) {
		seeds = [][]value.Int{nil}
		for range s.inputs {
			var longer [][]value.Int
			for radius, n := boxRadius[len(s.inputs)], int64(0); n <= 2*radius; n++ {
				for _, seed := range seeds {
					longer = append(longer, append(slices.Clone(seed), value.Of(radius-n)))
				}
			}
			seeds = longer
		}
	}
	constants := s.constants()
	for i := 0; i < min(seedsPerInput*len(s.inputs), maxSeeds) && s.ring.Budget.Spend(len(s.inputs)); i++ {
		seed := make([]value.Int, len(s.inputs))
		for j := range seed {
			switch kind := random.IntN(3); {
			case kind == 0 && len(constants) > 0:
				seed[j] = constants[random.IntN(len(constants))].Add(value.Of(random.Int64N(3) - 1))
			case kind == 1:
				seed[j] = value.Of(random.Int64N(21) - 10)
			default:
				seed[j] = value.Of(random.Int64N(5) - 2)
			}
		}
		seeds = append(seeds, seed)
	}
	return append(seeds, s.solvedSeeds()...)
}

func (s *site) solvedSeeds() (seeds [][]value.Int) {
	whole := s.ring.Budget
	defer func() { s.ring.Budget = whole }()
	s.ring.Budget = whole.Part(solvingWork)
	for _, round := range s.rounds {
		variables := round.from.Variables()
		round.from.Points(variables, func(point []value.Int) bool {
			seed := make([]value.Int, len(s.inputs))
			for i, v := range variables {
				if at := slices.Index(s.inputs, s.vars[v]); at >= 0 {
					seed[at] = point[i]
				}
			}
			seeds = append(seeds, seed)
			return false
		})
	}
	return seeds
}

// constants lists the numbers in the tests, with both signs.
func (s *site) constants() (found []value.Int) {
	for _, n := range s.nodes {
		if n.Kind != flow.Test {
			continue
		}
		syntax.Walk(n.Cond, func(part syntax.Node) bool {
			if number, is := part.(*syntax.Num); is && number.Value.BitLen() > 1 {
				found = append(found, number.Value, number.Value, number.Value.Neg())
			}
			return true
		})
	}
	return found
}

// run follows one run on numbers. Unless that shows c to be in no trap, it
// returns the inputs as they were when the run last came to the head.
func (s *site) run(c *symbolic.Config, random *rand.Rand) (state map[poly.Mono]poly.Poly) {
	steps, latest := runSteps+3*len(s.nodes), make([]poly.Poly, len(s.inputs))
	var moves []symbolic.Move
	endless := symbolic.Cover(s.ring, facts.All(s.ring), func(r *symbolic.Region) bool {
		for ; steps > 0 && s.ring.Budget.Spend(4); steps-- {
			running := c.Running()
			t := running[random.IntN(len(running))]
			if t.At() == s.head {
				for i, v := range s.inputs {
					latest[i] = *c.Slot(t, v)
				}
			}
			if moves = r.Moves(moves[:0], c, t, 0); len(moves) == 0 {
				return false
			}
			m := moves[random.IntN(len(moves))]
			if _, relevant := s.symbols[m.Node.Target]; !relevant {
				m.Value = poly.Poly{}
			}
			if r.Visible(c, t, m) {
				return false
			}
			if c.Step(t, m.To, m.Value); s.leaves(c) {
				return false
			}
			if m.Value.Weight() > maxRunWeight || !m.Value.IsConst() {
				steps = 0
			}
		}
		return true
	})
	if !endless {
		return nil
	}
	state = map[poly.Mono]poly.Poly{}
	for i, v := range s.inputs {
		state[s.symbols[v]] = latest[i]
	}
	return state
}
