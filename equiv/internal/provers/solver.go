package provers

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/unroll"
	"semeq/equiv/internal/work"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

const (
	unrollWork = 3_000_000
	// usualTime stands in for a deadline where there is none.
	usualTime = 10 * time.Second
)

// WithSolver returns the methods that put their questions to a solver: one for
// pairs without loops or recursion, and one for the rest. Either may use all the time it is given.
func WithSolver(solver *smt.Solver) []goal.Method {
	return []goal.Method{unrolling{"smt", solver, false}, unrolling{"bounded-unrolling", solver, true}}
}

// unrolling asks the solver for a state from which the programs differ within a depth.
type unrolling struct {
	name   string
	solver *smt.Solver
	cycles bool
}

func (u unrolling) Name() string { return u.name }

func (u unrolling) Attempt(ctx context.Context, g *goal.Goal) (goal.Finding, error) {
	if isLaw(g) || ctx.Err() != nil {
		return goal.Finding{}, nil
	}
	pair := control.NewPair(g)
	if pair.Cycles() != u.cycles {
		return goal.Finding{}, nil
	}
	q := inquiry{ctx: ctx, session: u.solver.Start(), goal: g, allowed: smt.True}
	defer q.session.Close()
	if g.Assume != nil {
		assumed, err := smt.Truths(g.Assume, smt.ByName)
		if err != nil {
			return goal.Finding{}, err
		}
		if q.allowed = assumed.True; q.ask().Status == smt.Unsat {
			return goal.Finding{}, nil // a claim about no state is no proof
		}
	}
	finding := q.deepen(pair, depthsFor(g))
	return finding, q.err
}

// depthsFor returns growing depths. A difference that hides deep in a loop needs
// a number to hide behind, so they end at about the largest one in the goal.
func depthsFor(g *goal.Goal) []int {
	const shallow = 3 // are always tried
	depths, largest := []int{2, 6, 12, 20, 32, 64, 128, 256, 512, 1024, 2048}, value.Int{}
	for _, root := range []syntax.Node{g.Left.Body, g.Right.Body, cmp.Or[syntax.Cond](g.Assume, &syntax.Bool{})} {
		syntax.Walk(root, func(n syntax.Node) bool {
			if number, is := n.(*syntax.Num); is && number.Value.Abs().Cmp(largest) > 0 {
				largest = number.Value.Abs()
			}
			return true
		})
	}
	for i := shallow; i < len(depths); i++ {
		if value.Of(int64(depths[i-1])).Cmp(largest) > 0 {
			return depths[:i]
		}
	}
	return depths
}

func timeLeft(ctx context.Context) time.Duration {
	if deadline, has := ctx.Deadline(); has {
		return time.Until(deadline)
	}
	return usualTime
}

// inquiry asks about the states that a goal allows. After an error it answers Unknown.
type inquiry struct {
	ctx     context.Context
	session *smt.Session
	goal    *goal.Goal
	allowed smt.Bool
	err     error
}

func (q *inquiry) ask(facts ...smt.Bool) (answer smt.Answer) {
	if q.err == nil {
		answer, q.err = q.session.Check(q.ctx, timeLeft(q.ctx), append(facts, q.allowed)...)
	}
	return answer
}

func (q *inquiry) deepen(pair *control.Pair, depths []int) (finding goal.Finding) {
	for i, depth := range depths {
		f, whole := unroll.Unroll(work.New(q.ctx, unrollWork+2*workPerNode*pair.Size()), pair, depth)
		if !whole {
			break
		}
		switch differs := q.ask(smt.Not(f.Cut), smt.Not(f.Related)); differs.Status {
		case smt.Sat:
			return goal.Finding{Suspects: []value.State{stateOf(differs.Model, q.goal.Vars)}}
		case smt.Unknown:
			return finding
		}
		if q.ask(f.Cut).Status == smt.Unsat {
			return goal.Finding{Proof: q.proof(f, depth)}
		}
		if i == 0 { // one side may hang on a rare input, where the other ends at once
			if hangs := q.ask(smt.Not(f.Related)); hangs.Status == smt.Sat {
				finding.Suspects = append(finding.Suspects, stateOf(hangs.Model, q.goal.Vars))
			}
		}
	}
	return finding
}

func (q *inquiry) proof(f unroll.Formulas, depth int) *goal.Proof {
	proof := &goal.Proof{
		Reason:      "Every run of both programs was written as one formula, and the solver showed that no initial state tells them apart.",
		Obligations: []goal.Obligation{{Name: "no-difference", Script: smt.Script(smt.Not(f.Cut), smt.Not(f.Related), q.allowed)}},
	}
	if f.Cut != smt.False {
		proof.Reason = fmt.Sprintf("The solver showed that no loop or recursion needs more than %d rounds, and that no initial state tells the programs apart within them.", depth+1)
		proof.Obligations = append(proof.Obligations, goal.Obligation{Name: "unrolling-is-complete", Script: smt.Script(f.Cut, q.allowed)})
	}
	return proof
}
