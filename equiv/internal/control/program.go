// Package control runs a control-flow graph over any kind of value. It knows
// where each thread is and which copy of a variable it means; what a step
// computes is the caller's business.
package control

import (
	"context"
	"slices"

	"semeq/internal/eval"
	"semeq/internal/flow"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// View says what can be seen of a program.
type View struct {
	Globals []string // sorted; the free variables and any others, which get the first IDs
	Observe []string // at the end
	Watch   []string // on the way
	Fine    bool
	Open    bool // a metavariable may use any global at any time
}

// Program is a graph, and what is known of it without running it.
type Program struct {
	*flow.Graph
	Fine, Open        bool // as in its View
	Globals, Observed []*flow.Var
	Cycles            bool // it has a loop or a recursion
	Forks             bool
	Chooses           bool // it has or, amb, ∥ or a statement metavariable

	watched   []bool // by variable
	slots     []int  // by variable: its place in a frame, or among the shared values
	recursive []bool // by routine
	chooses   []bool // by node
	bodies    []bool // by node
	private   []bool // by node
	liveness
	endings
}

// New analyses a program, in time near its size.
func New(program *syntax.Program, view View) *Program {
	widened := *program
	widened.Free = view.Globals
	p := &Program{Graph: flow.Build(&widened, view.Fine), Fine: view.Fine, Open: view.Open}
	p.Globals = p.Vars[:len(view.Globals)]
	p.watched, p.slots = make([]bool, len(p.Vars)), make([]int, len(p.Vars))
	for i, v := range p.Globals {
		_, observed := slices.BinarySearch(view.Observe, v.Name)
		if observed {
			p.Observed = append(p.Observed, v)
		}
		_, p.watched[i] = slices.BinarySearch(view.Watch, v.Name)
	}
	for _, r := range p.Routines {
		for i, v := range r.Own {
			p.slots[v.ID] = i
		}
	}
	for i, v := range slices.Concat(p.Globals, p.Main.Own) {
		p.slots[v.ID] = i
	}
	p.findRecursion()
	p.chooses, p.bodies = make([]bool, len(p.Nodes)), make([]bool, len(p.Nodes))
	for _, n := range p.Nodes {
		if p.chooses[n.ID] = n.Chooses(); n.Decides {
			p.bodies[n.Next.ID] = true
		}
		p.Cycles, p.Forks = p.Cycles || p.Repeats(n), p.Forks || n.Kind == flow.Fork
		p.Chooses = p.Chooses || p.Forks || p.chooses[n.ID] || n.Kind == flow.Action
	}
	before := p.dependents()
	p.findLiveness(before)
	p.findEndings(before)
	p.findPrivate()
	return p
}

// HasMetavariables reports whether a program is one side of a law.
func HasMetavariables(program *syntax.Program) bool {
	return Has[*syntax.MetaStmt](program.Body) || Has[*syntax.MetaCond](program.Body)
}

// Has reports whether a node of type T occurs in root.
func Has[T syntax.Node](root syntax.Node) (found bool) {
	syntax.Walk(root, func(n syntax.Node) bool {
		_, is := n.(T)
		found = found || is
		return !found
	})
	return found
}

// Watched reports whether a change to v is a visible step.
func (p *Program) Watched(v *flow.Var) bool { return p.watched[v.ID] }

// Branches reports whether n can have more than one step.
func (p *Program) Branches(n *flow.Node) bool { return p.chooses[n.ID] }

// BeginsBody reports whether n is the first node of a loop's body.
func (p *Program) BeginsBody(n *flow.Node) bool { return p.bodies[n.ID] }

// Repeats reports whether n is a loop's test or a recursive call. An endless run passes such nodes for ever.
func (p *Program) Repeats(n *flow.Node) bool {
	return n.Decides || n.Kind == flow.Call && p.recursive[n.Callee.ID]
}

// findRecursion marks the routines from which calls can go on without end.
func (p *Program) findRecursion() {
	p.recursive = make([]bool, len(p.Routines))
	open := make([]int, len(p.Routines))
	for _, r := range p.Routines {
		for _, site := range r.Sites {
			open[site.Routine.ID]++
			p.recursive[site.Routine.ID] = true
		}
	}
	ended := slices.DeleteFunc(slices.Clone(p.Routines), func(r *flow.Routine) bool { return p.recursive[r.ID] })
	for ; len(ended) > 0; ended = ended[1:] {
		p.recursive[ended[0].ID] = false
		for _, site := range ended[0].Sites {
			if open[site.Routine.ID]--; open[site.Routine.ID] == 0 {
				ended = append(ended, site.Routine)
			}
		}
	}
}

// dependents lists, for each node, those that lead to it or start its routine there.
func (p *Program) dependents() [][]*flow.Node {
	before := make([][]*flow.Node, len(p.Nodes))
	for _, n := range p.Nodes {
		for _, next := range n.Successors() {
			before[next.ID] = append(before[next.ID], n)
		}
		for _, r := range n.Starts() {
			before[r.Entry.ID] = append(before[r.Entry.ID], n)
		}
	}
	return before
}

// backward updates nodes until update changes none.
func (p *Program) backward(before [][]*flow.Node, update func(*flow.Node) (changed bool)) {
	queue, queued := slices.Clone(p.Nodes), slices.Repeat([]bool{true}, len(p.Nodes))
	slices.Reverse(queue)
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if queued[n.ID] = false; !update(n) {
			continue
		}
		for _, earlier := range before[n.ID] {
			if !queued[earlier.ID] {
				queue, queued[earlier.ID] = append(queue, earlier), true
			}
		}
	}
}

// endings says, by node, how its thread might go on to end. It never says no wrongly.
type endings struct {
	returns, stops []bool
	deadEnds       bool // some node can do neither
}

func (p *Program) findEndings(before [][]*flow.Node) {
	p.returns, p.stops = make([]bool, len(p.Nodes)), make([]bool, len(p.Nodes))
	p.backward(before, func(n *flow.Node) bool {
		returns, stops, passes := n.Kind == flow.Return, n.Kind == flow.Stop, true
		for _, r := range n.Starts() {
			stops, passes = stops || p.stops[r.Entry.ID], passes && p.returns[r.Entry.ID]
		}
		for _, next := range possibleSuccessors(n) {
			returns, stops = returns || passes && p.returns[next.ID], stops || passes && p.stops[next.ID]
		}
		changed := returns != p.returns[n.ID] || stops != p.stops[n.ID]
		p.returns[n.ID], p.stops[n.ID] = returns, stops
		return changed
	})
	p.deadEnds = slices.Contains(p.returns, false)
}

// possibleSuccessors leaves out the way that a test of constants never takes.
func possibleSuccessors(n *flow.Node) []*flow.Node {
	if n.Kind != flow.Test || Has[*syntax.Ref](n.Cond) {
		return n.Successors()
	}
	meter := eval.NewMeter(context.Background(), semantics.Limits{Steps: 100}.OrDefaults())
	switch truths, err := meter.Truths(n.Cond, eval.InState(value.State{})); {
	case err == nil && !truths.False:
		return []*flow.Node{n.Next}
	case err == nil && !truths.True:
		return []*flow.Node{n.Alt}
	}
	return n.Successors()
}
