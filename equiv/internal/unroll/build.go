package unroll

import (
	"encoding/binary"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

type config = control.Config[smt.Int]

type builder struct {
	budget               *work.Budget
	counts, timed, prune bool
	depth                int
	ranks                []int
	system               system
	sink, beyond         *state
	states               map[string]*state // nil while one is being built
	terms                map[smt.Term]int
}

func build(budget *work.Budget, pair *control.Pair, p *control.Program, depth int) system {
	b := &builder{
		budget: budget, counts: pair.Relation.CountsSteps() && !timed(pair), timed: timed(pair), prune: pair.Prunes(),
		depth: depth, ranks: rankNodes(p),
		sink: &state{blocks: smt.False, cut: smt.False}, beyond: &state{number: 1, blocks: smt.False, cut: smt.True},
		states: map[string]*state{}, terms: map[smt.Term]int{},
	}
	b.system = system{b.sink, b.beyond}
	start := control.Start[smt.Int](p)
	for i, v := range p.Globals {
		start.Globals()[i] = smt.IntVar(v.Name)
	}
	first := b.newGroup()
	first.add(smt.True, start, smt.Of(0))
	b.state(first, 0)
	return b.system
}

// state returns the state of a group, which is met after some rounds of loops with choices or visible steps in them.
func (b *builder) state(g *group, rounds int) *state {
	if len(g.members) == 1 {
		g.members[0].when = smt.True
	}
	key := b.key(g)
	switch s, known := b.states[key]; {
	case s != nil:
		return s
	case known || rounds > b.depth || b.budget.Spent():
		return b.beyond
	}
	b.states[key] = nil
	x := expansion{builder: b, state: &state{blocks: smt.False, cut: smt.False}, group: g, visits: map[string]int{}}
	for len(g.members) > 0 && !b.budget.Spent() {
		x.advance(g.take())
	}
	if x.repeats {
		rounds++
	}
	for _, next := range x.steps {
		if next.when != smt.False {
			next.to = b.state(next.group, rounds)
			x.edges = append(x.edges, next.edge)
		}
	}
	x.number = len(b.system)
	b.states[key], b.system = x.state, append(b.system, x.state)
	return x.state
}

func (b *builder) key(g *group) string {
	var key []byte
	add := func(t smt.Term) {
		if _, known := b.terms[t]; !known {
			b.terms[t] = len(b.terms)
		}
		key = binary.AppendUvarint(key, uint64(b.terms[t]))
	}
	for _, m := range g.members {
		key = append(key, m.place...)
		add(m.when.Term)
		for _, cell := range m.config.Cells() {
			add(cell.Value.Term)
		}
		b.budget.Spend(2 * m.config.Size())
	}
	return string(key)
}

// expansion finds the edges of one state. Unless steps count, it first takes
// every silent step that decides nothing.
type expansion struct {
	*builder
	*state
	group   *group
	steps   []*step // the i-th joins the i-th choice of every member
	visits  map[string]int
	repeats bool
}

type step struct {
	edge
	group *group
}

// move is a step of one thread, under a guard.
type move struct {
	thread, choice int
	when           smt.Bool
	to             *flow.Node
	value          smt.Int
}

func (x *expansion) advance(m *member) {
	c := m.config
	if c.Ended() {
		exit := edge{when: m.when, exit: true, silent: smt.False, values: []smt.Int{m.steps}, to: x.sink}
		for _, v := range c.Observed {
			exit.values = append(exit.values, c.Globals()[v.ID])
		}
		x.edges = append(x.edges, exit)
		return
	}
	if x.prune && c.Doomed() {
		return
	}
	if x.tooDeep(m) {
		x.cut = smt.Or(x.cut, m.when)
		return
	}
	moves, inert := x.movesOf(c)
	blocks, steps := smt.And(m.when, smt.Not(enabled(moves))), m.steps
	if x.blocks = smt.Or(x.blocks, blocks); x.timed {
		if steps = smt.Add(steps, smt.Of(1)); blocks != smt.False { // blocking is an exit with a negative count
			x.edges = append(x.edges, edge{when: blocks, exit: true, silent: smt.False, values: []smt.Int{smt.Neg(steps)}, to: x.sink})
		}
	}
	if n := c.Root().At(); inert && c.Alone() && n.Decides && (len(moves) == 0 || moves[0].to != n.Next) {
		delete(x.visits, m.place) // the loop is over, and may be entered afresh
	}
	for i, mv := range moves {
		next := c
		if i < len(moves)-1 {
			next = c.Clone()
			x.budget.Spend(c.Size())
		}
		when := smt.And(m.when, mv.when)
		if label := take(next, mv); inert {
			x.group.add(when, next, steps)
		} else {
			x.join(mv.choice, when, label, next)
		}
	}
}

func (x *expansion) tooDeep(m *member) bool {
	for _, t := range m.config.Running() {
		if m.config.Repeats(t.At()) {
			x.repeats = true
			if x.visits[m.place]++; x.visits[m.place] > x.depth+1 || t.Depth() > x.depth+1 {
				delete(x.visits, m.place)
				return true
			}
			break
		}
	}
	return false
}

func (x *expansion) join(choice int, when smt.Bool, label edge, c *config) {
	for len(x.steps) <= choice {
		x.steps = append(x.steps, &step{edge{when: smt.False, silent: label.silent, values: label.values}, x.newGroup()})
	}
	s := x.steps[choice]
	if s.silent != label.silent {
		s.silent = smt.Or(smt.And(when, label.silent), smt.And(smt.Not(when), s.silent))
	}
	s.values = []smt.Int{smt.Ite(when, label.values[0], s.values[0]), smt.Ite(when, label.values[1], s.values[1])}
	s.when, _ = either(s.when, when)
	s.group.add(when, c, smt.Of(0))
}

// take makes a move in c, and returns its label.
func take(c *config, m move) edge {
	t := c.Running()[m.thread]
	label := edge{silent: smt.True, values: []smt.Int{smt.Of(0), smt.Of(0)}}
	if n := t.At(); n.Kind == flow.Assign && c.Watched(n.Target) {
		label = edge{silent: smt.Eq(m.value, *c.Slot(t, n.Target)), values: []smt.Int{smt.Of(int64(n.Target.ID)), m.value}}
	}
	c.Step(t, m.to, m.value)
	return label
}

func enabled(moves []move) smt.Bool {
	some := smt.False
	for _, m := range moves {
		some, _ = either(some, m.when)
	}
	return some
}

// movesOf returns the moves of c, and whether they are one silent step that may be taken unseen.
func (b *builder) movesOf(c *config) (all []move, inert bool) {
	running, choices := c.Running(), 0
	for i, t := range running {
		n := t.At()
		moves := b.threadMoves(c, t)
		for j := range moves {
			moves[j].thread, moves[j].choice = i, choices
			if c.Branches(n) || j == len(moves)-1 {
				choices++
			}
		}
		quiet := !b.counts && !c.Branches(n) && (n.Kind != flow.Assign || !c.Watched(n.Target))
		if quiet && (len(running) == 1 || c.Private(n) && enabled(moves) == smt.True) {
			return moves, true
		}
		all = append(all, moves...)
	}
	return all, false
}

func (b *builder) threadMoves(c *config, t *control.Thread[smt.Int]) (moves []move) {
	n := t.At()
	add := func(when smt.Bool, to *flow.Node, value smt.Int) {
		if b.budget.Spend(8 * costOfTerm); when != smt.False {
			moves = append(moves, move{when: when, to: to, value: value})
		}
	}
	read := func(ref *syntax.Ref) smt.Int {
		b.budget.Spend(3 * costOfTerm)
		return *c.Slot(t, c.Var(ref))
	}
	var err error
	switch n.Kind {
	case flow.Assign:
		var cases []smt.Case
		cases, err = smt.Values(n.Value, read)
		for _, one := range cases {
			add(one.When, n.Next, one.Value)
		}
	case flow.Test:
		var truths smt.Outcomes
		if truths, err = smt.Truths(n.Cond, read); err == nil {
			add(truths.True, n.Next, smt.Int{})
			add(truths.False, n.Alt, smt.Int{})
		}
	default:
		add(smt.Truth(n.Kind != flow.Abort), n.Next, smt.Int{})
		add(smt.Truth(n.Kind == flow.Choice), n.Alt, smt.Int{})
	}
	if err != nil {
		b.budget.Limit(-1) // a term with too many ambs
	}
	return moves
}
