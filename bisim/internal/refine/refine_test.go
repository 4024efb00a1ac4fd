package refine

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"semeq/internal/family"
	"semeq/lts"
)

// Answers are tested in package bisim, against the definitions. The tests here count work.

var modes = map[string]Mode{
	"strong": {}, "branching": {Silent: true}, "weak-div": {Silent: true, Weak: true, Divergence: true},
}

type adder func(from int, label string, to int)

func shape(build func(n int, add adder)) func(int) *lts.System {
	return func(n int) *lts.System {
		var transitions []lts.Transition
		build(n, func(from int, label string, to int) {
			transitions = append(transitions, lts.Transition{From: lts.State(from), Label: label, To: lts.State(to)})
		})
		return lts.FromTransitions(0, transitions...)
	}
}

// comb is a silent path with a different exit at each state, as a loop that may stop at any count has.
func comb(n int, add adder) {
	for p := range n {
		add(p, "tau", p+1)
		add(p, "tau", n+1+p)
		add(n+1+p, fmt.Sprint("exit", p), n)
	}
}

// shapes are the families, and others on which a refiner easily becomes quadratic.
func shapes() map[string]func(int) *lts.System {
	all := map[string]func(int) *lts.System{
		"comb": shape(comb),
		"comb that may block": shape(func(n int, add adder) {
			comb(n, add)
			for p := range n {
				add(p, "tau", n)
			}
		}),
		"two hubs over a ring": shape(func(n int, add adder) {
			add(0, "b", 0)
			for p := range n {
				add(p, "a", (p+1)%n)
				add(n, "c", p)
				add(n+1, "c", p)
			}
		}),
		"ring of choices": shape(func(n int, add adder) {
			add(0, "c", 0)
			for p := 0; p < 2*n; p += 2 {
				add(p, "tau", p+1)
				add(p, "b", p)
				add(p+1, "a", (p+2)%(2*n))
			}
		}),
		"silent grid with exits on its rim": shape(func(n int, add adder) {
			side := 1
			for side*side < n {
				side++
			}
			for p := range side * side {
				if p%side == side-1 || p/side == side-1 {
					add(p, fmt.Sprint("exit", p), side*side)
				} else {
					add(p, "tau", p+1)
					add(p, "tau", p+side)
				}
			}
		}),
	}
	for _, f := range family.All {
		all[f.Name] = f.System
	}
	return all
}

func TestWorkGrowsAboutLinearly(t *testing.T) {
	for name, system := range shapes() {
		small, large := system(1<<10), system(1<<14)
		for relation, mode := range modes {
			workPerEdge := func(s *lts.System) float64 {
				m := &meter{ctx: t.Context()}
				if _, err := classify(m, s, mode); err != nil {
					t.Fatal(err)
				}
				return float64(m.work) / float64(s.Transitions())
			}
			// Quadratic work would make this 16.
			if growth := workPerEdge(large) / workPerEdge(small); growth > 2.5 {
				t.Errorf("%s, %s: the work per edge grows %.1f times", name, relation, growth)
			}
		}
	}
}

// countdown is a context that ends after so many looks at it.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryStageStopsWithItsContext(t *testing.T) {
	for _, f := range family.All {
		system := f.System(1 << 13)
		for relation, mode := range modes {
			for looks := 0; ; looks += 1 + looks/8 {
				ctx := &countdown{t.Context(), looks}
				quotient, err := Reduce(ctx, system, mode)
				if ctx.looks >= 0 {
					break
				}
				if !errors.Is(err, context.Canceled) || quotient != nil || ctx.looks != -1 {
					t.Fatalf("%s, %s: got %v, %d looks after the end", f.Name, relation, err, -1-ctx.looks)
				}
			}
		}
	}
}

// Among so many signatures, dozens of pairs share the 32 bits of hash that the table keeps.
func TestEqualHashesDoNotMergeSignatures(t *testing.T) {
	const count = 1 << 19
	for _, varyBlock := range []bool{false, true} {
		table := newSignatures(&graph{first: make([]uint32, count+1), edges: make([]lts.Edge, count+1)})
		for range 2 {
			random := rand.New(rand.NewPCG(1, 1))
			for want := range uint32(count) {
				block, signature := uint32(0), table.draft(1)
				if signature[0] = step(random.Uint64()); varyBlock {
					block, signature[0] = want*want*2+want, 1 // a permutation
				}
				if got := table.number(block, signature); got != want {
					t.Fatalf("signature %d got the number %d", want, got)
				}
			}
		}
	}
}
