// Package graph searches small directed graphs that are given by a successor function.
package graph

import "slices"

// search goes depth first from each root in turn, and calls leave as it finishes
// a node. It returns the nodes in the order in which it met them.
func search[N comparable](roots []N, next func(N) []N, leave func(N)) (met []N) {
	seen := map[N]bool{}
	var visit func(N)
	visit = func(n N) {
		if !seen[n] {
			seen[n], met = true, append(met, n)
			for _, successor := range next(n) {
				visit(successor)
			}
			leave(n)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	return met
}

// Reachable returns the roots and all that they lead to, in preorder.
func Reachable[N comparable](roots []N, next func(N) []N) []N {
	return search(roots, next, func(N) {})
}

// Postorder returns the reachable nodes. Where there is no cycle, each comes after its successors.
func Postorder[N comparable](roots []N, next func(N) []N) (order []N) {
	search(roots, next, func(n N) { order = append(order, n) })
	return order
}

// BackEdgeTargets returns the nodes at which a depth-first search closes a cycle. Every cycle has one.
func BackEdgeTargets[N comparable](root N, next func(N) []N) map[N]bool {
	left, targets := map[N]bool{}, map[N]bool{}
	search([]N{root}, next, func(n N) {
		for _, successor := range next(n) {
			if !left[successor] {
				targets[successor] = true
			}
		}
		left[n] = true
	})
	return targets
}

// Components returns the strongly connected components of the graph on nodes,
// each before those that it leads to, and each in preorder (Kosaraju's algorithm).
func Components[N comparable](nodes []N, next func(N) []N) [][]N {
	unplaced, before := map[N]bool{}, map[N][]N{}
	for _, n := range nodes {
		unplaced[n] = true
		for _, successor := range next(n) {
			before[successor] = append(before[successor], n)
		}
	}
	among := func(neighbours []N) []N {
		return slices.DeleteFunc(slices.Clone(neighbours), func(n N) bool { return !unplaced[n] })
	}
	var order []N
	met := search(nodes, func(n N) []N { return among(next(n)) }, func(n N) { order = append(order, n) })
	component, count := map[N]int{}, 0
	for _, n := range slices.Backward(order) {
		if unplaced[n] {
			for _, member := range Reachable([]N{n}, func(n N) []N { return among(before[n]) }) {
				component[member], unplaced[member] = count, false
			}
			count++
		}
	}
	components := make([][]N, count)
	for _, n := range met {
		components[component[n]] = append(components[component[n]], n)
	}
	return components
}

// Cycles returns the Components that have an edge.
func Cycles[N comparable](nodes []N, next func(N) []N) [][]N {
	return slices.DeleteFunc(Components(nodes, next), func(c []N) bool { return len(c) == 1 && !slices.Contains(next(c[0]), c[0]) })
}
