// Package reports renders results for people and for other programs. Whatever
// comes from users, such as names, labels and source text, stays text in every format.
package reports

import (
	"fmt"
	"strings"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/words"
)

// verdictWord is the verdict as text for people.
func verdictWord(r *equiv.Result) string {
	switch {
	case r.Refines && r.Verdict == equiv.Equivalent:
		return "refines"
	case r.Refines && r.Verdict == equiv.Different:
		return "does not refine"
	}
	return string(r.Verdict)
}

// detail is the one line that says most about an outcome.
func detail(o *suite.Outcome) string {
	switch {
	case o.Verdict == suite.Error:
		first, _, _ := strings.Cut(o.Error, "\n")
		return first
	case o.Witness != nil && len(o.Witness.Matters) > 0:
		return "from " + words.State(o.Witness.State.On(o.Witness.Matters)) + ": " + o.Witness.Reason
	case o.Witness != nil:
		return o.Witness.Reason
	case o.Verdict == equiv.Equivalent:
		return "by " + o.Method
	case o.Undecided != nil:
		return undecidedSentence(o.Undecided)
	case o.Verdict == equiv.Unknown && len(o.Notes) > 0:
		return o.Notes[0]
	}
	return tally(o.States)
}

func tally(t equiv.Tally) string {
	text := words.Count(t.Tried, "state") + " tried"
	if t.Instances > 0 {
		text += " on " + words.Count(t.Instances, "instance")
	}
	if t.Undecided > 0 {
		text += ", " + words.Number(t.Undecided) + " undecided"
	}
	return text
}

func undecidedSentence(u *equiv.Undecided) string {
	who := "the comparison"
	if u.Side != "" {
		who = string(u.Side)
	}
	if len(u.State) > 0 {
		who = "from " + words.State(u.State) + ", " + who
	}
	return who + " " + words.Limit(u.Limit)
}

// Summary is the line that counts a batch's verdicts, and says whether it went as expected.
func Summary(r *suite.Report) string {
	verdicts, statuses := map[equiv.Verdict]int{}, map[suite.Status]int{}
	for i := range r.Cases {
		verdicts[r.Cases[i].Verdict]++
		statuses[r.StatusOf(&r.Cases[i])]++
	}
	var counts []string
	for _, v := range []equiv.Verdict{equiv.Equivalent, equiv.Different, equiv.Tested, equiv.Unknown, suite.Error} {
		if verdicts[v] > 0 {
			counts = append(counts, words.Number(verdicts[v])+" "+string(v))
		}
	}
	text := words.Count(len(r.Cases), "case")
	if len(counts) > 0 {
		text += ": " + strings.Join(counts, ", ")
	}
	text += ". " + words.Number(statuses[suite.Passed]) + " passed"
	for _, s := range []suite.Status{suite.Failed, suite.Unsettled} {
		if statuses[s] > 0 {
			text += fmt.Sprintf(", %s %s", words.Number(statuses[s]), s)
		}
	}
	if r.Shard != nil {
		text += fmt.Sprintf(". Shard %d of %d", r.Shard.Index, r.Shard.Count)
	}
	if r.Partial {
		text += ". This report is partial: the run was interrupted"
	}
	return text + "."
}
