package bisim

import (
	"context"
	"fmt"
	"slices"

	"semeq/lts"
)

// Classes returns the class of each state under a bisimilarity. Classes are
// numbered from 0, in the order of their first states. A cut state counts as
// having a visible loop that no other state has, so states share a class only
// if they are related whatever lies beyond the cuts.
func Classes(ctx context.Context, system *lts.System, relation Relation) ([]uint32, error) {
	if !relation.IsBisimilarity() {
		return nil, fmt.Errorf("%s is not a bisimilarity, so it has no quotient", relation)
	}
	if err := system.Validate(); err != nil {
		return nil, err
	}
	n := system.States()
	out := make([][]lts.Edge, n)
	for p := range out {
		out[p] = slices.Clone(system.Out(lts.State(p)))
		if (relation == BranchingDiv || relation == WeakDiv) && onSilentCycle(system, lts.State(p)) {
			out[p] = append(out[p], lts.Edge{Label: uint32(len(system.Labels)), To: lts.State(p)})
		}
	}
	for _, p := range system.Cut {
		out[p] = []lts.Edge{{Label: uint32(len(system.Labels)) + 1 + p, To: p}}
	}
	class := make([]uint32, n)
	for count := 1; ; {
		next, ids := make([]uint32, n), map[string]uint32{}
		for p := range lts.State(n) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			key := fmt.Sprint(class[p], roundSignature(system, out, class, p, relation))
			if _, known := ids[key]; !known {
				ids[key] = uint32(len(ids))
			}
			next[p] = ids[key]
		}
		if class = next; len(ids) == count {
			return class, nil
		}
		count = len(ids)
	}
}

func roundSignature(system *lts.System, out [][]lts.Edge, class []uint32, p lts.State, relation Relation) (pairs []uint64) {
	weak := relation == Weak || relation == WeakDiv
	for _, q := range silentReach(system, p, func(q lts.State) bool { return weak || relation != Strong && class[q] == class[p] }) {
		for _, e := range out[q] {
			for _, r := range silentReach(system, e.To, func(lts.State) bool { return weak }) {
				if relation == Strong || e.Label != lts.Tau || class[r] != class[p] {
					pairs = append(pairs, uint64(e.Label)<<32|uint64(class[r]))
				}
			}
		}
	}
	slices.Sort(pairs)
	return slices.Compact(pairs)
}

func silentReach(system *lts.System, from lts.State, through func(lts.State) bool) []lts.State {
	reached, seen := []lts.State{from}, map[lts.State]bool{from: true}
	for i := 0; i < len(reached); i++ {
		for _, e := range system.Out(reached[i]) {
			if e.Label == lts.Tau && !seen[e.To] && through(e.To) {
				reached, seen[e.To] = append(reached, e.To), true
			}
		}
	}
	return reached
}

func onSilentCycle(system *lts.System, p lts.State) bool {
	return slices.ContainsFunc(silentReach(system, p, func(lts.State) bool { return true }), func(q lts.State) bool {
		return slices.Contains(system.Out(q), lts.Edge{Label: lts.Tau, To: p})
	})
}

// Reduce returns the quotient of the reachable part of a system under a
// bisimilarity, with initial state 0. Under the relations that see divergence,
// a silent loop marks each state that can diverge.
func Reduce(ctx context.Context, system *lts.System, relation Relation) (*lts.System, error) {
	class, err := Classes(ctx, system, relation)
	if err != nil {
		return nil, err
	}
	members := make([][]lts.State, system.States())
	for p, c := range class {
		members[c] = append(members[c], lts.State(p))
	}
	quotient := &lts.System{Labels: system.Labels, First: []uint32{0}}
	order, number := []uint32{class[system.Initial]}, map[uint32]uint32{class[system.Initial]: 0}
	for i := 0; i < len(order); i++ {
		for _, p := range members[order[i]] {
			if slices.Contains(system.Cut, p) {
				quotient.Cut = append(quotient.Cut, lts.State(i))
			}
			for _, e := range system.Out(p) {
				if _, known := number[class[e.To]]; !known {
					number[class[e.To]], order = uint32(len(order)), append(order, class[e.To])
				}
				inert := relation != Strong && e.Label == lts.Tau && class[e.To] == order[i]
				if inert && (relation == Branching || relation == Weak || !onSilentCycle(system, p)) {
					continue
				}
				if e.To = number[class[e.To]]; !slices.Contains(quotient.Edges[quotient.First[i]:], e) {
					quotient.Edges = append(quotient.Edges, e)
				}
			}
		}
		quotient.First = append(quotient.First, uint32(len(quotient.Edges)))
	}
	return quotient, nil
}
