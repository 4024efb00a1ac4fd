package budget

import (
	"context"
	"errors"
	"testing"
)

func TestStepsRunOut(t *testing.T) {
	b, steps := New(t.Context(), 10_000, 0), 0
	for b.Work(1) {
		steps++
	}
	if steps != 10_000 || !errors.Is(b.Err(), ErrSpent) {
		t.Errorf("got %v after %d steps", b.Err(), steps)
	}
}

func TestAFailureLasts(t *testing.T) {
	b := New(t.Context(), Unlimited, 100)
	if b.Keep(60); !b.Fits(30) || !b.Fits(40) || b.Fits(41) {
		t.Error("want room for just 40 more bytes")
	}
	if b.Keep(-60); b.Work(1) || !errors.Is(b.Err(), ErrSpent) {
		t.Errorf("got %v after giving bytes back", b.Err())
	}
}

func TestTheEndOfTheContextIsNoticed(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	b := New(ctx, Unlimited, 0)
	b.Work(1)
	cancel()
	if b.Work(stepsBetweenPolls) || !errors.Is(b.Err(), context.Canceled) {
		t.Errorf("got %v", b.Err())
	}
}
