package reports

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/textfile"
	"semeq/internal/words"
)

// Terminal describes where text is shown. The zero value is a file or a pipe.
type Terminal struct {
	Width  int // in columns; 0 is any
	Colour bool
}

var verdictColours = map[equiv.Verdict]string{equiv.Equivalent: "32", equiv.Different: "31", equiv.Tested: "36", equiv.Unknown: "33", suite.Error: "35"}

func (t Terminal) paint(v equiv.Verdict, text string) string {
	if !t.Colour {
		return text
	}
	return "\x1b[1;" + verdictColours[v] + "m" + text + "\x1b[0m"
}

// Text writes one result for a reader.
func Text(w io.Writer, r *equiv.Result, terminal Terminal) error {
	_, err := io.WriteString(w, resultText(r, terminal))
	return err
}

// explanation is the long form of an outcome, as plain text.
func explanation(o *suite.Outcome) string {
	if o.Verdict == suite.Error {
		return o.Error
	}
	return resultText(&o.Result, Terminal{})
}

// prose collects paragraphs of lines that are safe on a terminal.
type prose struct{ strings.Builder }

func (p *prose) line(parts ...string) {
	p.WriteString(strings.TrimRight(textfile.Printable(strings.Join(parts, "")), " ") + "\n")
}

func (p *prose) paragraph(parts ...string) {
	p.WriteByte('\n')
	p.line(parts...)
}

func resultText(r *equiv.Result, terminal Terminal) string {
	var p prose
	p.WriteString(terminal.paint(r.Verdict, verdictWord(r)))
	switch {
	case r.Witness != nil:
		p.line(": ", r.Witness.Reason)
		p.witness(r)
	case r.Proof != nil:
		p.line(": proved for ", scopeOf(r))
		p.paragraph(r.Proof.Reason)
		for _, invariant := range r.Proof.Invariants {
			p.line("  ", invariant)
		}
	case r.Verdict == equiv.Tested:
		p.line(": no difference found, and no proof")
	default:
		p.line(": no difference found, but the search is incomplete")
	}
	if r.Undecided != nil {
		p.paragraph(capital(undecidedSentence(r.Undecided)), ".")
	}
	for _, note := range r.Notes {
		p.paragraph(note)
	}
	p.paragraph(question(r))
	return p.String()
}

func scopeOf(r *equiv.Result) string {
	every, the := "every ", "the "
	if r.States.Instances > 0 {
		every, the = "every instance and ", "every instance and the "
	}
	switch {
	case r.Left.Text == "":
		return "these two systems"
	case len(r.State) > 0:
		return the + "state " + words.State(r.State)
	case r.Assume != "":
		return every + "initial state with " + r.Assume
	}
	return every + "initial state"
}

// question is the line that says what was asked and how it was answered.
func question(r *equiv.Result) string {
	const width = 120
	parts := []string{"Relation " + string(r.Relation)}
	if r.Observe != nil {
		observed := words.Shorten(strings.Join(r.Observe, ", "), width)
		if observed == "" {
			observed = "no variable"
		}
		parts = append(parts, "observing "+observed)
	}
	if len(r.Watch) > 0 {
		parts = append(parts, "watching "+words.Shorten(strings.Join(r.Watch, ", "), width))
	}
	if r.Assume != "" && r.Proof == nil {
		parts = append(parts, "assuming "+r.Assume)
	}
	if r.Fine {
		parts = append(parts, "fine steps")
	}
	if parts = append(parts, "method "+r.Method); r.Left.Text != "" {
		parts = append(parts, tally(r.States))
	}
	return strings.Join(parts, "; ") + "."
}

func capital(sentence string) string {
	first, size := utf8.DecodeRuneInString(sentence)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + sentence[size:]
}

func (p *prose) witness(r *equiv.Result) {
	w := r.Witness
	if w.Instance != nil {
		p.paragraph("It fails for")
		for _, name := range slices.Sorted(maps.Keys(w.Instance)) {
			p.line("  ", name, " = ", w.Instance[name])
		}
		p.line("which gives")
		p.line("  left:  ", r.Left.Text)
		p.line("  right: ", r.Right.Text)
	}
	if w.Left != nil && w.Right != nil {
		p.paragraph("From ", startOf(w), ":")
		p.line("  ", sideName("left ", r.Left, w), " ", words.Outcomes(*w.Left))
		p.line("  ", sideName("right", r.Right, w), " ", words.Outcomes(*w.Right))
	}
	for _, move := range w.Play {
		p.move(move, w.Left != nil)
	}
	if len(w.Trace) > 0 {
		kind := "A shortest trace"
		if w.MayBeShorter {
			kind = "A trace"
		}
		p.paragraph(kind, " that only ", string(w.Holder), " has:")
		p.line("  ", traceText(w.Trace))
	}
	switch f := w.Formula; {
	case f == nil || len(w.Trace) > 0 || w.Holder == "": // without a holder, a note says what cut the search short
	case f.LeftOut:
		p.paragraph("The formula that tells them apart is left out: it is too large.")
	default:
		p.paragraph("A formula that holds for ", string(w.Holder), " and not for ", string(w.Holder.Other()), ":")
		p.line("  ", f.Text)
		for _, shared := range f.Where {
			p.line("    where ", shared)
		}
	}
}

// startOf words a witness's state. Variables that cannot matter are named only if there are few.
func startOf(w *equiv.Witness) string {
	const few = 6
	switch {
	case len(w.State) == 0:
		return "any state"
	case len(w.Matters) == 0:
		return words.State(w.State) + " (no initial value matters)"
	case len(w.State) <= few || len(w.Matters) == len(w.State):
		return words.State(w.State)
	}
	return words.State(w.State.On(w.Matters)) + " (no other variable matters)"
}

func sideName(side string, in equiv.Input, w *equiv.Witness) string {
	if in.Name == "" || in.Name == strings.TrimSpace(side) || w.Instance != nil {
		return side
	}
	return side + " (" + in.Name + ")"
}

func traceText(trace []string) string {
	const most = 200
	var parts []string
	for len(trace) > 0 && len(parts) < most {
		run := 1
		for run < len(trace) && trace[run] == trace[0] {
			run++
		}
		if run < 4 {
			run, parts = 1, append(parts, trace[0])
		} else {
			parts = append(parts, fmt.Sprintf("%s^%d", trace[0], run))
		}
		trace = trace[run:]
	}
	if len(trace) > 0 {
		parts = append(parts, "… and "+words.Number(len(trace))+" more")
	}
	return strings.Join(parts, " · ")
}

// move writes a move's sentence, and its steps in columns.
func (p *prose) move(m equiv.Move, ofProgram bool) {
	var rows [][3]string
	var widths [2]int
	for _, step := range m.Steps {
		if row := stepRow(step, ofProgram); row != [3]string{} {
			rows = append(rows, row)
			widths = [2]int{max(widths[0], len(row[0])), max(widths[1], utf8.RuneCountInString(row[1]))}
		}
	}
	if !m.Reply {
		p.WriteByte('\n')
	}
	if len(rows) == 0 {
		p.line(capital(m.Says), ".")
		return
	}
	p.line(capital(m.Says), ":")
	for _, row := range rows {
		p.line(fmt.Sprintf("  %-*s  %-*s  %s", widths[0], row[0], widths[1], row[1], row[2]))
	}
}

// ruleWords say which way a step went.
var ruleWords = map[string]string{
	"if-tt": "true", "if-ff": "false", "while-tt": "true", "while-ff": "false", "until-tt": "true", "until-ff": "false",
	"or-1": "first", "or-2": "second", "amb-1": "first", "amb-2": "second", "read": "reads", "operand": "evaluates", "test": "evaluates",
}

// stepRow returns where a step is, what it does, and the state after it. A program's exit needs no row.
func stepRow(s equiv.Step, ofProgram bool) [3]string {
	switch {
	case s.Line > 0:
		what := s.Statement
		if way := ruleWords[s.Rule]; way != "" {
			what += "  (" + way + ")"
		}
		if s.Count > 1 {
			what += ", and " + words.Count(s.Count-1, "more step")
		}
		return [3]string{fmt.Sprintf("line %d", s.Line), what, s.Values}
	case s.Count > 1:
		return [3]string{"", "… " + words.Count(s.Count, "step") + " …", s.Values}
	case ofProgram:
		return [3]string{}
	case s.Label == "":
		return [3]string{fmt.Sprintf("%d -> %d", s.From, s.To), "tau"}
	}
	return [3]string{fmt.Sprintf("%d -> %d", s.From, s.To), s.Label}
}
