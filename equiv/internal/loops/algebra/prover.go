package algebra

import (
	"context"
	"slices"
	"strconv"
	"time"

	"semeq/equiv/internal/smt"
)

// Prover decides implications. It serves one goroutine.
type Prover struct {
	*Ring
	// Patience is how long the solver gets for a nonlinear question. For a linear one it gets twice that.
	Patience time.Duration
	// Splits is how often one question may be split into cases.
	Splits int
	// Asked sums the sizes of the questions that reached the solver, and Doubts counts those that it could not answer.
	Asked, Doubts int

	ctx     context.Context
	session *smt.Session
	err     error
	splits  int
	spare   int // the goals before this one are guesses
}

// NewProver returns a prover that proves nothing once ctx is done or the solver has failed.
func NewProver(ctx context.Context, session *smt.Session) *Prover {
	return &Prover{Ring: NewRing(ctx), Patience: 300 * time.Millisecond, Splits: 12, ctx: ctx, session: session}
}

// Err returns the solver's first fault.
func (p *Prover) Err() error { return p.err }

// Stopped reports whether further questions are in vain.
func (p *Prover) Stopped() bool { return p.err != nil || p.ctx.Err() != nil }

// Doubt says why some goals were not proved.
type Doubt struct {
	Goals []int     // at least one of those that fail; others may fail too
	Model smt.Model // where they seem to be false, which may be wrong; nil if the solver does not know
}

// Implies reports whether the goals were shown to follow from the hypotheses.
func (p *Prover) Implies(hypotheses []smt.Bool, goals ...smt.Bool) bool {
	return p.Doubt(hypotheses, goals...) == nil
}

// Doubt returns nil if it shows that all the goals follow from the hypotheses.
func (p *Prover) Doubt(hypotheses []smt.Bool, goals ...smt.Bool) *Doubt {
	return p.Sift(hypotheses, goals, 0)
}

// Sift is Doubt where the first goals are only guesses. It gives those up
// rather than put a nonlinear question, unless they are equalities.
func (p *Prover) Sift(hypotheses, goals []smt.Bool, guesses int) *Doubt {
	p.splits, p.spare = p.Splits, guesses
	return p.decide(hypotheses, goals)
}

func (p *Prover) decide(hypotheses, goals []smt.Bool) *Doubt {
	if smt.And(goals...) == smt.True {
		return nil
	}
	s := p.newScope()
	s.assume(hypotheses)
	if s.absurd {
		return nil
	}
	rules := s.rules()
	goals = slices.Clone(goals)
	for i, goal := range goals {
		goals[i] = s.divided(s.formula(goal), rules)
	}
	if smt.And(goals...) == smt.True {
		return nil
	}
	if p.Stopped() {
		return p.ask(nil, goals, 0)
	}
	doubt := p.splitOrAsk(s.facts(), goals)
	if doubt != nil && doubt.Model != nil {
		s.complete(doubt.Model)
	}
	return doubt
}

// complete gives a model the values of the variables that were eliminated.
func (s *scope) complete(model smt.Model) {
	for v := range s.solved {
		model[v.Term], _ = valueIn(model, s.Term(s.poly(v)).Term).Const()
	}
}

// valueIn folds t as far as the values of its variables allow.
func valueIn(model smt.Model, t smt.Term) smt.Term {
	known := smt.Substitution{}
	for _, part := range smt.Parts(t) {
		if part.Op() == smt.OpVar {
			known[part] = smt.Num(model[part]).Term
		}
	}
	return known.Int(smt.Int{Term: t}).Term
}

func (p *Prover) splitOrAsk(facts, goals []smt.Bool) *Doubt {
	if Linear(facts...) && Linear(goals...) {
		return p.ask(facts, goals, 2*p.Patience)
	}
	all := slices.Concat(goals, facts)
	all = linearised(slices.Concat(all, p.truths(all), p.multiples(all)))
	for {
		doubt := p.ask(all[len(goals):], all[:len(goals)], 2*p.Patience)
		if doubt == nil || doubt.Model == nil {
			return doubt
		}
		if cheap := p.cheapDoubt(doubt, facts, goals); len(cheap) > 0 {
			return &Doubt{cheap, doubt.Model}
		}
		i := doubt.Goals[0]
		if doubt := p.insist(facts, i, goals[i]); doubt != nil {
			return doubt
		}
		all[i] = smt.True
	}
}

// cheapDoubt returns the doubted goals that are really false in the model, or else those not worth more work.
func (p *Prover) cheapDoubt(doubt *Doubt, facts, goals []smt.Bool) []int {
	if valueIn(doubt.Model, smt.And(facts...).Term) == smt.True.Term {
		refuted := slices.DeleteFunc(slices.Clone(doubt.Goals), func(i int) bool { return valueIn(doubt.Model, goals[i].Term) != smt.False.Term })
		if len(refuted) > 0 {
			return refuted
		}
	}
	return slices.DeleteFunc(slices.Clone(doubt.Goals), func(i int) bool { return i >= p.spare || claimsEquality(goals[i]) })
}

// claimsEquality reports whether b may need an equality that is no congruence.
func claimsEquality(b smt.Bool) bool {
	switch args := b.Args(); b.Op() {
	case smt.OpOr:
		return claimsEquality(smt.Bool{Term: args[1]})
	case smt.OpAnd:
		return claimsEquality(smt.Bool{Term: args[0]}) || claimsEquality(smt.Bool{Term: args[1]})
	case smt.OpEq:
		return args[0].Op() != smt.OpRem
	}
	return false
}

// insist proves the i-th goal by cases, or by the solver's own nonlinear arithmetic.
func (p *Prover) insist(facts []smt.Bool, i int, goal smt.Bool) *Doubt {
	goals := append(slices.Repeat([]smt.Bool{smt.True}, i), goal)
	c, found := caseToSplit(facts, goal)
	if !found || p.splits == 0 {
		return p.ask(facts, goals, p.Patience)
	}
	p.splits--
	if doubt := p.decide(append(slices.Clip(facts), c), goals); doubt != nil {
		return doubt
	}
	return p.decide(append(slices.Clip(facts), smt.Not(c)), goals)
}

// ask puts a question to the solver as it is. A flag for each goal tells which ones a model falsifies.
func (p *Prover) ask(facts, goals []smt.Bool, limit time.Duration) *Doubt {
	flag := func(i int) smt.Bool { return smt.BoolVar(strconv.Itoa(i)) }
	doubt, question := &Doubt{}, slices.Clone(facts)
	var flags []smt.Bool
	for i, goal := range goals {
		if goal != smt.True {
			doubt.Goals, flags = append(doubt.Goals, i), append(flags, flag(i))
			question = append(question, smt.Iff(flag(i), smt.Not(goal)))
		}
	}
	if p.Stopped() {
		return doubt
	}
	p.Asked += len(smt.Parts(smt.Terms(question)...))
	answer, err := p.session.Check(p.ctx, limit, append(question, smt.Or(flags...))...)
	p.err = err
	switch answer.Status {
	case smt.Unsat:
		return nil
	case smt.Unknown:
		p.Doubts++
	case smt.Sat:
		if flagged := slices.DeleteFunc(slices.Clone(doubt.Goals), func(i int) bool { return answer.Model[flag(i).Term].Sign() == 0 }); len(flagged) > 0 {
			doubt = &Doubt{flagged, answer.Model}
		}
	}
	return doubt
}

// caseToSplit returns a comparison that hides a polynomial from the algebra: one
// that decides a conditional value or guards an equality, in the goal if possible.
// Unfolded functions have too many of those, and are left to multiples.
func caseToSplit(facts []smt.Bool, goal smt.Bool) (smt.Bool, bool) {
	isEquality := func(t smt.Term) bool { return t.Op() == smt.OpEq }
	isApplication := func(t smt.Term) bool { return t.Op() == smt.OpApply }
	if goal != smt.False && !slices.ContainsFunc(smt.Parts(goal.Term), isEquality) {
		return smt.Bool{}, false
	}
	if slices.ContainsFunc(smt.Parts(smt.Terms(facts)...), isApplication) {
		facts = nil
	}
	for _, b := range slices.Concat([]smt.Bool{goal}, facts) {
		parts := smt.Parts(b.Term)
		if at := slices.IndexFunc(parts, func(t smt.Term) bool { return t.Op() == smt.OpIte }); at >= 0 {
			return firstComparison(parts[at].Args()[0]), true
		}
		if !isLiteral(b) && slices.ContainsFunc(parts, isEquality) && (b == goal || !Linear(b)) {
			return firstComparison(b.Term), true
		}
	}
	return smt.Bool{}, false
}

func firstComparison(t smt.Term) smt.Bool {
	for t.Op() == smt.OpNot || t.Op() == smt.OpAnd || t.Op() == smt.OpOr {
		t = t.Args()[0]
	}
	return smt.Bool{Term: t}
}
