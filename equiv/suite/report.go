package suite

import "semeq/equiv"

// Schema is the version of the JSON that reports are written in.
const Schema = 1

// Error is the verdict of a case that could not be read or checked.
const Error equiv.Verdict = "error"

// Report is the outcome of a batch, in the order of its cases.
type Report struct {
	Schema int `json:"schema"`
	// Partial says that the batch was interrupted, and lacks the cases that had not finished.
	Partial bool `json:"partial,omitempty"`
	// AcceptTested says that a case that is expected to be equivalent passes if it is tested.
	AcceptTested bool      `json:"accept_tested,omitempty"`
	Shard        *Shard    `json:"shard,omitempty"`
	Cases        []Outcome `json:"cases"`
}

// Shard says which part of a batch a report holds: every Count-th case, from the Index-th.
type Shard struct {
	Index int    `json:"index"` // from 1
	Count int    `json:"count"`
	Cases int    `json:"cases"` // in the whole batch
	Batch string `json:"batch"` // a digest of its cases and options
}

// Outcome is what became of one case.
type Outcome struct {
	Name string `json:"name"`
	equiv.Result
	Expect equiv.Verdict `json:"expect"`
	Error  string        `json:"error,omitempty"`
	Suite  string        `json:"suite,omitempty"` // the file that the case is from
	Note   string        `json:"note,omitempty"`
}

// Status sets an outcome against what was expected. A later one is worse.
type Status int

// The statuses.
const (
	Passed    Status = iota
	Unsettled        // tested or unknown, where a proof or a witness was expected
	Failed           // the verdict contradicts what was expected
	Broken           // the verdict is Error
)

func (s Status) String() string { return [...]string{"passed", "unsettled", "failed", "error"}[s] }

// StatusOf returns the status of one of r's cases.
func (r *Report) StatusOf(o *Outcome) Status {
	switch {
	case o.Verdict == Error:
		return Broken
	case o.Verdict == o.Expect,
		o.Verdict == equiv.Equivalent && o.Expect != equiv.Different,
		o.Verdict == equiv.Tested && o.Expect == equiv.Unknown,
		o.Verdict == equiv.Tested && o.Expect == equiv.Equivalent && r.AcceptTested:
		return Passed
	case o.Verdict == equiv.Equivalent, o.Verdict == equiv.Different:
		return Failed
	}
	return Unsettled
}

// Worst returns the worst status of r's cases. A partial report is at best Unsettled.
func (r *Report) Worst() (worst Status) {
	if r.Partial {
		worst = Unsettled
	}
	for i := range r.Cases {
		worst = max(worst, r.StatusOf(&r.Cases[i]))
	}
	return worst
}
