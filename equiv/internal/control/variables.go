package control

import (
	"slices"

	"semeq/internal/flow"
)

// maxLivenessWords bounds the table of live variables. Without the table, all count as live.
const maxLivenessWords = 1 << 20

// liveness has a set of variables for each node: those that its routine, or
// one that it starts, may read before assigning them.
type liveness struct {
	words int
	sets  []uint64
}

type varSet []uint64

func (s varSet) add(v *flow.Var)      { s[v.ID/64] |= 1 << (v.ID % 64) }
func (s varSet) remove(v *flow.Var)   { s[v.ID/64] &^= 1 << (v.ID % 64) }
func (s varSet) has(v *flow.Var) bool { return s[v.ID/64]&(1<<(v.ID%64)) != 0 }

func (s varSet) addAll(t varSet) {
	for i, word := range t {
		s[i] |= word
	}
}

func (l *liveness) at(n *flow.Node) varSet { return l.sets[n.ID*l.words:][:l.words] }

// Live reports whether the value that v has before n may matter to n's routine.
func (p *Program) Live(n *flow.Node, v *flow.Var) bool {
	return p.sets == nil || p.at(n).has(v) || p.alwaysLive(v)
}

// KnowsLiveness reports whether Live ever says no.
func (p *Program) KnowsLiveness() bool { return p.sets != nil }

func (p *Program) alwaysLive(v *flow.Var) bool { return p.watched[v.ID] || p.Open && v.Owner == nil }

func (p *Program) findLiveness(before [][]*flow.Node) {
	if p.words = len(p.Vars)/64 + 1; p.words*len(p.Nodes) > maxLivenessWords {
		return
	}
	p.sets = make([]uint64, p.words*len(p.Nodes))
	live, observed := make(varSet, p.words), make(varSet, p.words)
	for _, v := range p.Observed {
		observed.add(v)
	}
	p.backward(before, func(n *flow.Node) bool {
		clear(live)
		for _, r := range n.Starts() {
			live.addAll(p.at(r.Entry))
		}
		for _, next := range n.Successors() {
			live.addAll(p.at(next))
		}
		if n.Kind == flow.Assign {
			live.remove(n.Target)
		}
		if n.Kind == flow.Stop || n.Kind == flow.Return && n.Routine == p.Main {
			live.addAll(observed)
		}
		p.Reads(n, live.add)
		changed := !slices.Equal(live, p.at(n))
		copy(p.at(n), live)
		return changed
	})
}

// Private reports whether n's step commutes with every step of every other
// thread: none can tell when it happened, or change what it does.
func (p *Program) Private(n *flow.Node) bool { return p.private != nil && p.private[n.ID] }

// maxForkWork bounds the search for what threads share. Without its result, no node is private.
const maxForkWork = 1 << 18

func (p *Program) findPrivate() {
	stops := slices.ContainsFunc(p.Nodes, func(n *flow.Node) bool { return n.Kind == flow.Stop })
	if !p.Forks || p.Open || stops {
		return
	}
	contested, work := make([]bool, len(p.Vars)), 0
	for _, n := range p.Nodes {
		if n.Kind != flow.Fork {
			continue
		}
		left, right := p.writesOf(n.Branches[0], &work), p.writesOf(n.Branches[1], &work)
		for v, written := range left {
			if alsoWritten, used := right[v]; used && (written || alsoWritten) {
				contested[v.ID] = true
			}
		}
		if work > maxForkWork {
			return
		}
	}
	p.private = make([]bool, len(p.Nodes))
	for _, n := range p.Nodes {
		private := n.Target == nil || !contested[n.Target.ID] && !p.watched[n.Target.ID]
		p.Reads(n, func(v *flow.Var) { private = private && !contested[v.ID] })
		p.private[n.ID] = private
	}
}

// writesOf maps each variable that r may use, itself or through others, to whether it may assign it.
func (p *Program) writesOf(r *flow.Routine, work *int) map[*flow.Var]bool {
	written := map[*flow.Var]bool{}
	for _, n := range Reachable(r.Nodes) {
		*work++
		p.Reads(n, func(v *flow.Var) {
			if !written[v] {
				written[v] = false
			}
		})
		if n.Kind == flow.Assign {
			written[n.Target] = true
		}
	}
	return written
}

// Reachable returns the nodes, and those of every routine that they may start, however indirectly.
func Reachable(nodes []*flow.Node) []*flow.Node {
	nodes, seen := slices.Clone(nodes), map[*flow.Routine]bool{}
	for i := 0; i < len(nodes); i++ {
		for _, r := range nodes[i].Starts() {
			if !seen[r] {
				seen[r], nodes = true, append(nodes, r.Nodes...)
			}
		}
	}
	return nodes
}
