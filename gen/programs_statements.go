package gen

import (
	"math/rand/v2"
	"slices"

	"semeq/lang/syntax"
)

// A program has finitely many configurations if whatever it repeats keeps
// values in a bounded range, and its recursion counts down or is a tail call.
// The drawer keeps to that, apart from a few wild programs.

// drawer draws the parts of one program.
type drawer struct {
	*rand.Rand
	allowed      Constructs
	wild         bool // anything may happen, even in a loop
	breakInProcs bool // outside a loop, a procedure may stop the program with break
}

// place is what surrounds the part being drawn.
type place struct {
	vars, procs []string // in scope; procs lists only those that are safe to call here
	counters    []string // of the loops around, so best not assigned
	inLoop      bool
	canBreak    bool
	repeated    bool // it may run many times
	endless     bool // it may run for ever
}

// newDrawer leaves out some more constructs at random, so that the rest meet more often.
func newDrawer(options ProgramOptions, random *rand.Rand) (*drawer, place) {
	d := &drawer{Rand: random, allowed: AllConstructs &^ options.Without}
	if !d.oneIn(4) {
		d.allowed &= Constructs(d.Uint32() | d.Uint32())
	}
	d.wild, d.breakInProcs = d.oneIn(16), d.oneIn(4)
	return d, place{vars: options.names(), canBreak: d.may(Stop)}
}

func (d *drawer) may(c Constructs) bool { return d.allowed&c == c }

func (d *drawer) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d *drawer, from ...T) T { return from[d.IntN(len(from))] }

// option is one way to draw a T.
type option[T syntax.Node] struct {
	weight   int
	possible bool
	draw     func() T
}

func choose[T syntax.Node](d *drawer, options []option[T]) T {
	var chosen func() T
	total := 0
	for _, o := range options {
		if o.possible {
			if total += o.weight; d.IntN(total) < o.weight {
				chosen = o.draw
			}
		}
	}
	return chosen()
}

// statement draws a statement with about size statements in it.
func (d *drawer) statement(at place, size int) syntax.Stmt {
	if size <= 1 {
		return d.simple(at)
	}
	first := 1 + d.IntN(size-1)
	two := func(at place) (_, _ syntax.Stmt) { return d.statement(at, first), d.statement(at, size-first-1) }
	return choose(d, []option[syntax.Stmt]{
		{12, true, func() syntax.Stmt { return d.sequence(d.statement(at, first), d.statement(at, size-first)) }},
		{4, true, func() syntax.Stmt {
			then, otherwise := two(at)
			return &syntax.If{Cond: d.condition(at, 2), Then: then, Else: otherwise}
		}},
		{3, d.may(Choice), func() syntax.Stmt {
			left, right := two(at)
			return &syntax.Choice{Left: left, Right: right}
		}},
		{3, d.may(Parallel), func() syntax.Stmt {
			left, right := two(at.behindBarrier())
			return &syntax.Par{Left: left, Right: right}
		}},
		{3, d.may(Loops), func() syntax.Stmt { return d.countedLoop(at, size) }},
		{2, d.may(Loops), func() syntax.Stmt { return d.freeLoop(at, size) }},
		{2, d.may(Locals), func() syntax.Stmt { return d.block(at, size, 0) }},
		{3, d.may(Procedures) && size > 2, func() syntax.Stmt { return d.block(at, size, 1+d.IntN(2)) }},
	})
}

func (d *drawer) simple(at place) syntax.Stmt {
	return choose(d, []option[syntax.Stmt]{
		{24, true, func() syntax.Stmt { return &syntax.Assign{Target: d.target(at), Value: d.storable(at)} }},
		{3, true, func() syntax.Stmt { return &syntax.Skip{} }},
		{1, d.may(Abort), func() syntax.Stmt { return &syntax.Abort{} }},
		{1, d.may(Stop), func() syntax.Stmt { return &syntax.Stop{} }},
		{1, d.may(Break) && at.canBreak, func() syntax.Stmt { return &syntax.Break{} }},
		{5, d.may(Break) && at.canBreak && at.inLoop, func() syntax.Stmt { return &syntax.Break{} }},
		{10, len(at.procs) > 0, func() syntax.Stmt { return &syntax.Call{Name: pick(d, at.procs...)} }},
	})
}

// sequence joins two statements, now and then with brackets kept.
func (d *drawer) sequence(first, second syntax.Stmt) syntax.Stmt {
	var list []syntax.Stmt
	for _, s := range []syntax.Stmt{first, second} {
		if inner, ok := s.(*syntax.Seq); ok && !d.oneIn(8) {
			list = append(list, inner.List...)
		} else {
			list = append(list, s)
		}
	}
	return &syntax.Seq{List: list}
}

func (d *drawer) target(at place) *syntax.Ref {
	if free := without(at.vars, at.counters...); len(free) > 0 {
		return &syntax.Ref{Name: pick(d, free...)}
	}
	return d.variable(at)
}

// counter draws a test and a statement that makes it false after a few rounds.
func (d *drawer) counter(at *place) (test *syntax.Compare, advance syntax.Stmt) {
	x, test, op := d.target(*at), &syntax.Compare{Op: syntax.Gt, Y: number(0)}, syntax.Sub
	if d.oneIn(2) {
		test, op = &syntax.Compare{Op: syntax.Lt, Y: number(1 + d.IntN(3))}, syntax.Add
	}
	test.X = x
	at.endless = at.endless || slices.Contains(at.counters, x.Name)
	at.counters, at.repeated = with(at.counters, x.Name), true
	at.endless = at.endless || len(without(at.vars, at.counters...)) == 0
	return test, &syntax.Assign{Target: x, Value: &syntax.Binary{Op: op, X: x, Y: number(1)}}
}

func (d *drawer) countedLoop(at place, size int) syntax.Stmt {
	at.inLoop, at.canBreak = true, true
	test, advance := d.counter(&at)
	body := d.sequence(d.statement(at, size-2), advance)
	if d.oneIn(4) && !at.endless {
		return &syntax.Repeat{Body: body, Cond: &syntax.Not{X: test}}
	}
	return &syntax.While{Cond: test, Body: body}
}

func (d *drawer) freeLoop(at place, size int) syntax.Stmt {
	at.inLoop, at.canBreak, at.repeated, at.endless = true, true, true, true
	test, body := d.condition(at, 1), d.statement(at, size-1)
	if d.oneIn(4) {
		return &syntax.Repeat{Body: body, Cond: test}
	}
	return &syntax.While{Cond: test, Body: body}
}

func (d *drawer) block(at place, size, procs int) syntax.Stmt {
	b := &syntax.Block{}
	for more := procs == 0 || d.oneIn(2); more && d.may(Locals); more = d.oneIn(3) {
		name := pick(d, "t", "u", pick(d, at.vars...))
		b.Vars = append(b.Vars, &syntax.VarDecl{Name: name, Init: d.storable(at)})
		at.vars, at.counters = with(at.vars, name), without(at.counters, name)
	}
	names := pick(d, []string{"p", "q"}, []string{"q", "r"}, []string{"r", "p"})[:procs]
	at.procs = without(at.procs, names...)
	share := (size - len(b.Vars)) / (procs + 1)
	for _, name := range names {
		b.Procs = append(b.Procs, &syntax.ProcDecl{Name: name, Body: d.procedure(at, share, names)})
		at.procs = with(at.procs, name)
	}
	if b.Body = d.statement(at, share); procs > 0 && !d.oneIn(4) {
		b.Body = d.sequence(&syntax.Call{Name: names[procs-1]}, b.Body)
	}
	return b
}

// procedure draws the body of one of a block's procedures.
func (d *drawer) procedure(at place, size int, siblings []string) syntax.Stmt {
	at.canBreak = at.canBreak && !at.inLoop && d.breakInProcs
	at.repeated, at.endless = true, true
	if !d.may(Recursion) || d.oneIn(3) {
		return d.statement(at, size)
	}
	if d.wild {
		at.procs = with(at.procs, siblings...)
	}
	call := &syntax.Call{Name: pick(d, siblings...)}
	if d.oneIn(3) {
		return &syntax.If{Cond: d.condition(at, 1), Then: d.sequence(d.statement(at, size-2), call), Else: d.simple(at)}
	}
	test, advance := d.counter(&at)
	then := d.sequence(advance, d.sequence(call, d.statement(at, size-2)))
	if d.may(Locals) && d.oneIn(2) { // each call keeps a value of its own
		kept := &syntax.Assign{Target: d.target(at), Value: &syntax.Ref{Name: "k"}}
		then = &syntax.Block{Vars: []*syntax.VarDecl{{Name: "k", Init: test.X}}, Body: d.sequence(then, kept)}
	}
	return &syntax.If{Cond: test, Then: then, Else: &syntax.Skip{}}
}

// behindBarrier is the place inside a ∥ or a `do`, which a break cannot leave for a loop.
func (at place) behindBarrier() place {
	at.canBreak = at.canBreak && !at.inLoop
	return at
}

func with(names []string, more ...string) []string {
	return append(without(names, more...), more...)
}

func without(names []string, unwanted ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(unwanted, name) })
}
