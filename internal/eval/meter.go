package eval

import (
	"context"

	"semeq/lang/semantics"
)

// Meter counts work against a limit and notices cancellation. It serves one goroutine.
type Meter struct {
	Limits semantics.Limits // with defaults filled in
	Spent  int64
	ctx    context.Context
	pollAt int64
	terms  uint // visited so far
}

// NewMeter returns a meter with nothing spent.
func NewMeter(ctx context.Context, limits semantics.Limits) *Meter {
	return &Meter{Limits: limits.OrDefaults(), ctx: ctx}
}

// Spend records work, in steps. Its error is a semantics.Limit.
func (m *Meter) Spend(steps int64) error {
	if m.Spent += steps; m.Spent < m.pollAt {
		return nil
	}
	return m.poll()
}

// Visit charges for looking at a term, so that one huge expression is not taken
// for one cheap step. The next Spend notices a limit.
func (m *Meter) Visit() {
	const termsPerStep = 16
	if m.terms++; m.terms%termsPerStep == 0 {
		m.Spent++
	}
}

func (m *Meter) tick() error {
	m.Visit()
	return m.Spend(0)
}

// Left returns the steps that may still be spent.
func (m *Meter) Left() int64 { return m.Limits.Steps - m.Spent }

func (m *Meter) poll() error {
	const interval = 1 << 12
	if m.Spent > m.Limits.Steps {
		return semantics.LimitSteps
	}
	if err := m.ctx.Err(); err != nil {
		return semantics.LimitOf(err)
	}
	m.pollAt = m.Spent + min(interval, m.Left()+1)
	return nil
}
