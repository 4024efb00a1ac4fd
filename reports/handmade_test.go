package reports

import (
	"bytes"
	"io"
	"testing"

	"semeq/bisim"
	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/lang/semantics"
	"semeq/lang/value"
)

// awkward is text that means something in one format or another, and awkwardShown is how it must read.
const (
	awkward      = "<b>&amp;\"'|`*é\n</script>]]>\x1b[31m\xff\\"
	awkwardShown = "<b>&amp;\"'|`*é\\n</script>]]>\\x1b[31m\\xff\\"
)

func rendered(tb testing.TB, format func(io.Writer, *suite.Report) error, r *suite.Report) string {
	tb.Helper()
	var out bytes.Buffer
	if err := format(&out, r); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

// lateChoice is a difference with a play of four stops. Node IDs are not indexes.
func lateChoice() equiv.Result {
	x := func(n int64) value.State { return value.State{"x": value.Of(n)} }
	return equiv.Result{
		Verdict: equiv.Different, Relation: equiv.Weak, Method: "small-states", Observe: []string{"x"}, States: equiv.Tally{Tried: 1},
		Left:  equiv.Input{Name: "choice.while", Text: "// either\n{ x := 1 } or\n{ x := 2 }\n"},
		Right: equiv.Input{Name: "one.while", Text: "x := 1\r\n"},
		Witness: &equiv.Witness{
			State: x(0), Reason: "only left can end with x=2", Holder: bisim.Left,
			Left: &semantics.Outcomes{Finals: []value.State{x(1), x(2)}}, Right: &semantics.Outcomes{Finals: []value.State{x(1)}},
			Formula: &bisim.Formula{Logic: "weak", Text: "<<exit(x=2)>>true", Depth: 1},
			Play: []equiv.Move{
				{Side: bisim.Left, Says: "left exits with x=2", Steps: []equiv.Step{
					{From: 10, To: 12, Count: 1, Line: 2, Statement: "or", Values: "x=0"},
					{From: 12, To: 14, Count: 1, Line: 3, Statement: "x := 2", Values: "x=2"},
					{From: 14, To: 15, Count: 1, Label: "exit(x=2)"},
				}},
				{Side: bisim.Right, Reply: true, Says: "right cannot answer"},
			},
		},
		Picture: &equiv.Picture{
			State: x(0), Classes: equiv.Weak,
			Left: equiv.Drawing{
				Nodes: []equiv.Node{
					{ID: 10, Class: 0, Lines: []int{2}, Rest: "x := 1 or x := 2", Values: "x=0"},
					{ID: 11, Class: 1, Lines: []int{2}, Rest: "x := 1", Values: "x=0"},
					{ID: 12, Class: 2, Lines: []int{3}, Rest: "x := 2", Values: "x=0"},
					{ID: 13, Class: 1, Kind: equiv.Final, Values: "x=1"},
					{ID: 14, Class: 2, Kind: equiv.Final, Values: "x=2"},
					{ID: 15, Class: 3, Kind: equiv.Sink},
				},
				Arrows: []equiv.Arrow{
					{From: 10, To: 11, Count: 1}, {From: 10, To: 12, Count: 1}, {From: 11, To: 13, Count: 1}, {From: 12, To: 14, Count: 1},
					{From: 13, To: 15, Count: 1, Label: "exit(x=1)"}, {From: 14, To: 15, Count: 1, Label: "exit(x=2)"},
				},
			},
			Right: equiv.Drawing{
				Note: "Cut around the play.",
				Nodes: []equiv.Node{
					{ID: 7, Class: 1, Lines: []int{1}, Rest: "x := 1", Values: "x=0"},
					{ID: 8, Class: 1, Kind: equiv.Final, Values: "x=1"},
					{ID: 9, Class: 3, Kind: equiv.Sink},
				},
				Arrows: []equiv.Arrow{{From: 7, To: 8, Count: 1}, {From: 8, To: 9, Count: 1, Label: "exit(x=1)"}},
			},
		},
	}
}

// everyStatus has a case that passed, one that failed, an unsettled one and an error.
func everyStatus() *suite.Report {
	loop := equiv.Input{Name: "loop.while", Text: "while n > 0 do n := n - 1"}
	return &suite.Report{Schema: suite.Schema, Cases: []suite.Outcome{
		{Name: "proved", Suite: "a.yaml", Expect: equiv.Equivalent, Result: equiv.Result{
			Verdict: equiv.Equivalent, Relation: equiv.Weak, Method: "invariant", Left: loop, Right: loop,
			Proof: &equiv.Proof{Reason: "the loops keep in step", Invariants: []string{"n = n'"}},
		}},
		{Name: "choice", Suite: "b.yaml", Expect: equiv.Equivalent, Result: lateChoice()},
		{Name: "hard", Suite: "a.yaml", Expect: equiv.Equivalent, Result: equiv.Result{
			Verdict: equiv.Tested, Relation: equiv.Weak, Method: "random-states", Left: loop, Right: loop, States: equiv.Tally{Tried: 200},
		}},
		{Name: "typo", Suite: "b.yaml", Expect: equiv.Equivalent, Error: "typo.while:1:3: expected :=\n  x = 1\n    ^", Result: equiv.Result{Verdict: suite.Error}},
	}}
}

// awkwardReport has awkward in every place that holds a user's text.
func awkwardReport() *suite.Report {
	r := lateChoice()
	r.Left, r.Right = equiv.Input{Name: awkward, Text: "// " + awkward}, equiv.Input{Name: awkward, Text: awkward}
	r.Assume, r.Notes, r.Observe = awkward, []string{awkward}, []string{awkward}
	w := r.Witness
	w.Reason, w.Trace, w.Formula.Text, w.Instance = awkward, []string{awkward}, awkward, map[string]string{"S": awkward}
	w.Play[0].Says, w.Play[0].Steps[0].Statement, w.Play[0].Steps[2].Label = awkward, awkward, awkward
	d := &r.Picture.Left
	d.Note, d.Nodes[0].Rest, d.Nodes[0].Values, d.Arrows[5].Label = awkward, awkward, awkward, awkward
	return &suite.Report{Cases: []suite.Outcome{
		{Name: awkward, Suite: awkward, Note: awkward, Expect: equiv.Equivalent, Result: r},
		{Name: awkward, Suite: awkward, Expect: equiv.Equivalent, Error: awkward + "\n```\n# not a heading", Result: equiv.Result{Verdict: suite.Error}},
	}}
}
