package bisim

import (
	"cmp"
	"errors"
	"math"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/game"
	"semeq/bisim/internal/hml"
	"semeq/lts"
)

const (
	anyDepth   = math.MaxInt
	pruneTries = 200
)

// claim is a formula that is meant to hold on one side only.
type claim struct {
	formula hml.Formula
	holder  Side
	trace   []string // that the formula spells, if it comes from one
}

func (c *comparison) traceClaim(holder Side, trace []string) claim {
	return claim{hml.Chain(c.rules.Op(), trace), holder, trace}
}

// findClaim prefers a trace, unless a formula of less than half its depth will do.
func (c *comparison) findClaim() (claim, error) {
	gap, err := c.bestGap()
	if err != nil {
		return claim{}, err
	}
	if gap == nil {
		return c.claimWithoutTrace()
	}
	if depth := (len(gap.Trace) - 1) / 2; depth > 0 && !c.traces {
		if found, err := c.claimWithin(depth, fairEffort); !errors.Is(err, budget.ErrSpent) {
			return found, err
		}
	}
	return c.traceClaim(c.sideOf(gap.Pair.First), c.labelsOf(gap)), nil
}

// bestGap tries harder for a shortest trace, if a trace is the only evidence there can be.
func (c *comparison) bestGap() (*game.Gap, error) {
	if gap, err := c.quickGap(); err != nil || !c.traces || c.gapSearch == finished {
		return gap, err
	}
	shortest, _ := c.arena.ShortestGap(c.linearBudget(fairEffort), game.CutsHelp, c.directions())
	if shortest != nil {
		c.gap, c.gapSearch = shortest, finished
	}
	return c.gap, c.ctx.Err()
}

func (c *comparison) claimWithoutTrace() (claim, error) {
	if c.solver != nil {
		return c.claimWithin(anyDepth, greatEffort)
	}
	if len(c.arena.Labels) > fewLabels {
		found, err := c.claimWithin(anyDepth, fairEffort)
		if !errors.Is(err, budget.ErrSpent) {
			return found, err
		}
		if c, err = c.narrowed(); err != nil {
			return claim{}, err
		}
	}
	return c.claimWithin(anyDepth, greatEffort)
}

// claimWithin returns budget.ErrSpent if it finds no formula within a depth and an effort.
func (c *comparison) claimWithin(depth int, effort int64) (claim, error) {
	ranking, won, err := c.strategy(depth, effort)
	if err != nil {
		return claim{}, err
	}
	formula, second, err := c.arena.Distinguish(c.linearBudget(effort), ranking, won)
	if err != nil {
		return claim{}, err
	}
	if second {
		won = game.Pair{First: won.Second, Second: won.First}
	}
	b := c.linearBudget(quickEffort)
	formula = formula.Pruned(pruneTries, func(f hml.Formula) bool { return c.separates(b, f, won) })
	return claim{formula: formula, holder: c.sideOf(won.First)}, c.ctx.Err()
}

// strategy returns a way for the attacker to win from one of the initial pairs.
func (c *comparison) strategy(rounds int, effort int64) (game.Ranking, game.Pair, error) {
	if c.rules.Symmetric && !c.reachesCut() {
		levels, apart, err := c.arena.Separate(c.linearBudget(effort), c.start, rounds)
		if !apart {
			err = cmp.Or(err, budget.ErrSpent)
		}
		return levels, c.start, err
	}
	b, solver := c.linearBudget(quickEffort), c.solver
	if solver == nil {
		solver = game.NewSolver(b, c.arena, game.CutsHelp)
	}
	faster, found, err := solver.Hasten(b, c.directions(), rounds)
	switch {
	case found:
		return solver, faster, nil
	case c.solver != nil:
		return solver, c.won, c.ctx.Err()
	}
	return nil, game.Pair{}, cmp.Or(err, budget.ErrSpent)
}

// separates reports whether a formula holds in the first state of a pair and fails in the second.
func (c *comparison) separates(b *budget.Budget, f hml.Formula, p game.Pair) bool {
	if !b.Work(len(f) + c.arena.States()/8) {
		return false
	}
	first, err := hml.Check(b, &c.arena.System, p.First, f)
	if err != nil || first.Value() <= hml.Unknown {
		return false
	}
	second, err := hml.Check(b, &c.arena.System, p.Second, f)
	return err == nil && second.Value() < hml.Unknown
}

func (c *comparison) sideOf(start lts.State) Side {
	if start == c.start.First {
		return Left
	}
	return Right
}

func (c *comparison) labelsOf(gap *game.Gap) []string {
	labels := make([]string, len(gap.Trace))
	for i, label := range gap.Trace {
		labels[i] = c.arena.Labels[label]
	}
	return labels
}
