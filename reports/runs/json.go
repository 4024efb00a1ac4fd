package runs

import (
	"encoding/json"
	"io"

	"semeq/lang/natural"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

type jsonReport struct {
	Schema    int         `json:"schema"`
	Semantics string      `json:"semantics"`
	State     value.State `json:"state"`
	semantics.Outcomes
	FinalCount int      `json:"final_count"`
	Complete   bool     `json:"complete"`
	Run        *jsonRun `json:"run,omitempty"`
}

type jsonRun struct {
	Ending       semantics.Ending  `json:"ending"`
	OneOfSeveral bool              `json:"one_of_several"`
	Shortened    bool              `json:"shortened"`
	Trace        []jsonStep        `json:"trace,omitempty"`
	Tree         *jsonTree         `json:"tree,omitempty"`
	Approximants []jsonApproximant `json:"approximants,omitempty"`
	Points       []jsonPoint       `json:"continuations,omitempty"`
}

// jsonStep is a configuration, with the rule that led to it unless it is the first.
type jsonStep struct {
	Rule      string `json:"rule,omitempty"`
	Thread    string `json:"thread,omitempty"`
	Statement string `json:"statement,omitempty"`
	semantics.Snapshot
}

type jsonTree struct {
	Rule      string             `json:"rule"`
	Statement string             `json:"statement"`
	From      semantics.Snapshot `json:"from"`
	To        semantics.Snapshot `json:"to"`
	Exit      semantics.Exit     `json:"exit,omitempty"`
	Premises  []*jsonTree        `json:"premises,omitempty"`
	Elided    bool               `json:"elided,omitempty"`
}

type jsonApproximant struct {
	Of          string              `json:"of"`
	At          string              `json:"at"`
	From        semantics.Snapshot  `json:"from"`
	To          *semantics.Snapshot `json:"to,omitempty"`
	Exit        semantics.Exit      `json:"exit,omitempty"`
	Approximant int64               `json:"approximant,omitempty"`
}

type jsonPoint struct {
	Statement string `json:"statement"`
	semantics.Snapshot
	Continuation []string `json:"continuation"`
}

// WriteJSON writes a report as one object. It lists every final state, unless a limit cut the run.
func WriteJSON(w io.Writer, r Report) error {
	out := jsonReport{Schema: 1, Semantics: r.Semantics, State: r.State, Outcomes: r.Outcomes, FinalCount: len(r.Finals), Complete: r.Cut == ""}
	if r.Cut != "" {
		out.Finals = r.listedFinals()
	}
	if r.Ending != "" {
		out.Run = r.jsonRun()
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(out)
}

func (r Report) jsonRun() *jsonRun {
	run := &jsonRun{Ending: r.Ending, OneOfSeveral: r.OneOfSeveral, Shortened: r.Shortened}
	if r.Sequence != nil {
		for _, step := range append([]smallstep.Step{{To: r.Sequence.Start}}, r.Sequence.Steps...) {
			out := jsonStep{Rule: step.Rule, Thread: step.Thread, Snapshot: snapshot(step.To)}
			if !step.To.Final() {
				out.Statement = syntax.Brief(remaining(step.To))
			}
			run.Trace = append(run.Trace, out)
		}
	}
	if r.Tree != nil {
		run.Tree = treeJSON(r.Tree)
	}
	for _, use := range r.Uses {
		out := jsonApproximant{At: use.Of.Start().String(), From: use.From, To: use.To, Exit: use.Exit}
		if out.Of, _ = fixedPoint(use.Of); use.To != nil {
			out.Approximant = use.Approximant
		}
		run.Approximants = append(run.Approximants, out)
	}
	for _, point := range r.Points {
		run.Points = append(run.Points, jsonPoint{syntax.Brief(point.Stmt), point.State, continuationParts(point, "", "")})
	}
	return run
}

func treeJSON(t *natural.Tree) *jsonTree {
	out := &jsonTree{Rule: t.Rule, Statement: syntax.Brief(t.Stmt), From: t.From, To: t.To, Exit: t.Exit, Elided: t.Elided}
	for _, premise := range t.Premises {
		out.Premises = append(out.Premises, treeJSON(premise))
	}
	return out
}
