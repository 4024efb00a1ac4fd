// Package family makes transition systems of any size, for benchmarks and
// tests. Each family is hard for a different shortcut in partition refinement.
package family

import (
	"fmt"
	"math/bits"
	"math/rand/v2"

	"semeq/lts"
)

// Family is a name and a way to make a system of about n states, for n of at least 4.
type Family struct {
	Name  string
	build func(b *builder, n int)
}

// All lists the families.
var All = []Family{
	{"chain", chain}, {"fibonacci", fibonacci}, {"ladder", ladder}, {"tree", tree}, {"scatter", scatter}, {"workers", workers},
}

// System returns the member of about n states.
func (f Family) System(n int) *lts.System {
	var b builder
	f.build(&b, n)
	return lts.FromTransitions(0, b...)
}

type builder []lts.Transition

func (b *builder) add(from int, label string, to int) {
	*b = append(*b, lts.Transition{From: lts.State(from), Label: label, To: lts.State(to)})
}

// chain has one label and no two states alike: n rounds for a refiner that rescans everything.
func chain(b *builder, n int) {
	for p := range n - 1 {
		b.add(p, "a", p+1)
	}
}

// fibonacci is a ring that spells a Fibonacci word: the worst case of the smaller-half rule.
func fibonacci(b *builder, n int) {
	short, word := "0", "01"
	for len(word) < n {
		short, word = word, word+short
	}
	for p, letter := range word {
		if b.add(p, "a", (p+1)%len(word)); letter == '1' {
			b.add(p, "b", p)
		}
	}
}

// ladder has visible and silent steps in turn: deep refinement, with inert steps throughout.
func ladder(b *builder, n int) {
	for p := range n - 1 {
		b.add(p, []string{"a", "tau"}[p%2], p+1)
	}
}

// tree is a silent binary tree with distinct leaves: silent closures grow with the subtree.
func tree(b *builder, n int) {
	leaves := n / 2
	for p := range leaves - 1 {
		b.add(p, "tau", 2*p+1)
		b.add(p, "tau", 2*p+2)
	}
	for leaf := range leaves {
		b.add(leaves-1+leaf, fmt.Sprintf("leaf(%d)", leaf), 2*leaves-1)
	}
}

// scatter is a ring with three more edges a state, to random targets; a fifth of
// all edges are silent. It has no locality, and little to merge.
func scatter(b *builder, n int) {
	random, labels := rand.New(rand.NewPCG(1, 1)), []string{"tau", "a", "b", "c", "d"}
	for p := range n {
		for _, to := range []int{(p + 1) % n, random.IntN(n), random.IntN(n), random.IntN(n)} {
			b.add(p, labels[random.IntN(len(labels))], to)
		}
	}
}

// workers interleaves identical workers of four phases: the shape of concurrent
// programs, with much to merge. Its size is the power of 4 that is nearest to n.
func workers(b *builder, n int) {
	count, phases := bits.Len(uint(n))/2, []string{"take", "tau", "tau", "give"}
	for p := range 1 << (2 * count) {
		for shift := 0; shift < 2*count; shift += 2 {
			phase := p >> shift & 3
			b.add(p, phases[phase], p+((phase+1)%4-phase)<<shift)
		}
	}
}
