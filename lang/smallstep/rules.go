package smallstep

import (
	"fmt"

	"semeq/internal/rewrite"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// rules applies the rules of the semantics to the first frame of one thread.
type rules struct {
	*Machine
	from  Config
	f     *frame
	moves []move
}

// A move is a step as its own thread sees it.
type move struct {
	Step
	stops bool // it ends every thread
}

// moves appends the moves of the list f, which is part of the configuration c.
func (m *Machine) moves(dst []move, c Config, f *frame) ([]move, error) {
	if f.left != nil {
		return m.interleave(dst, c, f)
	}
	r := rules{Machine: m, from: c, f: f, moves: dst}
	err := r.apply()
	return r.moves, err
}

// interleave is the rule for S1 ∥ S2: a step of either side; when that ends one
// side, what is left is the other.
func (m *Machine) interleave(dst []move, c Config, f *frame) (_ []move, err error) {
	for side, thread := range [...]*frame{f.left, f.right} {
		first := len(dst)
		if dst, err = m.moves(dst, c, thread); err != nil {
			return dst, err
		}
		for i := first; i < len(dst); i++ {
			if dst[i].stops {
				continue
			}
			sides := [...]*frame{f.left, f.right}
			if sides[side] = dst[i].To.rest; sides[side] == nil {
				dst[i].To.rest = concat(sides[1-side], f.next)
			} else {
				dst[i].To.rest = push(frame{stmt: f.stmt, left: sides[0], right: sides[1]}, f.next)
			}
			dst[i].Thread = string("LR"[side]) + dst[i].Thread
		}
		if err := m.meter.Spend(int64(len(dst) - first)); err != nil {
			return dst, err
		}
	}
	return dst, nil
}

func (r *rules) apply() error {
	f := r.f
	if term := f.pendingTerm(); term != nil {
		if part, fill := r.focus(term); part != nil {
			return r.reduce(part, fill)
		}
		return r.evaluate(term)
	}
	switch s := f.stmt.(type) {
	case *syntax.Skip:
		r.step("skip", f.next)
	case *syntax.Abort:
	case *syntax.Choice:
		r.step("or-1", r.then(s.Left, f.next))
		r.step("or-2", r.then(s.Right, f.next))
	case *syntax.Call:
		r.step("call", push(frame{stmt: s.Proc.Body, scope: f.scope.upTo(s.Proc.Depth)}, f.next))
	case *syntax.Stop:
		r.step("stop", nil).stops = true
	case *syntax.Break:
		r.breakOut(s)
	default:
		return fmt.Errorf("%s: `%s` cannot be run", s.Start(), syntax.String(s))
	}
	return nil
}

func (r *rules) breakOut(s *syntax.Break) {
	if s.Loop == nil {
		r.step("break", nil).stops = true
		return
	}
	loop := r.f
	for loop.stmt != s.Loop {
		loop = loop.next
	}
	r.step("break", loop.next)
}

// evaluate gives a step for each value of the frame's term. With no value, the thread blocks.
func (r *rules) evaluate(term syntax.Node) error {
	if cond, ok := term.(syntax.Cond); ok {
		return r.eachTruth(cond, r.decide)
	}
	values, err := r.meter.Numbers(r.numbers[:0], term.(syntax.Expr), r.reader(r.from, r.f.scope))
	if err != nil {
		return err
	}
	for _, v := range values {
		r.use(v)
	}
	r.numbers = values
	return nil
}

func (r *rules) eachTruth(cond syntax.Cond, visit func(bool)) error {
	truths, err := r.meter.Truths(cond, r.reader(r.from, r.f.scope))
	if err != nil {
		return err
	}
	if truths.True {
		visit(true)
	}
	if truths.False {
		visit(false)
	}
	return nil
}

// use holds the rules of the statements that take a number.
func (r *rules) use(v value.Int) {
	f := r.f
	if f.operand {
		r.step("operand", f.next.filled(f.next.hole, v))
		return
	}
	switch s := f.stmt.(type) {
	case *syntax.Assign:
		location := r.locate(s.Target, f.scope)
		step := r.step("ass", f.next)
		step.To.store = r.from.store.Set(location, v)
		if s.Target.Decl == nil && !r.from.store.Get(location).Equal(v) {
			step.Changed = s.Target.Name
		}
	case *syntax.Block:
		fresh := f.scope.with(s.Vars[f.at], max(r.from.rest.highest, r.free.Len())+1)
		step := r.step("var", push(frame{stmt: s, scope: fresh, at: f.at + 1}, f.next))
		step.To.store = r.from.store.Set(fresh.location, v)
	}
}

// decide holds the rules of the statements that take a truth value.
func (r *rules) decide(truth bool) {
	f := r.f
	if f.operand {
		if isValue(f.term) {
			r.step("operand", f.next.with(f.next.hole(f.term)))
		} else {
			r.step("test", f.with(&syntax.Bool{Value: truth}))
		}
		return
	}
	again := f
	if f.term != nil {
		again = f.with(nil)
	}
	switch s := f.stmt.(type) {
	case *syntax.If:
		if truth {
			r.step("if-tt", r.then(s.Then, f.next))
		} else {
			r.step("if-ff", r.then(s.Else, f.next))
		}
	case *syntax.While:
		if truth {
			r.step("while-tt", r.then(s.Body, again)).Repeats = true
		} else {
			r.step("while-ff", f.next)
		}
	case *syntax.Repeat:
		if truth {
			r.step("until-tt", f.next)
		} else {
			r.step("until-ff", r.then(s.Body, again)).Repeats = true
		}
	}
}

// reduce holds the rules for a part of a term that takes steps of its own; see focus.
func (r *rules) reduce(part syntax.Node, fill func(syntax.Node) syntax.Node) error {
	f := r.f
	apart := func(operand syntax.Node) *frame {
		waiting := f.with(fill(rewrite.Hole(operand)))
		waiting.hole = fill
		return push(frame{stmt: f.stmt, scope: f.scope, at: f.at, term: operand, operand: true}, waiting)
	}
	switch t := part.(type) {
	case *syntax.Ref:
		if r.fine {
			r.step("read", f.filled(fill, r.from.store.Get(r.locate(t, f.scope))))
			return nil
		}
	case *syntax.Binary:
		if r.effects[t] {
			r.step("amb-1", apart(t.X))
			r.step("amb-2", apart(t.Y))
			return nil
		}
	case *syntax.Logic:
		if mayShortCircuit(t) && r.needsSteps(t.Y) {
			return r.eachTruth(t.X, func(truth bool) {
				if truth == (t.Op == syntax.AndThen) {
					r.step("test", apart(t.Y))
				} else {
					r.step("test", apart(&syntax.Bool{Value: truth}))
				}
			})
		}
	}
	r.f = apart(part)
	return r.evaluate(part)
}

func (r *rules) then(s syntax.Stmt, next *frame) *frame {
	return push(frame{stmt: s, scope: r.f.scope}, next)
}

// step records a step after which rest is left to run.
func (r *rules) step(rule string, rest *frame) *move {
	to := r.from
	to.rest = r.open(rest)
	r.moves = append(r.moves, move{Step: Step{Rule: rule, Stmt: r.f.stmt, To: to}})
	return &r.moves[len(r.moves)-1]
}

// concat returns the list that runs first and then second.
func concat(first, second *frame) *frame {
	if second == nil {
		return first
	}
	var frames []*frame
	for f := first; f != nil; f = f.next {
		frames = append(frames, f)
	}
	for i := len(frames) - 1; i >= 0; i-- {
		second = push(*frames[i], second)
	}
	return second
}
