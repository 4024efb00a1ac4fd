package refine

import (
	"slices"

	"semeq/internal/flat"
	"semeq/lts"
)

// normalForms finds the weak classes of a graph without cycles, in one pass
// over its states, successors first. It drops each step of a state that its
// other steps imply, by Milner's laws for tau ("Communication and Concurrency",
// 1989, section 7.4). What is left is the same for weakly bisimilar states,
// unless it is one silent step, to the state's own class.
//
// Invariant: the states passed so far have their final classes, and a class has
// a higher number than every other class that it can reach.
type normalForms struct {
	*meter
	*graph
	class     []uint32
	table     signatures
	facts     []classFacts
	firstWith []uint32 // the first class that has an edge with each label
	search    uint32   // numbers the searches
	queue     []place
}

// classFacts keep the search for a weak step short.
type classFacts struct {
	founder   lts.State // the first state of the class
	height    uint32    // the longest path from it
	firstInto uint32    // the first class that has an edge to it
	seen      [2]uint32 // the last search that came here, in each phase
}

// place is a point on the way of a weak step.
type place struct {
	class uint32
	phase uint8
}

// The phases of a weak step. One with the silent label starts in the second.
const (
	beforeLabel = iota
	afterLabel
)

func acyclicWeakClasses(m *meter, g *graph, order []lts.State) (classes, error) {
	n := normalForms{
		meter: m, graph: g, class: flat.Make[uint32](g.states()), table: newSignatures(g),
		facts: room[classFacts](g.states()), firstWith: nones(g.labels),
	}
	n.table.numberInOrder(g.states())
	steps := make([]step, 0, 16)
	for _, state := range order {
		steps = g.signature(steps, state, n.class)
		height := uint32(0)
		for _, s := range steps {
			height = max(height, n.facts[s.class()].height+1)
		}
		form := n.table.draft(len(steps))[:0]
		for _, s := range steps {
			if s.label() == g.diverges || n.facts[s.class()].height+1 == height || !n.isImplied(s, steps) {
				form = append(form, s)
			}
			if err := m.spend(1); err != nil {
				return classes{}, err
			}
		}
		if n.class[state] = n.classOf(form); int(n.class[state]) == len(n.facts) {
			n.found(state, height, steps)
		}
	}
	return classes{n.class, len(n.facts)}, nil
}

// classOf returns the class of a normal form. A mark of divergence is not
// implied from afar: only the class itself can answer it.
func (n *normalForms) classOf(form []step) uint32 {
	if len(form) > 0 && form[0].label() == lts.Tau {
		target := form[0].class()
		if len(form) == 1 || len(form) == 2 && form[1].label() == n.diverges && includes(n.table.at(target), form[1:]) {
			return target
		}
	}
	return n.table.number(0, form)
}

// found records a new class.
func (n *normalForms) found(founder lts.State, height uint32, steps []step) {
	class := uint32(len(n.facts))
	n.facts = append(n.facts, classFacts{founder: founder, height: height, firstInto: none})
	for _, s := range steps {
		n.facts[s.class()].firstInto = min(n.facts[s.class()].firstInto, class)
		n.firstWith[s.label()] = min(n.firstWith[s.label()], class)
	}
}

// isImplied reports whether another of the steps begins a weak step with the label and target of goal.
func (n *normalForms) isImplied(goal step, steps []step) bool {
	floor := n.facts[goal.class()].firstInto
	if floor == none {
		return false
	}
	if n.search++; n.search == 0 {
		for i := range n.facts {
			n.facts[i].seen = [2]uint32{}
		}
		n.search++
	}
	floors := [2]uint32{beforeLabel: max(floor, n.firstWith[goal.label()]), afterLabel: floor}
	begins := func(label lts.Label, phase uint8) bool {
		at, _ := slices.BinarySearch(steps, newStep(label, floors[phase]))
		for ; at < len(steps) && steps[at].label() == label; at++ {
			if n.leadsTo(goal, place{steps[at].class(), phase}, floors) {
				return true
			}
		}
		return false
	}
	return begins(goal.label(), afterLabel) || goal.label() != lts.Tau && begins(lts.Tau, beforeLabel)
}

// leadsTo searches breadth first for the rest of a weak step. No class below the floor of a phase is on the way.
func (n *normalForms) leadsTo(goal step, start place, floors [2]uint32) bool {
	height := n.facts[goal.class()].height
	n.queue = append(n.queue[:0], start)
	for i := 0; i < len(n.queue); i++ {
		at := n.queue[i]
		facts := &n.facts[at.class]
		n.work++
		if at.class < floors[at.phase] || facts.height <= height || facts.seen[at.phase] == n.search {
			continue
		}
		facts.seen[at.phase] = n.search
		for _, e := range n.out(facts.founder) {
			next := place{n.class[e.To], at.phase}
			if e.Label != lts.Tau {
				if e.Label != goal.label() || at.phase == afterLabel {
					continue
				}
				next.phase = afterLabel
			}
			if next == (place{goal.class(), afterLabel}) {
				return true
			}
			n.queue = append(n.queue, next)
		}
	}
	return false
}
