package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSearchesAgreeWithReachability(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	nodes := []int{0, 1, 2, 3, 4, 5, 6}
	for range 300 {
		edges := make([][]int, len(nodes))
		for range 10 {
			from := random.IntN(len(nodes))
			edges[from] = append(edges[from], random.IntN(len(nodes)))
		}
		next := func(n int) []int { return edges[n] }
		leads := func(from, to int) bool { return slices.Contains(Reachable([]int{from}, next), to) }
		components := Components(nodes, next)
		index := func(n int) int {
			return slices.IndexFunc(components, func(c []int) bool { return slices.Contains(c, n) })
		}
		for _, x := range nodes {
			for _, y := range nodes {
				if (index(x) == index(y)) != (leads(x, y) && leads(y, x)) || leads(x, y) && index(x) > index(y) {
					t.Fatalf("%v has the components %v", edges, components)
				}
			}
		}
		targets := BackEdgeTargets(0, next)
		rest := slices.DeleteFunc(Postorder([]int{0}, next), func(n int) bool { return targets[n] })
		if left := Cycles(rest, next); len(left) > 0 {
			t.Fatalf("%v without %v still has the cycles %v", edges, targets, left)
		}
	}
}
