package equiv

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/probe"
	"semeq/internal/inorder"
	"semeq/internal/words"
)

// round tries the chosen states that are still undecided, in order, within one
// tier's budget. It ends once patience of them have been left undecided.
type round struct {
	tier     tier
	chosen   func(*trial) bool
	patience int
}

const patient = math.MaxInt

func everyState(*trial) bool    { return true }
func smallStates(t *trial) bool { return t.small }

// likelyStates are no larger than the programs' own constants suggest.
func likelyStates(t *trial) bool { return t.small || t.likely }

func (q *inquiry) neededForProof(*trial) bool { return q.complete }

func (q *inquiry) onlyState(*trial) bool { return q.complete && len(q.trials) == 1 }

func (q *inquiry) rounds(rounds ...round) func(context.Context) error {
	return func(ctx context.Context) error {
		for _, r := range rounds {
			if err := q.try(ctx, q.trials, q.openClaims(), r, randomStates); err != nil {
				return err
			}
		}
		return nil
	}
}

// The methods that are equiv's own.
const (
	randomStates = "random-states"
	exhaustive   = "exhaustive"
	oneState     = "one-state"
)

// glance tries the very smallest states, where most differences show.
func (q *inquiry) glance(ctx context.Context) error {
	return q.try(ctx, q.trials[:min(len(q.trials), 24)], q.claims, round{glimpse, everyState, 4}, randomStates)
}

// job is a trial and the claims that it has yet to decide.
type job struct {
	*trial
	claims  []*claim
	answers []probe.Answer
	err     error
}

// try runs a round. The states are decided in parallel and taken in order, so
// the first difference does not depend on the number of cores.
func (q *inquiry) try(ctx context.Context, trials []*trial, claims []*claim, r round, method string) (err error) {
	var jobs []*job
	for _, t := range trials {
		pending := slices.DeleteFunc(slices.Clone(claims), func(c *claim) bool {
			return t.tries[c.index].Answer.Answer != bisim.Undecided || t.tries[c.index].next > r.tier
		})
		if len(pending) > 0 && r.chosen(t) {
			jobs = append(jobs, &job{trial: t, claims: pending})
		}
	}
	if r.tier > glimpse { // patience is for the states that are likeliest to be decided
		slices.SortStableFunc(jobs, func(a, b *job) int { return a.distance.Cmp(b.distance) })
	}
	limits, differing := q.limitsAt(r.tier), map[*claim]*trial{}
	inorder.Each(ctx, jobs, q.workersAt(r.tier), func(ctx context.Context, j *job) {
		j.answers, j.err = q.pair.Decide(ctx, j.state, relationsOf(j.claims), limits)
	}, func(j *job) bool {
		if err = j.err; err != nil {
			return false
		}
		if !q.record(j, r.tier, differing) {
			r.patience--
		}
		return r.patience > 0 && len(differing) < len(claims)
	})
	for _, c := range claims {
		if t := differing[c]; t != nil && err == nil {
			err = q.refute(c, t, r.tier, method)
		}
		q.proveByExhaustion(c)
	}
	return err
}

func relationsOf(claims []*claim) []goal.Relation {
	relations := make([]goal.Relation, len(claims))
	for i, c := range claims {
		relations[i] = c.relation
	}
	return relations
}

// record notes a job's answers, and reports whether all were decided.
func (q *inquiry) record(j *job, at tier, differing map[*claim]*trial) bool {
	decided := true
	if !j.tries[j.claims[0].index].made {
		q.tried++
		q.options.Progress(q.tried)
	}
	for i, c := range j.claims {
		if differing[c] != nil {
			continue
		}
		answer := j.answers[i]
		j.tries[c.index] = try{Answer: answer, made: true}
		switch answer.Answer {
		case bisim.Undecided:
			j.tries[c.index].next, decided = q.after(at, answer.Limit), false
		case bisim.Unrelated:
			differing[c] = j.trial
		}
	}
	return decided
}

// refute shrinks a difference and has the reference semantics confirm it. If a limit prevents that, it is no evidence.
func (q *inquiry) refute(c *claim, t *trial, at tier, method string) error {
	state, err := q.shrink(c, t.state, at)
	if err != nil {
		return err
	}
	replayed, err := q.pair.Confirm(q.whole, q.inFull(state), c.relation, q.limitsAt(max(at, brief)), q.ceiling())
	switch {
	case err != nil:
		return err
	case replayed.Answer != bisim.Unrelated:
		t.tries[c.index], t.small = try{Answer: probe.Answer{Limit: replayed.Limit}, next: hopeless, made: true}, true
		c.proof, c.doubted = nil, true
		q.note(fmt.Sprintf("The programs seem to differ from %s, but checking that again %s.", cmp.Or(words.State(state), "any state"), words.Limit(replayed.Limit)))
		return nil
	case c.proof != nil:
		return fmt.Errorf("%w: the method %s proved %s, but the programs differ from {%s}", probe.ErrConflict, c.method, c.relation, replayed.State)
	}
	if c.refuted, c.method = replayed, method; q.options.State != nil {
		c.method = oneState
	}
	return nil
}

func (q *inquiry) proveByExhaustion(c *claim) {
	if !q.complete || !c.open() || slices.ContainsFunc(q.trials, func(t *trial) bool { return t.tries[c.index].Answer.Answer != bisim.Related }) {
		return
	}
	c.method, c.proof = exhaustive, &goal.Proof{}
	switch {
	case q.options.State != nil:
		c.method, c.proof.Reason = oneState, "The two transition systems from the given state were built and compared."
	case len(q.matters) == 0:
		c.proof.Reason = "No variable's initial value can matter, so one state stands for all. The two transition systems from it were built and compared."
	default:
		c.proof.Reason = fmt.Sprintf("Only the initial %s can matter, and the assumption leaves %s. The two transition systems were compared from each.",
			valuesOf(q.matters), words.Count(len(q.trials), "state"))
	}
}

func valuesOf(names []string) string {
	if len(names) == 1 {
		return "value of " + names[0]
	}
	return "values of " + words.Shorten(words.List(names, "and"), 80)
}

// fitSampleToCost keeps fewer states where each takes much work, so that those that are tried can be decided.
func (q *inquiry) fitSampleToCost(ctx context.Context) error {
	const pilots, allowance = 4, 200_000_000
	if q.complete || q.options.Tests > 0 || len(q.trials) <= pilots {
		return nil
	}
	pilot, claims := q.trials[:pilots], q.openClaims()
	costly := func(t *trial) bool { return t.tries[claims[0].index].next > glimpse }
	if slices.ContainsFunc(pilot, func(t *trial) bool { return !costly(t) }) {
		return nil
	}
	for at := brief; at <= veryLong; at++ {
		if err := q.try(ctx, pilot[:1], q.openClaims(), round{at, everyState, 1}, randomStates); err != nil {
			return err
		}
	}
	if first := pilot[0].tries[claims[0].index]; first.Answer.Answer == bisim.Related {
		q.trials = spread(q.trials, pilots, int(allowance/(first.Work+1)))
	}
	return nil
}

// spread returns the first few trials, those left undecided, and about n of the others, evenly spaced.
func spread(trials []*trial, first, n int) (kept []*trial) {
	every := len(trials)/(n+1) + 1
	for i, t := range trials {
		if i < first || n > 0 && i%every == 0 || slices.ContainsFunc(t.tries, try.undecided) {
			kept = append(kept, t)
		}
	}
	return kept
}

// sweep tries every state of a box that was too large to start with.
func (q *inquiry) sweep(ctx context.Context) error {
	if !q.complete && q.space.Finite(largeBox) {
		if states, err := q.space.All(); err == nil {
			q.add(states...)
			q.complete = true
		}
	}
	all := q.neededForProof
	return q.rounds(round{glimpse, all, 1}, round{brief, all, 1}, round{long, all, 1}, round{veryLong, all, 1})(ctx)
}
