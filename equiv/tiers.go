package equiv

import (
	"semeq/equiv/internal/probe"
	"semeq/lang/semantics"
)

// tier is the budget for one program from one state. Most states need the
// first, and one that is endless must not take the time of all the others.
type tier int

const (
	glimpse tier = iota
	brief
	long
	veryLong
	unbounded // but for the user's own limits
	hopeless  // no budget will do
)

var tierLimits = [...]semantics.Limits{
	glimpse:   {Steps: 2000, States: 200, Memory: 2 << 20},
	brief:     {Steps: 60_000, States: 4000, Memory: 8 << 20},
	long:      {Steps: 2_000_000, States: 80_000, Memory: 24 << 20},
	veryLong:  {Steps: 80_000_000, States: 1_000_000, Memory: 80 << 20},
	unbounded: {},
}

// ceiling is the user's limits for one program. Two systems and their comparison share the memory.
func (q *inquiry) ceiling() semantics.Limits {
	limits := q.options.Limits
	limits.Memory = max(limits.Memory/3, 1)
	return limits
}

func (q *inquiry) textSize() int { return len(q.goal.Left.Text) + len(q.goal.Right.Text) }

func (q *inquiry) limitsAt(t tier) semantics.Limits {
	limits := tierLimits[t]
	if t != unbounded { // enough to run through the text once
		limits.Steps += int64(q.textSize())
		limits.Memory += 256 * int64(len(q.goal.Vars))
	}
	return probe.Within(limits, q.ceiling())
}

// after returns the tier to try next, when one has left a state undecided.
func (q *inquiry) after(t tier, reached semantics.Limit) tier {
	had, most := q.limitsAt(t), q.ceiling()
	switch {
	case reached == semantics.LimitTime, reached == semantics.Interrupted:
		return t
	case reached == semantics.LimitSteps && had.Steps < most.Steps,
		reached == semantics.LimitStates && had.States < most.States,
		reached == semantics.LimitMemory && had.Memory < most.Memory:
		return t + 1
	}
	return hopeless
}

// workersAt returns how many states may be tried at once without passing the limit on memory.
func (q *inquiry) workersAt(t tier) int {
	const codePerByte = 24 // each worker compiles the programs for itself
	return int(max(min(int64(q.options.Jobs), q.ceiling().Memory/(q.limitsAt(t).Memory+codePerByte*int64(q.textSize()))), 1))
}
