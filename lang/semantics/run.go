package semantics

import (
	"strconv"

	"semeq/lang/value"
)

// Ending is how one run turns out.
type Ending string

// The endings.
const (
	Ends       Ending = "ends"
	Blocks     Ending = "blocks"
	Diverges   Ending = "runs-forever" // it repeats itself
	Unfinished Ending = "cut-off"      // a limit was reached, so nothing is known
)

// Run describes the one run that a trace or a tree shows, beside the outcomes of
// all. It leads to the first final state; failing that it blocks, or else runs
// for ever, or else was cut off.
type Run struct {
	Outcomes
	Ending       Ending
	OneOfSeveral bool // the program makes choices
	Shortened    bool // some of the run is left out
}

// Snapshot is the variables at some point of a run.
type Snapshot struct {
	Free   value.State `json:"state"`
	Locals value.State `json:"locals,omitempty"`
}

// Local is a local variable with its value.
type Local struct {
	Name  string
	Value value.Int
}

// Locals makes a state of local variables, outermost first. One that shares its
// name with an earlier one becomes "name#2", "name#3", ….
func Locals(locals []Local) value.State {
	state, uses := value.State{}, map[string]int{}
	for _, local := range locals {
		name := local.Name
		if uses[name]++; uses[name] > 1 {
			name += "#" + strconv.Itoa(uses[name])
		}
		state[name] = local.Value
	}
	return state
}

// Exit is how a statement ends.
type Exit string

// The exits. A break outside any loop is a stop.
const (
	Normally Exit = ""
	ByBreak  Exit = "break"
	ByStop   Exit = "stop"
)
