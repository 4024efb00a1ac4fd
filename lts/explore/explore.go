// Package explore builds the transition system of a program from a state.
//
// The Explorer is the tuned executor. It compiles the program to instructions
// over a vector of machine words, falls back to exact arithmetic where a word is
// too small, and stores configurations bit-packed. Replay builds the same system
// from the reference semantics; tests and every counterexample hold the two together.
//
// Steps are labelled tau, or x=1 where they change a watched variable. A final
// state has one more transition, labelled exit(x=1,y=2), to a sink. States that
// a limit left unexplored are listed in the system's Cut.
package explore

import (
	"context"

	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts"
)

// Reduction says which configurations a system may leave out.
type Reduction int

const (
	// None keeps every configuration.
	None Reduction = iota
	// Lead counts the forced silent steps at the start in Result.Lead instead of
	// keeping them, and forgets unobserved variables that are dead. With the lead
	// put back, the system is strongly bisimilar to the whole one.
	Lead
	// Inert also leaves out every silent step that decides nothing. The system is
	// branching bisimilar to the whole one, and agrees with it on divergence.
	Inert
)

// Options say which system to build.
type Options struct {
	Fine    bool
	Observe []string // nil means the program's free variables
	Watch   []string
	Reduce  Reduction
	Traps   []Trap
}

// Result is a system, whole or cut.
type Result struct {
	System              *lts.System // nil from Count
	States, Transitions int
	Cut                 semantics.Limit // what left states unexplored, if anything did
	Lead                int64
	Work                int64 // spent from the limit on steps
	// Finals are observed final states, noted as they were met, up to MaxFinals of them.
	Finals []value.State
}

const (
	// MaxFinals is the most final states that a Result notes.
	MaxFinals = 4096
	maxStates = 1<<31 - 1<<24 // numbers are 32 bits wide, and a batch may overshoot
)

// Explorer builds the systems of one program. It serves one goroutine at a time; Clone makes more.
type Explorer struct {
	code          *code
	compiledAhead int
	reduce        Reduction
	progress      func(states int)

	here  machine // the configuration being expanded
	next  settler // a successor of it
	table table
}

// New compiles a program.
func New(program *syntax.Program, options Options) (*Explorer, error) {
	a, err := analyse(program, options)
	if err != nil {
		return nil, err
	}
	return newExplorer(a), nil
}

func newExplorer(a *analysis) *Explorer {
	c := newCode(a)
	return &Explorer{code: c, compiledAhead: c.size, reduce: a.options.Reduce}
}

// Clone returns an explorer of the same program that shares nothing changeable with e.
func (e *Explorer) Clone() *Explorer { return newExplorer(e.code.analysis) }

// OnProgress has report called often during a search, with the number of states so far.
func (e *Explorer) OnProgress(report func(states int)) { e.progress = report }

// Build returns the system from a state. Reaching a limit or the end of ctx is no error: it cuts the system.
func (e *Explorer) Build(ctx context.Context, state value.State, limits semantics.Limits) (Result, error) {
	return e.explore(ctx, state, limits, true)
}

// Count is Build without the system, in much less memory.
func (e *Explorer) Count(ctx context.Context, state value.State, limits semantics.Limits) (Result, error) {
	return e.explore(ctx, state, limits, false)
}

func (e *Explorer) explore(ctx context.Context, state value.State, limits semantics.Limits, keepEdges bool) (Result, error) {
	defer e.release()
	meter, shared := eval.NewMeter(ctx, limits), &pool{}
	for _, m := range []*machine{&e.here, &e.next.machine} {
		m.code, m.meter, m.pool = e.code, meter, shared
	}
	e.table.reset()
	s := search{Explorer: e, labels: newLabels(), keepEdges: keepEdges, system: lts.System{First: []uint32{0}}}
	e.next.start(state)
	if e.reduce != None {
		e.next.settle(meter.Left(), e.reduce == Lead)
		s.result.Lead = e.next.steps
	}
	err := s.enqueue(lts.Tau)
	if err == nil {
		s.record()
		err = s.run()
	}
	if err != nil {
		if s.result.Cut = semantics.LimitOf(err); s.result.Cut == "" {
			return Result{}, err
		}
	}
	s.finish()
	s.result.Work = meter.Spent
	return s.result, nil
}

// release lets go of what a large search held, and keeps the buffers of a small one.
func (e *Explorer) release() {
	const small = 1 << 16
	if e.table.bytes()+e.next.bytes+e.next.mark.bytes+e.here.pool.bytes > small {
		e.here, e.next, e.table = machine{}, settler{}, table{}
	}
	if e.code.size > e.compiledAhead { // so that no search depends on the ones before it
		e.code, e.here, e.next, e.table = newCode(e.code.analysis), machine{}, settler{}, table{}
	}
}
