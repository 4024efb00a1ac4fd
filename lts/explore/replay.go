package explore

import (
	"cmp"
	"context"
	"slices"

	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts"
)

// Replay is a system built by the reference semantics. State i is Graph.Nodes[i],
// with the same edges in the same order, and the sink, if any, comes last.
type Replay struct {
	System *lts.System
	Graph  *smallstep.Graph
	Lead   int64 // steps before the graph's first configuration
}

// Replay builds the system from a state by the reference semantics, with the
// reduction given here. Under Inert it trusts the analysis of what threads share.
func (e *Explorer) Replay(ctx context.Context, state value.State, limits semantics.Limits, reduce Reduction) (Replay, error) {
	a := e.code.analysis
	machine, first := smallstep.New(ctx, a.graph.Program, state.On(a.names), semantics.Options{Fine: a.options.Fine, Limits: limits})
	meter := eval.NewMeter(ctx, limits)
	shortcut := smallstep.Shortcut{Endless: func(c smallstep.Config, step smallstep.Step) bool {
		return (step.Repeats || step.Rule == "call") && step.Thread == "" && anyHolds(meter, a.traps[step.Stmt], c.Value)
	}}
	var r Replay
	switch reduce {
	case Lead:
		var cycles bool
		if first, r.Lead, cycles = a.lead(machine, first, shortcut); cycles {
			shortcut.Pass = a.passForced // every step is forced and silent, so the cycle's length cannot be seen
		}
	case Inert:
		shortcut.Pass = a.passInert()
	}
	var err error
	if r.Graph, err = machine.Explore(first, shortcut); err != nil {
		return Replay{}, err
	}
	r.System = a.label(meter, r.Graph)
	return r, nil
}

// lead takes the forced silent steps from c, and finds a cycle among them by Brent's algorithm.
func (a *analysis) lead(machine *smallstep.Machine, c smallstep.Config, shortcut smallstep.Shortcut) (_ smallstep.Config, taken int64, cycles bool) {
	var steps []smallstep.Step
	for mark := c; ; {
		var err error // a limit shows again when the graph is explored
		if steps, err = machine.Steps(steps[:0], c); err != nil || a.passForced(steps) < 0 || shortcut.Endless(c, steps[0]) {
			return c, taken, false
		}
		if c, taken = steps[0].To, taken+1; c.Same(mark) {
			return c, taken, true
		}
		if taken&(taken-1) == 0 {
			mark = c
		}
	}
}

func (a *analysis) passForced(steps []smallstep.Step) int {
	if len(steps) == 1 && !a.watched[steps[0].Changed] {
		return 0
	}
	return -1
}

func (a *analysis) passInert() func([]smallstep.Step) int {
	inert := map[syntax.Stmt]bool{}
	for _, n := range a.graph.Nodes {
		if all, seen := inert[n.Source]; n.Source != nil && (all || !seen) {
			inert[n.Source] = a.inert[n.ID]
		}
	}
	return func(steps []smallstep.Step) int {
		if a.passForced(steps) == 0 {
			return 0
		}
		return slices.IndexFunc(steps, func(step smallstep.Step) bool { return inert[step.Stmt] })
	}
}

func (a *analysis) label(meter *eval.Meter, graph *smallstep.Graph) *lts.System {
	labels, system := newLabels(), &lts.System{First: []uint32{0}}
	sink, exits := lts.State(len(graph.Nodes)), false
	for i, node := range graph.Nodes {
		if err := meter.Spend(int64(len(node.Edges))); err != nil || labels.bytes > meter.Limits.Memory {
			graph.Cut = cmp.Or(semantics.LimitOf(err), semantics.LimitMemory)
			node.Open = true
		}
		switch {
		case node.Open:
			system.Cut = append(system.Cut, lts.State(i))
		case node.Final():
			name, work := a.exitLabel(func(slot int) value.Int { return node.Value(&syntax.Ref{Name: a.names[slot]}) })
			meter.Spent += work
			system.Edges, exits = append(system.Edges, lts.Edge{Label: labels.of(name), To: sink}), true
		default:
			for _, edge := range node.Edges {
				label := lts.Tau
				if a.watched[edge.Changed] {
					v := edge.To.Value(&syntax.Ref{Name: edge.Changed})
					label, meter.Spent = labels.of(watchLabel(edge.Changed, v)), meter.Spent+printingCost(v)
				}
				system.Edges = append(system.Edges, lts.Edge{Label: label, To: lts.State(edge.Target)})
			}
		}
		system.First = append(system.First, uint32(len(system.Edges)))
	}
	if exits {
		system.First = append(system.First, uint32(len(system.Edges)))
	}
	system.Labels = labels.names
	return system
}
