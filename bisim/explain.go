package bisim

import (
	"context"
	"errors"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/game"
	"semeq/bisim/internal/hml"
	"semeq/lts"
)

// longestText bounds the bytes of a formula and its definitions.
const longestText = 8000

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
