package reports

import (
	"html/template"
	"maps"
	"slices"
	"strings"

	"semeq/bisim"
	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/semantics"
)

// Drawings are most of a page's elements. In a longer report they lie dormant in
// noscript elements, which a browser that runs the script reads as plain text.
const mostCasesAwake = 200

// htmlCase is one case as the template shows it.
type htmlCase struct {
	*suite.Outcome
	Number         int
	Alone          bool
	Word, Detail   string
	Status, Missed string // empty for a check
	Lead           string
	Facts          []htmlFact
	Question       []htmlFact
	Sides          []htmlSide
	Legend         *htmlLegend
	Play           *htmlPlay
}

// htmlFact is a term with lines of code, or a remark, or both.
type htmlFact struct {
	Term   string
	Code   []string
	Remark string
}

type htmlSide struct {
	Side     bisim.Side
	Name     string // empty if it only repeats Side
	Source   []string
	Outcomes string
	Figure   template.HTML
	Dormant  bool
	Note     string
}

func newHTMLCase(r *suite.Report, index int) htmlCase {
	o := &r.Cases[index]
	c := htmlCase{
		Outcome: o, Number: index + 1, Alone: len(r.Cases) == 1,
		Word: verdictWord(&o.Result), Detail: words.Shorten(detail(o), 200),
		Lead: leadSentence(o), Facts: evidenceFacts(&o.Result), Question: questionFacts(o),
	}
	if o.Expect != "" {
		c.Status, c.Missed = r.StatusOf(o).String(), missedExpectation(o, r.StatusOf(o))
	}
	witness := o.Witness
	if witness == nil {
		witness = &equiv.Witness{}
	}
	c.Play = newHTMLPlay(witness.Play, o.Picture, o.Left.Text == "")
	if o.Left.Text == "" && o.Right.Text == "" && o.Picture == nil {
		return c
	}
	c.Sides = []htmlSide{newHTMLSide(bisim.Left, o.Left, witness.Left), newHTMLSide(bisim.Right, o.Right, witness.Right)}
	if o.Picture != nil {
		c.Legend = drawPicture(o.Picture, c.Play, c.Sides)
		for i := range c.Sides {
			c.Sides[i].Dormant = len(r.Cases) > mostCasesAwake
		}
	}
	return c
}

func newHTMLSide(side bisim.Side, input equiv.Input, outcomes *semantics.Outcomes) htmlSide {
	s := htmlSide{Side: side}
	if strings.Trim(input.Name, "<>") != string(side) {
		s.Name = input.Name
	}
	if input.Text != "" {
		text := strings.TrimRight(strings.ReplaceAll(input.Text, "\r\n", "\n"), "\n")
		s.Source = strings.Split(textfile.PrintableLines(text), "\n")
	}
	if outcomes != nil {
		s.Outcomes = words.Outcomes(*outcomes)
	}
	return s
}

// leadSentence says why the case has its verdict.
func leadSentence(o *suite.Outcome) string {
	switch {
	case o.Witness != nil:
		return capital(o.Witness.Reason) + "."
	case o.Proof != nil:
		return "Proved for " + scopeOf(&o.Result) + "."
	case o.Verdict == equiv.Tested:
		return "No difference was found, and no proof."
	case o.Verdict == equiv.Unknown:
		return "No difference was found, but the search is incomplete."
	}
	return ""
}

func evidenceFacts(r *equiv.Result) (facts []htmlFact) {
	if r.Proof != nil {
		facts = append(facts, htmlFact{Term: "Reason", Remark: r.Proof.Reason})
		if len(r.Proof.Invariants) > 0 {
			facts = append(facts, htmlFact{Term: "Invariants", Code: r.Proof.Invariants})
		}
	}
	if r.Witness != nil {
		facts = append(facts, witnessFacts(r.Witness)...)
	}
	if r.Undecided != nil {
		facts = append(facts, htmlFact{Term: "Undecided", Remark: capital(undecidedSentence(r.Undecided)) + "."})
	}
	for _, note := range r.Notes {
		facts = append(facts, htmlFact{Term: "Note", Remark: note})
	}
	return facts
}

func witnessFacts(w *equiv.Witness) (facts []htmlFact) {
	if len(w.Instance) > 0 {
		fact := htmlFact{Term: "Instance"}
		for _, name := range slices.Sorted(maps.Keys(w.Instance)) {
			fact.Code = append(fact.Code, name+" = "+w.Instance[name])
		}
		facts = append(facts, fact)
	}
	if len(w.State) > 0 {
		fact := htmlFact{Term: "From state", Code: []string{words.State(w.State)}}
		if len(w.Matters) == 0 {
			fact.Remark = "no initial value matters"
		} else if len(w.Matters) < len(w.State) {
			fact.Remark = "only " + words.List(w.Matters, "and") + " can make a difference"
		}
		facts = append(facts, fact)
	}
	if len(w.Trace) > 0 {
		facts = append(facts, htmlFact{"Trace", []string{traceText(w.Trace)}, "only " + string(w.Holder) + " has it"})
	}
	if f := w.Formula; f != nil && len(w.Trace) == 0 && w.Holder != "" {
		fact := htmlFact{Term: "Formula", Remark: "too large to show"}
		if f.Depth > 0 {
			fact.Remark += "; its depth is " + words.Number(f.Depth)
		}
		if !f.LeftOut {
			fact.Code = append([]string{f.Text}, f.Where...)
			fact.Remark = "holds for " + string(w.Holder) + ", not for " + string(w.Holder.Other()) + " (logic: " + f.Logic + ")"
		}
		facts = append(facts, fact)
	}
	return facts
}

// questionFacts lists what was asked, and how it was answered.
func questionFacts(o *suite.Outcome) []htmlFact {
	facts := []htmlFact{
		{Term: "relation", Remark: string(o.Relation)},
		{Term: "observes", Remark: strings.Join(o.Observe, ", ")},
		{Term: "watches", Remark: strings.Join(o.Watch, ", ")},
		{Term: "assumes", Remark: o.Assume},
		{Term: "only from", Remark: words.State(o.State)},
		{Term: "method", Remark: o.Method},
		{Term: "suite", Remark: o.Suite},
	}
	if o.Refines {
		facts[0].Remark += " (left refines right)"
	}
	if o.Observe != nil && len(o.Observe) == 0 {
		facts[1].Remark = "no variable"
	}
	if o.Fine {
		facts = append(facts, htmlFact{Term: "steps", Remark: "fine"})
	}
	if o.States.Tried > 0 {
		facts = append(facts, htmlFact{Term: "tests", Remark: tally(o.States)})
	}
	return slices.DeleteFunc(facts, func(f htmlFact) bool { return f.Remark == "" })
}
