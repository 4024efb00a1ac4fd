package reports

import (
	"semeq/equiv"
	"semeq/equiv/suite"
)

const partialWarning = "This report is partial: the run was interrupted, and the cases that had not finished are missing."

// missedExpectation is "expected equivalent" or the like, for a case that got another verdict.
func missedExpectation(o *suite.Outcome, status suite.Status) string {
	if o.Expect == "" || status == suite.Passed || status == suite.Broken {
		return ""
	}
	return "expected " + verdictWord(&equiv.Result{Verdict: o.Expect, Refines: o.Refines})
}
