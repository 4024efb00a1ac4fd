package model

import (
	"slices"

	"semeq/equiv/internal/smt"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// This file makes a Place or a Function of each step that is kept.

const maxOptions = 16

func (b *builder) summarise() {
	initial := b.nameSlots()
	b.findFlags()
	for _, body := range b.bodies {
		b.declare(body.entry)
	}
	for _, s := range b.steps {
		if s.cut && s.body != b.main && s.function == nil {
			b.declare(s)
		}
	}
	b.side.Start = b.newPlace(&Place{Kind: Start, Live: b.pair.Inputs})
	ends := [2]*Place{b.newPlace(&Place{Kind: Blocked}), b.newPlace(&Place{Kind: Hung})}
	if b.timed() {
		ends[0].Live = []smt.Int{b.side.Clock}
	}
	for _, s := range b.steps {
		if s.body == b.main && s.isPlace() {
			s.place = b.newPlace(b.placeFor(s))
		}
	}
	start := b.newRun()
	start.arrive(b.main.entry, state{values: initial})
	b.side.Start.Options = [][]Edge{start.edges(ends)}
	for _, s := range b.steps {
		switch {
		case !b.alive():
		case s.function != nil:
			b.define(s)
		case s.place != nil && !s.place.Ended():
			for _, option := range b.options(s, state{values: slices.Clone(b.slots)}) {
				s.place.Options = append(s.place.Options, option.edges(ends))
			}
			b.declined = b.declined || len(s.place.Options) > maxOptions
		}
	}
}

// nameSlots names the variables, and returns their initial values.
func (b *builder) nameSlots() (initial []smt.Int) {
	for _, v := range b.graph.Vars {
		slot, start := b.inputs[v.Name], b.inputs[v.Name]
		switch {
		case v.Temporary():
			slot, start = smt.IntVar(b.pair.fresh("temporary", b.suffix)), smt.Of(0)
		case v.Decl != nil:
			slot, start = smt.IntVar(b.pair.fresh(v.Name, b.suffix)), smt.Of(0)
		case assigns(b.graph, v.Name):
			slot = smt.IntVar(b.pair.fresh(v.Name, b.suffix))
		}
		b.slots, initial = append(b.slots, slot), append(initial, start)
	}
	if b.timed() {
		b.side.Clock = smt.IntVar(b.pair.fresh("steps", b.suffix))
	}
	b.slots = append(b.slots, b.side.Clock)
	for _, name := range b.goal.Observe {
		if v := b.graph.Var(&syntax.Ref{Name: name}); v != nil {
			b.side.Observed = append(b.side.Observed, b.slots[v.ID])
		} else if input, known := b.inputs[name]; known {
			b.side.Observed = append(b.side.Observed, input)
		}
	}
	return append(initial, smt.Of(0))
}

func (b *builder) findFlags() {
	var computed varSet
	for _, n := range b.graph.Nodes {
		if _, literal := n.Value.(*syntax.Num); n.Kind == flow.Assign && !literal {
			computed = computed.with(n.Target.ID)
		} else if n.Kind == flow.Test {
			b.graph.Reads(n, func(v *flow.Var) { b.flags = b.flags.with(v.ID) })
		}
	}
	b.flags = b.flags.minus(computed)
}

func pick(values []smt.Int, slots varSet) []smt.Int {
	var picked []smt.Int
	for slot := range slots.all() {
		picked = append(picked, values[slot])
	}
	return picked
}

func (b *builder) newPlace(p *Place) *Place {
	b.side.Places = append(b.side.Places, p)
	return p
}

func (b *builder) placeFor(s *step) *Place {
	p := &Place{Kind: Exit, Live: pick(b.slots, s.live), Depth: s.depth}
	switch {
	case s.shown != nil:
		p.Kind, p.Pos, p.Watched, p.Shown = Event, s.shown.Source.Start(), s.shown.Target.Name, b.slots[s.shown.Target.ID]
	case s.chooses():
		p.Kind, p.Pos = Choice, s.node.Source.Start()
	case s.cut:
		p.Kind, p.Pos, p.Innermost = Loop, s.node.Source.Start(), s.innermost
	}
	return p
}

// options returns a run for each way to take the step s. Where the relation
// cannot see it, a choice between choices is one wider choice.
func (b *builder) options(s *step, from state) []*run {
	var runs []*run
	for option := range b.countOptions(s, from) {
		r := b.newRun()
		if s.chooses() && s.node.Kind == flow.Choice && Linear(b.goal.Relation) && s.next[option].chooses() && !s.next[option].cut {
			runs = append(runs, b.options(s.next[option], from)...)
		} else {
			r.take(s, from.copy(), option)
			runs = append(runs, r)
		}
		if len(runs) > maxOptions {
			break
		}
	}
	return runs
}

func (b *builder) countOptions(s *step, from state) int {
	switch {
	case !s.chooses():
		return 1
	case s.node.Kind == flow.Assign:
		return len(b.cases(s.node, from))
	}
	return 2
}

func (b *builder) declare(s *step) {
	name := s.body.name
	if s != s.body.entry {
		name += "_loop"
	}
	f := &Function{Name: b.pair.fresh(name, b.suffix), Params: pick(b.slots, s.live)}
	for _, v := range pick(b.slots, s.body.end.live) {
		f.Results = append(f.Results, f.Name+"."+v.Name())
	}
	for result := Height; result < len(f.Results); result++ {
		b.pair.symbols[f.symbol(result)] = symbol{f, result}
	}
	s.function, b.side.Functions = f, append(b.side.Functions, f)
}

func (b *builder) define(s *step) {
	r := b.newRun()
	r.take(s, state{values: slices.Clone(b.slots)}, 0)
	for _, stop := range r.finish() {
		if stop != s.body.end {
			r.arrive(s.body.end, r.call(stop, r.merged(stop)))
		}
	}
	f := s.function
	f.Ends, f.Values, f.Calls = smt.False, pick(b.slots, s.body.end.live), r.calls
	for i := range f.Values {
		f.Values[i] = smt.Of(0)
	}
	if len(r.arrivals[s.body.end]) > 0 {
		end := r.merged(s.body.end)
		f.Ends, f.Values = smt.And(end.path...), pick(end.values, s.body.end.live)
	}
}
