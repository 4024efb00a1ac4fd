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
}

// Replay builds the system from a state by the reference semantics, with the
// reduction given here. Under Lead the forced steps are in the Skipped of the
// graph's first edges. Under Inert it trusts the analysis of what threads share.
func (e *Explorer) Replay(ctx context.Context, state value.State, limits semantics.Limits, reduce Reduction) (Replay, error) {
	a := e.code.analysis
	machine, start := smallstep.New(ctx, a.graph.Program, state.On(a.names), semantics.Options{Fine: a.options.Fine, Limits: limits})
	meter := eval.NewMeter(ctx, limits)
	shortcut := smallstep.Shortcut{Endless: func(c smallstep.Config, step smallstep.Step) bool {
		return (step.Repeats || step.Rule == "call") && step.Thread == "" && anyHolds(meter, a.traps[step.Stmt], c.Value)
	}}
	switch reduce {
	case Lead:
		shortcut.Pass = a.passLead(machine, start)
	case Inert:
		shortcut.Pass = a.passInert()
	}
	graph, err := machine.Explore(start, shortcut)
	if err != nil {
		return Replay{}, err
	}
	return a.label(meter, graph), nil
}

func (a *analysis) forced(steps []smallstep.Step) bool {
	return len(steps) == 1 && !a.watched[steps[0].Changed]
}

// passLead passes over steps only while every one since the start was forced.
func (a *analysis) passLead(machine *smallstep.Machine, start smallstep.Config) func([]smallstep.Step) int {
	first, err := machine.Steps(nil, start)
	leading := err == nil && a.forced(first)
	return func(steps []smallstep.Step) int {
		if leading = leading && a.forced(steps); leading {
			return 0
		}
		return -1
	}
}

func (a *analysis) passInert() func([]smallstep.Step) int {
	inert := map[syntax.Stmt]bool{}
	for _, n := range a.graph.Nodes {
		if all, seen := inert[n.Source]; n.Source != nil && (all || !seen) {
			inert[n.Source] = a.inert[n.ID]
		}
	}
	return func(steps []smallstep.Step) int {
		if a.forced(steps) {
			return 0
		}
		return slices.IndexFunc(steps, func(step smallstep.Step) bool { return inert[step.Stmt] })
	}
}

func (a *analysis) label(meter *eval.Meter, graph *smallstep.Graph) Replay {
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
			final, work := a.observe(func(slot int) value.Int { return node.Value(&syntax.Ref{Name: a.names[slot]}) })
			meter.Spent += work
			system.Edges, exits = append(system.Edges, lts.Edge{Label: labels.of(exitLabel(final)), To: sink}), true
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
	return Replay{system, graph}
}
