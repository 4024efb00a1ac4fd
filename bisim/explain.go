package bisim

import (
	"cmp"
	"context"
	"errors"
	"math"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/game"
	"semeq/bisim/internal/hml"
	"semeq/lts"
)

const (
	longestText = 8000 // bytes of a formula and its definitions
	anyDepth    = math.MaxInt
	pruneTries  = 200
)

// Explain returns evidence that two systems are not related. It is an error if
// Compare does not answer Unrelated. The formula has been confirmed on both
// systems, and the play on their edges.
func Explain(ctx context.Context, left, right *lts.System, question Question) (*Evidence, error) {
	c, err := newComparison(ctx, left, right, question)
	if err != nil {
		return nil, err
	}
	answer, err := c.decide()
	if err != nil {
		return nil, err
	}
	if answer != Unrelated {
		return nil, errors.New("the systems are not known to differ, so there is nothing to explain")
	}
	evidence, err := c.explain(map[Side]*lts.System{Left: left, Right: right})
	if errors.Is(err, budget.ErrSpent) {
		return &Evidence{Holder: Left, Formula: Formula{Logic: c.logic(), LeftOut: true}}, nil
	}
	return evidence, err
}

// claim is a formula that is meant to hold on one side only.
type claim struct {
	formula hml.Formula
	holder  Side
	trace   []string // that the formula spells, if it comes from one
}

func (c *comparison) traceClaim(holder Side, trace []string) claim {
	return claim{hml.Chain(c.rules.Op(), trace), holder, trace}
}

func (c *comparison) explain(systems map[Side]*lts.System) (*Evidence, error) {
	if err := c.buildArena(); err != nil {
		return nil, err
	}
	found, err := c.findClaim()
	if err != nil {
		return nil, err
	}
	play, err := found.confirm(c.fullBudget(), systems)
	if err == nil && len(play) < len(found.trace) { // the defender is stuck before the trace ends
		found = c.traceClaim(found.holder, found.trace[:len(play)])
		play, err = found.confirm(c.fullBudget(), systems)
	}
	if err != nil {
		return nil, err
	}
	evidence := &Evidence{Holder: found.holder, Formula: c.written(found.formula), Play: play}
	if c.traces {
		evidence.Trace, evidence.Play = found.trace, []Round{wholeRun(play)}
		evidence.MayBeShorter = c.gapSearch != finished
	}
	return evidence, nil
}

// findClaim prefers a trace, unless a formula of less than half its depth will do.
func (c *comparison) findClaim() (claim, error) {
	gap, err := c.bestGap()
	if err != nil {
		return claim{}, err
	}
	if gap == nil {
		return c.claimFromGame(anyDepth)
	}
	if rounds := (len(gap.Trace) - 1) / 2; rounds > 0 && !c.traces {
		found, err := c.claimFromGame(rounds)
		if !errors.Is(err, budget.ErrSpent) {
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

// claimFromGame returns budget.ErrSpent if it finds no formula within a depth.
func (c *comparison) claimFromGame(rounds int) (claim, error) {
	ranking, won, err := c.strategy(rounds)
	if err != nil {
		return claim{}, err
	}
	formula, second, err := c.arena.Distinguish(c.linearBudget(greatEffort), ranking, won)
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

// strategy returns a way for the attacker to win from one of the initial pairs. With
// a limit on rounds there is other evidence to fall back on, so it tries less hard.
func (c *comparison) strategy(rounds int) (game.Ranking, game.Pair, error) {
	if c.rules.Symmetric && !c.reachesCut() {
		effort := int64(fairEffort)
		if rounds == anyDepth {
			effort = greatEffort
		}
		levels, apart, err := c.arena.Separate(c.linearBudget(effort), c.start, rounds)
		if apart {
			return levels, c.start, nil
		}
		if rounds != anyDepth || !errors.Is(err, budget.ErrSpent) {
			return nil, game.Pair{}, cmp.Or(err, budget.ErrSpent)
		}
	}
	if c.solver == nil && rounds == anyDepth {
		if found, err := c.solve(game.CutsHelp); !found {
			return nil, game.Pair{}, cmp.Or(err, budget.ErrSpent)
		}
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

func (c *comparison) logic() string {
	return [...]string{game.Strong: "strong", game.Weak: "weak", game.Branching: "until"}[c.rules.Matching]
}

func (c *comparison) written(f hml.Formula) Formula {
	text, where, fits := f.Text(longestText)
	written := Formula{Logic: c.logic(), Text: text, Where: where, Depth: f.Depth(), LeftOut: !fits}
	if f.Uses(hml.Diverge) {
		written.Logic += " with divergence"
	}
	return written
}
