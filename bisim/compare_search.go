package bisim

import (
	"errors"
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/game"
	"semeq/lts"
)

// refute reports whether the attacker wins.
func (c *comparison) refute(cuts game.Cuts) (bool, error) {
	if gap, err := c.quickGap(); gap != nil || err != nil {
		return gap != nil, err
	}
	if c.gapSearch == finished && cuts == game.CutsHelp && (c.traces || c.arena.Deterministic()) {
		return false, nil
	}
	if !c.traces {
		return c.solve(cuts)
	}
	// Simulation implies trace inclusion, and needs no sets of states.
	open := slices.DeleteFunc(c.directions(), func(p game.Pair) bool {
		_, won, err := game.NewSolver(c.linearBudget(fairEffort), c.arena, cuts).Solve([]game.Pair{p})
		return !won && err == nil
	})
	gap, err := c.arena.ShortestGap(c.searchBudget(), cuts, open)
	if gap != nil {
		c.gap, c.gapSearch = gap, finished
	}
	return gap != nil, err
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

// quickGap returns a trace that only one side has, if a short search finds it.
// Such a trace refutes every relation, and is the easiest evidence to read.
func (c *comparison) quickGap() (*game.Gap, error) {
	if c.gapSearch != notStarted {
		return c.gap, nil
	}
	var err error
	c.gap, err = c.arena.ShortestGap(c.linearBudget(quickEffort), game.CutsHelp, c.directions())
	if c.gapSearch = finished; errors.Is(err, budget.ErrSpent) {
		c.gapSearch = abandoned
		c.gap, err = c.arena.ForeignLabel(c.fullBudget(), c.directions())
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
