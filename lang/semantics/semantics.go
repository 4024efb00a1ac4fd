// Package semantics holds what all ways of running a program share: their
// options, their limits, and the shape of their answer.
package semantics

import (
	"cmp"
	"context"
	"errors"

	"semeq/lang/value"
)

// Options say how to run a program.
type Options struct {
	Fine   bool // each read of a variable is a step of its own
	Limits Limits
}

// Limits bound the work on one program from one state. A zero field takes its default.
type Limits struct {
	Steps   int64 // arithmetic on large numbers counts as many steps
	States  int   // configurations kept
	Memory  int64 // bytes, as estimated by the executor
	IntBits int   // size of one number
	Threads int
}

// OrDefaults returns l with its zero fields filled in.
func (l Limits) OrDefaults() Limits {
	return Limits{
		Steps:   cmp.Or(l.Steps, 1_000_000_000),
		States:  cmp.Or(l.States, 5_000_000),
		Memory:  cmp.Or(l.Memory, 512<<20),
		IntBits: cmp.Or(l.IntBits, 1<<20),
		Threads: cmp.Or(l.Threads, 1024),
	}
}

// Limit names what cut some work short. As an error it is never evidence about
// the program: a run that was cut is neither blocked nor divergent.
type Limit string

// The limits. Each but the last two is a field of Limits.
const (
	LimitSteps   Limit = "steps"
	LimitStates  Limit = "states"
	LimitMemory  Limit = "memory"
	LimitIntBits Limit = "integer size"
	LimitThreads Limit = "threads"
	LimitTime    Limit = "time"
	Interrupted  Limit = "interrupt"
)

func (l Limit) Error() string {
	if l == Interrupted {
		return "interrupted"
	}
	return "the limit on " + string(l) + " was reached"
}

// LimitOf returns the limit that err stands for, or "" if it is another kind of error.
func LimitOf(err error) Limit {
	var limit Limit
	switch {
	case errors.As(err, &limit):
	case errors.Is(err, context.DeadlineExceeded):
		limit = LimitTime
	case errors.Is(err, context.Canceled):
		limit = Interrupted
	}
	return limit
}

// Outcomes is all that a program can do from one state. Where Cut is set, what
// is listed can happen, and what is not listed may happen too.
type Outcomes struct {
	Finals   []value.State `json:"finals"` // sorted, without repeats
	Blocks   bool          `json:"can_block"`
	Diverges bool          `json:"can_run_forever"`
	Cut      Limit         `json:"cut,omitempty"`
}
