package equiv

import (
	"context"
	"fmt"
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/instances"
	"semeq/equiv/internal/probe"
	"semeq/equiv/internal/provers"
	"semeq/internal/inorder"
	"semeq/internal/words"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

const randomInstances = "random-instances"

// Law decides whether two sides from syntax.ParseSchema are related, whatever
// stands for their metavariables. Options.Tests counts instances. Without
// metavariables it is Check.
func Law(ctx context.Context, left, right *syntax.Program, options Options) (*Result, error) {
	options = options.orDefaults()
	schema, err := instances.NewSchema(left, right, slices.Concat(options.Observe, options.Watch), options.Seed)
	if err != nil {
		return nil, err
	}
	if schema.Closed() {
		return Check(ctx, left, right, options)
	}
	g, err := options.goalFor(schema.Vars(), left, right)
	if err != nil {
		return nil, err
	}
	general, err := newInquiry(g, options, []Relation{options.Relation})
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, options.Timeout)
	defer cancel()
	l := law{schema: schema, general: general}
	return l.answer(ctx)
}

type law struct {
	schema  *instances.Schema
	general *inquiry // about the sides as they are written
	tally   Tally
	stuck   *Result // of the first instance with an undecided small state
}

// sample is an instance, and what a quick look made of it.
type sample struct {
	filling instances.Filling
	result  *Result // nil if the filling makes no program
	err     error
}

func (l *law) answer(ctx context.Context) (*Result, error) {
	const instancesToTest, instancesToValidate = 400, 60
	q, c := l.general, l.general.claims[0]
	l.prove(ctx)
	count := q.options.Tests
	switch {
	case count > 0:
	case c.proof != nil:
		count = instancesToValidate
	default:
		count = instancesToTest
	}
	failing, err := l.test(ctx, count)
	switch {
	case err != nil:
		return nil, err
	case failing != nil && c.proof != nil:
		return nil, fmt.Errorf("%w: the method %s proved the law, but it fails for %v", probe.ErrConflict, c.method, failing.filling.Texts())
	case failing != nil:
		return l.refutation(ctx, failing)
	}
	r := q.newResult(c)
	r.States, r.Observe = l.tally, q.options.Observe
	switch {
	case l.tally.Tried == 0:
		r.Verdict, r.Method = Unknown, randomInstances
		if r.Notes = append(r.Notes, "No instance was tried from any state."); ctx.Err() != nil {
			r.Undecided = &Undecided{Limit: semantics.LimitOf(ctx.Err())}
		}
	case c.proof != nil:
		r.Verdict, r.Proof = Equivalent, publish(c.proof, false)
	case l.stuck != nil:
		r.Verdict, r.Method, r.Undecided = Unknown, randomInstances, l.stuck.Undecided
		r.Notes = append(r.Notes, "The undecided instance is "+words.Shorten(l.stuck.Left.Text, 200)+" against "+words.Shorten(l.stuck.Right.Text, 200)+".")
	default:
		r.Verdict, r.Method = Tested, randomInstances
	}
	return r, nil
}

func (l *law) prove(ctx context.Context) {
	ctx, cancel := share(ctx, 40)
	defer cancel()
	q, c := l.general, l.general.claims[0]
	for _, method := range provers.Symbolic() {
		finding, err := guarded(ctx, func() (goal.Finding, error) { return method.Attempt(ctx, q.goalOf(c)) })
		if q.noteFault("the method "+method.Name(), err); err == nil && finding.Proof != nil {
			c.method, c.proof = method.Name(), finding.Proof
			return
		}
	}
}

// test looks at instances, the simplest first, until one fails.
func (l *law) test(ctx context.Context, count int) (failing *sample, err error) {
	const batch = 64
	ctx, cancel := share(ctx, 60)
	defer cancel()
	for first := 0; first < count && failing == nil && err == nil && ctx.Err() == nil; first += batch {
		samples := make([]*sample, min(batch, count-first))
		for i := range samples {
			samples[i] = &sample{filling: l.schema.Filling(first + i)}
		}
		inorder.Each(ctx, samples, l.general.options.Jobs, func(ctx context.Context, s *sample) {
			s.result, s.err = l.look(ctx, s.filling, false)
		}, func(s *sample) bool {
			if err = s.err; err != nil || ctx.Err() != nil {
				return false
			}
			if s.result != nil && l.count(s.result) == Different {
				failing = s
			}
			return failing == nil
		})
	}
	return failing, err
}

func (l *law) count(r *Result) Verdict {
	l.tally.Instances++
	l.tally.Tried += r.States.Tried
	l.tally.Undecided += r.States.Undecided
	if l.general.options.Progress(l.tally.Tried); r.Undecided != nil && l.stuck == nil {
		l.stuck = r
	}
	return r.Verdict
}

// look checks one instance on a few states, with no proof methods.
func (l *law) look(ctx context.Context, filling instances.Filling, picture bool) (*Result, error) {
	const states = 40
	left, right, ok := l.schema.Instance(filling)
	if !ok {
		return nil, nil
	}
	options := l.general.options
	options.Tests, options.Jobs, options.Solver, options.Progress, options.Picture = states, 1, "none", func(int) {}, picture
	g, err := options.goalFor(slices.Concat(options.Observe, options.Watch, options.State.Names()), left, right)
	if err != nil {
		return nil, err
	}
	q, err := newInquiry(g, options, []Relation{options.Relation})
	if err != nil {
		return nil, err
	}
	q.solver = l.general.solver // only to find states for a narrow assumption
	return only(q.answer(ctx, []stage{
		{100, q.rounds(round{glimpse, everyState, 4})},
		{100, q.findTraps(nil)},
		{100, q.rounds(round{glimpse, everyState, patient}, round{brief, smallStates, 1}, round{long, smallStates, 1})},
	}))
}

// refutation shrinks a failing instance, and returns the result for what is left.
func (l *law) refutation(outer context.Context, failing *sample) (*Result, error) {
	ctx, cancel := share(outer, 70)
	defer cancel()
	for smaller := true; smaller; {
		smaller = false
		for filling := range l.schema.Smaller(failing.filling) {
			r, err := l.look(ctx, filling, false)
			if err != nil {
				return nil, err
			}
			if smaller = r != nil && r.Verdict == Different; smaller {
				failing = &sample{filling: filling, result: r}
			}
			if smaller || ctx.Err() != nil {
				break
			}
		}
	}
	r := failing.result
	if l.general.options.Picture {
		if drawn, err := l.look(outer, failing.filling, true); err == nil && drawn.Verdict == Different {
			r = drawn
		}
	}
	r.Method, r.States, r.Witness.Instance = randomInstances, l.tally, failing.filling.Texts()
	return r, nil
}
