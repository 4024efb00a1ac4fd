package game

// Trace inclusion by antichains: De Wulf, Doyen, Henzinger and Raskin (CAV 2006),
// breadth first as in Laveaux, Groote and Willemse (FORTE 2019).
//
// Invariant: a visit holds a state that one side reaches by some trace, and all
// the states that the other side reaches by it. It is dropped only if an earlier
// visit, by a trace no longer, has the same state and a subset: whatever the
// dropped one would find, that one finds no later.

import (
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// Gap is a trace that the first state of a pair has and the second lacks.
type Gap struct {
	Pair  Pair
	Trace []lts.Label
}

type visit struct {
	state  lts.State
	set    uint32
	parent int32 // for a start, the complement of its index
	label  lts.Label
}

// setSteps are the edges out of a set of states.
type setSteps struct {
	edges []lts.Edge // sorted
	next  []uint32   // at the first edge of a label, 1 + the set that it leads to, once known
	open  bool
}

// unindexed is how many of a state's sets are found by scanning alone.
const unindexed = 8

type traceSearch struct {
	*Arena
	budget  *budget.Budget
	cuts    Cuts
	visits  []visit
	sets    numbering[lts.State]
	out     []setSteps
	chain   [][]uint32        // the sets that each state was visited with
	byLeast map[Pair][]uint32 // the later ones again, by state and least member
}

// ShortestGap returns a shortest trace that tells one of the pairs apart, or nil if there is none.
func (a *Arena) ShortestGap(b *budget.Budget, cuts Cuts, pairs []Pair) (*Gap, error) {
	s := &traceSearch{Arena: a, budget: b, cuts: cuts, chain: make([][]uint32, a.States())}
	for i, p := range pairs {
		s.add(visit{state: p.First, set: s.setOf([]lts.State{p.Second}), parent: ^int32(i)})
	}
	for start := 0; start < len(s.visits); {
		s.addSilentSteps(start)
		end := len(s.visits)
		for ; start < end; start++ {
			label, missing := s.addVisibleSteps(start)
			if b.Err() != nil {
				return nil, b.Err()
			}
			if missing {
				return s.gap(pairs, s.visits, start, label), nil
			}
		}
	}
	return nil, b.Err()
}

// addSilentSteps completes the layer of visits that begins at start.
func (s *traceSearch) addSilentSteps(start int) {
	for i := start; s.Matching != Strong && i < len(s.visits) && s.budget.Work(1); i++ {
		for _, e := range s.steps(s.visits[i].state, lts.Tau) {
			s.add(visit{e.To, s.visits[i].set, int32(i), lts.Tau})
		}
	}
}

// addVisibleSteps adds the successors of a visit, or finds a label that its set lacks.
func (s *traceSearch) addVisibleSteps(i int) (label lts.Label, missing bool) {
	v := s.visits[i]
	for _, e := range s.Out(v.state) {
		if !s.budget.Work(1) || s.isSilent(e.Label) {
			continue
		}
		next, found := s.after(v.set, e.Label)
		if !found {
			return e.Label, true
		}
		s.add(visit{e.To, next, int32(i), e.Label})
	}
	return 0, false
}

func (s *traceSearch) after(set uint32, label lts.Label) (next uint32, found bool) {
	out := &s.out[set]
	if out.next == nil {
		out.edges = s.edgesOf(s.sets.lists[set])
		out.next = make([]uint32, len(out.edges))
	}
	from, to := span(out.edges, label)
	if from == to {
		return 0, false
	}
	known := &out.next[from]
	if *known == 0 {
		targets := make([]lts.State, to-from)
		for i, e := range out.edges[from:to] {
			targets[i] = e.To
		}
		*known = 1 + s.setOf(targets)
	}
	return *known - 1, true
}

func (s *traceSearch) edgesOf(states []lts.State) (edges []lts.Edge) {
	if len(states) == 1 {
		return s.Out(states[0])
	}
	for _, state := range states {
		for _, e := range s.Out(state) {
			if !s.isSilent(e.Label) {
				edges = append(edges, e)
			}
		}
	}
	s.budget.Work(len(edges))
	s.budget.Keep(12 * cap(edges))
	return sortEdges(edges)
}

// setOf numbers a set of distinct, sorted states, together with all that they reach silently.
func (s *traceSearch) setOf(states []lts.State) uint32 {
	if s.Matching != Strong {
		states = s.closure(s.budget, &s.System, states)
		slices.Sort(states)
	}
	s.budget.Work(len(states))
	set, fresh := s.sets.number(states)
	if fresh {
		s.out = append(s.out, setSteps{open: s.cuts == CutsHelp && slices.ContainsFunc(states, s.isOpen)})
		s.budget.Keep(160 + 4*cap(states))
	}
	return set
}

func (s *traceSearch) add(v visit) {
	members := s.sets.lists[v.set]
	if _, same := slices.BinarySearch(members, v.state); same || s.out[v.set].open || s.covered(v) {
		return
	}
	if len(s.chain[v.state]) >= unindexed {
		if s.byLeast == nil {
			s.byLeast = map[Pair][]uint32{}
		}
		key := Pair{v.state, members[0]}
		s.byLeast[key] = append(s.byLeast[key], v.set)
		s.budget.Keep(64)
	}
	s.chain[v.state] = append(s.chain[v.state], v.set)
	s.visits = append(s.visits, v)
	s.budget.Keep(40)
}

// covered reports whether v's state was visited with a subset of v's set.
func (s *traceSearch) covered(v visit) bool {
	chain, members := s.chain[v.state], s.sets.lists[v.set]
	within := func(set uint32) bool { return set == v.set || s.subset(s.sets.lists[set], members) }
	if len(chain) <= unindexed+len(members) {
		return slices.ContainsFunc(chain, within)
	}
	s.budget.Work(len(members))
	return slices.ContainsFunc(chain[:unindexed], within) || slices.ContainsFunc(members, func(least lts.State) bool {
		return slices.ContainsFunc(s.byLeast[Pair{v.state, least}], within)
	})
}

func (s *traceSearch) subset(small, large []lts.State) bool {
	for i, state := range small {
		if !s.budget.Work(1) || len(small)-i > len(large) {
			return false
		}
		at, found := slices.BinarySearch(large, state)
		if !found {
			return false
		}
		large = large[at+1:]
	}
	return true
}

// gap returns the trace to a visit, followed by a label.
func (a *Arena) gap(pairs []Pair, visits []visit, last int, missing lts.Label) *Gap {
	trace, v := []lts.Label{missing}, visits[last]
	for ; v.parent >= 0; v = visits[v.parent] {
		if !a.isSilent(v.label) {
			trace = append(trace, v.label)
		}
	}
	slices.Reverse(trace)
	return &Gap{pairs[^v.parent], trace}
}
