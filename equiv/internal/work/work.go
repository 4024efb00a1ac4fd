// Package work bounds the effort of a proof method without looking at the
// clock, so that the same goal gets the same answer on every machine.
package work

import "context"

// pollEvery is the work between two looks at the context.
const pollEvery = 4096

// Budget is work that may still be done. A unit takes some tens of nanoseconds.
type Budget struct {
	ctx          context.Context
	whole        *Budget
	left, unseen int
}

// New returns a budget that also runs out when ctx is done.
func New(ctx context.Context, units int) *Budget {
	if ctx.Err() != nil {
		units = -1
	}
	return &Budget{ctx: ctx, left: units}
}

// Part returns a budget of at most units, whose spending also counts against b.
func (b *Budget) Part(units int) *Budget {
	return &Budget{ctx: b.ctx, whole: b, left: min(units, b.left)}
}

// Context returns the context that ends the work.
func (b *Budget) Context() context.Context { return b.ctx }

// Spend records work, and reports whether more may be done.
func (b *Budget) Spend(units int) bool {
	b.left -= units
	if b.whole != nil {
		if !b.whole.Spend(units) {
			b.left = -1
		}
	} else if b.unseen += units; b.unseen > pollEvery {
		if b.unseen = 0; b.ctx.Err() != nil {
			b.left = -1
		}
	}
	return b.left >= 0
}

// Spent reports whether the budget has run out.
func (b *Budget) Spent() bool { return b.left < 0 }

// Limit lowers what is left to at most units.
func (b *Budget) Limit(units int) { b.left = min(b.left, units) }
