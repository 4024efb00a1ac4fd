package bisim

import (
	"testing"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/hml"
	"semeq/lts"
)

// longerLeft has a.b + c on the left, and a + c on the right.
func longerLeft() map[Side]*lts.System {
	steps := []lts.Transition{{From: 0, Label: "a", To: 1}, {From: 0, Label: "c", To: 2}, {From: 1, Label: "b", To: 2}}
	return map[Side]*lts.System{Left: lts.FromTransitions(0, steps...), Right: lts.FromTransitions(0, steps[:2]...)}
}

func TestAFalseClaimIsRejected(t *testing.T) {
	confirm := func(systems map[Side]*lts.System, holder Side, trace ...string) error {
		_, err := claim{formula: hml.Chain(hml.Step, trace), holder: holder}.confirm(budget.New(t.Context(), budget.Unlimited, defaultMemory), systems)
		return err
	}
	cut := longerLeft()
	cut[Right].Cut = []lts.State{1}
	if err := confirm(longerLeft(), Left, "a", "b"); err != nil {
		t.Errorf("a true claim: %v", err)
	}
	for name, err := range map[string]error{
		"the wrong side":    confirm(longerLeft(), Right, "a", "b"),
		"true of both":      confirm(longerLeft(), Left, "a"),
		"true of neither":   confirm(longerLeft(), Left, "b"),
		"hidden by the cut": confirm(cut, Left, "a", "b"),
	} {
		if err == nil {
			t.Errorf("%s: the claim was confirmed", name)
		}
	}
}

func TestAFalsePlayIsRejected(t *testing.T) {
	a, c, b := []lts.Edge{{Label: 1, To: 1}}, []lts.Edge{{Label: 2, To: 2}}, []lts.Edge{{Label: 3, To: 2}}
	first, last := Round{Attacker: Left, Attack: a, Replies: 1, Reply: a}, Round{Attacker: Left, Attack: b}
	if err := validatePlay([]Round{first, last}, longerLeft()); err != nil {
		t.Errorf("a true play: %v", err)
	}
	for name, play := range map[string][]Round{
		"no such edge":    {last},
		"the wrong side":  {first, {Attacker: Right, Attack: b}},
		"no end":          {first},
		"an empty attack": {{Attacker: Left}},
		"the wrong reply": {{Attacker: Left, Attack: a, Replies: 1, Reply: c}, last},
		"a false rewind":  {{Attacker: Left, Attack: a, Replies: 1, Reply: a, Rewinds: true}, last},
		"an open loop":    {{Attacker: Left, Attack: a, Loops: true}},
	} {
		if validatePlay(play, longerLeft()) == nil {
			t.Errorf("%s: the play was accepted", name)
		}
	}
}
