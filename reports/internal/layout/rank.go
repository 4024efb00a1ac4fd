package layout

import (
	"cmp"
	"slices"
)

// rank gives the nodes ranks such that the ends of an edge differ, unless it is
// a self-loop, and only edges that close a cycle or enter node 0 point upwards.
func rank(nodes int, edges []Edge) []int {
	depth := depths(nodes, edges)
	// Edges that lead away from the start have the first claim to point down.
	edges = slices.Clone(edges)
	slices.SortStableFunc(edges, func(a, b Edge) int {
		return cmp.Compare(depth[a.From]-depth[a.To], depth[b.From]-depth[b.To])
	})
	above := make([][]int, nodes)
	for _, e := range edges {
		switch {
		case e.From == e.To:
		case e.To == 0 || reaches(above, e.From, e.To, make([]bool, nodes)):
			above[e.From] = append(above[e.From], e.To)
		default:
			above[e.To] = append(above[e.To], e.From)
		}
	}
	ranks := make([]int, nodes)
	var longest func(node int) int
	longest = func(node int) int {
		if ranks[node] == 0 {
			for _, upper := range above[node] {
				ranks[node] = max(ranks[node], longest(upper)+1)
			}
		}
		return ranks[node]
	}
	for node := range ranks {
		longest(node)
	}
	return ranks
}

// depths returns each node's distance from node 0, or else from the first node that reaches it.
func depths(nodes int, edges []Edge) []int {
	next := make([][]int, nodes)
	for _, e := range edges {
		next[e.From] = append(next[e.From], e.To)
	}
	depth, seen := make([]int, nodes), make([]bool, nodes)
	for root := range nodes {
		if seen[root] {
			continue
		}
		seen[root] = true
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, to := range next[queue[0]] {
				if !seen[to] {
					seen[to], depth[to] = true, depth[queue[0]]+1
					queue = append(queue, to)
				}
			}
		}
	}
	return depth
}

func reaches(next [][]int, from, to int, seen []bool) bool {
	seen[from] = true
	return from == to || slices.ContainsFunc(next[from], func(node int) bool {
		return !seen[node] && reaches(next, node, to, seen)
	})
}
