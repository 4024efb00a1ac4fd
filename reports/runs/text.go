package runs

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/continuation"
	"semeq/lang/denotational"
	"semeq/lang/natural"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// WriteText writes a report for the terminal: the run, if one is shown, and then the outcomes.
func WriteText(w io.Writer, r Report) error {
	lines := slices.Concat(r.heading(), r.runLines(), treeLines(nil, r.Tree, "", ""), r.closing())
	if len(lines) > 0 {
		lines = append(lines, "")
	}
	spell := func(s value.State) string { return strings.ReplaceAll(s.String(), ",", ", ") }
	if r.Cut != "" {
		spell = words.State // the numbers may have grown without bound
	}
	for _, line := range append(lines, r.outcomeLines(spell)...) {
		if _, err := fmt.Fprintln(w, textfile.Printable(line)); err != nil {
			return err
		}
	}
	return nil
}

// runLines shows the run in every semantics but the natural.
func (r Report) runLines() []string {
	var lines []string
	if r.Sequence != nil {
		lines = sequenceLines(r.Sequence)
	}
	for _, use := range r.Uses {
		lines = append(lines, r.useLines(use)...)
	}
	for _, point := range r.Points {
		lines = append(lines, "⟦"+syntax.Brief(point.Stmt)+"⟧ k "+state(point.State), "    k = "+strings.Join(continuationParts(point, "⟦", "⟧"), " ▸ "))
	}
	return lines
}

// continuationParts lists what a continuation does, to the end, with brackets round the code.
func continuationParts(point continuation.Point, before, after string) []string {
	var parts []string
	for _, part := range point.Then {
		parts = append(parts, before+part+after)
	}
	if point.Further {
		parts = append(parts, "…")
	}
	return append(parts, "halt")
}

// closing says how the shown run goes on, where its last line does not.
func (r Report) closing() []string {
	switch {
	case r.Ending == "", r.Semantics == Natural && r.Ending != semantics.Ends:
		return nil
	case r.Semantics == Natural && r.Tree == nil:
		return []string{"The tree could not be built in time; raise --timeout."}
	case r.Shortened && r.shown() >= r.MostShown:
		return []string{"… Cut after " + words.Count(r.shown(), units[r.Semantics]) + "; raise --show to see more."}
	case r.Shortened && r.Ending == semantics.Diverges:
		return []string{"… From here the run can go on forever."}
	case r.Shortened:
		return []string{"… The run was not followed further."}
	case r.Semantics == Denotational && len(r.Uses) == 0:
		return []string{"No loop or procedure is reached, so no fixed point is needed."}
	case r.Semantics == Denotational:
		return nil
	case r.Ending == semantics.Blocks:
		return []string{"Here the run blocks."}
	case r.Ending == semantics.Diverges && r.Sequence != nil:
		return []string{"That is the configuration of " + stepName(r.Sequence.Again) + " again, so the run can go on forever."}
	case r.Ending == semantics.Diverges:
		return []string{"The same continuation has met the same state again, so the run goes on forever."}
	}
	return nil
}

var units = map[string]string{Small: "step", Natural: "judgement", Denotational: "fixed point", Continuation: "point"}

func (r Report) shown() int {
	if r.Sequence != nil {
		return len(r.Sequence.Steps)
	}
	return len(r.Uses) + len(r.Points) + size(r.Tree)
}

func size(t *natural.Tree) int {
	if t == nil {
		return 0
	}
	judgements := 1
	for _, premise := range t.Premises {
		judgements += size(premise)
	}
	return judgements
}

func stepName(n int) string {
	if n == 0 {
		return "the start"
	}
	return "step " + strconv.Itoa(n)
}

func sequenceLines(q *smallstep.Sequence) []string {
	spell := func(c smallstep.Config) string {
		if c.Final() {
			return state(snapshot(c))
		}
		return configuration(remaining(c), snapshot(c))
	}
	digits := len(strconv.Itoa(len(q.Steps)))
	lines := []string{strings.Repeat(" ", digits+len(" > ")) + spell(q.Start)}
	for i, step := range q.Steps {
		rule := step.Rule
		if step.Thread != "" {
			rule += ", thread " + words.Shorten(step.Thread, 20)
		}
		lines = append(lines, fmt.Sprintf("%*d ⇒ %s  [%s]", digits, i+1, spell(step.To), rule))
	}
	return lines
}

// treeLines appends a judgement, with its premises below it.
func treeLines(lines []string, t *natural.Tree, first, later string) []string {
	if t == nil {
		return lines
	}
	lines = append(lines, first+judgement(t)+"  ["+t.Rule+"]")
	for i, premise := range t.Premises {
		if i < len(t.Premises)-1 || t.Elided {
			lines = treeLines(lines, premise, later+"├ ", later+"│ ")
		} else {
			lines = treeLines(lines, premise, later+"└ ", later+"  ")
		}
	}
	if t.Elided {
		lines = append(lines, later+"└ …")
	}
	return lines
}

func judgement(t *natural.Tree) string {
	return configuration(t.Stmt, t.From) + " → " + result(t.To, t.Exit)
}

// useLines shows which approximant of a fixed point first gives a result.
func (r Report) useLines(use *denotational.Use) []string {
	name, functional := fixedPoint(use.Of)
	lines := []string{fmt.Sprintf("%s at %s, from s = %s", name, use.Of.Start(), state(use.From)), "  " + functional}
	approximant := func(n int64) string { return "F" + superscript(n) + "(⊥) s" }
	n := use.Approximant
	switch {
	case use.To == nil && r.Ending == semantics.Blocks && !r.Shortened:
		return append(lines, "  this run meets ⊥ in unfolding "+words.Number(n)+", so no approximant gives it a result")
	case use.To == nil && r.Ending == semantics.Diverges && !r.Shortened:
		return append(lines, "  this run never returns, so no approximant gives it a result")
	case use.To == nil:
		return append(lines, "  not followed beyond unfolding "+words.Number(n))
	case r.OneOfSeveral: // another run may give a result sooner
		return append(lines, fmt.Sprintf("  %s ∋ %s, the first approximant with this run", approximant(n), result(*use.To, use.Exit)))
	case n == 1:
		lines = append(lines, "  "+approximant(0)+" = ⊥")
	case n == 2:
		lines = append(lines, "  "+approximant(0)+" = "+approximant(1)+" = ⊥")
	default:
		lines = append(lines, "  "+approximant(0)+" = … = "+approximant(n-1)+" = ⊥")
	}
	return append(lines, fmt.Sprintf("  %s = %s: approximant %d is the first with a result", approximant(n), result(*use.To, use.Exit), n))
}

// fixedPoint names a loop or a procedure, and writes out the F whose least fixed point it means.
func fixedPoint(n syntax.Node) (name, functional string) {
	switch n := n.(type) {
	case *syntax.While:
		return "while loop", fmt.Sprintf("F g = cond(%s, g ∘ ⟦%s⟧, id)", syntax.Brief(n.Cond), syntax.Brief(n.Body))
	case *syntax.Repeat:
		return "repeat loop", fmt.Sprintf("F g = cond(%s, id, g) ∘ ⟦%s⟧", syntax.Brief(n.Cond), syntax.Brief(n.Body))
	}
	p := n.(*syntax.ProcDecl)
	return "procedure " + words.Shorten(p.Name, 80), fmt.Sprintf("F g = ⟦%s⟧, where g gives the procedures of its block", syntax.Brief(p.Body))
}

var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

func superscript(n int64) string {
	return strings.Map(func(digit rune) rune { return superscripts[digit-'0'] }, strconv.FormatInt(n, 10))
}
