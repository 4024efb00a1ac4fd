package work

import (
	"context"
	"testing"
)

func TestPartsCountAgainstTheWhole(t *testing.T) {
	whole := New(t.Context(), 10)
	if first := whole.Part(4); !first.Spend(4) || first.Spend(1) || !first.Spent() || whole.Spent() {
		t.Error("a part does not end by itself")
	}
	if second := whole.Part(100); !second.Spend(5) || second.Spend(1) || !whole.Spent() {
		t.Error("a part outlasts the whole")
	}
}

func TestBudgetEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	part := New(ctx, 1<<30).Part(1 << 20)
	if cancel(); part.Spend(pollEvery+1) || part.Spend(0) {
		t.Error("the budget goes on")
	}
}
