// Package goal is the interface between equiv and its proof methods: the
// claim to prove, and what a method may answer.
package goal

import (
	"context"
	"slices"

	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Relation is a relation's name, as on the command line.
type Relation string

// The relations; docs/relations.md defines them.
const (
	Strong       Relation = "strong"
	BranchingDiv Relation = "branching-div"
	Branching    Relation = "branching"
	WeakDiv      Relation = "weak-div"
	Weak         Relation = "weak"
	Sim          Relation = "sim"
	WeakSim      Relation = "weak-sim"
	Trace        Relation = "trace"
	WeakTrace    Relation = "weak-trace"
	Total        Relation = "total"
	Natural      Relation = "natural"
	Partial      Relation = "partial"
)

// coarser lists what follows at once from each relation, for any two programs.
var coarser = map[Relation][]Relation{
	Strong:       {BranchingDiv, Sim},
	BranchingDiv: {Branching, WeakDiv},
	Branching:    {Weak},
	WeakDiv:      {Weak, Total}, // to block is to reach a state with no visible step and no divergence ahead
	Weak:         {WeakSim},
	Sim:          {Trace, WeakSim},
	WeakSim:      {WeakTrace},
	Trace:        {WeakTrace},
	WeakTrace:    {Natural},
	Total:        {Natural},
	Natural:      {Partial},
}

// Implies reports whether programs related by r are always related by other.
func (r Relation) Implies(other Relation) bool {
	return r == other || slices.ContainsFunc(coarser[r], func(next Relation) bool { return next.Implies(other) })
}

// CountsSteps reports whether r can see silent steps.
func (r Relation) CountsSteps() bool { return r == Strong || r == Sim || r == Trace }

// OnOutcomes reports whether r looks only at how runs end, and so ignores watched variables.
func (r Relation) OnOutcomes() bool { return r == Natural || r == Total || r == Partial }

// Goal claims that Left and Right are related from every state that satisfies Assume.
type Goal struct {
	Left, Right *syntax.Program // in a law, they have metavariables
	Relation    Relation
	Refines     bool
	Vars        []string    // every free variable of Left, Right and Assume, sorted
	Observe     []string    // sorted; in a law, the whole state is observed as well
	Watch       []string    // sorted
	Assume      syntax.Cond // nil allows every state; a state where it is undefined is not allowed
	Fine        bool
}

// Method is one way to prove goals.
type Method interface {
	// Name is what results call the method.
	Name() string
	// Attempt returns soon after ctx is done. Giving up is an empty Finding, and
	// an error is a fault that the user should hear of, such as a broken solver.
	Attempt(ctx context.Context, g *Goal) (Finding, error)
}

// Finding is what a method found out. The zero value is nothing.
type Finding struct {
	Proof *Proof
	// Suspects are initial states from which the programs may differ. They are
	// no evidence: equiv runs the programs from them.
	Suspects []value.State
}

// Proof says why a goal holds.
type Proof struct {
	Reason     string   // a sentence or two for a reader who knows the programs
	Invariants []string // each in the language's own syntax, with where it holds
	// Obligations are self-contained SMT-LIB scripts, each unsatisfiable, that make up the proof.
	Obligations []Obligation
}

// Obligation is one question that was put to the solver.
type Obligation struct {
	Name   string // lower-case letters, digits and hyphens
	Script string
}
