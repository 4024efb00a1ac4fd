package bisim_test

import (
	"testing"

	"semeq/bisim"
	"semeq/lts"
)

func eachRelation(b *testing.B, run func(*testing.B, bisim.Question)) {
	for _, q := range questions {
		if !q.Refines {
			b.Run(string(q.Relation), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					run(b, q)
				}
			})
		}
	}
}

func BenchmarkCompareTinyRuns(b *testing.B) {
	left, right := line("tau", 4, "0 exit(x=1) 1"), line("tau", 4, "0 exit(x=1) 1")
	eachRelation(b, func(b *testing.B, q bisim.Question) { compare(b, left, right, q) })
}

func BenchmarkCompareTinyChoices(b *testing.B) {
	left, right := sketch("0 a 1; 1 b 2; 1 c 2"), sketch("0 a 1; 0 a 2; 1 b 3; 1 c 3; 2 c 3")
	eachRelation(b, func(b *testing.B, q bisim.Question) { compare(b, left, right, q) })
}

// BenchmarkCompareCutCounters has two endless counters that may stop at any time.
func BenchmarkCompareCutCounters(b *testing.B) {
	counter := func(states lts.State) *lts.System {
		var steps []lts.Transition
		for state := range states {
			steps = append(steps, lts.Transition{From: state, Label: "tau", To: state + 1},
				lts.Transition{From: state, Label: []string{"even", "odd"}[state%2], To: states + 1})
		}
		system := lts.FromTransitions(0, steps...)
		system.Cut = []lts.State{states}
		return system
	}
	left, right := counter(1_000_000), counter(999_000)
	eachRelation(b, func(b *testing.B, q bisim.Question) { compare(b, left, right, q) })
}

func BenchmarkExplainLongChains(b *testing.B) {
	left, right := line("a", 1_000_000, ""), line("a", 999_999, "")
	eachRelation(b, func(b *testing.B, q bisim.Question) { explain(b, left, right, q) })
}
