// Package equiv answers the question "are these two programs related?".
//
// Check tries initial states, smallest first and within growing budgets, and
// between those rounds runs the proof methods, cheapest first. Every difference
// is shrunk and then replayed on the reference semantics, and every proof is
// held against the states that were tried. Running out of time or of any other
// budget gives the verdict Tested or Unknown, and never an error.
package equiv

import (
	"context"
	"time"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/probe"
	"semeq/equiv/internal/smt"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// Check decides whether two programs are related. Its error is a fault in the
// question, such as an assumption that no state satisfies, or in semeq itself.
func Check(ctx context.Context, left, right *syntax.Program, options Options) (*Result, error) {
	options = options.orDefaults()
	return only(check(ctx, left, right, options, []Relation{options.Relation}))
}

// CheckAll is Check for every relation, finest first, with the same exploration
// of each state. With Refines, it covers the relations that have a one-sided form.
func CheckAll(ctx context.Context, left, right *syntax.Program, options Options) ([]*Result, error) {
	return check(ctx, left, right, options.orDefaults(), options.every(Relations()))
}

func only(results []*Result, err error) (*Result, error) {
	if err != nil {
		return nil, err
	}
	return results[0], nil
}

func check(ctx context.Context, left, right *syntax.Program, options Options, relations []Relation) ([]*Result, error) {
	g, err := options.goalFor(nil, left, right)
	if err != nil {
		return nil, err
	}
	q, err := newInquiry(g, options, relations)
	if err != nil {
		return nil, err
	}
	return q.answer(ctx, q.schedule())
}

// inquiry is the work on one pair of programs.
type inquiry struct {
	options Options
	goal    *goal.Goal
	solver  *smt.Solver // nil if there is none
	pair    probe.Pair
	claims  []*claim
	domain
	// whole lasts for all stages, so that a difference found late in one can still be confirmed.
	whole   context.Context
	trapped map[*smt.Solver]bool // with which traps were sought
	notes   []string
}

// claim is that the programs are related by one relation.
type claim struct {
	index    int // in the inquiry's claims, and in each trial's tries
	relation goal.Relation
	method   string
	proof    *goal.Proof
	refuted  *probe.Replayed
	doubted  bool // a difference was seen and could not be confirmed, so no proof is believed
}

func (c *claim) open() bool { return c.proof == nil && c.refuted == nil }

func newInquiry(g *goal.Goal, options Options, relations []Relation) (_ *inquiry, err error) {
	if err := options.validate(relations); err != nil {
		return nil, err
	}
	q := &inquiry{options: options, goal: g, pair: probe.NewPair(g), trapped: map[*smt.Solver]bool{}}
	for i, relation := range relations {
		q.claims = append(q.claims, &claim{index: i, relation: goal.Relation(relation)})
	}
	q.solver, err = smt.Find(options.Solver)
	return q, err
}

// stage is a part of the work, with the percentage of the remaining time that it may take.
type stage struct {
	percent int
	run     func(context.Context) error
}

// schedule orders the work by what it costs, so that an easy answer comes at once.
func (q *inquiry) schedule() []stage {
	return []stage{
		{100, q.glance},
		{40, q.proveWithoutSolver},
		{10, q.findTraps(nil)},
		{40, q.fitSampleToCost},
		{50, q.rounds(round{glimpse, everyState, patient})},
		{10, q.findTraps(nil)},
		{25, q.rounds(round{glimpse, everyState, patient}, round{brief, smallStates, 12}, round{brief, everyState, 4}, round{long, smallStates, 1})},
		{20, q.findTraps(q.solver)},
		{25, q.rounds(round{glimpse, smallStates, patient}, round{brief, smallStates, 4}, round{veryLong, q.neededForProof, 1})},
		{40, q.rounds(round{unbounded, q.onlyState, 1})},
		{80, q.proveWithSolver},
		{50, q.rounds(round{brief, smallStates, patient}, round{long, smallStates, 16}, round{long, likelyStates, 2})},
		{60, q.sweep},
		{70, q.rounds(round{veryLong, likelyStates, 1})},
		{100, q.rounds(round{veryLong, smallStates, 1}, round{unbounded, smallStates, 1}, round{unbounded, q.neededForProof, 1})},
	}
}

// answer runs the stages until every claim is settled or the time is up.
func (q *inquiry) answer(outer context.Context, stages []stage) ([]*Result, error) {
	ctx, cancel := context.WithTimeout(outer, q.options.Timeout)
	defer cancel()
	if err := q.findStates(ctx); err != nil && semantics.LimitOf(err) == "" {
		return nil, err
	}
	q.whole = ctx
	for _, s := range stages {
		if len(q.trials) == 0 || len(q.openClaims()) == 0 || ended(ctx) {
			break
		}
		part, cancel := share(ctx, s.percent)
		err := s.run(part)
		if cancel(); err != nil {
			return nil, err
		}
	}
	return q.results(outer, ctx)
}

func (q *inquiry) openClaims() (open []*claim) {
	for _, c := range q.claims {
		if c.open() {
			open = append(open, c)
		}
	}
	return open
}

func ended(ctx context.Context) bool { return ctx.Err() != nil }

// share returns a context that ends after a percentage of the time that ctx has left.
func share(ctx context.Context, percent int) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Until(deadline)/100*time.Duration(percent))
}
