package bisim_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"semeq/bisim"
	"semeq/lts"
)

func TestCompareAgreesWithTheDefinitions(t *testing.T) {
	pairs, related := scaled(3000), map[bisim.Question]int{}
	for n := range pairs {
		left, right := nearPair(n)
		for _, q := range questions {
			got, want := compare(t, left, right, q), naiveAnswer(left, right, q)
			if got != want {
				t.Fatalf("%+v: got %v, want %v\n%s\n%s", q, got, want, sketchOf(left), sketchOf(right))
			}
			if got == bisim.Related {
				related[q]++
			}
		}
	}
	for _, q := range questions {
		if related[q] < pairs/10 || related[q] > pairs*9/10 {
			t.Errorf("%+v relates %d of %d pairs, which tests one answer too little", q, related[q], pairs)
		}
	}
}

func TestAnswersOnCutSystemsHoldForEveryContinuation(t *testing.T) {
	answers := map[bisim.Answer]int{}
	for n := range scaled(1500) {
		random := rand.New(rand.NewPCG(9, uint64(n)))
		wholeLeft, wholeRight := nearPair(n)
		cutLeft, cutRight := cutAtRandom(random, wholeLeft, n%3), cutAtRandom(random, wholeRight, 1-n%3%2)
		for _, q := range questions {
			got := compare(t, cutLeft, cutRight, q)
			answers[got]++
			left, right := wholeLeft, wholeRight
			for i := 0; i < 4 && got != bisim.Undecided; i++ {
				if want := naiveAnswer(left, right, q); got != want {
					t.Fatalf("%+v: got %v for\n%s\n%s\nbut %v for\n%s\n%s", q, got,
						sketchOf(cutLeft), sketchOf(cutRight), want, sketchOf(left), sketchOf(right))
				}
				left, right = continued(random, cutLeft), continued(random, cutRight)
			}
		}
	}
	if len(answers) != 3 {
		t.Errorf("not every answer was given: %v", answers)
	}
}

func TestCutSystemsAreDecidedWhereTheCutDoesNotMatter(t *testing.T) {
	const yes, no, open = bisim.Related, bisim.Unrelated, bisim.Undecided
	for _, c := range []struct {
		name        string
		left, right *lts.System
		want        [13]bisim.Answer // in the order of questions
	}{
		{"an exit beside a cut", sketch("0 tau 1; 0 tau 2; 2 exit(x=1) 3; cut 1"), sketch("0 tau 1; 1 exit(x=2) 2"),
			[...]bisim.Answer{no, no, no, no, no, no, no, no, no, no, no, no, no}},
		{"a long cut run", line("tau", 1000, "cut 0"), line("tau", 3, ""),
			[...]bisim.Answer{no, open, open, open, open, no, no, open, open, no, no, open, open}},
		{"right allows left before its cut", sketch("0 a 1"), sketch("0 a 1; cut 1"),
			[...]bisim.Answer{open, open, open, open, open, open, yes, open, yes, open, yes, open, yes}},
		{"a choice made too early", sketch("0 a 1; 1 b 2; 1 c 2; cut 2"), sketch("0 a 1; 0 a 2; 1 b 3; 2 c 3; cut 3"),
			[...]bisim.Answer{no, no, no, no, no, no, no, no, no, open, open, open, open}},
		{"a loop beside a cut", sketch("0 tau 0; 0 a 1; cut 1"), sketch("0 a 1; cut 1"),
			[...]bisim.Answer{no, no, open, no, open, no, no, open, open, no, no, open, open}},
		{"a cut out of reach", sketch("0 a 1; 2 a 3; cut 3"), sketch("0 a 1"),
			[...]bisim.Answer{yes, yes, yes, yes, yes, yes, yes, yes, yes, yes, yes, yes, yes}},
	} {
		for i, q := range questions {
			if got := compare(t, c.left, c.right, q); got != c.want[i] {
				t.Errorf("%s, %+v: got %v, want %v", c.name, q, got, c.want[i])
			}
		}
	}
}

func TestLackOfMemoryNeverGivesAWrongAnswer(t *testing.T) {
	undecided := 0
	for n := range scaled(500) {
		left, right := nearPair(n)
		for _, q := range questions {
			want := compare(t, left, right, q)
			q.Memory = int64(1 + 7*n%2000)
			if got := compare(t, left, right, q); got == bisim.Undecided {
				undecided++
			} else if got != want {
				t.Fatalf("%+v: got %v, want %v\n%s\n%s", q, got, want, sketchOf(left), sketchOf(right))
			}
		}
	}
	if undecided == 0 {
		t.Error("memory never ran out")
	}
}

func TestCompareRefusesBadInput(t *testing.T) {
	good := sketch("0 a 1")
	for name, c := range map[string]struct {
		right    *lts.System
		question bisim.Question
	}{
		"unknown relation":       {good, bisim.Question{Relation: "natural"}},
		"refined bisimilarity":   {good, bisim.Question{Relation: bisim.Weak, Refines: true}},
		"negative memory":        {good, bisim.Question{Relation: bisim.Sim, Memory: -1}},
		"system without a state": {&lts.System{}, bisim.Question{Relation: bisim.Sim}},
	} {
		if answer, err := bisim.Compare(t.Context(), good, c.right, c.question); err == nil || answer != bisim.Undecided {
			t.Errorf("%s: got %v, %v", name, answer, err)
		}
	}
}

func TestCompareReturnsTheContextsError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, q := range questions {
		if answer, err := bisim.Compare(ctx, sketch("0 a 1"), sketch("0 b 1"), q); !errors.Is(err, context.Canceled) || answer != bisim.Undecided {
			t.Errorf("%+v: got %v, %v", q, answer, err)
		}
	}
}
