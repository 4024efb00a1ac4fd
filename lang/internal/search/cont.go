package search

import (
	"slices"

	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Result is what a statement or a term gives.
type Result struct {
	State
	Exit semantics.Exit
	term syntax.Node // from a term: its value, or what is left of it once its effects are over
}

// Cont is work that waits for a result: a function, with a description of it.
//
// Invariant: the description (Node, Hole, the values held, and the same of all
// that is Outer) determines what the function does with a result. That is what
// lets the search see that two runs have met, or that one repeats itself.
type Cont struct {
	Node  syntax.Node // what is being run or evaluated, if anything is
	Hole  syntax.Node // the part of Node whose result is awaited; nil if Node has not begun
	Outer *Cont
	// Left is the value of the left operand, while Hole is the right one.
	Left syntax.Node

	hidden []local // the caller's variables, while Hole is a procedure's body
	scope  int     // the local variables that it sees; any more are dropped
	resume func(Result)
	bytes  int64 // from here outwards
	id     int   // shared by equal descriptions; 0 until it is needed
}

// Await returns the work that takes the result of hole, a part of node, and then goes on to k.
func (k *Cont) Await(node, hole syntax.Node, scope int, resume func(Result)) *Cont {
	const bytesPerCont = 400 // with its function and its variables
	return &Cont{Node: node, Hole: hole, Outer: k, scope: scope, resume: resume, bytes: k.bytes + bytesPerCont}
}

// Before returns the work that begins node, and then goes on to k.
func (k *Cont) Before(node syntax.Node, scope int, begin func(State)) *Cont {
	return k.Await(node, nil, scope, func(r Result) { begin(r.State) })
}

// Hidden returns the variables that k gives back to the caller of a procedure.
func (k *Cont) Hidden() value.State { return named(k.hidden) }

// Call returns what the body of p sees of s, and what it returns to. By static
// scope, that puts back the variables declared since p was. If k needs none of
// them the call is a tail call, and returns to k itself.
func (m *Machine) Call(p *syntax.ProcDecl, s State, k *Cont) (State, *Cont) {
	m.meter.Spent += int64(s.Scope() - p.Depth)
	if hidden := s.upTo(k.scope).above(p.Depth); len(hidden) > 0 {
		caller := k
		k = k.Await(p, p.Body, p.Depth, func(r Result) {
			for _, l := range hidden {
				r.State = r.Declare(l.decl, l.value)
			}
			m.Pass(caller, r)
		})
		k.hidden = hidden
		for _, l := range hidden {
			k.bytes += bytesOf(l.value)
		}
	}
	return s.upTo(p.Depth), k
}

func bytesOf(v value.Int) int64 {
	const bytesPerVariable = 64
	return bytesPerVariable + int64(v.BitLen()/8)
}

// equal compares two descriptions.
func (k *Cont) equal(l *Cont) bool {
	sameValue := func(a, b local) bool { return a.value.Equal(b.value) }
	for ; k != l; k, l = k.Outer, l.Outer {
		if k.Node != l.Node || k.Hole != l.Hole || k.bytes != l.bytes ||
			termKey(k.Left) != termKey(l.Left) || !slices.EqualFunc(k.hidden, l.hidden, sameValue) {
			return false
		}
	}
	return true
}

// description is that of one Cont, with what is outside it given by number.
type description struct {
	node, hole syntax.Node
	held       string
	outer      int
}

// identify numbers k and all outside it. It takes constant amortised time.
func (m *Machine) identify(k *Cont) int {
	var unnumbered []*Cont
	for c := k; c.id == 0; c = c.Outer {
		unnumbered = append(unnumbered, c)
	}
	for _, c := range slices.Backward(unnumbered) {
		held := []byte(termKey(c.Left))
		for _, l := range c.hidden {
			held = l.value.AppendKey(held)
		}
		d := description{c.Node, c.Hole, string(held), c.Outer.id}
		if m.ids[d] == 0 {
			m.ids[d] = haltID + 1 + len(m.ids)
			m.bytes += c.bytes - c.Outer.bytes + int64(len(held))
		}
		c.id = m.ids[d]
	}
	return k.id
}

const haltID = 1

func termKey(term syntax.Node) string { return string(eval.AppendKey(nil, term)) }
