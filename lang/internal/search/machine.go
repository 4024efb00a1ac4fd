// Package search carries out a recursive definition of a program's meaning, as
// the natural, denotational and continuation semantics are. A definition never
// returns a result: it passes each one to the work that waits for it (a Cont).
// The machine calls that work later, so a program's loops and recursion use the
// budget and not Go's stack. Passing several results is a choice, and passing
// none is blocking.
package search

import (
	"context"
	"fmt"

	"semeq/internal/eval"
	"semeq/lang/internal/branches"
	"semeq/lang/internal/store"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Definition starts a semantics on a program's body, which is to pass its results to halt.
type Definition func(m *Machine, body syntax.Stmt, s State, halt *Cont)

// Query is a program to run from a state.
type Query struct {
	Semantics string // its name, for messages
	Program   *syntax.Program
	State     value.State
	Limits    semantics.Limits
}

// Machine is one run of a definition.
type Machine struct {
	meter   *eval.Meter
	layout  *store.Layout
	effects map[syntax.Node]bool
	rests   map[syntax.Stmt]syntax.Stmt
	ids     map[description]int
	bytes   int64       // kept by the search
	passed  []point     // by the work that is being done
	fault   error       // that stopped it
	numbers []value.Int // scratch
	quit    bool
}

// point is a result on its way to the work that waits for it. It determines the rest of a run.
type point struct {
	k *Cont
	Result
}

// Pass hands a result to k.
func (m *Machine) Pass(k *Cont, r Result) {
	r.State = r.upTo(k.scope)
	m.passed = append(m.passed, point{k, r})
}

// Go hands k the result of ending normally in s.
func (m *Machine) Go(k *Cont, s State) { m.Pass(k, Result{State: s}) }

// Quit ends a replay early.
func (m *Machine) Quit() { m.quit = true }

// Outcomes follows every run of a definition.
func (q Query) Outcomes(ctx context.Context, define Definition) (semantics.Outcomes, error) {
	graph, err := q.search(ctx, define)
	if err != nil {
		return semantics.Outcomes{}, err
	}
	return graph.Outcomes(), nil
}

// Pick follows every run of a definition, and picks one to Replay.
func (q Query) Pick(ctx context.Context, define Definition) (run semantics.Run, choices []int, err error) {
	graph, err := q.search(ctx, define)
	if err != nil {
		return run, nil, err
	}
	run, choices = graph.Pick()
	return run, choices, nil
}

// Replay follows the one run with the given choices, so a definition may take
// notes as it goes. It reports whether it saw how the run ends.
func (q Query) Replay(ctx context.Context, define Definition, choices []int) bool {
	ctx, cancel := branches.Grace(ctx)
	defer cancel()
	m, at := q.start(ctx, define)
	for p := (path{at: at}); ; {
		ending, next, err := m.advance(&p)
		switch {
		case err != nil || m.quit:
			return false
		case ending != "":
			return true
		case len(next) > 0 && len(choices) == 0:
			return false
		case len(next) > 0:
			p, choices = path{at: next[choices[0]]}, choices[1:]
		}
	}
}

func (q Query) start(ctx context.Context, define Definition) (*Machine, point) {
	layout, initial := store.Initial(q.Program, q.State)
	m := &Machine{
		meter: eval.NewMeter(ctx, q.Limits), layout: layout, effects: eval.Effects(q.Program.Body),
		rests: map[syntax.Stmt]syntax.Stmt{}, ids: map[description]int{},
	}
	halt := &Cont{id: haltID}
	begin := halt.Before(nil, 0, func(s State) { define(m, q.Program.Body, s, halt) })
	return m, point{begin, Result{State: State{layout: layout, free: initial}}}
}

// refuse returns an error for the first construct that only small steps can give a meaning.
func (q Query) refuse() (err error) {
	syntax.Walk(q.Program.Body, func(n syntax.Node) bool {
		if err != nil {
			return false
		}
		switch n := n.(type) {
		case *syntax.Par:
			err = &syntax.Error{
				Source: q.Program.Source, Pos: n.Operator,
				Message: fmt.Sprintf("the %s semantics does not cover `||`", q.Semantics),
				Hint:    "It treats each statement as a whole, so it cannot interleave the steps of two.\nUse the small-step semantics.",
			}
		case *syntax.MetaStmt, *syntax.MetaCond:
			err = &syntax.Error{Source: q.Program.Source, Pos: n.Start(), Message: "a metavariable cannot be run"}
		}
		return true
	})
	return err
}

// Rest returns a sequence without its first statement, or a block without its
// first variable. It is the same node each time, as a description needs.
func (m *Machine) Rest(s syntax.Stmt) syntax.Stmt {
	if m.rests[s] == nil {
		m.rests[s] = rest(s)
	}
	return m.rests[s]
}

func rest(s syntax.Stmt) syntax.Stmt {
	if b, ok := s.(*syntax.Block); ok {
		if len(b.Vars)+len(b.Procs) == 1 {
			return b.Body
		}
		return &syntax.Block{Pos: b.Pos, Vars: b.Vars[1:], Procs: b.Procs, Body: b.Body}
	}
	list := s.(*syntax.Seq).List[1:]
	if len(list) == 1 {
		return list[0]
	}
	return &syntax.Seq{Pos: list[0].Start(), List: list}
}

// ExitOf returns how a stop or a break ends.
func ExitOf(s syntax.Stmt) semantics.Exit {
	if b, ok := s.(*syntax.Break); ok && b.Loop != nil {
		return semantics.ByBreak
	}
	return semantics.ByStop
}
