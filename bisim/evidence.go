package bisim

import "semeq/lts"

// Side names one of the two systems.
type Side string

// The sides.
const (
	Left  Side = "left"
	Right Side = "right"
)

// Other returns the opposite side.
func (s Side) Other() Side {
	if s == Left {
		return Right
	}
	return Left
}

// Evidence shows that two systems are not related. Its states and edges are
// those of the systems as they were given.
type Evidence struct {
	// Holder is the side that satisfies the formula, or has the trace. The other side does not.
	Holder  Side
	Formula Formula
	// Trace is, for a trace relation, a shortest sequence of labels that only Holder has.
	Trace []string
	// MayBeShorter says that the search for a shortest trace was given up, and Trace is another one.
	MayBeShorter bool
	// Play is one play of the game, against a defender who holds out as long as
	// possible. For a trace relation it is one round: Holder's run along Trace.
	// It is empty only if the evidence was too large to find or to confirm; then
	// Formula.LeftOut is set, and Holder and Trace say nothing.
	Play []Round
}

// Formula is a Hennessy–Milner formula, which a model checker has confirmed on both systems.
type Formula struct {
	Logic   string   `json:"logic"`           // "strong", "weak" or "until", then " with divergence" if it uses that
	Text    string   `json:"text,omitempty"`  // empty if it is left out
	Where   []string `json:"where,omitempty"` // shared subformulas, as in "F1 = <a>true"
	Depth   int      `json:"depth"`           // of nested modalities
	LeftOut bool     `json:"left_out,omitempty"`
}

// Round is an attack and the defender's reply. Each starts where that side's last move ended.
type Round struct {
	Attacker Side
	Attack   []lts.Edge // silent steps, and at most one that is visible
	// Loops says that the attack goes on silently for ever: its last edge leads back to a state on it.
	Loops bool
	// Replies counts the states in which the defender could end a reply. With 0 it has lost.
	// Against a loop, it counts the states on the way from which the defender can run silently for ever.
	Replies int
	Reply   []lts.Edge // the one that is played; empty if the defender stays
	// Rewinds says that the play goes on from before the last edge of the attack,
	// and before the last edge of the reply, as the game of branching bisimilarity allows.
	Rewinds bool
}
