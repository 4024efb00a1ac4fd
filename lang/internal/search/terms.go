package search

import (
	"semeq/internal/eval"
	"semeq/internal/rewrite"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Terms evaluates expressions and conditions from left to right. What a
// `do L result e` does with L is left to each semantics.
type Terms struct {
	*Machine
	// Do runs the body of a `do` from s, and passes its results to k.
	Do func(body syntax.Stmt, s State, k *Cont)
}

// Number calls use with each value of e, a part of stmt, and the state after it.
// If e stops the program, that goes to k.
func (t Terms) Number(stmt syntax.Stmt, e syntax.Expr, s State, k *Cont, use func(value.Int, State)) {
	if !t.effects[e] {
		if numbers := t.numbersOf(e, s); len(numbers) == 1 {
			use(numbers[0], s)
			return
		}
	}
	t.value(e, s, t.await(stmt, e, s, k, func(v syntax.Node, s State) { use(v.(*syntax.Num).Value, s) }))
}

// Truth is Number for a condition.
func (t Terms) Truth(stmt syntax.Stmt, b syntax.Cond, s State, k *Cont, use func(bool, State)) {
	if !t.effects[b] {
		if truths := t.truthsOf(b, s); truths.True != truths.False {
			use(truths.True, s)
			return
		}
	}
	t.value(b, s, t.await(stmt, b, s, k, func(v syntax.Node, s State) { use(v.(*syntax.Bool).Value, s) }))
}

func (t Terms) await(node, hole syntax.Node, s State, k *Cont, use func(syntax.Node, State)) *Cont {
	return k.Await(node, hole, s.Scope(), func(r Result) {
		if r.Exit == semantics.Normally {
			use(r.term, r.State)
		} else {
			t.Pass(k, r)
		}
	})
}

// value passes each value of a term to k.
func (t Terms) value(term syntax.Node, s State, k *Cont) {
	if t.effects[term] {
		t.act(term, s, t.await(term, term, s, k, func(rest syntax.Node, s State) { t.pure(rest, s, k) }))
	} else {
		t.pure(term, s, k)
	}
}

var yes, no = &syntax.Bool{Value: true}, &syntax.Bool{}

func (t Terms) pure(term syntax.Node, s State, k *Cont) {
	if b, ok := term.(syntax.Cond); ok {
		truths := t.truthsOf(b, s)
		if truths.True {
			t.Pass(k, Result{State: s, term: yes})
		}
		if truths.False {
			t.Pass(k, Result{State: s, term: no})
		}
		return
	}
	for _, v := range t.numbersOf(term.(syntax.Expr), s) {
		t.Pass(k, Result{State: s, term: &syntax.Num{Value: v}})
	}
}

// numbersOf and truthsOf evaluate a term without effects. After a fault they give no values.
func (m *Machine) numbersOf(e syntax.Expr, s State) []value.Int {
	if m.fault == nil {
		m.numbers, m.fault = m.meter.Numbers(m.numbers[:0], e, s.Get)
	}
	if m.fault != nil {
		return nil
	}
	return m.numbers
}

func (m *Machine) truthsOf(b syntax.Cond, s State) (truths eval.Truths) {
	if m.fault == nil {
		truths, m.fault = m.meter.Truths(b, s.Get)
	}
	if m.fault != nil {
		return eval.Truths{}
	}
	return truths
}

// act carries out the effects of a term, and passes what is left of it to k.
func (t Terms) act(term syntax.Node, s State, k *Cont) {
	if !t.effects[term] {
		t.Pass(k, Result{State: s, term: term})
		return
	}
	parts := rewrite.Parts(term)
	first, last := parts[0], parts[len(parts)-1]
	do, isDo := term.(*syntax.Do)
	switch binary, isBinary := term.(*syntax.Binary); {
	case isDo:
		t.Do(do.Body, s, t.await(do, do.Body, s, k, func(_ syntax.Node, s State) { t.act(do.Result, s, k) }))
	case isBinary && binary.Op == syntax.Amb:
		for _, side := range parts {
			t.Go(k.Await(term, side, s.Scope(), func(r Result) { t.value(side, r.State, k) }), s)
		}
	case len(parts) == 2 && t.effects[last]:
		t.value(first, s, t.await(term, first, s, k, func(left syntax.Node, s State) { t.actOnRight(term, left, last, s, k) }))
	default:
		t.act(first, s, t.await(term, first, s, k, func(rest syntax.Node, s State) {
			t.Pass(k, Result{State: s, term: rewrite.WithParts(term, append([]syntax.Node{rest}, parts[1:]...))})
		}))
	}
}

// actOnRight goes on with an operator whose left operand has its value.
func (t Terms) actOnRight(term, left, right syntax.Node, s State, k *Cont) {
	if logic, ok := term.(*syntax.Logic); ok && (logic.Op == syntax.AndThen || logic.Op == syntax.OrElse) {
		if left.(*syntax.Bool).Value == (logic.Op == syntax.AndThen) {
			t.value(right, s, k)
		} else {
			t.Pass(k, Result{State: s, term: left})
		}
		return
	}
	waiting := t.await(term, right, s, k, func(rest syntax.Node, s State) {
		t.Pass(k, Result{State: s, term: rewrite.WithParts(term, []syntax.Node{left, rest})})
	})
	if n, ok := left.(*syntax.Num); ok {
		waiting.bytes += bytesOf(n.Value)
	}
	waiting.Left = left
	t.act(right, s, waiting)
}
