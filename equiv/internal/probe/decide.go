package probe

import (
	"cmp"
	"context"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lang/value"
	"semeq/lts"
	"semeq/lts/explore"
)

// Sides names the two programs of a Pair.
var Sides = [2]bisim.Side{bisim.Left, bisim.Right}

// Answer is whether two programs are related from one state.
type Answer struct {
	bisim.Answer
	Limit semantics.Limit // what left it undecided
	Side  bisim.Side      // whose system that cut, if any
	Work  int64
}

// Decide answers for each of the relations, which come finest first. It explores
// the programs again for a later relation only where a coarser view may get further.
// The limits are for each program; the end of ctx leaves answers undecided.
func (p Pair) Decide(ctx context.Context, state value.State, relations []goal.Relation, limits semantics.Limits) ([]Answer, error) {
	answers := make([]Answer, len(relations))
	var built []*exploration
	for i, relation := range relations {
		need := viewFor(p[0].goal, relation)
		var e *exploration
		for _, earlier := range built {
			if earlier.view == need || earlier.view.serves(need) && earlier.whole() {
				e = earlier
			}
		}
		var err error
		if e == nil {
			if e, err = p.explore(ctx, state, need, limits); err != nil {
				return nil, err
			}
			built = append(built, e)
		}
		if answers[i], err = e.decide(ctx, relation, limits); err != nil {
			return nil, err
		}
	}
	return answers, nil
}

// exploration is both programs' systems from one state.
type exploration struct {
	Pair
	view    view
	state   value.State
	results [2]explore.Result
}

func (p *Program) build(ctx context.Context, state value.State, v view, limits semantics.Limits) (explore.Result, error) {
	explorer, giveBack, err := p.borrow(v)
	if err != nil {
		return explore.Result{}, err
	}
	defer giveBack()
	return explorer.Build(ctx, state, limits)
}

func (p Pair) explore(ctx context.Context, state value.State, v view, limits semantics.Limits) (_ *exploration, err error) {
	e := &exploration{Pair: p, view: v, state: state}
	for i, program := range p {
		if e.results[i], err = program.build(ctx, state, v, limits); err != nil {
			return nil, err
		}
		if err = program.checkFinals(ctx, state, &e.results[i], limits); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (e *exploration) whole() bool { return e.results[0].Cut == "" && e.results[1].Cut == "" }

func (e *exploration) decide(ctx context.Context, relation goal.Relation, limits semantics.Limits) (Answer, error) {
	left, right := &e.results[0], &e.results[1]
	compared, err := compare(ctx, [2]*lts.System{left.System, right.System}, [2]int64{left.Lead, right.Lead}, relation, e.Pair[0].goal.Refines, limits)
	if err != nil && semantics.LimitOf(err) == "" {
		return Answer{}, err
	}
	answer := Answer{Answer: compared.answer, Work: left.Work + right.Work + 8*int64(left.Transitions+right.Transitions)}
	if answer.Answer != bisim.Undecided {
		return answer, e.crossValidate(relation, answer.Answer)
	}
	switch answer.Limit = semantics.LimitOf(err); {
	case left.Cut != "":
		answer.Limit, answer.Side = left.Cut, bisim.Left
	case right.Cut != "":
		answer.Limit, answer.Side = right.Cut, bisim.Right
	}
	answer.Limit = cmp.Or(answer.Limit, compared.limit)
	return answer, nil
}
