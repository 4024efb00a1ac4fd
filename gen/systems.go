package gen

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/leanovate/gopter"

	"semeq/lts"
)

// SystemOptions say which transition systems to draw. The zero value gives
// small systems over tau, a and b.
type SystemOptions struct {
	States int      // the most states in a system; 0 means 8
	Labels []string // the labels that may occur, of which tau is silent
	Cuts   bool     // some states without edges are cut
}

// Systems generates transition systems, as *lts.System. Shrinking drops states and transitions.
func Systems(options SystemOptions) gopter.Gen {
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(System(options, params.Rng.Int63(), 0), shrinkSystem)
	}
}

// System returns the n-th transition system of a seed, whatever was drawn before.
// Systems vary in density, in their share of silent steps, and in how often a
// step leads backwards, so that some have many related states and some have none.
func System(options SystemOptions, seed int64, n int) *lts.System {
	random := rand.New(rand.NewPCG(uint64(seed), uint64(n)))
	labels := options.Labels
	if len(labels) == 0 {
		labels = []string{"tau", "a", "b"}
	}
	if slices.Contains(labels, "tau") {
		labels = slices.Concat(labels, slices.Repeat([]string{"tau"}, random.IntN(4)))
	}
	states := 1 + random.IntN(max(cmp.Or(options.States, 8), 1))
	backwards := []float64{0, 0.1, 0.3, 1}[random.IntN(4)]
	var transitions []lts.Transition
	add := func(from, to int) {
		transitions = append(transitions, lts.Transition{From: lts.State(from), Label: labels[random.IntN(len(labels))], To: lts.State(to)})
	}
	for to, reach := 1, 1+random.IntN(states); to < states; to++ {
		add(to-1-random.IntN(min(to, reach)), to)
	}
	for range random.IntN(2*states + 1) {
		from, to := random.IntN(states), random.IntN(states)
		if random.Float64() < backwards {
			add(from, to)
		} else if from != to {
			add(min(from, to), max(from, to))
		}
	}
	system := lts.FromTransitions(0, transitions...)
	for state := range lts.State(system.States()) {
		if options.Cuts && len(system.Out(state)) == 0 && random.IntN(2) == 0 {
			system.Cut = append(system.Cut, state)
		}
	}
	return system
}

func shrinkSystem(failing any) gopter.Shrink {
	system := failing.(*lts.System)
	state, edge := system.States(), system.Transitions()
	return func() (any, bool) {
		for state > 0 {
			if state--; lts.State(state) != system.Initial {
				return withoutState(system, lts.State(state)), true
			}
		}
		if edge == 0 {
			return nil, false
		}
		edge--
		return withoutEdge(system, uint32(edge)), true
	}
}

func withoutState(system *lts.System, gone lts.State) *lts.System {
	renumber := func(state lts.State) lts.State {
		if state > gone {
			return state - 1
		}
		return state
	}
	smaller := &lts.System{Initial: renumber(system.Initial), Labels: system.Labels, First: []uint32{0}}
	for state := range lts.State(system.States()) {
		if state == gone {
			continue
		}
		for _, e := range system.Out(state) {
			if e.To != gone {
				smaller.Edges = append(smaller.Edges, lts.Edge{Label: e.Label, To: renumber(e.To)})
			}
		}
		smaller.First = append(smaller.First, uint32(len(smaller.Edges)))
		if slices.Contains(system.Cut, state) {
			smaller.Cut = append(smaller.Cut, renumber(state))
		}
	}
	return smaller
}

func withoutEdge(system *lts.System, gone uint32) *lts.System {
	smaller := *system
	smaller.Edges = slices.Concat(system.Edges[:gone], system.Edges[gone+1:])
	smaller.First = slices.Clone(system.First)
	for state, first := range smaller.First {
		if first > gone {
			smaller.First[state]--
		}
	}
	return &smaller
}
