// Package budget bounds the time and memory of a search.
package budget

import (
	"context"
	"errors"
	"math"
)

// ErrSpent says that a budget ran out. It is never evidence about the systems.
var ErrSpent = errors.New("the search outgrew its budget")

// Unlimited is a number of steps that no search reaches.
const Unlimited = math.MaxInt64

const stepsBetweenPolls = 1 << 12

// Budget counts steps and bytes. Once it has failed it stays failed, so a search
// may go on with partial results, provided that it returns Err in the end.
type Budget struct {
	ctx          context.Context
	steps, bytes int64 // what is left
	nextPoll     int64
	err          error
}

// New returns a budget that also fails when ctx ends.
func New(ctx context.Context, steps, bytes int64) *Budget {
	return &Budget{ctx: ctx, steps: steps, bytes: bytes, nextPoll: steps}
}

// Work spends steps, and reports whether the search may go on.
func (b *Budget) Work(steps int) bool {
	b.steps -= int64(steps)
	if b.steps <= b.nextPoll && b.err == nil {
		b.nextPoll = max(b.steps-stepsBetweenPolls, -1)
		if b.err = b.ctx.Err(); b.err == nil && b.steps < 0 {
			b.err = ErrSpent
		}
	}
	return b.err == nil
}

// Keep spends bytes. A negative number gives them back.
func (b *Budget) Keep(bytes int) {
	if b.bytes -= int64(bytes); b.bytes < 0 && b.err == nil {
		b.err = ErrSpent
	}
}

// Fits reports whether so many more bytes may be used for a while. If not, the budget fails.
func (b *Budget) Fits(bytes int) bool {
	b.Keep(bytes)
	b.Keep(-bytes)
	return b.err == nil
}

// Err returns nil, ErrSpent or the context's error.
func (b *Budget) Err() error { return b.err }
