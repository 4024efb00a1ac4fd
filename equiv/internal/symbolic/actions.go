package symbolic

import (
	"slices"
	"strings"

	"semeq/equiv/internal/poly"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// A statement metavariable runs one step at a time, and each step is a label
// that says all that it depends on: the statement, whether that has begun, and
// the globals. Two sides that have matched such labels so far are at the same
// point in each statement that has begun, so they can take the same real steps.

// progress names the metavariable that t is at, and says whether it has begun.
func progress(t *Thread) string {
	if t.Begun {
		return actionName(t) + " goes on"
	}
	return actionName(t) + " begins"
}

func actionName(t *Thread) string { return t.At().Source.(*syntax.MetaStmt).Name }

// runsTwice reports whether another thread is inside the metavariable that t is at.
// Labels could not tell the two apart.
func runsTwice(running []*Thread, t *Thread) bool {
	return slices.ContainsFunc(running, func(other *Thread) bool {
		return other != t && other.Begun && actionName(other) == actionName(t)
	})
}

// act takes one step of a metavariable, after which the globals are unknown.
func (r *Region) act(m Move, c *Config, t *Thread) Label {
	label := Label{Tag: progress(t), Values: slices.Clone(c.Globals()), Next: c}
	if m.To != m.Node {
		label.Tag += " and ends"
	}
	for i, v := range c.Program.Globals {
		c.Globals()[i] = r.Ring.Var("!" + v.Name).Poly()
	}
	c.Step(t, m.To, poly.Poly{})
	return label
}

// waiting returns the label that says which metavariables c depends on for a step.
func waiting(c *Config, running []*Thread) Label {
	var actions []string
	for _, t := range running {
		if t.At().Kind == flow.Action {
			actions = append(actions, progress(t))
		}
	}
	slices.Sort(actions)
	return Label{Tag: "stuck unless " + strings.Join(slices.Compact(actions), " or "), Values: slices.Clone(c.Globals())}
}
