package probe

import (
	"context"
	"slices"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lts"
)

// Lead steps. Each system comes with a count of forced silent steps before it.
// Only the relations that count steps can see them, and only their difference:
// the steps that both programs take are matched one for one. That difference is
// put back as a chain of new states. A chain that would be too long ends in a
// cut state instead, which stands for whatever follows and so is always sound.

// comparison is an answer, with the systems that it is about.
type comparison struct {
	answer  bisim.Answer
	limit   semantics.Limit // to blame if it is undecided on whole systems
	systems [2]*lts.System  // the given ones, with their states' numbers, and perhaps a chain
	shared  int64           // lead steps that both systems leave out
}

func compare(ctx context.Context, systems [2]*lts.System, leads [2]int64, relation goal.Relation, refines bool, limits semantics.Limits) (c comparison, err error) {
	c = comparison{systems: systems, limit: semantics.LimitMemory}
	if relation.OnOutcomes() {
		c.answer = compareEndings(EndingsOf(systems[0], systems[0].Initial), EndingsOf(systems[1], systems[1].Initial), relation, refines)
		return c, nil
	}
	long, extra := 0, int64(0)
	if relation.CountsSteps() {
		for i, system := range systems {
			if spins(system) { // a lead before endless silent steps changes nothing
				leads[i] = leads[1-i]
			}
		}
		if leads[1] > leads[0] {
			long = 1
		}
		c.shared, extra = leads[1-long], leads[long]-leads[1-long]
	}
	// A chain that outlasts the other system nearly always decides.
	for _, room := range []int64{2*int64(systems[1-long].States()) + 64, int64(limits.States)} {
		c.systems[long] = withChain(systems[long], extra, room)
		c.answer, err = bisim.Compare(ctx, c.systems[0], c.systems[1], question(relation, refines, limits))
		if c.answer != bisim.Undecided || err != nil || extra <= room {
			return c, err
		}
		if extra > min(int64(limits.States), limits.Memory/64) || len(systems[long].Cut) > 0 {
			break
		}
	}
	c.limit = semantics.LimitStates
	return c, nil
}

func question(relation goal.Relation, refines bool, limits semantics.Limits) bisim.Question {
	return bisim.Question{Relation: bisim.Relation(relation), Refines: refines, Memory: limits.Memory}
}

// spins reports whether all that a system does is one endless run of silent steps.
func spins(s *lts.System) bool {
	at := s.Initial
	for range s.States() {
		out := s.Out(at)
		if len(out) != 1 || out[0].Label != lts.Tau {
			return false
		}
		at = out[0].To
	}
	return true
}

// withChain returns s after length silent steps, of which at most room are kept.
func withChain(s *lts.System, length, room int64) *lts.System {
	if length == 0 {
		return s
	}
	led := &lts.System{Initial: s.Initial, Labels: s.Labels, First: slices.Clip(s.First), Edges: slices.Clip(s.Edges), Cut: slices.Clip(s.Cut)}
	addState := func() {
		led.Initial, led.First = lts.State(led.States()), append(led.First, uint32(len(led.Edges)))
	}
	if length > room {
		addState()
		led.Cut = append(led.Cut, led.Initial)
	}
	for range min(length, room) {
		led.Edges = append(led.Edges, lts.Edge{Label: lts.Tau, To: led.Initial})
		addState()
	}
	return led
}
