package explore

import (
	"errors"
	"slices"
	"strings"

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
	observed  []observed // sorted by name
	watched   map[string]bool
	calls     bool
	recursive []bool // by routine
	inert     []bool // by node
	deaths    deaths
	traps     map[syntax.Stmt][]syntax.Cond
}

type observed struct {
	name string
	slot int
}

func analyse(program *syntax.Program, options Options) (*analysis, error) {
	if statements, conditions := rewrite.Metavariables(program.Body); len(statements)+len(conditions) > 0 {
		return nil, errors.New("a program with metavariables cannot be run")
	}
	g := flow.Build(program, options.Fine)
	a := &analysis{
		options: options, graph: g, names: slices.Clone(program.Free), watched: map[string]bool{},
		recursive: recursive(g), traps: trapsByStmt(options.Traps),
	}
	a.calls = slices.ContainsFunc(g.Nodes, func(n *flow.Node) bool { return n.Kind == flow.Call })
	if options.Observe == nil {
		options.Observe = program.Free
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(options.Observe))) {
		slot, free := slices.BinarySearch(program.Free, name)
		if !free {
			slot, a.names = len(a.names), append(a.names, name)
		}
		a.observed = append(a.observed, observed{name, slot})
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
	_, found := slices.BinarySearchFunc(a.observed, v.Name, func(o observed, name string) int { return strings.Compare(o.name, name) })
	return found && v.Owner == nil
}

func (a *analysis) watches(v *flow.Var) bool { return v.Owner == nil && a.watched[v.Name] }

// exitLabel returns the label that leaves a final state, and what it costs in steps.
func (a *analysis) exitLabel(get func(slot int) value.Int) (label string, work int64) {
	text := append(make([]byte, 0, 8+12*len(a.observed)), "exit("...)
	for i, o := range a.observed {
		if i > 0 {
			text = append(text, ',')
		}
		v := get(o.slot)
		text, work = append(append(append(text, o.name...), '='), v.String()...), work+printingCost(v)
	}
	return string(append(text, ')')), work
}

// observe returns the observed part of a final state.
func (a *analysis) observe(get func(slot int) value.Int) value.State {
	final := make(value.State, len(a.observed))
	for _, o := range a.observed {
		final[o.name] = get(o.slot)
	}
	return final
}
