package bisim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"semeq/bisim"
	"semeq/bisim/internal/naive"
	"semeq/gen"
	"semeq/lts"
)

// questions has every relation, and every refinement.
var questions = []bisim.Question{
	{Relation: bisim.Strong}, {Relation: bisim.BranchingDiv}, {Relation: bisim.Branching},
	{Relation: bisim.WeakDiv}, {Relation: bisim.Weak},
	{Relation: bisim.Sim}, {Relation: bisim.Sim, Refines: true},
	{Relation: bisim.WeakSim}, {Relation: bisim.WeakSim, Refines: true},
	{Relation: bisim.Trace}, {Relation: bisim.Trace, Refines: true},
	{Relation: bisim.WeakTrace}, {Relation: bisim.WeakTrace, Refines: true},
}

// scaled returns a number of cases, or a tenth of it in a short run.
func scaled(cases int) int {
	if testing.Short() {
		return cases / 10
	}
	return cases
}

// sketch builds a system from text such as "0 a 1; 1 tau 2; cut 2". It starts in state 0.
func sketch(text string) *lts.System {
	var steps []lts.Transition
	var cut []lts.State
	state := func(word string) lts.State {
		n, _ := strconv.Atoi(word)
		return lts.State(n)
	}
	for part := range strings.SplitSeq(text, ";") {
		switch words := strings.Fields(part); len(words) {
		case 2:
			cut = append(cut, state(words[1]))
		case 3:
			steps = append(steps, lts.Transition{From: state(words[0]), Label: words[1], To: state(words[2])})
		}
	}
	system := lts.FromTransitions(0, steps...)
	system.Cut = cut
	return system
}

// sketchOf is the inverse of sketch, for messages.
func sketchOf(system *lts.System) string {
	var parts []string
	for _, t := range stepsOf(system) {
		parts = append(parts, fmt.Sprint(t.From, " ", t.Label, " ", t.To))
	}
	for _, state := range system.Cut {
		parts = append(parts, fmt.Sprint("cut ", state))
	}
	return strings.Join(parts, "; ")
}

func stepsOf(system *lts.System) (steps []lts.Transition) {
	for state := range lts.State(system.States()) {
		for _, e := range system.Out(state) {
			steps = append(steps, lts.Transition{From: state, Label: system.Labels[e.Label], To: e.To})
		}
	}
	return steps
}

// line returns so many steps with one label, followed by a sketch whose states are counted from their end.
func line(label string, length int, end string) *lts.System {
	steps, tail := make([]lts.Transition, length), sketch(end)
	for i := range steps {
		steps[i] = lts.Transition{From: lts.State(i), Label: label, To: lts.State(i + 1)}
	}
	for _, t := range stepsOf(tail) {
		steps = append(steps, lts.Transition{From: t.From + lts.State(length), Label: t.Label, To: t.To + lts.State(length)})
	}
	system := lts.FromTransitions(0, steps...)
	for _, state := range tail.Cut {
		system.Cut = append(system.Cut, state+lts.State(length))
	}
	return system
}

// nearPair returns two systems that differ by a few changes, most of which keep some relations and break others.
func nearPair(n int) (left, right *lts.System) {
	random := rand.New(rand.NewPCG(7, uint64(n)))
	left = gen.System(gen.SystemOptions{States: 9}, 7, n)
	if n%10 == 0 {
		return left, gen.System(gen.SystemOptions{States: 4}, 8, n)
	}
	right = left
	for range 1 + random.IntN(3) {
		right = mutated(random, right)
	}
	if n%2 == 0 {
		return right, left
	}
	return left, right
}

func mutated(random *rand.Rand, system *lts.System) *lts.System {
	steps, fresh := stepsOf(system), lts.State(system.States())
	if len(steps) == 0 {
		return sketch("0 tau 0")
	}
	i := random.IntN(len(steps))
	t := steps[i]
	add := func(from lts.State, label string, to lts.State) {
		steps = append(steps, lts.Transition{From: from, Label: label, To: to})
	}
	copyTarget := func(keep float64) {
		for _, e := range system.Out(t.To) {
			if random.Float64() < keep {
				add(fresh, system.Labels[e.Label], e.To)
			}
		}
	}
	switch random.IntN(8) {
	case 0:
		steps = slices.Delete(steps, i, i+1)
	case 1:
		steps[i].To = random.Uint32N(fresh)
	case 2:
		steps[i].To = fresh
		add(fresh, "tau", t.To)
	case 3:
		steps[i].To = fresh
		copyTarget(1)
	case 4:
		add(t.From, t.Label, fresh)
		copyTarget(0.6)
	case 5:
		add(t.To, "tau", t.To)
	default: // a short cut across a silent step
		for _, e := range system.Out(t.To) {
			if e.Label == lts.Tau {
				add(t.From, t.Label, e.To)
			} else if t.Label == "tau" {
				add(t.From, system.Labels[e.Label], e.To)
			}
		}
	}
	return lts.FromTransitions(0, steps...)
}

// cutAtRandom forgets the steps of some states.
func cutAtRandom(random *rand.Rand, system *lts.System, states int) *lts.System {
	cut := &lts.System{Initial: system.Initial, Labels: system.Labels, First: []uint32{0}}
	for range states {
		cut.Cut = append(cut.Cut, random.Uint32N(uint32(system.States())))
	}
	for state := range lts.State(system.States()) {
		if !slices.Contains(cut.Cut, state) {
			cut.Edges = append(cut.Edges, system.Out(state)...)
		}
		cut.First = append(cut.First, uint32(len(cut.Edges)))
	}
	return cut
}

// continued gives the cut states random steps, to old states and to a new one.
func continued(random *rand.Rand, system *lts.System) *lts.System {
	steps, fresh := stepsOf(system), lts.State(system.States())
	for _, state := range append([]lts.State{fresh}, system.Cut...) {
		for range random.IntN(4) {
			label := []string{"tau", "tau", "a", "b", "new"}[random.IntN(5)]
			steps = append(steps, lts.Transition{From: state, Label: label, To: random.Uint32N(fresh + 1)})
		}
	}
	return lts.FromTransitions(system.Initial, steps...)
}

// naiveAnswer answers a question about whole systems from the definitions.
func naiveAnswer(left, right *lts.System, q bisim.Question) bisim.Answer {
	union, l, r := lts.Union(left, right), left.Initial, lts.State(left.States())+right.Initial
	var related bool
	switch q.Relation {
	case bisim.Sim, bisim.WeakSim:
		simulated := naive.Simulated(union, q.Relation == bisim.WeakSim)
		related = simulated[l][r] && (q.Refines || simulated[r][l])
	case bisim.Trace, bisim.WeakTrace:
		related = naiveShortestTrace(left, right, q) == 0
	default:
		related = naive.Related(union, string(q.Relation))[l][r]
	}
	if related {
		return bisim.Related
	}
	return bisim.Unrelated
}

func naiveShortestTrace(left, right *lts.System, q bisim.Question) int {
	union, l, r := lts.Union(left, right), left.Initial, lts.State(left.States())+right.Initial
	length := naive.ShortestMissingTrace(union, l, r, q.Relation == bisim.WeakTrace)
	if back := naive.ShortestMissingTrace(union, r, l, q.Relation == bisim.WeakTrace); !q.Refines && back > 0 && (length == 0 || back < length) {
		return back
	}
	return length
}

func compare(t testing.TB, left, right *lts.System, q bisim.Question) bisim.Answer {
	t.Helper()
	answer, err := bisim.Compare(t.Context(), left, right, q)
	if err != nil {
		t.Fatalf("%+v: %v", q, err)
	}
	return answer
}
