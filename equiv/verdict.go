package equiv

import (
	"context"
	"slices"
	"time"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// results turns the claims into verdicts. timed is the context that the work had.
func (q *inquiry) results(ctx, timed context.Context) ([]*Result, error) {
	const overtime = 400 * time.Millisecond // to explain what was found at the last moment
	deadline, _ := timed.Deadline()
	ctx, cancel := context.WithDeadline(ctx, deadline.Add(overtime))
	defer cancel()
	results := make([]*Result, len(q.claims))
	for i, c := range q.claims {
		r := q.newResult(c)
		switch {
		case c.refuted != nil:
			r.Verdict = Different
		case c.proof != nil:
			r.Verdict, r.Proof = Equivalent, publish(c.proof, q.options.Obligations)
		default:
			q.leaveOpen(timed, c, r)
		}
		if err := q.illustrate(ctx, c, r); err != nil {
			return nil, err
		}
		results[i] = r
	}
	return results, nil
}

func (q *inquiry) newResult(c *claim) *Result {
	g := q.goal
	r := &Result{
		Relation: Relation(c.relation), Refines: g.Refines, Method: c.method, Notes: slices.Clone(q.notes),
		Left: Input{g.Left.File, g.Left.Text}, Right: Input{g.Right.File, g.Right.Text},
		Observe: g.Observe, Watch: g.Watch, Fine: g.Fine,
	}
	if g.Assume != nil {
		r.Assume = syntax.String(g.Assume)
	}
	if q.options.State != nil {
		r.State = q.options.State.On(g.Vars)
	}
	for _, t := range q.trials {
		if t.tries[c.index].made {
			r.States.Tried++
		}
		if t.tries[c.index].undecided() {
			r.States.Undecided++
		}
	}
	return r
}

func publish(proof *goal.Proof, withObligations bool) *Proof {
	published := &Proof{Reason: proof.Reason, Invariants: proof.Invariants}
	for _, o := range proof.Obligations {
		if withObligations {
			published.Obligations = append(published.Obligations, Obligation(o))
		}
	}
	return published
}

// leaveOpen gives the verdict on a claim that was neither proved nor refuted.
func (q *inquiry) leaveOpen(timed context.Context, c *claim, r *Result) {
	r.Verdict, r.Method = Unknown, randomStates
	stopped := semantics.LimitTime
	if semantics.LimitOf(timed.Err()) == semantics.Interrupted {
		stopped = semantics.Interrupted
	}
	stuck := q.mostStuck(c)
	switch {
	case stuck != nil:
		try := stuck.tries[c.index]
		r.Undecided = &Undecided{State: q.inFull(stuck.state), Side: try.Side, Limit: try.Limit}
		if try.next != hopeless { // there was more budget, and no time to use it
			r.Undecided.Limit = stopped
		}
	case len(q.trials) == 0 && timed.Err() == nil && q.goal.Assume != nil:
		r.Notes = append(r.Notes, "No state that satisfies the assumption was found.")
	case stopped == semantics.Interrupted, !slices.ContainsFunc(q.trials, func(t *trial) bool { return t.tries[c.index].Answer.Answer == bisim.Related }):
		r.Undecided = &Undecided{Limit: stopped}
	default:
		r.Verdict = Tested
	}
	switch {
	case q.solver != nil:
	case q.options.Solver == "none":
		r.Notes = append(r.Notes, "No solver was used. Installing Z3, and leaving out --solver none, may give a proof.")
	default:
		r.Notes = append(r.Notes, "No solver was found. Installing Z3 may give a proof.")
	}
}

// mostStuck returns the first of the small undecided states that had the largest budget, or nil.
func (q *inquiry) mostStuck(c *claim) (stuck *trial) {
	for _, t := range q.trials {
		if try := t.tries[c.index]; t.small && try.undecided() && (stuck == nil || try.next > stuck.tries[c.index].next) {
			stuck = t
		}
	}
	return stuck
}

// illustrate adds the witness of a difference, and the picture if it is wanted.
func (q *inquiry) illustrate(ctx context.Context, c *claim, r *Result) (err error) {
	shown := c.refuted
	if shown != nil {
		if err := q.explain(ctx, c, r); err != nil {
			return err
		}
	}
	if !q.options.Picture || len(q.trials) == 0 {
		return nil
	}
	if shown == nil {
		if shown, err = q.pair.Replay(ctx, q.inFull(q.telling(c).state), c.relation, q.limitsAt(brief), q.limitsAt(brief)); err != nil {
			return err
		}
	}
	r.Picture = draw(ctx, scenesOf(shown, q.goal.Observe), c.relation, r.Witness)
	r.Picture.State = shown.State
	return nil
}

// telling returns one of the smallest states from which the programs have something to do.
func (q *inquiry) telling(c *claim) *trial {
	const candidates, mostWork = 12, 400
	work := func(t *trial) int64 {
		if try := t.tries[c.index]; try.Answer.Answer == bisim.Related && try.Work <= mostWork {
			return try.Work
		}
		return 0
	}
	return slices.MaxFunc(q.trials[:min(len(q.trials), candidates)], func(a, b *trial) int { return int(work(a) - work(b)) })
}

// Overall returns the result that sums up CheckAll's: that for the coarsest
// relation with the worst verdict. It is Equivalent only if all are.
func Overall(results []*Result) *Result {
	worst := &Result{Verdict: Unknown}
	order := []Verdict{Equivalent, Tested, Unknown, Different}
	for i, r := range results {
		if i == 0 || slices.Index(order, r.Verdict) >= slices.Index(order, worst.Verdict) {
			worst = r
		}
	}
	return worst
}
