package explore

import (
	"errors"
	"slices"

	"semeq/internal/flow"
	"semeq/internal/rewrite"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// analysis is what is known about a program before it is compiled. It never changes.
type analysis struct {
	options Options
	graph   *flow.Graph
	// names are the variables in the first slots: the program's free ones, then any that are only observed.
	names     []string
	observed  map[string]int // slots
	watched   map[string]bool
	calls     bool
	recursive []bool // by routine
	inert     []bool // by node
	deaths    deaths
	traps     map[syntax.Stmt][]syntax.Cond
}

func analyse(program *syntax.Program, options Options) (*analysis, error) {
	if statements, conditions := rewrite.Metavariables(program.Body); len(statements)+len(conditions) > 0 {
		return nil, errors.New("a program with metavariables cannot be run")
	}
	g := flow.Build(program, options.Fine)
	a := &analysis{
		options: options, graph: g, names: slices.Clone(program.Free), observed: map[string]int{}, watched: map[string]bool{},
		recursive: recursive(g), traps: trapsByStmt(options.Traps),
	}
	a.calls = slices.ContainsFunc(g.Nodes, func(n *flow.Node) bool { return n.Kind == flow.Call })
	if options.Observe == nil {
		options.Observe = program.Free
	}
	for _, name := range options.Observe {
		slot, free := slices.BinarySearch(program.Free, name)
		if _, twice := a.observed[name]; twice {
			continue
		}
		if !free {
			slot, a.names = len(a.names), append(a.names, name)
		}
		a.observed[name] = slot
	}
	for _, name := range options.Watch {
		a.watched[name] = true
	}
	u := newUsage(g)
	a.inert = u.findInert(a.observes, a.watches)
	a.deaths = u.findDeaths(func(v *flow.Var) bool { return options.Reduce != None && !a.observes(v) && !a.watches(v) })
	return a, nil
}

func (a *analysis) observes(v *flow.Var) bool {
	_, observed := a.observed[v.Name]
	return observed && v.Owner == nil
}

func (a *analysis) watches(v *flow.Var) bool { return v.Owner == nil && a.watched[v.Name] }

// observe returns the observed part of a final state, and what its label costs in steps.
func (a *analysis) observe(get func(slot int) value.Int) (final value.State, work int64) {
	final = make(value.State, len(a.observed))
	for name, slot := range a.observed {
		final[name] = get(slot)
		work += printingCost(final[name])
	}
	return final, work
}
