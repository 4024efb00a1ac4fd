package equiv

import (
	"semeq/bisim"
	"semeq/lang/semantics"
	"semeq/lang/value"
)

// Verdict is what a check claims.
type Verdict string

// The verdicts. Only the first two are certain.
const (
	Equivalent Verdict = "equivalent" // proved for every state that the question allows
	Different  Verdict = "different"  // the Witness shows it, and was checked again
	Tested     Verdict = "tested"     // no difference found, and every small state tried was decided
	Unknown    Verdict = "unknown"    // no difference found, but a small state was undecided
)

// Result is the answer to one question. docs/reports.md describes its JSON.
type Result struct {
	Verdict  Verdict  `json:"verdict"`
	Relation Relation `json:"relation"`
	Refines  bool     `json:"refines,omitempty"`
	Method   string   `json:"method"`
	States   Tally    `json:"states"`

	Left    Input       `json:"left,omitzero"`
	Right   Input       `json:"right,omitzero"`
	Observe []string    `json:"observe,omitzero"` // nil for transition systems
	Watch   []string    `json:"watch,omitempty"`
	Assume  string      `json:"assume,omitempty"`
	State   value.State `json:"state,omitzero"` // the only state that the question is about
	Fine    bool        `json:"fine_steps,omitempty"`

	Proof     *Proof     `json:"proof,omitempty"`
	Witness   *Witness   `json:"witness,omitempty"`
	Undecided *Undecided `json:"undecided,omitempty"`
	Notes     []string   `json:"notes,omitempty"`
	Picture   *Picture   `json:"picture,omitempty"`
}

// Input is one side of a question.
type Input struct {
	Name string `json:"name"`
	Text string `json:"text,omitempty"` // empty for a transition system
}

// Tally counts the initial states that were tried.
type Tally struct {
	Tried     int `json:"tried"`
	Undecided int `json:"undecided"`           // of those, small or not
	Instances int `json:"instances,omitempty"` // of a law
}

// Proof says why the two sides are related.
type Proof struct {
	Reason      string       `json:"reason"`
	Invariants  []string     `json:"invariants,omitempty"`
	Obligations []Obligation `json:"-"` // kept only if Options ask for them
}

// Obligation is an SMT-LIB script that a proof needs to be unsatisfiable.
type Obligation struct{ Name, Script string }

// Undecided is where a check ran out of budget.
type Undecided struct {
	State value.State     `json:"state,omitzero"`
	Side  bisim.Side      `json:"side,omitempty"` // empty if it was the comparison that ran out
	Limit semantics.Limit `json:"limit"`
}

// Witness shows a difference.
type Witness struct {
	State value.State `json:"state,omitzero"` // nil for transition systems
	// Matters lists the variables of State whose initial values can make a difference.
	Matters []string `json:"matters,omitempty"`
	// Instance is, for a law, what stands for each metavariable. The Result's sides are then that instance.
	Instance map[string]string `json:"instance,omitempty"`
	Reason   string            `json:"reason"`
	// Left and Right are the observed outcomes of each program from State.
	Left  *semantics.Outcomes `json:"left,omitempty"`
	Right *semantics.Outcomes `json:"right,omitempty"`
	// Holder is the side that satisfies the formula, has the trace or has the outcome.
	Holder  bisim.Side     `json:"holder,omitempty"`
	Formula *bisim.Formula `json:"formula,omitempty"`
	Trace   []string       `json:"trace,omitempty"` // a shortest one, unless MayBeShorter
	// MayBeShorter says that the search for a shortest trace was given up, or saw only part of a system.
	MayBeShorter bool   `json:"may_be_shorter,omitempty"`
	Play         []Move `json:"play,omitempty"`
}

// Move is one side's turn in the play that shows a difference.
type Move struct {
	Side  bisim.Side `json:"side"`
	Reply bool       `json:"reply,omitempty"` // it answers the move before it
	Says  string     `json:"says"`            // the move as a sentence
	Steps []Step     `json:"steps,omitempty"`
}

// Step is one transition, or, if Count is more than 1, a stretch of them that is not spelled out.
type Step struct {
	From  int    `json:"from"` // states of the side's system; IDs in its Drawing
	To    int    `json:"to"`
	Count int64  `json:"count"`
	Label string `json:"label,omitempty"` // empty if it is silent

	// The rest is for programs. A final state's exit, and a stretch, have no line.
	Line      int    `json:"line,omitempty"`
	Statement string `json:"statement,omitempty"` // what moved, as in "x := 1" or "while x > 0"
	Rule      string `json:"rule,omitempty"`
	Values    string `json:"values,omitempty"` // of the variables afterwards, as in "x=1, y=2"
	Rest      string `json:"rest,omitempty"`   // what is left to run afterwards, shortened
}

// Picture is the two transition systems from one state, small enough to draw.
type Picture struct {
	State value.State `json:"state,omitzero"`
	Left  Drawing     `json:"left"`
	Right Drawing     `json:"right"`
	// Classes names the relation that gives nodes their Class. It is empty if classes are not known.
	Classes Relation `json:"classes,omitempty"`
}

// Drawing is all or part of a transition system. For each Step of a play it has
// both nodes, and an arrow between them.
type Drawing struct {
	Nodes  []Node  `json:"nodes"` // the initial one first
	Arrows []Arrow `json:"arrows"`
	Note   string  `json:"note,omitempty"` // says so if it is reduced or cut
}

// Node is a state in a Drawing.
type Node struct {
	ID     int      `json:"id"`
	Class  int      `json:"class"` // equal, on either side, for equivalent states; from 0
	Kind   NodeKind `json:"kind,omitempty"`
	Lines  []int    `json:"lines,omitempty"` // of the statements that run next
	Values string   `json:"values,omitempty"`
	Rest   string   `json:"rest,omitempty"`
}

// NodeKind marks the states that are drawn apart from ordinary ones.
type NodeKind string

// The kinds of node.
const (
	Final   NodeKind = "final"
	Sink    NodeKind = "sink"
	Blocked NodeKind = "blocked"
	Open    NodeKind = "open" // it has, or may have, steps that are not drawn
)

// Arrow is a transition in a Drawing, or a stretch of Count transitions.
type Arrow struct {
	From  int    `json:"from"`
	To    int    `json:"to"`
	Label string `json:"label,omitempty"` // empty if it is silent
	Count int64  `json:"count"`
}
