package model

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/smt"
	"semeq/internal/flow"
	"semeq/internal/graph"
	"semeq/lang/syntax"
)

const maxEpilogue = 50

// after returns the next node that matters once a call has returned. That is the
// Return, if all the code before it leaves the caller's caller nothing to see,
// as when a result is copied to a local and back. Such a call is a tail call.
func (b *builder) after(call *flow.Node) *flow.Node {
	initial := func(v *flow.Var) smt.Int {
		if constant, fixed := leftBy(call.Callee, v); fixed {
			return constant
		}
		return smt.IntVar(strconv.Itoa(v.ID))
	}
	assigned := map[*flow.Var]smt.Int{}
	read := func(ref *syntax.Ref) smt.Int {
		if value, changed := assigned[b.graph.Var(ref)]; changed {
			return value
		}
		return initial(b.graph.Var(ref))
	}
	n := call.Next
	for steps := 0; n != nil && n.Kind != flow.Return; steps++ {
		if steps == maxEpilogue || b.timed() || n.Chooses() || mayBeUndefined(n) || b.shows(n) {
			return call.Next
		}
		n = pass(n, read, assigned)
	}
	for v, value := range assigned {
		if v.Owner != call.Routine && value != initial(v) {
			return call.Next
		}
	}
	if n == nil {
		return call.Next
	}
	return n
}

// leftBy returns the constant that r leaves in a caller's variable, if its last write is always that.
func leftBy(r *flow.Routine, v *flow.Var) (constant smt.Int, fixed bool) {
	writes := func(n *flow.Node) bool { return n.Kind == flow.Assign && n.Target == v || len(n.Starts()) > 0 }
	upToAWrite := func(n *flow.Node) []*flow.Node {
		if writes(n) {
			return nil
		}
		return n.Successors()
	}
	returnsFrom := func(n *flow.Node) bool {
		return slices.ContainsFunc(graph.Reachable([]*flow.Node{n}, upToAWrite), func(n *flow.Node) bool { return n.Kind == flow.Return })
	}
	if v.Owner == r || len(r.Nodes) > maxEpilogue*4 || returnsFrom(r.Entry) {
		return constant, false
	}
	for _, n := range r.Nodes {
		if writes(n) && returnsFrom(n.Next) {
			literal, isLiteral := n.Value.(*syntax.Num)
			if !isLiteral || fixed && constant != smt.Num(literal.Value) {
				return constant, false
			}
			constant, fixed = smt.Num(literal.Value), true
		}
	}
	return constant, fixed
}

// pass takes a step that has one plain outcome, and returns the next node, or else nil.
func pass(n *flow.Node, read smt.Reader, assigned map[*flow.Var]smt.Int) *flow.Node {
	switch n.Kind {
	case flow.Skip:
		return n.Next
	case flow.Assign:
		if cases, err := smt.Values(n.Value, read); err == nil {
			assigned[n.Target] = cases[0].Value
			return n.Next
		}
	case flow.Test:
		if truths, err := smt.Truths(n.Cond, read); err == nil {
			return map[smt.Bool]*flow.Node{smt.True: n.Next, smt.False: n.Alt}[truths.True]
		}
	}
	return nil
}
