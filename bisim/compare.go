package bisim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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

	gap       *game.Gap    // a shortest trace that one side lacks, once one is found
	gapSearch progress     // of quickGap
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
	method, known := methods[question.Relation]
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
	union := lts.Union(left, right)
	class, err := Classes(ctx, union, method.quotient)
	if err != nil {
		return nil, err
	}
	start := game.Pair{First: class[left.Initial], Second: class[left.States()+int(right.Initial)]}
	return &comparison{Question: question, method: method, ctx: ctx, union: union, leftStates: left.States(), class: class, start: start}, nil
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

// refute reports whether the attacker wins.
func (c *comparison) refute(cuts game.Cuts) (bool, error) {
	if gap, err := c.quickGap(); gap != nil || err != nil {
		return gap != nil, err
	}
	if !c.traces {
		return c.solve(cuts)
	}
	if c.gapSearch == finished && cuts == game.CutsHelp {
		return false, nil
	}
	// Simulation implies trace inclusion, and needs no sets of states.
	open := slices.DeleteFunc(c.directions(), func(p game.Pair) bool {
		_, won, err := game.NewSolver(c.linearBudget(fairEffort), c.arena, cuts).Solve([]game.Pair{p})
		return !won && err == nil
	})
	var err error
	c.gap, err = c.arena.ShortestGap(c.searchBudget(), cuts, open)
	return c.gap != nil, err
}

// solve reports whether the attacker wins the game, and keeps its strategy if so.
func (c *comparison) solve(cuts game.Cuts) (bool, error) {
	solver := game.NewSolver(c.searchBudget(), c.arena, cuts)
	won, found, err := solver.Solve(c.directions())
	if found {
		c.solver, c.won = solver, won
	}
	return found, err
}

// quickGap returns a shortest trace that only one side has, if a short search finds it.
// Such a trace refutes every relation, and is the easiest evidence to read.
func (c *comparison) quickGap() (*game.Gap, error) {
	if c.gapSearch != notStarted {
		return c.gap, nil
	}
	var err error
	c.gap, err = c.arena.ShortestGap(c.linearBudget(quickEffort), game.CutsHelp, c.directions())
	if c.gapSearch = finished; errors.Is(err, budget.ErrSpent) {
		c.gapSearch, err = abandoned, nil
	}
	return c.gap, err
}

// directions lists the pairs in which the second state must allow all that the first does.
func (c *comparison) directions() []game.Pair {
	if c.Refines {
		return []game.Pair{c.start}
	}
	return []game.Pair{c.start, {First: c.start.Second, Second: c.start.First}}
}

func (c *comparison) reachesCut() bool {
	return slices.ContainsFunc([]lts.State{c.start.First, c.start.Second}, c.arena.ReachesCut)
}

// Efforts are steps for each state and edge of the arena, counting a small arena as smallArena.
const (
	quickEffort = 8
	fairEffort  = 32
	greatEffort = 256
	smallArena  = 1 << 17
)

func (c *comparison) linearBudget(effort int64) *budget.Budget {
	return budget.New(c.ctx, effort*int64(smallArena+c.arena.States()+c.arena.Transitions()), c.Memory)
}

func (c *comparison) fullBudget() *budget.Budget {
	return budget.New(c.ctx, budget.Unlimited, c.Memory)
}

// searchBudget keeps the work on cut systems linear, since it may well decide nothing.
func (c *comparison) searchBudget() *budget.Budget {
	if c.reachesCut() {
		return c.linearBudget(fairEffort)
	}
	return c.fullBudget()
}
