// Package branches reads the outcomes of a program off the graph of its runs,
// and picks one run to show.
package branches

import (
	"slices"

	"semeq/lang/internal/store"
	"semeq/lang/semantics"
	"semeq/lang/value"
)

// Graph is the runs of a program. All start at node 0.
type Graph struct {
	Layout *store.Layout
	Nodes  []Node
	Cut    semantics.Limit
}

// Node is a point of a run, with where it leads or how it ends.
type Node struct {
	Next   []int
	Ending semantics.Ending // if Next is empty
	Final  store.Store      // if Ending is Ends
}

// Outcomes returns all that the graph shows the program can do.
func (g Graph) Outcomes() semantics.Outcomes {
	outcomes := semantics.Outcomes{Finals: []value.State{}, Cut: g.Cut}
	var finals []store.Store
	for _, node := range g.Nodes {
		if node.Ending == semantics.Ends {
			finals = append(finals, node.Final)
		}
		outcomes.Blocks = outcomes.Blocks || node.Ending == semantics.Blocks
	}
	slices.SortFunc(finals, g.Layout.Compare)
	for _, final := range slices.CompactFunc(finals, g.same) {
		outcomes.Finals = append(outcomes.Finals, g.Layout.State(final))
	}
	outcomes.Diverges = g.lasso() != nil
	return outcomes
}

func (g Graph) same(s, t store.Store) bool { return g.Layout.Compare(s, t) == 0 }

// Pick chooses a run: one to the least final state, or else one that blocks,
// goes round a cycle, or was cut. It returns the branch taken wherever there are several.
func (g Graph) Pick() (run semantics.Run, choices []int) {
	run = semantics.Run{Outcomes: g.Outcomes(), Ending: semantics.Unfinished}
	run.OneOfSeveral = slices.ContainsFunc(g.Nodes, func(n Node) bool { return len(n.Next) > 1 })
	var path []int
	switch {
	case len(run.Finals) > 0:
		run.Ending, path = semantics.Ends, g.pathTo(g.leastFinal())
	case run.Blocks:
		run.Ending, path = semantics.Blocks, g.pathTo(g.first(semantics.Blocks))
	case run.Diverges:
		run.Ending, path = semantics.Diverges, g.lasso()
	default:
		path = g.pathTo(g.first(semantics.Unfinished))
	}
	for i := 1; i < len(path); i++ {
		if next := g.Nodes[path[i-1]].Next; len(next) > 1 {
			choices = append(choices, slices.Index(next, path[i]))
		}
	}
	return run, choices
}

func (g Graph) first(ending semantics.Ending) int {
	return slices.IndexFunc(g.Nodes, func(n Node) bool { return n.Ending == ending })
}

func (g Graph) leastFinal() int {
	least := g.first(semantics.Ends)
	for i, node := range g.Nodes {
		if node.Ending == semantics.Ends && g.Layout.Compare(node.Final, g.Nodes[least].Final) < 0 {
			least = i
		}
	}
	return least
}

// pathTo returns the nodes of a shortest path to goal.
func (g Graph) pathTo(goal int) []int {
	before := slices.Repeat([]int{-1}, len(g.Nodes))
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g.Nodes[queue[0]].Next {
			if before[next] < 0 {
				before[next], queue = queue[0], append(queue, next)
			}
		}
	}
	var path []int
	for at := goal; at > 0; at = before[at] {
		path = append(path, at)
	}
	path = append(path, 0)
	slices.Reverse(path)
	return path
}

// lasso returns a path that ends at a node it has passed before, or nil if
// there is no cycle. It searches depth first.
func (g Graph) lasso() []int {
	tried, onPath := make([]int, len(g.Nodes)), make([]bool, len(g.Nodes))
	for path := []int{0}; len(path) > 0; {
		at := path[len(path)-1]
		if onPath[at] = tried[at] < len(g.Nodes[at].Next); !onPath[at] {
			path = path[:len(path)-1]
			continue
		}
		next := g.Nodes[at].Next[tried[at]]
		tried[at]++
		if path = append(path, next); onPath[next] {
			return path
		}
	}
	return nil
}
