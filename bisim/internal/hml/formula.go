// Package hml holds Hennessy–Milner formulas, writes them as text, and checks
// them on transition systems. It shares no code with the search that finds them.
package hml

import "slices"

// Op is a modality.
type Op uint8

// The modalities. A silent label under Weak or Until needs no step.
const (
	Step    Op = iota // one step with Label leads to Then
	Weak              // the same, with silent steps before and after it
	Until             // silent steps lead to Guard, and from there one step with Label to Then
	Diverge           // on some endless silent run, Then holds from some point on
)

// Silent is the silent label.
const Silent = "tau"

// Literal is a node of a formula, or its negation.
type Literal struct {
	Node    int32
	Negated bool
}

// Node is a modality over conjunctions. An empty conjunction is true.
type Node struct {
	Op    Op
	Label string
	Guard []Literal
	Then  []Literal
}

// Formula is a list of nodes, each after those that it uses. The last is the whole.
type Formula []Node

// Root returns the whole formula as a literal.
func (f Formula) Root() Literal { return Literal{Node: int32(len(f) - 1)} }

// Chain returns the formula that says that a trace is possible.
func Chain(op Op, trace []string) Formula {
	f, links := make(Formula, len(trace)), make([]Literal, len(trace))
	for i := range f {
		links[i].Node = int32(i)
		f[i] = Node{Op: op, Label: trace[len(trace)-1-i], Then: links[max(i-1, 0):i:i]}
	}
	return f
}

// literals yields the guard and then the rest.
func (n *Node) literals(yield func(Literal) bool) {
	for _, list := range [][]Literal{n.Guard, n.Then} {
		for _, l := range list {
			if !yield(l) {
				return
			}
		}
	}
}

// Depth returns how deeply modalities nest.
func (f Formula) Depth() int {
	depth := make([]int, len(f))
	for i := range f {
		for l := range f[i].literals {
			depth[i] = max(depth[i], depth[l.Node])
		}
		depth[i]++
	}
	return depth[len(f)-1]
}

// Uses reports whether a modality occurs.
func (f Formula) Uses(op Op) bool {
	return slices.ContainsFunc(f, func(n Node) bool { return n.Op == op })
}

// rooted returns the formula at a node, without the nodes that it does not use.
func (f Formula) rooted(root int32) Formula {
	used := make([]bool, root+1)
	used[root] = true
	for i := root; i >= 0; i-- {
		for l := range f[i].literals {
			used[l.Node] = used[l.Node] || used[i]
		}
	}
	var kept Formula
	number := make([]int32, root+1)
	renumbered := func(list []Literal) []Literal {
		list = slices.Clone(list)
		for i := range list {
			list[i].Node = number[list[i].Node]
		}
		return list
	}
	for i, n := range f[:root+1] {
		if used[i] {
			number[i] = int32(len(kept))
			kept = append(kept, Node{n.Op, n.Label, renumbered(n.Guard), renumbered(n.Then)})
		}
	}
	return kept
}

// mostPruned bounds the nodes of a formula that is worth pruning.
const mostPruned = 1 << 16

// Pruned drops each conjunct without which the formula is still good, outermost
// first, as in Cleaveland (CAV 1990). It tries at most so many,
// and leaves a huge formula alone.
func (f Formula) Pruned(tries int, good func(Formula) bool) Formula {
	if len(f) > mostPruned {
		return f
	}
	f, root := slices.Clone(f), f.Root().Node
	used := make([]bool, len(f))
	used[root] = true
	for i := root; i >= 0; i-- {
		if !used[i] {
			continue
		}
		for _, list := range []*[]Literal{&f[i].Guard, &f[i].Then} {
			// Without a lone conjunct the formula would be shallower, which the search has ruled out.
			for at := 0; at < len(*list) && len(f[i].Guard)+len(f[i].Then) > 1 && tries > 0; tries-- {
				whole := *list
				if *list = slices.Concat(whole[:at], whole[at+1:]); !good(f.rooted(root)) {
					*list = whole
					at++
				}
			}
		}
		for l := range f[i].literals {
			used[l.Node] = true
		}
	}
	return f.rooted(root)
}
