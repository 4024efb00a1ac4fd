// Package guess runs models on numbers, and guesses what always holds of the
// states that it sees. Nothing here is trusted: a wrong guess costs only time.
package guess

import (
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/work"
	"semeq/lang/value"
)

// Bounds on one evaluation.
const (
	maxBits   = 400
	maxHeight = 300
	maxCalls  = 1500
)

var zero, one = value.Of(0), value.Of(1)

// Machine evaluates terms, with truth as 1.
type Machine struct {
	pair   *model.Pair
	budget *work.Budget
	exprs  map[smt.Term]*expr
	calls  map[*model.Function]map[string]*call

	epoch, epochs int // a value is current if it has the machine's epoch
	depth, fuel   int
	tallest       int  // of the calls made by the body that is being evaluated
	spoilt        bool // a number was too large, or a call was given up
}

type expr struct {
	op       smt.Op
	args     []*expr
	function *model.Function
	result   int
	value    value.Int
	epoch    int
}

// call is what came of applying a function.
type call struct {
	returns, spoilt bool
	results         []value.Int
	height          int
}

// NewMachine returns a machine whose runs end when the budget is spent.
func NewMachine(pair *model.Pair, budget *work.Budget) *Machine {
	return &Machine{pair: pair, budget: budget, exprs: map[smt.Term]*expr{}, calls: map[*model.Function]map[string]*call{}}
}

func (m *Machine) compile(t smt.Term) *expr {
	e := m.exprs[t]
	if e == nil {
		e = &expr{op: t.Op()}
		for _, arg := range t.Args() {
			e.args = append(e.args, m.compile(arg))
		}
		if e.value, _ = t.Const(); e.op == smt.OpApply {
			e.function, e.result = m.pair.Function(t)
		}
		m.exprs[t] = e
	}
	return e
}

// Set gives values to variables, and starts a new evaluation.
func (m *Machine) Set(vars []smt.Int, values []value.Int) {
	m.bind(vars, values)
	m.spoilt, m.tallest = false, 0
}

func (m *Machine) bind(vars []smt.Int, values []value.Int) {
	for i, v := range vars {
		m.compile(v.Term).value = values[i]
	}
	m.epochs++
	m.epoch = m.epochs
}

// Spoilt reports whether a value since Set may be wrong.
func (m *Machine) Spoilt() bool { return m.spoilt }

// Height returns how deep the calls since Set went.
func (m *Machine) Height() int { return m.tallest }

// Value returns the value of x.
func (m *Machine) Value(x smt.Int) value.Int { return m.eval(m.compile(x.Term)) }

// Values returns the value of each of xs.
func (m *Machine) Values(xs []smt.Int) []value.Int {
	values := make([]value.Int, len(xs))
	for i, x := range xs {
		values[i] = m.Value(x)
	}
	return values
}

// Holds returns the truth of b.
func (m *Machine) Holds(b smt.Bool) bool { return m.holds(m.compile(b.Term)) }

func (m *Machine) holds(e *expr) bool { return m.eval(e).Sign() != 0 }

func (m *Machine) eval(e *expr) value.Int {
	if e.epoch != m.epoch && e.op != smt.OpVar && e.op != smt.OpNum {
		v := m.compute(e)
		if v.BitLen() > maxBits {
			v, m.spoilt = zero, true
		}
		e.value, e.epoch = v, m.epoch
	}
	return e.value
}

func truth(b bool) value.Int {
	if b {
		return one
	}
	return zero
}

func (m *Machine) compute(e *expr) value.Int {
	m.budget.Spend(1)
	switch e.op {
	case smt.OpTrue, smt.OpFalse:
		return truth(e.op == smt.OpTrue)
	case smt.OpNot:
		return truth(!m.holds(e.args[0]))
	case smt.OpAnd:
		return truth(m.holds(e.args[0]) && m.holds(e.args[1]))
	case smt.OpOr:
		return truth(m.holds(e.args[0]) || m.holds(e.args[1]))
	case smt.OpEq:
		return truth(m.eval(e.args[0]).Equal(m.eval(e.args[1])))
	case smt.OpLe:
		return truth(m.eval(e.args[0]).Cmp(m.eval(e.args[1])) <= 0)
	case smt.OpIte:
		if m.holds(e.args[0]) {
			return m.eval(e.args[1])
		}
		return m.eval(e.args[2])
	case smt.OpApply:
		return m.apply(e)
	}
	return smt.Compute(e.op, m.eval(e.args[0]), m.eval(e.args[1]))
}

func (m *Machine) apply(e *expr) value.Int {
	args := make([]value.Int, len(e.args))
	for i, arg := range e.args {
		args[i] = m.eval(arg)
	}
	c := m.call(e.function, args)
	m.spoilt, m.tallest = m.spoilt || c.spoilt, max(m.tallest, c.height)
	if e.result == model.Height {
		return value.Of(int64(c.height))
	}
	if e.result == model.Status || !c.returns {
		return truth(c.returns)
	}
	return c.results[e.result]
}

// Key returns a text that identifies some values.
func Key(values []value.Int) string {
	var bytes []byte
	for _, v := range values {
		bytes = v.AppendKey(bytes)
	}
	return string(bytes)
}

// call takes a call that it gives up for one that does not return.
func (m *Machine) call(f *model.Function, args []value.Int) *call {
	if m.calls[f] == nil {
		m.calls[f] = map[string]*call{}
	}
	name := Key(args)
	if known := m.calls[f][name]; known != nil {
		return known
	}
	if m.depth == 0 {
		m.fuel = maxCalls
	}
	if m.fuel--; m.fuel < 0 || m.depth == maxHeight || !m.budget.Spend(20) {
		return &call{spoilt: true}
	}
	outer, epoch, tallest, spoilt := m.Values(f.Params), m.epoch, m.tallest, m.spoilt
	m.Set(f.Params, args)
	m.depth++
	c := &call{returns: m.Holds(f.Ends)}
	if c.returns {
		c.results = m.Values(f.Values)
	}
	m.depth--
	c.height, c.spoilt, c.returns = m.tallest+1, m.spoilt, c.returns && !m.spoilt
	if !c.spoilt || m.depth < 20 { // deeper down, the call had too little room for its failure to mean much
		m.calls[f][name] = c
	}
	m.bind(f.Params, outer)
	m.epoch, m.tallest, m.spoilt = epoch, tallest, spoilt
	return c
}

// State is where one side stands. It remembers its successors, so many products can share one run.
type State struct {
	At     *model.Place
	Values []value.Int // of At.Live
	next   []*State
}

// Step returns the state after an option, or nil if that is too costly to find.
func (m *Machine) Step(s *State, option int) *State {
	if s.next == nil {
		s.next = make([]*State, len(s.At.Options))
	}
	if s.next[option] == nil {
		s.next[option] = &State{}
		m.Set(s.At.Live, s.Values)
		for _, edge := range s.At.Options[option] {
			if m.Holds(edge.When) {
				if values := m.Values(edge.Values); !m.spoilt {
					s.next[option] = &State{At: edge.To, Values: values}
				}
				break
			}
		}
	}
	if !m.budget.Spend(1) || s.next[option].At == nil {
		return nil
	}
	return s.next[option]
}
