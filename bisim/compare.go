package bisim

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/game"
	"semeq/lts"
)

const defaultMemory = 1 << 30

// method is how a relation is decided.
type method struct {
	quotient Relation // a finer bisimilarity, which is cheap and keeps the relation
	rules    game.Rules
	traces   bool // traces alone decide it
}

var methods = map[Relation]method{
	Strong:       {quotient: Strong, rules: game.Rules{Symmetric: true}},
	BranchingDiv: {quotient: BranchingDiv, rules: game.Rules{Matching: game.Branching, Symmetric: true, Divergence: true}},
	Branching:    {quotient: Branching, rules: game.Rules{Matching: game.Branching, Symmetric: true}},
	WeakDiv:      {quotient: BranchingDiv, rules: game.Rules{Matching: game.Weak, Symmetric: true, Divergence: true}},
	Weak:         {quotient: Branching, rules: game.Rules{Matching: game.Weak, Symmetric: true}},
	Sim:          {quotient: Strong},
	WeakSim:      {quotient: Branching, rules: game.Rules{Matching: game.Weak}},
	Trace:        {quotient: Strong, traces: true},
	WeakTrace:    {quotient: Branching, rules: game.Rules{Matching: game.Weak}, traces: true},
}

// Compare answers a question about the initial states of two systems. It returns
// an error for a bad system or question, and the context's error if that ends first.
func Compare(ctx context.Context, left, right *lts.System, question Question) (Answer, error) {
	c, err := newComparison(ctx, left, right, question)
	if err != nil {
		return Undecided, err
	}
	return c.decide()
}

// comparison is one question about two systems.
type comparison struct {
	Question
	method
	ctx        context.Context
	union      *lts.System
	leftStates int
	class      []uint32    // of the union's states, under method.quotient
	start      game.Pair   // the classes of the initial states
	arena      *game.Arena // nil until it is needed

	gap       *game.Gap    // a trace that one side lacks, once one is found
	gapSearch progress     // gap is a shortest one if this is finished
	solver    *game.Solver // if it has won
	won       game.Pair    // where it has
}

type progress int

const (
	notStarted progress = iota
	abandoned
	finished
)

func newComparison(ctx context.Context, left, right *lts.System, question Question) (*comparison, error) {
	_, known := methods[question.Relation]
	switch {
	case !known:
		return nil, fmt.Errorf("%q is not a relation between transition systems", question.Relation)
	case question.Refines && question.Relation.IsBisimilarity():
		return nil, fmt.Errorf("%s is a bisimilarity, so it has no refinement", question.Relation)
	case question.Memory < 0:
		return nil, errors.New("the bound on memory is negative")
	}
	if err := cmp.Or(ctx.Err(), left.Validate(), right.Validate()); err != nil {
		return nil, err
	}
	question.Memory = cmp.Or(question.Memory, defaultMemory)
	initial := game.Pair{First: left.Initial, Second: lts.State(left.States()) + right.Initial}
	c, err := compareStates(ctx, lts.Union(left, right), initial, question)
	if err == nil {
		c.leftStates = left.States()
	}
	return c, err
}

// compareStates starts on a question about two states of one system.
func compareStates(ctx context.Context, union *lts.System, states game.Pair, question Question) (*comparison, error) {
	method := methods[question.Relation]
	class, err := Classes(ctx, union, method.quotient)
	if err != nil {
		return nil, err
	}
	start := game.Pair{First: class[states.First], Second: class[states.Second]}
	return &comparison{Question: question, method: method, ctx: ctx, union: union, class: class, start: start}, nil
}

func (c *comparison) decide() (Answer, error) {
	if c.start.First == c.start.Second {
		return Related, nil
	}
	if c.Relation == c.quotient && len(c.union.Cut) == 0 {
		return Unrelated, nil
	}
	if err := c.buildArena(); err != nil {
		return Undecided, err
	}
	decide := c.decidePreorder
	if c.Relation.IsBisimilarity() {
		decide = c.decideBisimilarity
	}
	answer, err := decide()
	if errors.Is(err, budget.ErrSpent) {
		return Undecided, nil
	}
	return answer, err
}

func (c *comparison) buildArena() (err error) {
	if c.arena != nil {
		return nil
	}
	if c.arena, err = game.NewArena(c.fullBudget(), c.union, c.class, c.rules); err == nil {
		c.arena.PairUp(c.class[:c.leftStates], c.class[c.leftStates:])
	}
	return err
}

func (c *comparison) decideBisimilarity() (Answer, error) {
	if c.reachesCut() {
		// A cut state can always be continued so that the two differ.
		return unrelatedOr(Undecided)(c.refute(game.CutsHelp))
	}
	if c.Relation == c.quotient {
		return Unrelated, nil
	}
	if gap, err := c.quickGap(); gap != nil || err != nil {
		return unrelatedOr(Undecided)(gap != nil, err)
	}
	class, err := Classes(c.ctx, &c.arena.System, c.Relation)
	if err != nil {
		return Undecided, err
	}
	return unrelatedOr(Related)(class[c.start.First] != class[c.start.Second], nil)
}

// decidePreorder decides a simulation or a trace relation. These are monotone, so
// the two extreme continuations of the cuts settle all the others.
func (c *comparison) decidePreorder() (Answer, error) {
	refuted, err := c.refute(game.CutsHelp)
	if refuted || err != nil || !c.reachesCut() {
		return unrelatedOr(Related)(refuted, err)
	}
	if !c.Refines || c.arena.ReachesCut(c.start.First) {
		return Undecided, nil // beyond the cut may lie a label that the other side lacks
	}
	if refuted, err = c.refute(game.CutsBlock); refuted || err != nil {
		return Undecided, err
	}
	return Related, nil
}

// unrelatedOr turns the outcome of a search for a difference into an answer.
func unrelatedOr(otherwise Answer) func(found bool, err error) (Answer, error) {
	return func(found bool, err error) (Answer, error) {
		switch {
		case err != nil:
			return Undecided, err
		case found:
			return Unrelated, nil
		}
		return otherwise, nil
	}
}
