// Package model turns two programs into what a proof talks about: automata
// whose few places are joined by loop-free code, and recursive functions.
//
// It is trusted. An automaton takes the same decisions, shows the same values
// and ends in the same way as its program; only silent steps that decide
// nothing are merged. A program for which that cannot be had is declined.
package model

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// ErrDeclined is the error for a goal that has no faithful model.
var ErrDeclined = errors.New("the programs have no model")

// Pair is the model of a goal.
type Pair struct {
	Names  []string  // the free variables
	Inputs []smt.Int // their initial values
	Assume smt.Bool  // over Inputs
	Sides  [2]*Side

	symbols map[string]symbol
	taken   map[string]bool
}

// Side is the model of one program. A variable that the program never assigns
// is its input; every other is a term that the other side does not have.
type Side struct {
	Start     *Place
	Places    []*Place // Start first
	Functions []*Function
	Observed  []smt.Int // what the relation sees at the Exit
	Clock     smt.Int   // the steps taken so far, or 0 if the relation cannot count them
	Murky     bool      // a call that does not return may have blocked, so Hung need not mean that it runs for ever
}

// Kind says why a place is kept.
type Kind uint8

// The kinds of place. The last three have no way on.
const (
	Start   Kind = iota
	Loop         // it cuts a cycle
	Choice       // the next step has several options
	Event        // a watched variable has just changed
	Exit         // the program has ended
	Blocked      // the program has no step
	Hung         // a recursive call does not return
)

// Place is a place in a program, with the calls that lead to it.
type Place struct {
	Kind Kind
	Pos  syntax.Pos
	Live []smt.Int // the variables that still matter; at the Start, inputs
	// Options are the ways on. In each, exactly one edge is open in any state.
	// Only a Choice has more than one option.
	Options [][]Edge

	Watched string  // of an Event
	Shown   smt.Int // its new value

	Depth     int  // the number of loops around it, its own included
	Innermost bool // it is a Loop that holds no other place
}

// Ended reports whether p has no way on.
func (p *Place) Ended() bool { return p.Kind >= Exit }

// Edge is loop-free code. Its terms are over the Live of the place that it leaves.
type Edge struct {
	To     *Place
	When   smt.Bool
	Values []smt.Int // of To.Live
}

// Function is a recursive procedure, a loop, or the rest of a procedure from a loop in it.
// It makes no choice. Where it returns, its results are Values; elsewhere they are any numbers.
type Function struct {
	Name    string
	Params  []smt.Int
	Results []string // the symbols of what it leaves in its callers' variables
	// Ends is where it returns. Like Values it is over Params, and applies the functions that it calls.
	Ends   smt.Bool
	Values []smt.Int
	Calls  []Call
}

// Call is a call that a function's body makes exactly When.
type Call struct {
	Callee *Function
	Args   []smt.Int
	When   smt.Bool
}

// Beside its results, two more numbers can be asked of a call.
const (
	Status = -1 // 1 exactly where it returns
	Height = -2 // where it returns, how deep its calls go
)

// Apply returns a result of f at args.
func (f *Function) Apply(result int, args []smt.Int) smt.Int {
	return smt.Apply(f.symbol(result), args...)
}

// Returns says that f returns when called with args.
func (f *Function) Returns(args []smt.Int) smt.Bool {
	return smt.Eq(f.Apply(Status, args), smt.Of(1))
}

func (f *Function) symbol(result int) string {
	switch result {
	case Status:
		return f.Name + ".returns"
	case Height:
		return f.Name + ".height"
	}
	return f.Results[result]
}

type symbol struct {
	function *Function
	result   int
}

// Function returns what an application applies.
func (p *Pair) Function(application smt.Term) (f *Function, result int) {
	s := p.symbols[application.Name()]
	return s.function, s.result
}

// Chooses reports whether either program can make a choice.
func (p *Pair) Chooses() bool {
	isChoice := func(place *Place) bool { return place.Kind == Choice }
	return slices.ContainsFunc(p.Sides[0].Places, isChoice) || slices.ContainsFunc(p.Sides[1].Places, isChoice)
}

// Blind reports whether r cannot tell blocking from running for ever.
func Blind(r goal.Relation) bool { return goal.Branching.Implies(r) }

// Linear reports whether r cannot see when a choice is made.
func Linear(r goal.Relation) bool { return r == goal.Total || goal.WeakSim.Implies(r) }

// Build returns the model of g, or ErrDeclined. On each side that is outlined, loops become functions where they can.
func Build(ctx context.Context, g *goal.Goal, outlined [2]bool) (*Pair, error) {
	graphs := [2]*flow.Graph{flow.Build(g.Left, g.Fine), flow.Build(g.Right, g.Fine)}
	p := &Pair{Names: g.Vars, Assume: smt.True, symbols: map[string]symbol{}, taken: map[string]bool{}}
	for _, name := range g.Vars {
		p.taken[name] = true
	}
	inputs := map[string]smt.Int{}
	for _, name := range g.Vars {
		inputs[name] = smt.IntVar(name)
		if assigns(graphs[0], name) || assigns(graphs[1], name) {
			inputs[name] = smt.IntVar(p.fresh(name, "_0"))
		}
		p.Inputs = append(p.Inputs, inputs[name])
	}
	if g.Assume != nil {
		allowed, err := smt.Truths(g.Assume, func(ref *syntax.Ref) smt.Int { return inputs[ref.Name] })
		if err != nil {
			return nil, ErrDeclined
		}
		p.Assume = allowed.True
	}
	for i, suffix := range []string{"_L", "_R"} {
		b := &builder{ctx: ctx, pair: p, goal: g, graph: graphs[i], suffix: suffix, inputs: inputs, outlined: outlined[i]}
		if p.Sides[i] = b.build(); b.declined {
			return nil, ErrDeclined
		}
	}
	return p, nil
}

func assigns(g *flow.Graph, name string) bool {
	return slices.ContainsFunc(g.Nodes, func(n *flow.Node) bool {
		return n.Kind == flow.Assign && n.Target.Decl == nil && n.Target.Name == name
	})
}

// fresh returns a new name that the language could have.
func (p *Pair) fresh(base, suffix string) string {
	stem := strings.TrimRight(base, "'")
	name := stem + suffix + base[len(stem):]
	for i := 2; p.taken[name]; i++ {
		name = stem + strconv.Itoa(i) + suffix + base[len(stem):]
	}
	p.taken[name] = true
	return name
}
