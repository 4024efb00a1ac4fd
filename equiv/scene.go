package equiv

import (
	"slices"
	"strings"

	"semeq/bisim"
	"semeq/equiv/internal/probe"
	"semeq/internal/words"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts"
)

// scene is one side's transition system, with what is needed to speak of it in source terms.
type scene struct {
	side    bisim.Side
	system  *lts.System
	graph   *smallstep.Graph // nil for a system that is no program's
	observe []string
	crowded bool // it has too many variables to show them all at each step
	reduced bool
	lead    int64 // steps before the graph's first configuration
}

type scenes [2]*scene

func scenesOf(r *probe.Replayed, observe []string) (both scenes) {
	const mostVariables = 12
	for i, side := range probe.Sides {
		both[i] = &scene{side, r.Systems[i], r.Replays[i].Graph, observe, len(r.State) > mostVariables, r.Reduced, r.Replays[i].Lead}
	}
	return both
}

func (both scenes) of(side bisim.Side) *scene { return both[slices.Index(probe.Sides[:], side)] }

// config returns a state's configuration. The sink has none, nor have the states of a lead.
func (s *scene) config(state lts.State) *smallstep.Node {
	if s.graph == nil || int(state) >= len(s.graph.Nodes) {
		return nil
	}
	return &s.graph.Nodes[state]
}

func (s *scene) label(e lts.Edge) string {
	if e.Label == lts.Tau {
		return ""
	}
	return s.system.Labels[e.Label]
}

// source returns the step of the reference semantics behind an edge, or nil.
func (s *scene) source(from lts.State, e lts.Edge) *smallstep.Edge {
	if c := s.config(from); c != nil && !c.Final() {
		return &c.Edges[slices.Index(s.system.Out(from), e)]
	}
	return nil
}

// count returns the number of steps that an edge stands for.
func (s *scene) count(from lts.State, e lts.Edge) int64 {
	if source := s.source(from, e); source != nil {
		return 1 + source.Skipped
	}
	return 1
}

func (s *scene) length(from lts.State, path []lts.Edge) (steps int64) {
	for _, e := range path {
		steps, from = steps+s.count(from, e), e.To
	}
	return steps
}

func (s *scene) step(from lts.State, e lts.Edge) Step {
	step := Step{From: int(from), To: int(e.To), Count: s.count(from, e), Label: s.label(e)}
	var changed []string
	if source := s.source(from, e); source != nil {
		step.Line, step.Statement, step.Rule = source.Stmt.Start().Line, heading(source.Stmt), source.Rule
		changed = strings.Fields(source.Changed)
	}
	step.Values, step.Rest = s.describe(e.To, changed...)
	return step
}

// steps spells out a path, with a stretch in the middle if it has more than most edges.
func (s *scene) steps(from lts.State, path []lts.Edge, most int) (steps []Step) {
	for i := 0; i < len(path); i++ {
		end := i + 1
		if i == most/2 && len(path) > most {
			end = len(path) - (most-1)/2
		}
		for end < len(path) && s.graph != nil && s.config(from) == nil && s.config(path[end-1].To) == nil {
			end++ // the steps of a lead have nothing to tell them apart
		}
		step := s.step(from, path[i])
		if end > i+1 {
			step = Step{From: int(from), To: int(path[end-1].To), Count: s.length(from, path[i:end])}
			step.Values, step.Rest = s.describe(path[end-1].To)
		}
		steps, from, i = append(steps, step), path[end-1].To, end-1
	}
	return steps
}

// describe returns a state's variables, or in a crowded scene the given ones, and what is left to run there.
func (s *scene) describe(state lts.State, names ...string) (values, rest string) {
	const statements, width = 4, 100
	c := s.config(state)
	if c == nil {
		return "", ""
	}
	shown := value.State{}
	for _, name := range names {
		shown[name] = c.Value(&syntax.Ref{Name: name})
	}
	if !s.crowded {
		shown = c.State()
	}
	if values = words.State(shown); !c.Final() {
		rest = words.Shorten(syntax.Brief(c.Statement(statements)), width)
		if locals := c.Locals(); len(locals) > 0 {
			values = strings.TrimPrefix(values+"; local "+words.State(locals), "; ")
		}
	}
	return values, rest
}

// heading returns the part of a statement that takes its step.
func heading(stmt syntax.Stmt) string {
	const width = 48
	var text string
	switch s := stmt.(type) {
	case *syntax.If:
		text = "if " + syntax.Brief(s.Cond)
	case *syntax.While:
		text = "while " + syntax.Brief(s.Cond)
	case *syntax.Repeat:
		text = "until " + syntax.Brief(s.Cond)
	case *syntax.Block:
		for _, v := range s.Vars {
			text += syntax.Brief(v) + "; "
		}
		text = strings.TrimSuffix(text, "; ")
	default:
		text = syntax.Brief(s)
	}
	return words.Shorten(text, width)
}

// final returns the observed variables of a final state.
func (s *scene) final(state lts.State) value.State { return s.config(state).State().On(s.observe) }

// endings returns how a program's runs from a state can end. Every state of a lead goes on to the graph's first.
func (s *scene) endings(from lts.State) probe.Endings {
	if s.config(from) == nil {
		from = 0
	}
	return probe.EndingsOf(s.system, from)
}

// getsLost reports whether a program can reach a state from which it can never end.
func (s *scene) getsLost() bool {
	entering := make([][]int, len(s.graph.Nodes))
	hopeful, queue := make([]bool, len(entering)), []int{}
	for i, node := range s.graph.Nodes {
		for _, e := range node.Edges {
			entering[e.Target] = append(entering[e.Target], i)
		}
		if hopeful[i] = node.Final() || node.Open; hopeful[i] {
			queue = append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, i := range entering[queue[0]] {
			if !hopeful[i] {
				hopeful[i], queue = true, append(queue, i)
			}
		}
	}
	return slices.Contains(hopeful, false)
}

// outcomes returns the observed outcomes that some endings stand for.
func (s *scene) outcomes(e probe.Endings) *semantics.Outcomes {
	o := &semantics.Outcomes{Finals: []value.State{}, Blocks: e.Blocks, Diverges: e.Diverges}
	for _, state := range e.Exits {
		o.Finals = append(o.Finals, s.final(state))
	}
	if slices.SortFunc(o.Finals, value.State.Compare); e.Open {
		o.Cut = s.graph.Cut
	}
	return o
}

// pathTo returns a shortest path of at least one edge between two states, or nil.
func (s *scene) pathTo(from, to lts.State) (path []lts.Edge) {
	type arrival struct {
		from lts.State
		by   lts.Edge
	}
	arrivals := map[lts.State]arrival{}
	for queue := []lts.State{from}; len(queue) > 0 && !hasKey(arrivals, to); queue = queue[1:] {
		for _, e := range s.system.Out(queue[0]) {
			if !hasKey(arrivals, e.To) {
				arrivals[e.To], queue = arrival{queue[0], e}, append(queue, e.To)
			}
		}
	}
	for at := to; hasKey(arrivals, at) && (at != from || path == nil); at = arrivals[at].from {
		path = append(path, arrivals[at].by)
	}
	slices.Reverse(path)
	return path
}

func hasKey[K comparable, V any](m map[K]V, key K) bool {
	_, has := m[key]
	return has
}

// runTo returns a run that shows an ending: to the exit, to where it blocks, or once round a cycle.
func (s *scene) runTo(from lts.State, ending probe.Surplus) (path []lts.Edge) {
	if from != ending.State {
		path = s.pathTo(from, ending.State)
	}
	if ending.Loops {
		return append(path, s.pathTo(ending.State, ending.State)...)
	}
	return append(path, s.system.Out(ending.State)...)
}
