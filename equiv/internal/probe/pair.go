// Package probe compares two programs from one initial state at a time: it
// builds their systems with the explorer, decides relations on them,
// cross-validates the answers, and replays a difference on the reference semantics.
package probe

import (
	"slices"
	"sync"

	"semeq/equiv/internal/goal"
	"semeq/lang/syntax"
	"semeq/lts/explore"
)

// Program is one program, compiled on demand for each view. It is safe to share between goroutines.
type Program struct {
	*syntax.Program
	goal  *goal.Goal
	traps map[bool][]explore.Trap // by whether variables are watched

	mutex    sync.Mutex
	compiled map[view]*explore.Explorer
	idle     map[view][]*explore.Explorer
}

// view is how much of a program's system a relation needs.
type view struct{ steps, watches bool }

func viewFor(g *goal.Goal, r goal.Relation) view {
	return view{steps: r.CountsSteps(), watches: len(g.Watch) > 0 && !r.OnOutcomes()}
}

// serves reports whether a system built for v also decides what needs other.
func (v view) serves(other view) bool {
	return (v.steps || !other.steps) && (v.watches || !other.watches)
}

func (v view) reduction() explore.Reduction {
	if v.steps {
		return explore.Lead
	}
	return explore.Inert
}

// NewProgram prepares a program to be observed as g says; g's own programs and relation do not matter.
func NewProgram(program *syntax.Program, g *goal.Goal) *Program {
	return &Program{
		Program: program, goal: g, traps: map[bool][]explore.Trap{},
		compiled: map[view]*explore.Explorer{}, idle: map[view][]*explore.Explorer{},
	}
}

// WithTraps returns the program with the traps that find gives for some watched variables, or p itself if none is new.
func (p *Program) WithTraps(find func(watch []string) []explore.Trap) *Program {
	trapped, more := NewProgram(p.Program, p.goal), false
	for _, watch := range [][]string{nil, p.goal.Watch}[:1+min(len(p.goal.Watch), 1)] {
		traps := slices.Clone(p.traps[watch != nil])
		for _, trap := range find(watch) {
			if !slices.ContainsFunc(p.traps[watch != nil], func(old explore.Trap) bool {
				return old.Stmt == trap.Stmt && syntax.String(old.Cond) == syntax.String(trap.Cond)
			}) {
				traps, more = append(traps, trap), true
			}
		}
		trapped.traps[watch != nil] = traps
	}
	if !more {
		return p
	}
	return trapped
}

// borrow returns an explorer for the caller alone, until it calls giveBack.
func (p *Program) borrow(v view) (explorer *explore.Explorer, giveBack func(), err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch idle := p.idle[v]; {
	case len(idle) > 0:
		explorer, p.idle[v] = idle[len(idle)-1], idle[:len(idle)-1]
	case p.compiled[v] != nil:
		explorer = p.compiled[v].Clone()
	default:
		options := explore.Options{Fine: p.goal.Fine, Observe: append([]string{}, p.goal.Observe...), Reduce: v.reduction(), Traps: p.traps[v.watches]}
		if v.watches {
			options.Watch = p.goal.Watch
		}
		if explorer, err = explore.New(p.Program, options); err != nil {
			return nil, nil, err
		}
		p.compiled[v] = explorer
	}
	return explorer, func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.idle[v] = append(p.idle[v], explorer)
	}, nil
}

// Pair is the two programs of a goal, left first. It is safe to share between goroutines.
type Pair [2]*Program

// NewPair prepares g's programs, without traps.
func NewPair(g *goal.Goal) Pair { return Pair{NewProgram(g.Left, g), NewProgram(g.Right, g)} }
