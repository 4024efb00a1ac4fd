// Package bisim decides relations between labelled transition systems, reduces
// a system to its quotient, and explains why two systems differ. It knows
// nothing of programs. Labels of two systems are matched by their text.
//
// A system with Cut states stands for every system that continues it there. An
// answer about it holds for all of them, and is otherwise Undecided.
package bisim

// Relation is a relation's name, as on the command line.
type Relation string

// The relations. The first five are bisimilarities, which have quotients.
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
)

// IsBisimilarity reports whether r is one of the five bisimilarities.
func (r Relation) IsBisimilarity() bool {
	return r == Strong || r == BranchingDiv || r == Branching || r == WeakDiv || r == Weak
}

// Question says what to ask of two systems.
type Question struct {
	Relation Relation
	// Refines asks only whether right allows all that left does. It is an error with a bisimilarity.
	Refines bool
	// Memory bounds, in bytes, what may grow faster than the systems do; 0 means 1 GiB.
	Memory int64
}

// Answer is the outcome of a comparison. The zero value claims nothing.
type Answer int

// The answers.
const (
	Undecided Answer = iota // it depends on what lies beyond a cut, or Memory ran out
	Related
	Unrelated
)
