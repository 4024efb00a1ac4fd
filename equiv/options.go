package equiv

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"semeq/equiv/internal/goal"
	"semeq/internal/suggest"
	"semeq/internal/words"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// DefaultTimeout is the time that a check of two programs may take, unless Options say otherwise.
const DefaultTimeout = 10 * time.Second

// Options say what to ask, and how hard to try. The zero value asks for weak
// bisimilarity from every state, with every variable observed.
type Options struct {
	Relation Relation
	Refines  bool        // ask only whether right allows all that left does
	Observe  []string    // nil means every free variable of either program
	Watch    []string    // variables whose changes on the way are seen
	Assume   syntax.Cond // restricts the initial states; from syntax.ParseCondition
	State    value.State // if it is not nil, the only initial state
	Fine     bool        // each read of a variable is a step of its own

	Timeout time.Duration
	Limits  semantics.Limits
	Tests   int    // initial states to try; 0 lets their cost decide, up to 1,000
	Seed    int64  // of the random states
	Solver  string // "auto" (or ""), "none", "z3" or "cvc5"
	Jobs    int    // goroutines; 0 means one for each core. The result does not depend on it.

	Picture     bool // fill in Result.Picture
	Obligations bool // fill in Proof.Obligations
	// Progress, if set, is called from one goroutine at a time with the amount of work done: states tried, or programs placed.
	Progress func(done int)
}

func (o Options) orDefaults() Options {
	o.Relation, o.Solver = cmp.Or(o.Relation, Weak), cmp.Or(o.Solver, "auto")
	o.Timeout, o.Jobs, o.Limits = cmp.Or(o.Timeout, DefaultTimeout), cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)), o.Limits.OrDefaults()
	if o.Progress == nil {
		o.Progress = func(int) {}
	}
	return o
}

// validate checks what does not depend on the programs.
func (o Options) validate(relations []Relation) error {
	l := o.Limits
	if min(int64(o.Timeout), int64(o.Tests), int64(o.Jobs), l.Steps, int64(l.States), l.Memory, int64(l.IntBits), int64(l.Threads)) < 0 {
		return errors.New("a limit or a count is negative")
	}
	for _, r := range relations {
		if _, err := ParseRelation(string(r)); err != nil {
			return err
		}
		if o.Refines && !r.canRefine() {
			return fmt.Errorf("%s has no one-sided form: refinement needs the relation %s", r, words.List(relationNames(o.every(Relations())), "or"))
		}
	}
	return nil
}

// every returns those of the relations that can be asked for with o.
func (o Options) every(relations []Relation) []Relation {
	return slices.DeleteFunc(relations, func(r Relation) bool { return o.Refines && !r.canRefine() })
}

// goalFor returns the question about some programs, the first and the last of which are its sides.
// Beside their free variables, the options may name those in also.
func (o Options) goalFor(also []string, programs ...*syntax.Program) (*goal.Goal, error) {
	if slices.Contains(programs, nil) {
		return nil, errors.New("a program is nil")
	}
	free := slices.Clone(also)
	for _, program := range programs {
		free = append(free, program.Free...)
	}
	g := &goal.Goal{
		Left: programs[0], Right: programs[len(programs)-1], Relation: goal.Relation(o.Relation), Refines: o.Refines,
		Vars: sorted(free), Observe: sorted(free), Watch: sorted(o.Watch), Assume: o.Assume, Fine: o.Fine,
	}
	if o.Observe != nil {
		g.Observe = sorted(o.Observe)
	}
	if o.Assume != nil {
		g.Vars = sorted(append(free, syntax.FreeNames(o.Assume)...))
	}
	return g, cmp.Or(known("observed", g.Observe, g.Vars), known("watched", g.Watch, g.Vars), known("state's", o.State.Names(), g.Vars))
}

func sorted(names []string) []string {
	names = append([]string{}, names...)
	slices.Sort(names)
	return slices.Compact(names)
}

func known(role string, names, vars []string) error {
	for _, name := range names {
		if _, found := slices.BinarySearch(vars, name); !found {
			return fmt.Errorf("the %s variable %s is free in neither program, nor in the assumption%s", role, name, suggest.Question(name, vars))
		}
	}
	return nil
}
