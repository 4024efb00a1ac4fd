package equiv

import (
	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/value"
)

// shrink returns a simplest state that it can reach from one where the programs
// differ. gopter's own loop is not used: it takes an undecided state for a
// failing one, makes one pass, and cannot be cancelled.
func (q *inquiry) shrink(c *claim, state value.State, at tier) (value.State, error) {
	const workPerState = 500
	if q.options.State != nil {
		return state, nil
	}
	ctx, cancel := share(q.whole, 30)
	defer cancel()
	limits := q.limitsAt(max(at, brief))
	allowance := 20_000_000 + 4*limits.Steps
	for smaller := true; smaller; {
		smaller = false
		for next := range q.space.Smaller(state) {
			answers, err := q.pair.Decide(ctx, next, []goal.Relation{c.relation}, limits)
			if err != nil {
				return nil, err
			}
			if smaller = answers[0].Answer == bisim.Unrelated; smaller {
				state = next
			}
			if allowance -= answers[0].Work + workPerState + 8*int64(len(next)); allowance < 0 || ctx.Err() != nil {
				return state, nil
			}
			if smaller {
				break
			}
		}
	}
	return state, nil
}
