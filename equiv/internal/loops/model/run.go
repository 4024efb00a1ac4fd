package model

import (
	"slices"

	"semeq/equiv/internal/smt"
	"semeq/internal/flow"
	"semeq/internal/graph"
	"semeq/lang/syntax"
)

// run executes loop-free code symbolically. The paths of all the states that it
// holds, with blocked and hung, exclude each other and cover every case.
type run struct {
	*builder
	first         []*step
	arrivals      map[*step][]state
	blocked, hung []state
	calls         []Call
}

const maxPath = 150 // conditions on the way; joining states takes time that is cubic in it

// state is the values of the slots where all of path holds.
type state struct {
	path   []smt.Bool
	values []smt.Int
}

func (s state) copy() state { return state{s.path, slices.Clone(s.values)} }

func (s state) where(b smt.Bool) state {
	if b == smt.True {
		return s
	}
	return state{append(slices.Clip(s.path), b), slices.Clone(s.values)}
}

func (s state) impossible() bool { return slices.Contains(s.path, smt.False) }

func (b *builder) newRun() *run { return &run{builder: b, arrivals: map[*step][]state{}} }

func (r *run) arrive(at *step, s state) {
	if r.declined = r.declined || len(s.path) > maxPath; !r.declined && !s.impossible() {
		r.first, r.arrivals[at] = append(r.first, at), append(r.arrivals[at], s)
	}
}

// finish runs on until every state is at a place, and returns those places' steps.
func (r *run) finish() (stops []*step) {
	onward := func(s *step) []*step {
		if s.isPlace() {
			return nil
		}
		return s.next
	}
	for _, s := range slices.Backward(graph.Postorder(r.first, onward)) {
		switch {
		case len(r.arrivals[s]) == 0:
		case s.isPlace():
			stops = append(stops, s)
		default:
			for _, group := range r.byFlags(s) {
				r.take(s, merge(group, s.live), 0)
			}
		}
	}
	return stops
}

func (r *run) edges(ends [2]*Place) []Edge {
	var edges []Edge
	for _, stop := range r.finish() {
		s := r.merged(stop)
		edges = append(edges, Edge{stop.place, smt.And(s.path...), pick(s.values, stop.live)})
	}
	for i, states := range [][]state{r.blocked, r.hung} {
		var live varSet
		if len(ends[i].Live) > 0 {
			live = single(r.clock())
		}
		if len(states) > 0 {
			s := merge(states, live)
			edges = append(edges, Edge{ends[i], smt.And(s.path...), pick(s.values, live)})
		}
	}
	return edges
}

const maxGroups = 6

// byFlags keeps apart the states in which flags differ, so that a test of a flag needs no condition.
func (r *run) byFlags(at *step) (groups [][]state) {
	flags := r.flags.within(at.live)
	for _, s := range r.arrivals[at] {
		i := slices.IndexFunc(groups, func(group []state) bool { return slices.Equal(pick(group[0].values, flags), pick(s.values, flags)) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		if groups[i] = append(groups[i], s); len(groups) > maxGroups {
			return [][]state{r.arrivals[at]}
		}
	}
	return groups
}

func (r *run) merged(at *step) state { return merge(r.arrivals[at], at.live) }

// merge joins states, first those that parted last, so that the two arms of an if leave its path as it was.
func merge(states []state, live varSet) state {
	for len(states) > 1 {
		first, second, longest := 0, 0, -1
		for i := range states {
			for j := i + 1; j < min(len(states), i+8); j++ {
				if n := sharedLength(states[i].path, states[j].path); n > longest {
					first, second, longest = i, j, n
				}
			}
		}
		x, y := states[first], states[second]
		inX := smt.And(x.path[longest:]...)
		joined := state{x.path[:longest], slices.Clone(x.values)}.where(smt.Or(inX, smt.And(y.path[longest:]...)))
		for slot := range live.all() {
			joined.values[slot] = smt.Ite(inX, x.values[slot], y.values[slot])
		}
		states[first] = joined
		states = slices.Delete(states, second, second+1)
	}
	return states[0]
}

func sharedLength(x, y []smt.Bool) (n int) {
	for n < min(len(x), len(y)) && x[n] == y[n] {
		n++
	}
	return n
}

// take takes one step. Of several values or truths it takes the option-th, or any other where that one is undefined.
func (r *run) take(at *step, s state, option int) {
	n := at.node
	switch {
	case at.callee != nil:
		r.arrive(at.next[0], r.call(at.callee.entry, r.tick(s)))
	case n == nil:
		r.arrive(at.next[0], s)
	case n.Kind == flow.Abort:
		r.require(s, smt.False)
	case n.Kind == flow.Assign:
		r.assign(at, s, option)
	case n.Kind == flow.Test:
		r.test(at, s, option)
	default:
		r.arrive(at.next[option], r.tick(s))
	}
}

func (r *run) tick(s state) state {
	if r.timed() {
		s.values[r.clock()] = smt.Add(s.values[r.clock()], smt.Of(1))
	}
	return s
}

// require returns s where defined holds; elsewhere the program blocks.
func (r *run) require(s state, defined smt.Bool) state {
	if defined != smt.True {
		r.blocked = append(r.blocked, s.copy().where(smt.Not(defined)))
	}
	return s.where(defined)
}

func (b *builder) reader(s state) smt.Reader {
	return func(ref *syntax.Ref) smt.Int { return s.values[b.graph.Var(ref).ID] }
}

func (b *builder) cases(n *flow.Node, s state) []smt.Case {
	cases, err := smt.Values(n.Value, b.reader(s))
	if err != nil {
		b.declined = true
		return []smt.Case{{When: smt.True, Value: smt.Of(0)}}
	}
	return cases
}

func (r *run) assign(at *step, s state, option int) {
	cases := r.cases(at.node, s)
	chosen := cases[option]
	for _, other := range cases {
		chosen = smt.Case{When: smt.Or(chosen.When, other.When), Value: smt.Ite(chosen.When, chosen.Value, other.Value)}
	}
	if mayBeUndefined(at.node) {
		s = r.require(s, chosen.When)
	}
	s, slot := r.tick(s), at.node.Target.ID
	same := smt.Eq(s.values[slot], chosen.Value)
	s.values[slot] = chosen.Value
	if r.shows(at.node) {
		r.arrive(at.next[1], s.copy().where(smt.Not(same)))
		s = s.where(same)
	}
	r.arrive(at.next[0], s)
}

func (r *run) test(at *step, s state, option int) {
	truths, err := smt.Truths(at.node.Cond, r.reader(s))
	if err != nil {
		r.declined = true
		return
	}
	if mayBeUndefined(at.node) {
		s = r.require(s, truths.Defined())
	}
	s, holds := r.tick(s), truths.True
	if option == 1 {
		holds = smt.Not(truths.False)
	}
	r.arrive(at.next[0], s.where(holds))
	r.arrive(at.next[1], s.where(smt.Not(holds)))
}

// call applies the function that starts at entry, and returns s where it has returned.
func (r *run) call(entry *step, s state) state {
	f, args := entry.function, pick(s.values, entry.live)
	r.calls = append(r.calls, Call{f, args, smt.And(s.path...)})
	r.hung = append(r.hung, s.where(smt.Not(f.Returns(args))))
	s, result := s.where(f.Returns(args)), 0
	for slot := range entry.body.end.live.all() {
		s.values[slot] = f.Apply(result, args)
		result++
	}
	return s
}
