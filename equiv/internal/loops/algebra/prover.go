package algebra

import (
	"context"
	"slices"
	"strconv"
	"time"

	"semeq/equiv/internal/smt"
)

const (
	maxSplits   = 48 // for one question
	linearLimit = 2 * time.Second
)

// Prover decides implications. It serves one goroutine.
type Prover struct {
	*Ring
	// Patience is how long the solver gets for a question with products of variables.
	Patience time.Duration
	// Queries counts the questions that reached the solver, and Doubts those that it could not answer.
	Queries, Doubts int

	ctx     context.Context
	session *smt.Session
	err     error
	splits  int
}

// NewProver returns a prover that proves nothing once ctx is done or the solver has failed.
func NewProver(ctx context.Context, session *smt.Session) *Prover {
	return &Prover{Ring: NewRing(ctx), Patience: 300 * time.Millisecond, ctx: ctx, session: session}
}

// Err returns the solver's first fault.
func (p *Prover) Err() error { return p.err }

// Stopped reports whether further questions are in vain.
func (p *Prover) Stopped() bool { return p.err != nil || p.ctx.Err() != nil }

// Doubt says why some goals were not proved.
type Doubt struct {
	Goals []int     // at least one of those that fail; others may fail too
	Model smt.Model // where the solver says that they are false; nil if it does not know
}

// Implies reports whether the goals were shown to follow from the hypotheses.
func (p *Prover) Implies(hypotheses []smt.Bool, goals ...smt.Bool) bool {
	return p.Doubt(hypotheses, goals...) == nil
}

// Doubt returns nil if it shows that all the goals follow from the hypotheses.
func (p *Prover) Doubt(hypotheses []smt.Bool, goals ...smt.Bool) *Doubt {
	p.splits = maxSplits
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
	doubt := p.splitOrAsk(s.facts(), goals)
	if doubt != nil && doubt.Model != nil {
		s.complete(doubt.Model)
	}
	return doubt
}

// complete gives a model the values of the variables that were eliminated.
func (s *scope) complete(model smt.Model) {
	for v := range s.solved {
		definition, known := s.Term(s.poly(v)), smt.Substitution{}
		for _, t := range smt.Parts(definition.Term) {
			if t.Op() == smt.OpVar {
				known[t] = smt.Num(model[t]).Term
			}
		}
		model[v.Term], _ = known.Int(definition).Const()
	}
}

func (p *Prover) splitOrAsk(facts, goals []smt.Bool) *Doubt {
	if Linear(facts...) && Linear(goals...) {
		return p.ask(facts, goals, linearLimit)
	}
	// With products as unknowns the question is linear, and often settled already.
	unknowns := productsAsUnknowns(slices.Concat(facts, goals))
	if p.ask(unknowns.Bools(facts), unknowns.Bools(goals), linearLimit) == nil {
		return nil
	}
	if c, found := caseToSplit(facts, goals); found && p.splits > 0 && !p.Stopped() {
		p.splits--
		if doubt := p.decide(append(slices.Clip(facts), c), goals); doubt != nil {
			return doubt
		}
		return p.decide(append(slices.Clip(facts), smt.Not(c)), goals)
	}
	doubt := p.ask(facts, goals, p.Patience)
	if doubt == nil || doubt.Model != nil || len(doubt.Goals) == 1 {
		return doubt
	}
	for _, i := range doubt.Goals {
		if p.ask(unknowns.Bools(facts), unknowns.Bools(goals[i:i+1]), linearLimit) == nil {
			continue
		}
		if single := p.ask(facts, goals[i:i+1], p.Patience); single != nil {
			return &Doubt{[]int{i}, single.Model}
		}
	}
	return nil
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
	p.Queries++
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

// Linear reports whether the formulas multiply and divide only by constants.
func Linear(formulas ...smt.Bool) bool {
	return !slices.ContainsFunc(smt.Parts(smt.Terms(formulas)...), nonlinear)
}

func nonlinear(t smt.Term) bool {
	switch t.Op() {
	case smt.OpMul:
		return t.Args()[0].Op() != smt.OpNum && t.Args()[1].Op() != smt.OpNum
	case smt.OpQuo, smt.OpRem:
		return t.Args()[1].Op() != smt.OpNum
	}
	return false
}

// productsAsUnknowns replaces each nonlinear operator by a function of which nothing is known.
func productsAsUnknowns(formulas []smt.Bool) smt.Substitution {
	unknowns := smt.Substitution{}
	for _, t := range smt.Parts(smt.Terms(formulas)...) {
		if nonlinear(t) {
			unknowns[t] = smt.Apply("operator "+strconv.Itoa(int(t.Op())), unknowns.Ints(smt.Ints(t.Args()))...).Term
		}
	}
	return unknowns
}

// caseToSplit returns a comparison that hides a polynomial from the algebra: one
// that decides a conditional value or guards an equality, in a goal if possible.
func caseToSplit(facts, goals []smt.Bool) (smt.Bool, bool) {
	isEquality := func(t smt.Term) bool { return t.Op() == smt.OpEq }
	if !slices.ContainsFunc(smt.Parts(smt.Terms(goals)...), isEquality) {
		return smt.Bool{}, false
	}
	for _, b := range slices.Concat(goals, facts) {
		parts := smt.Parts(b.Term)
		if at := slices.IndexFunc(parts, func(t smt.Term) bool { return t.Op() == smt.OpIte }); at >= 0 {
			return firstComparison(parts[at].Args()[0]), true
		}
		if b.Op() != smt.OpVar && !isLiteral(b) && slices.ContainsFunc(parts, isEquality) {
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
