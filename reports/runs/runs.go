// Package runs renders what a program does from one state, with a trace or a
// derivation tree, as text, JSON or LaTeX.
package runs

import (
	"semeq/internal/words"
	"semeq/lang/continuation"
	"semeq/lang/denotational"
	"semeq/lang/natural"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// The names of the semantics.
const (
	Small        = "small"
	Natural      = "natural"
	Denotational = "denotational"
	Continuation = "continuation"
)

// Report is the outcomes of a program in one semantics. If Ending is set it also
// shows a run, which is in the field that belongs to that semantics.
type Report struct {
	Semantics string
	State     value.State // the initial one
	MostShown int         // final states to list where the list is long
	semantics.Run

	Sequence *smallstep.Sequence
	Tree     *natural.Tree
	Uses     []*denotational.Use
	Points   []continuation.Point
}

// outcomeLines says all that the program can do. spell writes a final state.
func (r Report) outcomeLines(spell func(value.State) string) []string {
	var lines []string
	switch {
	case len(r.Finals) == 0:
		lines = []string{r.noFinalState()}
	case len(r.Finals) == 1:
		lines = []string{"final state: " + orNone(spell(r.Finals[0]))}
	default:
		lines = []string{words.Count(len(r.Finals), "final state") + ":"}
		for _, final := range r.listedFinals() {
			lines = append(lines, "  "+spell(final))
		}
		if more := len(r.Finals) - len(r.listedFinals()); more > 0 {
			lines = append(lines, "  … and "+words.Number(more)+" more; raise --show")
		}
	}
	if r.Blocks {
		lines = append(lines, "can block"+asides[r.Semantics].blocks)
	}
	if r.Diverges {
		lines = append(lines, "can run forever"+asides[r.Semantics].diverges)
	}
	if r.Cut != "" {
		lines = append(lines, "incomplete: the run "+words.Limit(r.Cut))
	}
	return lines
}

// asides say what blocking and running for ever amount to in a semantics that has neither.
var asides = map[string]struct{ blocks, diverges string }{
	Natural:      {" (no rule applies)", " (a judgement is its own premise)"},
	Denotational: {" (abort or an undefined value gives ⊥)", " (no approximant gives such a run a result)"},
}

func (r Report) noFinalState() string {
	switch {
	case r.Cut != "":
		return "no final state found"
	case r.Semantics == Natural:
		return "no final state: there is no derivation"
	case r.Semantics == Small:
		return "no final state"
	}
	return "no final state: the meaning is ⊥"
}

func (r Report) listedFinals() []value.State { return r.Finals[:min(len(r.Finals), r.MostShown)] }

func orNone(state string) string {
	if state == "" {
		return "(no variables)"
	}
	return state
}

// heading says which run is shown, where there are several.
func (r Report) heading() []string {
	if !r.OneOfSeveral || r.Semantics == Natural && r.Tree == nil {
		return nil
	}
	const start = "The program makes choices. This is one run, "
	switch r.Ending {
	case semantics.Ends:
		return []string{start + "to the final state " + orNone(words.State(r.Finals[0])) + "."}
	case semantics.Blocks:
		return []string{start + "which blocks."}
	case semantics.Diverges:
		return []string{start + "which goes on forever."}
	}
	return []string{start + "which was cut off."}
}

func configuration(stmt syntax.Stmt, s semantics.Snapshot) string {
	return "⟨" + syntax.Brief(stmt) + ", " + state(s) + "⟩"
}

// state writes "{x=1, y=2}", or with local variables "{x=1, y=2 | t=3}".
func state(s semantics.Snapshot) string {
	const widest = 300
	text := words.State(s.Free)
	if len(s.Locals) > 0 {
		text += " | " + words.State(s.Locals)
	}
	return "{" + words.Shorten(text, widest) + "}"
}

func result(s semantics.Snapshot, exit semantics.Exit) string {
	if exit == semantics.Normally {
		return state(s)
	}
	return string(exit) + " " + state(s)
}

func snapshot(c smallstep.Config) semantics.Snapshot {
	return semantics.Snapshot{Free: c.State(), Locals: c.Locals()}
}

func remaining(c smallstep.Config) syntax.Stmt {
	const mostStatements = 40
	return c.Statement(mostStatements)
}
